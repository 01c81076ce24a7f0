/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the two passive panels share: ST8024 columns, a row shift register, and the glass. Their
 * pins, options and rules start alike, and each adds its own after those.
 */
#ifndef RAWPANEL_SIM_STN_PANEL_H
#define RAWPANEL_SIM_STN_PANEL_H

#include "sim/models/checks.h"
#include "sim/models/stn_glass.h"

#define STN_OUTPUTS		240
#define STN_MAX_LINE_BYTES	(STN_GLASS_MAX_COLUMNS / 8)

#define STN_PIN(name)		BIT_ULL(STN_PIN_##name)

/* An HD66503 calls LP CL1, and FR M. */
enum stn_pin {
	STN_PIN_XCK = 16, STN_PIN_LP, STN_PIN_FR, STN_PIN_FLM, STN_PIN_DISPOFF, STN_PIN_EIO,
	STN_PINS,
};

enum stn_rail { STN_VDD, STN_V0, STN_RAILS };

enum stn_option {
	STN_WIDTH, STN_HEIGHT, STN_BUS_WIDTH, STN_COLUMN_LR, STN_COLUMN_CHIPS, STN_COLUMN_OFFSET,
	STN_ROW_OFFSET, STN_DUAL_SCAN, STN_BIAS, STN_V0_MV, STN_V0_PPM_PER_K, STN_WINDOW_FRAMES,
	STN_EVEN_LINES, STN_SETTLE_US, STN_STALL_US, STN_UNEVEN_PERCENT, STN_DC_LIMIT_MV,
	STN_CAPTURED, STN_OPTIONS,
};

enum stn_rule {
	STN_PINS_UNPOWERED, STN_RAIL_RANGE, STN_POWER_ORDER, STN_DISPOFF_ORDER, STN_BIAS_SETTLE,
	STN_DISPOFF_WIDTH, STN_DISPOFF_REMOVAL, STN_XCK_CYCLE, STN_XCK_HIGH, STN_XCK_LOW,
	STN_DATA_SETUP, STN_DATA_HOLD, STN_LP_HIGH, STN_XCK_TO_LP, STN_LP_TO_XCK, STN_EIO_SETUP,
	STN_SHORT_LINE, STN_ROW_CYCLE, STN_ROW_PULSE, STN_FLM_SETUP, STN_FLM_HOLD, STN_TWO_ROWS,
	STN_STALL, STN_UNEVEN_LINES, STN_NO_ALTERNATION, STN_DC, STN_RULES,
};

#define STN_COMMON_PINS									\
	[0] = { .name = "d0" }, { .name = "d1" }, { .name = "d2" }, { .name = "d3" },	\
	{ .name = "d4" }, { .name = "d5" }, { .name = "d6" }, { .name = "d7" },		\
	{ .name = "d8" }, { .name = "d9" }, { .name = "d10" }, { .name = "d11" },	\
	{ .name = "d12" }, { .name = "d13" }, { .name = "d14" }, { .name = "d15" },	\
	[STN_PIN_XCK] = { "xck", MODEL_PIN_NEEDED },					\
	[STN_PIN_DISPOFF] = { "dispoff", MODEL_PIN_PULL_UP },				\
	[STN_PIN_EIO] = { "eio", 0 }

#define STN_COMMON_OPTIONS								\
	[STN_WIDTH] = { "width", 320, 1, STN_GLASS_MAX_COLUMNS },			\
	[STN_HEIGHT] = { "height", 240, 1, STN_GLASS_MAX_ROWS },			\
	[STN_BUS_WIDTH] = { "bus-width", 4, 4, 8 },					\
	[STN_COLUMN_LR] = { "column-lr", 1, 0, 1 },					\
	[STN_COLUMN_CHIPS] = { "column-chips", 0, 0, STN_GLASS_MAX_COLUMNS / STN_OUTPUTS }, \
	[STN_COLUMN_OFFSET] = { "column-offset", 0, 0, STN_GLASS_MAX_COLUMNS },		\
	[STN_ROW_OFFSET] = { "row-offset", 0, 0, STN_GLASS_MAX_ROWS },			\
	[STN_DUAL_SCAN] = { "dual-scan", 0, 0, 1 },					\
	[STN_BIAS] = { "bias", 0, 0, 32 },						\
	[STN_V0_MV] = { "v0-mv", 0, 0, 33000 },						\
	[STN_V0_PPM_PER_K] = { "v0-ppm-per-k", 0, 0, 10000 },				\
	[STN_WINDOW_FRAMES] = { "window-frames", 30, 1, 120 },				\
	[STN_EVEN_LINES] = { "even-lines", 0, 0, 1 },					\
	[STN_SETTLE_US] = { "settle-us", 0, 0, 10000000 },				\
	[STN_STALL_US] = { "stall-us", 100000, 0, 100000000 },				\
	[STN_UNEVEN_PERCENT] = { "uneven-percent", 0, 0, 10000 },			\
	[STN_DC_LIMIT_MV] = { "dc-limit-mv", 50, 0, 30000 },				\
	[STN_CAPTURED] = { "captured", 0, 0, 1 }

