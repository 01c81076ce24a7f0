/* SPDX-License-Identifier: GPL-2.0 */
/* Test cards, each drawn to make one kind of wiring fault plain to the eye. */
#ifndef EPDCTL_PATTERN_H
#define EPDCTL_PATTERN_H

#include "image.h"

/* Ended by NULL. */
extern const char *const pattern_names[];

/**
 * pattern_draw() - draw a test card
 * @image: an RGB picture of any size, which the card fills
 * @index: the card's place in pattern_names
 */
void pattern_draw(struct image *image, int index);

#endif
