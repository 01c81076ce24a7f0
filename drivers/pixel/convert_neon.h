/* SPDX-License-Identifier: GPL-2.0 */
/* The NEON loops of luma.c and dither.c. Each takes whole groups of 64 pixels. */
#ifndef RAWPANEL_PIXEL_CONVERT_NEON_H
#define RAWPANEL_PIXEL_CONVERT_NEON_H

#include "pixel/base.h"
#include "pixel/simd.h"

#define CONVERT_GROUP		64

/* Times this, tone 17 * g is grey g with 12 bits of fraction, and white still fits 16 bits. */
#define DITHER_GREY_SCALE	241

void luma_xrgb8888_neon(const u8 *pixels, u8 *out, unsigned int groups);

/* The same for a line that runs from @pixels towards lower addresses. */
void luma_xrgb8888_mirrored_neon(const u8 *pixels, u8 *out, unsigned int groups);

void dither_16_neon(u8 *row, const u8 *thresholds, unsigned int groups);

#endif
