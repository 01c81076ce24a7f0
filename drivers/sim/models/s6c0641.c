// SPDX-License-Identifier: GPL-2.0
/*
 * A cascade of Samsung S6C0641 source drivers and a plain gate driver, on colour TFT glass. DIO is
 * whichever of DIO1 and DIO2 SHL makes the input. POL is the board's: high, it raises VCOM.
 */
#include "sim/models/s6c0641.h"

#define MOST_MV	6500

/* d0 to d5 are D00 to D05, which give red; green and blue follow. */
static const struct model_pin pins[] = {
	{ .name = "d0" }, { .name = "d1" }, { .name = "d2" }, { .name = "d3" }, { .name = "d4" },
	{ .name = "d5" }, { .name = "d6" }, { .name = "d7" }, { .name = "d8" }, { .name = "d9" },
	{ .name = "d10" }, { .name = "d11" }, { .name = "d12" }, { .name = "d13" },
	{ .name = "d14" }, { .name = "d15" }, { .name = "d16" }, { .name = "d17" },
	[S6_PIN_CLK2] = { "clk2", MODEL_PIN_NEEDED },
	[S6_PIN_CLK1] = { "clk1", MODEL_PIN_NEEDED },
	[S6_PIN_DIO] = { "dio", MODEL_PIN_NEEDED },
	[S6_PIN_STV] = { "stv", MODEL_PIN_NEEDED },
	[S6_PIN_CKV] = { "ckv", MODEL_PIN_NEEDED },
	[S6_PIN_OE] = { "oe", MODEL_PIN_PULL_UP },
	[S6_PIN_POL] = { "pol", MODEL_PIN_NEEDED },
};

/* vgma switches the references and VCOM; their voltages are options. */
static const struct model_rail rails[] = {
	[S6_VDD1] = { "vdd1", 3300 },
	[S6_VDD2] = { "vdd2", 5000 },
	[S6_VGMA] = { "vgma", 5000 },
};

static const struct model_option options[] = {
	[S6_WIDTH] = { "width", 320, 1, S6_MAX_PIXELS },
	[S6_HEIGHT] = { "height", 240, 1, TFT_GLASS_MAX_ROWS },
	/* SELT is pulled up. */
	[S6_CHANNELS] = { "channels", 309, 300, 309 },
	[S6_CHIPS] = { "chips", 0, 0, S6_MAX_CHIPS },
	[S6_SHL] = { "shl", 1, 0, 1 },
	[S6_COLUMN_OFFSET] = { "column-offset", 0, 0, S6_MAX_PIXELS },
	[S6_GATE_LEAD_CLOCKS] = { "gate-lead-clocks", 0, 0, 1024 },
	[S6_GATE_REVERSED] = { "gate-reversed", 0, 0, 1 },
	[S6_VCOM_LOW_MV] = { "vcom-low-mv", 0, -MOST_MV, MOST_MV },
	[S6_VCOM_HIGH_MV] = { "vcom-high-mv", 5000, -MOST_MV, 2 * MOST_MV },
	[S6_WHITE_MV] = { "white-mv", 1000, 0, MOST_MV },
	[S6_BLACK_MV] = { "black-mv", 4000, 0, MOST_MV },
	[S6_STALL_US] = { "stall-us", 100000, 0, 100000000 },
	[S6_DC_LIMIT_MV] = { "dc-limit-mv", 100, 0, MOST_MV },
	[S6_CAPTURED] = { "captured", 0, 0, 1 },
	[S6_VGMA_MV] = { "vgma1-mv", 4500, 0, MOST_MV },
	{ "vgma2-mv", 4480, 0, MOST_MV },
	{ "vgma3-mv", 4056, 0, MOST_MV },
	{ "vgma4-mv", 3548, 0, MOST_MV },
	{ "vgma5-mv", 3040, 0, MOST_MV },
	{ "vgma6-mv", 2532, 0, MOST_MV },
	{ "vgma7-mv", 2024, 0, MOST_MV },
	{ "vgma8-mv", 1516, 0, MOST_MV },
	{ "vgma9-mv", 1008, 0, MOST_MV },
	{ "vgma10-mv", 563, 0, MOST_MV },
	{ "vgma11-mv", 500, 0, MOST_MV },
	[S6_VGMA_POL_MV] = { "vgma1-pol-mv", 0, 0, MOST_MV },
	{ "vgma2-pol-mv", 0, 0, MOST_MV },
	{ "vgma3-pol-mv", 0, 0, MOST_MV },
	{ "vgma4-pol-mv", 0, 0, MOST_MV },
	{ "vgma5-pol-mv", 0, 0, MOST_MV },
	{ "vgma6-pol-mv", 0, 0, MOST_MV },
	{ "vgma7-pol-mv", 0, 0, MOST_MV },
	{ "vgma8-pol-mv", 0, 0, MOST_MV },
	{ "vgma9-pol-mv", 0, 0, MOST_MV },
	{ "vgma10-pol-mv", 0, 0, MOST_MV },
	{ "vgma11-pol-mv", 0, 0, MOST_MV },
};

