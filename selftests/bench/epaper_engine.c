// SPDX-License-Identifier: GPL-2.0
/* The e-paper engine with no bus, called in bands as the core calls it. */
#include <linux/iosys-map.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "bench.h"
#include "core/compat.h"
#include "core/epaper_state.h"
#include "pixel/epd_state.h"

#define PITCH		(BENCH_WIDTH * 4)
#define LINE_SIZE	(BENCH_WIDTH / 4)
#define MOVING_FRAMES	30

/**
 * struct rig - an engine, BENCH_WIDTH wide
 * @epd: the engine
 * @height: its rows
 * @picture: an XRGB8888 framebuffer
 * @neon: SIMD is used where the core would use it
 * @band: rendered lines
 */
struct rig {
	struct epd *epd;
	unsigned int height;
	u8 *picture;
	bool neon;
	u8 band[EPAPER_BAND_ROWS * LINE_SIZE];
};

/* The built-in waveform. Vendors' have a few transitions off balance, which costs more to start. */
static struct epd_table *make_table(struct device *dev, bool balanced)
{
	void *file = bench_alloc(dev, waveform_builtin_size()), *memory;
	struct epd_timing timing = { .rows = BENCH_HEIGHT };
	struct waveform_table gc16;
	struct waveform waveform;
	struct lut_reason why;

	if (!file)
		return NULL;
	waveform_builtin(file);
	if (waveform_open(&waveform, file, waveform_builtin_size(), &why))
		return NULL;

	gc16 = waveform_table(&waveform, waveform_find_mode(&waveform, "gc16"), 0);
	if (!balanced)
		waveform_put_code((u8 *)gc16.codes + (gc16.frames - 1) * EPD_FRAME_SIZE, 1, 2,
				  RAWPANEL_WAVEFORM_LIGHTEN);

	timing.period_ns = epd_native_period_ns(&waveform);
	memory = bench_alloc(dev, epd_table_size(&waveform, 0, &timing));
	return memory ? epd_table_prepare(memory, &waveform, 0, &timing) : NULL;
}

/* A whole commit of a new random picture: luma, dither, diff and its bookkeeping. */
static u64 convert(struct rig *rig, enum epd_mode mode, enum dither_method dither)
{
	const struct pixel_view view = { rig->picture, 4, PITCH, PIXEL_XRGB8888 };
	u64 start;

	bench_randomise(rig->picture, (size_t)rig->height * PITCH);
	start = bench_instructions();
	epd_begin_commit(rig->epd, mode, dither);
	for (unsigned int y = 0; y < rig->height; y += EPAPER_BAND_ROWS) {
		unsigned int end = min(y + EPAPER_BAND_ROWS, rig->height);
		struct pixel_rect band = { 0, y, BENCH_WIDTH, end };
		bool simd = rig->neon && rawpanel_simd_begin();

		epd_draw(rig->epd, &view, &band, simd);
		rawpanel_simd_end(simd);
	}
	epd_submit(rig->epd, 0);
	return bench_instructions() - start;
}

static bool frame(struct rig *rig)
{
	bool simd = rig->neon && rawpanel_simd_begin();
	bool busy = epd_begin_frame(rig->epd, 0, simd);
	bool driven[EPAPER_BAND_ROWS];

	rawpanel_simd_end(simd);
	for (unsigned int y = 0; busy && y < rig->height; y += EPAPER_BAND_ROWS) {
		simd = rig->neon && rawpanel_simd_begin();
		epd_render(rig->epd, y, min(rig->height - y, EPAPER_BAND_ROWS), rig->band,
			   LINE_SIZE, driven, simd);
		rawpanel_simd_end(simd);
	}
	return busy;
}

/* The mean cost of a frame, from the start of the first pixel to the retirement of the last. */
static u64 drain(struct rig *rig)
{
	u64 start = bench_instructions();
	unsigned int frames = 0;

	while (frame(rig))
		frames++;
	return (bench_instructions() - start) / frames;
}

/* Glass that shows a random picture. */
static struct rig *make_rig(struct device *dev, unsigned int height, bool balanced)
{
	struct epd_table *table = make_table(dev, balanced);
	void *memory = bench_alloc(dev, epd_size(BENCH_WIDTH, height));
	struct rig *rig = bench_alloc(dev, sizeof(*rig));
	u8 *picture = bench_alloc(dev, (size_t)height * PITCH);

	if (!table || !memory || !rig || !picture)
		return NULL;

	rig->epd = epd_init(memory, BENCH_WIDTH, height, table);
	rig->height = height;
	rig->picture = picture;
	rig->neon = true;
	convert(rig, EPD_MODE_GC16, DITHER_BLUE_NOISE);
	while (epd_busy(rig->epd)) {
		bool simd = rawpanel_simd_begin();

		epd_begin_frame(rig->epd, 0, simd);
		rawpanel_simd_end(simd);
	}
	return rig;
}

