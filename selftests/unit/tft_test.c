// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "pixel/tft.h"

/* Lopsided on purpose: 63 - code is far from the mirror image of code. */
static const u32 vgma_uv[1 + LADDER_REFERENCES] = {
	0, 4600000, 4330000, 3700000, 3060000, 2700000, 2460000, 2220000, 1900000, 1500000,
	800000, 400000,
};

static const u32 arrangements[] = {
	LADDER_ALL_DRIVEN, LADDER_OPEN_1, LADDER_OPEN_2, LADDER_OPEN_2_AND_10,
};

static struct tft_drive drive[TFT_POLARITIES];
static struct tft_levels levels;
static struct tft_ramps ramps;
static struct tft_codes codes;

static void make_ladder(struct ladder *ladder, u32 open)
{
	u32 driven[LADDER_REFERENCES];
	unsigned int count = 0;

	for (int n = 1; n <= LADDER_REFERENCES; n++)
		if (!(open & BIT(n)))
			driven[count++] = vgma_uv[n];
	assert_int_equal(ladder_init(ladder, open, driven, count), 0);
}

static void make_codes(u32 open, const struct gamma_curve *curve, bool dither)
{
	make_ladder(&drive[TFT_POSITIVE].ladder, open);
	make_ladder(&drive[TFT_NEGATIVE].ladder, open);
	drive[TFT_POSITIVE].vcom_uv = 0;
	drive[TFT_NEGATIVE].vcom_uv = 5000000;
	assert_int_equal(tft_levels_init(&levels, drive), 0);
	tft_ramps_reset(&ramps);
	tft_codes_init(&codes, &levels, curve, &ramps, dither);
}

static double between(int low, int high, int numerator, int denominator)
{
	return vgma_uv[low] + (double)(vgma_uv[high] - vgma_uv[low]) * numerator / denominator;
}

/* Tables 2 to 5 row by row, with 21H to 26H and the open VGMA2 put right. */
static double datasheet_uv(u32 open, int code)
{
	if (code < 0x08 && open & BIT(2))
		return between(3, 1, 7 - code, 8);
	if (code == 0x00)
		return vgma_uv[open & BIT(1) ? 2 : 1];
	if (code < 0x08)
		return between(3, 2, 7 - code, 7);
	if (code < 0x38)
		return between(3 + code / 8, 2 + code / 8, 7 - code % 8, 8);
	if (open & BIT(10))
		return between(11, 9, 0x3f - code, 8);

	return code == 0x3f ? vgma_uv[11] : between(10, 9, 0x3e - code, 7);
}

static void all_64_voltages_of_all_four_ladders_follow_the_datasheet(void **state)
{
	static const int spot_codes[] = { 0x00, 0x01, 0x23, 0x3d, 0x3e };
	static const u32 spot_uv[][5] = {
		{ 4600000, 4240000, 2340000, 900000, 800000 },
		{ 4330000, 4240000, 2340000, 900000, 800000 },
		{ 4487500, 4375000, 2340000, 900000, 800000 },
		{ 4487500, 4375000, 2340000, 675000, 537500 },
	};
	struct ladder ladder;

	for (size_t i = 0; i < ARRAY_SIZE(arrangements); i++) {
		u32 open = arrangements[i];

		make_ladder(&ladder, open);
		for (int code = 0; code < LADDER_CODES; code++)
			assert_true(fabs(ladder.uv[code] - datasheet_uv(open, code)) < 1);
		for (size_t spot = 0; spot < ARRAY_SIZE(spot_codes); spot++)
			assert_int_equal(ladder.uv[spot_codes[spot]], spot_uv[i][spot]);
	}
}

static void a_ladder_that_the_datasheet_lacks_is_refused(void **state)
{
	u32 rising[LADDER_REFERENCES];
	struct ladder ladder;

	assert_int_equal(ladder_init(&ladder, BIT(10), vgma_uv + 1, 10), -EINVAL);
	assert_int_equal(ladder_init(&ladder, LADDER_OPEN_1, vgma_uv + 1, 11), -EINVAL);
	memcpy(rising, vgma_uv + 1, sizeof(rising));
	rising[6] = rising[5];
	assert_int_equal(ladder_init(&ladder, 0, rising, 11), -ERANGE);
}

static double positive_uv(int code)
{
	return (double)drive[TFT_POSITIVE].ladder.uv[code] - drive[TFT_POSITIVE].vcom_uv;
}

static double negative_uv(int code)
{
	return (double)drive[TFT_NEGATIVE].vcom_uv - drive[TFT_NEGATIVE].ladder.uv[code];
}

