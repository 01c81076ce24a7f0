// SPDX-License-Identifier: GPL-2.0
/* What the line bus does alike on every carrier. */
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/limits.h>

#include "bus/carrier.h"

#define TIMING_RUNS	4
#define TIMED_SETS	16

void rawpanel_bus_pulse(struct rawpanel_bus *bus, u32 pin, unsigned int count, u32 off_ns,
			u32 on_ns)
{
	if (bus->ops->pulse && pin & bus->wired) {
		bus->ops->pulse(bus, pin, count, off_ns, on_ns);
		return;
	}

	while (count--) {
		rawpanel_bus_set(bus, 0, pin);
		rawpanel_bus_hold(bus, off_ns);
		rawpanel_bus_set(bus, pin, 0);
		rawpanel_bus_hold(bus, on_ns);
	}
}

void rawpanel_bus_send(struct rawpanel_bus *bus, const u8 *words, unsigned int count, u32 start)
{
	if (start && !bus->error) {
		rawpanel_bus_set(bus, start, 0);
		rawpanel_bus_hold(bus, bus->config.timing.start_ns);
		bus->ops->send(bus, words, 1);
		rawpanel_bus_hold(bus, bus->config.timing.start_ns);
		rawpanel_bus_set(bus, 0, start);
		words += bus->lanes;
		count--;
	}
	if (count && !bus->error)
		bus->ops->send(bus, words, count);
}

void rawpanel_bus_fill_palette(struct rawpanel_bus *bus, struct rawpanel_bus_palette *palette,
			       unsigned int lane, const u8 values[256])
{
	const struct rawpanel_bus_ops *ops = bus->ops;
	u32 *entry = palette->entry[lane];
	unsigned int i;

	for (i = 0; i < 256; i++)
		entry[i] = ops->encode ? ops->encode(bus, lane, values[i]) : values[i];
}

void rawpanel_bus_send_pixels(struct rawpanel_bus *bus, const struct rawpanel_bus_palette pair[2],
			      const u8 *pixels, unsigned int count, u8 *words)
{
	unsigned int i, lane;
	u8 *to = words;

	if (bus->ops->send_pixels) {
		bus->ops->send_pixels(bus, pair, pixels, count);
		return;
	}

	for (i = 0; i < count; i++, pixels += sizeof(u32))
		for (lane = 0; lane < RAWPANEL_BUS_MAX_LANES; lane++)
			*to++ = pair[i % 2].entry[lane][pixels[lane]];
	rawpanel_bus_send(bus, words, count, 0);
}

void rawpanel_bus_park(struct rawpanel_bus *bus)
{
	bus->ops->park(bus);
	rawpanel_bus_flush(bus);
}

/* The pins that are safe when active, as a reset is. */
static u32 waking_pins(const struct rawpanel_bus *bus)
{
	unsigned int i;
	u32 pins = 0;

	for (i = 0; i < bus->config.n_controls; i++)
		if (bus->config.controls[i].wakes_on)
			pins |= BIT(i);

	return pins;
}

void rawpanel_bus_wake(struct rawpanel_bus *bus)
{
	u32 on = waking_pins(bus);

	bus->error = 0;
	rawpanel_bus_set(bus, on, bus->wired & ~on);
	rawpanel_bus_flush(bus);
}

/* Returns whether all of them could be reached. */
static bool force_level(struct rawpanel_bus *bus, unsigned long pins, bool on, bool may_sleep)
{
	bool reached = true;
	unsigned int i;

	for_each_set_bit(i, &pins, RAWPANEL_BUS_MAX_CONTROLS) {
		if (!gpiod_cansleep(bus->controls[i]))
			gpiod_set_value(bus->controls[i], on);
		else if (may_sleep)
			gpiod_set_value_cansleep(bus->controls[i], on);
		else
			reached = false;
	}

	return reached;
}

void rawpanel_bus_force(struct rawpanel_bus *bus, u32 on, u32 off, bool may_sleep)
{
	/* With an output enable out of reach, a pin that opens all gates must be left alone. */
	if (!force_level(bus, off & bus->wired, false, may_sleep))
		on &= waking_pins(bus);
	force_level(bus, on & bus->wired, true, may_sleep);
}

void rawpanel_bus_panic_controls(struct rawpanel_bus *bus)
{
	rawpanel_bus_force(bus, bus->active_low, ~bus->active_low, false);
}

u64 rawpanel_bus_time(struct rawpanel_bus *bus,
		      void (*run)(struct rawpanel_bus *bus, unsigned int count), unsigned int count)
{
	u64 best_ns = U64_MAX;
	int i;

	for (i = 0; i < TIMING_RUNS; i++) {
		u64 start_ns = rawpanel_clock_ns(bus->clock);

		run(bus, count);
		rawpanel_bus_flush(bus);
		best_ns = min(best_ns, rawpanel_clock_ns(bus->clock) - start_ns);
	}

	return best_ns;
}

static void set_low_again(struct rawpanel_bus *bus, unsigned int count)
{
	while (count--) {
		bus->ops->write(bus, 0, BIT(__ffs(bus->wired)));
		rawpanel_bus_hold(bus, 0);
	}
}

u64 rawpanel_bus_set_ns(struct rawpanel_bus *bus)
{
	return rawpanel_bus_time(bus, set_low_again, TIMED_SETS) / TIMED_SETS;
}

u64 rawpanel_bus_line_ns(struct rawpanel_bus *bus, unsigned int count, u32 start)
{
	if (!start)
		return count ? bus->ops->time_line(bus, count) : 0;

	return 2 * (rawpanel_bus_set_ns(bus) + bus->config.timing.start_ns) +
	       bus->ops->time_line(bus, 1) + (count > 1 ? bus->ops->time_line(bus, count - 1) : 0);
}
