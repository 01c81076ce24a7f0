/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_IMAGE_H
#define EPDCTL_IMAGE_H

#include "report.h"

#define IMAGE_GREY	1
#define IMAGE_RGB	3

#define IMAGE_MAX_SIDE		32768
#define IMAGE_MAX_MEGAPIXELS	128

/**
 * struct image - a picture with 8 bits a sample; 0 is black
 * @width: in pixels
 * @height: in pixels
 * @channels: IMAGE_GREY or IMAGE_RGB
 * @pixels: rows from the top, with no padding
 */
struct image {
	unsigned int width;
	unsigned int height;
	unsigned int channels;
	u8 *pixels;
};

/* What must be done to a stored picture, numbered as in EXIF. Turns are clockwise. */
enum orientation {
	ORIENT_UPRIGHT = 1,
	ORIENT_MIRROR,
	ORIENT_TURN_180,
	ORIENT_FLIP,
	ORIENT_TRANSPOSE,
	ORIENT_TURN_90,
	ORIENT_TRANSVERSE,
	ORIENT_TURN_270,
};

static inline bool orientation_swaps_sides(enum orientation orientation)
{
	return orientation >= ORIENT_TRANSPOSE;
}

/**
 * image_check_size() - refuse an empty picture, or one past the limits above
 * @name: what to call the picture
 * @width: in pixels
 * @height: in pixels
 *
 * Return: 0 or FAILED.
 */
int image_check_size(const char *name, u64 width, u64 height);

/**
 * image_alloc() - make a black picture
 * @image: the result, for image_free()
 * @width: in pixels
 * @height: in pixels
 * @channels: IMAGE_GREY or IMAGE_RGB
 *
 * Return: 0 or FAILED.
 */
int image_alloc(struct image *image, unsigned int width, unsigned int height,
		unsigned int channels);
void image_free(struct image *image);

static inline u8 *image_at(const struct image *image, unsigned int x, unsigned int y)
{
	return image->pixels + ((size_t)y * image->width + x) * image->channels;
}

static inline size_t image_bytes(const struct image *image)
{
	return (size_t)image->width * image->height * image->channels;
}

/**
 * image_orient() - turn or mirror a picture
 * @image: replaced by the result
 * @orientation: what to do
 *
 * Return: 0 or FAILED.
 */
int image_orient(struct image *image, enum orientation orientation);

/**
 * image_write_png() - save a picture, whole or not at all
 * @image: the picture
 * @path: as for file_write()
 *
 * Return: 0 or FAILED.
 */
int image_write_png(const struct image *image, const char *path);

#endif
