/* SPDX-License-Identifier: GPL-2.0 */
/* A plain TFT gate driver: a shift register with a start pulse, a clock and an output enable. */
#ifndef RAWPANEL_CHIPS_GATE_H
#define RAWPANEL_CHIPS_GATE_H

#include "core/lcd.h"

/* The first entries of a bus's control pins; a source driver's own follow. */
enum {
	GATE_STV,
	GATE_CKV,
	GATE_OE,
	GATE_PINS
};

#define GATE_PIN_NAMES			\
	[GATE_STV] = { "stv" },		\
	[GATE_CKV] = { "ckv" },		\
	[GATE_OE] = { "oe", .optional = true }

/**
 * rawpanel_gate_init() - read the gate driver's part of the device tree
 * @rows: what to fill in
 * @panel: with its size and its bus; gets its &rawpanel.flip_y
 *
 * Return: 0, or an error that has been logged.
 */
int rawpanel_gate_init(struct rawpanel_rows *rows, struct rawpanel *panel);

/* Shift out what the register woke up with, before the gate rails come up. */
void rawpanel_gate_empty(struct rawpanel_lcd *lcd);

#endif
