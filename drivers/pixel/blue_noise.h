/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_BLUE_NOISE_H
#define RAWPANEL_PIXEL_BLUE_NOISE_H

#include "pixel/dither.h"

/* Thresholds that tile with no seam; each value occurs 16 times. */
extern const u8 blue_noise[DITHER_TILE][DITHER_TILE];

#endif
