// SPDX-License-Identifier: GPL-2.0
/* Retiming, and waveforms that lack what the engine needs. */
#include <setjmp.h>

#include "epd_rig.h"
#include "pixel/epd_state.h"

#include <cmocka.h>

#define ROWS	600

static const u32 slow_periods_ns[] = { 11800000, 16666667, 33333333, 45000000, 500000000 };

static struct epd_table *prepare(const struct waveform *waveform, unsigned int range, u32 period_ns)
{
	struct epd_timing timing = { period_ns ?: epd_native_period_ns(waveform), ROWS };

	return epd_table_prepare(malloc(epd_table_size(waveform, range, &timing)), waveform, range,
				 &timing);
}

static int sign_of(unsigned int code)
{
	return (code == RAWPANEL_WAVEFORM_LIGHTEN) - (code == RAWPANEL_WAVEFORM_DARKEN);
}

static int plan_net(const struct epd_plan *plan, unsigned int from, unsigned int to)
{
	int net = 0;

	for (unsigned int frame = 0; frame < plan->frames; frame++)
		net += sign_of(epd_get_code(plan->codes + frame * EPD_FRAME_SIZE,
					    epd_transition(from, to)));
	return net;
}

static s64 file_net_ns(const struct waveform *waveform, const struct waveform_table *table,
		       unsigned int from, unsigned int to)
{
	s64 net_ns = 0;

	for (unsigned int frame = 0; frame < table->frames; frame++)
		net_ns += sign_of(waveform_code(table, frame, from, to)) *
			  (table->times ? (s64)lut_get32(table->times + 4 * frame) * ROWS :
					  epd_native_period_ns(waveform));
	return net_ns;
}

static void check_mode(const struct waveform *waveform, const struct waveform_table *source,
		       const struct epd_plan *plan, s64 period_ns)
{
	for (unsigned int t = 0; t < EPD_TRANSITIONS; t++) {
		unsigned int from = epd_from(t), to = epd_to(t);
		s64 net_ns = file_net_ns(waveform, source, from, to);

		if (from == to || plan->residual[t] == EPD_UNABLE)
			continue;
		assert_true(llabs(plan_net(plan, from, to) * period_ns - net_ns) < period_ns);
		if (plan->residual[epd_transition(to, from)] != EPD_UNABLE &&
		    net_ns + file_net_ns(waveform, source, to, from) == 0)
			assert_int_equal(plan_net(plan, from, to) + plan_net(plan, to, from), 0);
	}
}

static void check_retiming(const struct waveform *waveform, unsigned int range)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(slow_periods_ns); i++) {
		struct epd_table *table = prepare(waveform, range, slow_periods_ns[i]);

		assert_true(table->info.retimed);
		for (unsigned int mode = EPD_MODE_INIT; mode < EPD_MODES; mode++) {
			int index = waveform_find_mode(waveform, epd_mode_names[mode]);
			struct waveform_table source;

			if (index < 0)
				continue;
			source = waveform_table(waveform, index, range);
			check_mode(waveform, &source, &table->plans[mode], slow_periods_ns[i]);
		}
		free(table);
	}
}

static void impulses_stay_within_a_frame_and_round_trips_at_zero(void **state)
{
	check_retiming(rig_builtin(), 0);
	check_retiming(rig_unbalanced(), 0);
}

static void so_they_do_in_real_waveforms(void **state)
{
	check_retiming(rig_real("ed103tc2.wbf"), 0);
	check_retiming(rig_real("ed103tc2.wbf"), 8);
	check_retiming(rig_real("ed103tc2.wbf"), 13);
	check_retiming(rig_real("gdew101/test_desc.iwf"), 0);
	check_retiming(rig_real("ed060sc4.json"), 0);
}

static void every_tour_of_greys_sums_to_zero_across_modes(void **state)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(slow_periods_ns); i++) {
		struct epd_table *table = prepare(rig_builtin(), 0, slow_periods_ns[i]);
		const struct epd_plan *plans = table->plans;

		for (unsigned int a = 0; a < EPD_GREYS; a++)
			for (unsigned int b = 0; b < EPD_GREYS; b++)
				assert_int_equal(plan_net(&plans[EPD_MODE_GC16], 0, a) +
						 plan_net(&plans[EPD_MODE_GL16], a, b) +
						 plan_net(&plans[EPD_MODE_DU], b, 0), 0);
		free(table);
	}
}

/* A swing of 15 frames at 85 Hz is 6 at 30 Hz, and 1 at 2 Hz. */
static void the_greys_that_remain_are_counted(void **state)
{
	static const u32 cases[][2] = { { 0, 16 }, { 33333333, 7 }, { 500000000, 2 } };

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct epd_table *table = prepare(rig_builtin(), 0, cases[i][0]);

		assert_int_equal(epd_table_info(table)->greys, cases[i][1]);
		free(table);
	}
}

