/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Numbers from the device tree. An absent property leaves the value as it is.
 * A bad one is logged with its name, its value and what is allowed.
 */
#ifndef RAWPANEL_CORE_PROPERTY_H
#define RAWPANEL_CORE_PROPERTY_H

#include <linux/types.h>

struct device;
struct rawpanel;

int rawpanel_read_range(struct device *dev, const char *name, u32 *value, u32 min, u32 max);
int rawpanel_read_choice(struct device *dev, const char *name, u32 *value, const u32 *choices,
			 unsigned int count);

/* Read the glass's width and height, which must be there, into @panel. */
int rawpanel_read_size(struct rawpanel *panel, u32 max_width, u32 max_height);

#endif
