// SPDX-License-Identifier: GPL-2.0
/*
 * A row of a passive LCD is as dark as its line is long, so its lines are spread
 * evenly and the thread sleeps in each. A TFT holds its pixels, so its lines go
 * in one burst and the thread sleeps once a frame.
 */
#include <linux/math64.h>
#include <linux/units.h>

#include "core/lcd_pace.h"
#include "core/panel.h"
#include "core/property.h"

#define MIN_RATE_HZ	10
#define MAX_RATE_HZ	200
/* What is planned for sleep in a line, and what is slept even in a late one. */
#define PLANNED_REST_NS	(20 * NSEC_PER_USEC)
#define MIN_REST_NS	(10 * NSEC_PER_USEC)
#define WINDOW_FRAMES	30

static unsigned long to_millihz(unsigned int frames, u64 ns)
{
	return DIV64_U64_ROUND_CLOSEST((u64)frames * NSEC_PER_SEC * MILLI, max(ns, 1ULL));
}

static int too_slow(struct rawpanel *panel, unsigned long millihz, u64 needed_frame_ns)
{
	unsigned long needed = to_millihz(1, needed_frame_ns);

	return rawpanel_error(panel, -ETIME,
			      "the %s bus reaches %lu.%lu Hz, and the panel needs %lu.%lu Hz: use a faster or wider bus",
			      panel->bus->ops->name, millihz / MILLI, millihz % MILLI / 100,
			      needed / MILLI, needed % MILLI / 100);
}

/* A quarter of the time at least is left to other tasks. */
static u64 shortest_frame_ns(const struct rawpanel_pace_limits *limits, u64 line_ns)
{
	u64 rest_ns = div_u64(line_ns, 3);

	if (limits->chip_line_ns)
		rest_ns = line_ns;
	else if (!limits->burst_line_ns)
		rest_ns = max_t(u64, rest_ns, PLANNED_REST_NS);

	return (line_ns + rest_ns) * limits->lines;
}

static int read_rates(struct rawpanel_pace *pace, const struct rawpanel_pace_limits *limits)
{
	struct rawpanel *panel = pace->panel;
	u32 safe_hz = limits->safe_hz, rate_hz;
	int ret;

	ret = rawpanel_read_range(panel->dev, "min-frame-rate-hz", &safe_hz, MIN_RATE_HZ,
				  MAX_RATE_HZ);
	if (ret)
		return ret;

	if (limits->max_line_ns)
		safe_hz = max_t(u32, safe_hz,
				DIV_ROUND_UP(NSEC_PER_SEC, limits->max_line_ns * limits->lines));

	rate_hz = max(limits->usual_hz, safe_hz);
	ret = rawpanel_read_range(panel->dev, "frame-rate-hz", &rate_hz, safe_hz, MAX_RATE_HZ);
	if (ret)
		return ret;

	pace->max_frame_ns = NSEC_PER_SEC / safe_hz;
	panel->frame_ns = NSEC_PER_SEC / rate_hz;
	if (!limits->chip_line_ns)
		return 0;

	panel->frame_ns = limits->chip_line_ns * limits->lines;
	if (panel->frame_ns > pace->max_frame_ns)
		return dev_err_probe(panel->dev, -EINVAL,
				     "the row driver's clock-frequency gives %lu Hz, and the glass needs %u Hz\n",
				     NSEC_PER_SEC / panel->frame_ns, safe_hz);

	return 0;
}

int rawpanel_pace_init(struct rawpanel_pace *pace, struct rawpanel *panel,
		       const struct rawpanel_pace_limits *limits)
{
	/* The work was timed at its fastest. */
	u64 line_ns = max_t(u64, limits->work_ns + limits->work_ns / 8, limits->burst_line_ns);
	u64 shortest_ns = shortest_frame_ns(limits, line_ns), allowed_ns;
	int ret;

	pace->panel = panel;
	ret = read_rates(pace, limits);
	if (ret)
		return ret;

	allowed_ns = limits->chip_line_ns ? panel->frame_ns : pace->max_frame_ns;
	if (shortest_ns > allowed_ns) {
		too_slow(panel, to_millihz(1, shortest_ns), allowed_ns);
		return -EINVAL;
	}

	panel->frame_ns = max_t(u32, panel->frame_ns, shortest_ns);
	pace->burst = limits->burst_line_ns;
	pace->line_ns = pace->burst ? line_ns : panel->frame_ns / limits->lines;
	return 0;
}

static void open_window(struct rawpanel_pace *pace, u64 now_ns)
{
	pace->window_start_ns = now_ns;
	pace->window_frames = 0;
	pace->window_slept_ns = 0;
}

