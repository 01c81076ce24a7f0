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

/**
 * rawpanel_read_lead() - find where the glass begins on a chain of drivers
 * @dev: the panel
 * @property: gives the unused outputs at the chain's lowest end
 * @used: the outputs that the glass takes
 * @per_chip: the outputs of one chip
 * @reversed: the chain shifts from its highest output to its lowest
 *
 * Return: the unused outputs that a shift passes first, or an error that has been logged.
 */
int rawpanel_read_lead(struct device *dev, const char *property, unsigned int used,
		       unsigned int per_chip, bool reversed);

#endif
