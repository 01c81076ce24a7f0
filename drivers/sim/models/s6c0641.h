/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the S6C0641 model share. */
#ifndef RAWPANEL_SIM_S6C0641_H
#define RAWPANEL_SIM_S6C0641_H

#include "sim/models/checks.h"
#include "sim/models/tft_glass.h"

#define S6_MAX_CHIPS	13
#define S6_MAX_PIXELS	(S6_MAX_CHIPS * 103)
#define S6_REFERENCES	11

#define S6_PIN(name)	BIT_ULL(S6_PIN_##name)

enum s6_pin {
	S6_PIN_CLK2 = 18, S6_PIN_CLK1, S6_PIN_DIO, S6_PIN_STV, S6_PIN_CKV, S6_PIN_OE, S6_PIN_POL,
};

enum s6_rail { S6_VDD1, S6_VDD2, S6_VGMA };

enum s6_option {
	S6_WIDTH, S6_HEIGHT, S6_CHANNELS, S6_CHIPS, S6_SHL, S6_COLUMN_OFFSET, S6_GATE_LEAD_CLOCKS,
	S6_GATE_REVERSED, S6_VCOM_LOW_MV, S6_VCOM_HIGH_MV, S6_WHITE_MV, S6_BLACK_MV, S6_STALL_US,
	S6_DC_LIMIT_MV, S6_CAPTURED, S6_VGMA_MV, S6_VGMA_POL_MV = S6_VGMA_MV + S6_REFERENCES,
};

enum s6_rule {
	S6_PINS_UNPOWERED, S6_RAIL_RANGE, S6_POWER_ORDER, S6_VGMA_ORDER, S6_VGMA_STEADY,
	S6_CLK2_CYCLE, S6_CLK2_WIDTH, S6_DATA_SETUP, S6_DIO_SETUP, S6_CLK1_WIDTH, S6_CLK1_SETUP,
	S6_CLK1_TO_CLK2, S6_SHORT_LINE, S6_NO_START, S6_SETTLE, S6_TWO_ROWS, S6_STALL, S6_DC,
};

/**
 * struct s6_sources - the cascade of source drivers
 * @pixels: how many it has
 * @needed: how many clocks of data reach all of the glass
 * @taken: how many have come since the start pulse
 * @started: a start pulse has come since CLK1
 * @idle_clocks: clocks since CLK1 that came before one
 * @data: the data register, by output: Y1 of the first chip first
 * @latch: what the outputs give
 * @ok_ns: the earliest time for an edge, by the rule that it would break
 */
struct s6_sources {
	unsigned int pixels, needed, taken;
	bool started;
	u32 idle_clocks;
	u8 data[3 * S6_MAX_PIXELS], latch[3 * S6_MAX_PIXELS];
	struct {
		u64 cycle, width, setup, dio, clk1, start, clk2, settled;
	} ok_ns;
};

/**
 * struct s6c0641 - the panel; the host's lock covers all of it
 * @model: the common part
 * @sources: the source drivers
 * @source_uv: the voltage of each code, with POL low and high
 * @gate_clocks: rising edges of CKV since the one that took STV, plus one; 0 with no token
 * @frame_start_ns: when that one came
 * @frame_ns: the length of the last frame
 * @written_ns: when a row was last written, or 0 if the glass holds no charge
 * @longest_line_ns: the longest time between two such writes
 * @watched_row: the row whose DC is judged next, in turn
 * @steady_writes: how many writes of it have repeated the last but one
 * @probed_row: what the probe report shows
 * @glass: the glass
 */
struct s6c0641 {
	struct model model;
	struct s6_sources sources;
	s32 source_uv[2][TFT_GLASS_CODES];
	unsigned int gate_clocks;
	u64 frame_start_ns, frame_ns, written_ns, longest_line_ns;
	unsigned int watched_row, steady_writes, probed_row;
	struct tft_glass glass;
};

extern const struct model_type s6c0641_model;

static inline struct s6c0641 *to_s6c0641(struct model *model)
{
	return (struct s6c0641 *)model;
}

static inline s32 s6_option(const struct s6c0641 *s6, enum s6_option option)
{
	return s6->model.config.option[option];
}

/* s6c0641_ladder.c */
bool s6_ladder_is_whole(const struct model_config *config, char *why);
void s6_ladder_init(struct s6c0641 *s6);
void s6_ladder_check(struct s6c0641 *s6);

/* s6c0641_scan.c */
void s6_pins_changed(struct model *model, u64 changed);
void s6_rail_changed(struct model *model, unsigned int rail, s32 old_mv);
void s6_event(struct model *model);

#endif
