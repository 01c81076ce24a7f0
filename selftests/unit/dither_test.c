// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>

#include "pixel/dither.h"
#include "pixel/luma.h"

#include <cmocka.h>

#define SIDE	64

static s16 error[SIDE];

/* Dither a flat square; returns the sum of its levels. */
static int flat(struct dither *dither, enum dither_method method, u8 tone, u8 out[SIDE][SIDE])
{
	int sum = 0;

	memset(out, tone, SIDE * SIDE);
	for (unsigned int y = 0; y < SIDE; y++) {
		dither_row(dither, method, out[y], 0, y, SIDE, true);
		for (unsigned int x = 0; x < SIDE; x++)
			sum += out[y][x];
	}
	return sum;
}

static void luma_weighs_the_primaries_and_keeps_greys(void **state)
{
	static const u8 xrgb[] = { 0, 0, 255, 9, 0, 255, 0, 9, 255, 0, 0, 9, 85, 85, 85, 9 };
	static const u8 rgb565[] = { 0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00, 0xff, 0xff };
	u8 out[4];

	luma_row(&(struct pixel_view){ xrgb, 4, 0, PIXEL_XRGB8888 }, 0, 0, 4, out, true);
	assert_memory_equal(out, ((u8[]){ 76, 149, 28, 85 }), 4);
	luma_row(&(struct pixel_view){ rgb565 + 6, -2, 0, PIXEL_RGB565 }, 0, 0, 4, out, true);
	assert_memory_equal(out, ((u8[]){ 255, 28, 149, 76 }), 4);
	luma_row(&(struct pixel_view){ xrgb, 4, 1, PIXEL_R8 }, 1, 1, 3, out, true);
	assert_memory_equal(out, ((u8[]){ 255, 0, 85 }), 3);
}

static void exact_greys_pass_every_method_amid_other_tones(void **state)
{
	struct dither dither;
	u8 row[SIDE];

	dither_init(&dither, 16, error);
	for (unsigned int method = 0; method < DITHER_METHODS; method++) {
		for (unsigned int y = 0; y < 16 * SIDE; y++) {
			for (unsigned int x = 0; x < SIDE; x++)
				row[x] = (x + y) % 3 ? y / SIDE * 17 : x * 37 + y;
			dither_row(&dither, method, row, 0, y, SIDE, true);
			for (unsigned int x = 0; x < SIDE; x++)
				if ((x + y) % 3)
					assert_int_equal(row[x], y / SIDE);
		}
	}
}

static void none_takes_the_nearest_level(void **state)
{
	struct dither dither;
	u8 out[SIDE][SIDE];

	dither_init(&dither, 16, error);
	for (unsigned int tone = 0; tone < 256; tone++)
		assert_int_equal(flat(&dither, DITHER_NONE, tone, out),
				 (tone + 8) / 17 * SIDE * SIDE);
}

static void the_others_keep_the_mean_tone(void **state)
{
	static const unsigned int levels[] = { 2, 4, 16, 64 };
	struct dither dither;
	u8 out[SIDE][SIDE];

	for (unsigned int i = 0; i < ARRAY_SIZE(levels); i++) {
		dither_init(&dither, levels[i], error);
		for (unsigned int method = DITHER_ORDERED; method < DITHER_METHODS; method++)
			for (unsigned int tone = 0; tone < 256; tone++)
				assert_float_equal(flat(&dither, method, tone, out) * 255.0 /
						   (levels[i] - 1) / (SIDE * SIDE), tone,
						   0.6 + 3.0 / (levels[i] - 1));
	}
}

static void only_the_greys_that_remain_are_used(void **state)
{
	struct dither dither;
	u8 out[SIDE][SIDE];

	dither_init(&dither, 16, error);
	dither_set_greys(&dither, BIT(3) | BIT(11));
	for (unsigned int method = DITHER_ORDERED; method < DITHER_METHODS; method++) {
		assert_float_equal(flat(&dither, method, 5 * 17, out) / (1.0 * SIDE * SIDE), 5,
				   0.1);
		for (unsigned int i = 0; i < SIDE * SIDE; i++)
			assert_true(out[i / SIDE][i % SIDE] == 3 || out[i / SIDE][i % SIDE] == 11);
	}
}

/* Of white noise at this density, one dot in four would touch the next or the one below. */
static void sparse_blue_noise_has_no_clumps(void **state)
{
	struct dither dither;
	u8 out[SIDE][SIDE];

	dither_init(&dither, 2, error);
	assert_int_equal(flat(&dither, DITHER_BLUE_NOISE, 32, out), SIDE * SIDE / 8);
	for (unsigned int y = 0; y < SIDE; y++)
		for (unsigned int x = 0; x < SIDE; x++)
			assert_false(out[y][x] &&
				     (out[y][(x + 1) % SIDE] || out[(y + 1) % SIDE][x]));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(luma_weighs_the_primaries_and_keeps_greys),
		cmocka_unit_test(exact_greys_pass_every_method_amid_other_tones),
		cmocka_unit_test(none_takes_the_nearest_level),
		cmocka_unit_test(the_others_keep_the_mean_tone),
		cmocka_unit_test(only_the_greys_that_remain_are_used),
		cmocka_unit_test(sparse_blue_noise_has_no_clumps),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
