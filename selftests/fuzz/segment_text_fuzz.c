// SPDX-License-Identifier: GPL-2.0
#include "lut_exercise.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	return lut_exercise_text(&segment_text_format, "input", data, size);
}
