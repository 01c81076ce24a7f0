// SPDX-License-Identifier: GPL-2.0
/* The LCDs at 320x240: commits as the pipe makes them, and frames as the scan thread does. */
#include "bench.h"
#include "chips/s6c0641.h"
#include "chips/st8024.h"
#include "core/lut.h"

#define WIDTH		320
#define HEIGHT		240
#define PIXELS		(WIDTH * HEIGHT)
/* Three such writes make a whole XCK period at 3.3 V, so none is repeated as a wait. */
#define SLOW_WRITE_NS	25
#define FAST_WRITE_NS	10

/* Draws all of a new picture, and flips to it. */
static u64 commit(struct rawpanel_lcd *lcd, u8 *pixels)
{
	const struct pixel_view view = { pixels, sizeof(u32), WIDTH * sizeof(u32), PIXEL_XRGB8888 };
	const struct pixel_rect all = { 0, 0, WIDTH, HEIGHT };
	u64 start;

	bench_randomise(pixels, PIXELS * sizeof(u32));
	start = bench_instructions();
	rawpanel_lcd_begin_commit(lcd->panel, NULL);
	rawpanel_lcd_draw(lcd->panel, &view, &all);
	rawpanel_lcd_end_commit(lcd->panel);
	swap(lcd->front, lcd->back);
	return bench_instructions() - start;
}

static u64 scan(struct rawpanel_lcd *lcd)
{
	u64 start = bench_instructions();

	rawpanel_lcd_scan_lines(lcd);
	rawpanel_pace_end_frame(&lcd->pace);
	return bench_instructions() - start;
}

/* Returns memory to draw from, with both pictures drawn once. */
static u8 *start(struct rawpanel_lcd *lcd, u32 usual_hz, u32 burst_line_ns)
{
	const struct rawpanel_pace_limits limits = {
		.lines = lcd->rows->lines,
		.usual_hz = usual_hz,
		.safe_hz = usual_hz,
		.burst_line_ns = burst_line_ns,
	};
	u8 *pixels = bench_alloc(lcd->panel->dev, PIXELS * sizeof(u32));

	if (!pixels || rawpanel_pace_init(&lcd->pace, lcd->panel, &limits))
		return NULL;

	rawpanel_pace_start(&lcd->pace);
	commit(lcd, pixels);
	commit(lcd, pixels);
	return pixels;
}

static struct st8024 *make_st8024(struct device *dev, unsigned int write_ns)
{
	const struct rawpanel_bus_config config = {
		.n_controls = ST8024_PINS,
		.falling_edge = true,
		.max_bytes = WIDTH / 4,
		.timing = { .cycle_ns = 67, .high_ns = 23, .low_ns = 23, .hold_ns = 23 },
	};
	const struct stn_layout layout = { .width = WIDTH, .height = HEIGHT, .bits = 4 };
	struct rawpanel *panel = bench_panel(dev, WIDTH, HEIGHT);
	struct st8024 *chip = bench_alloc(dev, sizeof(*chip));

	if (!panel || !chip || bench_bus(panel, &config, layout.bits, write_ns))
		return NULL;

	chip->alternation_lines = 13;
	chip->rows.step = st8024_step_by_lp;
	chip->rows.lines = HEIGHT;
	chip->stn.lcd.rows = &chip->rows;
	chip->stn.lcd.columns = &st8024_columns;
	return rawpanel_stn_init(&chip->stn, panel, &layout, 0) ? NULL : chip;
}

int bench_stn(struct device *dev)
{
	struct st8024 *chip = make_st8024(dev, SLOW_WRITE_NS);
	struct st8024 *padded = make_st8024(dev, FAST_WRITE_NS);
	struct rawpanel_lcd *lcd;
	u8 *pixels;

	if (!chip || !padded)
		return -ENOMEM;

	lcd = &chip->stn.lcd;
	pixels = start(lcd, RAWPANEL_STN_USUAL_HZ, 0);
	if (!pixels || !start(&padded->stn.lcd, RAWPANEL_STN_USUAL_HZ, 0))
		return -ENOMEM;

	bench_report("stn_frame", scan(lcd), 1, "instructions/frame");
	bench_report("stn_frame_padded", scan(&padded->stn.lcd), 1, "instructions/frame");
	bench_report("stn_commit", commit(lcd, pixels), PIXELS, "instructions/pixel");
	/* The third picture is the tones, a byte a pixel. */
	bench_report("stn_memory", sizeof(*chip) + 2 * lcd->front->size + PIXELS, PIXELS,
		     "bytes/pixel");
	return 0;
}

static int make_levels(struct tft_levels *levels)
{
	struct tft_drive drive[TFT_POLARITIES] = { [TFT_NEGATIVE].vcom_uv = 5000000 };
	u32 references_uv[LADDER_REFERENCES];

	for (unsigned int i = 0; i < LADDER_REFERENCES; i++)
		references_uv[i] = 4500000 - 400000 * i;

	return ladder_init(&drive[TFT_POSITIVE].ladder, 0, references_uv, LADDER_REFERENCES) ?:
	       ladder_init(&drive[TFT_NEGATIVE].ladder, 0, references_uv, LADDER_REFERENCES) ?:
	       tft_levels_init(levels, drive);
}

int bench_tft(struct device *dev)
{
	const struct rawpanel_bus_config config = {
		.n_controls = S6C0641_PINS,
		.lane_bits = 6,
		.max_bytes = WIDTH * TFT_CHANNELS,
		.timing = { .cycle_ns = 18, .high_ns = 4, .low_ns = 4, .start_ns = 4 },
	};
	struct rawpanel *panel = bench_panel(dev, WIDTH, HEIGHT);
	struct s6c0641 *chip = bench_alloc(dev, sizeof(*chip));
	struct rawpanel_lcd *lcd;
	u64 changed;
	u8 *pixels;
	int ret;

	if (!panel || !chip)
		return -ENOMEM;

	lcd = &chip->tft.lcd;
	lcd->rows = &chip->gate;
	lcd->columns = &s6c0641_columns;
	chip->tft.line_inversion = true;
	panel->chip_data = chip;
	ret = bench_bus(panel, &config, 18, FAST_WRITE_NS) ?: make_levels(&chip->tft.levels) ?:
	      rawpanel_gate_init(&chip->gate, panel) ?: rawpanel_tft_init(&chip->tft, panel) ?:
	      rawpanel_lut_init(panel) ?: panel->display->init(panel);
	if (ret)
		return ret;

	pixels = start(lcd, RAWPANEL_TFT_USUAL_HZ, 20000);
	if (!pixels)
		return -ENOMEM;

	changed = commit(lcd, pixels);
	bench_report("tft_pixel", changed + scan(lcd), PIXELS, "instructions/pixel");
	bench_report("tft_pixel_still", scan(lcd), PIXELS, "instructions/pixel");
	bench_report("tft_memory", sizeof(*chip) + 2 * lcd->front->size, PIXELS, "bytes/pixel");
	return 0;
}
