/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_LUMA_H
#define RAWPANEL_PIXEL_LUMA_H

#include "pixel/view.h"

/* BT.601 weights that sum to 256, so that a grey keeps its value. */
#define LUMA_RED	77
#define LUMA_GREEN	150
#define LUMA_BLUE	29

/**
 * luma_row() - read part of a line as 8-bit grey
 * @view: the picture
 * @x: first column
 * @y: the line
 * @count: number of pixels
 * @out: gets a byte a pixel
 * @simd: SIMD registers may be used; see pixel/simd.h
 */
void luma_row(const struct pixel_view *view, unsigned int x, unsigned int y, unsigned int count,
	      u8 *out, bool simd);

#endif
