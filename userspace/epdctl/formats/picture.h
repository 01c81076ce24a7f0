/* SPDX-License-Identifier: GPL-2.0 */
/* Reading image files. */
#ifndef EPDCTL_FORMATS_PICTURE_H
#define EPDCTL_FORMATS_PICTURE_H

#include "file.h"
#include "image.h"

#define PICTURE_MAX_FILE_SIZE	(128 << 20)

/**
 * struct picture - an image file, decoded
 * @background: in: the grey that shows through transparent pixels
 * @enough_side: in: a reader may shrink the picture while both sides stay at
 *		 least this long, if that saves work; 0 forbids it
 * @image: out: the pixels as stored, for image_free()
 * @orientation: out: what turns @image upright
 */
struct picture {
	u8 background;
	unsigned int enough_side;
	struct image image;
	enum orientation orientation;
};

/**
 * picture_decode() - decode a PNG, JPEG or PNM file, known by its content
 * @picture: see above; holds no memory on failure
 * @file: the whole file
 *
 * Return: 0 or FAILED.
 */
int picture_decode(struct picture *picture, const struct file_data *file);

/* The readers behind picture_decode(), which frees the image if they fail. */
int picture_decode_png(struct picture *picture, const struct file_data *file);
int picture_decode_jpeg(struct picture *picture, const struct file_data *file);
int picture_decode_pnm(struct picture *picture, const struct file_data *file);

/**
 * picture_read_exif() - take the orientation from EXIF data, if it states one
 * @picture: the picture
 * @tiff: the data, from its TIFF header on
 * @size: its length
 */
void picture_read_exif(struct picture *picture, const u8 *tiff, size_t size);

#define EXIF_HEADER	"Exif\0"

static inline int fail_cut_short(const struct file_data *file)
{
	return fail("%s: cut short at byte %zu; copy or download it again", file->name, file->size);
}

#endif
