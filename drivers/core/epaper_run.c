// SPDX-License-Identifier: GPL-2.0
/*
 * E-paper on the scan thread. A run begins when the engine has a frame, and ends
 * when it has none and the last voltage is off the glass. The rails stay up a
 * little longer, as more work tends to follow.
 */
#include "core/compat.h"
#include "core/epaper_state.h"

/* The engine steps this long before a frame: late, to catch the newest commit. */
#define STEP_AHEAD_NS	NSEC_PER_MSEC
/* Even a run that is behind its time lets other tasks in between frames. */
#define MIN_PAUSE_NS	(50 * NSEC_PER_USEC)
#define MAX_STALLS	3

static void feed_watchdog(struct epaper *ep)
{
	u64 now_ns = rawpanel_clock_ns(&ep->panel->clock);

	atomic64_set(&ep->due_ns, now_ns + 2ULL * ep->choice.period_ns);
}

static void end_run(struct epaper *ep)
{
	rawpanel_watchdog_stop(&ep->watchdog);
	ep->running = false;
	ep->any_charged = false;
	memset(ep->charged, 0, ep->panel->height * sizeof(*ep->charged));
	ep->idle_since_ns = rawpanel_clock_ns(&ep->panel->clock);
}

static void abandon_run(struct epaper *ep)
{
	end_run(ep);

	guard(epaper)(ep);
	epd_forget(ep->epd);
	ep->forgotten = epd_submitted(ep->epd);
}

static u64 fail(struct epaper *ep)
{
	abandon_run(ep);
	ep->stalls = 0;
	rawpanel_power_off(ep->panel);
	rawpanel_scan_failed(ep->panel, ep->forgotten);

	/* A commit that came during the descent has left a kick. */
	return RAWPANEL_FOREVER;
}

/* A pixel is driven until its row is next written, so the glass is now unknown. */
static u64 recover_from_stall(struct epaper *ep)
{
	rawpanel_error(ep->panel, -ETIME, "the scan stalled, and has overdriven the ink");
	if (++ep->stalls == MAX_STALLS)
		return fail(ep);

	abandon_run(ep);
	ep->interrupted = true;
	rawpanel_power_off(ep->panel);
	return 0;
}

void epaper_stop(struct rawpanel *panel)
{
	struct epaper *ep = to_epaper(panel);

	if (ep->running) {
		abandon_run(ep);
		ep->interrupted = true;
	}
}

static void pause_for_frame(struct epaper *ep)
{
	const struct rawpanel_clock *clock = &ep->panel->clock;
	s64 left_ns = ep->next_frame_ns - rawpanel_clock_ns(clock);

	rawpanel_clock_sleep(clock, max3(left_ns - (s64)STEP_AHEAD_NS, left_ns / 2,
					 (s64)MIN_PAUSE_NS));
}

/* Returns whether there is a frame to drive. @shown holds once the next frame is scanned. */
static bool step_engine(struct epaper *ep, u64 *shown)
{
	u64 now_ms = epaper_now_ms(ep);
	bool simd, drive;

	guard(epaper)(ep);

	if (ep->interrupted)
		rawpanel_scan_queue(ep->panel, epd_refresh(ep->epd));
	ep->interrupted = false;

	simd = rawpanel_simd_begin();
	drive = epd_begin_frame(ep->epd, now_ms, simd);
	rawpanel_simd_end(simd);

	/* The engine counts what it forgot as shown. That holds only once it is drawn again. */
	*shown = epd_shown(ep->epd) > ep->forgotten ? epd_shown(ep->epd) : 0;
	return drive;
}

static int begin_run(struct epaper *ep)
{
	int ret;

	ep->running = true;
	rawpanel_scan_set_state(ep->panel, RAWPANEL_UPDATING);

	ret = rawpanel_power_on(ep->panel) ?: rawpanel_power_check(ep->panel);
	if (ret)
		return ret;

	feed_watchdog(ep);
	rawpanel_watchdog_start(&ep->watchdog);
	return 0;
}

static u64 until_timed_work_ns(struct epaper *ep)
{
	u64 now_ms = epaper_now_ms(ep), due_ms;

	guard(epaper)(ep);

	/* A table that waited for the run to end comes in at the next call. */
	if (epd_busy(ep->epd) || !epaper_table_is_current(ep))
		return 0;

	due_ms = epd_due_ms(ep->epd);
	if (due_ms == EPD_NEVER)
		return RAWPANEL_FOREVER;

	return (max(due_ms, now_ms + 1) - now_ms) * NSEC_PER_MSEC;
}

static u64 rest(struct epaper *ep)
{
	struct rawpanel *panel = ep->panel;
	u64 off_ns = ep->idle_since_ns + (u64)READ_ONCE(ep->idle_ms) * NSEC_PER_MSEC;
	u64 now_ns = rawpanel_clock_ns(&panel->clock);
	u64 sleep_ns = until_timed_work_ns(ep);

	if (!sleep_ns)
		return 0;
	if (rawpanel_power_all(panel) && now_ns < off_ns && !READ_ONCE(ep->disabled))
		return min(sleep_ns, off_ns - now_ns);

	WRITE_ONCE(ep->disabled, false);
	rawpanel_scan_power_off(panel);
	return sleep_ns;
}

u64 epaper_work(struct rawpanel *panel)
{
	struct epaper *ep = to_epaper(panel);
	bool drive;
	u64 shown;

	if (ep->running)
		pause_for_frame(ep);
	if (epaper_update_table(ep))
		return fail(ep);

	drive = step_engine(ep, &shown);
	if (drive || ep->any_charged) {
		if ((!ep->running && begin_run(ep)) || epaper_scan_frame(ep, drive) ||
		    rawpanel_power_check(panel))
			return fail(ep);
		if (rawpanel_watchdog_overdue(&ep->watchdog))
			return recover_from_stall(ep);
		feed_watchdog(ep);
	}

	if (!drive && ep->running) {
		end_run(ep);
		ep->stalls = 0;
		rawpanel_scan_set_state(panel, RAWPANEL_IDLE);
	}
	rawpanel_scan_shown(panel, shown);

	return drive ? 0 : rest(ep);
}
