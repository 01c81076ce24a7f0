/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_SEVEN_SEGMENT_H
#define EPDCTL_SEVEN_SEGMENT_H

#include "formats/layout.h"

/**
 * seven_segment_spell() - work out the strokes that show a string
 * @layout: names the digits
 * @string: UTF-8; a point, comma or colon joins the character before it
 * @right: align with the last digit instead of the first
 * @black: by output; those of the digits are set or cleared, and others are kept
 *
 * Return: 0, or FAILED with @black unchanged.
 */
int seven_segment_spell(const struct layout *layout, const char *string, bool right, bool *black);

#endif
