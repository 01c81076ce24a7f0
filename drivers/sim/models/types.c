// SPDX-License-Identifier: GPL-2.0
/* The table of models. */
#include "sim/models/ek79631.h"
#include "sim/models/ht16e07.h"
#include "sim/models/s6c0641.h"
#include "sim/models/stn_panel.h"

const struct model_type *const model_types[] = {
	&ek79631_model,
	&ht16e07_model,
	&s6c0641_model,
	&st8024_model,
	&hd66503_model,
	NULL
};
