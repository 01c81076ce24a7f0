// SPDX-License-Identifier: GPL-2.0
/* The scan of a passive panel: rows, lines and frames onto the glass, and the power order. */
#include "sim/models/stn_panel.h"

#define VDD_MAX_MV		5500
#define V0_MIN_MV		15000
#define DISPOFF_LOW_NS		1200
#define DISPOFF_REMOVAL_NS	100
#define ONE_SIGN_FRAMES		8
#define DC_FRAMES		256

#define COLUMN_PINS		(STN_PIN(EIO) | STN_PIN(XCK) | (STN_PIN(XCK) - 1))

static unsigned int register_words(const struct stn_panel *panel)
{
	return DIV_ROUND_UP(panel->first_row + panel->glass[0].shape.rows, 64);
}

/* The first selected row of the glass from @y on, or the number of rows. */
static unsigned int next_selected(const struct stn_panel *panel, unsigned int y)
{
	unsigned int rows = panel->glass[0].shape.rows;

	while (y < rows) {
		unsigned int at = panel->first_row + y;
		u32 bits = panel->selected[at / 64] >> at % 64;

		if (bits)
			return min(y + __builtin_ctz(bits), rows);
		y += 32 - at % 32;
	}
	return rows;
}

/* Section 7.2.1: with FR low, a selected row is above its columns. */
static void sum_line(struct stn_panel *panel, u64 pins)
{
	u64 mv_ns = (panel->model.now_ns - panel->summed_ns) * panel->shown_v0_mv;

	panel->line_mv_ns += pins & STN_PIN(FR) ? -mv_ns : mv_ns;
	panel->summed_ns = panel->model.now_ns;
}

static void begin_line(struct stn_panel *panel, bool latched)
{
	struct model *model = &panel->model;
	u64 stall_ns = 1000ULL * stn_option(panel, STN_STALL_US);

	panel->line_latched = latched;
	panel->line_start_ns = model->now_ns;
	panel->summed_ns = model->now_ns;
	panel->line_mv_ns = 0;
	panel->stall_ns = panel->driving && stall_ns ? model->now_ns + stall_ns + 1 : MODEL_NEVER;
}

/* @pins are those of the line, which has the sign that FR had for most of it. */
static void end_line(struct stn_panel *panel, u64 pins, bool whole)
{
	u64 ns = panel->model.now_ns - panel->line_start_ns;
	bool even = stn_option(panel, STN_EVEN_LINES) || panel->model.config.unknown & MODEL_TIME;
	unsigned int area, y, rows = panel->glass[0].shape.rows;
	struct stn_frame *frame = &panel->frame;
	struct stn_dc dc = {};

	sum_line(panel, pins);
	dc.mv_ns = panel->line_mv_ns;
	if (whole)
		dc.lines = (dc.mv_ns ? (s64)dc.mv_ns < 0 : pins & STN_PIN(FR)) ? -1 : 1;
	panel->longest_line_ns = max(panel->longest_line_ns, ns);

	for (area = 0; area < panel->areas; area++)
		stn_glass_drive_columns(&panel->glass[area], panel->columns.line[area], dc);

	for (y = next_selected(panel, 0); y < rows; y = next_selected(panel, y + 1)) {
		for (area = 0; area < panel->areas; area++) {
			stn_glass_charge_row(&panel->glass[area], y, dc);
			if (whole)
				stn_glass_show_row(&panel->glass[area], y,
						   panel->columns.line[area],
						   even ? 1 : min(ns, 0xffffffffULL));
		}
		frame->shortest_ns = frame->longest_ns ? min(frame->shortest_ns, ns) : ns;
		frame->longest_ns = max(frame->longest_ns, ns);
	}
}

void stn_panel_check_stall(struct stn_panel *panel)
{
	unsigned int y = next_selected(panel, 0);

	if (panel->stall_ns > panel->model.now_ns)
		return;

	panel->stall_ns = MODEL_NEVER;
	model_violate(&panel->model, STN_STALL, "no row clock for %d us with the display on and %s",
		      stn_option(panel, STN_STALL_US),
		      y < panel->glass[0].shape.rows ? "a row selected" : "no row selected");
}

/* Lines count alike here, so that the pattern is judged and not the host's jitter. */
static void judge_dc(struct stn_panel *panel)
{
	s32 limit_mv = stn_option(panel, STN_DC_LIMIT_MV);
	unsigned int area;

	for (area = 0; area < panel->areas; area++) {
		struct stn_glass *glass = &panel->glass[area];
		u64 mv = div_u64(div_u64(stn_glass_mark(glass) * panel->shown_v0_mv,
					 glass->shape.bias), max(panel->marked_lines, 1U));

		if (limit_mv && mv > limit_mv)
			model_violate(&panel->model, STN_DC, "a pixel had %llu mV over %u frames",
				      mv, panel->marked_frames);
	}
	panel->marked_frames = 0;
	panel->marked_lines = 0;
}

