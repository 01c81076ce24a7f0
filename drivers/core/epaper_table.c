// SPDX-License-Identifier: GPL-2.0
/* Keeps the engine's table in step with the live waveform, the temperature and the bus. */
#include <linux/slab.h>

#include "core/epaper_state.h"
#include "core/lut.h"
#include "core/thermal.h"

/* A sensor on I2C makes a frame late, so a long run reads it seldom. */
#define SENSE_WHILE_RUNNING_NS	(30ULL * NSEC_PER_SEC)
#define MAX_PERIOD_NS		(4ULL * NSEC_PER_SEC)

/*
 * A sixteenth of the scan's time is left to other tasks. Without that, the
 * scheduler would throttle the thread for 50 ms at once, in the midst of a frame.
 */
static u64 period_ns(const struct epaper *ep, const struct waveform *waveform)
{
	u64 scan_ns = epaper_scan_ns(ep, READ_ONCE(ep->bus_row_ns));

	return max_t(u64, scan_ns + scan_ns / 16, epd_native_period_ns(waveform));
}

static int check_timing(struct epaper *ep, const struct waveform *waveform,
			struct epd_timing *timing, struct lut_reason *why)
{
	u64 period = period_ns(ep, waveform);

	if (period > MAX_PERIOD_NS)
		return lut_refuse(why,
				  "a frame takes %llu ms on this bus, and the limit is %llu ms",
				  div_u64(period, NSEC_PER_MSEC),
				  div_u64(MAX_PERIOD_NS, NSEC_PER_MSEC));

	timing->period_ns = period;
	timing->rows = ep->panel->height;
	return epd_table_check(waveform, timing, why);
}

int epaper_check_lut(struct rawpanel *panel, const struct rawpanel_lut *lut, struct lut_reason *why)
{
	struct epd_timing timing;
	struct waveform waveform;

	return waveform_open(&waveform, lut->file, lut->size, why) ?:
	       check_timing(to_epaper(panel), &waveform, &timing, why);
}

/* A sensor that fails leaves the last good reading in force. */
static void sense(struct epaper *ep)
{
	struct rawpanel *panel = ep->panel;
	u64 now_ns = rawpanel_clock_ns(&panel->clock);
	int ret;

	if (ep->running && now_ns - ep->sensed_ns < SENSE_WHILE_RUNNING_NS)
		return;

	ep->sensed_ns = now_ns;
	ret = rawpanel_temperature(panel, &ep->millicelsius);
	if (ret == -ENODATA && !panel->thermal_zone) {
		ep->millicelsius = LUT_ROOM_MILLICELSIUS;
		ret = 0;
	}
	if (ret && !ep->sensor_failed)
		dev_warn(panel->dev, "thermal zone %s gives no usable reading (%pe): assuming %d C\n",
			 panel->thermal_zone, ERR_PTR(ret), ep->millicelsius / 1000);
	ep->sensor_failed = ret;
}

static void note_coverage(struct epaper *ep)
{
	bool outside = !waveform_covers(&ep->choice.waveform, ep->millicelsius);

	if (outside && !ep->choice.out_of_range)
		dev_warn(ep->panel->dev,
			 "%d C is outside the waveform's temperature ranges: using the nearest\n",
			 ep->millicelsius / 1000);

	guard(epaper)(ep);
	ep->choice.out_of_range = outside;
}

bool epaper_table_is_current(const struct epaper *ep)
{
	const struct epaper_choice *now = &ep->choice;

	return now->lut == READ_ONCE(ep->panel->lut) && now->row_ns == ep->bus_row_ns &&
	       now->range == waveform_choose_range(&now->waveform, ep->millicelsius, now->range);
}

static void release(struct epaper_choice *choice)
{
	kvfree(choice->table);
	rawpanel_lut_put(choice->lut);
}

/* Judging a large file takes long, so a change of range alone is spared it. */
static int open_waveform(struct epaper *ep, struct epaper_choice *next, struct epd_timing *timing,
			 struct lut_reason *why)
{
	if (next->lut != ep->choice.lut || ep->bus_row_ns != ep->choice.row_ns)
		return waveform_open(&next->waveform, next->lut->file, next->lut->size, why) ?:
		       check_timing(ep, &next->waveform, timing, why);

	next->waveform = ep->choice.waveform;
	timing->period_ns = ep->choice.period_ns;
	timing->rows = ep->panel->height;
	return 0;
}

static int prepare(struct epaper *ep, struct epaper_choice *next)
{
	struct epd_timing timing;
	struct lut_reason why;
	void *memory;

	if (open_waveform(ep, next, &timing, &why))
		return rawpanel_error(ep->panel, -EINVAL, "cannot use the waveform: %s", why.text);

	next->row_ns = ep->bus_row_ns;
	next->period_ns = timing.period_ns;
	next->range = waveform_choose_range(&next->waveform, ep->millicelsius,
					    next->lut == ep->choice.lut ? ep->choice.range : -1);

	memory = kvmalloc(epd_table_size(&next->waveform, next->range, &timing), GFP_KERNEL);
	if (!memory)
		return rawpanel_error(ep->panel, -ENOMEM, "no memory for the waveform's table");

	next->table = epd_table_prepare(memory, &next->waveform, next->range, &timing);
	return 0;
}

static int replace(struct epaper *ep)
{
	struct epaper_choice next = {
		.lut = rawpanel_lut_get(ep->panel),
		.out_of_range = ep->choice.out_of_range,
	};
	int ret = prepare(ep, &next);

	if (!ret) {
		guard(epaper)(ep);
		swap(ep->choice, next);
		if (ep->epd)
			epd_set_table(ep->epd, ep->choice.table);
		WRITE_ONCE(ep->panel->frame_ns, ep->choice.period_ns);
	}
	release(&next);
	wake_up_all(&ep->panel->scan.progress);

	return ret;
}

/*
 * Called before each frame. While a new table is wanted, no pixel starts, so it
 * comes in once the last waveform has ended and its voltages are off the glass.
 */
int epaper_update_table(struct epaper *ep)
{
	bool stale, drained = true;
	int ret;

	sense(ep);
	stale = !epaper_table_is_current(ep);
	if (ep->epd) {
		guard(epaper)(ep);
		drained = epd_drained(ep->epd) && !ep->any_charged;
		epd_hold(ep->epd, stale && !drained);
	}

	ret = stale && drained ? replace(ep) : 0;
	if (!ret)
		note_coverage(ep);

	return ret;
}

void epaper_release_table(struct epaper *ep)
{
	release(&ep->choice);
}
