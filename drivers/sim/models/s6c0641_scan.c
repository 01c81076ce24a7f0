// SPDX-License-Identifier: GPL-2.0
/* The S6C0641's pins and rails (table 9, and the notes to table 6), and a plain gate driver. */
#include "sim/models/s6c0641.h"

#define CLK2_CYCLE_NS	18
#define CLK2_WIDTH_NS	4
#define SETUP_NS	4
#define CLK1_TO_CLK2_NS	6
#define SETTLE_NS	10000
#define VDD_MIN_MV	3000
#define VDD_MAX_MV	5500

#define DATA_PINS	(S6_PIN(CLK2) - 1)

static bool is_lit(const struct s6c0641 *s6)
{
	return s6->model.rail_mv[S6_VDD2] && s6->model.rail_mv[S6_VGMA];
}

/* Figure 3: SHL turns the order of the triples round, but not the order within one. */
static void take_pixel(struct s6c0641 *s6)
{
	struct s6_sources *sources = &s6->sources;
	unsigned int at = sources->taken++;
	u32 word = s6->model.levels;
	u8 *triple = &sources->data[3 * (s6_option(s6, S6_SHL) ? at : sources->pixels - 1 - at)];

	model_check_time(&s6->model, S6_DATA_SETUP, sources->ok_ns.setup);
	triple[0] = word & 0x3f;
	triple[1] = word >> 6 & 0x3f;
	triple[2] = word >> 12 & 0x3f;
}

/* A clock that finds the start pulse carries no data. */
static void clk2_rose(struct s6c0641 *s6)
{
	struct s6_sources *sources = &s6->sources;
	struct model *model = &s6->model;

	model_check_time(model, S6_CLK2_CYCLE, sources->ok_ns.cycle);
	model_check_time(model, S6_DIO_SETUP, sources->ok_ns.dio);
	model_check_time(model, S6_CLK1_TO_CLK2, sources->ok_ns.clk2);
	sources->ok_ns.cycle = model->now_ns + CLK2_CYCLE_NS;

	if (model->levels & S6_PIN(DIO)) {
		model_check_time(model, S6_CLK1_SETUP, sources->ok_ns.start);
		sources->started = true;
		sources->taken = 0;
	} else if (!sources->started) {
		sources->idle_clocks++;
	} else if (sources->taken < sources->pixels) {
		take_pixel(s6);
	}
}

/* Times that table 9 gives in periods of CLK2 are taken at its shortest period. */
static void clk1_rose(struct s6c0641 *s6)
{
	struct s6_sources *sources = &s6->sources;
	struct model *model = &s6->model;

	if (sources->started && sources->taken < sources->needed)
		model_violate(model, S6_SHORT_LINE, "a line is latched after %u of %u clocks",
			      sources->taken, sources->needed);
	/* A capture may begin within a line. */
	if (sources->idle_clocks >= sources->needed && !sources->started && sources->ok_ns.clk1)
		model_violate(model, S6_NO_START, "%u clocks came with no start pulse",
			      sources->idle_clocks);

	memcpy(sources->latch, sources->data + 3 * s6_option(s6, S6_COLUMN_OFFSET),
	       s6->glass.subpixels);
	sources->started = false;
	sources->idle_clocks = 0;
	sources->ok_ns.clk1 = model->now_ns + 2 * CLK2_CYCLE_NS;
	sources->ok_ns.start = model->now_ns + CLK2_CYCLE_NS;
	sources->ok_ns.clk2 = model->now_ns + CLK1_TO_CLK2_NS;
	sources->ok_ns.settled = model->now_ns + SETTLE_NS;
}

/* The row that the token is at, or the height if it is off the glass. */
static unsigned int token_row(const struct s6c0641 *s6)
{
	unsigned int y = s6->gate_clocks - 1 - s6_option(s6, S6_GATE_LEAD_CLOCKS);
	unsigned int height = s6->model.height;

	if (y >= height)
		return height;
	return s6_option(s6, S6_GATE_REVERSED) ? height - 1 - y : y;
}

/* A picture that changes leaves DC for a moment, so a row is judged once it stands still. */
static void watch_dc(struct s6c0641 *s6, unsigned int y, bool pol)
{
	s32 limit_mv = s6_option(s6, S6_DC_LIMIT_MV);
	bool steady = tft_glass_repeats(&s6->glass, y, s6->sources.latch, pol);

	if (steady && ++s6->steady_writes < 2)
		return;
	if (steady && limit_mv && tft_glass_dc_uv(&s6->glass, y) > 1000 * limit_mv)
		model_violate(&s6->model, S6_DC, "a pixel of row %u has %d mV", y,
			      tft_glass_dc_uv(&s6->glass, y) / 1000);

	s6->steady_writes = 0;
	s6->watched_row = (y ?: s6->model.height) - 1;
}

