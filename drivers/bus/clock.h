/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_BUS_CLOCK_H
#define RAWPANEL_BUS_CLOCK_H

#include <linux/delay.h>
#include <linux/timekeeping.h>

#include "bus/virtual.h"

struct device;

/* ndelay() counts whole timer ticks, 52 ns on a Pi 3, and can end two early. */
#define RAWPANEL_NDELAY_SLACK_NS	105

/**
 * struct rawpanel_clock - where a panel reads the time and waits
 * @port: the simulated panel that keeps the time, or NULL on a real board
 *
 * Every wait that a chip's timing depends on goes through here.
 */
struct rawpanel_clock {
	struct rawpanel_virtual_port *port;
};

/* Monotonic time. Any context. */
static inline u64 rawpanel_clock_ns(const struct rawpanel_clock *clock)
{
	return clock->port ? clock->port->ops->now_ns(clock->port) : ktime_get_ns();
}

/* Spin for at least @ns, which is below a millisecond. Any context. */
static inline void rawpanel_clock_spin(const struct rawpanel_clock *clock, u32 ns)
{
	if (clock->port)
		clock->port->ops->advance(clock->port, ns);
	else
		ndelay(ns + RAWPANEL_NDELAY_SLACK_NS);
}

/* Count @ns that the caller has slept by other means, as on a wait queue. */
static inline void rawpanel_clock_slept(const struct rawpanel_clock *clock, u64 ns)
{
	if (clock->port)
		clock->port->ops->advance(clock->port, ns);
}

/**
 * rawpanel_clock_init() - find the clock that a device's pins run on
 * @clock: the clock to set up
 * @dev: the panel
 *
 * Return: 0, or -EPROBE_DEFER while a simulated board is not ready.
 */
int rawpanel_clock_init(struct rawpanel_clock *clock, struct device *dev);

/**
 * rawpanel_clock_sleep() - give up the CPU
 * @clock: the panel's clock
 * @ns: the least time to stay away
 */
void rawpanel_clock_sleep(const struct rawpanel_clock *clock, u64 ns);

/**
 * rawpanel_clock_wait_until() - sleep as much as is safe, then spin to the mark
 * @clock: the panel's clock
 * @deadline_ns: when to return; may have passed
 */
void rawpanel_clock_wait_until(const struct rawpanel_clock *clock, u64 deadline_ns);

#endif
