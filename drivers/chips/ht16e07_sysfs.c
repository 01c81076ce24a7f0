// SPDX-License-Identifier: GPL-2.0
/* The HT16E07's own files in sysfs. */
#include <linux/cleanup.h>
#include <linux/sysfs.h>

#include "chips/ht16e07.h"
#include "core/damage.h"

static struct ht16e07 *dev_to_ht16e07(struct device *dev)
{
	return to_ht16e07(dev_to_rawpanel(dev));
}

static ssize_t chips_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_ht16e07(dev)->chips);
}
static DEVICE_ATTR_RO(chips);

/* Reading the sensor begins with the status and the revision, so it renews both. */
static ssize_t revision_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht16e07 *ht = dev_to_ht16e07(dev);
	int revision;

	ht16e07_sensor_code(ht);
	revision = READ_ONCE(ht->revision);
	return revision < 0 ? revision : sysfs_emit(buf, "%d\n", revision);
}
static DEVICE_ATTR_RO(revision);

static ssize_t flags_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht16e07 *ht = dev_to_ht16e07(dev);
	int flags;

	ht16e07_sensor_code(ht);
	flags = READ_ONCE(ht->flags);
	return flags < 0 ? flags : sysfs_emit(buf, "0x%02x\n", flags);
}
static DEVICE_ATTR_RO(flags);

static ssize_t pump_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", READ_ONCE(dev_to_ht16e07(dev)->pump_on) ? "on" : "off");
}
static DEVICE_ATTR_RO(pump);

static ssize_t busy_source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht16e07 *ht = dev_to_ht16e07(dev);

	return sysfs_emit(buf, "%s\n", ht->busy_interrupts ? "interrupt" :
				       ht->busy ? "pin" : "status");
}
static DEVICE_ATTR_RO(busy_source);

static ssize_t sensor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int code = ht16e07_sensor_code(dev_to_ht16e07(dev));
	int millicelsius;

	if (code < 0)
		return sysfs_emit(buf, "%s\n", code == -ENODATA ? "none" : "failed");
	if (ht16e07_sensor_decode(code, &millicelsius))
		return sysfs_emit(buf, "ok\n");

	return sysfs_emit(buf, "%s\n", millicelsius < 0 ? "too-cold" : "too-hot");
}
static DEVICE_ATTR_RO(sensor);

static ssize_t emit_level(struct rawpanel *panel, char *buf, unsigned int step, u32 pump_mv)
{
	u32 mv = rawpanel_power_has(panel, step) ? rawpanel_power_mv(panel, step) : pump_mv;

	return mv ? sysfs_emit(buf, "%u\n", mv) : -ENODATA;
}

static ssize_t vdh_mv_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht16e07 *ht = dev_to_ht16e07(dev);

	return emit_level(ht->panel, buf, HT16E07_STEP_VDH, ht->settings.vdh_mv);
}
static DEVICE_ATTR_RO(vdh_mv);

static ssize_t vdl_mv_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht16e07 *ht = dev_to_ht16e07(dev);

	return emit_level(ht->panel, buf, HT16E07_STEP_VDL, ht->settings.vdl_mv);
}
static DEVICE_ATTR_RO(vdl_mv);

static ssize_t lut_set_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel_segment_set set;

	return sysfs_emit(buf, "%u\n", ht16e07_pick_set(dev_to_ht16e07(dev), &set) + 1);
}
static DEVICE_ATTR_RO(lut_set);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel_segment_set set;

	ht16e07_pick_set(dev_to_ht16e07(dev), &set);
	return sysfs_emit(buf, "%u\n", segment_set_ms(&set));
}
static DEVICE_ATTR_RO(refresh_ms);

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ht16e07 *ht = dev_to_ht16e07(dev);
	struct ht16e07_picture picture;
	unsigned int output;
	int length = 0;

	scoped_guard(mutex, &ht->lock)
		picture = ht->request.picture;

	for_each_set_bit(output, ht->mapped, SEGMENT_MAX_OUTPUTS) {
		struct segment_label label = segment_label(output);
		unsigned int x = ht->points[output].x, y = ht->points[output].y;

		rawpanel_scan_to_client(ht->panel, &x, &y);
		length += sysfs_emit_at(buf, length, "%s %u %u %d\n", label.text, x, y,
					test_bit(output, picture.black));
	}

	return length;
}
static DEVICE_ATTR_RO(segments);

static struct attribute *status_attrs[] = {
	&dev_attr_chips.attr,
	&dev_attr_revision.attr,
	&dev_attr_flags.attr,
	&dev_attr_pump.attr,
	&dev_attr_busy_source.attr,
	&dev_attr_sensor.attr,
	&dev_attr_vdh_mv.attr,
	&dev_attr_vdl_mv.attr,
	&dev_attr_lut_set.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static const struct attribute_group status_group = {
	.name = "status",
	.attrs = status_attrs,
};

static struct attribute *device_attrs[] = {
	&dev_attr_segments.attr,
	NULL
};

static const struct attribute_group device_group = {
	.attrs = device_attrs,
};

const struct attribute_group *const ht16e07_groups[] = {
	&status_group,
	&device_group,
	NULL
};