void rawpanel_pace_start(struct rawpanel_pace *pace)
{
	u64 now_ns = rawpanel_clock_ns(&pace->panel->clock);

	pace->frame_start_ns = now_ns;
	atomic64_set(&pace->due_ns, now_ns + pace->line_ns);
	/* The first frame may be a part of one, so measuring begins at its end. */
	pace->window_start_ns = 0;
}

void rawpanel_pace_stop(struct rawpanel_pace *pace)
{
	WRITE_ONCE(pace->rate_millihz, 0);
	WRITE_ONCE(pace->cpu_percent, 0);
}

/*
 * A line is too short for the fixed allowance of rawpanel_clock_wait_until(), so
 * this one is learnt: quick to grow, slow to shrink, and never over half the wait.
 * Returns the time at which the wait ended.
 */
static u64 sleep_then_spin(struct rawpanel_pace *pace, u64 now_ns, u64 due_ns)
{
	const struct rawpanel_clock *clock = &pace->panel->clock;
	u32 wait_ns = due_ns - now_ns, sleep_ns = wait_ns - min(pace->wake_ns, wait_ns / 2);
	u64 woke_ns;
	s32 error_ns;

	rawpanel_clock_sleep(clock, sleep_ns);
	woke_ns = rawpanel_clock_ns(clock);
	pace->window_slept_ns += sleep_ns;

	error_ns = min_t(u64, woke_ns - now_ns - sleep_ns, pace->line_ns) - pace->wake_ns;
	pace->wake_ns += error_ns / (error_ns > 0 ? 8 : 256);

	if (woke_ns >= due_ns)
		return woke_ns;

	rawpanel_clock_spin(clock, due_ns - woke_ns);
	return due_ns;
}

void rawpanel_pace_rest(struct rawpanel_pace *pace, u64 due_ns)
{
	u64 now_ns = rawpanel_clock_ns(&pace->panel->clock);

	atomic64_set(&pace->due_ns, due_ns);
	if (due_ns > now_ns)
		sleep_then_spin(pace, now_ns, due_ns);
}

void rawpanel_pace_line(struct rawpanel_pace *pace)
{
	const struct rawpanel_clock *clock = &pace->panel->clock;
	u64 due_ns = atomic64_read(&pace->due_ns), now_ns = rawpanel_clock_ns(clock);

	if (!pace->burst)
		now_ns = sleep_then_spin(pace, now_ns, max_t(u64, due_ns, now_ns + MIN_REST_NS));
	else if (now_ns < due_ns)
		rawpanel_clock_wait_until(clock, due_ns);

	/* Catching up would spoil a second row by cutting it short. */
	if (now_ns > due_ns + pace->line_ns / 8) {
		rawpanel_pace_count_late(pace, 1);
		due_ns = now_ns;
	}
	atomic64_set(&pace->due_ns, due_ns + pace->line_ns);
}

/* Late lines come out of the blank, as long as half of the planned rest remains. */
static u64 wait_out_blank(struct rawpanel_pace *pace, u64 now_ns)
{
	u32 frame_ns = pace->panel->frame_ns;
	u64 start_ns = max(pace->frame_start_ns + frame_ns, now_ns + frame_ns / 8);

	pace->frame_start_ns = start_ns;
	atomic64_set(&pace->due_ns, start_ns + pace->line_ns);
	return sleep_then_spin(pace, now_ns, start_ns);
}

int rawpanel_pace_end_frame(struct rawpanel_pace *pace)
{
	u64 now_ns = rawpanel_clock_ns(&pace->panel->clock), window_ns;

	if (pace->burst)
		now_ns = wait_out_blank(pace, now_ns);

	if (!pace->window_start_ns) {
		open_window(pace, now_ns);
		return 0;
	}
	if (++pace->window_frames < WINDOW_FRAMES)
		return 0;

	window_ns = now_ns - pace->window_start_ns;
	WRITE_ONCE(pace->rate_millihz, to_millihz(WINDOW_FRAMES, window_ns));
	/* Rounded up, so that 0 means a panel that is not scanned. */
	WRITE_ONCE(pace->cpu_percent, 100 - div64_u64(100 * pace->window_slept_ns, window_ns));
	open_window(pace, now_ns);

	/* With some grace, since a panel may be planned to run at its very limit. */
	if (window_ns > (u64)WINDOW_FRAMES * (pace->max_frame_ns + pace->max_frame_ns / 8))
		return too_slow(pace->panel, pace->rate_millihz, pace->max_frame_ns);

	return 0;
}
