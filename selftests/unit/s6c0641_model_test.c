// SPDX-License-Identifier: GPL-2.0
/* The S6C0641 model and its glass, against the datasheet's figures. */
#include "model_rig.h"

#define REFERENCES "vgma1-mv=4800 vgma2-mv=4560 vgma3-mv=4000 vgma4-mv=3520 vgma5-mv=3120 " \
		   "vgma6-mv=2800 vgma7-mv=2400 vgma8-mv=1840 vgma9-mv=1200 vgma10-mv=640 " \
		   "vgma11-mv=240 "

#define POL_REFERENCES "vgma1-pol-mv=4900 vgma3-pol-mv=4100 vgma4-pol-mv=4000 " \
		       "vgma5-pol-mv=3900 vgma6-pol-mv=3800 vgma7-pol-mv=3700 " \
		       "vgma8-pol-mv=3600 vgma9-pol-mv=3500 vgma11-pol-mv=700"

static struct {
	int pixels, lines, frame;
	bool inverts;
} host;

static void power_on(const char *options, int pixels)
{
	rig_open("s6c0641", options);
	host.pixels = pixels;
	host.lines = 4;
	host.inverts = true;
	rig_rail("vdd1", 3300, US);
	rig_set("oe", true, 0);
	rig_rail("vdd2", 5000, US);
	rig_rail("vgma", 5000, US);
}

static void clock_in(u32 word)
{
	rig_data(18, word, 4);
	rig_pulse("clk2", 4, 10);
}

/* White, but for the green of the second pixel of the third line. */
static void shift(int y, bool pol)
{
	u32 white = pol ? 0 : 0x3ffff;

	rig_set("dio", true, 0);
	clock_in(~white);
	rig_set("dio", false, 0);
	for (int x = 0; x < host.pixels; x++)
		clock_in(x == 1 && y == 2 ? white ^ 0xfc0 : white);
}

static void scan(int frames)
{
	for (; frames--; host.frame++) {
		for (int y = 0; y < host.lines; y++) {
			bool pol = host.inverts && (host.frame + y) & 1;

			shift(y, pol);
			rig_set("stv", !y, 0);
			rig_pulse("ckv", 0, 0);
			rig_set("pol", pol, 0);
			rig_pulse("clk1", 36, 10 * US);
		}
	}
}

static void assert_magenta_at(unsigned int x0, unsigned int y0)
{
	for (unsigned int y = 0; y < rig->height; y++) {
		u8 row[3 * 1024];

		rig->config.type->render_row(rig, y, row);
		for (unsigned int i = 0; i < 3 * rig->width; i++)
			assert_int_equal(row[i], i == 3 * x0 + 1 && y == y0 ? 0 : 255);
	}
	assert_clean();
}

