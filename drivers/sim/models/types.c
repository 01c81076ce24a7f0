// SPDX-License-Identifier: GPL-2.0
/* The table of models. */
#include "sim/models/ek79631.h"

const struct model_type *const model_types[] = {
	&ek79631_model,
	NULL
};
