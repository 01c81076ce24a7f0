/* SPDX-License-Identifier: GPL-2.0 */
/* ST8024s in segment mode: the column drivers of a passive LCD, for any rows that fit them. */
#ifndef RAWPANEL_CHIPS_ST8024_H
#define RAWPANEL_CHIPS_ST8024_H

#include "core/lcd_stn.h"

#define ST8024_OUTPUTS		240
/* Half of the shortest period; also more than tSL, tLH, tSU and tH of section 11.2. */
#define ST8024_LP_PULSE_NS	125

/* Columns and rows share these, and the row driver says what they are called. */
enum {
	ST8024_LP,
	ST8024_FLM,
	ST8024_FR,
	ST8024_DISPOFF,
	ST8024_RESET,	/* for the rows alone */
	ST8024_PINS
};

/* Pins are low while the panel is off and after a panic, and that must not light it. */
#define ST8024_BLANKS	.wakes_on = true, .polarity = RAWPANEL_ACTIVE_LOW

/**
 * struct st8024_rows - what the columns must know of their row drivers
 * @pins: the shared pins; those that the host does not drive have no name
 * @min_vdd_mv: the least logic supply
 * @max_v0_mv: the greatest bias
 * @pulse_ns: the least high and low time of LP, which covers FLM's set-up and hold
 * @max_line_ns: the longest time from an LP to the next, or 0
 * @chip_line_ns: that time if the rows make LP themselves, or 0
 * @dual_scan: both halves of the glass are scanned at once
 * @reversed: from the highest output to the lowest
 */
struct st8024_rows {
	const struct rawpanel_pin *pins;
	u32 min_vdd_mv;
	u32 max_v0_mv;
	u32 pulse_ns;
	u32 max_line_ns;
	u32 chip_line_ns;
	bool dual_scan;
	bool reversed;
};

/**
 * struct st8024 - constant after probe, but for @stn
 * @stn: the glass
 * @rows: the row drivers' role
 * @pulse_ns: as in &struct st8024_rows
 * @alternation_lines: lines between changes of FR, or 0 for once a frame
 * @lead_clocks: the clocks for unused outputs before a line
 * @no_data: zeros, for those and for lines below the glass
 */
struct st8024 {
	struct rawpanel_stn stn;
	struct rawpanel_rows rows;
	u32 pulse_ns;
	u32 alternation_lines;
	unsigned int lead_clocks;
	const u8 *no_data;
};

extern const struct rawpanel_columns st8024_columns;

/* &rawpanel_rows.step for any shift register that the host clocks with LP. */
int st8024_step_by_lp(struct rawpanel_lcd *lcd, unsigned int line);

/**
 * st8024_read_size() - read the glass's size
 * @panel: the panel
 * @dual_scan: whether both halves are scanned at once
 * @max_lines: the most rows that the row drivers scan in one half
 *
 * Return: the rows in a half, or in all if not @dual_scan; or an error that has been logged.
 */
int st8024_read_size(struct rawpanel *panel, bool dual_scan, unsigned int max_lines);

/**
 * st8024_init_columns() - set up all of a panel but its rows
 * @chip: with the @step, the @lines and the @start_line of its rows
 * @panel: with its size
 * @rows: what the rows need
 *
 * Return: 0, or an error that has been logged.
 */
int st8024_init_columns(struct st8024 *chip, struct rawpanel *panel,
			const struct st8024_rows *rows);

#endif
