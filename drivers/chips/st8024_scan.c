// SPDX-License-Identifier: GPL-2.0
/* A line on the pins of a panel with ST8024 columns. */
#include "chips/st8024.h"

static struct st8024 *to_st8024(struct rawpanel_lcd *lcd)
{
	return container_of(lcd, struct st8024, stn.lcd);
}

/* The first chip's enable is tied low, so a line needs no start pulse. */
static void st8024_shift(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct st8024 *chip = to_st8024(lcd);
	const struct stn *renderer = &chip->stn.renderer;
	struct rawpanel_bus *bus = lcd->panel->bus;

	rawpanel_bus_send(bus, chip->no_data, chip->lead_clocks, 0);
	rawpanel_bus_send(bus, line < renderer->lines ? rawpanel_stn_line(&chip->stn, line) :
			  chip->no_data, renderer->clocks, 0);
}

/* FR turns as LP falls, so that no part of a line has the wrong sign. */
static void st8024_latch(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct st8024 *chip = to_st8024(lcd);
	u32 fr = stn_polarity(chip->alternation_lines, lcd->frame, line) ? BIT(ST8024_FR) : 0;

	rawpanel_bus_set(lcd->panel->bus, fr, BIT(ST8024_LP) | (fr ^ BIT(ST8024_FR)));
}

const struct rawpanel_columns st8024_columns = {
	.shift = st8024_shift,
	.latch = st8024_latch,
};

int st8024_step_by_lp(struct rawpanel_lcd *lcd, unsigned int line)
{
	u32 flm = line == lcd->rows->start_line ? BIT(ST8024_FLM) : 0;
	struct rawpanel_bus *bus = lcd->panel->bus;
	struct st8024 *chip = to_st8024(lcd);

	rawpanel_pace_line(&lcd->pace);
	rawpanel_bus_set(bus, BIT(ST8024_LP) | flm, 0);
	rawpanel_bus_hold(bus, chip->pulse_ns);
	lcd->columns->latch(lcd, line);
	rawpanel_bus_hold(bus, chip->pulse_ns);
	if (flm)
		rawpanel_bus_set(bus, 0, flm);

	return line + 1;
}
