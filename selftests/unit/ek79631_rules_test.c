// SPDX-License-Identifier: GPL-2.0
/*
 * Each rule of the EK79631 model is broken by the least step from a sequence
 * that sits on the datasheet's limits, and no other rule may be raised by it.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "ek79631_rig.h"

#define GLASS		"width=16 height=4 "
#define CASCADE		"source-chips=2 "
#define PLAN(field)	offsetof(struct ek_plan, field)

static unsigned int stripes(unsigned int line, unsigned int clock)
{
	return line & 1 ? 0x55 : 0xaa;
}

static void update(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_frame(rig, stripes);
	ek_rig_frame(rig, NULL);
	ek_rig_power_off(rig);
}

static void use_low_voltage(struct ek_plan *plan)
{
	plan->vcc_mv = 1800;
	plan->cycle_ns = 21;
	plan->data_setup_ns = 10;
	plan->data_hold_ns = 10;
	plan->stl_setup_ns = 11;
	plan->stl_hold_ns = 11;
	plan->le_delay_ns = 11;
	plan->gclk_high_ns = 1000;
	plan->gclk_low_ns = 1000;
}

/* The report is one line, and that is @rule's. */
static void assert_only(struct ek_rig *rig, const char *rule)
{
	const char *report = ek_rig_text(rig, model_show_violations);
	size_t length = strlen(rule);

	if (strncmp(report, rule, length) || report[length] != ':' || strchr(report, '\n')[1])
		fail_msg("expected only %s, got:\n%s", rule, report);
	ek_rig_close(rig);
}

static void assert_clean(struct ek_rig *rig)
{
	assert_string_equal(ek_rig_text(rig, model_show_violations), "");
	ek_rig_close(rig);
}

static void the_limits_themselves_are_allowed(void **state)
{
	static const int vcc_mv[] = { 1700, 2499, 2500, 3600 };
	struct ek_rig rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vcc_mv); i++) {
		ek_rig_open(&rig, GLASS);
		if (vcc_mv[i] < 2500)
			use_low_voltage(&rig.plan);
		rig.plan.vcc_mv = vcc_mv[i];
		rig.plan.stl_clocks = i & 1 ? 200 : 1;
		rig.plan.stv_hold_ns = i & 1 ? rig.plan.gclk_high_ns - 100 : 100;
		update(&rig);
		rig.now_ns += 700000000;
		update(&rig);
		assert_clean(&rig);
	}
}

static const struct {
	const char *rule;
	size_t field;
	int step;
} missteps[] = {
	{ "data-setup", PLAN(data_setup_ns), -1 },
	{ "data-hold", PLAN(data_hold_ns), -1 },
	{ "stl-setup", PLAN(stl_setup_ns), -1 },
	{ "stl-hold", PLAN(stl_hold_ns), -1 },
	{ "stl-length", PLAN(stl_clocks), 200 },
	{ "line-short", PLAN(data_clocks), -11 },
	{ "dummy-clocks", PLAN(dummy_clocks), -1 },
	{ "le-delay", PLAN(le_delay_ns), -1 },
	{ "le-width", PLAN(le_width_ns), -1 },
	{ "source-settle", PLAN(settle_ns), -1 },
	{ "gclk-high", PLAN(gclk_high_ns), -1 },
	{ "gclk-cycle", PLAN(gclk_cycle_ns), -1 },
	{ "stv-setup", PLAN(stv_setup_ns), -1 },
	{ "stv-hold", PLAN(stv_hold_ns), -1 },
};

static void one_step_past_a_limit_is_caught_at_both_voltages(void **state)
{
	struct ek_rig rig;
	unsigned int i;

	for (i = 0; i < 2 * ARRAY_SIZE(missteps); i++) {
		ek_rig_open(&rig, GLASS);
		if (i & 1)
			use_low_voltage(&rig.plan);
		*(int *)((char *)&rig.plan + missteps[i / 2].field) += missteps[i / 2].step;
		update(&rig);
		assert_only(&rig, missteps[i / 2].rule);
	}
}

static void raise_a_pin_unpowered(struct ek_rig *rig)
{
	ek_rig_set(rig, "d3", 1, 0);
}

static void leave_a_pin_high(struct ek_rig *rig)
{
	ek_rig_rail(rig, "vcc", 3300);
	ek_rig_set(rig, "stv", 1, 0);
	ek_rig_rail(rig, "vcc", 0);
}

static void start_with_vgl(struct ek_rig *rig)
{
	ek_rig_rail(rig, "vgl", -20000);
}

static void drop_vcc_first(struct ek_rig *rig)
{
	ek_rig_rail(rig, "vcc", 3300);
	ek_rig_rail(rig, "vgl", -20000);
	ek_rig_rail(rig, "vcc", 0);
}

