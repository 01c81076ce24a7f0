// SPDX-License-Identifier: GPL-2.0
/* How a passive panel is wired, and what it tells of its glass. */
#include "sim/models/stn_panel.h"

#define LEAST_BIAS	3
#define ROOM_MC		25000

/* V0 stands for the whole bias ladder, from its lowest level to its highest. */
const struct model_rail stn_rails[STN_RAILS] = {
	[STN_VDD] = { "vdd", 3300 },
	[STN_V0] = { "v0", 22000 },
};

unsigned int stn_area_rows(const struct model_config *config)
{
	return config->option[STN_HEIGHT] >> config->option[STN_DUAL_SCAN];
}

static unsigned int chain_bits(const s32 *option)
{
	if (option[STN_COLUMN_CHIPS])
		return option[STN_COLUMN_CHIPS] * STN_OUTPUTS;
	return DIV_ROUND_UP(option[STN_COLUMN_OFFSET] + option[STN_WIDTH], STN_OUTPUTS) *
	       STN_OUTPUTS;
}

/* The bias with the best contrast is the root of the duty, plus one. */
static unsigned int best_bias(unsigned int rows)
{
	unsigned int bias = LEAST_BIAS;

	while (bias * bias <= rows)
		bias++;
	return bias;
}

static struct stn_glass_shape glass_shape(const struct model_config *config)
{
	const s32 *option = config->option;
	struct stn_glass_shape shape = {
		.columns = option[STN_WIDTH],
		.rows = stn_area_rows(config),
		.first_column = option[STN_COLUMN_OFFSET],
		.window = option[STN_WINDOW_FRAMES],
		.bias = option[STN_BIAS] ?: best_bias(stn_area_rows(config)),
	};

	if (!option[STN_COLUMN_LR])
		shape.first_column = chain_bits(option) - shape.first_column - shape.columns;
	shape.line_bytes = DIV_ROUND_UP(shape.first_column + shape.columns, 8);
	return shape;
}

size_t stn_panel_size(const struct model_config *config, const struct stn_row_driver *rows,
		      size_t size, char *why)
{
	const s32 *option = config->option;
	unsigned int columns = option[STN_COLUMN_OFFSET] + option[STN_WIDTH];
	unsigned int last_row = option[STN_ROW_OFFSET] + stn_area_rows(config);
	unsigned int outputs = min_t(u32, chain_bits(option), STN_GLASS_MAX_COLUMNS);
	struct stn_glass_shape shape = glass_shape(config);

	if (option[STN_BUS_WIDTH] % 4)
		snprintf(why, MODEL_TEXT_SIZE, "bus-width is %d, not 4 or 8",
			 option[STN_BUS_WIDTH]);
	else if (shape.bias < LEAST_BIAS)
		snprintf(why, MODEL_TEXT_SIZE, "bias is %u, and must be 3 or more", shape.bias);
	else if (option[STN_DUAL_SCAN] && option[STN_HEIGHT] % 2)
		snprintf(why, MODEL_TEXT_SIZE, "height is %d, and dual-scan needs it even",
			 option[STN_HEIGHT]);
	else if (columns > outputs)
		snprintf(why, MODEL_TEXT_SIZE, "width and column-offset need %u outputs of %u",
			 columns, outputs);
	else if (last_row > rows->length)
		snprintf(why, MODEL_TEXT_SIZE, "height and row-offset need %u outputs of %u",
			 last_row, rows->length);
	else
		return size + (stn_glass_size(&shape) << option[STN_DUAL_SCAN]);

	return 0;
}

void stn_panel_init(struct stn_panel *panel, const struct stn_row_driver *rows, size_t size)
{
	struct stn_columns *columns = &panel->columns;
	struct model *model = &panel->model;
	struct stn_glass_shape shape = glass_shape(&model->config);
	unsigned int i, offset = stn_option(panel, STN_ROW_OFFSET);

	model->width = stn_option(panel, STN_WIDTH);
	model->height = stn_option(panel, STN_HEIGHT);
	panel->areas = 1 + stn_option(panel, STN_DUAL_SCAN);
	panel->rows = *rows;
	panel->first_row = rows->reversed ? rows->length - offset - shape.rows : offset;
	panel->stall_ns = MODEL_NEVER;
	panel->dc_restart = true;

	columns->bus_width = stn_option(panel, STN_BUS_WIDTH);
	columns->data_pins = BIT_ULL(columns->bus_width * panel->areas) - 1;
	columns->chain_bits = chain_bits(model->config.option);
	columns->needed_bits = shape.line_bytes * 8;

	for (i = 0; i < panel->areas; i++)
		stn_glass_init(&panel->glass[i], &shape,
			       (u8 *)panel + size + i * stn_glass_size(&shape));
}