#define STN_COMMON_RULES								\
	[STN_PINS_UNPOWERED] = { "pins-unpowered", "logic pins are low while VDD is off", \
				 MODEL_RAILS },						\
	[STN_RAIL_RANGE] = { "rail-range", "rails are in their operating range", MODEL_RAILS }, \
	[STN_POWER_ORDER] = { "power-order", "VDD is on before V0 and off after", MODEL_RAILS }, \
	[STN_DISPOFF_ORDER] = { "dispoff-order", "/DISPOFF is high only within V0's time on", \
				MODEL_RAILS },						\
	[STN_BIAS_SETTLE] = { "bias-settle", "V0 is stable before /DISPOFF rises",	\
			      MODEL_RAILS | MODEL_TIME },				\
	[STN_DISPOFF_WIDTH] = { "dispoff-width", "/DISPOFF low time", MODEL_TIME },	\
	[STN_DISPOFF_REMOVAL] = { "dispoff-removal", "/DISPOFF removal time", MODEL_TIME }, \
	[STN_XCK_CYCLE] = { "xck-cycle", "XCK period", MODEL_TIME },			\
	[STN_XCK_HIGH] = { "xck-high", "XCK high time", MODEL_TIME },			\
	[STN_XCK_LOW] = { "xck-low", "XCK low time", MODEL_TIME },			\
	[STN_DATA_SETUP] = { "data-setup", "data set-up time", MODEL_TIME },		\
	[STN_DATA_HOLD] = { "data-hold", "data hold time", MODEL_TIME },		\
	[STN_LP_HIGH] = { "lp-high", "LP high time", MODEL_TIME },			\
	[STN_XCK_TO_LP] = { "xck-to-lp", "XCK fall to LP fall", MODEL_TIME },		\
	[STN_LP_TO_XCK] = { "lp-to-xck", "LP edge to the like XCK edge", MODEL_TIME },	\
	[STN_EIO_SETUP] = { "eio-setup", "enable set-up time", MODEL_TIME },		\
	[STN_SHORT_LINE] = { "short-line", "a line reaches the last column before LP", 0 }, \
	[STN_ROW_CYCLE] = { "row-clock-cycle", "row shift clock period", MODEL_TIME },	\
	[STN_ROW_PULSE] = { "row-clock-width", "row shift clock high or low time", MODEL_TIME }, \
	[STN_FLM_SETUP] = { "flm-setup", "FLM set-up time", MODEL_TIME },		\
	[STN_FLM_HOLD] = { "flm-hold", "FLM hold time", MODEL_TIME },			\
	[STN_TWO_ROWS] = { "two-rows", "one row is selected at a time", 0 },		\
	[STN_STALL] = { "stall", "the scan goes on while the display is on", MODEL_TIME }, \
	[STN_UNEVEN_LINES] = { "uneven-lines", "rows are selected for like times", MODEL_TIME }, \
	[STN_NO_ALTERNATION] = { "no-alternation", "the drive changes its sign", 0 },	\
	[STN_DC] = { "dc", "no pixel is left with DC", 0 }

/* Section 11.2 of the ST8024 for one range of VDD, in ns. */
struct stn_column_timing {
	u8 cycle, pulse, setup, hold, lp_high, xck_to_lp, lp_to_xck, enable;
};

/**
 * struct stn_columns - ST8024s in segment mode: a chain, or two on the same clocks
 * @timing: at the present VDD
 * @bus_width: of a chain
 * @data_pins: of all chains
 * @chain_bits: the outputs of a chain
 * @needed_bits: how many must be shifted in to reach all of the glass
 * @bits: how many have been since LP
 * @nibble: the first half of a byte, on a 4-bit bus
 * @data: the data latch of each chain, in shift order
 * @line: the line latch
 * @ok_ns: the earliest time for an edge, by the rule that it would break
 */
struct stn_columns {
	struct stn_column_timing timing;
	unsigned int bus_width;
	u64 data_pins;
	unsigned int chain_bits, needed_bits, bits;
	u8 nibble[2];
	u8 data[2][STN_MAX_LINE_BYTES], line[2][STN_MAX_LINE_BYTES];
	struct {
		u64 cycle, high, low, setup, hold, lp_high, lp_fall, xck_rise, xck_fall, enable;
	} ok_ns;
};

