// SPDX-License-Identifier: GPL-2.0
#include <libexif/exif-data.h>

#include "formats/picture.h"

/* As much as a JPEG segment holds. */
#define EXIF_MAX_SIZE	65527

/* Formats with no reader are here so that the error can name them. */
static const struct picture_format {
	const char *name;
	const char *magic;
	size_t offset;
	int (*decode)(struct picture *picture, const struct file_data *file);
} formats[] = {
	{ "PNG", "\x89PNG", 0, picture_decode_png },
	{ "JPEG", "\xff\xd8\xff", 0, picture_decode_jpeg },
	{ "PBM", "P1", 0, picture_decode_pnm },
	{ "PGM", "P2", 0, picture_decode_pnm },
	{ "PPM", "P3", 0, picture_decode_pnm },
	{ "PBM", "P4", 0, picture_decode_pnm },
	{ "PGM", "P5", 0, picture_decode_pnm },
	{ "PPM", "P6", 0, picture_decode_pnm },
	{ "PAM", "P7\n" },
	{ "a PNM with a byte-order mark", "\xef\xbb\xbfP" },
	{ "text in UTF-16", "\xff\xfe" },
	{ "text in UTF-16", "\xfe\xff" },
	{ "BMP", "BM" },
	{ "GIF", "GIF8" },
	{ "TIFF", "II*" },
	{ "PDF", "%PDF" },
	{ "SVG", "<svg" },
	{ "WebP", "WEBP", 8 },
	{ "HEIC", "ftyphei", 4 },
	{ "AVIF", "ftypavi", 4 },
};

static const struct picture_format *find_format(const struct file_data *file)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		size_t length = strlen(formats[i].magic);

		if (file->size >= formats[i].offset + length &&
		    !memcmp(file->data + formats[i].offset, formats[i].magic, length))
			return &formats[i];
	}
	return NULL;
}

int picture_decode(struct picture *picture, const struct file_data *file)
{
	const struct picture_format *format = find_format(file);
	int ret;

	picture->image = (struct image){ };
	picture->orientation = ORIENT_UPRIGHT;

	if (!file->size)
		return fail("%s: the file is empty", file->name);
	if (!format)
		return fail("%s: not a PNG, JPEG or PNM image", file->name);
	if (!format->decode)
		return fail("%s: %s is not supported; convert it to PNG, JPEG or ordinary PNM",
			    file->name, format->name);

	ret = format->decode(picture, file);
	if (ret)
		image_free(&picture->image);
	return ret;
}

void picture_read_exif(struct picture *picture, const u8 *tiff, size_t size)
{
	size_t length = sizeof(EXIF_HEADER) + min(size, EXIF_MAX_SIZE);
	ExifData *exif = must(exif_data_new());
	u8 *block = must(malloc(length));
	ExifEntry *entry;

	memcpy(block, EXIF_HEADER, sizeof(EXIF_HEADER));
	memcpy(block + sizeof(EXIF_HEADER), tiff, length - sizeof(EXIF_HEADER));
	exif_data_unset_option(exif, EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);
	exif_data_load_data(exif, block, length);

	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort)) {
		ExifShort value = exif_get_short(entry->data, exif_data_get_byte_order(exif));

		if (value >= ORIENT_UPRIGHT && value <= ORIENT_TURN_270)
			picture->orientation = value;
	}
	exif_data_unref(exif);
	free(block);
}
