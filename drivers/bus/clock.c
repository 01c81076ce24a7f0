// SPDX-License-Identifier: GPL-2.0
/* Time, as the pins of one panel see it. */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "bus/clock.h"

/* What a real-time thread is allowed for waking up. */
#define WAKE_LATENCY_NS	(100 * NSEC_PER_USEC)

static bool names_gpios(const char *property)
{
	const char *suffix = strrchr(property, '-');

	return suffix && !strcmp(suffix, "-gpios");
}

static int find_port(struct rawpanel_clock *clock, const struct of_phandle_args *gpio)
{
	struct rawpanel_virtual_board *board;
	struct platform_device *controller;

	if (!of_device_is_compatible(gpio->np, RAWPANEL_VIRTUAL_COMPATIBLE) || !gpio->args_count)
		return 0;

	controller = of_find_device_by_node(gpio->np);
	board = controller ? platform_get_drvdata(controller) : NULL;
	if (board)
		clock->port = board->find_port(board, gpio->args[0]);
	platform_device_put(controller);

	return board ? 0 : -EPROBE_DEFER;
}

int rawpanel_clock_init(struct rawpanel_clock *clock, struct device *dev)
{
	struct of_phandle_args gpio;
	struct property *property;
	int ret;

	clock->port = NULL;
	for_each_property_of_node(dev->of_node, property) {
		if (!names_gpios(property->name) ||
		    of_parse_phandle_with_args(dev->of_node, property->name, "#gpio-cells", 0,
					       &gpio))
			continue;

		ret = find_port(clock, &gpio);
		of_node_put(gpio.np);
		if (ret)
			return dev_err_probe(dev, ret, "%s waits for the simulator\n",
					     property->name);
		if (clock->port)
			break;
	}

	return 0;
}

void rawpanel_clock_sleep(const struct rawpanel_clock *clock, u64 ns)
{
	u64 us = DIV_ROUND_UP_ULL(ns, NSEC_PER_USEC);

	if (clock->port)
		clock->port->ops->sleep(clock->port, ns);
	else
		usleep_range(us, us);
}

void rawpanel_clock_wait_until(const struct rawpanel_clock *clock, u64 deadline_ns)
{
	s64 left_ns = deadline_ns - rawpanel_clock_ns(clock);

	if (left_ns > 2 * WAKE_LATENCY_NS) {
		rawpanel_clock_sleep(clock, left_ns - WAKE_LATENCY_NS);
		left_ns = deadline_ns - rawpanel_clock_ns(clock);
	}
	if (left_ns > 0)
		rawpanel_clock_spin(clock, left_ns);
}