/**
 * struct stn_row_driver - what differs between the chips that drive rows
 * @length: of the shift register of a scanned area
 * @reversed: it shifts from the last output to the first
 * @cleared_by_dispoff: /DISPOFF empties it
 * @v0_max_mv: the most that the chip takes
 * @vdd_min_mv: the least
 * @cycle_ns: the shortest clock period; with the times below, 0 where the chip makes the clock
 * @pulse_ns: the shortest high or low time
 * @setup_ns: of FLM
 * @hold_ns: of FLM
 */
struct stn_row_driver {
	unsigned int length;
	bool reversed, cleared_by_dispoff;
	s32 v0_max_mv, vdd_min_mv;
	u32 cycle_ns, pulse_ns, setup_ns, hold_ns;
};

/**
 * struct stn_frame - the measures of one frame
 * @start_ns: when FLM was taken
 * @length_ns: until it was taken again
 * @lines: row clocks in it
 * @shortest_ns: of the lines with a row selected
 * @longest_ns: likewise
 */
struct stn_frame {
	u64 start_ns, length_ns;
	u32 lines;
	u64 shortest_ns, longest_ns;
};

/**
 * struct stn_panel - a passive panel; the host's lock covers all of it
 * @model: the common part
 * @pins: as the column and row drivers see them, whoever makes them
 * @columns: the column drivers
 * @rows: the kind of row driver
 * @selected: its shift register; bit 0 is the first in shift order
 * @first_row: where in it the glass starts
 * @ok_ns: the earliest time for an edge, by the rule that it would break
 * @areas: 2 for dual scan, else 1
 * @driving: the glass has voltage on it
 * @line_latched: the present line began with LP, and not with the display coming on
 * @line_start_ns: when the present line began
 * @summed_ns: up to when @line_mv_ns is summed
 * @line_mv_ns: V0 over this line so far, signed by FR
 * @stall_ns: when this line becomes a stall, or MODEL_NEVER
 * @frame: the one being scanned
 * @last_frame: the one before
 * @longest_line_ns: of all lines since the measures were cleared
 * @late_lines: lines latched before their data was whole
 * @empty_lines: lines that selected a row with no new data at all
 * @frames_one_sign: frames since FR last changed
 * @marked_frames: frames since the DC was last judged
 * @marked_lines: lines in them
 * @dc_restart: the DC is to be counted afresh from the next frame
 * @dc_frames: whole frames since it was
 * @dc_zero_frames: after how many of them no pixel had any, first; else 0
 * @dc_start_ns: when the count began
 * @shown_v0_mv: V0 when the glass was last driven
 * @glass: the upper area, then the lower
 */
struct stn_panel {
	struct model model;
	u64 pins;
	struct stn_columns columns;
	struct stn_row_driver rows;
	u64 selected[STN_GLASS_MAX_ROWS / 64];
	unsigned int first_row;
	struct {
		u64 cycle, pulse, setup, hold, dispoff, removal, settle;
	} ok_ns;
	unsigned int areas;
	bool driving, line_latched;
	u64 line_start_ns, summed_ns;
	u64 line_mv_ns;
	u64 stall_ns;
	struct stn_frame frame, last_frame;
	u64 longest_line_ns, late_lines, empty_lines;
	u32 frames_one_sign, marked_frames, marked_lines;
	bool dc_restart;
	u64 dc_frames, dc_zero_frames, dc_start_ns;
	s32 shown_v0_mv;
	struct stn_glass glass[2];
};

extern const struct model_type st8024_model, hd66503_model;
extern const struct model_rail stn_rails[STN_RAILS];
extern const struct model_report stn_reports[1];

static inline struct stn_panel *to_stn_panel(struct model *model)
{
	return (struct stn_panel *)model;
}

static inline s32 stn_option(const struct stn_panel *panel, enum stn_option option)
{
	return panel->model.config.option[option];
}

/* st8024_columns.c */
void stn_columns_power(struct stn_panel *panel);
void stn_columns_clock(struct stn_panel *panel, u64 changed);
void stn_columns_lp_rose(struct stn_panel *panel);
void stn_columns_latch(struct stn_panel *panel, bool shown);

/* stn_panel.c; @size is that of the structure that starts with the panel. */
unsigned int stn_area_rows(const struct model_config *config);
size_t stn_panel_size(const struct model_config *config, const struct stn_row_driver *rows,
		      size_t size, char *why);
void stn_panel_init(struct stn_panel *panel, const struct stn_row_driver *rows, size_t size);
void stn_panel_render_row(struct model *model, unsigned int y, u8 *row);
void stn_panel_stats(struct model *model, struct model_sink *out);

/* stn_scan.c */
void stn_panel_set_pins(struct stn_panel *panel, u64 pins);
void stn_panel_rail_changed(struct model *model, unsigned int rail, s32 old_mv);
void stn_panel_check_stall(struct stn_panel *panel);

#endif
