/* SPDX-License-Identifier: GPL-2.0 */
/* Fitipower EK79631, source and gate driver for e-paper. Sections are the datasheet's. */
#ifndef RAWPANEL_CHIPS_EK79631_H
#define RAWPANEL_CHIPS_EK79631_H

#include "core/epaper.h"

enum ek79631_pin {
	EK79631_LE,
	EK79631_OE,
	EK79631_STL,
	EK79631_GLOSTL,
	EK79631_SHR,
	EK79631_GCLK,
	EK79631_STV,
	EK79631_UD,
	EK79631_MODE,
	EK79631_XON,
	EK79631_PINS
};

/* Table 3. LE then follows the last data by 10.5 clocks, as 6.5.1 wants. */
#define EK79631_DUMMY_CLOCKS	10

/**
 * struct ek79631_row - a row whose line has been sent, and whose gate is yet to open
 * @count: it and the idle rows behind it; 0 for none
 * @turn_ns: when to open it
 * @latch: its line differs from the one in the latch
 */
struct ek79631_row {
	unsigned int count;
	u64 turn_ns;
	bool latch;
};

/**
 * struct ek79631 - one panel's chips
 * @bus: their pins
 * @gclk_ns: GCLK's least high and low time at this logic voltage
 * @shr: the level of SHR
 * @ud: the level of UD
 * @swap_polarity: the film darkens under VNEG
 * @line_bytes: a line, with its dummy clocks
 * @first_column: source channels before the glass, in shift order
 * @clocks_before: gate clocks before the first row of the glass, STV's included
 * @clocks_after: gate clocks that take the pulse from the last row off the chip
 * @pass_ns: what a gate clock with no line takes on this bus
 * @ground: a line of ground. This and all above are constant after probe
 * @lines: room for the line that was sent last and for the next. This and the
 *	rest are the scan thread's
 * @sent: the line in the shift register, or NULL if that is unknown
 * @pending: the row that it is for
 * @turn_ns: the next row's turn
 * @row_ns: the time between turns
 * @gate_free_ns: when the open gate's pixels have taken their charge
 * @starting: the next gate clock is the frame's first
 * @charged: some pixel may hold a voltage
 */
struct ek79631 {
	struct rawpanel_bus *bus;
	u32 gclk_ns;
	u32 shr;
	u32 ud;
	bool swap_polarity;
	unsigned int line_bytes;
	unsigned int first_column;
	unsigned int clocks_before;
	unsigned int clocks_after;
	u64 pass_ns;
	u8 *ground;

	u8 *lines[2];
	const u8 *sent;
	struct ek79631_row pending;
	u64 turn_ns;
	u64 row_ns;
	u64 gate_free_ns;
	bool starting;
	bool charged;
};

/* ek79631_scan.c */
int ek79631_scan_init(struct rawpanel *panel);
int ek79631_reset_logic(struct rawpanel *panel);
int ek79631_outputs_on(struct rawpanel *panel);
void ek79631_outputs_off(struct rawpanel *panel);

#endif
