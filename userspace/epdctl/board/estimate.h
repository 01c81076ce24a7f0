/* SPDX-License-Identifier: GPL-2.0 */
/* What a panel would need and reach on a Pi, from datasheets and published bus rates. */
#ifndef EPDCTL_BOARD_ESTIMATE_H
#define EPDCTL_BOARD_ESTIMATE_H

#include "board/chip_facts.h"
#include "report.h"

/* GPIO 2 to 27; 0 and 1 belong to a HAT's EEPROM. */
#define HEADER_GPIOS	26

enum plan_bus {
	PLAN_REGISTERS,
	PLAN_GPIOLIB,
	PLAN_SPI,
	PLAN_THREE_WIRE,
};

/* Each is ended by NULL. */
extern const char *const plan_bus_names[];
extern const char *const plan_pi_names[];

/**
 * struct plan - a panel that someone thinks of wiring
 * @chip: an &enum chip
 * @pi: a place in plan_pi_names
 * @bus: an &enum plan_bus; negative for the chip's usual one
 * @bus_width: data pins of the chip; 0 for its usual number
 * @width: of the glass; 0 for a typical size
 * @height: likewise
 * @dual_scan: the halves of an STN are scanned together
 * @spi_hz: the SPI clock
 * @master: the chip is an HD66503 that times the lines itself
 * @oscillator_hz: a master's
 * @duty: a master's lines in a frame
 */
struct plan {
	int chip;
	int pi;
	int bus;
	long bus_width;
	unsigned int width;
	unsigned int height;
	bool dual_scan;
	double spi_hz;
	bool master;
	long oscillator_hz;
	unsigned int duty;
};

/**
 * struct estimate - how a plan would fare
 * @obstacle: why it cannot work, or empty
 * @advice: what to expect if it can
 * @pins: the names of the signals that it needs
 * @pin_count: the GPIOs that those take
 * @optional_pins: signals that it can do without
 * @chips: how many driver chips the glass takes
 * @clocks: data clocks a frame; 0 if the chip times its own frames
 * @bus_limit_hz: the frame rate if the bus did nothing but clock
 * @frame_rate_hz: the frame rate to expect; 0 if there is none to give
 * @wanted_hz: the rate that the glass is made for
 */
struct estimate {
	char obstacle[200];
	const char *advice;
	char pins[128];
	unsigned int pin_count;
	const char *optional_pins;
	unsigned int chips;
	unsigned int clocks;
	double bus_limit_hz;
	double frame_rate_hz;
	double wanted_hz;
};

/**
 * estimate_plan() - work a plan out
 * @plan: its defaults are filled in
 * @estimate: the result
 */
void estimate_plan(struct plan *plan, struct estimate *estimate);

#endif
