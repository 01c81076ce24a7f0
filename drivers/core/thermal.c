// SPDX-License-Identifier: GPL-2.0
#include <linux/property.h>
#include <linux/thermal.h>

#include "core/panel.h"
#include "core/thermal.h"

int rawpanel_thermal_init(struct rawpanel *panel)
{
	const char *name;

	panel->set_millicelsius = THERMAL_TEMP_INVALID;
	if (device_property_read_string(panel->dev, "thermal-zone", &name) || !*name)
		return 0;

	if (IS_ERR(thermal_zone_get_zone_by_name(name)))
		return dev_err_probe(panel->dev, -EPROBE_DEFER,
				     "thermal-zone is \"%s\", and there is no such zone\n", name);

	panel->thermal_zone = name;
	return 0;
}

/* A zone cannot be pinned, and its sensor may be unbound: look it up each time. */
static int read_zone(const char *name, int *millicelsius)
{
	struct thermal_zone_device *zone = thermal_zone_get_zone_by_name(name);

	return IS_ERR(zone) ? PTR_ERR(zone) : thermal_zone_get_temp(zone, millicelsius);
}

int rawpanel_temperature(struct rawpanel *panel, int *millicelsius)
{
	int value = READ_ONCE(panel->set_millicelsius);
	int ret = -ENODATA;

	if (value != THERMAL_TEMP_INVALID)
		ret = 0;
	else if (panel->thermal_zone)
		ret = read_zone(panel->thermal_zone, &value);
	else if (panel->display->temperature)
		ret = panel->display->temperature(panel, &value);

	if (ret)
		return ret;
	if (value < RAWPANEL_MIN_MILLICELSIUS || value > RAWPANEL_MAX_MILLICELSIUS)
		return -ERANGE;

	*millicelsius = value;
	return 0;
}
