// SPDX-License-Identifier: GPL-2.0
/* The ST8024 and HD66503 models and their glass, against the datasheets' figures. */
#include "model_rig.h"

/* Minimum times for 3.3 V, which a test spoils one at a time. */
static const struct times {
	int high, low, setup, xck_to_lp, lp_high;
} exact = { 43, 23, 43, 50, 30 };

/* What the host takes the panel to be. Rows and columns are in shift order. */
static struct host {
	struct times ns;
	const char *lp, *fr;
	int bus_width, chains, columns, lines, line_ns, fr_lines;
	bool (*on)(int x, int y, int chain);
	int frame, line_count;
} host;

static bool corner(int x, int y, int chain)
{
	return x == 1 + chain && y == 2;
}

static bool greys(int x, int y, int chain)
{
	return (host.frame + y) % 15 < x;
}

static void power_on(const char *type, const char *options)
{
	bool hd = !strcmp(type, "hd66503");

	rig_open(type, options);
	host = (struct host){
		.ns = exact, .lp = hd ? "cl1" : "lp", .fr = hd ? "m" : "fr", .bus_width = 4,
		.chains = 1, .columns = 16, .lines = 8, .line_ns = 40000, .on = corner,
	};
	if (hd)
		host.ns.lp_high = 500;
	rig_rail("vdd", 3300, US);
	rig_rail("v0", 20000, US);
	if (hd)
		rig_set("reset", true, 0);
	rig_set("dispoff", true, US);
}

static void small(const char *options)
{
	char all[128];

	snprintf(all, sizeof(all), "width=16 height=8 %s", options);
	power_on("st8024", all);
}

static void shift(int y)
{
	for (int x = 0; x < host.columns; x += host.bus_width) {
		u32 word = 0;

		for (int chain = host.chains; chain--;)
			for (int i = 0; i < host.bus_width; i++)
				word = word << 1 | host.on(x + i, y, chain);
		rig_set("xck", true, host.ns.high - host.ns.setup);
		rig_data(host.bus_width * host.chains, word, host.ns.setup);
		rig_set("xck", false, host.ns.low);
	}
}

static void scan_line(int y)
{
	u64 end_ns = rig->now_ns + host.line_ns;

	rig_wait(US);
	rig_set("flm", !y, 0);
	shift(y);
	rig_wait(max(host.ns.xck_to_lp - host.ns.low - host.ns.lp_high, 0));
	rig_pulse(host.lp, host.ns.lp_high, 0);
	rig_set(host.fr, (host.fr_lines ? host.line_count++ / host.fr_lines : host.frame) & 1, 0);
	model_advance(rig, end_ns);
}

static void scan(int frames)
{
	for (; frames--; host.frame++)
		for (int y = 0; y < host.lines; y++)
			scan_line(y);
}

static void assert_picture(int x0, int y0, int x1, int y1)
{
	for (unsigned int y = 0; y < rig->height; y++) {
		u8 row[1440];

		rig->config.type->render_row(rig, y, row);
		for (unsigned int x = 0; x < rig->width; x++)
			assert_int_equal(row[x],
					 (x == x0 && y == y0) || (x == x1 && y == y1) ? 0 : 255);
	}
	assert_clean();
}

/* Section 7.2.2: the first clock's top data bit is Y1 with L/R high, and Y240 with it low. */
static void columns_follow_the_table_in_both_directions_and_widths(void **state)
{
	for (int width = 4; width <= 8; width += 4) {
		for (int lr = 0; lr < 2; lr++) {
			char options[80];

			sprintf(options, "width=480 height=8 bus-width=%d column-lr=%d", width, lr);
			power_on("st8024", options);
			host.bus_width = width;
			host.columns = 480;
			scan(3);
			assert_picture(lr ? 1 : 478, 2, -1, -1);
		}
	}
}

static void unused_outputs_take_their_clocks_first(void **state)
{
	small("column-lr=0 column-offset=220");
	host.columns = 24;
	host.on = greys;
	scan(31);
	assert_int_equal(rig_glass(15, 0, 0), 255 - 4 * 17);
	small("row-lr=0 row-offset=230");
	host.lines = 10;
	scan(3);
	assert_picture(1, 7, -1, -1);
}

static void rows_run_on_through_a_cascade(void **state)
{
	power_on("st8024", "width=16 height=480 row-lr=0");
	host.lines = 480;
	scan(2);
	assert_picture(1, 477, -1, -1);
}

