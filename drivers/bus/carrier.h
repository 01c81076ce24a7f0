/* SPDX-License-Identifier: GPL-2.0 */
/* What the carriers of the line bus share. Chips have no use for it. */
#ifndef RAWPANEL_BUS_CARRIER_H
#define RAWPANEL_BUS_CARRIER_H

#include <linux/minmax.h>

#include "bus/bus.h"

/**
 * struct rawpanel_data_pins - the pins of a parallel bus, claimed and low
 * @clock: the data clock
 * @data: D0 first
 */
struct rawpanel_data_pins {
	struct gpio_desc *clock;
	struct gpio_desc *data[RAWPANEL_BUS_MAX_WIDTH];
};

/* The least time from new data to the edge that takes it. */
static inline u32 rawpanel_bus_before_ns(const struct rawpanel_bus_config *config)
{
	const struct rawpanel_bus_timing *t = &config->timing;

	return max(t->setup_ns, config->falling_edge ? t->high_ns : t->low_ns);
}

/* The least time from that edge to the next data. */
static inline u32 rawpanel_bus_after_ns(const struct rawpanel_bus_config *config)
{
	const struct rawpanel_bus_timing *t = &config->timing;

	return max(t->hold_ns, config->falling_edge ? t->low_ns : t->high_ns);
}

/* The same, stretched so that the two make up a whole cycle. */
static inline u32 rawpanel_bus_rest_ns(const struct rawpanel_bus_config *config)
{
	u32 before_ns = rawpanel_bus_before_ns(config);

	return max(before_ns + rawpanel_bus_after_ns(config), config->timing.cycle_ns) - before_ns;
}

/* The fastest of a few runs of @run, which leaves out interrupts and cold caches. */
u64 rawpanel_bus_time(struct rawpanel_bus *bus,
		      void (*run)(struct rawpanel_bus *bus, unsigned int count),
		      unsigned int count);

/* Each sets @bus->ops. The register bus returns -ENODEV if it cannot reach the pins. */
int rawpanel_registers_attach(struct rawpanel_bus *bus, const struct rawpanel_data_pins *pins);
int rawpanel_gpiolib_attach(struct rawpanel_bus *bus, const struct rawpanel_data_pins *pins);
int rawpanel_spi_attach(struct rawpanel_bus *bus);

/* &rawpanel_bus_ops.panic, for the control pins. */
void rawpanel_bus_panic_controls(struct rawpanel_bus *bus);

/* &rawpanel_bus_ops.write through gpiolib. */
void rawpanel_gpiolib_write(struct rawpanel_bus *bus, u32 high, u32 low);

#endif
