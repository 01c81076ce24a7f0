// SPDX-License-Identifier: GPL-2.0
/*
 * The EK79631's source driver: shift register, latch and output enable.
 *
 * Section 6.5.1 states some limits in clock cycles. The logic is static, so the
 * clock may stop: minima are read at the shortest cycle, and maxima in clocks.
 */
#include "sim/models/ek79631.h"

#define DUMMY_CLOCKS	10
#define LE_WIDTH_NS	300
#define LE_OFF_NS	200
/* tOUT, 20 us, is to within 30 mV and longer than a row lasts at 85 Hz. */
#define SETTLE_NS	10000
#define GARBAGE		0x6699

#define BUS_PINS	(EK_DATA | EK(CLK))

/* Tables 2 and 4. */
static const u8 drive_of_code[4] = {
	EPAPER_GROUND, EPAPER_POSITIVE, EPAPER_NEGATIVE, EPAPER_GROUND,
};

static void outputs_changed(struct ek79631 *ek)
{
	ek->source.settled_ok_ns = ek->model.now_ns + SETTLE_NS;
	ek_gate_sources_changed(ek);
}

/* In both directions, the first channel that a clock fills has its top two bits. */
static void load_latch(struct ek79631 *ek)
{
	struct ek_source *source = &ek->source;
	unsigned int per_clock_log2 = ek_option(ek, EK_BUS_WIDTH) == 16 ? 3 : 2;
	unsigned int last_in_clock = BIT(per_clock_log2) - 1;
	unsigned int x, width = ek->model.width;
	unsigned int place = ek_option(ek, EK_SOURCE_OFFSET);
	u8 changed = 0, driven = 0;
	int step = 1;

	if (ek_pins(ek) & EK(SHR)) {
		place = ek->sources - 1 - place;
		step = -1;
	}

	for (x = 0; x < width; x++, place += step) {
		unsigned int word = source->shifter[place >> per_clock_log2];
		u8 drive = drive_of_code[word >> 2 * (~place & last_in_clock) & 3];

		changed |= drive ^ source->latch[x];
		driven |= drive;
		source->latch[x] = drive;
	}

	source->driven = driven;
	if (changed && ek_pins(ek) & EK(OE))
		outputs_changed(ek);
}

/* There is no reset pin, so the registers wake up holding anything. */
void ek_source_reset(struct ek79631 *ek)
{
	unsigned int i;

	memset(&ek->source, 0, sizeof(ek->source));
	for (i = 0; i < ARRAY_SIZE(ek->source.shifter); i++)
		ek->source.shifter[i] = GARBAGE;

	load_latch(ek);
	ek->source.armed = ek_pins(ek) & EK(STL);
}

static void check_line_ended(struct ek79631 *ek, const char *event)
{
	unsigned int clocks = ek->source.clocks;

	if (!ek->source.started)
		return;

	if (clocks < ek->line_clocks)
		model_violate(&ek->model, EK_LINE_SHORT, "%s after %u of %u data clocks", event,
			      clocks, ek->line_clocks);
	else if (clocks < ek->line_clocks + DUMMY_CLOCKS)
		model_violate(&ek->model, EK_DUMMY_CLOCKS, "%s after %u of %u dummy clocks", event,
			      clocks - ek->line_clocks, DUMMY_CLOCKS);
}

static void start_line(struct ek79631 *ek, u64 pins)
{
	struct ek_source *source = &ek->source;
	int input = pins & EK(SHR) ? 2 : 1;

	source->armed = false;
	if (ek_option(ek, EK_STL_END) && ek_option(ek, EK_STL_END) != input) {
		model_violate(&ek->model, EK_STL_DIRECTION, "the input is STL%d", input);
		return;
	}

	check_line_ended(ek, "STL");
	model_check_time(&ek->model, EK_STL_SETUP, source->take_stl_ok_ns);
	if (pins & EK(LE))
		model_violate(&ek->model, EK_LE_OPEN, "the latch is transparent as a line starts");

	source->end_stl_ok_ns = ek->model.now_ns + ek->timing.half_cycle_ns;
	source->started = true;
	source->clocks = 0;
}

static void check_glostl(struct ek79631 *ek, u64 pins)
{
	if (ek_option(ek, EK_SOURCE_CHIPS) == 1)
		return;
	if (!(ek->model.config.wired & EK(GLOSTL)) && ek_option(ek, EK_GLOSTL_ON_STL))
		return;

	if (!(pins & EK(STL)) != !(pins & EK(GLOSTL)))
		model_violate(&ek->model, EK_GLOSTL_SYNC, "only %s is active",
			      pins & EK(STL) ? "STL" : "GLOSTL");
}

