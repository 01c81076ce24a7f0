// SPDX-License-Identifier: GPL-2.0
/* Claims a chip's pins from the device tree, and chooses what carries them. */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "bus/carrier.h"

static int check_polarity(struct device *dev, const struct rawpanel_pin *pin,
			  const struct gpio_desc *gpio)
{
	bool low = gpiod_is_active_low(gpio);

	if (pin->polarity != (low ? RAWPANEL_ACTIVE_HIGH : RAWPANEL_ACTIVE_LOW))
		return 0;

	return dev_err_probe(dev, -EINVAL, "%s-gpios is active %s: it must be GPIO_ACTIVE_%s\n",
			     pin->name, low ? "low" : "high", low ? "HIGH" : "LOW");
}

struct gpio_desc *rawpanel_claim_pin(struct device *dev, const struct rawpanel_pin *pin,
				     unsigned int index)
{
	const char *name = pin->name;
	struct gpio_desc *gpio = devm_gpiod_get_index(dev, name, index, GPIOD_ASIS);
	int ret = PTR_ERR_OR_ZERO(gpio);

	if (ret == -ENOENT && pin->optional)
		return NULL;
	if (ret == -ENOENT)
		return ERR_PTR(dev_err_probe(dev, ret,
					     "%s-gpios is missing: the chip needs this pin\n",
					     name));
	if (ret == -EBUSY)
		return ERR_PTR(dev_err_probe(dev, ret, "%s-gpios[%u] is taken by another user\n",
					     name, index));
	if (!ret)
		ret = gpiod_direction_output_raw(gpio, 0);
	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "cannot get %s-gpios[%u]\n", name, index));

	ret = check_polarity(dev, pin, gpio);
	return ret ? ERR_PTR(ret) : gpio;
}

static int claim_controls(struct rawpanel_bus *bus)
{
	unsigned int i;

	for (i = 0; i < bus->config.n_controls; i++) {
		const struct rawpanel_pin *pin = &bus->config.controls[i];
		struct gpio_desc *gpio;

		if (!pin->name)
			continue;

		gpio = rawpanel_claim_pin(bus->dev, pin, 0);
		if (IS_ERR(gpio))
			return PTR_ERR(gpio);
		if (!gpio)
			continue;

		bus->controls[i] = gpio;
		bus->wired |= BIT(i);
		if (gpiod_is_active_low(gpio))
			bus->active_low |= BIT(i);
	}

	return 0;
}

static int set_width(struct rawpanel_bus *bus, const char *property, u32 width)
{
	unsigned long widths = bus->config.widths;

	if (width > RAWPANEL_BUS_MAX_WIDTH || !(widths & BIT(width)))
		return dev_err_probe(bus->dev, -EINVAL,
				     "%s gives a bus %u bits wide: the chip takes %*pbl\n",
				     property, width, RAWPANEL_BUS_MAX_WIDTH + 1, &widths);

	bus->width = width;
	bus->lanes = DIV_ROUND_UP(width, bus->config.lane_bits);
	return 0;
}

static int read_parallel_width(struct rawpanel_bus *bus)
{
	int count = gpiod_count(bus->dev, "data");
	u32 stated;

	if (count < 0)
		return dev_err_probe(bus->dev, count,
				     "data-gpios is missing: list the data pins, D0 first\n");
	if (!device_property_read_u32(bus->dev, "bus-width", &stated) && stated != count)
		return dev_err_probe(bus->dev, -EINVAL,
				     "bus-width is %u, but data-gpios lists %d pins\n", stated,
				     count);

	return set_width(bus, "data-gpios", count);
}

static int attach_parallel(struct rawpanel_bus *bus)
{
	const struct rawpanel_pin clock = { bus->config.clock, .polarity = RAWPANEL_ACTIVE_HIGH };
	const struct rawpanel_pin data = { "data" };
	struct rawpanel_data_pins pins;
	unsigned int i;
	int ret;

	ret = read_parallel_width(bus);
	if (ret)
		return ret;

	pins.clock = rawpanel_claim_pin(bus->dev, &clock, 0);
	if (IS_ERR(pins.clock))
		return PTR_ERR(pins.clock);

	for (i = 0; i < bus->width; i++) {
		pins.data[i] = rawpanel_claim_pin(bus->dev, &data, i);
		if (IS_ERR(pins.data[i]))
			return PTR_ERR(pins.data[i]);
	}

	ret = rawpanel_registers_attach(bus, &pins);
	return ret == -ENODEV ? rawpanel_gpiolib_attach(bus, &pins) : ret;
}

static int attach_spi(struct rawpanel_bus *bus)
{
	u32 widths = bus->config.widths;
	u32 width = widths & BIT(8) ? 8 : __ffs(widths);

	device_property_read_u32(bus->dev, "bus-width", &width);

	return set_width(bus, "bus-width", width) ?: rawpanel_spi_attach(bus);
}

struct rawpanel_bus *rawpanel_bus_create(struct device *dev, const struct rawpanel_clock *clock,
					 const struct rawpanel_bus_config *config)
{
	struct rawpanel_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->dev = dev;
	bus->clock = clock;
	bus->config = *config;
	if (!config->lane_bits)
		bus->config.lane_bits = 8;

	ret = claim_controls(bus);
	if (!ret)
		ret = dev->bus == &spi_bus_type ? attach_spi(bus) : attach_parallel(bus);

	return ret ? ERR_PTR(ret) : bus;
}
