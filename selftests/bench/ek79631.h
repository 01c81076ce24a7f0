/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_BENCH_EK79631_H
#define RAWPANEL_BENCH_EK79631_H

#include "bench.h"
#include "chips/ek79631.h"

/* With writes this slow, the three of a clock keep the chip's times with no padding. */
#define BENCH_WRITE_NS		10

static inline unsigned int bench_line_clocks(unsigned int data_pins)
{
	return BENCH_WIDTH * 2 / data_pins + EK79631_DUMMY_CLOCKS;
}

/* A panel with the bus of an EK79631 at 3.3 V, or NULL. */
struct rawpanel *bench_ek79631_panel(struct device *dev, unsigned int data_pins,
				     unsigned int write_ns);

#endif