static void dual_scan_drives_both_halves_at_once(void **state)
{
	for (int height = 240; height <= 480; height += 240) {
		power_on("st8024", height == 240 ? "width=640 height=240 dual-scan=1 row-lr=0" :
						   "width=640 height=480 dual-scan=1 row-lr=0");
		host.chains = 2;
		host.columns = 640;
		host.lines = height / 2;
		host.line_ns = 60000;
		scan(2);
		assert_picture(1, height / 2 - 3, 2, height - 3);
	}
}

static void sixteen_greys_come_from_frames_and_their_dc_cancels(void **state)
{
	small("");
	host.on = greys;
	scan(29);
	assert_int_equal(rig_value("stats", "dc_zero_frames"), 0);
	scan(3);
	for (int x = 0; x < 16; x++)
		assert_int_equal(rig_glass(x, 3, 0), 255 - 17 * x);
	assert_int_equal(rig_value("stats", "dc_zero_frames"), 30);
	rig_store("measures", "clear\n");
	scan(2);
	assert_int_equal(rig_value("stats", "dc_frames"), 1);
	scan(600);
	assert_clean();
}

static void dc_is_volts_times_time(void **state)
{
	small("bias=4");
	scan(1);
	scan_line(0);
	/* An off pixel has 10 V for its own line, and -5 V for the other seven. */
	assert_int_equal(rig_value("stats", "dc_mv_us"), 25000 * 40);
	assert_int_equal(rig_value("stats", "dc_lines"), 5);
}

static void a_sign_that_beats_with_the_frame_leaves_dc(void **state)
{
	small("");
	host.fr_lines = 4;
	scan(258);
	assert_broke("dc");
	assert_int_equal(rig_value("stats", "dc_zero_frames"), 0);
	host.fr_lines = 1000000;
	scan(10);
	assert_broke("no-alternation");
}

static void a_long_line_is_a_streak(void **state)
{
	for (int even = 0; even < 2; even++) {
		small(even ? "uneven-percent=20 even-lines=1" : "uneven-percent=20 bias=16");
		for (host.frame = 0; host.frame < 3; host.frame++) {
			for (int y = 0; y < 8; y++) {
				host.line_ns = y == 5 ? 50000 : 40000;
				scan_line(y);
			}
		}
		assert_int_equal(rig_glass(0, 4, 0), 255);
		assert_int_equal(rig_glass(0, 5, 0) < 128, !even);
		assert_int_equal(rig_value("stats", "line_max_ns"), 50000);
		assert_broke("uneven-lines");
	}
}

static void contrast_follows_v0_and_temperature(void **state)
{
	small("v0-mv=20000 v0-ppm-per-k=2000");
	scan(3);
	assert_picture(1, 2, -1, -1);
	rig->temperature_mc = 50000;
	assert_true(rig_glass(0, 0, 0) < 240);
	rig_rail("v0", 19000, 0);
	assert_picture(1, 2, -1, -1);
	rig_rail("v0", 18000, 0);
	assert_true(rig_glass(1, 2, 0) > 15);
}

static void a_stall_is_a_rule_unless_the_display_goes_off_first(void **state)
{
	small("stall-us=5000");
	scan(2);
	rig_wait(4 * MS);
	rig_set("dispoff", false, 100 * MS);
	assert_picture(-1, -1, -1, -1);
	assert_in_range(rig_value("stats", "longest_line_ns"), 4 * MS, 4 * MS + 40 * US);
	rig_set("dispoff", true, US);
	scan(1);
	rig_wait(5 * MS);
	assert_broke("stall");
}

