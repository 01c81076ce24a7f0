/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How the outputs of one or two HT16E07s are counted and named. A chip has its
 * 120 segments and then its background, in the order that DTM sends them.
 */
#ifndef RAWPANEL_PIXEL_SEGMENT_H
#define RAWPANEL_PIXEL_SEGMENT_H

#include "pixel/base.h"

#define SEGMENTS_PER_CHIP	120
#define SEGMENT_CHIP_OUTPUTS	(SEGMENTS_PER_CHIP + 1)
#define SEGMENT_MAX_CHIPS	2
#define SEGMENT_MAX_OUTPUTS	(SEGMENT_MAX_CHIPS * SEGMENT_CHIP_OUTPUTS)

/* Of a layout's picture. Three digits keep the list of all points within a sysfs page. */
#define SEGMENT_MAX_SIDE	1000

struct segment_label {
	char text[12];
};

/* The output of segment S1 to S240; the slave's start at S121. */
static inline unsigned int segment_output(unsigned int number)
{
	return number - 1 + (number - 1) / SEGMENTS_PER_CHIP;
}

static inline unsigned int segment_background(unsigned int chip)
{
	return chip * SEGMENT_CHIP_OUTPUTS + SEGMENTS_PER_CHIP;
}

/* The reverse of segment_output(), or 0 for a background. */
static inline unsigned int segment_number(unsigned int output)
{
	unsigned int chip = output / SEGMENT_CHIP_OUTPUTS;

	return output == segment_background(chip) ? 0 : output + 1 - chip;
}

/* "S1" to "S240", "BG", or "BG2" for the slave's background. */
static inline struct segment_label segment_label(unsigned int output)
{
	struct segment_label label;

	if (segment_number(output))
		snprintf(label.text, sizeof(label.text), "S%u", segment_number(output));
	else
		snprintf(label.text, sizeof(label.text), "BG%s",
			 output == segment_background(0) ? "" : "2");
	return label;
}

#endif
