// SPDX-License-Identifier: GPL-2.0
#include "pixel/dither.h"
#include "pixel/blue_noise.h"
#include "pixel/convert_neon.h"

const char *const dither_method_names[DITHER_METHODS] = {
	[DITHER_NONE] = "none",
	[DITHER_ORDERED] = "ordered",
	[DITHER_BLUE_NOISE] = "blue-noise",
	[DITHER_DIFFUSION] = "diffusion",
};

#define TILED(...)	{ __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, \
			  __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__ }

static const u8 midpoint[DITHER_TILE] = TILED(128, 128, 128, 128, 128, 128, 128, 128);

static const u8 bayer[8][DITHER_TILE] = {
	TILED(2, 130, 34, 162, 10, 138, 42, 170),
	TILED(194, 66, 226, 98, 202, 74, 234, 106),
	TILED(50, 178, 18, 146, 58, 186, 26, 154),
	TILED(242, 114, 210, 82, 250, 122, 218, 90),
	TILED(14, 142, 46, 174, 6, 134, 38, 166),
	TILED(206, 78, 238, 110, 198, 70, 230, 102),
	TILED(62, 190, 30, 158, 54, 182, 22, 150),
	TILED(254, 126, 222, 94, 246, 118, 214, 86),
};

const u8 *dither_thresholds(enum dither_method method, unsigned int y)
{
	if (method == DITHER_NONE)
		return midpoint;
	if (method == DITHER_ORDERED)
		return bayer[y % ARRAY_SIZE(bayer)];
	return blue_noise[y % DITHER_TILE];
}

static void index_palette(struct dither *dither)
{
	unsigned int level = 0;

	for (unsigned int tone = 0; tone < 255; tone++) {
		if (tone == dither->tone[level + 1])
			level++;
		dither->below[tone] = level;
		dither->fraction[tone] = (tone - dither->tone[level]) * 256 /
					 (dither->tone[level + 1] - dither->tone[level]);
	}
	dither->below[255] = dither->levels - 1;
	dither->fraction[255] = 0;
	dither_restart(dither);
}

void dither_init(struct dither *dither, unsigned int levels, s16 *error)
{
	dither->levels = levels;
	dither->error = error;
	for (unsigned int level = 0; level < levels; level++) {
		dither->tone[level] = (level * 255 + (levels - 1) / 2) / (levels - 1);
		dither->value[level] = level;
	}
	index_palette(dither);
}

void dither_set_greys(struct dither *dither, u16 greys)
{
	dither->levels = 0;
	for (unsigned int grey = 0; grey < 16; grey++) {
		if (grey % 15 && !(greys & BIT(grey)))
			continue;
		dither->tone[dither->levels] = grey * 17;
		dither->value[dither->levels++] = grey;
	}
	index_palette(dither);
}

static u8 pick_level(const struct dither *dither, u8 tone, u8 threshold)
{
	return dither->below[tone] + ((dither->fraction[tone] + threshold) >> 8);
}

/* Floyd-Steinberg, back and forth so that the error has no drift to one side. */
static noinline void diffuse(struct dither *dither, u8 *row, unsigned int x, unsigned int y,
			     int count)
{
	int step = y % 2 ? -1 : 1;
	int first = y % 2 ? count - 1 : 0;
	int ahead = 0, diagonal = 0;
	s16 *error = dither->error;

	if (x != dither->next_x || y != dither->next_y || count != dither->next_count)
		memset(error, 0, count * sizeof(*error));
	dither->next_x = x;
	dither->next_y = y + 1;
	dither->next_count = count;

	for (int i = first; i >= 0 && i < count; i += step) {
		int level = dither->below[row[i]];
		int miss = 0;

		/* A tone of the palette swallows the error, which keeps flat areas flat. */
		if (dither->tone[level] != row[i]) {
			int wanted = row[i] * 16 + error[i] + ahead;

			level += wanted >= (dither->tone[level] + dither->tone[level + 1]) * 8;
			miss = clamp(wanted - dither->tone[level] * 16, -255 * 16, 255 * 16);
		}
		row[i] = dither->value[level];

		if (i != first)
			error[i - step] += miss * 3 / 16;
		error[i] = diagonal + miss * 5 / 16;
		diagonal = miss / 16;
		ahead = miss - miss * 3 / 16 - miss * 5 / 16 - diagonal;
	}
}

/* Sixteen even levels need no table, which suits SIMD. */
static void dither_16(u8 *row, const u8 *thresholds, unsigned int x, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		row[i] = (row[i] * DITHER_GREY_SCALE +
			  thresholds[(x + i) % DITHER_TILE] * 16) >> 12;
}

static noinline void dither_plain(const struct dither *dither, u8 *row, const u8 *thresholds,
				  unsigned int x, unsigned int count)
{
	if (dither->levels == 16) {
		dither_16(row, thresholds, x, count);
		return;
	}
	for (unsigned int i = 0; i < count; i++)
		row[i] = dither->value[pick_level(dither, row[i],
						  thresholds[(x + i) % DITHER_TILE])];
}

void dither_row(struct dither *dither, enum dither_method method, u8 *row, unsigned int x,
		unsigned int y, unsigned int count, bool simd)
{
	const u8 *thresholds = dither_thresholds(method, y);
	unsigned int head = -x % CONVERT_GROUP, tail = (x + count) % CONVERT_GROUP;

	if (method == DITHER_DIFFUSION) {
		diffuse(dither, row, x, y, count);
	} else if (PIXEL_HAS_NEON && simd && dither->levels == 16 && count >= CONVERT_GROUP) {
		if (head | tail) {
			dither_plain(dither, row, thresholds, x, head);
			dither_plain(dither, row + count - tail, thresholds, 0, tail);
		}
		dither_16_neon(row + head, thresholds, (count - head) / CONVERT_GROUP);
	} else {
		dither_plain(dither, row, thresholds, x, count);
	}
}
