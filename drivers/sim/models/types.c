// SPDX-License-Identifier: GPL-2.0
/* The table of models. */
#include "sim/models/model.h"

const struct model_type *const model_types[] = {
	NULL
};