static void clock_with_start_pulse(struct ek79631 *ek, u64 pins)
{
	check_glostl(ek, pins);
	if (ek->source.armed)
		start_line(ek, pins);
	else if (pins & EK(STL) && ek->source.clocks == ek->chip_clocks)
		model_violate(&ek->model, EK_STL_LENGTH, "STL is still active after %u clocks",
			      ek->chip_clocks);
}

static void clock_rose(struct ek79631 *ek)
{
	struct ek_source *source = &ek->source;
	u64 pins = ek_pins(ek), now_ns = ek->model.now_ns;

	model_check_time(&ek->model, EK_CLK_CYCLE, source->clk_ok_ns);
	source->clk_ok_ns = now_ns + ek->timing.clk_cycle_ns;

	if (pins & (EK(STL) | EK(GLOSTL)))
		clock_with_start_pulse(ek, pins);
	if (!source->started)
		return;

	if (source->clocks < ek->line_clocks) {
		model_check_time(&ek->model, EK_DATA_SETUP, source->take_data_ok_ns);
		source->change_data_ok_ns = now_ns + ek->timing.data_ns;
		source->shifter[source->clocks++] = pins & EK_DATA;
		if (pins & 0xff00 && ek_option(ek, EK_BUS_WIDTH) == 8)
			model_violate(&ek->model, EK_UPPER_DATA, "D15 to D0 are %#06llx",
				      pins & EK_DATA);
	} else if (source->clocks < ek->line_clocks + DUMMY_CLOCKS) {
		source->clocks++;
		source->raise_le_ok_ns = now_ns + ek->timing.half_cycle_ns;
	}
}

static void start_pulse_changed(struct ek79631 *ek, u64 changed)
{
	struct ek_source *source = &ek->source;
	u64 pins = ek_pins(ek);

	if (changed & pins & (EK(STL) | EK(GLOSTL)))
		source->take_stl_ok_ns = ek->model.now_ns + ek->timing.half_cycle_ns;
	else
		model_check_time(&ek->model, EK_STL_HOLD, source->end_stl_ok_ns);

	if (changed & EK(STL))
		source->armed = pins & EK(STL);
	if (changed & pins & EK(STL))
		model_check_time(&ek->model, EK_LE_OFF_DELAY, source->start_ok_ns);
}

static void latch_enable_changed(struct ek79631 *ek)
{
	struct ek_source *source = &ek->source;

	if (!(ek_pins(ek) & EK(LE))) {
		model_check_time(&ek->model, EK_LE_WIDTH, source->drop_le_ok_ns);
		source->start_ok_ns = ek->model.now_ns + LE_OFF_NS;
		return;
	}

	check_line_ended(ek, "LE");
	model_check_time(&ek->model, EK_LE_DELAY, source->raise_le_ok_ns);
	source->drop_le_ok_ns = ek->model.now_ns + LE_WIDTH_NS;
	ek->lines++;
	load_latch(ek);
}

/* A gate that closes as the sources change still gets the old ones, so it goes first. */
static void control_changed(struct ek79631 *ek, u64 changed)
{
	if (changed & EK_GATE_PINS)
		ek_gate_pins_changed(ek, changed);
	if (changed & EK(LE))
		latch_enable_changed(ek);
	if (changed & EK(OE) && ek->source.driven)
		outputs_changed(ek);
	if (changed & (EK(STL) | EK(GLOSTL)))
		start_pulse_changed(ek, changed);
}

void ek_pins_changed(struct model *model, u64 changed)
{
	struct ek79631 *ek = to_ek79631(model);

	if (!model->rail_mv[EK_VCC]) {
		if (changed & model->levels)
			model_check_unpowered(model, EK_PINS_UNPOWERED, ~0ULL);
		return;
	}

	if (changed & ~BUS_PINS)
		control_changed(ek, changed);
	if (changed & EK_DATA) {
		model_check_time(&ek->model, EK_DATA_HOLD, ek->source.change_data_ok_ns);
		ek->source.take_data_ok_ns = model->now_ns + ek->timing.data_ns;
	}
	if (changed & model->levels & EK(CLK))
		clock_rose(ek);
}
