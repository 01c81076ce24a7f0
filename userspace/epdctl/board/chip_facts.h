/* SPDX-License-Identifier: GPL-2.0 */
/* What `plan` knows of each chip. selftests/cli/test_plan.py holds it to the bindings. */
#ifndef EPDCTL_BOARD_CHIP_FACTS_H
#define EPDCTL_BOARD_CHIP_FACTS_H

#include "pixel/base.h"

enum chip { EK79631, HT16E07, S6C0641, ST8024, HD66503, CHIPS };

#define HD66503_MIN_OSCILLATOR_HZ	10000
#define HD66503_MAX_OSCILLATOR_HZ	200000

/**
 * struct chip_facts - from the datasheet, and from what the driver accepts
 * @usual: a typical size
 * @largest: the largest, for single scan
 * @min_rows: the fewest rows, for single scan
 * @chip_size: the columns and rows that one chip drives; 0 rows: not the chip's job
 * @bus_widths: the usual one, and another or 0
 * @clock_pin: the data clock's name
 * @pins: the other signals that are needed, with a switch for each supply that must have one
 * @optional_pins: those that are not
 * @cycle_ns: least data clock period
 * @before_ns: least time from data, or the idle edge, to the active edge
 * @after_ns: least time after that edge
 * @min_line_ns: least time for which a row is on
 * @line_gap_ns: latch and gate pulses between lines
 * @rest_ns: least time that the driver sleeps in a line
 * @max_line_ns: longest line period, or 0
 * @wanted_hz: the frame rate that the glass is made for
 * @min_hz: below this the driver refuses the panel
 */
struct chip_facts {
	unsigned int usual[2], largest[2], min_rows, chip_size[2], bus_widths[2];
	const char *clock_pin, *pins, *optional_pins;
	double cycle_ns, before_ns, after_ns;
	double min_line_ns, line_gap_ns, rest_ns, max_line_ns;
	double wanted_hz, min_hz;
};

/* By &enum chip, and ended by NULL. */
extern const char *const chip_names[];

/**
 * chip_facts() - look a chip up
 * @chip: which
 * @master: an HD66503 that makes CL1, FLM and M itself
 */
const struct chip_facts *chip_facts(enum chip chip, bool master);

#endif
