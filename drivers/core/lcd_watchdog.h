/* SPDX-License-Identifier: GPL-2.0 */
/* Takes the voltage off an LCD whose scan has stalled. */
#ifndef RAWPANEL_CORE_LCD_WATCHDOG_H
#define RAWPANEL_CORE_LCD_WATCHDOG_H

#include <linux/hrtimer.h>
#include <linux/workqueue.h>

/**
 * struct rawpanel_watchdog - part of a &struct rawpanel_lcd
 * @timer: looks at the scan, and sets the pins that need no sleep
 * @work: does what needs sleep
 * @tripped: set by @timer, and cleared when it is stopped
 * @stalls: how often it has tripped; written by @timer
 */
struct rawpanel_watchdog {
	struct hrtimer timer;
	struct work_struct work;
	bool tripped;
	unsigned long stalls;
};

void rawpanel_watchdog_init(struct rawpanel_watchdog *watchdog);
void rawpanel_watchdog_start(struct rawpanel_watchdog *watchdog);

/* Returns once it has finished whatever it began, and will touch nothing more. */
void rawpanel_watchdog_stop(struct rawpanel_watchdog *watchdog);

static inline bool rawpanel_watchdog_tripped(const struct rawpanel_watchdog *watchdog)
{
	return READ_ONCE(watchdog->tripped);
}

#endif
