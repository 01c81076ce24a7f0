/* SPDX-License-Identifier: GPL-2.0 */
/* Reading files and numbers, for helpers that end at the first error. */
#ifndef SELFTESTS_LOAD_H
#define SELFTESTS_LOAD_H

#include <err.h>

#include "formats/picture.h"

static inline struct file_data load_file(const char *path)
{
	struct file_data file;

	if (file_read(path, PICTURE_MAX_FILE_SIZE, &file))
		exit(EXIT_FAILURE);

	return file;
}

static inline struct image load_image(const char *path)
{
	struct picture picture = { .background = 255 };
	struct file_data file = load_file(path);

	if (picture_decode(&picture, &file))
		exit(EXIT_FAILURE);

	free(file.data);
	return picture.image;
}

static inline int load_number(const char *text)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end)
		errx(EXIT_FAILURE, "'%s' is no number", text);

	return number;
}

/* Red, green or blue, whether the image is grey or not. */
static inline u8 sample_at(const struct image *image, unsigned int x, unsigned int y,
			   unsigned int channel)
{
	return image_at(image, x, y)[channel % image->channels];
}

#endif
