// SPDX-License-Identifier: GPL-2.0
#include <png.h>

#include "file.h"
#include "image.h"

int image_write_png(const struct image *image, const char *path)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = image->channels == IMAGE_RGB ? PNG_FORMAT_RGB : PNG_FORMAT_GRAY,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
	void *data = must(malloc(size));
	int ret;

	if (png_image_write_to_memory(&png, data, &size, 0, image->pixels, 0, NULL))
		ret = file_write(path, data, size);
	else
		ret = fail("cannot encode %s: %s", path, png.message);
	free(data);
	return ret;
}
