/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the parts of the EK79631 model share. Section and table numbers are the
 * datasheet's.
 */
#ifndef RAWPANEL_SIM_EK79631_H
#define RAWPANEL_SIM_EK79631_H

#include "sim/models/checks.h"
#include "sim/models/epaper_glass.h"

#define EK_MAX_CHIPS	2
#define EK_MAX_SOURCES	(EK_MAX_CHIPS * 1280)
#define EK_MAX_GATES	(EK_MAX_CHIPS * 840)
#define EK_MAX_TOKENS	4

enum ek_pin {
	EK_PIN_CLK = 16,	/* after D0 to D15 */
	EK_PIN_LE,
	EK_PIN_OE,
	EK_PIN_STL,
	EK_PIN_GLOSTL,
	EK_PIN_SHR,
	EK_PIN_GCLK,
	EK_PIN_STV,
	EK_PIN_UD,
	EK_PIN_MODE,
	EK_PIN_XON,
};

#define EK(pin)		BIT_ULL(EK_PIN_##pin)
#define EK_DATA		0xffffULL
#define EK_GATE_PINS	(EK(GCLK) | EK(STV) | EK(UD) | EK(MODE) | EK(XON) | EK(SHR))

enum ek_rail { EK_VCC, EK_VGL, EK_VNEG, EK_VPOS, EK_VGH, EK_VCOM };

enum ek_option {
	EK_WIDTH,
	EK_HEIGHT,
	EK_BUS_WIDTH,
	EK_SOURCE_CHANNELS,
	EK_SOURCE_CHIPS,
	EK_SOURCE_OFFSET,
	EK_GATE_CHANNELS,
	EK_GATE_CHIPS,
	EK_GATE_OFFSET,
	EK_GATE_LEAD_CLOCKS,
	EK_STL_END,
	EK_STV_END,
	EK_STL_ACTIVE_HIGH,
	EK_STV_ACTIVE_HIGH,
	EK_GLOSTL_ON_STL,
	EK_NEGATIVE_FIRST,
	EK_VCOM_MV,
	EK_SWING_US,
	EK_START_GREY,
	EK_VPOS_LIGHTENS,
};

enum ek_rule {
	EK_PINS_UNPOWERED,
	EK_POWER_ORDER,
	EK_RAIL_ORDER,
	EK_OE_AT_POWER_SWITCH,
	EK_VCC_OFF_TIME,
	EK_RAIL_RANGE,
	EK_RAIL_MAXIMUM,
	EK_RAILS_CUT,
	EK_RAIL_MISSING,
	EK_VCOM_LEVEL,
	EK_TEMPERATURE,
	EK_CLK_CYCLE,
	EK_DATA_SETUP,
	EK_DATA_HOLD,
	EK_UPPER_DATA,
	EK_STL_SETUP,
	EK_STL_HOLD,
	EK_STL_LENGTH,
	EK_STL_DIRECTION,
	EK_GLOSTL_SYNC,
	EK_LINE_SHORT,
	EK_DUMMY_CLOCKS,
	EK_LE_DELAY,
	EK_LE_WIDTH,
	EK_LE_OFF_DELAY,
	EK_LE_OPEN,
	EK_SOURCE_SETTLE,
	EK_GCLK_HIGH,
	EK_GCLK_LOW,
	EK_GCLK_CYCLE,
	EK_STV_SETUP,
	EK_STV_HOLD,
	EK_STV_LENGTH,
	EK_STV_DIRECTION,
	EK_XON_WIDTH,
	EK_CHANGE_IN_FRAME,
	EK_TWO_ROWS,
};

/* The minimum times that depend on VCC, section 6.5. */
struct ek_timing {
	u32 clk_cycle_ns;
	u32 half_cycle_ns;
	u32 data_ns;
	u32 gclk_phase_ns;
};

/*
 * In both halves, a field named *_ok_ns is the earliest time for that step;
 * zero lets the first one pass. Losing VCC clears them whole.
 */
struct ek_source {
	u64 clk_ok_ns, take_data_ok_ns, change_data_ok_ns;
	u64 start_ok_ns, take_stl_ok_ns, end_stl_ok_ns;
	u64 raise_le_ok_ns, drop_le_ok_ns, settled_ok_ns;
	unsigned int clocks;	/* since the start pulse, dummies included */
	bool started;		/* a line has begun since power-on */
	bool armed;		/* STL is active and no clock has taken it */
	bool driven;		/* the latch holds more than ground for the glass */
	u16 shifter[EK_MAX_SOURCES / 4];
	u8 latch[EK_MAX_SOURCES];	/* enum epaper_drive, by column */
};

/* A start pulse on its way through the gate shift register. */
struct ek_token {
	int position;		/* in shift order; negative during the lead clocks */
	u32 frame;
};

struct ek_gate {
	u64 rise_ok_ns, fall_ok_ns, cycle_ok_ns;
	u64 take_stv_ok_ns, end_stv_ok_ns, fall_after_stv_ok_ns, end_xon_ok_ns;
	bool stv_taken;		/* at the last rising edge */
	bool stv_early;		/* it was active before GCLK fell */
	unsigned int num_tokens;
	struct ek_token tokens[EK_MAX_TOKENS];	/* oldest first */
};

struct ek79631 {
	struct model model;

	/* Set once. */
	struct epaper_glass *glass;
	u64 active_low;
	unsigned int chip_clocks, line_clocks;
	unsigned int sources, gates;

	struct ek_timing timing;
	u64 vcc_ok_ns;
	u64 lines;
	u64 frame_start_ns, frame_period_ns;
	struct ek_gate gate;
	struct ek_source source;
};

extern const struct model_type ek79631_model;

static inline struct ek79631 *to_ek79631(struct model *model)
{
	return (struct ek79631 *)model;
}

static inline s32 ek_option(const struct ek79631 *ek, enum ek_option option)
{
	return ek->model.config.option[option];
}

/* The pins, with a 1 for a start pulse that is active. */
static inline u64 ek_pins(const struct ek79631 *ek)
{
	return ek->model.levels ^ ek->active_low;
}

void ek_source_reset(struct ek79631 *ek);
void ek_gate_pins_changed(struct ek79631 *ek, u64 changed);
void ek_gate_sources_changed(struct ek79631 *ek);
void ek_pins_changed(struct model *model, u64 changed);
bool ek_check_supplies(struct ek79631 *ek, bool driven);
void ek_rail_changed(struct model *model, unsigned int rail, s32 old_mv);

#endif
