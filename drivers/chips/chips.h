/* SPDX-License-Identifier: GPL-2.0 */
/* The back ends, for the match table in core/module.c. */
#ifndef RAWPANEL_CHIPS_CHIPS_H
#define RAWPANEL_CHIPS_CHIPS_H

#include "core/panel.h"

extern const struct rawpanel_chip rawpanel_ek79631;
extern const struct rawpanel_chip rawpanel_s6c0641;
extern const struct rawpanel_chip rawpanel_st8024;
extern const struct rawpanel_chip rawpanel_hd66503;
extern const struct rawpanel_chip rawpanel_ht16e07;

#endif
