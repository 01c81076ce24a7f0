/* SPDX-License-Identifier: GPL-2.0 */
/* The temperature of the glass. */
#ifndef RAWPANEL_CORE_THERMAL_H
#define RAWPANEL_CORE_THERMAL_H

struct rawpanel;

/* No glass works outside these, so a sensor that says otherwise is broken. */
#define RAWPANEL_MIN_MILLICELSIUS	(-40000)
#define RAWPANEL_MAX_MILLICELSIUS	100000

int rawpanel_thermal_init(struct rawpanel *panel);

/**
 * rawpanel_temperature() - get the set value, else the zone's, else the chip's
 * @panel: the panel
 * @millicelsius: written on success only
 *
 * May sleep. Never raises a drive rail.
 *
 * Return: 0, -ENODATA if there is no source, -ERANGE for a reading that cannot
 * be true, or the sensor's error.
 */
int rawpanel_temperature(struct rawpanel *panel, int *millicelsius);

#endif