static void restart_dc(struct stn_panel *panel)
{
	unsigned int area;

	for (area = 0; area < panel->areas; area++)
		stn_glass_forget_dc(&panel->glass[area]);
	panel->dc_restart = false;
	panel->dc_start_ns = panel->model.now_ns;
	panel->marked_frames = 0;
	panel->marked_lines = 0;
}

static void count_dc(struct stn_panel *panel)
{
	panel->dc_frames++;
	if (!panel->dc_zero_frames && !stn_glass_worst_dc(&panel->glass[0]).lines &&
	    !stn_glass_worst_dc(&panel->glass[panel->areas - 1]).lines)
		panel->dc_zero_frames = panel->dc_frames;

	panel->marked_lines += panel->last_frame.lines;
	if (++panel->marked_frames == DC_FRAMES)
		judge_dc(panel);
}

static void end_frame(struct stn_panel *panel)
{
	const struct stn_frame *frame = &panel->last_frame;
	s32 percent = stn_option(panel, STN_UNEVEN_PERCENT);
	struct model *model = &panel->model;

	panel->frame.length_ns = model->now_ns - panel->frame.start_ns;
	panel->last_frame = panel->frame;
	model->frames++;
	model_log(model, "frame lines=%u length_ns=%llu line_min_ns=%llu line_max_ns=%llu",
		  frame->lines, frame->length_ns, frame->shortest_ns, frame->longest_ns);

	if (percent && frame->longest_ns * 100 > frame->shortest_ns * (100 + percent))
		model_violate(model, STN_UNEVEN_LINES, "rows were selected for %llu to %llu ns",
			      frame->shortest_ns, frame->longest_ns);
	if (++panel->frames_one_sign > ONE_SIGN_FRAMES) {
		model_violate(model, STN_NO_ALTERNATION, "%s has stood still for %d frames",
			      model->config.type->pins[STN_PIN_FR].name, ONE_SIGN_FRAMES);
		panel->frames_one_sign = 0;
	}
	if (!panel->dc_restart)
		count_dc(panel);
}

static void begin_frame(struct stn_panel *panel)
{
	if (panel->frame.lines)
		end_frame(panel);
	if (panel->dc_restart)
		restart_dc(panel);
	panel->frame = (struct stn_frame){ .start_ns = panel->model.now_ns, .lines = 1 };
}

static void shift_rows(struct stn_panel *panel, bool flm)
{
	unsigned int i = register_words(panel);

	while (--i)
		panel->selected[i] = panel->selected[i] << 1 | panel->selected[i - 1] >> 63;
	panel->selected[0] = panel->selected[0] << 1 | flm;
}

static void lp_fell(struct stn_panel *panel, u64 old_pins)
{
	unsigned int y, rows = panel->glass[0].shape.rows;
	bool flm = old_pins & STN_PIN(FLM);
	struct model *model = &panel->model;

	model_check_time(model, STN_ROW_CYCLE, panel->ok_ns.cycle);
	model_check_time(model, STN_FLM_SETUP, panel->ok_ns.setup);
	model_check_time(model, STN_DISPOFF_REMOVAL, panel->ok_ns.removal);
	panel->ok_ns.cycle = model->now_ns + panel->rows.cycle_ns;
	panel->ok_ns.hold = model->now_ns + panel->rows.hold_ns;

	if (panel->driving) {
		end_line(panel, old_pins, panel->line_latched);
		if (flm)
			begin_frame(panel);
		else if (panel->frame.lines)
			panel->frame.lines++;
	}
	if (old_pins & STN_PIN(DISPOFF) || !panel->rows.cleared_by_dispoff)
		shift_rows(panel, flm);

	y = panel->driving ? next_selected(panel, 0) : rows;
	if (y < rows && next_selected(panel, y + 1) < rows)
		model_violate(model, STN_TWO_ROWS, "lines %u and %u of a frame are both selected",
			      y, next_selected(panel, y + 1));
	stn_columns_latch(panel, y < rows);
	begin_line(panel, true);
}

