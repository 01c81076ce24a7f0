/* SPDX-License-Identifier: GPL-2.0 */
/* Benchmarks for a guest in which an instruction takes a nanosecond. */
#ifndef RAWPANEL_BENCH_H
#define RAWPANEL_BENCH_H

#include "core/panel.h"

/* The largest glass of one EK79631. */
#define BENCH_WIDTH	1280
#define BENCH_HEIGHT	840
#define BENCH_PIXELS	(BENCH_WIDTH * BENCH_HEIGHT)

static inline u64 bench_instructions(void)
{
	return ktime_get_ns();
}

/* Print a line with @amount / @per: whole if @per is 1, else to three places. */
void bench_report(const char *name, u64 amount, u64 per, const char *unit);

/* Zeroed memory that lasts as long as @dev. */
void *bench_alloc(struct device *dev, size_t size);

/* Fill with bytes that are random, and the same in every run. */
void bench_randomise(void *memory, size_t size);

/* A panel with no supplies and no thread, on a clock whose waits return at once. */
struct rawpanel *bench_panel(struct device *dev, unsigned int width, unsigned int height);

/**
 * bench_bus() - give a panel the register bus, with RAM for registers
 * @panel: from bench_panel()
 * @config: the chip's description; all of its control pins are wired
 * @width: the number of data pins
 * @write_ns: what the bus is to believe that a register write takes
 *
 * Return: 0 or an error.
 */
int bench_bus(struct rawpanel *panel, const struct rawpanel_bus_config *config, unsigned int width,
	      unsigned int write_ns);

/* Each gets a device of its own, which is removed afterwards. */
int bench_bus_clock(struct device *dev);
int bench_epaper_engine(struct device *dev);
int bench_epaper_frame(struct device *dev);
int bench_stn(struct device *dev);
int bench_tft(struct device *dev);

#endif
