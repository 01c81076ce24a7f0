// SPDX-License-Identifier: GPL-2.0
#include "image.h"

int image_check_size(const char *name, u64 width, u64 height)
{
	if (!width || !height)
		return fail("%s: %llux%llu has no pixels", name, width, height);
	if (max(width, height) > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_MEGAPIXELS * 1000000)
		return fail("%s: %llux%llu is too large; the limit is %d megapixels and %d a side",
			    name, width, height, IMAGE_MAX_MEGAPIXELS, IMAGE_MAX_SIDE);
	return 0;
}

int image_alloc(struct image *image, unsigned int width, unsigned int height,
		unsigned int channels)
{
	int ret = image_check_size("the picture", width, height);

	*image = (struct image){ width, height, channels };
	if (ret)
		return ret;

	image->pixels = calloc(image_bytes(image), 1);
	if (!image->pixels)
		return fail("not enough memory for a picture of %ux%u", width, height);
	return 0;
}

void image_free(struct image *image)
{
	free(image->pixels);
	image->pixels = NULL;
}
