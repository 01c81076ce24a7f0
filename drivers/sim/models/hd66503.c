// SPDX-License-Identifier: GPL-2.0
/*
 * Hitachi HD66503 rows with ST8024 columns: CL1 is the columns' LP, M their FR, and /DOC their
 * /DISPOFF. In slave mode the host's dispoff pin is that /DOC line. The chip has no shift output,
 * so a second one scans the lower half of dual-scan glass, as a slave on the same four lines.
 */
#include "sim/models/stn_panel.h"

#define SECOND_NS	1000000000
#define RESET_LOW_NS	1000
#define BLANK_FRAMES	4

#define RESET		BIT_ULL(PIN_RESET)
#define DOC		BIT_ULL(PIN_DOC)

enum { PIN_RESET = STN_PINS, PIN_DOC };
enum { SHL = STN_OPTIONS, MASTER, DUTY, MWS, MEOR, OSC_HZ, MIN_CL1_HZ };
enum { RESET_WIDTH = STN_RULES, RESET_MISSING, CL1_SLOW, OUTPUT_DRIVEN };

/**
 * struct hd66503 - the panel, and the master's timing generator
 * @panel: the columns, the rows and the glass
 * @made: the pins that the generator makes; none for a slave
 * @generated: their levels
 * @edge_ns: when CL1 next changes, or MODEL_NEVER
 * @line: within the frame, of the next fall of CL1
 * @frames: begun since reset
 * @lines_one_sign: since the line alternating waveform changed
 * @line_sign: that waveform
 * @was_reset: since VDD came on
 * @reset_ok_ns: the earliest time for /RESET to rise
 * @judged_frames: how many frames of the panel have had their rate judged
 */
struct hd66503 {
	struct stn_panel panel;
	u64 made, generated;
	u64 edge_ns;
	u32 line;
	u64 frames;
	u32 lines_one_sign;
	bool line_sign, was_reset;
	u64 reset_ok_ns, judged_frames;
};

static const struct model_pin pins[] = {
	STN_COMMON_PINS,
	[STN_PIN_LP] = { "cl1", MODEL_PIN_IN_OUT | MODEL_PIN_NEEDED },
	[STN_PIN_FR] = { "m", MODEL_PIN_IN_OUT | MODEL_PIN_NEEDED },
	[STN_PIN_FLM] = { "flm", MODEL_PIN_IN_OUT | MODEL_PIN_NEEDED },
	[PIN_RESET] = { "reset", MODEL_PIN_PULL_UP },
	[PIN_DOC] = { "doc", MODEL_PIN_OUT },
};

static const struct model_option options[] = {
	STN_COMMON_OPTIONS,
	[SHL] = { "shl", 0, 0, 1 },
	[MASTER] = { "master", 0, 0, 1 },
	[DUTY] = { "duty", 240, 120, 240 },
	[MWS] = { "mws", 13, 0, 63 },
	[MEOR] = { "meor", 0, 0, 1 },
	[OSC_HZ] = { "osc-hz", 30000, 100, 200000 },
	/* The datasheet's; a board for an emulator that cannot keep up may lower it. */
	[MIN_CL1_HZ] = { "min-cl1-hz", 5000, 0, 5000 },
};

static const struct model_rule rules[] = {
	STN_COMMON_RULES,
	[RESET_WIDTH] = { "reset-width", "/RESET low time", MODEL_TIME },
	[RESET_MISSING] = { "reset-missing", "a master is reset after VDD comes on", MODEL_RAILS },
	[CL1_SLOW] = { "cl1-slow", "CL1 runs at 5 kHz or more over a frame", MODEL_TIME },
	[OUTPUT_DRIVEN] = { "output-driven", "the host does not drive a master's outputs", 0 },
};

static struct hd66503 *to_hd66503(struct model *model)
{
	return (struct hd66503 *)model;
}

static struct stn_row_driver row_driver(const struct model_config *config)
{
	struct stn_row_driver rows = {
		.length = config->option[DUTY],
		.reversed = config->option[SHL],
		.v0_max_mv = 28000,
		.vdd_min_mv = 2700,
	};

	if (!config->option[MASTER]) {
		rows.cycle_ns = 2000;
		rows.pulse_ns = 500;
		rows.setup_ns = 100;
		rows.hold_ns = 100;
	}
	return rows;
}

static size_t hd66503_size(const struct model_config *config, char *why)
{
	struct stn_row_driver rows = row_driver(config);
	const s32 *option = config->option;

	if (option[DUTY] % 120)
		snprintf(why, MODEL_TEXT_SIZE, "duty is %d, not 120 or 240", option[DUTY]);
	else if (!option[MASTER] && (option[DUTY] != 240 || option[MEOR]))
		snprintf(why, MODEL_TEXT_SIZE, "a slave needs duty 240 and meor 0");
	else
		return stn_panel_size(config, &rows, sizeof(struct hd66503), why);

	return 0;
}

static void hd66503_init(struct model *model)
{
	struct stn_row_driver rows = row_driver(&model->config);
	struct hd66503 *hd = to_hd66503(model);
	const s32 *option = model->config.option;

	stn_panel_init(&hd->panel, &rows, sizeof(*hd));
	hd->edge_ns = MODEL_NEVER;
	/* In a capture, a real master has made these already. */
	if (option[MASTER] && !option[STN_CAPTURED])
		hd->made = STN_PIN(LP) | STN_PIN(FLM) | DOC | (option[MWS] ? STN_PIN(FR) : 0);
	model->out_driven = hd->made;
}

