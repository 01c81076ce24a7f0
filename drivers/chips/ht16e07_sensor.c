// SPDX-License-Identifier: GPL-2.0
/*
 * The HT16E07's temperature sensor, and its hwmon device. It is read with the
 * pump off, and at most once an interval however many readers there are.
 */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/hwmon.h>
#include <linux/jiffies.h>

#include "chips/ht16e07.h"

/* Codes 0 and 1 mean below the first of these, and code 15 above the second. */
#define MIN_MILLICELSIUS	(-10000)
#define MAX_MILLICELSIUS	60000
#define FIRST_CODE		2
#define LAST_CODE		14
#define STEP_MILLICELSIUS	5000

/* The datasheet gives no conversion time; its figure shows a few frames. */
#define CONVERSION_MS		100
#define CONVERSION_TRIES	10
#define READER_TIMEOUT_MS	20000
#define DEFAULT_INTERVAL_MS	1000
#define MAX_INTERVAL_MS		3600000

bool ht16e07_sensor_decode(int code, int *millicelsius)
{
	if (code < FIRST_CODE)
		*millicelsius = MIN_MILLICELSIUS - 1;
	else if (code > LAST_CODE)
		*millicelsius = MAX_MILLICELSIUS + 1;
	else
		*millicelsius = MIN_MILLICELSIUS + (code - 1) * STEP_MILLICELSIUS;

	return code >= FIRST_CODE && code <= LAST_CODE;
}

static int convert(struct ht16e07 *ht)
{
	int ret = ht16e07_write(ht, HT16E07_MASTER, HT16E07_TSC, NULL, 0);

	if (ret)
		return ret;

	for (int tries = 0; tries < CONVERSION_TRIES; tries++) {
		ht16e07_sleep_ms(ht, CONVERSION_MS);
		ret = ht16e07_read(ht, HT16E07_MASTER, HT16E07_TSC);
		if (ret < 0)
			return ret;

		/* With the pump off, this flag is high while the sensor is busy. */
		if (!(ret & HT16E07_TSC_BUSY_N))
			return FIELD_GET(HT16E07_TSC_CODE, ret);
	}

	return rawpanel_error(ht->panel, -ETIMEDOUT, "the temperature sensor is busy after %u ms",
			      CONVERSION_TRIES * CONVERSION_MS);
}

static int measure(struct ht16e07 *ht)
{
	bool standby = rawpanel_power_any(ht->panel);
	int code = rawpanel_power_up_to(ht->panel, HT16E07_STEP_VDH) ?: convert(ht);

	if (!standby || code < 0)
		rawpanel_power_off(ht->panel);

	return code;
}

static bool is_old(const struct ht16e07_sensor *sensor)
{
	return time_after_eq64(get_jiffies_64(),
			       sensor->taken + msecs_to_jiffies(sensor->interval_ms));
}

void ht16e07_sensor_work(struct ht16e07 *ht, bool needed)
{
	struct ht16e07_sensor *sensor = &ht->sensor;
	int code;

	mutex_lock(&ht->lock);
	sensor->asleep = false;
	needed = sensor->wanted || (needed && is_old(sensor));
	mutex_unlock(&ht->lock);
	if (!needed || !ht16e07_can_read(ht))
		return;

	code = measure(ht);

	guard(mutex)(&ht->lock);
	sensor->code = code < 0 ? -EIO : code;
	sensor->taken = get_jiffies_64();
	WRITE_ONCE(sensor->wanted, false);
	wake_up_all(&sensor->done);
}

void ht16e07_sensor_stop(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);

	guard(mutex)(&ht->lock);
	ht->sensor.asleep = true;
	WRITE_ONCE(ht->sensor.wanted, false);
	wake_up_all(&ht->sensor.done);
}

int ht16e07_sensor_code(struct ht16e07 *ht)
{
	struct ht16e07_sensor *sensor = &ht->sensor;
	long left;

	if (!ht16e07_can_read(ht))
		return -ENODATA;

	/* An update takes its own reading, and nobody waits for the glass. */
	mutex_lock(&ht->lock);
	if (is_old(sensor) && !sensor->asleep && !rawpanel_is_updating(ht->panel)) {
		WRITE_ONCE(sensor->wanted, true);
		rawpanel_scan_kick(ht->panel);
	}
	mutex_unlock(&ht->lock);

	left = wait_event_interruptible_timeout(sensor->done,
						!READ_ONCE(sensor->wanted) ||
						rawpanel_is_updating(ht->panel),
						msecs_to_jiffies(READER_TIMEOUT_MS));
	if (left <= 0)
		return left ?: -ETIMEDOUT;

	guard(mutex)(&ht->lock);
	return sensor->code;
}

static int read_temperature(struct ht16e07 *ht, u32 attr, long *value)
{
	int code, millicelsius;

	if (attr == hwmon_temp_min || attr == hwmon_temp_max) {
		*value = attr == hwmon_temp_min ? MIN_MILLICELSIUS : MAX_MILLICELSIUS;
		return 0;
	}

	code = ht16e07_sensor_code(ht);
	if (code < 0)
		return code;

	if (attr == hwmon_temp_min_alarm)
		*value = code < FIRST_CODE;
	else if (attr == hwmon_temp_max_alarm)
		*value = code > LAST_CODE;
	else if (ht16e07_sensor_decode(code, &millicelsius))
		*value = millicelsius;
	else
		return -ENODATA;

	return 0;
}

static int hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
		      long *value)
{
	struct ht16e07 *ht = dev_get_drvdata(dev);

	if (type == hwmon_temp)
		return read_temperature(ht, attr, value);

	guard(mutex)(&ht->lock);
	*value = ht->sensor.interval_ms;
	return 0;
}

static int hwmon_write(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
		       long value)
{
	struct ht16e07 *ht = dev_get_drvdata(dev);

	guard(mutex)(&ht->lock);
	ht->sensor.interval_ms = clamp_val(value, 0, MAX_INTERVAL_MS);
	return 0;
}

static umode_t hwmon_mode(const void *data, enum hwmon_sensor_types type, u32 attr, int channel)
{
	return type == hwmon_chip ? 0644 : 0444;
}

static const struct hwmon_ops hwmon_ops = {
	.is_visible = hwmon_mode,
	.read = hwmon_read,
	.write = hwmon_write,
};

static const struct hwmon_channel_info *hwmon_channels[] = {
	HWMON_CHANNEL_INFO(chip, HWMON_C_UPDATE_INTERVAL),
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_MIN | HWMON_T_MAX | HWMON_T_MIN_ALARM |
			   HWMON_T_MAX_ALARM),
	NULL
};

static const struct hwmon_chip_info hwmon_info = {
	.ops = &hwmon_ops,
	.info = hwmon_channels,
};

int ht16e07_sensor_init(struct ht16e07 *ht)
{
	struct device *dev = ht->panel->dev, *hwmon;

	init_waitqueue_head(&ht->sensor.done);
	ht->sensor.code = -ENODATA;
	ht->sensor.interval_ms = DEFAULT_INTERVAL_MS;
	/* The thread's first job, so that an absent chip is in the log from the start. */
	ht->sensor.wanted = ht16e07_can_read(ht);
	if (!IS_REACHABLE(CONFIG_HWMON) || !ht16e07_can_read(ht))
		return 0;

	hwmon = devm_hwmon_device_register_with_info(dev, "ht16e07", ht, &hwmon_info, NULL);
	if (IS_ERR(hwmon))
		return dev_err_probe(dev, PTR_ERR(hwmon), "cannot register the hwmon device\n");

	return 0;
}
