// SPDX-License-Identifier: GPL-2.0
/*
 * The EK79631's gate driver. A gate is on from its rising edge of GCLK to the
 * next, and its row keeps what the sources offer as it closes.
 */
#include "sim/models/ek79631.h"

#define GCLK_CYCLE_NS	5000
#define STV_NS		100
#define XON_WIDTH_NS	10000

/* The row that a token has on, or a negative number. */
static int row_of(const struct ek79631 *ek, const struct ek_token *token, u64 pins)
{
	int channel = token->position;
	int row;

	if (channel < 0)
		return -1;
	if (!(pins & EK(UD)))
		channel = ek->gates - 1 - channel;

	row = channel - ek_option(ek, EK_GATE_OFFSET);
	return row < (int)ek->model.height ? row : -1;
}

static void write_rows(struct ek79631 *ek, unsigned int y, unsigned int count, u32 frame, u64 pins)
{
	bool driven = ek->source.driven && pins & EK(OE);
	struct epaper_write write = {
		.now_ns = ek->model.now_ns,
		.frame = frame,
		.drive = driven ? ek->source.latch : NULL,
		.positive_mv = ek->model.rail_mv[EK_VPOS],
		.negative_mv = ek->model.rail_mv[EK_VNEG],
	};

	if (ek_check_supplies(ek, driven))
		while (count--)
			epaper_glass_write(ek->glass, y++, &write);
}

/* @pins are those from before the change that closes the gates. */
static void close_gates(struct ek79631 *ek, u64 pins)
{
	struct ek_gate *gate = &ek->gate;
	unsigned int i, rows_on = 0;

	if (!(pins & EK(MODE)) || !(pins & EK(XON)))
		return;

	for (i = 0; i < gate->num_tokens; i++) {
		int row = row_of(ek, &gate->tokens[i], pins);

		if (row < 0)
			continue;
		if (rows_on++)
			model_violate(&ek->model, EK_TWO_ROWS, "row %d is on with another", row);

		model_check_time(&ek->model, EK_SOURCE_SETTLE, ek->source.settled_ok_ns);
		write_rows(ek, row, 1, gate->tokens[i].frame, pins);
	}
}

/* While XON holds all gates on, every pixel follows its source. */
void ek_gate_sources_changed(struct ek79631 *ek)
{
	if (!(ek_pins(ek) & EK(XON)))
		write_rows(ek, 0, ek->model.height, ek->model.frames, ek_pins(ek));
}

static void drop_oldest_token(struct ek_gate *gate)
{
	gate->num_tokens--;
	memmove(gate->tokens, gate->tokens + 1, gate->num_tokens * sizeof(*gate->tokens));
}

static void start_frame(struct ek79631 *ek, u64 pins)
{
	int input = pins & EK(UD) ? 1 : 2;
	struct ek_gate *gate = &ek->gate;
	struct model *model = &ek->model;

	if (ek_option(ek, EK_STV_END) && ek_option(ek, EK_STV_END) != input) {
		model_violate(model, EK_STV_DIRECTION, "the input is STV%d", input);
		return;
	}

	model_check_time(&ek->model, EK_STV_SETUP, gate->take_stv_ok_ns);
	if (gate->stv_early)
		model_violate(model, EK_STV_LENGTH, "STV was active before GCLK fell");
	gate->end_stv_ok_ns = model->now_ns + STV_NS;

	if (model->frames++)
		ek->frame_period_ns = model->now_ns - ek->frame_start_ns;
	ek->frame_start_ns = model->now_ns;
	model_log(model, "frame %llu", model->frames);

	if (gate->num_tokens == EK_MAX_TOKENS)
		drop_oldest_token(gate);
	gate->tokens[gate->num_tokens++] = (struct ek_token){
		.position = -ek_option(ek, EK_GATE_LEAD_CLOCKS),
		.frame = model->frames,
	};
}

static void gclk_rose(struct ek79631 *ek, u64 pins)
{
	struct ek_gate *gate = &ek->gate;
	unsigned int i;

	model_check_time(&ek->model, EK_GCLK_LOW, gate->rise_ok_ns);
	model_check_time(&ek->model, EK_GCLK_CYCLE, gate->cycle_ok_ns);
	gate->fall_ok_ns = ek->model.now_ns + ek->timing.gclk_phase_ns;
	gate->cycle_ok_ns = ek->model.now_ns + GCLK_CYCLE_NS;

	for (i = 0; i < gate->num_tokens; i++)
		gate->tokens[i].position++;
	if (gate->num_tokens && gate->tokens[0].position == (int)ek->gates)
		drop_oldest_token(gate);

	gate->stv_taken = pins & EK(STV);
	if (gate->stv_taken)
		start_frame(ek, pins);
}

/* Section 6.5.2 keeps both edges of STV within a phase of GCLK from the edge that takes it. */
static void gclk_fell(struct ek79631 *ek, u64 pins, u64 changed)
{
	struct ek_gate *gate = &ek->gate;

	model_check_time(&ek->model, EK_GCLK_HIGH, gate->fall_ok_ns);
	model_check_time(&ek->model, EK_STV_HOLD, gate->fall_after_stv_ok_ns);
	gate->rise_ok_ns = ek->model.now_ns + ek->timing.gclk_phase_ns;

	gate->stv_early = pins & ~changed & EK(STV);
	if (gate->stv_early && gate->stv_taken)
		model_violate(&ek->model, EK_STV_LENGTH, "STV is still active as GCLK falls");
}

static void stv_changed(struct ek79631 *ek, u64 pins)
{
	struct ek_gate *gate = &ek->gate;

	if (pins & EK(STV)) {
		gate->take_stv_ok_ns = ek->model.now_ns + STV_NS;
	} else if (gate->stv_taken) {
		model_check_time(&ek->model, EK_STV_HOLD, gate->end_stv_ok_ns);
		gate->fall_after_stv_ok_ns = ek->model.now_ns + STV_NS;
	}

	gate->stv_taken = false;
	gate->stv_early = false;
}

static void xon_changed(struct ek79631 *ek, u64 pins)
{
	if (pins & EK(XON)) {
		model_check_time(&ek->model, EK_XON_WIDTH, ek->gate.end_xon_ok_ns);
	} else {
		ek->gate.end_xon_ok_ns = ek->model.now_ns + XON_WIDTH_NS;
		ek_gate_sources_changed(ek);
	}
}

void ek_gate_pins_changed(struct ek79631 *ek, u64 changed)
{
	u64 pins = ek_pins(ek), rose = changed & pins, fell = changed & ~pins;

	if (changed & (EK(SHR) | EK(UD) | EK(MODE)) && ek->gate.num_tokens &&
	    model_driving(&ek->model))
		model_violate(&ek->model, EK_CHANGE_IN_FRAME, "%s changed at gate clock %d",
			      changed & EK(SHR) ? "SHR" : changed & EK(UD) ? "UD" : "MODE",
			      ek->gate.tokens[0].position);

	if (rose & EK(GCLK) || fell & EK(MODE))
		close_gates(ek, pins ^ changed);
	if (changed & EK(STV))
		stv_changed(ek, pins);
	if (changed & EK(XON))
		xon_changed(ek, pins);

	if (rose & EK(GCLK))
		gclk_rose(ek, pins);
	else if (fell & EK(GCLK))
		gclk_fell(ek, pins, changed);
}
