// SPDX-License-Identifier: GPL-2.0
/* The HT16E07 model, against the datasheet's figures. */
#include "model_rig.h"

#define send(code, ...)	send_bytes(code, (const u8[]){ 0, __VA_ARGS__ } + 1, \
				   sizeof((const u8[]){ 0, __VA_ARGS__ }) - 1)

enum {
	PSR, PWR, CPOF, CPON = 4, CBS, DTM = 0x10, DSP, DRF, LUTV = 0x20, FRC = 0x30, TSC = 0x40,
	REV = 0x70, FLG, CAS = 0xe0,
};

enum { MASTER = 1, SLAVE, BOTH };

/* Page 25. */
static const u8 example[5][15] = {
	{ 0x05, 0x05, 1, 0x0a, 0x0a, 1, 0x85, 0x45, 3, 0x05, 0x05, 1, 0x05, 0x05, 1 },
	{ 0x05, 0x05, 1, 0x8a, 0x0a, 1, 0x45, 0x85, 3, 0x45, 0x45, 1, 0x05, 0x05, 1 },
	{ 0x45, 0x45, 1, 0x0a, 0x0a, 1, 0x45, 0x85, 3, 0x05, 0x05, 1, 0x05, 0x05, 1 },
	{ 0x85, 0x85, 1, 0x8a, 0x0a, 1, 0x45, 0x85, 3, 0x45, 0x45, 1, 0x45, 0x45, 1 },
	{ 0x85, 0x85, 1, 0x0a, 0x8a, 1, 0x45, 0x85, 3, 0x45, 0x45, 1, 0x85, 0x85, 1 },
};

/* COM is high, then low; a segment stays high to turn dark, or low to turn white. */
static const u8 plain[5][15] = {
	{ 0x59, 0x99, 1 }, { 0x59, 0x59, 1 }, { 0x99, 0x99, 1 }, { 0x59, 0x59, 1 },
	{ 0x99, 0x99, 1 },
};

/* Page 8's minimum times, which a test spoils one at a time. */
static const struct host {
	int csb_setup, csb_hold, csb_high, high, low, setup, read_high, read_low;
} exact = { 60, 100, 60, 50, 50, 50, 75, 75 };

static struct host host;
static int selected;

static void select_chips(bool level, u64 ns)
{
	rig_set("csb", level || !(selected & MASTER), 0);
	rig_set("csb_s", level || !(selected & SLAVE), ns);
}

static void put_bits(unsigned int word, int bits)
{
	select_chips(false, host.csb_setup - host.low);
	while (bits--) {
		rig_wait(max(host.low - host.setup, 0));
		rig_set("sda", word >> bits & 1, min(host.setup, host.low));
		rig_pulse("scl", host.high, 0);
	}
}

static void put_word(unsigned int word)
{
	put_bits(word, 9);
	rig_wait(host.csb_hold - host.high);
	select_chips(true, host.csb_high);
}

static void send_bytes(u8 code, const u8 *bytes, size_t count)
{
	put_word(code);
	while (count--)
		put_word(0x100 | *bytes++);
}

static u8 read_bits(void)
{
	u8 byte = 0;

	select_chips(false, 0);
	rig_set("sda", true, host.csb_setup);
	rig_pulse("scl", host.read_high, host.read_low);
	for (int i = 0; i < 8; i++) {
		byte = byte << 1 | rig_get("sda");
		rig_pulse("scl", host.read_high, host.read_low);
	}
	return byte;
}

static u8 read_word(void)
{
	u8 byte = read_bits();

	select_chips(true, host.csb_high);
	return byte;
}

static u8 ask(u8 code)
{
	send(code);
	return read_word();
}

static void power_on(const char *options)
{
	rig_open("ht16e07", options);
	host = exact;
	selected = BOTH;
	select_chips(true, 0);
	selected = MASTER;
	rig_rail("vdd", 3300, 0);
	rig_set("shd_n", true, 0);
	rig_set("rst_n", true, MS);
}

static void pump_on(const u8 tables[5][15])
{
	send(CPON);
	rig_wait(53 * MS);
	for (int i = 0; i < 5; i++)
		send_bytes(LUTV + i, tables[i], 15);
}

static void start(const char *options)
{
	power_on(options);
	pump_on(plain);
}

/* With DDX as it is after a reset, a 0 is dark. */
static void send_dark(int area)
{
	u8 data[16];

	memset(data, 0xff, sizeof(data));
	data[area / 8] ^= 0x80 >> area % 8;
	send_bytes(DTM, data, sizeof(data));
}

