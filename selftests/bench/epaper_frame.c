// SPDX-License-Identifier: GPL-2.0
/* Whole frames, by the function that the scan thread calls. */
#include "core/lut.h"
#include "ek79631.h"
#include "pixel/epd.h"

#define SMALL	32

static struct rawpanel *make_panel(struct device *dev)
{
	struct rawpanel *panel = bench_ek79631_panel(dev, 8, BENCH_WRITE_NS);
	struct ek79631 *ek = bench_alloc(dev, sizeof(*ek));

	if (!panel || !ek)
		return NULL;

	ek->bus = panel->bus;
	ek->gclk_ns = 500;
	ek->line_bytes = bench_line_clocks(8);
	ek->clocks_before = 3;
	ek->clocks_after = 1;
	panel->chip_data = ek;
	if (ek79631_scan_init(panel) || rawpanel_lut_init(panel) || panel->display->init(panel) ||
	    ek79631_reset_logic(panel))
		return NULL;

	return panel;
}

static void draw_noise(struct rawpanel *panel, u8 *picture, const struct pixel_rect *rect)
{
	const struct rawpanel_hints hints = { EPD_MODE_GC16, DITHER_NONE };
	const struct pixel_view view = { picture, 1, BENCH_WIDTH, PIXEL_R8 };

	bench_randomise(picture, BENCH_PIXELS);
	panel->display->begin_commit(panel, &hints);
	panel->display->draw(panel, &view, rect);
	panel->display->end_commit(panel);
}

/* The cost of an update over its frames with drive; the frame of ground comes on top. */
static u64 scan_update(struct rawpanel *panel, u64 *worst)
{
	unsigned long first = panel->scan.frames;
	u64 total = 0, rest_ns;

	*worst = 0;
	do {
		u64 cost = bench_instructions();

		rest_ns = panel->display->work(panel);
		cost = bench_instructions() - cost;
		total += cost;
		*worst = max(*worst, cost);
	} while (!rest_ns);

	return total / (panel->scan.frames - first - 1);
}

int bench_epaper_frame(struct device *dev)
{
	const struct pixel_rect all = { 0, 0, BENCH_WIDTH, BENCH_HEIGHT };
	const struct pixel_rect small = { 624, 404, 624 + SMALL, 404 + SMALL };
	struct rawpanel *panel = make_panel(dev);
	u8 *picture = bench_alloc(dev, BENCH_PIXELS);
	u64 worst;

	if (!panel || !picture)
		return -ENOMEM;

	draw_noise(panel, picture, &all);
	scan_update(panel, &worst);

	draw_noise(panel, picture, &all);
	bench_report("epd_frame", scan_update(panel, &worst), 1, "instructions/frame");
	bench_report("epd_frame_worst", worst, 1, "instructions/frame");

	draw_noise(panel, picture, &small);
	bench_report("epd_frame_small", scan_update(panel, &worst), 1, "instructions/frame");
	bench_report("epd_frame_small_worst", worst, 1, "instructions/frame");
	return 0;
}
