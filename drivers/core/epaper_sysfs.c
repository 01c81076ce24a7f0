// SPDX-License-Identifier: GPL-2.0
/* The status and settings of an e-paper panel. */
#include <linux/math64.h>

#include "core/epaper_state.h"
#include "core/sysfs.h"

#define MAX_IDLE_MS	10000

static struct epaper *dev_to_epaper(struct device *dev)
{
	return to_epaper(dev_to_rawpanel(dev));
}

static struct epd_table_info table_info(struct device *dev)
{
	struct epaper *ep = dev_to_epaper(dev);

	guard(epaper)(ep);
	return *epd_table_info(ep->choice.table);
}

static ssize_t greys_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", table_info(dev).greys);
}
static DEVICE_ATTR_RO(greys);

static ssize_t retimed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", table_info(dev).retimed);
}
static DEVICE_ATTR_RO(retimed);

static ssize_t frame_rate_millihz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 frame_ns = READ_ONCE(dev_to_rawpanel(dev)->frame_ns);

	return sysfs_emit(buf, "%llu\n", div_u64(1000ULL * NSEC_PER_SEC, frame_ns));
}
static DEVICE_ATTR_RO(frame_rate_millihz);

static ssize_t late_frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(dev_to_epaper(dev)->late_frames));
}
static DEVICE_ATTR_RO(late_frames);

static ssize_t temperature_range_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper *ep = dev_to_epaper(dev);
	const struct epaper_choice *choice = &ep->choice;

	guard(epaper)(ep);
	return sysfs_emit(buf, "%d..%d\n", waveform_bound(&choice->waveform, choice->range) / 1000,
			  waveform_bound(&choice->waveform, choice->range + 1) / 1000);
}
static DEVICE_ATTR_RO(temperature_range);

static ssize_t out_of_range_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper *ep = dev_to_epaper(dev);

	guard(epaper)(ep);
	return sysfs_emit(buf, "%d\n", ep->choice.out_of_range);
}
static DEVICE_ATTR_RO(out_of_range);

/* A wipe before every commit is nobody's standing wish. */
static u32 settable_modes(struct device *dev)
{
	return table_info(dev).modes & ~BIT(EPD_MODE_INIT);
}

static ssize_t update_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return rawpanel_sysfs_emit_choice(buf, epd_mode_names, settable_modes(dev),
					  READ_ONCE(dev_to_epaper(dev)->mode));
}

static ssize_t update_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	int mode = sysfs_match_string(epd_mode_names, buf);

	if (mode < 0 || !(settable_modes(dev) & BIT(mode)))
		return -EINVAL;

	WRITE_ONCE(dev_to_epaper(dev)->mode, mode);
	return count;
}
static DEVICE_ATTR_RW(update_mode);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return rawpanel_sysfs_emit_choice(buf, dither_method_names, BIT(DITHER_METHODS) - 1,
					  READ_ONCE(dev_to_epaper(dev)->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int method = sysfs_match_string(dither_method_names, buf);

	if (method < 0)
		return method;

	WRITE_ONCE(dev_to_epaper(dev)->dither, method);
	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t idle_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_epaper(dev)->idle_ms));
}

static ssize_t idle_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct epaper *ep = dev_to_epaper(dev);
	unsigned int idle_ms;
	int ret = rawpanel_sysfs_parse_number(buf, MAX_IDLE_MS, &idle_ms);

	if (ret)
		return ret;

	WRITE_ONCE(ep->idle_ms, idle_ms);
	rawpanel_scan_kick(ep->panel);
	return count;
}
static DEVICE_ATTR_RW(idle_ms);

static ssize_t cleanup_budget_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper *ep = dev_to_epaper(dev);

	guard(epaper)(ep);
	return sysfs_emit(buf, "%u\n", ep->cleanup_budget);
}

static ssize_t cleanup_budget_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct epaper *ep = dev_to_epaper(dev);
	unsigned int budget;
	int ret = rawpanel_sysfs_parse_number(buf, EPD_MAX_CLEANUP_BUDGET, &budget);

	if (ret)
		return ret;

	guard(epaper)(ep);
	ep->cleanup_budget = budget;
	epd_set_cleanup_budget(ep->epd, budget);
	rawpanel_scan_kick(ep->panel);
	return count;
}
static DEVICE_ATTR_RW(cleanup_budget);

static struct attribute *status_attrs[] = {
	&dev_attr_greys.attr,
	&dev_attr_retimed.attr,
	&dev_attr_frame_rate_millihz.attr,
	&dev_attr_late_frames.attr,
	&dev_attr_temperature_range.attr,
	&dev_attr_out_of_range.attr,
	NULL
};

static struct attribute *settings_attrs[] = {
	&dev_attr_update_mode.attr,
	&dev_attr_dither.attr,
	&dev_attr_idle_ms.attr,
	&dev_attr_cleanup_budget.attr,
	NULL
};

static const struct attribute_group status_group = {
	.name = "status",
	.attrs = status_attrs,
};

static const struct attribute_group settings_group = {
	.name = "settings",
	.attrs = settings_attrs,
};

const struct attribute_group *const epaper_groups[] = {
	&status_group,
	&settings_group,
	NULL
};
