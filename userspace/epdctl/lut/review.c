// SPDX-License-Identifier: GPL-2.0
/* The test that a LUT passes before it may drive a glass. */
#include <math.h>
#include <stdarg.h>

#include "lut/lut.h"

#define LONGEST_REFRESH_S	60

void lut_warn(struct lut_review *review, const char *format, ...)
{
	char message[512];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	if (review->warnings)
		json_add_string(review->warnings, NULL, message);
	else
		warning("%s", message);
}

double lut_round(double sum)
{
	/* Adding zero turns -0 into 0. */
	return round(sum * 1e6) / 1e6 + 0.0;
}

int lut_approve(const struct lut *lut, const struct lut_options *options, bool force,
		struct json_object *warnings)
{
	struct lut_review review = { .warnings = warnings };

	if (lut->kind->review(lut, options, &review))
		return FAILED;
	if (review.longest_s <= LONGEST_REFRESH_S)
		return 0;
	if (!force)
		return fail("%s: a refresh takes %.1f s, over a minute; to allow it, add --force",
			    lut->name, review.longest_s);

	lut_warn(&review, "a refresh takes %.1f s", review.longest_s);
	return 0;
}