static void judge_rate(struct hd66503 *hd)
{
	const struct stn_frame *frame = &hd->panel.last_frame;
	struct model *model = &hd->panel.model;

	hd->judged_frames = model->frames;
	if ((u64)frame->lines * SECOND_NS < frame->length_ns * model->config.option[MIN_CL1_HZ])
		model_violate(model, CL1_SLOW, "%u lines took %llu us", frame->lines,
			      div_u64(frame->length_ns, 1000));
}

/* Pass on to the drivers what the host and the generator make between them. */
static void update_pins(struct hd66503 *hd)
{
	struct model *model = &hd->panel.model;
	u64 levels;

	model->out_levels = hd->generated;
	if (hd->frames > BLANK_FRAMES && model->levels & STN_PIN(DISPOFF))
		model->out_levels |= DOC;

	levels = model_get_pins(model);
	if (model->config.option[MASTER] && (hd->made | model->config.wired) & DOC)
		levels = (levels & ~STN_PIN(DISPOFF)) | (levels & DOC ? STN_PIN(DISPOFF) : 0);
	stn_panel_set_pins(&hd->panel, levels);

	if (hd->judged_frames != model->frames)
		judge_rate(hd);
	model->next_event_ns = min(hd->edge_ns, hd->panel.stall_ns);
}

static u32 oscillator_ns(const struct hd66503 *hd)
{
	return SECOND_NS / hd->panel.model.config.option[OSC_HZ];
}

/* Either way the counters start afresh; the oscillator runs if it has VDD and no reset. */
static void restart_generator(struct hd66503 *hd)
{
	struct model *model = &hd->panel.model;
	bool runs = hd->made && model->rail_mv[STN_VDD] && model->levels & RESET;

	hd->generated = 0;
	hd->line = 0;
	hd->frames = 0;
	hd->lines_one_sign = 0;
	hd->line_sign = false;
	hd->edge_ns = runs ? model->now_ns + oscillator_ns(hd) : MODEL_NEVER;
}

/* Tables 2 and 3. The count of lines runs on from frame to frame. */
static bool next_m(struct hd66503 *hd)
{
	const s32 *option = hd->panel.model.config.option;

	if (option[MWS] > 1 && hd->lines_one_sign++ == option[MWS]) {
		hd->lines_one_sign = 1;
		hd->line_sign = !hd->line_sign;
	}
	return hd->line_sign ^ (option[MEOR] && hd->frames % 2);
}

/* CL1 is half the oscillator. FLM changes as it rises, and M as it falls. */
static void generate_edge(struct hd66503 *hd)
{
	hd->edge_ns += oscillator_ns(hd);
	if (!(hd->generated & STN_PIN(LP))) {
		hd->generated &= ~STN_PIN(FLM);
		hd->generated |= STN_PIN(LP) | (hd->line ? 0 : STN_PIN(FLM));
		/* /DOC rises here, so that the columns have left /DISPOFF by the first latch. */
		hd->frames += !hd->line;
		return;
	}

	hd->generated &= ~(STN_PIN(LP) | STN_PIN(FR));
	hd->generated |= next_m(hd) ? STN_PIN(FR) : 0;
	hd->line = (hd->line + 1) % hd->panel.rows.length;
}

static void hd66503_event(struct model *model)
{
	struct hd66503 *hd = to_hd66503(model);

	stn_panel_check_stall(&hd->panel);
	if (hd->edge_ns <= model->now_ns)
		generate_edge(hd);
	update_pins(hd);
}

static void reset_changed(struct hd66503 *hd)
{
	struct model *model = &hd->panel.model;

	if (model->levels & RESET) {
		model_check_time(model, RESET_WIDTH, hd->reset_ok_ns);
		hd->was_reset = model->rail_mv[STN_VDD];
	} else {
		model_log(model, "reset");
		hd->reset_ok_ns = model->now_ns + RESET_LOW_NS;
	}
	restart_generator(hd);
}

static void hd66503_pins_changed(struct model *model, u64 changed)
{
	struct hd66503 *hd = to_hd66503(model);

	if (changed & RESET)
		reset_changed(hd);
	if (changed & model->levels & hd->made)
		model_violate(model, OUTPUT_DRIVEN, "the host raised CL1, FLM, M or /DOC");
	/* With no pin for it, /RESET is left to the board's own reset circuit. */
	if (changed & model->levels & STN_PIN(DISPOFF) && hd->made && !hd->was_reset &&
	    model->config.wired & model->levels & RESET)
		model_violate(model, RESET_MISSING, "/DISPOFF rose with no reset since power-on");
	update_pins(hd);
}

static void hd66503_rail_changed(struct model *model, unsigned int rail, s32 old_mv)
{
	struct hd66503 *hd = to_hd66503(model);

	stn_panel_rail_changed(model, rail, old_mv);
	if (rail == STN_VDD && !(old_mv && model->rail_mv[rail])) {
		hd->was_reset = false;
		hd->reset_ok_ns = model->config.unknown & MODEL_RAILS ? 0 :
				  model->now_ns + RESET_LOW_NS;
		restart_generator(hd);
	}
	update_pins(hd);
}

const struct model_type hd66503_model = {
	.name = "hd66503",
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
	.size = hd66503_size,
	.init = hd66503_init,
	.pins_changed = hd66503_pins_changed,
	.rail_changed = hd66503_rail_changed,
	.event = hd66503_event,
	.render_row = stn_panel_render_row,
	.stats = stn_panel_stats,
};
