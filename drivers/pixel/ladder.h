/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_LADDER_H
#define RAWPANEL_PIXEL_LADDER_H

#include "pixel/base.h"

#define LADDER_CODES		64
#define LADDER_REFERENCES	11

/* Which of VGMA1 to VGMA11 a board leaves open: tables 2 to 5 of the S6C0641's datasheet. */
enum ladder_arrangement {
	LADDER_ALL_DRIVEN = 0,
	LADDER_OPEN_1 = BIT(1),
	LADDER_OPEN_2 = BIT(2),
	LADDER_OPEN_2_AND_10 = BIT(2) | BIT(10),
};

/* What a source output gives for each code, in microvolts. It falls as the code rises. */
struct ladder {
	u32 uv[LADDER_CODES];
};

/**
 * ladder_init() - work out the voltage of each code
 * @ladder: receives the voltages
 * @open: bit n is set if VGMAn is open
 * @references_uv: the references that are driven, from the highest down
 * @count: how many they are
 *
 * Return: 0; -EINVAL if @open is no &enum ladder_arrangement or @count does not
 * fit it; -ERANGE unless each reference is below the one before.
 */
int ladder_init(struct ladder *ladder, u32 open, const u32 *references_uv, unsigned int count);

#endif
