// SPDX-License-Identifier: GPL-2.0
/* The tables that take a TFT's colours to source codes. */
#include "pixel/tft.h"

#define MIN_LEVELS	8

/* The voltage across the cell at the @rank-th smallest drive; negative if of the wrong sign. */
static s32 cell_uv(const struct tft_drive *drive, enum tft_polarity polarity, int rank)
{
	drive += polarity;
	if (polarity == TFT_POSITIVE)
		return drive->ladder.uv[LADDER_CODES - 1 - rank] - drive->vcom_uv;

	return drive->vcom_uv - drive->ladder.uv[rank];
}

static u32 distance(s32 a, s32 b)
{
	return a > b ? a - b : b - a;
}

static int nearest_rank(const struct tft_drive *drive, enum tft_polarity polarity, s32 uv)
{
	int rank, best = 0;

	for (rank = 1; rank < LADDER_CODES; rank++)
		if (distance(cell_uv(drive, polarity, rank), uv) <
		    distance(cell_uv(drive, polarity, best), uv))
			best = rank;

	return best;
}

static u32 finer_step_uv(const struct tft_drive *drive, enum tft_polarity polarity, int rank)
{
	s32 uv = cell_uv(drive, polarity, rank);
	u32 below = distance(uv, cell_uv(drive, polarity, rank ? rank - 1 : 1));

	if (rank == LADDER_CODES - 1)
		return below;

	return min(below, distance(uv, cell_uv(drive, polarity, rank + 1)));
}

static bool ranks_match(const struct tft_drive *drive, int positive, int negative)
{
	s32 positive_uv = cell_uv(drive, TFT_POSITIVE, positive);
	s32 negative_uv = cell_uv(drive, TFT_NEGATIVE, negative);
	u32 gap_uv = distance(positive_uv, negative_uv);	/* twice the DC */

	if (positive_uv < 0 || negative_uv < 0 ||
	    gap_uv > finer_step_uv(drive, TFT_POSITIVE, positive) ||
	    gap_uv > finer_step_uv(drive, TFT_NEGATIVE, negative))
		return false;

	return nearest_rank(drive, TFT_NEGATIVE, positive_uv) == negative ||
	       nearest_rank(drive, TFT_POSITIVE, negative_uv) == positive;
}

int tft_levels_init(struct tft_levels *levels, const struct tft_drive drive[TFT_POLARITIES])
{
	int positive, negative;

	/* Pairs of nearest neighbours never cross, so they come out in order. */
	levels->count = 0;
	for (positive = 0; positive < LADDER_CODES; positive++) {
		for (negative = 0; negative < LADDER_CODES; negative++) {
			if (!ranks_match(drive, positive, negative))
				continue;

			levels->level[levels->count++] = (struct tft_level) {
				.uv = (cell_uv(drive, TFT_POSITIVE, positive) +
				       cell_uv(drive, TFT_NEGATIVE, negative)) / 2,
				.code = { LADDER_CODES - 1 - positive, negative },
			};
		}
	}

	return levels->count < MIN_LEVELS ? -ERANGE : 0;
}

void tft_ramps_reset(struct tft_ramps *ramps)
{
	unsigned int channel, value;

	for (channel = 0; channel < TFT_CHANNELS; channel++)
		for (value = 0; value < TFT_VALUES; value++)
			ramps->grey[channel][value] = value * 257;
}

/* The level below @uv, or the one above if @uv is more than @eighths of the way to it. */
static const struct tft_level *round_level(const struct tft_levels *levels, u32 uv,
					   unsigned int eighths)
{
	const struct tft_level *level = levels->level;

	while (level < &levels->level[levels->count - 2] && level[1].uv <= uv)
		level++;

	if (uv <= level->uv)
		return level;
	if (uv >= level[1].uv)
		return level + 1;

	return level + (8 * (uv - level->uv) > eighths * (level[1].uv - level->uv));
}

void tft_codes_init(struct tft_codes *codes, const struct tft_levels *levels,
		    const struct gamma_curve *curve, const struct tft_ramps *ramps, bool dither)
{
	static const u8 cell_eighths[TFT_DITHER_SIZE][TFT_DITHER_SIZE] = { { 1, 5 }, { 7, 3 } };
	u32 middle_uv = gamma_level_uv(curve, GAMMA_FULL_LEVEL / 2);
	unsigned int entry, cell;

	for (entry = 0; entry < TFT_CHANNELS * TFT_VALUES; entry++) {
		unsigned int channel = entry / TFT_VALUES, value = entry % TFT_VALUES;
		unsigned int grey = ramps->grey[channel][value];
		u32 uv = gamma_level_uv(curve, grey);

		for (cell = 0; cell < TFT_DITHER_SIZE * TFT_DITHER_SIZE; cell++) {
			unsigned int y = cell / TFT_DITHER_SIZE, x = cell % TFT_DITHER_SIZE;
			unsigned int eighths = dither ? cell_eighths[y][x] : 4;
			const struct tft_level *level;

			/* Black and white round outwards, to be solid and whole. */
			if (!grey || grey == GAMMA_FULL_LEVEL)
				eighths = uv > middle_uv ? 0 : 8;

			level = round_level(levels, uv, eighths);
			codes->code[TFT_POSITIVE][y][x][channel][value] = level->code[TFT_POSITIVE];
			codes->code[TFT_NEGATIVE][y][x][channel][value] = level->code[TFT_NEGATIVE];
		}
	}
}

static void copy_xrgb8888(u8 *to, const u8 *from, long step, unsigned int count)
{
	if (step == 4) {
		memcpy(to, from, count * 4);
		return;
	}

	for (; count; count--, from += step, to += 4)
		memcpy(to, from, 4);
}

static void copy_rgb565(u8 *to, const u8 *from, long step, unsigned int count)
{
	for (; count; count--, from += step, to += 4) {
		unsigned int pixel = from[0] | from[1] << 8;

		to[0] = (pixel & 0x1f) * 33 >> 2;
		to[1] = (pixel >> 5 & 0x3f) * 65 >> 4;
		to[2] = (pixel >> 11) * 33 >> 2;
	}
}

static void copy_r8(u8 *to, const u8 *from, long step, unsigned int count)
{
	for (; count; count--, from += step, to += 4)
		memset(to, *from, 4);
}

void tft_copy(u8 *picture, unsigned int width, const struct pixel_view *view,
	      const struct pixel_rect *rect)
{
	unsigned int y, count = rect->x2 - rect->x1;

	for (y = rect->y1; y < rect->y2; y++) {
		const u8 *from = pixel_view_at(view, rect->x1, y);
		u8 *to = picture + 4 * ((size_t)y * width + rect->x1);

		switch (view->format) {
		case PIXEL_XRGB8888:
			copy_xrgb8888(to, from, view->x_step, count);
			break;
		case PIXEL_RGB565:
			copy_rgb565(to, from, view->x_step, count);
			break;
		case PIXEL_R8:
			copy_r8(to, from, view->x_step, count);
			break;
		}
	}
}
