/* SPDX-License-Identifier: GPL-2.0 */
/* Kinds of rule that every datasheet has. */
#ifndef RAWPANEL_SIM_CHECKS_H
#define RAWPANEL_SIM_CHECKS_H

#include "sim/models/model.h"

void model_too_soon(struct model *model, unsigned int rule, u64 ok_ns);

/**
 * model_check_time() - check a minimum time
 * @model: the model, at the edge that ends the time
 * @rule: what is broken if that edge is early
 * @ok_ns: the earliest time for it; so zeroed memory forbids nothing
 */
static inline void model_check_time(struct model *model, unsigned int rule, u64 ok_ns)
{
	if (model->now_ns < ok_ns)
		model_too_soon(model, rule, ok_ns);
}

/**
 * model_check_rail() - check that a rail is off or within its range
 * @model: the model
 * @rule: what is broken if not
 * @rail: the rail
 * @min_mv: the least allowed
 * @max_mv: the most allowed
 */
void model_check_rail(struct model *model, unsigned int rule, unsigned int rail, s32 min_mv,
		      s32 max_mv);

/**
 * model_check_unpowered() - check that the host feeds no pin while the logic supply is off
 * @model: the model, with its first rail off
 * @rule: what is broken if it does
 * @pins: the pins to look at
 */
void model_check_unpowered(struct model *model, unsigned int rule, u64 pins);

#endif
