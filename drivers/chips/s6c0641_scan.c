// SPDX-License-Identifier: GPL-2.0
/* A line on the S6C0641's pins. */
#include "chips/s6c0641.h"

/* Table 9. */
#define CLK1_TO_CLK2_NS		6
#define CLK1_HIGH_CLOCKS	2
#define CLK1_SETUP_CLOCKS	1

static const u8 no_data[S6C0641_MAX_PIXELS * TFT_CHANNELS];

static void s6c0641_shift(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct s6c0641 *chip = lcd->panel->chip_data;
	struct rawpanel_bus *bus = lcd->panel->bus;

	if (line >= lcd->panel->height)
		return;

	/* The clock that takes the start pulse takes no data. */
	rawpanel_bus_send(bus, no_data, 1 + chip->lead, BIT(S6C0641_DIO));
	rawpanel_tft_send_row(&chip->tft, line);
}

/* The datasheet gives CLK1's times in periods of CLK2, so CLK2 runs through them. */
static void pulse_clk1(struct rawpanel_bus *bus)
{
	rawpanel_bus_set(bus, BIT(S6C0641_CLK1), 0);
	rawpanel_bus_hold(bus, CLK1_TO_CLK2_NS);
	rawpanel_bus_send(bus, no_data, CLK1_HIGH_CLOCKS, 0);
	rawpanel_bus_set(bus, 0, BIT(S6C0641_CLK1));
	rawpanel_bus_send(bus, no_data, CLK1_SETUP_CLOCKS, 0);
}

static void s6c0641_latch(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct s6c0641 *chip = lcd->panel->chip_data;
	bool negative = rawpanel_tft_polarity(&chip->tft, line) == TFT_NEGATIVE;
	u32 pol = negative ? BIT(S6C0641_POL) : 0;

	if (line >= lcd->panel->height)
		return;

	rawpanel_bus_set(lcd->panel->bus, pol, pol ^ BIT(S6C0641_POL));
	pulse_clk1(lcd->panel->bus);
}

const struct rawpanel_columns s6c0641_columns = {
	.shift = s6c0641_shift,
	.latch = s6c0641_latch,
};

u64 s6c0641_time_line(struct s6c0641 *chip, struct rawpanel *panel)
{
	struct rawpanel_bus *bus = panel->bus;

	return rawpanel_bus_line_ns(bus, 1 + chip->lead, BIT(S6C0641_DIO)) +
	       rawpanel_bus_line_ns(bus, panel->width, 0) +
	       rawpanel_bus_line_ns(bus, CLK1_HIGH_CLOCKS, 0) +
	       rawpanel_bus_line_ns(bus, CLK1_SETUP_CLOCKS, 0) + 3 * rawpanel_bus_set_ns(bus);
}

/* "After 1 pulse input on start, operates normally", says the datasheet of CLK1. */
int s6c0641_wake(struct rawpanel *panel)
{
	rawpanel_bus_wake(panel->bus);
	pulse_clk1(panel->bus);
	rawpanel_gate_empty(panel->display_data);
	return rawpanel_check_bus(panel);
}
