/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_VIEW_H
#define RAWPANEL_PIXEL_VIEW_H

#include "pixel/base.h"

enum pixel_format {
	PIXEL_XRGB8888,
	PIXEL_RGB565,
	PIXEL_R8,	/* grey, 0 is black */
};

/**
 * struct pixel_view - a picture, seen in the order that the chips scan it
 * @origin: the first pixel of the first line
 * @x_step: bytes from a pixel to the next in its line
 * @y_step: bytes from a line to the next
 * @format: what a pixel is
 *
 * Rotation and both shift directions come down to the choice of @origin and
 * the signs of the steps, so no later stage knows of them.
 */
struct pixel_view {
	const u8 *origin;
	long x_step;
	long y_step;
	enum pixel_format format;
};

/* Columns x1 to x2 - 1 of lines y1 to y2 - 1. */
struct pixel_rect {
	unsigned int x1, y1, x2, y2;
};

static inline const u8 *pixel_view_at(const struct pixel_view *view, unsigned int x,
				      unsigned int y)
{
	return view->origin + (long)x * view->x_step + (long)y * view->y_step;
}

#endif
