// SPDX-License-Identifier: GPL-2.0
/* The EK79631's supplies: their order, their ranges, and what needs them on. */
#include "sim/models/ek79631.h"

#define VCC_OFF_NS		700000000
#define FAST_VCC_MV		2500
#define VGL_BELOW_VNEG_MV	4000
#define GATE_SPAN_MV		49000
#define GATE_SPAN_MAXIMUM_MV	51000
#define VCOM_TOLERANCE_MV	100
#define COLDEST_MC		(-20000)
#define HOTTEST_MC		75000

/* Section 6.5, rounded up: cycles of 16.67 and 20.83 ns. */
static const struct ek_timing fast = { 17, 9, 8, 500 };
static const struct ek_timing slow = { 21, 11, 10, 1000 };

/* Tables 8 and 7. */
static const struct {
	s32 min_mv, max_mv;
	s32 absolute_min_mv, absolute_max_mv;
} limits[] = {
	[EK_VCC] = { 1700, 3600, -300, 5000 },
	[EK_VGL] = { -20000, -14000, -25000, 300 },
	[EK_VNEG] = { -15000, -10000, -18000, 300 },
	[EK_VPOS] = { 10000, 15000, -300, 18000 },
	[EK_VGH] = { 7000, GATE_SPAN_MV, -300, GATE_SPAN_MAXIMUM_MV },
};

static const char *rail_name(unsigned int rail)
{
	return ek79631_model.rails[rail].name;
}

static void check_driving_conditions(struct ek79631 *ek)
{
	struct model *model = &ek->model;
	s32 error_mv = model->rail_mv[EK_VCOM] - ek_option(ek, EK_VCOM_MV);
	unsigned int rail;

	for (rail = EK_VGL; rail <= EK_VGH; rail++)
		if (!model->rail_mv[rail])
			model_violate(model, EK_RAIL_MISSING, "a row is driven with %s off",
				      rail_name(rail));

	if (error_mv < -VCOM_TOLERANCE_MV || error_mv > VCOM_TOLERANCE_MV)
		model_violate(model, EK_VCOM_LEVEL, "vcom is %d mV, and the glass needs %d",
			      model->rail_mv[EK_VCOM], ek_option(ek, EK_VCOM_MV));
	if (model->temperature_mc < COLDEST_MC || model->temperature_mc > HOTTEST_MC)
		model_violate(model, EK_TEMPERATURE, "a row is driven at %d millidegrees",
			      model->temperature_mc);
}

/* A row is about to be written; returns whether its gate can switch at all. */
bool ek_check_supplies(struct ek79631 *ek, bool driven)
{
	if (driven)
		check_driving_conditions(ek);

	return ek->model.rail_mv[EK_VGL] && ek->model.rail_mv[EK_VGH];
}

static void check_range(struct model *model, unsigned int rail)
{
	const s32 *mv = model->rail_mv;

	if (mv[rail] < limits[rail].absolute_min_mv || mv[rail] > limits[rail].absolute_max_mv)
		model_violate(model, EK_RAIL_MAXIMUM, "%s is %d mV", rail_name(rail), mv[rail]);
	else if (mv[EK_VGH] - mv[EK_VGL] > GATE_SPAN_MAXIMUM_MV)
		model_violate(model, EK_RAIL_MAXIMUM, "vgh is %d mV above vgl",
			      mv[EK_VGH] - mv[EK_VGL]);
	else if (mv[rail] < limits[rail].min_mv || mv[rail] > limits[rail].max_mv)
		model_violate(model, EK_RAIL_RANGE, "%s is %d mV, not %d to %d", rail_name(rail),
			      mv[rail], limits[rail].min_mv, limits[rail].max_mv);
	else if (mv[EK_VGH] - mv[EK_VGL] > GATE_SPAN_MV)
		model_violate(model, EK_RAIL_RANGE, "vgh is %d mV above vgl",
			      mv[EK_VGH] - mv[EK_VGL]);
	else if (mv[EK_VGL] && mv[EK_VNEG] && mv[EK_VNEG] - mv[EK_VGL] < VGL_BELOW_VNEG_MV)
		model_violate(model, EK_RAIL_RANGE, "vgl is only %d mV below vneg",
			      mv[EK_VNEG] - mv[EK_VGL]);
}

/* Section 5.2. */
static void check_order(struct ek79631 *ek, unsigned int rail)
{
	struct model *model = &ek->model;
	const s32 *mv = model->rail_mv;
	const char *way = mv[rail] ? "on" : "off";

	if (ek_pins(ek) & EK(OE))
		model_violate(model, EK_OE_AT_POWER_SWITCH, "%s went %s with OE high",
			      rail_name(rail), way);
	if (!mv[EK_VCC] && model_driving(model))
		model_violate(model, EK_POWER_ORDER, "%s went %s, leaving high voltage without vcc",
			      rail_name(rail), way);
	if (ek_option(ek, EK_NEGATIVE_FIRST) && (mv[EK_VPOS] || mv[EK_VGH]) &&
	    !(mv[EK_VNEG] && mv[EK_VGL]))
		model_violate(model, EK_RAIL_ORDER,
			      "%s went %s, leaving a positive rail without %s",
			      rail_name(rail), way, mv[EK_VGL] ? "vneg" : "vgl");
}

/* Real pixels would leak their charge away over seconds, and move the ink meanwhile. */
static void drain_glass(struct ek79631 *ek, unsigned int rail)
{
	const struct epaper_write ground = { .now_ns = ek->model.now_ns };
	unsigned int y, charged = epaper_glass_charged_rows(ek->glass);

	if (!charged)
		return;

	model_violate(&ek->model, EK_RAILS_CUT, "%s went off while %u rows held a voltage",
		      rail_name(rail), charged);
	for (y = 0; y < ek->model.height; y++)
		epaper_glass_write(ek->glass, y, &ground);
}

static void vcc_switched(struct ek79631 *ek)
{
	memset(&ek->gate, 0, sizeof(ek->gate));

	if (ek->model.rail_mv[EK_VCC]) {
		model_check_time(&ek->model, EK_VCC_OFF_TIME, ek->vcc_ok_ns);
		ek_source_reset(ek);
	} else {
		ek->vcc_ok_ns = ek->model.now_ns + VCC_OFF_NS;
		model_check_unpowered(&ek->model, EK_PINS_UNPOWERED, ~0ULL);
	}
}

void ek_rail_changed(struct model *model, unsigned int rail, s32 old_mv)
{
	struct ek79631 *ek = to_ek79631(model);
	s32 mv = model->rail_mv[rail];

	ek->timing = model->rail_mv[EK_VCC] >= FAST_VCC_MV ? fast : slow;
	if (mv && rail != EK_VCOM)
		check_range(model, rail);
	if (mv && old_mv)
		return;

	check_order(ek, rail);
	if (!mv)
		drain_glass(ek, rail);
	if (rail == EK_VCC)
		vcc_switched(ek);
}