static void the_clock_limit_depends_on_vdd(void **state)
{
	static const int cases[][2] = { { 5000, 50 }, { 3300, 66 }, { 2700, 82 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		small("");
		rig_rail("vdd", cases[i][0], 0);
		host.ns = (struct times){ cases[i][1] / 2, cases[i][1] / 2, 20, 65, 30 };
		scan(1);
		assert_clean();
		host.ns.high--;
		scan(1);
		assert_broke("xck-cycle");
	}
}

static void each_minimum_time_of_the_st8024_is_a_rule(void **state)
{
	static const struct { struct times ns; const char *rule; } cases[] = {
		{ { 22, 44, 22, 50, 30 }, "xck-high" },
		{ { 44, 22, 43, 50, 30 }, "xck-low" },
		{ { 43, 23, 14, 50, 30 }, "data-setup" },
		{ { 43, 23, 43, 60, 29 }, "lp-high" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		small("");
		host.ns = cases[i].ns;
		scan(1);
		assert_broke(cases[i].rule);
	}

	small("");
	rig_pulse("xck", US, 22);
	rig_data(4, 1, US);
	assert_broke("data-hold");
	rig_pulse("xck", US, 19);
	rig_pulse("lp", 30, US);
	assert_broke("xck-to-lp");
	rig_set("lp", true, 29);
	rig_set("xck", true, US);
	assert_broke("lp-to-xck");
	rig_set("lp", false, 29);
	rig_set("xck", false, US);
	assert_broke("lp-to-xck");
	rig_set("xck", true, US);
	rig_set("eio", true, 14);
	rig_set("xck", false, US);
	assert_broke("eio-setup");
	rig_pulse("lp", 100, 149);
	rig_pulse("lp", 100, 49);
	assert_broke("row-clock-cycle");
	rig_set("flm", true, US);
	assert_broke("flm-hold");
	rig_set("lp", true, US);
	rig_set("flm", false, 29);
	rig_set("lp", false, US);
	assert_broke("flm-setup");
	rig_set("dispoff", false, 1199);
	rig_set("dispoff", true, 0);
	assert_broke("dispoff-width");
	rig_pulse("lp", 99, 0);
	assert_broke("dispoff-removal");
}

static void lines_and_rows_have_rules(void **state)
{
	small("");
	host.columns = 12;
	scan(1);
	assert_broke("short-line");
	assert_int_equal(rig_value("stats", "late_lines"), 8);
	host.columns = 16;
	scan_line(0);
	scan_line(0);
	assert_broke("two-rows");

	small("");
	rig_set("eio", true, US);
	scan(2);
	assert_picture(-1, -1, -1, -1);
	assert_int_equal(rig_value("stats", "empty_lines"), 16);
}

static void the_power_order_has_rules(void **state)
{
	small("settle-us=1");
	rig_rail("v0", 30100, 0);
	assert_broke("rail-range");
	rig_rail("v0", 0, 0);
	assert_broke("dispoff-order");
	rig_set("dispoff", false, 2 * US);
	rig_pulse("dispoff", US, 2 * US);
	assert_broke("dispoff-order");
	rig_rail("v0", 15000, 999);
	rig_pulse("dispoff", US, US);
	assert_broke("bias-settle");
	rig_rail("vdd", 0, 0);
	assert_broke("power-order");
	rig_set("fr", true, 0);
	assert_broke("pins-unpowered");
}

static void options_that_cannot_be_built_are_refused(void **state)
{
	assert_non_null(strstr(rig_refusal("st8024", "column-chips=1"), "320 outputs of 240"));
	assert_non_null(strstr(rig_refusal("st8024", "bus-width=5"), "not 4 or 8"));
	assert_non_null(strstr(rig_refusal("st8024", "height=9 dual-scan=1"), "even"));
	assert_non_null(strstr(rig_refusal("hd66503", "height=480"), "480 outputs of 240"));
	assert_non_null(strstr(rig_refusal("hd66503", "duty=120"), "a slave needs duty 240"));
	assert_null(rig_refusal("hd66503", "height=480 dual-scan=1"));
}

static void slave(const char *options)
{
	power_on("hd66503", options);
	host.lines = 240;
}

static void an_hd66503_slave_shifts_either_way(void **state)
{
	slave("width=16");
	scan(2);
	assert_picture(1, 2, -1, -1);
	slave("width=16 shl=1");
	scan(2);
	assert_picture(1, 237, -1, -1);
}

static void an_hd66503_slave_has_its_own_limits(void **state)
{
	slave("width=16");
	rig_pulse("cl1", 499, 2 * US);
	assert_broke("row-clock-width");
	rig_pulse("cl1", 500, 1499);
	rig_pulse("cl1", 500, 99);
	assert_broke("row-clock-cycle");
	rig_set("flm", true, 2 * US);
	assert_broke("flm-hold");
	rig_set("reset", false, 999);
	rig_set("reset", true, 0);
	assert_broke("reset-width");
	rig_rail("v0", 28100, 0);
	assert_broke("rail-range");

	slave("width=16");
	host.line_ns = 200000;
	scan(2);
	assert_clean();
	host.line_ns++;
	scan(2);
	assert_broke("cl1-slow");
}

static void wait_for_cl1_to_fall(void)
{
	while (!rig_get("cl1"))
		model_advance(rig, rig->next_event_ns);
	while (rig_get("cl1"))
		model_advance(rig, rig->next_event_ns);
}

static void follow_master(int lines)
{
	static int y;

	while (lines--) {
		wait_for_cl1_to_fall();
		y = rig_get("flm") ? 1 : y + 1;
		rig_wait(US);
		shift(y % host.lines);
	}
}

static void a_master_blanks_four_frames_and_then_shows_what_it_is_fed(void **state)
{
	slave("width=16 master=1 osc-hz=40000");
	follow_master(4 * 240);
	assert_false(rig_get("doc"));
	assert_picture(-1, -1, -1, -1);
	follow_master(1);
	assert_true(rig_get("doc") && rig_get("flm"));
	follow_master(2 * 240);
	assert_picture(1, 2, -1, -1);
	assert_int_equal(rig_value("stats", "frame_ns"), 240 * 50000);
	wait_for_cl1_to_fall();
	wait_for_cl1_to_fall();
	assert_int_equal(rig_value("stats", "empty_lines"), 1);
	rig_set("dispoff", false, 2 * US);
	assert_false(rig_get("doc"));
	rig_set("reset", false, 0);
	assert_true(rig->next_event_ns == MODEL_NEVER);
}

static void a_master_at_duty_120_scans_both_halves(void **state)
{
	slave("width=16 master=1 duty=120 dual-scan=1 shl=1");
	host.lines = 120;
	host.chains = 2;
	follow_master(7 * 120);
	assert_picture(1, 117, 2, 237);
}

static void a_master_alternates_m_by_lines_and_with_meor_by_frames_too(void **state)
{
	for (int meor = 0; meor < 2; meor++) {
		slave(meor ? "master=1 mws=7 meor=1" : "master=1 mws=7");
		for (int line = 0; line < 3 * 240; line++) {
			wait_for_cl1_to_fall();
			assert_int_equal(rig_get("m"), (line / 7 + meor * (line / 240 + 1)) % 2);
		}
	}
	rig_set("m", true, 0);
	assert_broke("output-driven");
	slave("master=1 mws=0");
	rig_set("m", true, 0);
	assert_true(rig_get("m"));
	assert_clean();
}

static void a_master_needs_a_reset(void **state)
{
	rig_open("hd66503", "master=1");
	rig_set("reset", true, 0);
	rig_rail("vdd", 3300, 0);
	rig_rail("v0", 20000, 0);
	rig_set("dispoff", true, 0);
	assert_broke("pins-unpowered reset-missing");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(columns_follow_the_table_in_both_directions_and_widths),
		cmocka_unit_test(unused_outputs_take_their_clocks_first),
		cmocka_unit_test(rows_run_on_through_a_cascade),
		cmocka_unit_test(dual_scan_drives_both_halves_at_once),
		cmocka_unit_test(sixteen_greys_come_from_frames_and_their_dc_cancels),
		cmocka_unit_test(dc_is_volts_times_time),
		cmocka_unit_test(a_sign_that_beats_with_the_frame_leaves_dc),
		cmocka_unit_test(a_long_line_is_a_streak),
		cmocka_unit_test(contrast_follows_v0_and_temperature),
		cmocka_unit_test(a_stall_is_a_rule_unless_the_display_goes_off_first),
		cmocka_unit_test(the_clock_limit_depends_on_vdd),
		cmocka_unit_test(each_minimum_time_of_the_st8024_is_a_rule),
		cmocka_unit_test(lines_and_rows_have_rules),
		cmocka_unit_test(the_power_order_has_rules),
		cmocka_unit_test(options_that_cannot_be_built_are_refused),
		cmocka_unit_test(an_hd66503_slave_shifts_either_way),
		cmocka_unit_test(an_hd66503_slave_has_its_own_limits),
		cmocka_unit_test(a_master_blanks_four_frames_and_then_shows_what_it_is_fed),
		cmocka_unit_test(a_master_at_duty_120_scans_both_halves),
		cmocka_unit_test(a_master_alternates_m_by_lines_and_with_meor_by_frames_too),
		cmocka_unit_test(a_master_needs_a_reset),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