static void update_driving(struct stn_panel *panel, u64 old_pins)
{
	const s32 *mv = panel->model.rail_mv;
	bool driving = mv[STN_VDD] && mv[STN_V0] && panel->pins & STN_PIN(DISPOFF);
	unsigned int area;

	if (driving == panel->driving)
		return;

	if (panel->driving)
		end_line(panel, old_pins, false);
	for (area = 0; area < panel->areas && driving; area++)
		stn_glass_fade(&panel->glass[area]);

	model_log(&panel->model, "display %s", driving ? "on" : "off");
	panel->driving = driving;
	panel->frame = (struct stn_frame){};
	begin_line(panel, false);
}

static void clear_latches(struct stn_panel *panel, bool rows)
{
	memset(panel->columns.line, 0, sizeof(panel->columns.line));
	if (rows)
		memset(panel->selected, 0, sizeof(panel->selected));
}

/* Sections 7.1 and 8. */
static void dispoff_changed(struct stn_panel *panel, u64 old_pins)
{
	struct model *model = &panel->model;

	update_driving(panel, old_pins);
	if (!(panel->pins & STN_PIN(DISPOFF))) {
		panel->ok_ns.dispoff = model->now_ns + DISPOFF_LOW_NS;
		clear_latches(panel, panel->rows.cleared_by_dispoff);
		return;
	}

	model_check_time(model, STN_DISPOFF_WIDTH, panel->ok_ns.dispoff);
	model_check_time(model, STN_BIAS_SETTLE, panel->ok_ns.settle);
	panel->ok_ns.removal = model->now_ns + DISPOFF_REMOVAL_NS;
	if (!model->rail_mv[STN_V0])
		model_violate(model, STN_DISPOFF_ORDER, "/DISPOFF rose with v0 off");
}

static void control_pins_changed(struct stn_panel *panel, u64 changed)
{
	struct model *model = &panel->model;
	u64 old_pins = panel->pins ^ changed;

	if (changed & STN_PIN(DISPOFF))
		dispoff_changed(panel, old_pins);
	if (changed & STN_PIN(LP)) {
		model_check_time(model, STN_ROW_PULSE, panel->ok_ns.pulse);
		panel->ok_ns.pulse = model->now_ns + panel->rows.pulse_ns;
		if (panel->pins & STN_PIN(LP))
			stn_columns_lp_rose(panel);
		else
			lp_fell(panel, old_pins);
	}
	if (changed & STN_PIN(FLM)) {
		model_check_time(model, STN_FLM_HOLD, panel->ok_ns.hold);
		panel->ok_ns.setup = model->now_ns + panel->rows.setup_ns;
	}
	if (changed & STN_PIN(FR)) {
		sum_line(panel, old_pins);
		panel->frames_one_sign = 0;
	}
}

void stn_panel_set_pins(struct stn_panel *panel, u64 pins)
{
	u64 changed = pins ^ panel->pins;

	panel->pins = pins;
	if (!panel->model.rail_mv[STN_VDD]) {
		model_check_unpowered(&panel->model, STN_PINS_UNPOWERED, changed);
		return;
	}

	stn_columns_clock(panel, changed);
	if (changed & ~COLUMN_PINS)
		control_pins_changed(panel, changed);
}

static void vdd_switched(struct stn_panel *panel)
{
	struct model *model = &panel->model;

	clear_latches(panel, true);
	panel->columns.bits = 0;
	if (!model->rail_mv[STN_VDD])
		model_check_unpowered(model, STN_PINS_UNPOWERED, ~0ULL);
}

static void v0_switched(struct stn_panel *panel)
{
	struct model *model = &panel->model;

	panel->ok_ns.settle = model->now_ns + 1000ULL * stn_option(panel, STN_SETTLE_US);
	if (panel->pins & STN_PIN(DISPOFF))
		model_violate(model, STN_DISPOFF_ORDER, "v0 went %s with /DISPOFF high",
			      model->rail_mv[STN_V0] ? "on" : "off");
}

void stn_panel_rail_changed(struct model *model, unsigned int rail, s32 old_mv)
{
	struct stn_panel *panel = to_stn_panel(model);
	const s32 *mv = model->rail_mv;

	model_check_rail(model, STN_RAIL_RANGE, rail,
			 rail == STN_VDD ? panel->rows.vdd_min_mv : V0_MIN_MV,
			 rail == STN_VDD ? VDD_MAX_MV : panel->rows.v0_max_mv);
	if (mv[STN_V0] && !mv[STN_VDD])
		model_violate(model, STN_POWER_ORDER, "v0 is on without vdd");

	sum_line(panel, panel->pins);
	update_driving(panel, panel->pins);
	if (mv[STN_V0] > 0)
		panel->shown_v0_mv = mv[STN_V0];
	stn_columns_power(panel);
	if (mv[rail] && old_mv)
		return;

	if (rail == STN_VDD)
		vdd_switched(panel);
	else
		v0_switched(panel);
}