static void a_slow_bus_keeps_the_tone_of_every_grey(void **state)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(slow_periods_ns); i++) {
		struct rig *rig = rig_new(64, 32, rig_builtin(), 0, slow_periods_ns[i]);

		for (int grey = 0; grey < EPD_GREYS; grey++) {
			double sum = 0;

			rig_fill(rig, rig_all(rig), grey);
			rig_commit(rig, rig_all(rig), EPD_MODE_GC16, DITHER_ORDERED);
			rig_run(rig);
			for (unsigned int pixel = 0; pixel < 64 * 32; pixel++)
				sum += rig->pixels[pixel].ink_ns * 85 / 1e9;
			assert_float_equal(sum / (64 * 32), grey, (grey % 15 ? 0.55 : 0.01));
		}
		rig_free(rig);
	}
}

static void going_black_when_cold_and_white_when_warm_keeps_dc_bounded(void **state)
{
	struct rig *rig = rig_new(8, 1, rig_real("ed103tc2.wbf"), 0, 0);

	for (unsigned int i = 0; i < 40; i++) {
		rig_set_table(rig, i % 2 ? 8 : 0, 0);
		rig_fill(rig, rig_all(rig), i % 2 * 15);
		rig_commit(rig, rig_all(rig), EPD_MODE_GC16, DITHER_NONE);
		rig_run(rig);
		/* The limit, and what one more such trip adds: 72 frames less 21. */
		if (i % 2)
			assert_true(abs(rig->pixels->net) <= 64 + 51);
	}
	rig_free(rig);
}

static void a_debt_keeps_its_length_in_time_when_the_period_changes(void **state)
{
	struct rig *rig = rig_new(8, 1, rig_builtin(), 0, 500000000);

	rig_fill(rig, rig_all(rig), WAVEFORM_BLACK);
	rig_commit(rig, rig_all(rig), EPD_MODE_GC16, DITHER_NONE);
	rig_run(rig);
	rig_set_table(rig, 0, 1000000000 / 80);

	/* Half a second is 40 frames at 80 Hz, of which black accounts for 15. */
	assert_int_equal(rig->epd->debts[0], -40 + 15);
	rig_free(rig);
}

static void drop_mode(const struct waveform *waveform, const char *name, bool drive_too)
{
	int mode = waveform_find_mode(waveform, name);
	struct waveform_table table = waveform_table(waveform, mode, 0);

	*(char *)waveform_mode_name(waveform, mode) = '?';
	if (drive_too)
		memset((u8 *)table.codes, 0, table.frames * EPD_FRAME_SIZE);
}

static void missing_modes_have_stand_ins(void **state)
{
	const struct waveform *waveform = rig_builtin();
	struct rig *rig;

	drop_mode(waveform, "INIT", true);
	drop_mode(waveform, "DU", true);
	drop_mode(waveform, "GC16", true);
	rig = rig_new(16, 2, waveform, 0, 0);
	rig_assert_shows_picture(rig);
	for (unsigned int mode = 0; mode < EPD_MODES; mode++) {
		rig_fill(rig, rig_all(rig), mode % 3 * 5);
		rig_commit(rig, rig_all(rig), mode, DITHER_NONE);
		rig_finish(rig);
		rig_assert_shows_picture(rig);
	}
	rig_free(rig);
}

static void a_waveform_that_cannot_swing_the_ink_is_refused(void **state)
{
	const struct waveform *waveform = rig_builtin();
	struct epd_timing timing = { epd_native_period_ns(waveform), ROWS };
	struct lut_reason why;

	drop_mode(waveform, "DU", true);
	drop_mode(waveform, "GC16", true);
	drop_mode(waveform, "GL16", true);
	drop_mode(waveform, "DU4", false);
	assert_int_equal(epd_table_check(waveform, &timing, &why), 0);
	drop_mode(waveform, "?U4", true);
	assert_int_equal(epd_table_check(waveform, &timing, &why), -EINVAL);
	assert_non_null(strstr(why.text, "no mode drives"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(impulses_stay_within_a_frame_and_round_trips_at_zero),
		cmocka_unit_test(so_they_do_in_real_waveforms),
		cmocka_unit_test(every_tour_of_greys_sums_to_zero_across_modes),
		cmocka_unit_test(the_greys_that_remain_are_counted),
		cmocka_unit_test(a_slow_bus_keeps_the_tone_of_every_grey),
		cmocka_unit_test(going_black_when_cold_and_white_when_warm_keeps_dc_bounded),
		cmocka_unit_test(a_debt_keeps_its_length_in_time_when_the_period_changes),
		cmocka_unit_test(missing_modes_have_stand_ins),
		cmocka_unit_test(a_waveform_that_cannot_swing_the_ink_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
