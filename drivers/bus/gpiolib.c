// SPDX-License-Identifier: GPL-2.0
/* The line bus through gpiolib: slow, but it works on any GPIO controller. */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "bus/carrier.h"

/* Timing a whole line on an I2C expander would hold up the probe for seconds. */
#define TIMED_WORDS	16U

/**
 * struct gpiolib_bus - the data pins; owned as &struct rawpanel_bus is
 * @gpios: the data pins, D0 first, then the clock
 * @inverted: the data pins that are active low
 * @levels: what the data pins carry now
 */
struct gpiolib_bus {
	struct gpio_desc *gpios[RAWPANEL_BUS_MAX_WIDTH + 1];
	unsigned long inverted;
	unsigned long levels;
};

static void put(struct rawpanel_bus *bus, struct gpio_desc **gpios, unsigned int count,
		unsigned long levels)
{
	int ret = gpiod_set_raw_array_value_cansleep(count, gpios, NULL, &levels);

	if (ret && !bus->error)
		bus->error = ret;
}

void rawpanel_gpiolib_write(struct rawpanel_bus *bus, u32 high, u32 low)
{
	struct gpio_desc *gpios[RAWPANEL_BUS_MAX_CONTROLS];
	unsigned long pins = high | low, levels = 0;
	unsigned int i, count = 0;

	for_each_set_bit(i, &pins, RAWPANEL_BUS_MAX_CONTROLS) {
		if (high & BIT(i))
			levels |= BIT(count);
		gpios[count++] = bus->controls[i];
	}
	put(bus, gpios, count, levels);
}

static void put_clock(struct rawpanel_bus *bus, bool level)
{
	struct gpiolib_bus *g = bus->priv;

	put(bus, &g->gpios[bus->width], 1, level);
}

static void put_data(struct rawpanel_bus *bus, unsigned long levels, bool clock)
{
	struct gpiolib_bus *g = bus->priv;

	put(bus, g->gpios, bus->width + 1, levels | (clock ? BIT(bus->width) : 0));
	g->levels = levels;
}

static void gpiolib_send(struct rawpanel_bus *bus, const u8 *words, unsigned int count)
{
	u32 before_ns = rawpanel_bus_before_ns(&bus->config);
	u32 rest_ns = rawpanel_bus_rest_ns(&bus->config);
	bool falling = bus->config.falling_edge;
	struct gpiolib_bus *g = bus->priv;

	while (count--) {
		unsigned long levels = 0;
		unsigned int lane;

		for (lane = 0; lane < bus->lanes; lane++)
			levels = levels << bus->config.lane_bits | *words++;
		levels = (levels ^ g->inverted) & GENMASK(bus->width - 1, 0);

		if (levels == g->levels)
			put_clock(bus, falling);
		else
			put_data(bus, levels, falling);
		rawpanel_clock_spin(bus->clock, before_ns);
		put_clock(bus, !falling);
		rawpanel_clock_spin(bus->clock, rest_ns);
	}
	if (!falling)
		put_clock(bus, false);
}

static void gpiolib_park(struct rawpanel_bus *bus)
{
	put_data(bus, 0, false);
	rawpanel_gpiolib_write(bus, 0, bus->wired);
}

static void gpiolib_panic(struct rawpanel_bus *bus)
{
	struct gpiolib_bus *g = bus->priv;
	unsigned int i;

	rawpanel_bus_panic_controls(bus);
	for (i = 0; i <= bus->width; i++)
		if (!gpiod_cansleep(g->gpios[i]))
			gpiod_set_raw_value(g->gpios[i], 0);
}

static void rehearse(struct rawpanel_bus *bus, unsigned int count)
{
	while (count--) {
		put_data(bus, 0, false);
		rawpanel_clock_spin(bus->clock, rawpanel_bus_before_ns(&bus->config));
		put_clock(bus, false);
		rawpanel_clock_spin(bus->clock, rawpanel_bus_rest_ns(&bus->config));
	}
}

static u64 gpiolib_time_line(struct rawpanel_bus *bus, unsigned int count)
{
	return rawpanel_bus_time(bus, rehearse, TIMED_WORDS) * count / TIMED_WORDS;
}

static const struct rawpanel_bus_ops gpiolib_ops = {
	.name = "gpiolib",
	.write = rawpanel_gpiolib_write,
	.send = gpiolib_send,
	.park = gpiolib_park,
	.panic = gpiolib_panic,
	.time_line = gpiolib_time_line,
};

int rawpanel_gpiolib_attach(struct rawpanel_bus *bus, const struct rawpanel_data_pins *pins)
{
	struct gpiolib_bus *g;
	unsigned int i;

	g = devm_kzalloc(bus->dev, sizeof(*g), GFP_KERNEL);
	if (!g)
		return -ENOMEM;

	for (i = 0; i < bus->width; i++) {
		g->gpios[i] = pins->data[i];
		if (gpiod_is_active_low(pins->data[i]))
			g->inverted |= BIT(i);
	}
	g->gpios[bus->width] = pins->clock;

	bus->priv = g;
	bus->ops = &gpiolib_ops;
	return 0;
}
