// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST8024s on both sides of passive glass. FLM is the EIO input of the first row chip.
 * Dual scan splits the row outputs in two equal halves that FLM starts together; where the split
 * falls within a chip, that chip is in dual mode with FLM on its DI7.
 */
#include "sim/models/stn_panel.h"

#define MAX_ROW_CHIPS	(STN_GLASS_MAX_ROWS / STN_OUTPUTS)

enum { ROW_LR = STN_OPTIONS, ROW_CHIPS };

static const struct model_pin pins[] = {
	STN_COMMON_PINS,
	[STN_PIN_LP] = { "lp", MODEL_PIN_NEEDED },
	[STN_PIN_FR] = { "fr", MODEL_PIN_NEEDED },
	[STN_PIN_FLM] = { "flm", MODEL_PIN_NEEDED },
};

static const struct model_option options[] = {
	STN_COMMON_OPTIONS,
	[ROW_LR] = { "row-lr", 1, 0, 1 },
	[ROW_CHIPS] = { "row-chips", 0, 0, MAX_ROW_CHIPS },
};

static const struct model_rule rules[] = { STN_COMMON_RULES };

static struct stn_row_driver row_driver(const struct model_config *config)
{
	const s32 *option = config->option;
	unsigned int share = STN_OUTPUTS >> option[STN_DUAL_SCAN];
	unsigned int fewest = DIV_ROUND_UP(option[STN_ROW_OFFSET] + stn_area_rows(config), share);

	/* Sections 10 and 11.2, common mode; LP's high time is that of the columns. */
	return (struct stn_row_driver){
		.length = share * (option[ROW_CHIPS] ?: min_t(u32, fewest, MAX_ROW_CHIPS)),
		.reversed = !option[ROW_LR],
		.cleared_by_dispoff = true,
		.v0_max_mv = 30000,
		.vdd_min_mv = 2500,
		.cycle_ns = 250,
		.setup_ns = 30,
		.hold_ns = 50,
	};
}

static size_t st8024_size(const struct model_config *config, char *why)
{
	struct stn_row_driver rows = row_driver(config);

	return stn_panel_size(config, &rows, sizeof(struct stn_panel), why);
}

static void st8024_init(struct model *model)
{
	struct stn_row_driver rows = row_driver(&model->config);

	stn_panel_init(to_stn_panel(model), &rows, sizeof(struct stn_panel));
	to_stn_panel(model)->pins = model->levels;
}

static void st8024_pins_changed(struct model *model, u64 changed)
{
	stn_panel_set_pins(to_stn_panel(model), model->levels);
	model->next_event_ns = to_stn_panel(model)->stall_ns;
}

static void st8024_rail_changed(struct model *model, unsigned int rail, s32 old_mv)
{
	stn_panel_rail_changed(model, rail, old_mv);
	model->next_event_ns = to_stn_panel(model)->stall_ns;
}

static void st8024_event(struct model *model)
{
	stn_panel_check_stall(to_stn_panel(model));
}

const struct model_type st8024_model = {
	.name = "st8024",
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rails = stn_rails,
	.num_rails = ARRAY_SIZE(stn_rails),
	.options = options,
	.num_options = ARRAY_SIZE(options),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.reports = stn_reports,
	.num_reports = ARRAY_SIZE(stn_reports),
	.size = st8024_size,
	.init = st8024_init,
	.pins_changed = st8024_pins_changed,
	.rail_changed = st8024_rail_changed,
	.event = st8024_event,
	.render_row = stn_panel_render_row,
	.stats = stn_panel_stats,
};
