// SPDX-License-Identifier: GPL-2.0
#include "ek79631.h"

/* A Pi 4 writes so fast that each write of data and clock is repeated. */
#define FAST_WRITE_NS	4

struct rawpanel *bench_ek79631_panel(struct device *dev, unsigned int data_pins,
				     unsigned int write_ns)
{
	static const struct rawpanel_pin pins[EK79631_PINS];
	const struct rawpanel_bus_config config = {
		.controls = pins,
		.n_controls = EK79631_PINS,
		.max_bytes = bench_line_clocks(data_pins) * data_pins / 8,
		.timing = { .cycle_ns = 17, .setup_ns = 8, .hold_ns = 8, .start_ns = 9 },
	};
	struct rawpanel *panel = bench_panel(dev, BENCH_WIDTH, BENCH_HEIGHT);

	return panel && !bench_bus(panel, &config, data_pins, write_ns) ? panel : NULL;
}

/* A frame's lines, each with its start pulse. */
static int measure(struct device *dev, const char *name, unsigned int data_pins,
		   unsigned int write_ns)
{
	struct rawpanel *panel = bench_ek79631_panel(dev, data_pins, write_ns);
	unsigned int clocks = bench_line_clocks(data_pins);
	u8 *line = bench_alloc(dev, clocks * data_pins / 8);
	u64 start;

	if (!panel || !line)
		return -ENOMEM;

	bench_randomise(line, clocks * data_pins / 8);
	start = bench_instructions();
	for (unsigned int y = 0; y < BENCH_HEIGHT; y++)
		rawpanel_bus_send(panel->bus, line, clocks, BIT(EK79631_STL));
	bench_report(name, bench_instructions() - start, BENCH_HEIGHT * clocks,
		     "instructions/clock");
	return 0;
}

int bench_bus_clock(struct device *dev)
{
	return measure(dev, "bus_clock", 8, BENCH_WRITE_NS) ?:
	       measure(dev, "bus_clock_16", 16, BENCH_WRITE_NS) ?:
	       measure(dev, "bus_clock_padded", 8, FAST_WRITE_NS);
}
