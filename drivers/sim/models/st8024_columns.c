// SPDX-License-Identifier: GPL-2.0
/*
 * ST8024s in segment mode. A cascade hands the enable on without losing a clock, so it acts as
 * one long data latch that fills from its start after each LP.
 */
#include "sim/models/stn_panel.h"

/* Section 11.2, segment modes 1 to 3. */
static const struct stn_column_timing from_4v5 = { 50, 15, 10, 12, 15, 30, 25, 10 };
static const struct stn_column_timing from_3v0 = { 66, 23, 15, 23, 30, 50, 30, 15 };
static const struct stn_column_timing from_2v5 = { 82, 28, 20, 23, 30, 65, 30, 15 };

void stn_columns_power(struct stn_panel *panel)
{
	s32 mv = panel->model.rail_mv[STN_VDD];

	panel->columns.timing = mv >= 4500 ? from_4v5 : mv >= 3000 ? from_3v0 : from_2v5;
}

/* Section 4: the latch is written a byte at a time, so a lone nibble never gets there. */
static void take_data(struct stn_panel *panel)
{
	struct stn_columns *columns = &panel->columns;
	unsigned int chain, at = columns->bits / 8;

	for (chain = 0; chain < panel->areas; chain++) {
		u8 word = panel->pins >> chain * columns->bus_width;

		if (columns->bus_width == 8)
			columns->data[chain][at] = word;
		else if (columns->bits % 8)
			columns->data[chain][at] = columns->nibble[chain] << 4 | (word & 0xf);
		else
			columns->nibble[chain] = word;
	}
	columns->bits += columns->bus_width;
}

static void xck_fell(struct stn_panel *panel)
{
	struct stn_columns *columns = &panel->columns;
	struct model *model = &panel->model;
	u64 now_ns = model->now_ns;

	model_check_time(model, STN_XCK_CYCLE, columns->ok_ns.cycle);
	model_check_time(model, STN_XCK_HIGH, columns->ok_ns.high);
	model_check_time(model, STN_DATA_SETUP, columns->ok_ns.setup);
	model_check_time(model, STN_LP_TO_XCK, columns->ok_ns.xck_fall);
	model_check_time(model, STN_EIO_SETUP, columns->ok_ns.enable);
	columns->ok_ns.cycle = now_ns + columns->timing.cycle;
	columns->ok_ns.low = now_ns + columns->timing.pulse;
	columns->ok_ns.hold = now_ns + columns->timing.hold;
	columns->ok_ns.lp_fall = now_ns + columns->timing.xck_to_lp;

	/* Once selected, a chip stays so until it is full. */
	if (columns->bits < columns->chain_bits && (columns->bits || !(panel->pins & STN_PIN(EIO))))
		take_data(panel);
}

/* This runs for nearly every write to the pins. */
void stn_columns_clock(struct stn_panel *panel, u64 changed)
{
	struct stn_columns *columns = &panel->columns;
	struct model *model = &panel->model;

	if (changed & columns->data_pins) {
		model_check_time(model, STN_DATA_HOLD, columns->ok_ns.hold);
		columns->ok_ns.setup = model->now_ns + columns->timing.setup;
	}
	if (changed & STN_PIN(EIO))
		columns->ok_ns.enable = model->now_ns + columns->timing.enable;
	if (!(changed & STN_PIN(XCK)))
		return;

	if (panel->pins & STN_PIN(XCK)) {
		model_check_time(model, STN_XCK_LOW, columns->ok_ns.low);
		model_check_time(model, STN_LP_TO_XCK, columns->ok_ns.xck_rise);
		columns->ok_ns.high = model->now_ns + columns->timing.pulse;
	} else {
		xck_fell(panel);
	}
}

void stn_columns_lp_rose(struct stn_panel *panel)
{
	struct stn_columns *columns = &panel->columns;

	columns->ok_ns.lp_high = panel->model.now_ns + columns->timing.lp_high;
	columns->ok_ns.xck_rise = panel->model.now_ns + columns->timing.lp_to_xck;
}

/* LP has fallen. With @shown, a row of the glass gets this line. */
void stn_columns_latch(struct stn_panel *panel, bool shown)
{
	struct stn_columns *columns = &panel->columns;
	struct model *model = &panel->model;
	unsigned int chain;

	model_check_time(model, STN_LP_HIGH, columns->ok_ns.lp_high);
	model_check_time(model, STN_XCK_TO_LP, columns->ok_ns.lp_fall);
	columns->ok_ns.xck_fall = model->now_ns + columns->timing.lp_to_xck;

	if (shown && !columns->bits) {
		panel->empty_lines++;
	} else if (shown && columns->bits < columns->needed_bits) {
		panel->late_lines++;
		model_violate(model, STN_SHORT_LINE, "a line is latched after %u of %u clocks",
			      columns->bits / columns->bus_width,
			      columns->needed_bits / columns->bus_width);
	}

	columns->bits = 0;
	for (chain = 0; chain < panel->areas && panel->pins & STN_PIN(DISPOFF); chain++)
		memcpy(columns->line[chain], columns->data[chain], columns->needed_bits / 8);
}
