// SPDX-License-Identifier: GPL-2.0
/* Time, as the pins of one panel see it. */
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "bus/clock.h"

/* What a real-time thread is allowed for waking up. */
#define WAKE_LATENCY_NS	(100 * NSEC_PER_USEC)

static bool names_gpios(const char *property)
{
	const char *suffix = strrchr(property, '-');

	return suffix && !strcmp(suffix, "-gpios");
}

void rawpanel_clock_init(struct rawpanel_clock *clock, struct device *dev)
{
	struct of_phandle_args gpio;
	struct property *property;

	clock->port = NULL;
	for_each_property_of_node(dev->of_node, property) {
		if (!names_gpios(property->name) ||
		    of_parse_phandle_with_args(dev->of_node, property->name, "#gpio-cells", 0,
					       &gpio))
			continue;

		if (gpio.args_count)
			clock->port = rawpanel_virtual_port_find(gpio.np, gpio.args[0]);
		of_node_put(gpio.np);
		if (clock->port)
			return;
	}
}

void rawpanel_clock_sleep(const struct rawpanel_clock *clock, u64 ns)
{
	ktime_t end;

	if (clock->port) {
		clock->port->ops->sleep(clock->port, ns);
		return;
	}

	/* kthread_stop() and kthread_park() wake the thread; the wait must hold. */
	end = ktime_add_ns(ktime_get(), ns);
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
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
