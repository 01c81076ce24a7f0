/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the S6C0641's back end share. */
#ifndef RAWPANEL_CHIPS_S6C0641_H
#define RAWPANEL_CHIPS_S6C0641_H

#include "chips/gate.h"
#include "core/lcd_tft.h"

/* Of one chip. */
#define S6C0641_MAX_PIXELS	(309 / TFT_CHANNELS)

enum {
	S6C0641_DIO = GATE_PINS,
	S6C0641_CLK1,
	S6C0641_POL,
	S6C0641_PINS
};

/**
 * struct s6c0641 - constant after probe, but for @tft
 * @tft: the glass
 * @gate: its rows
 * @pins: the control pins, the start pulse named as the device tree has it
 * @lead: the clocks for unused outputs before a line's first pixel
 */
struct s6c0641 {
	struct rawpanel_tft tft;
	struct rawpanel_rows gate;
	struct rawpanel_pin pins[S6C0641_PINS];
	unsigned int lead;
};

extern const struct rawpanel_columns s6c0641_columns;

/* What the columns take for a line, in ns. Moves no pin. */
u64 s6c0641_time_line(struct s6c0641 *chip, struct rawpanel *panel);

/* The power step that brings source and gate drivers to a known state. */
int s6c0641_wake(struct rawpanel *panel);

/**
 * s6c0641_read_levels() - work out what the board's references and VCOM can show
 * @panel: with its bus
 * @vdd2_mv: the driver supply, which no reference may exceed
 * @levels: receives the outcome
 *
 * Return: 0, or an error that has been logged.
 */
int s6c0641_read_levels(struct rawpanel *panel, u32 vdd2_mv, struct tft_levels *levels);

#endif