static const struct model_rule rules[] = {
	[S6_PINS_UNPOWERED] = { "pins-unpowered", "logic pins are low while VDD1 is off",
				MODEL_RAILS },
	[S6_RAIL_RANGE] = { "rail-range", "rails are in their operating range", MODEL_RAILS },
	[S6_POWER_ORDER] = { "power-order", "VDD1, VDD2, VGMA go on in turn, and off in reverse",
			     MODEL_RAILS },
	[S6_VGMA_ORDER] = { "vgma-order", "the references fall from VDD2 to VGMA11", 0 },
	[S6_VGMA_STEADY] = { "vgma-steady", "the references stay as they are in a scan",
			     MODEL_RAILS },
	[S6_CLK2_CYCLE] = { "clk2-cycle", "CLK2 period", MODEL_TIME },
	[S6_CLK2_WIDTH] = { "clk2-width", "CLK2 high or low time", MODEL_TIME },
	[S6_DATA_SETUP] = { "data-setup", "data set-up time", MODEL_TIME },
	[S6_DIO_SETUP] = { "dio-setup", "start pulse set-up time", MODEL_TIME },
	[S6_CLK1_WIDTH] = { "clk1-width", "CLK1 high time", MODEL_TIME },
	[S6_CLK1_SETUP] = { "clk1-setup", "CLK1 to the start pulse's clock", MODEL_TIME },
	[S6_CLK1_TO_CLK2] = { "clk1-to-clk2", "CLK1 rise to CLK2 rise", MODEL_TIME },
	[S6_SHORT_LINE] = { "short-line", "a line reaches the last column before CLK1", 0 },
	[S6_NO_START] = { "no-start", "each line has a start pulse", 0 },
	[S6_SETTLE] = { "settle", "CLK1 or POL to the closing of a gate", MODEL_TIME },
	[S6_TWO_ROWS] = { "two-rows", "one gate is open at a time", 0 },
	[S6_STALL] = { "stall", "the scan goes on while the glass is charged", MODEL_TIME },
	[S6_DC] = { "dc", "no pixel is left with DC", 0 },
};

/* With 300 channels Y151 to Y159 are passed over, on the glass as in the shift register. */
static unsigned int cascade_pixels(const s32 *option)
{
	unsigned int a_chip = option[S6_CHANNELS] / 3;
	unsigned int fewest = DIV_ROUND_UP(option[S6_COLUMN_OFFSET] + option[S6_WIDTH], a_chip);

	return a_chip * (option[S6_CHIPS] ?: min_t(u32, fewest, S6_MAX_CHIPS));
}

