// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "ek79631_rig.h"

#define DATA_PINS	0xffff

static const struct ek_plan minimum = {
	.vcc_mv = 3300,
	.cycle_ns = 17, .data_setup_ns = 8, .data_hold_ns = 8,
	.stl_setup_ns = 9, .stl_hold_ns = 9, .stl_clocks = 1,
	.data_clocks = 200, .dummy_clocks = 10,
	.le_delay_ns = 9, .le_width_ns = 300, .le_off_ns = 200, .settle_ns = 10000,
	.gclk_high_ns = 500, .gclk_low_ns = 500, .gclk_cycle_ns = 5000,
	.stv_setup_ns = 100, .stv_hold_ns = 100,
	.lead_clocks = 3, .gates = 480,
};

u64 ek_rig_pin(const struct ek_rig *rig, const char *name)
{
	int pin = model_find_pin(rig->model->config.type, name);

	assert_true(pin >= 0);
	return BIT_ULL(pin);
}

void ek_rig_open(struct ek_rig *rig, const char *options)
{
	char name[32], why[MODEL_TEXT_SIZE];
	struct model_config config;
	int value, used;
	size_t size;

	model_config_init(&config, model_find_type("ek79631"));
	for (; sscanf(options, " %31[^=]=%d%n", name, &value, &used) == 2; options += used)
		assert_int_equal(model_config_set(&config, name, value), 0);

	size = model_size(&config, why);
	assert_int_not_equal(size, 0);
	*rig = (struct ek_rig){ .model = model_init(calloc(1, size), &config), .plan = minimum };
	rig->start_pins = ek_rig_pin(rig, "stl") | ek_rig_pin(rig, "glostl");
}

void ek_rig_close(struct ek_rig *rig)
{
	free(rig->model);
}

static void put(struct ek_rig *rig, u64 at_ns, u64 mask, u64 levels)
{
	rig->now_ns = max(rig->now_ns, at_ns);
	rig->levels = (rig->levels & ~mask) | (levels & mask);
	model_set_pins(rig->model, rig->now_ns, rig->levels);
}

void ek_rig_set(struct ek_rig *rig, const char *pin, bool level, int ns)
{
	put(rig, 0, ek_rig_pin(rig, pin), level ? ~0ULL : 0);
	rig->now_ns += ns;
}

void ek_rig_rail(struct ek_rig *rig, const char *rail, int mv)
{
	model_set_rail(rig->model, rig->now_ns, model_find_rail(rig->model->config.type, rail), mv);
}

void ek_rig_power_on(struct ek_rig *rig)
{
	static const char *const idle_high[] = { "stl", "glostl", "stv", "ud", "mode", "xon" };
	unsigned int i;

	ek_rig_rail(rig, "vcc", rig->plan.vcc_mv);
	for (i = 0; i < ARRAY_SIZE(idle_high); i++)
		ek_rig_set(rig, idle_high[i], 1, 0);

	ek_rig_rail(rig, "vgl", -20000);
	ek_rig_rail(rig, "vneg", -15000);
	ek_rig_rail(rig, "vpos", 15000);
	ek_rig_rail(rig, "vgh", 22000);
	ek_rig_rail(rig, "vcom", -1500);
	rig->now_ns += 1000000;
}

void ek_rig_power_off(struct ek_rig *rig)
{
	static const char *const order[] = { "vcom", "vgh", "vpos", "vneg", "vgl" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(order); i++)
		ek_rig_rail(rig, order[i], 0);
	put(rig, 0, ~0ULL, 0);
	ek_rig_rail(rig, "vcc", 0);
}

/* The data is right only from its set-up time to its hold time. */
void ek_rig_shift(struct ek_rig *rig, ek_words words, unsigned int line)
{
	const struct ek_plan *plan = &rig->plan;
	u64 edge_ns = rig->now_ns + plan->stl_setup_ns, clk = ek_rig_pin(rig, "clk");
	int i;

	put(rig, 0, rig->start_pins, 0);
	for (i = 0; i < plan->data_clocks + plan->dummy_clocks; i++, edge_ns += plan->cycle_ns) {
		unsigned int word = words && i < plan->data_clocks ? words(line, i) : 0;

		put(rig, edge_ns - plan->data_setup_ns, DATA_PINS, word);
		put(rig, edge_ns, clk, clk);
		put(rig, edge_ns + plan->data_hold_ns, DATA_PINS | clk, word ^ 0xff);
		if (i + 1 == plan->stl_clocks)
			put(rig, edge_ns + plan->stl_hold_ns, rig->start_pins, ~0ULL);
	}

	rig->now_ns = edge_ns - plan->cycle_ns + plan->le_delay_ns;
}

void ek_rig_latch(struct ek_rig *rig)
{
	ek_rig_set(rig, "le", 1, rig->plan.le_width_ns);
	ek_rig_set(rig, "le", 0, rig->plan.le_off_ns);
}

static void gclk_rise(struct ek_rig *rig)
{
	put(rig, rig->gclk_rose_ns + rig->plan.gclk_cycle_ns, ek_rig_pin(rig, "gclk"), ~0ULL);
	rig->gclk_rose_ns = rig->now_ns;
}

static void gclk_fall(struct ek_rig *rig)
{
	put(rig, rig->gclk_rose_ns + rig->plan.gclk_high_ns, ek_rig_pin(rig, "gclk"), 0);
	rig->now_ns += rig->plan.gclk_low_ns;
}

void ek_rig_gate_clock(struct ek_rig *rig)
{
	gclk_rise(rig);
	gclk_fall(rig);
}

/* Leaves the first channel on. */
void ek_rig_start_frame(struct ek_rig *rig)
{
	int i;

	rig->now_ns += rig->plan.gclk_cycle_ns;
	ek_rig_set(rig, "stv", 0, rig->plan.stv_setup_ns);
	gclk_rise(rig);
	rig->now_ns += rig->plan.stv_hold_ns;
	ek_rig_set(rig, "stv", 1, 0);
	gclk_fall(rig);

	for (i = 0; i < rig->plan.lead_clocks; i++)
		ek_rig_gate_clock(rig);
}

void ek_rig_frame(struct ek_rig *rig, ek_words words)
{
	const struct ek_plan *plan = &rig->plan;
	u64 start_ns = rig->now_ns;
	int line;

	ek_rig_set(rig, "oe", 1, 0);
	ek_rig_start_frame(rig);
	for (line = 0; line < plan->gates; line++) {
		u64 latch_ns;

		ek_rig_shift(rig, words, line);
		latch_ns = rig->now_ns;
		ek_rig_latch(rig);
		rig->now_ns = latch_ns + plan->settle_ns;
		ek_rig_gate_clock(rig);
	}
	ek_rig_set(rig, "oe", 0, 0);

	rig->now_ns = max(rig->now_ns, start_ns + EK_RIG_FRAME_NS);
}

static char text[1 << 16];
static size_t text_size;

static void append(struct model_sink *sink, const void *data, size_t size)
{
	assert_true(text_size + size < sizeof(text));
	memcpy(text + text_size, data, size);
	text_size += size;
}

const char *ek_rig_text(struct ek_rig *rig, void (*show)(struct model *, struct model_sink *))
{
	struct model_sink sink = { append };

	text_size = 0;
	model_advance(rig->model, rig->now_ns);
	show(rig->model, &sink);
	text[text_size] = '\0';

	return text;
}
