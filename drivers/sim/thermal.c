// SPDX-License-Identifier: GPL-2.0
/* A thermal zone that reads a panel's temperature. */
#include <linux/device.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "core/compat.h"
#include "sim/sim.h"

static int sim_get_temp(struct thermal_zone_device *zone, int *temperature_mc)
{
	struct sim_panel *panel = thermal_zone_device_priv(zone);

	guard(sim_board)(panel->board);
	*temperature_mc = panel->model->temperature_mc + panel->faults.sensor_offset_mc;
	return -(int)min_t(u32, panel->faults.sensor_error, MAX_ERRNO);
}

static struct thermal_zone_device_ops sim_zone_ops = {
	.get_temp = sim_get_temp,
};

/* Tests of a panel's own hwmon device should find no other. */
static struct thermal_zone_params sim_zone_params = {
	.no_hwmon = true,
};

static void remove_zone(void *zone)
{
	thermal_zone_device_unregister(zone);
}

int sim_thermal_create(struct sim_panel *panel, struct device_node *node)
{
	struct device *dev = panel->board->dev;
	struct thermal_zone_device *zone;
	const char *name;

	if (of_property_read_string(node, "rawpanel,thermal-zone", &name))
		return 0;

	zone = thermal_tripless_zone_device_register(name, panel, &sim_zone_ops, &sim_zone_params);
	if (IS_ERR(zone))
		return dev_err_probe(dev, PTR_ERR(zone), "cannot add thermal zone \"%s\"\n", name);

	return devm_add_action_or_reset(dev, remove_zone, zone) ?: thermal_zone_device_enable(zone);
}