static void assert_only_dark(int line, int area)
{
	char want[123] = "";

	memset(want, '0', 121);
	want[area] = '1';
	assert_memory_equal(rig_report("segments") + 122 * line, want, 121);
}

static void busy_n_is_low_until_the_pump_is_up_and_after_cpof(void **state)
{
	power_on("");
	rig_wait(1000 * MS);
	assert_false(rig_get("busy_n"));
	assert_int_equal(ask(FLG), 0x02);
	send(CPON);
	rig_wait(52 * MS);
	assert_false(rig_get("busy_n"));
	rig_wait(MS);
	assert_true(rig_get("busy_n") && model_driving(rig));
	assert_int_equal(ask(FLG), 0x05);
	send(CPOF, 3);
	rig_wait(1000 * MS);
	assert_false(rig_get("busy_n") || model_driving(rig));
	assert_clean();
}

static void the_example_lut_takes_80_frames_at_each_rate(void **state)
{
	static const int rate_hz[] = { 10, 20, 40, 50, 57, 67, 80, 100 };

	power_on("");
	pump_on(example);
	for (int i = 0; i < 8; i++) {
		send(FRC, 0x80 | i);
		send(DRF);
		rig_wait(80000 * MS / rate_hz[i] - US);
		assert_false(rig_get("busy_n"));
		rig_wait(US);
		assert_true(rig_get("busy_n"));
		assert_int_equal(rig_value("refresh", "frames"), 80);
	}
	assert_non_null(strstr(rig_report("tables"),
			       "\nwk 85 85 01 8a 0a 01 45 85 03 45 45 01 45 45 01\n"));
	assert_non_null(strstr(rig_report("history"),
			       "\n8 80 100 0505010a0a01854503050501050501 "));
	/* 20 frames at -3.5 V, 20 at +8.5 V, and the shaking, which cancels; 10 ms each. */
	assert_int_equal(rig_value("refresh", "wk_mv_ms"), (-20 * 3500 + 20 * 8500) * 10);
	assert_clean();
}

static void voltages_follow_psr_and_pwr(void **state)
{
	static const struct { u8 psr, vdh, vdl; int vdh_mv, vdl_mv; } cases[] = {
		{ 0x8f, 0x14, 0x14, 12000, 3000 }, { 0x0f, 0x14, 0x00, 6000, 2000 },
		{ 0x0f, 0x00, 0x27, 4000, 3950 }, { 0x0f, 0x3f, 0x29, 8000, 4000 },
	};

	start("");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		send(PSR, cases[i].psr);
		send(PWR, cases[i].vdh, cases[i].vdl);
		send(DRF);
		rig_wait(1000 * MS);
		assert_int_equal(rig_value("refresh", "vdh_mv"), cases[i].vdh_mv);
		assert_int_equal(rig_value("refresh", "vdl_mv"), cases[i].vdl_mv);
	}
	assert_clean();
}

static void outside_supplies_drive_the_glass(void **state)
{
	power_on("");
	send(PSR, 0x87);
	rig_rail("vdh", 11000, 0);
	rig_rail("vdl", 5000, 0);
	pump_on(plain);
	send(DRF);
	assert_int_equal(rig_value("refresh", "vdh_mv"), 11000);
	assert_clean();
	rig_rail("vdl", 0, 0);
	assert_broke("supply-missing");
	send(DRF);
	assert_broke("supply-missing");
}

static void every_segment_and_the_background_has_its_bit(void **state)
{
	start("");
	for (int area = 0; area < 121; area++) {
		send_dark(area);
		assert_int_equal(ask(DSP), 0x80);
		rig_wait(1000 * MS);
		assert_only_dark(0, area);
	}
	assert_int_equal(ask(DSP), 0);
	assert_true(rig_get("busy_n"));
	assert_int_equal(rig_glass(0, 0, 0), 0);
	assert_clean();
}

static void old_and_new_data_choose_the_table(void **state)
{
	for (int ddx = 0; ddx < 2; ddx++) {
		for (int table = 1; table < 5; table++) {
			u8 tables[5][15] = {}, old[16] = { 0x30 }, new[16] = { 0x50 };

			tables[table][0] = 0x7f;
			tables[table][2] = 1;
			power_on("");
			send(PSR, 0x8b | ddx << 2);
			pump_on(tables);
			send_bytes(DTM, old, 16);
			send_bytes(DTM, new, 16);
			send(DSP);
			rig_wait(2000 * MS);
			for (int area = 0; area < 4; area++)
				assert_int_equal(rig_report("segments")[area] == '1',
						 area == (ddx ? table - 1 : 4 - table));
		}
	}
}

