// SPDX-License-Identifier: GPL-2.0
/* The e-paper display: its set-up, and the requests that commits and ioctls leave. */
#include <linux/slab.h>

#include "core/compat.h"
#include "core/epaper_state.h"
#include "core/lut.h"

#define DEFAULT_IDLE_MS		500
/* Far more than an idle thread needs to drop the rails or to change tables. */
#define IDLE_ANSWER_MS		2000
/* About one full swing of the ink, and far above any scheduling delay. */
#define STALL_NS		(200 * NSEC_PER_MSEC)

static void epaper_begin_commit(struct rawpanel *panel, const struct rawpanel_hints *hints)
{
	struct epaper *ep = to_epaper(panel);

	guard(epaper)(ep);
	epd_begin_commit(ep->epd,
			 hints->mode == RAWPANEL_HINT_DEFAULT ? READ_ONCE(ep->mode) : hints->mode,
			 hints->dither == RAWPANEL_HINT_DEFAULT ? READ_ONCE(ep->dither) :
								  hints->dither);
}

/* In bands, so that the scan thread never waits long for the lock. */
static void epaper_draw(struct rawpanel *panel, const struct pixel_view *view,
			const struct pixel_rect *rect)
{
	struct epaper *ep = to_epaper(panel);
	struct pixel_rect band = *rect;

	for (; band.y1 < rect->y2; band.y1 = band.y2) {
		bool simd;

		band.y2 = min(band.y1 + EPAPER_BAND_ROWS, rect->y2);

		guard(epaper)(ep);
		simd = rawpanel_simd_begin();
		epd_draw(ep->epd, view, &band, simd);
		rawpanel_simd_end(simd);
	}
}

static void epaper_end_commit(struct rawpanel *panel)
{
	struct epaper *ep = to_epaper(panel);

	guard(epaper)(ep);
	rawpanel_scan_queue(panel, epd_submit(ep->epd, epaper_now_ms(ep)));
}

static void epaper_redraw(struct rawpanel *panel, bool clear)
{
	struct epaper *ep = to_epaper(panel);

	guard(epaper)(ep);
	rawpanel_scan_queue(panel, clear ? epd_clear(ep->epd) : epd_refresh(ep->epd));
}

/* A picture that is under way is finished first, and nobody waits for that. */
static void epaper_disable(struct rawpanel *panel)
{
	WRITE_ONCE(to_epaper(panel)->disabled, true);
	rawpanel_scan_kick(panel);
	wait_event_timeout(panel->scan.progress, READ_ONCE(panel->scan.state) != RAWPANEL_IDLE,
			   msecs_to_jiffies(IDLE_ANSWER_MS));
}

/* On an idle panel, the next picture and the next look at the status get the new waveform. */
static void epaper_lut_changed(struct rawpanel *panel)
{
	struct epaper *ep = to_epaper(panel);

	rawpanel_scan_kick(panel);
	wait_event_timeout(panel->scan.progress,
			   READ_ONCE(ep->choice.lut) == READ_ONCE(panel->lut) ||
			   rawpanel_is_updating(panel),
			   msecs_to_jiffies(IDLE_ANSWER_MS));
}

static size_t epaper_builtin_lut(struct rawpanel *panel, void *file)
{
	if (file)
		waveform_builtin(file);

	return waveform_builtin_size();
}

static void epaper_release(void *data)
{
	struct epaper *ep = data;

	kvfree(ep->epd);
	epaper_release_table(ep);
}

static int epaper_start_engine(struct rawpanel *panel)
{
	struct epaper *ep = to_epaper(panel);
	void *memory;
	int ret;

	ret = devm_add_action(panel->dev, epaper_release, ep) ?: epaper_update_table(ep);
	if (ret)
		return ret;

	memory = kvmalloc(epd_size(panel->width, panel->height), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	ep->epd = epd_init(memory, panel->width, panel->height, ep->choice.table);
	return 0;
}

static const struct rawpanel_display epaper_display = {
	.persistent = true,
	.takes_hints = true,
	.realtime = true,
	.groups = epaper_groups,
	.lut_kind = RAWPANEL_LUT_WAVEFORM,
	.builtin_lut = epaper_builtin_lut,
	.check_lut = epaper_check_lut,
	.lut_changed = epaper_lut_changed,
	.init = epaper_start_engine,
	.disable = epaper_disable,
	.begin_commit = epaper_begin_commit,
	.draw = epaper_draw,
	.end_commit = epaper_end_commit,
	.redraw = epaper_redraw,
	.work = epaper_work,
	.stop = epaper_stop,
};

int rawpanel_epaper_init(struct rawpanel *panel, const struct rawpanel_epaper_ops *ops, u64 row_ns,
			 u64 margin_ns)
{
	struct device *dev = panel->dev;
	struct epaper *ep;

	ep = devm_kzalloc(dev, sizeof(*ep), GFP_KERNEL);
	if (!ep)
		return -ENOMEM;

	ep->charged = devm_kcalloc(dev, panel->height, sizeof(*ep->charged), GFP_KERNEL);
	ep->band = devm_kcalloc(dev, EPAPER_BAND_ROWS, epd_line_size(panel->width), GFP_KERNEL);
	if (!ep->charged || !ep->band)
		return -ENOMEM;

	ep->panel = panel;
	ep->ops = ops;
	ep->bus_row_ns = min_t(u64, row_ns, U32_MAX);
	ep->margin_ns = margin_ns;
	ep->mode = EPD_MODE_AUTO;
	ep->dither = DITHER_BLUE_NOISE;
	ep->idle_ms = DEFAULT_IDLE_MS;
	ep->cleanup_budget = EPD_DEFAULT_CLEANUP_BUDGET;
	ep->millicelsius = LUT_ROOM_MILLICELSIUS;
	rt_mutex_init(&ep->lock);
	rawpanel_watchdog_init(&ep->watchdog, panel, &ep->due_ns, STALL_NS, ops->halt);

	panel->display = &epaper_display;
	panel->display_data = ep;
	return 0;
}
