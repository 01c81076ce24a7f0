/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Segment e-paper: a row of 15 seven-segment digits on a background. Areas 8n to 8n + 6 are
 * segments a to g of digit n, counted from the left, and area 8n + 7 is its decimal point.
 *
 * It is a plain model: ink moves in step with volts times time, and stops at either end.
 */
#ifndef RAWPANEL_SIM_DIGIT_GLASS_H
#define RAWPANEL_SIM_DIGIT_GLASS_H

#include "pixel/base.h"

#define DIGIT_GLASS_BACKGROUND	120
#define DIGIT_GLASS_AREAS	121
#define DIGIT_GLASS_WIDTH	616
#define DIGIT_GLASS_HEIGHT	80

/**
 * struct digit_glass - the glass of one chip; its model owns it
 * @swing_mv_ms: what takes the ink from white to dark
 * @ink_mv_ms: where each area's ink is, from 0, white, to @swing_mv_ms
 * @dc_mv_ms: the sum of all that each area was given
 */
struct digit_glass {
	s32 swing_mv_ms;
	s32 ink_mv_ms[DIGIT_GLASS_AREAS];
	s64 dc_mv_ms[DIGIT_GLASS_AREAS];
};

void digit_glass_init(struct digit_glass *glass, s32 swing_mv_ms, unsigned int dark_percent);
/* An area above the common plane, @mv_ms positive, darkens. */
void digit_glass_push(struct digit_glass *glass, unsigned int area, s64 mv_ms);
/* From 0 for white to @scale. */
unsigned int digit_glass_darkness(const struct digit_glass *glass, unsigned int area,
				  unsigned int scale);
s64 digit_glass_worst_dc(const struct digit_glass *glass);
/* A byte a pixel, or three if the ink is @red. */
void digit_glass_render(const struct digit_glass *glass, unsigned int y, bool red, u8 *row);

#endif