static void a_reset_clears_the_data_and_leaves_the_ink_where_it_was(void **state)
{
	start("swing-mv-ms=6000000");
	send_dark(3);
	send(DSP);
	rig_wait(760 * MS);
	send(PSR, 0x8e);
	rig_wait(1000 * MS);
	assert_int_equal(rig_report("segments")[3], '?');
	assert_int_equal(rig_value("stats", "refreshes_cut"), 1);
	assert_int_equal(rig_value("refresh", "frames_done"), 38);
	assert_non_null(strstr(rig_report("registers"),
			       "psr 8f\npwr 1e 1e\ncbs 0b\nfrc 83\ncas 00\nprevious_data 00 00"));
	assert_non_null(strstr(rig_report("registers"), "\nnew_data 00 00"));
	assert_false(rig_get("busy_n"));
	assert_clean();
}

static void the_picture_has_digits_and_red_ink(void **state)
{
	start("red=1");
	send_dark(8 + 6);
	send(DSP);
	rig_wait(1000 * MS);
	assert_int_equal(rig_glass(65, 40, 0), 200);
	assert_int_equal(rig_glass(65, 40, 1), 0);
	assert_int_equal(rig_glass(65, 12, 1), 255);
	assert_int_equal(rig_glass(25, 40, 1), 255);
}

static void all_16_temperature_codes_read_with_the_pump_on_or_off(void **state)
{
	static const int celsius[] = {
		-20, -12, -5, 0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 61,
	};

	power_on("");
	for (int pump = 0; pump < 2; pump++) {
		for (int code = 0; code < 16; code++) {
			rig->temperature_mc = celsius[code] * 1000;
			assert_int_equal(ask(TSC) >> 7, !pump);
			assert_int_equal(rig_get("busy_n"), !pump);
			rig_wait(40 * MS);
			assert_int_equal(rig_get("busy_n"), pump);
			assert_int_equal(read_word(), pump << 7 | code);
		}
		pump_on(plain);
	}
	send(TSC);
	assert_int_equal(ask(FLG), 0x14);
	assert_int_equal(ask(REV), 0);
	assert_clean();
}

static void busy_n_can_wait_for_the_next_frame(void **state)
{
	start("busy-delay-us=20000");
	send(DRF);
	assert_true(rig_get("busy_n"));
	rig_wait(20 * MS);
	assert_false(rig_get("busy_n"));
}

static void a_cascade_follows_page_27(void **state)
{
	power_on("chips=2");
	selected = BOTH;
	pump_on(plain);
	send(DRF);
	assert_broke("cascade");
	rig_wait(1000 * MS);
	send(CAS, 1);
	selected = MASTER;
	send_dark(5);
	selected = SLAVE;
	send_dark(120);
	selected = BOTH;
	send(DRF);
	rig_wait(1000 * MS);
	assert_only_dark(0, 5);
	assert_only_dark(1, 120);
	assert_clean();

	ask(FLG);
	assert_broke("read-clash");
	selected = SLAVE;
	send(DRF);
	assert_broke("cascade");
	send(PSR, 0x87);
	assert_broke("slave-psr");
}