static void start_with_vgh(struct ek_rig *rig)
{
	ek_rig_rail(rig, "vcc", 3300);
	ek_rig_rail(rig, "vgh", 22000);
}

static void come_back_early(struct ek_rig *rig)
{
	update(rig);
	rig->now_ns += 699999999;
	ek_rig_power_on(rig);
}

static void switch_with_oe_high(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_set(rig, "oe", 1, 0);
	ek_rig_rail(rig, "vcom", 0);
}

static void skip_the_ground_frame(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_frame(rig, stripes);
	ek_rig_power_off(rig);
}

static void scan_when_hot(struct ek_rig *rig)
{
	rig->model->temperature_mc = 75001;
	update(rig);
}

static void scan_when_cold(struct ek_rig *rig)
{
	rig->model->temperature_mc = -20001;
	update(rig);
}

static unsigned int ninth_bit(unsigned int line, unsigned int clock)
{
	return 0x100;
}

static void use_d8(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_shift(rig, ninth_bit, 0);
}

static void shift_a_line(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_shift(rig, NULL, 0);
}

static void clock_too_fast(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_set(rig, "clk", 1, 8);
	ek_rig_set(rig, "clk", 0, rig->plan.cycle_ns - 9);
	ek_rig_set(rig, "clk", 1, 0);
}

static void clock_too_fast_at_low_voltage(struct ek_rig *rig)
{
	use_low_voltage(&rig->plan);
	clock_too_fast(rig);
}

static void leave_glostl_alone(struct ek_rig *rig)
{
	rig->start_pins = ek_rig_pin(rig, "stl");
	rig->plan.data_clocks = 400;
	update(rig);
}

static void start_early_after_le(struct ek_rig *rig)
{
	rig->plan.le_off_ns--;
	ek_rig_power_on(rig);
	ek_rig_latch(rig);
	ek_rig_shift(rig, NULL, 0);
}

static void shift_with_le_high(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_set(rig, "le", 1, 1000);
	ek_rig_shift(rig, NULL, 0);
}

static void shorten_gclk_low(struct ek_rig *rig)
{
	rig->plan.gclk_low_ns--;
	rig->plan.gclk_high_ns = 5000;
	update(rig);
}

static void shorten_gclk_low_at_low_voltage(struct ek_rig *rig)
{
	use_low_voltage(&rig->plan);
	shorten_gclk_low(rig);
}

static void end_stv_just_before_gclk(struct ek_rig *rig)
{
	rig->plan.stv_hold_ns = rig->plan.gclk_high_ns - 99;
	update(rig);
}

static void hold_stv_through_a_clock(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_set(rig, "stv", 0, 1000);
	ek_rig_gate_clock(rig);
}

static void start_stv_in_the_clock_before(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_set(rig, "gclk", 1, 5000);
	ek_rig_set(rig, "stv", 0, 5000);
	ek_rig_set(rig, "gclk", 0, 5000);
	ek_rig_set(rig, "gclk", 1, 5000);
}

static void pulse_xon_briefly(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_set(rig, "xon", 0, 10000);
	ek_rig_set(rig, "xon", 1, 0);
	assert_int_equal(model_count_violations(rig->model), 0);
	ek_rig_set(rig, "xon", 0, 9999);
	ek_rig_set(rig, "xon", 1, 0);
}

static void change_straps_in_a_frame(struct ek_rig *rig)
{
	ek_rig_power_on(rig);
	ek_rig_start_frame(rig);
	ek_rig_set(rig, "shr", 1, 0);
	ek_rig_set(rig, "ud", 0, 0);
	ek_rig_set(rig, "mode", 0, 0);
	assert_int_equal(model_count_violations(rig->model), 3);
}

static void start_two_frames(struct ek_rig *rig)
{
	rig->plan.lead_clocks = 0;
	ek_rig_power_on(rig);
	ek_rig_start_frame(rig);
	ek_rig_start_frame(rig);
	ek_rig_gate_clock(rig);
}