static void report_pixel(const char *name, u64 instructions)
{
	bench_report(name, instructions, BENCH_PIXELS, "instructions/pixel");
}

/* The usual way without SIMD: a table for pairs of pixels, built anew for each frame. */
static noinline void lookup_pairs(u8 *line, u8 *pairs, const u16 *transitions, const u8 *frame)
{
	u8 codes[EPD_TRANSITIONS];

	for (unsigned int t = 0; t < EPD_TRANSITIONS; t++)
		codes[t] = epd_get_code(frame, t);
	for (unsigned int second = 0; second < EPD_TRANSITIONS; second++)
		for (unsigned int first = 0; first < EPD_TRANSITIONS; first++)
			pairs[second << 8 | first] = codes[first] << 2 | codes[second];

	for (unsigned int y = 0; y < BENCH_HEIGHT; y++)
		for (unsigned int x = 0; x < LINE_SIZE; x++, transitions += 2)
			line[x] = pairs[transitions[0]] << 4 | pairs[transitions[1]];
}

static int measure_baselines(struct device *dev, struct rig *rig)
{
	struct drm_framebuffer fb = { .format = drm_format_info(DRM_FORMAT_XRGB8888),
				      .pitches = { PITCH } };
	struct drm_format_conv_state state = DRM_FORMAT_CONV_STATE_INIT;
	struct drm_rect clip = DRM_RECT_INIT(0, 0, BENCH_WIDTH, BENCH_HEIGHT);
	u8 *out = bench_alloc(dev, BENCH_PIXELS);
	struct iosys_map from = IOSYS_MAP_INIT_VADDR(rig->picture), to = IOSYS_MAP_INIT_VADDR(out);
	u64 start;

	if (!out)
		return -ENOMEM;

	start = bench_instructions();
	lookup_pairs(rig->band, out, (u16 *)rig->picture,
		     rig->epd->table->plans[EPD_MODE_GC16].codes);
	report_pixel("epd_lookup_baseline", bench_instructions() - start);

	start = bench_instructions();
	drm_fb_xrgb8888_to_gray8(&to, NULL, &from, &fb, &clip, &state);
	report_pixel("epd_convert_baseline", bench_instructions() - start);
	drm_format_conv_state_release(&state);

	start = bench_instructions();
	memcpy(out, rig->picture, BENCH_PIXELS);
	report_pixel("memcpy", bench_instructions() - start);
	return 0;
}

/* The worst case: new noise for every frame, so that each block holds every cohort. */
static u64 measure_overlap(struct rig *rig)
{
	u64 total = 0;

	for (unsigned int i = 0; i < MOVING_FRAMES; i++) {
		u64 start;

		convert(rig, EPD_MODE_DU, DITHER_BLUE_NOISE);
		start = bench_instructions();
		frame(rig);
		if (i >= MOVING_FRAMES / 2)
			total += bench_instructions() - start;
	}
	return total / (MOVING_FRAMES / 2);
}

int bench_epaper_engine(struct device *dev)
{
	struct rig *rig = make_rig(dev, BENCH_HEIGHT, true);
	struct rig *unbalanced = make_rig(dev, BENCH_HEIGHT, false);
	struct rig *tall = make_rig(dev, 10 * BENCH_HEIGHT, true);
	size_t size = epd_size(BENCH_WIDTH, BENCH_HEIGHT);
	u64 converting, looking_up;

	if (!rig || !unbalanced || !tall)
		return -ENOMEM;

	converting = convert(rig, EPD_MODE_GC16, DITHER_BLUE_NOISE);
	looking_up = drain(rig);
	report_pixel("epd_lookup", looking_up);
	convert(unbalanced, EPD_MODE_GC16, DITHER_BLUE_NOISE);
	report_pixel("epd_lookup_unbalanced", drain(unbalanced));
	report_pixel("epd_lookup_overlap", measure_overlap(unbalanced));
	report_pixel("epd_convert", converting);
	report_pixel("epd_convert_diffusion", convert(rig, EPD_MODE_GC16, DITHER_DIFFUSION));

	rig->neon = false;
	report_pixel("epd_convert_plain", convert(rig, EPD_MODE_GC16, DITHER_BLUE_NOISE));
	report_pixel("epd_lookup_plain", drain(rig));

	bench_report("epd_memory", size, BENCH_PIXELS, "bytes/pixel");
	bench_report("epd_memory_10x", epd_size(BENCH_WIDTH, tall->height), size, "times");
	bench_report("epd_convert_10x", convert(tall, EPD_MODE_GC16, DITHER_BLUE_NOISE), converting,
		     "times");
	bench_report("epd_lookup_10x", drain(tall), looking_up, "times");
	return measure_baselines(dev, rig);
}
