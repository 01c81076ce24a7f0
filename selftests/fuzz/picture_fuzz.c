// SPDX-License-Identifier: GPL-2.0
/* The image readers, and what `show` then does with the result. */
#include "formats/picture.h"
#include "scale.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct file_data file = { .name = "input", .data = (u8 *)data, .size = size };
	struct picture picture = { .background = 255, .enough_side = size % 2 ? 16 : 0 };
	struct image canvas;

	report_set_quiet(true);
	if (picture_decode(&picture, &file))
		return 0;

	if (!image_alloc(&canvas, 16, 9, picture.image.channels)) {
		scale_image(&canvas, &picture.image, size / 2 % (SCALE_NONE + 1));
		image_orient(&canvas, picture.orientation);
	}
	image_free(&canvas);
	image_free(&picture.image);
	return 0;
}
