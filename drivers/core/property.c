// SPDX-License-Identifier: GPL-2.0
#include <linux/property.h>

#include "core/panel.h"
#include "core/property.h"

/* Returns 1 if the property is there, 0 if not, or an error. */
static int read_number(struct device *dev, const char *name, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one number\n", name);

	return 1;
}

int rawpanel_read_range(struct device *dev, const char *name, u32 *value, u32 min, u32 max)
{
	int ret = read_number(dev, name, value);

	if (ret <= 0)
		return ret;
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u: allowed are %u to %u\n", name, *value,
				     min, max);

	return 0;
}

int rawpanel_read_choice(struct device *dev, const char *name, u32 *value, const u32 *choices,
			 unsigned int count)
{
	int ret = read_number(dev, name, value);
	char allowed[128];
	size_t length = 0;
	unsigned int i;

	if (ret <= 0)
		return ret;

	for (i = 0; i < count; i++) {
		if (choices[i] == *value)
			return 0;
		length += scnprintf(allowed + length, sizeof(allowed) - length, "%s%u",
				    i ? ", " : "", choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s is %u: allowed are %s\n", name, *value, allowed);
}

static int read_extent(struct device *dev, const char *name, u32 *value, u32 max)
{
	if (!device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing: give it in pixels, 1 to %u\n",
				     name, max);

	return rawpanel_read_range(dev, name, value, 1, max);
}

int rawpanel_read_size(struct rawpanel *panel, u32 max_width, u32 max_height)
{
	return read_extent(panel->dev, "width", &panel->width, max_width) ?:
	       read_extent(panel->dev, "height", &panel->height, max_height);
}

int rawpanel_read_lead(struct device *dev, const char *property, unsigned int used,
		       unsigned int per_chip, bool reversed)
{
	u32 offset = 0;
	int ret = rawpanel_read_range(dev, property, &offset, 0, per_chip - 1);

	if (ret)
		return ret;

	return reversed ? roundup(offset + used, per_chip) - offset - used : offset;
}
