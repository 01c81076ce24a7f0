/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SCALE_H
#define EPDCTL_SCALE_H

#include "image.h"

enum scale_mode {
	SCALE_FIT,	/* all of the picture, with margins */
	SCALE_FILL,	/* all of the panel, cropping the picture */
	SCALE_STRETCH,	/* both, distorting it */
	SCALE_NONE,	/* pixel for pixel */
};

/**
 * scale_image() - draw a picture in the middle of another
 * @canvas: has as many channels as @source; its margins are left as they are
 * @source: the picture
 * @mode: how large to make it
 *
 * A picture that keeps its size keeps every pixel's value.
 */
void scale_image(struct image *canvas, const struct image *source, enum scale_mode mode);

#endif