static const struct {
	const char *rule;
	void (*run)(struct ek_rig *rig);
	const char *options;
} misdeeds[] = {
	{ "pins-unpowered", raise_a_pin_unpowered, GLASS },
	{ "pins-unpowered", leave_a_pin_high, GLASS },
	{ "power-order", start_with_vgl, GLASS },
	{ "power-order", drop_vcc_first, GLASS },
	{ "rail-order", start_with_vgh, GLASS },
	{ "oe-at-power-switch", switch_with_oe_high, GLASS },
	{ "vcc-off-time", come_back_early, GLASS },
	{ "rails-cut", skip_the_ground_frame, GLASS },
	{ "vcom-level", update, GLASS "vcom-mv=-1601" },
	{ "vcom-level", update, GLASS "vcom-mv=-1399" },
	{ "temperature", scan_when_hot, GLASS },
	{ "temperature", scan_when_cold, GLASS },
	{ "upper-data", use_d8, GLASS },
	{ "clk-cycle", clock_too_fast, GLASS },
	{ "clk-cycle", clock_too_fast_at_low_voltage, GLASS },
	{ "stl-direction", shift_a_line, GLASS "stl-end=2" },
	{ "stv-direction", update, GLASS "stv-end=2" },
	{ "glostl-sync", leave_glostl_alone, GLASS CASCADE },
	{ "le-off-delay", start_early_after_le, GLASS },
	{ "le-open", shift_with_le_high, GLASS },
	{ "gclk-low", shorten_gclk_low, GLASS },
	{ "gclk-low", shorten_gclk_low_at_low_voltage, GLASS },
	{ "stv-hold", end_stv_just_before_gclk, GLASS },
	{ "stv-length", hold_stv_through_a_clock, GLASS },
	{ "stv-length", start_stv_in_the_clock_before, GLASS },
	{ "xon-width", pulse_xon_briefly, GLASS },
	{ "change-in-frame", change_straps_in_a_frame, GLASS },
	{ "two-rows", start_two_frames, GLASS "gate-lead-clocks=0" },
};

static void wrong_sequences_are_caught(void **state)
{
	struct ek_rig rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(misdeeds); i++) {
		ek_rig_open(&rig, misdeeds[i].options);
		misdeeds[i].run(&rig);
		assert_only(&rig, misdeeds[i].rule);
	}
}

/* Tables 7 and 8, from VGL at -20 V and VNEG at -15 V. No rule means that it is allowed. */
static const struct {
	const char *rule;
	const char *rail;
	int mv;
} voltages[] = {
	{ "rail-range", "vcc", 1699 }, { "rail-range", "vcc", 3601 },
	{ "rail-range", "vcc", 5000 }, { "rail-maximum", "vcc", 5001 },
	{ NULL, "vpos", 10000 }, { "rail-range", "vpos", 9999 },
	{ "rail-range", "vpos", 15001 }, { "rail-maximum", "vpos", 18001 },
	{ NULL, "vneg", -10000 }, { "rail-range", "vneg", -9999 },
	{ "rail-range", "vneg", -15001 }, { "rail-maximum", "vneg", -18001 },
	{ NULL, "vgl", -19000 }, { "rail-range", "vgl", -18999 },
	{ "rail-range", "vgl", -20001 }, { "rail-maximum", "vgl", -25001 },
	{ NULL, "vgh", 7000 }, { "rail-range", "vgh", 6999 },
	{ NULL, "vgh", 29000 }, { "rail-range", "vgh", 29001 },
	{ "rail-maximum", "vgh", 31001 }, { "rail-missing", "vpos", 0 },
};

static void each_rail_is_held_to_its_range(void **state)
{
	struct ek_rig rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(voltages); i++) {
		ek_rig_open(&rig, GLASS);
		use_low_voltage(&rig.plan);
		ek_rig_power_on(&rig);
		ek_rig_rail(&rig, voltages[i].rail, voltages[i].mv);
		ek_rig_frame(&rig, stripes);
		if (voltages[i].rule)
			assert_only(&rig, voltages[i].rule);
		else
			assert_clean(&rig);
	}
}

static void no_rule_is_left_out(void **state)
{
	const struct model_type *type = model_find_type("ek79631");
	u64 broken = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(missteps); i++)
		broken |= BIT_ULL(model_find_rule(type, missteps[i].rule));
	for (i = 0; i < ARRAY_SIZE(misdeeds); i++)
		broken |= BIT_ULL(model_find_rule(type, misdeeds[i].rule));
	for (i = 0; i < ARRAY_SIZE(voltages); i++)
		if (voltages[i].rule)
			broken |= BIT_ULL(model_find_rule(type, voltages[i].rule));

	for (i = 0; i < type->num_rules; i++)
		if (!(broken & BIT_ULL(i)))
			fail_msg("no test breaks %s", type->rules[i].name);
}

static void a_host_without_time_gets_only_the_other_rules(void **state)
{
	struct ek_rig rig;

	ek_rig_open(&rig, GLASS);
	rig.model->config.unknown = MODEL_TIME;
	rig.plan.le_width_ns = 0;
	rig.plan.dummy_clocks--;
	update(&rig);
	assert_only(&rig, "dummy-clocks");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_limits_themselves_are_allowed),
		cmocka_unit_test(one_step_past_a_limit_is_caught_at_both_voltages),
		cmocka_unit_test(wrong_sequences_are_caught),
		cmocka_unit_test(each_rail_is_held_to_its_range),
		cmocka_unit_test(no_rule_is_left_out),
		cmocka_unit_test(a_host_without_time_gets_only_the_other_rules),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
