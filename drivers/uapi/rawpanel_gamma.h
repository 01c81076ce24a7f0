/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The payload of a RAWPANEL_LUT_GAMMA file: how much light a TFT's glass passes
 * at each voltage, and the gamma that greys are to follow. It holds no chip
 * codes, so one file serves a glass on any board; the driver works the codes out
 * from the reference voltages in the device tree.
 */
#ifndef RAWPANEL_GAMMA_H
#define RAWPANEL_GAMMA_H

#include <linux/types.h>

#define RAWPANEL_GAMMA_MIN_POINTS	2
#define RAWPANEL_GAMMA_MAX_POINTS	256
#define RAWPANEL_GAMMA_MIN_MILLI	500
#define RAWPANEL_GAMMA_MAX_MILLI	4000
#define RAWPANEL_GAMMA_MAX_MV		10000
#define RAWPANEL_GAMMA_FULL_LIGHT	65535

/**
 * struct rawpanel_gamma_point - a point of the transfer curve
 * @mv: the voltage across the cell, of either sign, in millivolts
 * @light: the light passed, linear, from 0 to RAWPANEL_GAMMA_FULL_LIGHT
 */
struct rawpanel_gamma_point {
	__le16 mv;
	__le16 light;
};

/**
 * struct rawpanel_gamma - a transfer curve and a gamma
 * @gamma_milli: grey g of 255 gets (g / 255) ^ (@gamma_milli / 1000) of the
 *	light between the curve's darkest and its brightest
 * @count: how many points follow; the payload ends with them
 * @reserved: must be 0
 * @points: joined by straight lines. The voltage rises strictly. The light
 *	never rises (normally white) or never falls (normally black), and is
 *	not the same at both ends
 */
struct rawpanel_gamma {
	__le16 gamma_milli;
	__le16 count;
	__le32 reserved;
	struct rawpanel_gamma_point points[];
};

#endif
