// SPDX-License-Identifier: GPL-2.0
#include "pixel/convert_neon.h"
#include "pixel/luma.h"
#include "pixel/neon.h"

static inline uint8x16_t luma_16(uint8x16x4_t bgrx)
{
	const uint8x16_t red = vdupq_n_u8(LUMA_RED);
	const uint8x16_t green = vdupq_n_u8(LUMA_GREEN);
	const uint8x16_t blue = vdupq_n_u8(LUMA_BLUE);
	uint16x8_t low = vmull_u8(vget_low_u8(bgrx.val[0]), vget_low_u8(blue));
	uint16x8_t high = vmull_high_u8(bgrx.val[0], blue);

	low = vmlal_u8(low, vget_low_u8(bgrx.val[1]), vget_low_u8(green));
	high = vmlal_high_u8(high, bgrx.val[1], green);
	low = vmlal_u8(low, vget_low_u8(bgrx.val[2]), vget_low_u8(red));
	high = vmlal_high_u8(high, bgrx.val[2], red);
	return vuzp2q_u8(vreinterpretq_u8_u16(low), vreinterpretq_u8_u16(high));
}

void luma_xrgb8888_neon(const u8 *pixels, u8 *out, unsigned int groups)
{
	for_each_group(groups) {
		for_each_vector(i)
			vst1q_u8(out + 16 * i, luma_16(load_sorted(&pixels)));
		out += CONVERT_GROUP;
	}
}

void luma_xrgb8888_mirrored_neon(const u8 *pixels, u8 *out, unsigned int groups)
{
	const uint8x16_t reverse = { 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0 };

	for (; groups; groups--, pixels -= 4 * CONVERT_GROUP, out += CONVERT_GROUP) {
		for_each_vector(i)
			vst1q_u8(out + 16 * i,
				 vqtbl1q_u8(luma_16(vld4q_u8(pixels - 60 - 64 * i)), reverse));
	}
}

void dither_16_neon(u8 *row, const u8 *thresholds, unsigned int groups)
{
	const uint8x16_t scale = vdupq_n_u8(DITHER_GREY_SCALE);
	uint16x8_t low_bias[4], high_bias[4];

	for_each_vector(i) {
		uint8x16_t bias = vld1q_u8(thresholds + 16 * i);

		low_bias[i] = vshll_n_u8(vget_low_u8(bias), 4);
		high_bias[i] = vshll_high_n_u8(bias, 4);
	}
	for_each_group(groups) {
		for_each_vector(i) {
			uint8x16_t tones = vld1q_u8(row + 16 * i);
			uint16x8_t low = vmull_u8(vget_low_u8(tones), vget_low_u8(scale));
			uint16x8_t high = vmull_high_u8(tones, scale);

			tones = vaddhn_high_u16(vaddhn_u16(low, low_bias[i]), high, high_bias[i]);
			vst1q_u8(row + 16 * i, vshrq_n_u8(tones, 4));
		}
		row += CONVERT_GROUP;
	}
}
