// SPDX-License-Identifier: GPL-2.0
/*
 * A stalled scan overdrives e-paper's ink, and leaves an LCD's row with the whole
 * drive voltage as DC. What a watchdog's bite does is all that moves pins and
 * rails outside the scan thread, a panic aside, and it only turns them off.
 */
#include "core/compat.h"
#include "core/panel.h"
#include "core/watchdog.h"

#define LOOK_EVERY_MS	5
/* On PREEMPT_RT, a soft timer would wait behind whatever stalls the scan. */
#define MODE		HRTIMER_MODE_REL_HARD

bool rawpanel_watchdog_overdue(const struct rawpanel_watchdog *watchdog)
{
	return rawpanel_watchdog_tripped(watchdog) ||
	       rawpanel_clock_ns(&watchdog->panel->clock) >
	       atomic64_read(watchdog->due_ns) + watchdog->grace_ns;
}

static enum hrtimer_restart look(struct hrtimer *timer)
{
	struct rawpanel_watchdog *watchdog = container_of(timer, struct rawpanel_watchdog, timer);

	if (!rawpanel_watchdog_overdue(watchdog)) {
		hrtimer_forward_now(timer, ms_to_ktime(LOOK_EVERY_MS));
		return HRTIMER_RESTART;
	}

	WRITE_ONCE(watchdog->tripped, true);
	watchdog->bite(watchdog->panel);
	return HRTIMER_NORESTART;
}

void rawpanel_watchdog_init(struct rawpanel_watchdog *watchdog, struct rawpanel *panel,
			    const atomic64_t *due_ns, u64 grace_ns,
			    void (*bite)(struct rawpanel *panel))
{
	watchdog->panel = panel;
	watchdog->due_ns = due_ns;
	watchdog->grace_ns = grace_ns;
	watchdog->bite = bite;
	hrtimer_setup(&watchdog->timer, look, CLOCK_MONOTONIC, MODE);
}

void rawpanel_watchdog_start(struct rawpanel_watchdog *watchdog)
{
	hrtimer_start(&watchdog->timer, ms_to_ktime(LOOK_EVERY_MS), MODE);
}

void rawpanel_watchdog_stop(struct rawpanel_watchdog *watchdog)
{
	hrtimer_cancel(&watchdog->timer);
	WRITE_ONCE(watchdog->tripped, false);
}
