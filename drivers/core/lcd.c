// SPDX-License-Identifier: GPL-2.0
/* An LCD as its users see it: commits, DPMS and status. lcd_scan.c is the thread's side. */
#include <linux/backlight.h>
#include <linux/bitmap.h>
#include <linux/slab.h>

#include "core/lcd.h"

/* A picture that waits for its flip is taken back, so that none is scanned half drawn. */
void rawpanel_lcd_begin_change(struct rawpanel_lcd *lcd)
{
	mutex_lock(&lcd->draw_lock);

	spin_lock(&lcd->flip_lock);
	lcd->retracted |= lcd->ready;
	lcd->ready = false;
	spin_unlock(&lcd->flip_lock);
}

void rawpanel_lcd_end_change(struct rawpanel_lcd *lcd)
{
	lcd->glass->finish(lcd);

	spin_lock(&lcd->flip_lock);
	lcd->ready = true;
	rawpanel_scan_queue(lcd->panel, ++lcd->request);
	spin_unlock(&lcd->flip_lock);

	mutex_unlock(&lcd->draw_lock);
}

void rawpanel_lcd_begin_commit(struct rawpanel *panel, const struct rawpanel_hints *hints)
{
	rawpanel_lcd_begin_change(panel->display_data);
}

void rawpanel_lcd_draw(struct rawpanel *panel, const struct pixel_view *view,
		       const struct pixel_rect *rect)
{
	struct rawpanel_lcd *lcd = panel->display_data;

	lcd->glass->draw(lcd, view, rect);
}

void rawpanel_lcd_end_commit(struct rawpanel *panel)
{
	rawpanel_lcd_end_change(panel->display_data);
}

void rawpanel_lcd_redraw(struct rawpanel *panel, bool clear)
{
	static const u8 white = 0xff;
	const struct pixel_view view = { .origin = &white, .format = PIXEL_R8 };
	const struct pixel_rect all = { .x2 = panel->width, .y2 = panel->height };

	rawpanel_lcd_begin_change(panel->display_data);
	if (clear)
		rawpanel_lcd_draw(panel, &view, &all);
	rawpanel_lcd_end_change(panel->display_data);
}

static void set_enabled(struct rawpanel_lcd *lcd, bool enabled)
{
	spin_lock(&lcd->flip_lock);
	lcd->enabled = enabled;
	rawpanel_scan_queue(lcd->panel, ++lcd->request);
	spin_unlock(&lcd->flip_lock);
}

void rawpanel_lcd_enable(struct rawpanel *panel)
{
	set_enabled(panel->display_data, true);
}

void rawpanel_lcd_disable(struct rawpanel *panel)
{
	set_enabled(panel->display_data, false);
}

static void update_backlight(struct work_struct *work)
{
	struct rawpanel_lcd *lcd = container_of(work, struct rawpanel_lcd, backlight_work);
	bool on = READ_ONCE(lcd->lit) && !rawpanel_watchdog_tripped(&lcd->watchdog);
	int ret = on ? backlight_enable(lcd->backlight) : backlight_disable(lcd->backlight);

	if (ret)
		rawpanel_error(lcd->panel, ret, "cannot switch the backlight %s: %pe",
			       on ? "on" : "off", ERR_PTR(ret));
}

static void release(void *data)
{
	struct rawpanel_lcd *lcd = data;

	destroy_workqueue(lcd->queue);
	kvfree(lcd->pictures[0].data);
	kvfree(lcd->pictures[1].data);
}

static int allocate(struct rawpanel_lcd *lcd, size_t size)
{
	struct rawpanel *panel = lcd->panel;
	int i, ret;

	lcd->queue = alloc_ordered_workqueue("rawpanel-lcd", WQ_HIGHPRI);
	if (!lcd->queue)
		return -ENOMEM;

	ret = devm_add_action_or_reset(panel->dev, release, lcd);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(lcd->pictures); i++) {
		lcd->pictures[i].size = size;
		lcd->pictures[i].data = kvzalloc(size, GFP_KERNEL);
		lcd->pictures[i].stale = devm_bitmap_zalloc(panel->dev, panel->height, GFP_KERNEL);
		if (!lcd->pictures[i].data || !lcd->pictures[i].stale)
			return -ENOMEM;
	}

	lcd->front = &lcd->pictures[0];
	lcd->back = &lcd->pictures[1];
	return 0;
}

int rawpanel_lcd_init(struct rawpanel_lcd *lcd, struct rawpanel *panel, size_t picture_size)
{
	lcd->panel = panel;
	panel->display_data = lcd;
	mutex_init(&lcd->draw_lock);
	spin_lock_init(&lcd->flip_lock);
	INIT_WORK(&lcd->backlight_work, update_backlight);
	rawpanel_lcd_init_watchdog(lcd);

	lcd->backlight = devm_of_find_backlight(panel->dev);
	if (IS_ERR(lcd->backlight))
		return dev_err_probe(panel->dev, PTR_ERR(lcd->backlight),
				     "cannot get the backlight\n");
	update_backlight(&lcd->backlight_work);

	return allocate(lcd, picture_size);
}

static ssize_t frame_rate_millihz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(dev_to_lcd(dev)->pace.rate_millihz));
}
static DEVICE_ATTR_RO(frame_rate_millihz);

static ssize_t cpu_percent_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(dev_to_lcd(dev)->pace.cpu_percent));
}
static DEVICE_ATTR_RO(cpu_percent);

static ssize_t late_lines_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(dev_to_lcd(dev)->pace.late_lines));
}
static DEVICE_ATTR_RO(late_lines);

static ssize_t stalls_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(dev_to_lcd(dev)->stalls));
}
static DEVICE_ATTR_RO(stalls);

static struct attribute *status_attrs[] = {
	&dev_attr_frame_rate_millihz.attr,
	&dev_attr_cpu_percent.attr,
	&dev_attr_late_lines.attr,
	&dev_attr_stalls.attr,
	NULL
};

const struct attribute_group rawpanel_lcd_status_group = {
	.name = "status",
	.attrs = status_attrs,
};