/* The smallest or the largest of the steps beside two codes, as @pick has it. */
static double step_uv(int plus, int minus, double (*pick)(double, double))
{
	double step = NAN;

	for (int side = -1; side <= 1; side += 2) {
		if (plus + side >= 0 && plus + side < LADDER_CODES)
			step = pick(step, fabs(positive_uv(plus + side) - positive_uv(plus)));
		if (minus + side >= 0 && minus + side < LADDER_CODES)
			step = pick(step, fabs(negative_uv(minus + side) - negative_uv(minus)));
	}

	return step;
}

/* The voltage that @curve asks for, in floating point. */
static double curve_uv(const struct gamma_curve *curve, int value)
{
	double light = 65535 * pow(value / 255.0, curve->gamma_milli / 1000.0);
	const struct gamma_point *p = curve->points;

	while (light < min(p[0].light, p[1].light) || light > max(p[0].light, p[1].light))
		p++;

	return 1000 * (p[0].mv + (light - p[0].light) * (p[1].mv - p[0].mv) /
				 (p[1].light - p[0].light));
}

/* Returns the mean voltage of @value over the dither's cell. */
static double check_value(const struct gamma_curve *curve, int value)
{
	double sum = 0;

	for (int cell = 0; cell < 4; cell++) {
		int positive = codes.code[TFT_POSITIVE][cell / 2][cell % 2][1][value];
		int negative = codes.code[TFT_NEGATIVE][cell / 2][cell % 2][1][value];
		double uv = (positive_uv(positive) + negative_uv(negative)) / 2;
		double dc_uv = fabs(positive_uv(positive) - negative_uv(negative)) / 2;

		assert_true(dc_uv <= step_uv(positive, negative, fmin) / 2);
		assert_true(fabs(uv - curve_uv(curve, value)) <= step_uv(positive, negative, fmax));
		sum += uv;
	}

	return sum / 4;
}

/* Returns how many different greys the ramp has. */
static int check_ramp(const struct gamma_curve *curve)
{
	double sense = curve->points[0].light ? -1 : 1, before = check_value(curve, 0);
	int greys = 1;

	for (int value = 1; value < TFT_VALUES; value++) {
		double uv = check_value(curve, value);

		assert_true(sense * (uv - before) >= 0);
		greys += uv != before;
		before = uv;
	}

	return greys;
}

static void a_ramp_is_monotonic_near_its_curve_and_leaves_little_dc(void **state)
{
	struct gamma_curve curves[] = {
		gamma_default,
		gamma_default,
		{ 1800, 3, { { 900, 0 }, { 2000, 20000 }, { 4100, 65535 } } },
	};

	curves[1].gamma_milli = 1000;
	for (size_t i = 0; i < ARRAY_SIZE(arrangements); i++) {
		for (size_t c = 0; c < ARRAY_SIZE(curves); c++) {
			int plain;

			make_codes(arrangements[i], &curves[c], false);
			plain = check_ramp(&curves[c]);
			assert_in_range(plain, 45, 128);
			make_codes(arrangements[i], &curves[c], true);
			assert_in_range(check_ramp(&curves[c]), 5 * plain / 2, TFT_VALUES);
		}
	}
}

static void a_board_that_mirrors_the_ladder_gets_63_minus_code(void **state)
{
	make_codes(LADDER_ALL_DRIVEN, &gamma_default, false);
	for (int code = 0; code < LADDER_CODES; code++)
		drive[TFT_NEGATIVE].ladder.uv[code] = 5000000 - positive_uv(63 - code);

	assert_int_equal(tft_levels_init(&levels, drive), 0);
	assert_int_equal(levels.count, LADDER_CODES);
	for (int i = 0; i < LADDER_CODES; i++)
		assert_int_equal(levels.level[i].code[0] + levels.level[i].code[1], 63);
}

static void polarities_with_no_voltage_in_common_are_refused(void **state)
{
	make_codes(LADDER_ALL_DRIVEN, &gamma_default, false);
	drive[TFT_NEGATIVE].vcom_uv = 9500000;
	assert_int_equal(tft_levels_init(&levels, drive), -ERANGE);
}

static void gamma_lut_acts_on_its_own_channel(void **state)
{
	static struct tft_codes plain;

	make_codes(LADDER_ALL_DRIVEN, &gamma_default, true);
	plain = codes;
	for (int value = 0; value < TFT_VALUES; value++)
		ramps.grey[2][value] = 257 * (255 - value);
	tft_codes_init(&codes, &levels, &gamma_default, &ramps, true);

	assert_memory_equal(codes.code[1][0][1], plain.code[1][0][1], 2 * TFT_VALUES);
	for (int v = 0; v < TFT_VALUES; v++)
		assert_int_equal(codes.code[1][0][1][2][v], plain.code[1][0][1][2][255 - v]);
}

