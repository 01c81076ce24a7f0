// SPDX-License-Identifier: GPL-2.0
/*
 * A pixel is driven until its row is next written, so a stalled scan overdrives
 * the ink. Past a limit, a timer has the chip ground what it can without the
 * scan thread. The glass is then unknown, and is wiped and drawn again.
 */
#include "core/compat.h"
#include "core/epaper_state.h"

/* About one full swing of the ink, and far above any scheduling delay. */
#define STALL_NS	(200 * NSEC_PER_MSEC)
#define LOOK_EVERY_MS	10

static bool is_overdue(struct epaper *ep)
{
	return rawpanel_clock_ns(&ep->panel->clock) > atomic64_read(&ep->watchdog.limit_ns);
}

static enum hrtimer_restart look(struct hrtimer *timer)
{
	struct epaper *ep = container_of(timer, struct epaper, watchdog.timer);

	if (is_overdue(ep)) {
		ep->ops->halt(ep->panel);
		WRITE_ONCE(ep->watchdog.tripped, true);
		return HRTIMER_NORESTART;
	}

	hrtimer_forward_now(timer, ms_to_ktime(LOOK_EVERY_MS));
	return HRTIMER_RESTART;
}

static void feed(struct epaper *ep)
{
	atomic64_set(&ep->watchdog.limit_ns,
		     rawpanel_clock_ns(&ep->panel->clock) + 2ULL * ep->choice.period_ns + STALL_NS);
}

void epaper_watchdog_init(struct epaper *ep)
{
	hrtimer_setup(&ep->watchdog.timer, look, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

void epaper_watchdog_start(struct epaper *ep)
{
	ep->watchdog.tripped = false;
	feed(ep);
	hrtimer_start(&ep->watchdog.timer, ms_to_ktime(LOOK_EVERY_MS), HRTIMER_MODE_REL);
}

bool epaper_watchdog_feed(struct epaper *ep)
{
	if (READ_ONCE(ep->watchdog.tripped) || is_overdue(ep))
		return false;

	feed(ep);
	return true;
}

void epaper_watchdog_stop(struct epaper *ep)
{
	hrtimer_cancel(&ep->watchdog.timer);
}
