// SPDX-License-Identifier: GPL-2.0
/* A passive LCD's pictures and settings. */
#include <linux/bitmap.h>
#include <linux/slab.h>

#include "core/compat.h"
#include "core/lcd_stn.h"
#include "core/property.h"
#include "core/sysfs.h"
#include "pixel/luma.h"

static_assert(STN_PERIOD_FRAMES <= RAWPANEL_LCD_MAX_PERIOD);

static const u32 grey_counts[] = { 2, 4, 16 };
static const char *const grey_names[] = { "2", "4", "16" };

static struct rawpanel_stn *to_stn(struct rawpanel_lcd *lcd)
{
	return container_of(lcd, struct rawpanel_stn, lcd);
}

static void mark_stale(struct rawpanel_lcd *lcd, unsigned int first, unsigned int count)
{
	bitmap_set(lcd->pictures[0].stale, first, count);
	bitmap_set(lcd->pictures[1].stale, first, count);
}

static void stn_draw(struct rawpanel_lcd *lcd, const struct pixel_view *view,
		     const struct pixel_rect *rect)
{
	struct rawpanel_stn *stn = to_stn(lcd);
	unsigned int y;

	for (y = rect->y1; y < rect->y2; y++) {
		bool simd = rawpanel_simd_begin();

		luma_row(view, rect->x1, y, rect->x2 - rect->x1,
			 stn->tones + y * lcd->panel->width + rect->x1, simd);
		rawpanel_simd_end(simd);
	}

	/* Diffusion begun at different rows would give two pictures that shimmer. */
	if (stn->method == DITHER_DIFFUSION)
		mark_stale(lcd, 0, lcd->panel->height);
	else
		mark_stale(lcd, rect->y1, rect->y2 - rect->y1);
}

static void stn_finish(struct rawpanel_lcd *lcd)
{
	unsigned int y, width = lcd->panel->width, height = lcd->panel->height;
	struct rawpanel_stn *stn = to_stn(lcd);

	dither_restart(&stn->dither);
	for_each_set_bit(y, lcd->back->stale, height) {
		bool simd = rawpanel_simd_begin();

		memcpy(stn->levels, stn->tones + y * width, width);
		dither_row(&stn->dither, stn->method, stn->levels, 0, y, width, simd);
		rawpanel_simd_end(simd);
		stn_render_row(&stn->renderer, lcd->back->data, y, stn->levels, stn->greys);
	}
	bitmap_zero(lcd->back->stale, height);
}

/* Ends a change of @greys or @method. */
static void render_afresh(struct rawpanel_stn *stn)
{
	dither_init(&stn->dither, stn->greys, stn->errors);
	mark_stale(&stn->lcd, 0, stn->lcd.panel->height);
	rawpanel_lcd_end_change(&stn->lcd);
}

static ssize_t greys_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 greys = READ_ONCE(to_stn(dev_to_lcd(dev))->greys);
	unsigned int i = 0;

	while (grey_counts[i] != greys)
		i++;

	return rawpanel_sysfs_emit_choice(buf, grey_names, BIT(ARRAY_SIZE(grey_names)) - 1, i);
}

static ssize_t greys_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct rawpanel_stn *stn = to_stn(dev_to_lcd(dev));
	int i = sysfs_match_string(grey_names, buf);

	if (i < 0)
		return i;

	rawpanel_lcd_begin_change(&stn->lcd);
	WRITE_ONCE(stn->greys, grey_counts[i]);
	render_afresh(stn);
	return count;
}
static DEVICE_ATTR_RW(greys);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return rawpanel_sysfs_emit_choice(buf, dither_method_names, BIT(DITHER_METHODS) - 1,
					  READ_ONCE(to_stn(dev_to_lcd(dev))->method));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct rawpanel_stn *stn = to_stn(dev_to_lcd(dev));
	int method = sysfs_match_string(dither_method_names, buf);

	if (method < 0)
		return method;

	rawpanel_lcd_begin_change(&stn->lcd);
	WRITE_ONCE(stn->method, method);
	render_afresh(stn);
	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_stn(dev_to_lcd(dev))->bias.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int contrast;

	return rawpanel_sysfs_parse_number(buf, RAWPANEL_MAX_CONTRAST, &contrast) ?:
	       rawpanel_bias_set_contrast(&to_stn(dev_to_lcd(dev))->bias, contrast) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t v0_mv_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct rawpanel_bias *bias = &to_stn(dev_to_lcd(dev))->bias;
	u32 mv = rawpanel_power_mv(bias->panel, bias->step);

	return mv ? sysfs_emit(buf, "%u\n", mv) : -ENODATA;
}
static DEVICE_ATTR_RO(v0_mv);

static struct attribute *settings_attrs[] = {
	&dev_attr_greys.attr,
	&dev_attr_dither.attr,
	&dev_attr_contrast.attr,
	NULL
};

static struct attribute *status_attrs[] = {
	&dev_attr_v0_mv.attr,
	NULL
};

static const struct attribute_group settings_group = {
	.name = "settings",
	.attrs = settings_attrs,
};

static const struct attribute_group status_group = {
	.name = "status",
	.attrs = status_attrs,
};

static const struct attribute_group *const stn_groups[] = {
	&rawpanel_lcd_status_group,
	&status_group,
	&settings_group,
	NULL
};

static const struct rawpanel_display stn_display = {
	RAWPANEL_LCD_DISPLAY,
	.groups = stn_groups,
};

static void stn_wake(struct rawpanel_lcd *lcd)
{
	rawpanel_bias_start(&to_stn(lcd)->bias);
}

static void stn_rest(struct rawpanel_lcd *lcd)
{
	rawpanel_bias_stop(&to_stn(lcd)->bias);
}

static const struct rawpanel_lcd_glass stn_glass = {
	.draw = stn_draw,
	.finish = stn_finish,
	.wake = stn_wake,
	.rest = stn_rest,
	.paired_frames = true,
};

static void free_tones(void *tones)
{
	kvfree(tones);
}

static int allocate_work_space(struct rawpanel_stn *stn, struct rawpanel *panel)
{
	stn->errors = devm_kcalloc(panel->dev, panel->width, sizeof(*stn->errors), GFP_KERNEL);
	stn->levels = devm_kzalloc(panel->dev, panel->width, GFP_KERNEL);
	if (!stn->errors || !stn->levels)
		return -ENOMEM;

	stn->tones = kvcalloc(panel->height, panel->width, GFP_KERNEL);
	if (!stn->tones)
		return -ENOMEM;

	return devm_add_action_or_reset(panel->dev, free_tones, stn->tones);
}

int rawpanel_stn_init(struct rawpanel_stn *stn, struct rawpanel *panel,
		      const struct stn_layout *layout, unsigned int bias_step)
{
	int ret;

	stn_init(&stn->renderer, layout);
	stn->greys = STN_MAX_GREYS;
	stn->method = DITHER_BLUE_NOISE;
	stn->lcd.glass = &stn_glass;
	stn->lcd.period_frames = STN_PERIOD_FRAMES;
	stn->lcd.drive_step = bias_step;
	panel->display = &stn_display;

	ret = rawpanel_read_choice(panel->dev, "greys", &stn->greys, grey_counts,
				   ARRAY_SIZE(grey_counts)) ?:
	      rawpanel_bias_init(&stn->bias, panel, bias_step) ?:
	      allocate_work_space(stn, panel) ?:
	      rawpanel_lcd_init(&stn->lcd, panel, stn_picture_size(&stn->renderer));
	if (ret)
		return ret;

	rawpanel_lcd_begin_change(&stn->lcd);
	render_afresh(stn);
	return 0;
}
