/* SPDX-License-Identifier: GPL-2.0 */
/* What the targets for LUT readers share. */
#ifndef FUZZ_LUT_EXERCISE_H
#define FUZZ_LUT_EXERCISE_H

#include "formats/lut_formats.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

/* Review and draw a LUT that was read, abort unless its text reads back the same, and free it. */
void lut_exercise(struct lut *lut);

/* Give an input to the vote on its format and to one reader, as a file called @name. */
int lut_exercise_text(const struct lut_text_format *format, const char *name, const u8 *data,
		      size_t size);

#endif