static size_t s6_size(const struct model_config *config, char *why)
{
	const s32 *option = config->option;
	unsigned int columns = option[S6_COLUMN_OFFSET] + option[S6_WIDTH];

	if (option[S6_CHANNELS] != 300 && option[S6_CHANNELS] != 309)
		snprintf(why, MODEL_TEXT_SIZE, "channels is %d, not 300 or 309",
			 option[S6_CHANNELS]);
	else if (columns > cascade_pixels(option))
		snprintf(why, MODEL_TEXT_SIZE, "width and column-offset need %u pixels of %u",
			 columns, cascade_pixels(option));
	else if (option[S6_BLACK_MV] <= option[S6_WHITE_MV])
		snprintf(why, MODEL_TEXT_SIZE, "black-mv must be above white-mv");
	else if (s6_ladder_is_whole(config, why))
		return sizeof(struct s6c0641) + 2 * 3 * option[S6_WIDTH] * option[S6_HEIGHT];

	return 0;
}

static void s6_init(struct model *model)
{
	struct s6c0641 *s6 = to_s6c0641(model);
	const s32 *option = model->config.option;

	model->width = option[S6_WIDTH];
	model->height = option[S6_HEIGHT];
	model->channels = 3;
	s6->sources.pixels = cascade_pixels(option);
	s6->sources.needed = option[S6_SHL] ? option[S6_COLUMN_OFFSET] + model->width :
					      s6->sources.pixels - option[S6_COLUMN_OFFSET];
	tft_glass_init(&s6->glass, 3 * model->width, option[S6_WHITE_MV], option[S6_BLACK_MV],
		       s6 + 1);
	s6_ladder_init(s6);
}

static void s6_render_row(struct model *model, unsigned int y, u8 *row)
{
	tft_glass_render(&to_s6c0641(model)->glass, y, row);
}

static void s6_stats(struct model *model, struct model_sink *out)
{
	struct s6c0641 *s6 = to_s6c0641(model);
	u64 this_line_ns = s6->written_ns ? model->now_ns - s6->written_ns : 0;
	unsigned int y;
	s32 dc_uv = 0;

	for (y = 0; y < model->height; y++)
		dc_uv = max(dc_uv, tft_glass_dc_uv(&s6->glass, y));
	model_printf(out, "display %s\nframe_ns %llu\nlongest_line_ns %llu\ndc_uv %d\n",
		     s6->written_ns ? "on" : "off", s6->frame_ns,
		     max(s6->longest_line_ns, this_line_ns), dc_uv);
}

static void show_ladder(struct model *model, struct model_sink *out)
{
	struct s6c0641 *s6 = to_s6c0641(model);
	unsigned int code;

	for (code = 0; code < TFT_GLASS_CODES; code++)
		model_printf(out, "%u %d %d\n", code, s6->source_uv[0][code],
			     s6->source_uv[1][code]);
}

static void show_probe(struct model *model, struct model_sink *out)
{
	struct s6c0641 *s6 = to_s6c0641(model);
	unsigned int x;

	for (x = 0; x < s6->glass.subpixels; x++) {
		s32 last = tft_glass_voltage_uv(&s6->glass, s6->probed_row, x, 0);
		s32 before = tft_glass_voltage_uv(&s6->glass, s6->probed_row, x, 1);

		model_printf(out, "%u %d %d\n", x, max(last, before), min(last, before));
	}
}

static int store_probe(struct model *model, const char *line)
{
	unsigned int y;
	char rest;

	if (sscanf(line, "%u %c", &y, &rest) != 1 || y >= model->height)
		return -EINVAL;

	to_s6c0641(model)->probed_row = y;
	return 0;
}

static const struct model_report reports[] = {
	{ "ladder", show_ladder, NULL },
	{ "probe", show_probe, store_probe },
};

const struct model_type s6c0641_model = {
	.name = "s6c0641",
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rails = rails,
	.num_rails = ARRAY_SIZE(rails),
	.options = options,
	.num_options = ARRAY_SIZE(options),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.reports = reports,
	.num_reports = ARRAY_SIZE(reports),
	.size = s6_size,
	.init = s6_init,
	.pins_changed = s6_pins_changed,
	.rail_changed = s6_rail_changed,
	.event = s6_event,
	.render_row = s6_render_row,
	.stats = s6_stats,
};