static void each_minimum_time_is_a_rule(void **state)
{
	static const struct { struct host host; const char *rule; } cases[] = {
		{ { 59, 100, 60, 50, 50, 50, 75, 75 }, "csb-setup" },
		{ { 60, 99, 60, 50, 50, 50, 75, 75 }, "csb-hold" },
		{ { 60, 100, 59, 50, 50, 50, 75, 75 }, "csb-high" },
		{ { 60, 100, 60, 50, 50, 50, 75, 74 }, "scl-cycle" },
		{ { 66, 100, 60, 34, 66, 50, 75, 75 }, "scl-high" },
		{ { 60, 100, 60, 50, 50, 50, 59, 91 }, "scl-high" },
		{ { 60, 100, 60, 50, 50, 50, 91, 59 }, "csb-hold scl-low" },
		{ { 60, 100, 60, 50, 50, 49, 75, 75 }, "sda-setup" },
		{ { 60, 100, 60, 49, 51, 51, 75, 75 }, "sda-hold" },
		{ { 60, 100, 60, 66, 34, 34, 75, 75 }, "scl-low sda-setup" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		power_on("");
		host = cases[i].host;
		ask(FLG);
		assert_broke(cases[i].rule);
	}

	power_on("");
	send(FLG);
	read_bits();
	select_chips(true, 49);
	rig_set("sda", false, 0);
	assert_broke("sda-float");
}

static void malformed_commands_are_rules(void **state)
{
	start("");
	put_bits(0, 8);
	rig_wait(US);
	select_chips(true, US);
	assert_broke("partial-word");
	send(0x33, 1);
	assert_broke("unknown-command");
	send(0xfe);
	assert_broke("test-mode");
	send(FRC, 3, 3);
	assert_broke("stray-parameter");
	send(PWR, 1);
	send(FLG);
	assert_broke("short-command");
	send(DTM, 1, 2, 3);
	assert_int_equal(ask(DSP), 0);
	assert_broke("short-data");
	rig_set("rst_n", false, US);
	send(FLG);
	assert_broke("in-reset");
}

static void commands_at_the_wrong_time_are_rules_and_do_nothing(void **state)
{
	power_on("");
	send(DRF);
	assert_broke("pump-off");
	send(CPON);
	send(CAS, 1);
	assert_broke("busy");
	pump_on(plain);
	send(TSC);
	send(DRF);
	assert_broke("busy");
	rig_wait(40 * MS);
	send(DRF);
	send(CPOF, 3);
	assert_broke("busy");
	rig_wait(1000 * MS);
	assert_true(rig_get("busy_n"));
	assert_int_equal(rig_value("stats", "refreshes"), 1);
	send(DSP);
	send(DRF);
	assert_broke("busy");
}

static void a_wrong_combg_setting_gives_a_wrong_picture(void **state)
{
	start("");
	send(CBS, 0xf);
	send_dark(120);
	send(DSP);
	rig_wait(1000 * MS);
	assert_broke("combg-wiring");
	assert_int_equal(rig_report("segments")[120], '0');
}

static void shutdown_stops_the_pump(void **state)
{
	start("");
	rig_set("shd_n", false, 0);
	assert_false(model_driving(rig));
	send(CPON);
	assert_broke("shut-down");
	rig_set("shd_n", true, 0);
	send(PSR, 0x8d);
	send(CPON);
	assert_broke("shut-down");
}

static void supplies_have_rules(void **state)
{
	start("");
	rig_rail("vdh", 12000, 0);
	assert_broke("supply-clash");
	rig_rail("vdh", 13300, 0);
	assert_broke("rail-range");
	rig_rail("vdh", 0, 999);
	rig_rail("vdd", 0, 0);
	assert_broke("pins-unpowered power-order");
	rig_pulse("scl", 0, 10 * MS - 1);
	assert_broke("pins-unpowered");
	rig_rail("vdd", 3300, MS - US);
	assert_broke("vdd-off-time");
	send(FLG);
	assert_broke("power-on-wait");
	rig_rail("vdd", 3700, 0);
	assert_broke("rail-range");

	rig_open("ht16e07", "");
	rig_rail("vdl", 3000, 0);
	assert_broke("power-order");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(busy_n_is_low_until_the_pump_is_up_and_after_cpof),
		cmocka_unit_test(the_example_lut_takes_80_frames_at_each_rate),
		cmocka_unit_test(voltages_follow_psr_and_pwr),
		cmocka_unit_test(outside_supplies_drive_the_glass),
		cmocka_unit_test(every_segment_and_the_background_has_its_bit),
		cmocka_unit_test(old_and_new_data_choose_the_table),
		cmocka_unit_test(a_reset_clears_the_data_and_leaves_the_ink_where_it_was),
		cmocka_unit_test(the_picture_has_digits_and_red_ink),
		cmocka_unit_test(all_16_temperature_codes_read_with_the_pump_on_or_off),
		cmocka_unit_test(busy_n_can_wait_for_the_next_frame),
		cmocka_unit_test(a_cascade_follows_page_27),
		cmocka_unit_test(each_minimum_time_is_a_rule),
		cmocka_unit_test(malformed_commands_are_rules),
		cmocka_unit_test(commands_at_the_wrong_time_are_rules_and_do_nothing),
		cmocka_unit_test(a_wrong_combg_setting_gives_a_wrong_picture),
		cmocka_unit_test(shutdown_stops_the_pump),
		cmocka_unit_test(supplies_have_rules),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
