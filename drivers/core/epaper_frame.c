// SPDX-License-Identifier: GPL-2.0
/* One frame of e-paper, on time. */
#include "core/compat.h"
#include "core/epaper_state.h"
#include "core/trace.h"

/* So many frames in a row that outlast the period mean a slow bus, not a busy machine. */
#define OVERRUNS_TO_RETIME	4

static void render_band(struct epaper *ep, unsigned int y, unsigned int rows, bool *driven)
{
	bool simd = rawpanel_simd_begin();

	epd_render(ep->epd, y, rows, ep->band, epd_line_size(ep->panel->width), driven, simd);
	rawpanel_simd_end(simd);
}

/* A pixel keeps its voltage, so a row that was driven in the last frame cannot be passed. */
static void scan_rows(struct epaper *ep, bool drive)
{
	struct rawpanel *panel = ep->panel;
	size_t pitch = epd_line_size(panel->width);
	bool driven[EPAPER_BAND_ROWS] = { };
	unsigned int y, idle = 0;

	ep->any_charged = false;
	for (y = 0; y < panel->height; y++) {
		unsigned int i = y % EPAPER_BAND_ROWS;

		if (drive && !i)
			render_band(ep, y, min_t(u32, EPAPER_BAND_ROWS, panel->height - y), driven);

		if (!driven[i] && !ep->charged[y]) {
			idle++;
			continue;
		}
		if (idle)
			ep->ops->pass_rows(panel, idle);
		idle = 0;

		ep->ops->put_row(panel, driven[i] ? ep->band + i * pitch : NULL);
		ep->charged[y] = driven[i];
		ep->any_charged |= driven[i];
	}
	if (idle)
		ep->ops->pass_rows(panel, idle);
}

/* The bus was timed at probe, and SPI only estimated. If it proves slower, believe it. */
static void learn_row_time(struct epaper *ep, u64 scan_ns)
{
	u64 row_ns;

	if (scan_ns <= ep->choice.period_ns) {
		ep->overruns = 0;
		return;
	}

	ep->overrun_ns = ep->overruns ? min(ep->overrun_ns, scan_ns) : scan_ns;
	if (++ep->overruns < OVERRUNS_TO_RETIME)
		return;

	row_ns = div_u64(ep->overrun_ns + ep->overrun_ns / 8, ep->panel->height);
	WRITE_ONCE(ep->bus_row_ns, clamp_t(u64, row_ns, ep->bus_row_ns, U32_MAX));
	ep->overruns = 0;
}

int epaper_scan_frame(struct epaper *ep, bool drive)
{
	struct rawpanel *panel = ep->panel;
	u64 start_ns = max(ep->next_frame_ns, rawpanel_clock_ns(&panel->clock));
	u64 late_ns = ep->any_charged ? start_ns - ep->next_frame_ns : 0;
	u64 period_ns = ep->choice.period_ns, scan_ns;
	int ret;

	rawpanel_clock_wait_until(&panel->clock, start_ns);
	ep->ops->begin_frame(panel, start_ns, ep->choice.row_ns);
	scan_rows(ep, drive);
	ret = ep->ops->end_frame(panel);

	scan_ns = rawpanel_clock_ns(&panel->clock) - start_ns;
	ep->next_frame_ns = start_ns + max(period_ns, scan_ns);
	trace_rawpanel_frame(panel->dev, late_ns, scan_ns);
	rawpanel_scan_count_frames(panel, 1);

	if (late_ns + scan_ns > epaper_scan_ns(ep, ep->choice.row_ns) + period_ns / 4)
		WRITE_ONCE(ep->late_frames, ep->late_frames + 1);
	learn_row_time(ep, scan_ns);

	return ret;
}
