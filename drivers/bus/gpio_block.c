// SPDX-License-Identifier: GPL-2.0
/* Finds out whether all of a panel's pins are on one GPIO block that we know. */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/io.h>
#include <linux/of.h>
#include <linux/of_address.h>

#include "bus/carrier.h"
#include "bus/registers.h"

/**
 * struct block_layout - the first bank of a GPIO block
 * @resource: which entry of its reg property has the registers
 * @set: the offset of the set register
 * @clear: of the clear register
 * @level: of the input register
 * @lines: the pins in the bank
 * @fastest_write_ps: from published toggle rates. A write timed at probe can
 *	be slower than later ones, as the core clock follows the load.
 */
struct block_layout {
	unsigned int resource;
	u32 set, clear, level;
	unsigned int lines;
	u32 fastest_write_ps;
};

static const struct block_layout bcm2835 = { 0, 0x1c, 0x28, 0x34, 32, 7500 };
static const struct block_layout bcm2711 = { 0, 0x1c, 0x28, 0x34, 32, 3800 };
static const struct block_layout rp1 = { 1, 0x2000, 0x3000, 0x08, 28, 20000 };

static const struct of_device_id known_blocks[] __maybe_unused = {
	{ .compatible = "brcm,bcm2835-gpio", .data = &bcm2835 },
	{ .compatible = "brcm,bcm2711-gpio", .data = &bcm2711 },
	{ .compatible = "raspberrypi,rp1-gpio", .data = &rp1 },
	{ }
};

/* Returns the pin's bit, or 0 if it is not on @controller. A NULL @controller is filled in. */
static u32 pin_bit(struct device *dev, const char *name, unsigned int index,
		   struct device_node **controller)
{
	struct of_phandle_args gpio;
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (of_parse_phandle_with_args(dev->of_node, property, "#gpio-cells", index, &gpio))
		return 0;

	if (!*controller)
		*controller = of_node_get(gpio.np);
	of_node_put(gpio.np);

	if (gpio.np != *controller || !gpio.args_count || gpio.args[0] >= 32)
		return 0;

	return BIT(gpio.args[0]);
}

/* Returns the bits of all the pins, or 0 if they do not share a controller. */
static u32 place_pins(struct rawpanel_bus *bus, const struct rawpanel_data_pins *pins,
		      struct rawpanel_gpio_block *block, struct device_node **controller)
{
	unsigned long wired = bus->wired;
	unsigned int i;
	u32 all;

	block->clock = pin_bit(bus->dev, bus->config.clock, 0, controller);
	all = block->clock;

	for (i = 0; i < bus->width; i++) {
		block->data[i] = pin_bit(bus->dev, "data", i, controller);
		all |= block->data[i];
		if (gpiod_is_active_low(pins->data[i]))
			block->inverted |= block->data[i];
	}
	for_each_set_bit(i, &wired, RAWPANEL_BUS_MAX_CONTROLS) {
		block->controls[i] = pin_bit(bus->dev, bus->config.controls[i].name, 0, controller);
		all |= block->controls[i];
	}

	return hweight32(all) == 1 + bus->width + hweight32(wired) ? all : 0;
}

static int map_block(struct rawpanel_bus *bus, struct device_node *controller, u32 pins,
		     struct rawpanel_gpio_block *block)
{
	const struct of_device_id *match = of_match_node(known_blocks, controller);
	struct rawpanel_virtual_port *port = bus->clock->port;
	const struct block_layout *layout;
	struct resource resource;
	void __iomem *base;

	if (port && port->controller == controller) {
		block->port = port;
		return port->ops->set ? 0 : -ENODEV;
	}
	if (!match)
		return -ENODEV;

	layout = match->data;
	if (fls(pins) > layout->lines ||
	    of_address_to_resource(controller, layout->resource, &resource) ||
	    resource_size(&resource) < max3(layout->set, layout->clear, layout->level) + 4)
		return -ENODEV;

	/* The pinctrl driver owns the region. Set and clear need none of its locks. */
	base = devm_ioremap(bus->dev, resource.start, resource_size(&resource));
	if (!base)
		return -ENOMEM;

	block->set = base + layout->set;
	block->clear = base + layout->clear;
	block->level = base + layout->level;
	block->fastest_write_ps = layout->fastest_write_ps;
	return 0;
}

int rawpanel_registers_attach(struct rawpanel_bus *bus, const struct rawpanel_data_pins *pins)
{
	struct rawpanel_gpio_block block = { };
	struct device_node *controller = NULL;
	u32 all = place_pins(bus, pins, &block, &controller);
	int ret = all ? map_block(bus, controller, all, &block) : -ENODEV;

	of_node_put(controller);
	return ret ?: rawpanel_registers_init(bus, &block);
}
