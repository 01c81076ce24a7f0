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

int image_orient(struct image *image, enum orientation orientation)
{
	/* Whether the stored picture is read from its right, and from its bottom. */
	static const bool from_right[ORIENT_TURN_270 + 1] = {
		[ORIENT_MIRROR] = true, [ORIENT_TURN_180] = true,
		[ORIENT_TRANSVERSE] = true, [ORIENT_TURN_270] = true,
	};
	static const bool from_bottom[ORIENT_TURN_270 + 1] = {
		[ORIENT_TURN_180] = true, [ORIENT_FLIP] = true,
		[ORIENT_TURN_90] = true, [ORIENT_TRANSVERSE] = true,
	};
	unsigned int width = image->width, height = image->height;
	bool swap = orientation_swaps_sides(orientation);
	struct image turned;

	if (orientation == ORIENT_UPRIGHT)
		return 0;
	if (image_alloc(&turned, swap ? height : width, swap ? width : height, image->channels))
		return FAILED;

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			const u8 *in = image_at(image, from_right[orientation] ? width - 1 - x : x,
						from_bottom[orientation] ? height - 1 - y : y);

			memcpy(image_at(&turned, swap ? y : x, swap ? x : y), in, image->channels);
		}
	}
	image_free(image);
	*image = turned;
	return 0;
}
