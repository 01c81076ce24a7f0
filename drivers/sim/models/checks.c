// SPDX-License-Identifier: GPL-2.0
/* Kinds of rule that every datasheet has. */
#include "sim/models/checks.h"

void model_too_soon(struct model *model, unsigned int rule, u64 ok_ns)
{
	u64 short_ns = ok_ns - model->now_ns;

	if (short_ns > model->config.resolution_ns)
		model_violate(model, rule, "%s: %llu ns short",
			      model->config.type->rules[rule].text, short_ns);
}

void model_check_rail(struct model *model, unsigned int rule, unsigned int rail, s32 min_mv,
		      s32 max_mv)
{
	s32 mv = model->rail_mv[rail];

	if (mv && (mv < min_mv || mv > max_mv))
		model_violate(model, rule, "%s is %d mV, not %d to %d",
			      model->config.type->rails[rail].name, mv, min_mv, max_mv);
}

void model_check_unpowered(struct model *model, unsigned int rule, u64 pins)
{
	const struct model_type *type = model->config.type;
	u64 high = model->levels & model->config.wired & pins;
	unsigned int pin = 0;

	if (!high)
		return;

	while (!(high & BIT_ULL(pin)))
		pin++;
	model_violate(model, rule, "%s is high with %s off", type->pins[pin].name,
		      type->rails[0].name);
}
