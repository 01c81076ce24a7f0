// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#include "pixel/segment_lut.h"

static const unsigned int rates_hz[] = { 10, 20, 40, 50, 57, 67, 80, 100 };

static void three_sets(struct rawpanel_segment_lut *lut)
{
	memset(lut, 0, sizeof(*lut));
	segment_lut_write_default(lut, 50);
	lut->count = 3;
	lut->sets[1] = lut->sets[0];
	lut->sets[1].from_c = -5;
	lut->sets[2] = lut->sets[0];
	lut->sets[2].from_c = 30;
}

/* The copy is of the exact size, so that a read past it is caught. */
static void assert_refused(const struct rawpanel_segment_lut *lut, size_t size, const char *cause)
{
	struct rawpanel_segment_lut result = { .count = 7 };
	void *payload = memcpy(malloc(size), lut, size);
	struct lut_reason why;

	assert_int_equal(segment_lut_parse(&result, payload, size, &why), -EINVAL);
	assert_non_null(strstr(why.text, cause));
	assert_int_equal(result.count, 7);
	free(payload);
}

static void rates_have_the_codes_of_the_frc_command(void **state)
{
	for (unsigned int code = 0; code < ARRAY_SIZE(rates_hz); code++)
		assert_int_equal(segment_rate_code(rates_hz[code]), code);
	assert_int_equal(segment_rate_code(60), -EINVAL);
}

static void a_refresh_lasts_as_long_as_its_longest_table(void **state)
{
	struct rawpanel_segment_set set = {
		.frame_rate_hz = 67,
		.tables[RAWPANEL_SEGMENT_KK] = { 0x45, 0x85, 3 },
		.tables[RAWPANEL_SEGMENT_WW] = { 0xff, 0xff, 0, [12] = 0xc1, 0x3f, 2 },
	};

	assert_int_equal(segment_set_frames(&set), 128);
	assert_int_equal(segment_set_ms(&set), 1911);

	memset(set.tables, 0xff, sizeof(set.tables));
	set.frame_rate_hz = 10;
	assert_int_equal(segment_set_ms(&set), 16065000);
}

/* Frames at VDH; the built-in LUT has no level but that and ground. */
static int frames_high(const u8 *table)
{
	int frames = 0;

	for (unsigned int i = 0; i < 15; i += 3) {
		for (unsigned int step = i; step < i + 2 && table[i + 2]; step++) {
			assert_in_range(table[step] >> 6, 1, 2);
			frames += table[step] >> 6 == 1 ? (table[step] & 63) * table[i + 2] : 0;
		}
	}
	return frames;
}

static void the_built_in_lut_is_balanced_at_every_rate(void **state)
{
	struct rawpanel_segment_lut lut, copy;
	const struct rawpanel_segment_set *set = lut.sets;
	struct lut_reason why;

	for (unsigned int i = 0; i < ARRAY_SIZE(rates_hz); i++) {
		segment_lut_write_default(&lut, rates_hz[i]);
		assert_int_equal(segment_lut_parse(&copy, &lut, 84, &why), 0);
		assert_in_range(segment_set_ms(set), 1200, 1220);
		for (unsigned int table = 1; table < RAWPANEL_SEGMENT_TABLES; table++) {
			assert_int_equal(frames_high(set->tables[table]),
					 frames_high(set->tables[0]));
			assert_int_equal(segment_table_frames(set->tables[table]),
					 segment_table_frames(set->tables[0]));
		}
	}
}

static void a_set_serves_from_its_bound_to_the_next(void **state)
{
	struct rawpanel_segment_lut lut;

	three_sets(&lut);
	assert_int_equal(segment_lut_pick(&lut, -200000), 0);
	assert_int_equal(segment_lut_pick(&lut, -5001), 0);
	assert_int_equal(segment_lut_pick(&lut, -5000), 1);
	assert_int_equal(segment_lut_pick(&lut, 29999), 1);
	assert_int_equal(segment_lut_pick(&lut, 30000), 2);
}

static void a_bad_payload_is_refused_with_its_cause(void **state)
{
	struct rawpanel_segment_lut lut;

	three_sets(&lut);
	assert_refused(&lut, 3, "holds no LUT set");
	assert_refused(&lut, 243, "3 sets take 244");
	assert_refused(&lut, 245, "3 sets take 244");

	memset(lut.sets[2].tables, 0, sizeof(lut.sets[2].tables));
	assert_refused(&lut, 244, "set 3: no table has any frames");
	lut.sets[2].from_c = -5;
	assert_refused(&lut, 244, "set 3 starts at -5 C");
	lut.sets[1].frame_rate_hz = 60;
	assert_refused(&lut, 244, "set 2: frame rate is 60 Hz");
	lut.sets[0].from_c = 0;
	assert_refused(&lut, 244, "the first must start at -128");
	lut.sets[0].reserved[2] = 1;
	assert_refused(&lut, 244, "set 1: reserved");
	lut.count = 17;
	assert_refused(&lut, 244, "17 LUT sets");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(rates_have_the_codes_of_the_frc_command),
		cmocka_unit_test(a_refresh_lasts_as_long_as_its_longest_table),
		cmocka_unit_test(the_built_in_lut_is_balanced_at_every_rate),
		cmocka_unit_test(a_set_serves_from_its_bound_to_the_next),
		cmocka_unit_test(a_bad_payload_is_refused_with_its_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
