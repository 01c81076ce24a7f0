// SPDX-License-Identifier: GPL-2.0
#include "sim/models/tft_glass.h"

/* Light, and the fractions that lead to it, are of 1 << 24. */
#define FRACTION_BITS	24
#define WHOLE		((u32)BIT(FRACTION_BITS))

static u32 times(u32 a, u32 b)
{
	return (u64)a * b >> FRACTION_BITS;
}

/* x^2.2 is x^2 times the fifth root of x, which is found bit by bit. */
static u32 power_2_2(u32 x)
{
	u32 bit, root = 0;

	for (bit = WHOLE / 2; bit; bit /= 2) {
		u32 square = times(root | bit, root | bit);

		if (times(times(square, square), root | bit) <= x)
			root |= bit;
	}
	return times(times(x, x), root);
}

void tft_glass_init(struct tft_glass *glass, unsigned int subpixels, s32 white_mv, s32 black_mv,
		    void *memory)
{
	unsigned int value;

	glass->subpixels = subpixels;
	glass->white_mv = white_mv;
	glass->black_mv = black_mv;
	glass->codes = memory;
	for (value = 1; value < ARRAY_SIZE(glass->eye_light); value++)
		glass->eye_light[value] = power_2_2(div_u64((2ULL * value - 1) * WHOLE, 2 * 255));
}

static u8 *row_codes(const struct tft_glass *glass, unsigned int y, unsigned int slot)
{
	return glass->codes + (2 * y + slot) * glass->subpixels;
}

void tft_glass_write(struct tft_glass *glass, unsigned int y, const u8 *codes, bool polarity)
{
	unsigned int slot = !glass->row[y].newer;

	memcpy(row_codes(glass, y, slot), codes, glass->subpixels);
	glass->row[y].polarity[slot] = polarity;
	glass->row[y].newer = slot;
	glass->row[y].writes += glass->row[y].writes < 2;
}

bool tft_glass_repeats(const struct tft_glass *glass, unsigned int y, const u8 *codes,
		       bool polarity)
{
	unsigned int slot = !glass->row[y].newer;

	return glass->row[y].writes == 2 && glass->row[y].polarity[slot] == polarity &&
	       !memcmp(row_codes(glass, y, slot), codes, glass->subpixels);
}

void tft_glass_drain(struct tft_glass *glass)
{
	memset(glass->row, 0, sizeof(glass->row));
}

s32 tft_glass_voltage_uv(const struct tft_glass *glass, unsigned int y, unsigned int x,
			 unsigned int age)
{
	unsigned int slot = glass->row[y].newer ^ (age && glass->row[y].writes == 2);

	if (!glass->row[y].writes)
		return 0;
	return glass->pixel_uv[glass->row[y].polarity[slot]][row_codes(glass, y, slot)[x]];
}

s32 tft_glass_dc_uv(const struct tft_glass *glass, unsigned int y)
{
	unsigned int x;
	s32 worst = 0;

	for (x = 0; x < glass->subpixels && glass->row[y].writes == 2; x++) {
		s32 sum = tft_glass_voltage_uv(glass, y, x, 0) +
			  tft_glass_voltage_uv(glass, y, x, 1);

		worst = max(worst, max(sum, -sum));
	}
	return worst / 2;
}

static u32 light(const struct tft_glass *glass, s32 uv)
{
	s32 span_uv = 1000 * (glass->black_mv - glass->white_mv);
	s32 short_uv = clamp(1000 * glass->black_mv - max(uv, -uv), 0, span_uv);
	u32 t = div_u64((u64)short_uv * WHOLE, span_uv);

	return times(times(t, t), 3 * WHOLE - 2 * t);
}

void tft_glass_render(const struct tft_glass *glass, unsigned int y, u8 *out)
{
	unsigned int x, bit;

	for (x = 0; x < glass->subpixels; x++) {
		u32 mean = (light(glass, tft_glass_voltage_uv(glass, y, x, 0)) +
			    light(glass, tft_glass_voltage_uv(glass, y, x, 1))) / 2;

		out[x] = 0;
		for (bit = 0x80; bit; bit /= 2)
			if (glass->eye_light[out[x] | bit] <= mean)
				out[x] |= bit;
	}
}
