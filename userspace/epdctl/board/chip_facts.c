// SPDX-License-Identifier: GPL-2.0
/* Times are those at 3.3 V, as the Pi's pins have. */
#include "board/chip_facts.h"

const char *const chip_names[] = {
	[EK79631] = "ek79631", [HT16E07] = "ht16e07", [S6C0641] = "s6c0641",
	[ST8024] = "st8024", [HD66503] = "hd66503", [CHIPS] = NULL
};

#define ST8024_COLUMNS								\
	.usual = { 320, 240 }, .min_rows = 8, .chip_size = { 240, 240 },	\
	.bus_widths = { 4, 8 }, .clock_pin = "XCK",				\
	.cycle_ns = 67, .before_ns = 23, .after_ns = 23, .wanted_hz = 70, .min_hz = 40

static const struct chip_facts chips[CHIPS] = {
	[EK79631] = {
		.usual = { 800, 600 }, .largest = { 2560, 1680 }, .chip_size = { 1280, 840 },
		.bus_widths = { 8, 16 }, .clock_pin = "CLK",
		.pins = "LE OE STL GCLK STV VCC-EN RAILS-EN",
		.optional_pins = "MODE XON SHR UD GLOSTL POWER-GOOD VCOM-EN",
		.cycle_ns = 17, .before_ns = 8, .after_ns = 8,
		.min_line_ns = 10000, .line_gap_ns = 2000, .wanted_hz = 85, .min_hz = 0.25,
	},
	[HT16E07] = {
		.usual = { 120, 1 },
		.pins = "SCL SDA CSB",
		.optional_pins = "RST-N SHD-N BUSY-N POWER-GOOD",
		.wanted_hz = 50,
	},
	[S6C0641] = {
		.usual = { 320, 240 }, .largest = { 1024, 768 }, .chip_size = { 103 },
		.bus_widths = { 18 }, .clock_pin = "CLK2",
		.pins = "DIO CLK1 STV CKV RAILS-EN",
		.optional_pins = "POL OE POWER-GOOD",
		.cycle_ns = 18, .before_ns = 4, .after_ns = 4,
		.min_line_ns = 20000, .line_gap_ns = 2500, .wanted_hz = 60, .min_hz = 30,
	},
	[ST8024] = {
		ST8024_COLUMNS, .largest = { 1920, 480 },
		.pins = "LP FLM FR DISPOFF V0-EN",
		.optional_pins = "POWER-GOOD VDD-EN",
		.line_gap_ns = 250, .rest_ns = 20000,
	},
	/* A slave's CL1 must run at 5 kHz or more. */
	[HD66503] = {
		ST8024_COLUMNS, .largest = { 1920, 240 },
		.pins = "CL1 FLM M DOC V0-EN",
		.optional_pins = "RESET POWER-GOOD VDD-EN",
		.line_gap_ns = 2000, .rest_ns = 20000, .max_line_ns = 200000,
	},
};

static const struct chip_facts hd66503_master = {
	ST8024_COLUMNS, .largest = { 1920, 240 },
	.pins = "CL1 FLM DISPOFF RESET V0-EN",
	.optional_pins = "M POWER-GOOD VDD-EN",
	.line_gap_ns = 250,
};

const struct chip_facts *chip_facts(enum chip chip, bool master)
{
	return master ? &hd66503_master : &chips[chip];
}