static void each_format_is_copied_at_full_scale_and_only_inside_the_damage(void **state)
{
	static const u8 xrgb[] = { 1, 2, 3, 0, 4, 5, 6, 0 }, rgb565[] = { 0x1f, 0x04, 0, 0xf8 };
	static const u8 grey[] = { 9, 200 };
	const struct {
		struct pixel_view view;
		u8 bgr[3];
	} cases[] = {
		{ { xrgb, 4, 0, PIXEL_XRGB8888 }, { 4, 5, 6 } },
		{ { xrgb + 4, -4, 0, PIXEL_XRGB8888 }, { 1, 2, 3 } },
		{ { rgb565, 2, 0, PIXEL_RGB565 }, { 0, 0, 255 } },
		{ { rgb565 + 2, -2, 0, PIXEL_RGB565 }, { 255, 130, 0 } },
		{ { grey, 1, 0, PIXEL_R8 }, { 200, 200, 200 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		u8 picture[16] = {}, untouched[12] = {};

		tft_copy(picture, 2, &cases[i].view, &(struct pixel_rect){ 1, 1, 2, 2 });
		assert_memory_equal(picture, untouched, sizeof(untouched));
		assert_memory_equal(picture + 12, cases[i].bgr, 3);
	}
}

static void a_curve_is_stored_little_endian_and_read_back(void **state)
{
	static const u8 stored[] = {
		0x98, 0x08, 2, 0, 0, 0, 0, 0, 0xe8, 0x03, 0xff, 0xff, 0xa0, 0x0f, 0, 0,
	};
	u8 written[sizeof(stored)];
	struct gamma_curve curve;
	struct lut_reason why;

	assert_int_equal(gamma_parse(&curve, stored, sizeof(stored), &why), 0);
	assert_int_equal(curve.gamma_milli, 2200);
	assert_int_equal(gamma_level_uv(&curve, 0), 4000000);
	assert_int_equal(gamma_level_uv(&curve, GAMMA_FULL_LEVEL), 1000000);
	assert_int_equal(gamma_write(&curve, written), sizeof(stored));
	assert_memory_equal(written, stored, sizeof(stored));

	for (size_t size = 0; size < sizeof(stored); size++)
		assert_int_equal(gamma_parse(&curve, stored, size, &why), -EINVAL);
	written[7] = 1;
	assert_int_equal(gamma_parse(&curve, written, sizeof(stored), &why), -EINVAL);
}

static void a_bad_curve_is_refused_with_its_cause(void **state)
{
	static const struct {
		struct gamma_curve curve;
		const char *cause;
	} cases[] = {
		{ { 2200, 1, { { 1000, 9 } } }, "has 1 points" },
		{ { 2200, 257, { { 1000, 9 } } }, "has 257 points" },
		{ { 400, 2, { { 1000, 9 }, { 2000, 0 } } }, "gamma is 0.400" },
		{ { 2200, 2, { { 1000, 9 }, { 2000, 9 } } }, "the same light" },
		{ { 2200, 2, { { 1000, 9 }, { 1000, 0 } } }, "voltages must rise" },
		{ { 2200, 2, { { 1000, 9 }, { 10001, 0 } } }, "the limit is 10000" },
		{ { 2200, 3, { { 1000, 9 }, { 2000, 10 }, { 3000, 0 } } }, "back at point 2" },
	};
	struct lut_reason why;

	assert_int_equal(gamma_check(&gamma_default, &why), 0);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(gamma_check(&cases[i].curve, &why), -EINVAL);
		assert_non_null(strstr(why.text, cases[i].cause));
	}
}

static void flat_ends_of_a_curve_are_not_driven_into(void **state)
{
	static const struct gamma_curve curve = {
		2200, 4, { { 0, 60000 }, { 1200, 60000 }, { 3500, 100 }, { 9000, 100 } },
	};

	assert_int_equal(gamma_level_uv(&curve, 0), 3500000);
	assert_int_equal(gamma_level_uv(&curve, GAMMA_FULL_LEVEL), 1200000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(all_64_voltages_of_all_four_ladders_follow_the_datasheet),
		cmocka_unit_test(a_ladder_that_the_datasheet_lacks_is_refused),
		cmocka_unit_test(a_ramp_is_monotonic_near_its_curve_and_leaves_little_dc),
		cmocka_unit_test(a_board_that_mirrors_the_ladder_gets_63_minus_code),
		cmocka_unit_test(polarities_with_no_voltage_in_common_are_refused),
		cmocka_unit_test(gamma_lut_acts_on_its_own_channel),
		cmocka_unit_test(each_format_is_copied_at_full_scale_and_only_inside_the_damage),
		cmocka_unit_test(a_curve_is_stored_little_endian_and_read_back),
		cmocka_unit_test(a_bad_curve_is_refused_with_its_cause),
		cmocka_unit_test(flat_ends_of_a_curve_are_not_driven_into),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
