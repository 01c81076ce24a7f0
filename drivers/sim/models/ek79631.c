// SPDX-License-Identifier: GPL-2.0
/*
 * Fitipower EK79631 source and gate drivers, one or two of each, on e-paper.
 * TFT_TYPE is taken to suit the glass; the pins then act the same either way.
 */
#include "sim/models/ek79631.h"

static const struct model_pin pins[] = {
	{ .name = "d0" }, { .name = "d1" }, { .name = "d2" }, { .name = "d3" },
	{ .name = "d4" }, { .name = "d5" }, { .name = "d6" }, { .name = "d7" },
	{ .name = "d8" }, { .name = "d9" }, { .name = "d10" }, { .name = "d11" },
	{ .name = "d12" }, { .name = "d13" }, { .name = "d14" }, { .name = "d15" },
	[EK_PIN_CLK] = { "clk", MODEL_PIN_NEEDED },
	[EK_PIN_LE] = { "le", MODEL_PIN_NEEDED },
	[EK_PIN_OE] = { "oe", MODEL_PIN_NEEDED },
	[EK_PIN_STL] = { "stl", MODEL_PIN_NEEDED },
	[EK_PIN_GLOSTL] = { "glostl", MODEL_PIN_PULL_UP },
	[EK_PIN_SHR] = { "shr", 0 },
	[EK_PIN_GCLK] = { "gclk", MODEL_PIN_NEEDED },
	[EK_PIN_STV] = { "stv", MODEL_PIN_NEEDED },
	/* It is the board that ties these two high when the host has no pin for them. */
	[EK_PIN_UD] = { "ud", MODEL_PIN_PULL_UP },
	[EK_PIN_MODE] = { "mode", MODEL_PIN_PULL_UP },
	[EK_PIN_XON] = { "xon", MODEL_PIN_PULL_UP },
};

static const struct model_rail rails[] = {
	[EK_VCC] = { "vcc", 3300 },
	[EK_VGL] = { "vgl", -20000 },
	[EK_VNEG] = { "vneg", -15000 },
	[EK_VPOS] = { "vpos", 15000 },
	[EK_VGH] = { "vgh", 22000 },
	[EK_VCOM] = { "vcom", -1500 },
};

static const struct model_option options[] = {
	[EK_WIDTH] = { "width", 800, 1, EK_MAX_SOURCES },
	[EK_HEIGHT] = { "height", 600, 1, EK_MAX_GATES },
	[EK_BUS_WIDTH] = { "bus-width", 8, 8, 16 },
	/* Channel counts are a chip's; 0 is the smallest that fits. */
	[EK_SOURCE_CHANNELS] = { "source-channels", 0, 0, 1280 },
	[EK_SOURCE_CHIPS] = { "source-chips", 1, 1, EK_MAX_CHIPS },
	[EK_SOURCE_OFFSET] = { "source-offset", 0, 0, EK_MAX_SOURCES },
	[EK_GATE_CHANNELS] = { "gate-channels", 0, 0, 840 },
	[EK_GATE_CHIPS] = { "gate-chips", 1, 1, EK_MAX_CHIPS },
	[EK_GATE_OFFSET] = { "gate-offset", 0, 0, EK_MAX_GATES },
	[EK_GATE_LEAD_CLOCKS] = { "gate-lead-clocks", 3, 0, 16 },
	/* Which of STL1 and STL2, or STV1 and STV2, goes to the host; 0 is the input. */
	[EK_STL_END] = { "stl-end", 0, 0, 2 },
	[EK_STV_END] = { "stv-end", 0, 0, 2 },
	[EK_STL_ACTIVE_HIGH] = { "stl-active-high", 0, 0, 1 },
	[EK_STV_ACTIVE_HIGH] = { "stv-active-high", 0, 0, 1 },
	/* Where GLOSTL does not go to the host, the board joins it to STL. */
	[EK_GLOSTL_ON_STL] = { "glostl-on-stl", 1, 0, 1 },
	[EK_NEGATIVE_FIRST] = { "negative-first", 1, 0, 1 },
	[EK_VCOM_MV] = { "vcom-mv", -1500, -5000, 0 },
	/* 15 frames of 85 Hz */
	[EK_SWING_US] = { "swing-us", 176471, 1000, 10000000 },
	[EK_START_GREY] = { "start-grey", -1, -1, 255 },
	[EK_VPOS_LIGHTENS] = { "vpos-lightens", 0, 0, 1 },
};