/* Warm crystal switches at a lower voltage. Glass with no v0-mv suits whatever it is given. */
static u32 gain(const struct stn_panel *panel)
{
	s64 warmer_mk = clamp(panel->model.temperature_mc, -50000, 100000) - ROOM_MC;
	s64 ppm = 1000000 - div_s64(warmer_mk * stn_option(panel, STN_V0_PPM_PER_K), 1000);
	u32 best_mv = div_s64(stn_option(panel, STN_V0_MV) * ppm, 1000000);
	u64 ratio = BIT(16);

	if (best_mv)
		ratio = min(div_u64((u64)panel->shown_v0_mv << 16, best_mv), 4ULL << 16);
	return ratio * ratio >> 16;
}

void stn_panel_render_row(struct model *model, unsigned int y, u8 *row)
{
	struct stn_panel *panel = to_stn_panel(model);
	unsigned int rows = panel->glass[0].shape.rows;
	const struct stn_glass *glass = &panel->glass[y / rows];
	bool forward = stn_option(panel, STN_COLUMN_LR);
	const struct stn_look look = {
		.duty = panel->last_frame.lines ?: rows,
		.gain = gain(panel),
		.mean_weight = stn_glass_mean_weight(glass),
	};

	/* A capture may end with the display off, and is read for what it showed. */
	if (!panel->driving && !stn_option(panel, STN_CAPTURED)) {
		memset(row, 0xff, model->width);
		return;
	}

	stn_glass_render(glass, &look, panel->rows.reversed ? rows - 1 - y % rows : y % rows,
			 forward ? row : row + model->width - 1, forward ? 1 : -1);
}

void stn_panel_stats(struct model *model, struct model_sink *out)
{
	struct stn_panel *panel = to_stn_panel(model);
	const struct stn_frame *frame = &panel->last_frame;
	u64 this_line_ns = panel->driving ? model->now_ns - panel->line_start_ns : 0;
	u32 elapsed_ms = div_u64(model->now_ns - panel->dc_start_ns, 1000000);
	struct stn_dc dc = stn_glass_worst_dc(&panel->glass[0]);
	struct stn_dc lower = stn_glass_worst_dc(&panel->glass[panel->areas - 1]);
	u64 dc_mv_us = div_u64(max(dc.mv_ns, lower.mv_ns), 1000 * panel->glass[0].shape.bias);

	model_printf(out, "display %s\nframe_ns %llu\nframe_lines %u\n",
		     panel->driving ? "on" : "off", frame->length_ns, frame->lines);
	model_printf(out, "line_min_ns %llu\nline_max_ns %llu\nlongest_line_ns %llu\n",
		     frame->shortest_ns, frame->longest_ns,
		     max(panel->longest_line_ns, this_line_ns));
	model_printf(out, "late_lines %llu\nempty_lines %llu\n", panel->late_lines,
		     panel->empty_lines);
	model_printf(out, "dc_frames %llu\ndc_zero_frames %llu\ndc_lines %lld\n", panel->dc_frames,
		     panel->dc_zero_frames, max(dc.lines, lower.lines));
	model_printf(out, "dc_mv_us %llu\ndc_mean_uv %llu\n", dc_mv_us,
		     div_u64(dc_mv_us, max(elapsed_ms, 1U)));
}

static void show_measures(struct model *model, struct model_sink *out)
{
	model_printf(out, "%s\n", to_stn_panel(model)->dc_restart ? "waiting" : "counting");
}

static int store_measures(struct model *model, const char *line)
{
	struct stn_panel *panel = to_stn_panel(model);

	if (strncmp(line, "clear", strlen("clear")))
		return -EINVAL;

	panel->longest_line_ns = 0;
	panel->late_lines = 0;
	panel->empty_lines = 0;
	panel->dc_frames = 0;
	panel->dc_zero_frames = 0;
	panel->dc_restart = true;
	return 0;
}

const struct model_report stn_reports[1] = {
	{ "measures", show_measures, store_measures },
};