static void all_64_voltages_of_the_four_ladders_match_the_tables(void **state)
{
	/* Codes 08h to 37h are alike in all four. */
	static const int middle[48] = {
		3940, 3880, 3820, 3760, 3700, 3640, 3580, 3520, 3470, 3420, 3370, 3320,
		3270, 3220, 3170, 3120, 3080, 3040, 3000, 2960, 2920, 2880, 2840, 2800,
		2750, 2700, 2650, 2600, 2550, 2500, 2450, 2400, 2330, 2260, 2190, 2120,
		2050, 1980, 1910, 1840, 1760, 1680, 1600, 1520, 1440, 1360, 1280, 1200,
	};
	static const struct { const char *options; int top[8], bottom[8]; } tables[] = {
		{ REFERENCES, { 4800, 4480, 4400, 4320, 4240, 4160, 4080, 4000 },
		  { 1120, 1040, 960, 880, 800, 720, 640, 240 } },
		{ REFERENCES "vgma1-mv=0", { 4560, 4480, 4400, 4320, 4240, 4160, 4080, 4000 },
		  { 1120, 1040, 960, 880, 800, 720, 640, 240 } },
		{ REFERENCES "vgma2-mv=0", { 4700, 4600, 4500, 4400, 4300, 4200, 4100, 4000 },
		  { 1120, 1040, 960, 880, 800, 720, 640, 240 } },
		{ REFERENCES "vgma2-mv=0 vgma10-mv=0",
		  { 4700, 4600, 4500, 4400, 4300, 4200, 4100, 4000 },
		  { 1080, 960, 840, 720, 600, 480, 360, 240 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		char options[256];

		snprintf(options, sizeof(options), "%s width=1", tables[i].options);
		power_on(options, 0);
		for (int code = 0; code < 64; code++) {
			int mv = code < 8 ? tables[i].top[code] :
				 code < 56 ? middle[code - 8] : tables[i].bottom[code - 56];

			sprintf(options, "%d", code);
			assert_int_equal(rig_value("ladder", options), 1000 * mv);
		}
		assert_clean();
	}
	assert_non_null(strstr(rig_refusal("s6c0641", "vgma10-mv=0"), "left open"));
}

static void triples_reverse_with_shl_and_keep_their_colours(void **state)
{
	power_on("width=320 height=4", 320);
	scan(3);
	assert_magenta_at(1, 2);
	assert_int_equal(rig->frames, 2);
	power_on("width=206 height=4 shl=0", 206);
	scan(3);
	assert_magenta_at(204, 2);
	power_on("width=1024 height=4 shl=0 channels=300 column-offset=75 gate-reversed=1", 1025);
	scan(3);
	assert_magenta_at(1023, 1);
}

static void a_gate_driver_may_lead_by_some_clocks(void **state)
{
	power_on("width=4 height=4 gate-lead-clocks=2", 4);
	host.lines = 6;
	scan(3);
	assert_magenta_at(1, 0);
}

static void the_glass_answers_to_source_minus_vcom(void **state)
{
	/* Halfway along the curve is half the light, which the eye sees as 255 * 0.5^(1 / 2.2). */
	power_on("width=4 height=4 vcom-low-mv=2000 vcom-high-mv=3000", 4);
	scan(8);
	assert_int_equal(rig_glass(1, 2, 1), 186);
	rig_store("probe", "2\n");
	assert_non_null(strstr(rig_report("probe"), "\n4 2500000 -2500000\n"));
	assert_int_equal(rig_value("stats", "dc_uv"), 0);
	assert_clean();
	rig_rail("vgma", 0, 1000 * MS);
	assert_magenta_at(9, 9);
}

static void dc_is_a_rule(void **state)
{
	power_on("width=4 height=4 vcom-high-mv=5300", 4);
	scan(12);
	assert_int_equal(rig_value("stats", "dc_uv"), 150000);
	assert_broke("dc");
	power_on("width=4 height=4", 4);
	host.inverts = false;
	scan(12);
	assert_broke("dc");
}

static void a_board_may_switch_the_references_with_pol(void **state)
{
	power_on(POL_REFERENCES, 0);
	assert_non_null(strstr(rig_report("ladder"), "\n63 500000 700000\n"));
	assert_clean();
}

static void each_minimum_time_is_a_rule(void **state)
{
	power_on("width=1 height=4", 1);
	rig_pulse("clk2", 4, 13);
	rig_pulse("clk2", 4, US);
	assert_broke("clk2-cycle");
	rig_pulse("clk2", 3, US);
	assert_broke("clk2-width");
	rig_set("dio", true, 3);
	rig_pulse("clk2", US, US);
	assert_broke("dio-setup");
	rig_set("dio", false, US);
	rig_data(18, 1, 3);
	rig_pulse("clk2", US, US);
	assert_broke("data-setup");
	rig_pulse("clk1", 35, US);
	assert_broke("clk1-width");
	rig_set("clk1", true, 5);
	rig_pulse("clk2", US, US);
	assert_broke("clk1-to-clk2");
	rig_set("clk1", false, US);
	shift(0, false);
	rig_set("dio", true, 0);
	rig_set("clk1", true, 17);
	rig_pulse("clk2", US, US);
	assert_broke("clk1-setup");

	power_on("width=1 height=4", 1);
	scan(1);
	rig_pulse("clk1", 36, 10 * US - 37);
	rig_set("oe", false, 0);
	assert_broke("settle");
}

static void lines_and_frames_have_rules(void **state)
{
	power_on("width=4 height=4 stall-us=1000", 3);
	scan(1);
	assert_broke("short-line");
	for (int x = 0; x < 4; x++)
		clock_in(0);
	rig_pulse("clk1", 36, 10 * US);
	assert_broke("no-start");
	host.pixels = 4;
	host.lines = 3;
	scan(2);
	assert_broke("two-rows");
	rig_wait(MS);
	assert_broke("stall");
}

static void supplies_have_rules(void **state)
{
	power_on("width=4 height=4", 4);
	scan(1);
	rig_rail("vgma", 4900, 0);
	assert_broke("vgma-steady");
	rig_rail("vdd2", 4400, 0);
	assert_broke("vgma-order");
	rig_rail("vdd2", 5600, 0);
	assert_broke("rail-range");
	rig_rail("vdd2", 0, 0);
	assert_broke("power-order");
	rig_rail("vgma", 0, 0);
	rig_rail("vdd2", 5000, 0);
	rig_rail("vdd1", 0, 0);
	assert_broke("pins-unpowered power-order");
	power_on("vgma5-mv=3548", 0);
	assert_broke("vgma-order");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(all_64_voltages_of_the_four_ladders_match_the_tables),
		cmocka_unit_test(triples_reverse_with_shl_and_keep_their_colours),
		cmocka_unit_test(a_gate_driver_may_lead_by_some_clocks),
		cmocka_unit_test(the_glass_answers_to_source_minus_vcom),
		cmocka_unit_test(dc_is_a_rule),
		cmocka_unit_test(a_board_may_switch_the_references_with_pol),
		cmocka_unit_test(each_minimum_time_is_a_rule),
		cmocka_unit_test(lines_and_frames_have_rules),
		cmocka_unit_test(supplies_have_rules),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