static const struct model_rule rules[] = {
	[EK_PINS_UNPOWERED] = { "pins-unpowered", "logic pins are low while VCC is off",
				MODEL_RAILS },
	[EK_POWER_ORDER] = { "power-order", "VCC is on first and off last", MODEL_RAILS },
	[EK_RAIL_ORDER] = { "rail-order", "negative rails are on before positive, and off after",
			    MODEL_RAILS },
	[EK_OE_AT_POWER_SWITCH] = { "oe-at-power-switch", "OE is low when a rail is switched",
				    MODEL_RAILS },
	[EK_VCC_OFF_TIME] = { "vcc-off-time", "VCC stays off for 700 ms",
			      MODEL_RAILS | MODEL_TIME },
	[EK_RAIL_RANGE] = { "rail-range", "rails are in their operating range", MODEL_RAILS },
	[EK_RAIL_MAXIMUM] = { "rail-maximum", "rails are within their absolute maximum",
			      MODEL_RAILS },
	[EK_RAILS_CUT] = { "rails-cut", "every pixel is grounded before a rail goes off",
			   MODEL_RAILS },
	[EK_RAIL_MISSING] = { "rail-missing", "all rails are on while pixels are driven",
			      MODEL_RAILS },
	[EK_VCOM_LEVEL] = { "vcom-level", "VCOM is within 100 mV of the glass's", MODEL_RAILS },
	[EK_TEMPERATURE] = { "temperature", "pixels are driven only from -20 to 75 C", 0 },
	[EK_CLK_CYCLE] = { "clk-cycle", "CLK cycle time", MODEL_TIME },
	[EK_DATA_SETUP] = { "data-setup", "data set-up time", MODEL_TIME },
	[EK_DATA_HOLD] = { "data-hold", "data hold time", MODEL_TIME },
	[EK_UPPER_DATA] = { "upper-data", "D8 to D15 are low on an 8-bit bus", 0 },
	[EK_STL_SETUP] = { "stl-setup", "STL and GLOSTL set-up time", MODEL_TIME },
	[EK_STL_HOLD] = { "stl-hold", "STL and GLOSTL hold time", MODEL_TIME },
	[EK_STL_LENGTH] = { "stl-length", "STL ends within the first chip's data", 0 },
	[EK_STL_DIRECTION] = { "stl-direction", "SHR makes the host's STL pin an input", 0 },
	[EK_GLOSTL_SYNC] = { "glostl-sync", "in a cascade GLOSTL follows STL", 0 },
	[EK_LINE_SHORT] = { "line-short", "a line has data for every channel", 0 },
	[EK_DUMMY_CLOCKS] = { "dummy-clocks", "10 dummy clocks follow a line", 0 },
	[EK_LE_DELAY] = { "le-delay", "LE on delay time, 10.5 clocks", MODEL_TIME },
	[EK_LE_WIDTH] = { "le-width", "LE pulse width", MODEL_TIME },
	[EK_LE_OFF_DELAY] = { "le-off-delay", "LE off delay time, until STL", MODEL_TIME },
	[EK_LE_OPEN] = { "le-open", "LE is low when a line starts", 0 },
	[EK_SOURCE_SETTLE] = { "source-settle", "sources settle for 10 us before a gate closes",
			       MODEL_TIME },
	[EK_GCLK_HIGH] = { "gclk-high", "GCLK high time", MODEL_TIME },
	[EK_GCLK_LOW] = { "gclk-low", "GCLK low time", MODEL_TIME },
	[EK_GCLK_CYCLE] = { "gclk-cycle", "GCLK cycle time, 200 kHz", MODEL_TIME },
	[EK_STV_SETUP] = { "stv-setup", "STV set-up time", MODEL_TIME },
	[EK_STV_HOLD] = { "stv-hold", "STV hold time, and from its end until GCLK falls",
			  MODEL_TIME },
	[EK_STV_LENGTH] = { "stv-length", "STV spans no falling edge of GCLK", 0 },
	[EK_STV_DIRECTION] = { "stv-direction", "UD makes the host's STV pin an input", 0 },
	[EK_XON_WIDTH] = { "xon-width", "XON pulse width", MODEL_TIME },
	[EK_CHANGE_IN_FRAME] = { "change-in-frame", "SHR, UD and MODE are steady in a frame", 0 },
	[EK_TWO_ROWS] = { "two-rows", "one row is on at a time", 0 },
};