/* A pixel keeps what it has as its gate closes. */
static void close_gate(struct s6c0641 *s6, bool pol)
{
	u64 stall_ns = 1000ULL * s6_option(s6, S6_STALL_US);
	struct model *model = &s6->model;
	unsigned int y = token_row(s6);

	if (y == model->height || !is_lit(s6))
		return;

	model_check_time(model, S6_SETTLE, s6->sources.ok_ns.settled);
	if (y == s6->watched_row)
		watch_dc(s6, y, pol);
	tft_glass_write(&s6->glass, y, s6->sources.latch, pol);

	if (s6->written_ns)
		s6->longest_line_ns = max(s6->longest_line_ns, model->now_ns - s6->written_ns);
	s6->written_ns = model->now_ns;
	if (stall_ns)
		model->next_event_ns = model->now_ns + stall_ns + 1;
}

static void ckv_rose(struct s6c0641 *s6)
{
	unsigned int last = s6_option(s6, S6_GATE_LEAD_CLOCKS) + s6->model.height;
	struct model *model = &s6->model;

	if (!(model->levels & S6_PIN(STV))) {
		s6->gate_clocks += s6->gate_clocks && s6->gate_clocks <= last;
		return;
	}

	if (s6->gate_clocks && s6->gate_clocks < model->height && is_lit(s6))
		model_violate(model, S6_TWO_ROWS, "STV is taken again after %u of %u clocks",
			      s6->gate_clocks, model->height);
	if (s6->gate_clocks) {
		s6->frame_ns = model->now_ns - s6->frame_start_ns;
		model->frames++;
		model_log(model, "frame length_ns=%llu", s6->frame_ns);
	}
	s6->frame_start_ns = model->now_ns;
	s6->gate_clocks = 1;
}

/* A gate that closes as the sources or VCOM change is taken to be the quicker. */
static void line_pins_changed(struct s6c0641 *s6, u64 changed)
{
	struct model *model = &s6->model;
	u64 old = model->levels ^ changed, rose = changed & model->levels;

	if (old & S6_PIN(OE) && (rose & S6_PIN(CKV) || changed & S6_PIN(OE)))
		close_gate(s6, old & S6_PIN(POL));
	if (rose & S6_PIN(CKV))
		ckv_rose(s6);

	if (rose & S6_PIN(CLK1))
		clk1_rose(s6);
	else if (changed & S6_PIN(CLK1))
		model_check_time(model, S6_CLK1_WIDTH, s6->sources.ok_ns.clk1);
	if (changed & S6_PIN(POL))
		s6->sources.ok_ns.settled = model->now_ns + SETTLE_NS;
	if (changed & S6_PIN(DIO))
		s6->sources.ok_ns.dio = model->now_ns + SETUP_NS;
}

void s6_pins_changed(struct model *model, u64 changed)
{
	struct s6c0641 *s6 = to_s6c0641(model);

	if (!model->rail_mv[S6_VDD1]) {
		model_check_unpowered(model, S6_PINS_UNPOWERED, changed);
		return;
	}

	if (changed & DATA_PINS)
		s6->sources.ok_ns.setup = model->now_ns + SETUP_NS;
	if (changed & ~(DATA_PINS | S6_PIN(CLK2)))
		line_pins_changed(s6, changed);
	if (changed & S6_PIN(CLK2)) {
		model_check_time(model, S6_CLK2_WIDTH, s6->sources.ok_ns.width);
		s6->sources.ok_ns.width = model->now_ns + CLK2_WIDTH_NS;
		if (model->levels & S6_PIN(CLK2))
			clk2_rose(s6);
	}
}

void s6_event(struct model *model)
{
	model_violate(model, S6_STALL, "no row was written for %d us with the glass charged",
		      model->config.option[S6_STALL_US]);
}

static void go_dark(struct s6c0641 *s6)
{
	struct model *model = &s6->model;

	if (s6->written_ns)
		s6->longest_line_ns = max(s6->longest_line_ns, model->now_ns - s6->written_ns);
	s6->written_ns = 0;
	s6->gate_clocks = 0;
	s6->sources.started = false;
	model->next_event_ns = MODEL_NEVER;
	/* A capture is read for what it showed. */
	if (!s6_option(s6, S6_CAPTURED))
		tft_glass_drain(&s6->glass);
}

void s6_rail_changed(struct model *model, unsigned int rail, s32 old_mv)
{
	struct s6c0641 *s6 = to_s6c0641(model);
	const s32 *mv = model->rail_mv;

	if (rail != S6_VGMA)
		model_check_rail(model, S6_RAIL_RANGE, rail, VDD_MIN_MV, VDD_MAX_MV);
	if (mv[S6_VGMA] && !mv[S6_VDD2])
		model_violate(model, S6_POWER_ORDER, "vgma is on without vdd2");
	else if (mv[S6_VDD2] && !mv[S6_VDD1])
		model_violate(model, S6_POWER_ORDER, "vdd2 is on without vdd1");
	if (rail == S6_VDD1 && !mv[rail])
		model_check_unpowered(model, S6_PINS_UNPOWERED, ~0ULL);
	if (rail == S6_VGMA && mv[rail] && old_mv && s6->written_ns)
		model_violate(model, S6_VGMA_STEADY, "vgma went from %d to %d mV", old_mv,
			      mv[rail]);

	if (is_lit(s6))
		s6_ladder_check(s6);
	else
		go_dark(s6);
}
