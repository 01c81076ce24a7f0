// SPDX-License-Identifier: GPL-2.0
#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/thermal.h>

#include "core/compat.h"
#include "core/fbdev.h"
#include "core/lut.h"
#include "core/panel.h"
#include "core/sysfs.h"
#include "core/thermal.h"

static const char *const state_names[] = {
	[RAWPANEL_OFF] = "off",
	[RAWPANEL_IDLE] = "idle",
	[RAWPANEL_UPDATING] = "updating",
	[RAWPANEL_SCANNING] = "scanning",
	[RAWPANEL_ERROR] = "error",
};

int rawpanel_sysfs_parse_number(const char *buf, unsigned int max, unsigned int *value)
{
	if (kstrtouint(buf, 10, value))
		return -EINVAL;

	return *value > max ? -ERANGE : 0;
}

ssize_t rawpanel_sysfs_emit_choice(char *buf, const char *const *names, unsigned long offered,
				   unsigned int chosen)
{
	unsigned int i;
	int length = 0;

	offered |= BIT(chosen);
	for_each_set_bit(i, &offered, BITS_PER_LONG)
		length += sysfs_emit_at(buf, length, i == chosen ? "[%s] " : "%s ", names[i]);
	buf[length - 1] = '\n';

	return length;
}

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dev_to_rawpanel(dev)->chip->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t bus_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel *panel = dev_to_rawpanel(dev);

	return sysfs_emit(buf, "%s\n", panel->bus ? panel->bus->ops->name : panel->bus_name);
}
static DEVICE_ATTR_RO(bus);

static ssize_t width_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", rawpanel_mode_width(dev_to_rawpanel(dev)));
}
static DEVICE_ATTR_RO(width);

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", rawpanel_mode_height(dev_to_rawpanel(dev)));
}
static DEVICE_ATTR_RO(height);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel_scan *scan = &dev_to_rawpanel(dev)->scan;

	return sysfs_emit(buf, "%s\n", state_names[READ_ONCE(scan->state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel_scan *scan = &dev_to_rawpanel(dev)->scan;
	ssize_t length;

	spin_lock_irq(&scan->lock);
	length = sysfs_emit(buf, "%s\n", scan->error);
	spin_unlock_irq(&scan->lock);

	return length;
}
static DEVICE_ATTR_RO(error);

static ssize_t rails_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", rawpanel_power_any(dev_to_rawpanel(dev)) ? "on" : "off");
}
static DEVICE_ATTR_RO(rails);

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(dev_to_rawpanel(dev)->scan.frames));
}
static DEVICE_ATTR_RO(frames);

static ssize_t lut_source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel *panel = dev_to_rawpanel(dev);

	guard(mutex)(&panel->lut_lock);
	return sysfs_emit(buf, "%s\n", panel->lut->source);
}
static DEVICE_ATTR_RO(lut_source);

static ssize_t firmware_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dev_to_rawpanel(dev)->firmware);
}
static DEVICE_ATTR_RO(firmware);

static ssize_t temperature_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int millicelsius;
	int ret = rawpanel_temperature(dev_to_rawpanel(dev), &millicelsius);

	return ret ?: sysfs_emit(buf, "%d\n", millicelsius);
}
static DEVICE_ATTR_RO(temperature);

static ssize_t set_temperature_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int millicelsius = READ_ONCE(dev_to_rawpanel(dev)->set_millicelsius);

	if (millicelsius == THERMAL_TEMP_INVALID)
		return sysfs_emit(buf, "auto\n");

	return sysfs_emit(buf, "%d\n", millicelsius);
}

static ssize_t set_temperature_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct rawpanel *panel = dev_to_rawpanel(dev);
	int millicelsius = THERMAL_TEMP_INVALID;

	if (!sysfs_streq(buf, "auto")) {
		if (kstrtoint(buf, 10, &millicelsius))
			return -EINVAL;
		if (millicelsius < RAWPANEL_MIN_MILLICELSIUS ||
		    millicelsius > RAWPANEL_MAX_MILLICELSIUS)
			return -ERANGE;
	}

	WRITE_ONCE(panel->set_millicelsius, millicelsius);
	rawpanel_scan_kick(panel);
	return count;
}

static struct device_attribute dev_attr_set_temperature =
	__ATTR(temperature, 0644, set_temperature_show, set_temperature_store);

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", rawpanel_fbdev_console(dev_to_rawpanel(dev)));
}

static ssize_t console_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	rawpanel_fbdev_set_console(dev_to_rawpanel(dev), on);
	return count;
}
static DEVICE_ATTR_RW(console);

static struct attribute *status_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_bus.attr,
	&dev_attr_width.attr,
	&dev_attr_height.attr,
	&dev_attr_state.attr,
	&dev_attr_error.attr,
	&dev_attr_rails.attr,
	&dev_attr_frames.attr,
	&dev_attr_lut_source.attr,
	&dev_attr_firmware.attr,
	&dev_attr_temperature.attr,
	NULL
};

static struct attribute *settings_attrs[] = {
	&dev_attr_set_temperature.attr,
	&dev_attr_console.attr,
	NULL
};

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct rawpanel *panel = dev_to_rawpanel(kobj_to_dev(kobj));

	if (attr == &dev_attr_lut_source.attr || attr == &dev_attr_firmware.attr)
		return panel->lut ? attr->mode : 0;
	if (attr == &dev_attr_console.attr)
		return panel->fbdev ? attr->mode : 0;

	return attr->mode;
}

static const struct attribute_group status_group = {
	.name = "status",
	.attrs = status_attrs,
	.is_visible = is_visible,
};

static const struct attribute_group settings_group = {
	.name = "settings",
	.attrs = settings_attrs,
	.is_visible = is_visible,
};

/* A load between two reads shows as a bad checksum, and the reader starts again. */
static ssize_t lut_read(struct file *file, struct kobject *kobj, rawpanel_bin_attribute *attr,
			char *buf, loff_t offset, size_t count)
{
	struct rawpanel *panel = dev_to_rawpanel(kobj_to_dev(kobj));

	guard(mutex)(&panel->lut_lock);
	return memory_read_from_buffer(buf, count, &offset, panel->lut->file, panel->lut->size);
}
static BIN_ATTR_RO(lut, 0);

static void remove_lut_file(void *dev)
{
	device_remove_bin_file(dev, &bin_attr_lut);
}

int rawpanel_sysfs_init(struct rawpanel *panel)
{
	const struct attribute_group *const *group = panel->display->groups;
	struct device *dev = panel->dev;
	int ret;

	ret = devm_device_add_group(dev, &status_group) ?:
	      devm_device_add_group(dev, &settings_group);

	/* Merged files go when their directory does. */
	for (; !ret && group && *group; group++)
		ret = (*group)->name ? sysfs_merge_group(&dev->kobj, *group) :
				       devm_device_add_group(dev, *group);
	if (ret || !panel->lut)
		return ret;

	return device_create_bin_file(dev, &bin_attr_lut) ?:
	       devm_add_action_or_reset(dev, remove_lut_file, dev);
}
