// SPDX-License-Identifier: GPL-2.0
#include "sim/models/digit_glass.h"

#define DIGITS			15
#define AREAS_A_DIGIT		8
#define MARGIN			8
#define DIGIT_WIDTH		40
#define HALF_THICKNESS		2

/* The background is a shade darker, so that unlit segments show as they do on real glass. */
#define BACKGROUND_WHITE	244
#define RED_INK			200

/* Bars with pointed ends: the centre within the digit's cell, and how far the points reach. */
static const struct {
	s8 x, y, reach;
	bool upright;
} bars[AREAS_A_DIGIT] = {
	{ 17, 12, 11, false },
	{ 30, 26, 12, true },
	{ 30, 54, 12, true },
	{ 17, 68, 11, false },
	{ 4, 54, 12, true },
	{ 4, 26, 12, true },
	{ 17, 40, 11, false },
	{ 37, 69, 2, false },
};

void digit_glass_init(struct digit_glass *glass, s32 swing_mv_ms, unsigned int dark_percent)
{
	unsigned int i;

	glass->swing_mv_ms = swing_mv_ms;
	for (i = 0; i < DIGIT_GLASS_AREAS; i++)
		glass->ink_mv_ms[i] = div_u64((u64)swing_mv_ms * dark_percent, 100);
}

void digit_glass_push(struct digit_glass *glass, unsigned int area, s64 mv_ms)
{
	glass->dc_mv_ms[area] += mv_ms;
	glass->ink_mv_ms[area] = clamp(glass->ink_mv_ms[area] + mv_ms, 0LL,
				       (s64)glass->swing_mv_ms);
}

unsigned int digit_glass_darkness(const struct digit_glass *glass, unsigned int area,
				  unsigned int scale)
{
	return div_u64((u64)glass->ink_mv_ms[area] * scale + glass->swing_mv_ms / 2,
		       glass->swing_mv_ms);
}

s64 digit_glass_worst_dc(const struct digit_glass *glass)
{
	unsigned int i;
	s64 worst = 0;

	for (i = 0; i < DIGIT_GLASS_AREAS; i++)
		worst = max(worst, max(glass->dc_mv_ms[i], -glass->dc_mv_ms[i]));
	return worst;
}

static unsigned int area_at(unsigned int x, unsigned int y)
{
	unsigned int i, digit = (x - MARGIN) / DIGIT_WIDTH;

	for (i = 0; x >= MARGIN && digit < DIGITS && i < AREAS_A_DIGIT; i++) {
		int dx = (int)((x - MARGIN) % DIGIT_WIDTH) - bars[i].x, dy = (int)y - bars[i].y;

		dx = max(dx, -dx);
		dy = max(dy, -dy);
		if (dx + dy <= bars[i].reach && (bars[i].upright ? dx : dy) <= HALF_THICKNESS)
			return digit * AREAS_A_DIGIT + i;
	}

	return DIGIT_GLASS_BACKGROUND;
}

void digit_glass_render(const struct digit_glass *glass, unsigned int y, bool red, u8 *row)
{
	unsigned int x;

	for (x = 0; x < DIGIT_GLASS_WIDTH; x++) {
		unsigned int area = area_at(x, y);
		unsigned int white = area == DIGIT_GLASS_BACKGROUND ? BACKGROUND_WHITE : 255;
		u8 grey = white - digit_glass_darkness(glass, area, white);

		if (red) {
			*row++ = white - digit_glass_darkness(glass, area, white - RED_INK);
			*row++ = grey;
		}
		*row++ = grey;
	}
}
