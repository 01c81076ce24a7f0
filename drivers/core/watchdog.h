/* SPDX-License-Identifier: GPL-2.0 */
/* Looks on while a scan is under way, and acts if the thread stalls. */
#ifndef RAWPANEL_CORE_WATCHDOG_H
#define RAWPANEL_CORE_WATCHDOG_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>

struct rawpanel;

/**
 * struct rawpanel_watchdog - constant after probe, but for @tripped
 * @timer: does the looking
 * @panel: the panel, by whose clock it goes
 * @due_ns: when the scan thread must next have moved on; the thread advances it
 * @grace_ns: how long after that the scan counts as stalled
 * @bite: makes the glass safe, from an interrupt
 * @tripped: set just before @bite is called, and cleared when the watchdog is stopped
 */
struct rawpanel_watchdog {
	struct hrtimer timer;
	struct rawpanel *panel;
	const atomic64_t *due_ns;
	u64 grace_ns;
	void (*bite)(struct rawpanel *panel);
	bool tripped;
};

void rawpanel_watchdog_init(struct rawpanel_watchdog *watchdog, struct rawpanel *panel,
			    const atomic64_t *due_ns, u64 grace_ns,
			    void (*bite)(struct rawpanel *panel));

/* It bites once at most between these two. */
void rawpanel_watchdog_start(struct rawpanel_watchdog *watchdog);
void rawpanel_watchdog_stop(struct rawpanel_watchdog *watchdog);

/* Whether the scan has stalled, even if the timer has yet to see that. */
bool rawpanel_watchdog_overdue(const struct rawpanel_watchdog *watchdog);

static inline bool rawpanel_watchdog_tripped(const struct rawpanel_watchdog *watchdog)
{
	return READ_ONCE(watchdog->tripped);
}

#endif