/* Section 5.4. */
static const u16 source_counts[] = { 800, 960, 1024, 1200, 1280, 0 };
static const u16 gate_counts[] = { 480, 600, 640, 704, 720, 758, 768, 825, 840, 0 };

/* The valid channels of all chips along one axis, or 0 if the glass does not fit. */
static unsigned int count_channels(const u16 *counts, s32 strapped, s32 chips, s32 needed)
{
	for (; *counts; counts++)
		if ((!strapped || strapped == *counts) && *counts * chips >= needed)
			break;

	return *counts * chips;
}

static unsigned int count_sources(const s32 *option)
{
	return count_channels(source_counts, option[EK_SOURCE_CHANNELS], option[EK_SOURCE_CHIPS],
			      option[EK_SOURCE_OFFSET] + option[EK_WIDTH]);
}

static unsigned int count_gates(const s32 *option)
{
	return count_channels(gate_counts, option[EK_GATE_CHANNELS], option[EK_GATE_CHIPS],
			      option[EK_GATE_OFFSET] + option[EK_HEIGHT]);
}

static struct epaper_film film_of(const s32 *option)
{
	return (struct epaper_film){
		.width = option[EK_WIDTH],
		.height = option[EK_HEIGHT],
		.swing_us = option[EK_SWING_US],
		.start_grey = option[EK_START_GREY],
		.positive_lightens = option[EK_VPOS_LIGHTENS],
	};
}

static size_t ek_size(const struct model_config *config, char *why)
{
	const s32 *option = config->option;
	struct epaper_film film = film_of(option);

	if (option[EK_BUS_WIDTH] % 8)
		snprintf(why, MODEL_TEXT_SIZE, "bus-width is %d, not 8 or 16",
			 option[EK_BUS_WIDTH]);
	else if (!count_sources(option))
		snprintf(why, MODEL_TEXT_SIZE,
			 "source-channels is 800, 960, 1024, 1200 or 1280, and must cover %d",
			 option[EK_SOURCE_OFFSET] + option[EK_WIDTH]);
	else if (!count_gates(option))
		snprintf(why, MODEL_TEXT_SIZE, "gate-channels is %s, and must cover %d",
			 "480, 600, 640, 704, 720, 758, 768, 825 or 840",
			 option[EK_GATE_OFFSET] + option[EK_HEIGHT]);
	else
		return sizeof(struct ek79631) + epaper_glass_size(&film);

	return 0;
}

static void ek_init(struct model *model)
{
	struct ek79631 *ek = to_ek79631(model);
	const s32 *option = model->config.option;
	struct epaper_film film = film_of(option);

	model->width = film.width;
	model->height = film.height;
	ek->glass = epaper_glass_init(ek + 1, &film);
	ek->sources = count_sources(option);
	ek->gates = count_gates(option);
	ek->line_clocks = ek->sources / (option[EK_BUS_WIDTH] / 2);
	ek->chip_clocks = ek->line_clocks / option[EK_SOURCE_CHIPS];
	if (!option[EK_STL_ACTIVE_HIGH])
		ek->active_low |= EK(STL) | EK(GLOSTL);
	if (!option[EK_STV_ACTIVE_HIGH])
		ek->active_low |= EK(STV);
}

static void ek_render_row(struct model *model, unsigned int y, u8 *row)
{
	epaper_glass_render(to_ek79631(model)->glass, model->now_ns, y, row);
}

static void ek_stats(struct model *model, struct model_sink *out)
{
	struct ek79631 *ek = to_ek79631(model);

	model_printf(out, "lines %llu\nframe_period_ns %llu\n", ek->lines, ek->frame_period_ns);
	epaper_glass_show_stats(ek->glass, out);
}

static void show_pixels(struct model *model, struct model_sink *out)
{
	epaper_glass_show_pixels(to_ek79631(model)->glass, out);
}

static void show_pulses(struct model *model, struct model_sink *out)
{
	epaper_glass_show_pulses(to_ek79631(model)->glass, out);
}

static int store_pulses(struct model *model, const char *line)
{
	return epaper_glass_command(to_ek79631(model)->glass, line);
}

static const struct model_report reports[] = {
	{ "pixels", show_pixels, NULL },
	{ "pulses", show_pulses, store_pulses },
};

const struct model_type ek79631_model = {
	.name = "ek79631",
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
	.size = ek_size,
	.init = ek_init,
	.pins_changed = ek_pins_changed,
	.rail_changed = ek_rail_changed,
	.render_row = ek_render_row,
	.stats = ek_stats,
};
