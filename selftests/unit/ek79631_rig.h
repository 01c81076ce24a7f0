/* SPDX-License-Identifier: GPL-2.0 */
/* A host for the EK79631 model that takes exactly the datasheet's minimum times. */
#ifndef EK79631_RIG_H
#define EK79631_RIG_H

#include "sim/models/model.h"

#define EK_RIG_FRAME_NS	11764706

/* What the rig does. A test spoils one field. */
struct ek_plan {
	int vcc_mv;
	int cycle_ns, data_setup_ns, data_hold_ns;
	int stl_setup_ns, stl_hold_ns, stl_clocks;
	int data_clocks, dummy_clocks;
	int le_delay_ns, le_width_ns, le_off_ns, settle_ns;
	int gclk_high_ns, gclk_low_ns, gclk_cycle_ns;
	int stv_setup_ns, stv_hold_ns;
	int lead_clocks, gates;
};

struct ek_rig {
	struct model *model;
	struct ek_plan plan;
	u64 now_ns;
	u64 levels;
	u64 start_pins;		/* pulsed to start a line */
	u64 gclk_rose_ns;
};

/* The bus word for a clock of a line, both counted in shift order. */
typedef unsigned int (*ek_words)(unsigned int line, unsigned int clock);

/* @options is "name=value ...". The plan is for 3.3 V, 800 sources on 8 bits and 480 gates. */
void ek_rig_open(struct ek_rig *rig, const char *options);
void ek_rig_close(struct ek_rig *rig);
u64 ek_rig_pin(const struct ek_rig *rig, const char *name);
/* Set a pin, then wait. */
void ek_rig_set(struct ek_rig *rig, const char *pin, bool level, int ns);
void ek_rig_rail(struct ek_rig *rig, const char *rail, int mv);
void ek_rig_power_on(struct ek_rig *rig);
void ek_rig_power_off(struct ek_rig *rig);
void ek_rig_shift(struct ek_rig *rig, ek_words words, unsigned int line);
void ek_rig_latch(struct ek_rig *rig);
void ek_rig_start_frame(struct ek_rig *rig);
void ek_rig_gate_clock(struct ek_rig *rig);
/* A whole frame of 85 Hz; NULL is all ground. */
void ek_rig_frame(struct ek_rig *rig, ek_words words);
/* What @show writes, as a string that lasts until the next call. */
const char *ek_rig_text(struct ek_rig *rig, void (*show)(struct model *, struct model_sink *));

#endif
