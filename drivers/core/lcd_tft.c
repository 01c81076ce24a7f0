// SPDX-License-Identifier: GPL-2.0
/* A TFT's pictures, and the tables that they are sent through. */
#include <linux/bitmap.h>
#include <linux/cleanup.h>

#include <drm/drm_color_mgmt.h>

#include "core/lcd_tft.h"
#include "core/lut.h"
#include "core/sysfs.h"
#include "pixel/dither.h"

/**
 * struct tft_picture - with tables of its own, so that both change in one flip
 * @version: the &rawpanel_tft.version of @palettes
 * @palettes: by polarity, then by line and column within the dither's cell
 * @pixels: XRGB8888, in scan order
 */
struct tft_picture {
	u64 version;
	struct rawpanel_bus_palette palettes[TFT_POLARITIES][TFT_DITHER_SIZE][TFT_DITHER_SIZE];
	u32 pixels[];
};

static struct rawpanel_tft *to_tft(struct rawpanel_lcd *lcd)
{
	return container_of(lcd, struct rawpanel_tft, lcd);
}

static u8 *row_of(const struct rawpanel_lcd *lcd, const struct rawpanel_lcd_picture *picture,
		  unsigned int y)
{
	struct tft_picture *data = picture->data;

	return (u8 *)&data->pixels[y * lcd->panel->width];
}

void rawpanel_tft_send_row(struct rawpanel_tft *tft, unsigned int row)
{
	enum tft_polarity polarity = rawpanel_tft_polarity(tft, row);
	const struct tft_picture *picture = tft->lcd.front->data;
	struct rawpanel *panel = tft->lcd.panel;

	if (tft->lcd.emptying) {
		memset(tft->words, tft->levels.level[0].code[polarity],
		       panel->width * TFT_CHANNELS);
		rawpanel_bus_send(panel->bus, tft->words, panel->width, 0);
		return;
	}

	rawpanel_bus_send_pixels(panel->bus, picture->palettes[polarity][row % TFT_DITHER_SIZE],
				 row_of(&tft->lcd, tft->lcd.front, row), panel->width, tft->words);
}

static void catch_up_row(struct rawpanel_lcd *lcd, unsigned int y)
{
	if (__test_and_clear_bit(y, lcd->back->stale))
		memcpy(row_of(lcd, lcd->back, y), row_of(lcd, lcd->front, y),
		       lcd->panel->width * sizeof(u32));
}

static void tft_draw(struct rawpanel_lcd *lcd, const struct pixel_view *view,
		     const struct pixel_rect *rect)
{
	unsigned int y, width = lcd->panel->width;

	if (rect->x2 - rect->x1 == width)
		bitmap_clear(lcd->back->stale, rect->y1, rect->y2 - rect->y1);
	for (y = rect->y1; y < rect->y2; y++)
		catch_up_row(lcd, y);

	tft_copy(row_of(lcd, lcd->back, 0), width, view, rect);
	bitmap_set(lcd->front->stale, rect->y1, rect->y2 - rect->y1);
}

/* Red is on the lowest pins, which are the last lane, as it is the last byte of a pixel. */
static void fill_palette(struct rawpanel_bus *bus, struct rawpanel_bus_palette *palette,
			 u8 codes[TFT_CHANNELS][TFT_VALUES])
{
	unsigned int lane;

	for (lane = 0; lane < TFT_CHANNELS; lane++)
		rawpanel_bus_fill_palette(bus, palette, lane, codes[TFT_CHANNELS - 1 - lane]);
}

static void tft_finish(struct rawpanel_lcd *lcd)
{
	struct tft_picture *picture = lcd->back->data;
	struct rawpanel_tft *tft = to_tft(lcd);
	unsigned int polarity, x, y;

	for (y = 0; y < lcd->panel->height; y++)
		catch_up_row(lcd, y);

	if (picture->version == tft->version)
		return;

	if (tft->codes_version != tft->version)
		tft_codes_init(&tft->codes, &tft->levels, &tft->curve, &tft->ramps, tft->dither);
	tft->codes_version = tft->version;
	picture->version = tft->version;

	for (polarity = 0; polarity < TFT_POLARITIES; polarity++)
		for (y = 0; y < TFT_DITHER_SIZE; y++)
			for (x = 0; x < TFT_DITHER_SIZE; x++)
				fill_palette(lcd->panel->bus, &picture->palettes[polarity][y][x],
					     tft->codes.code[polarity][y][x]);
}

/* It takes effect with the picture of the same commit. */
static void tft_set_gamma(struct rawpanel *panel, const struct drm_color_lut *lut)
{
	struct rawpanel_tft *tft = to_tft(panel->display_data);
	unsigned int value;

	guard(mutex)(&tft->lcd.draw_lock);

	tft_ramps_reset(&tft->ramps);
	for (value = 0; lut && value < TFT_VALUES; value++) {
		tft->ramps.grey[0][value] = lut[value].red;
		tft->ramps.grey[1][value] = lut[value].green;
		tft->ramps.grey[2][value] = lut[value].blue;
	}
	tft->version++;
}

static size_t tft_builtin_lut(struct rawpanel *panel, void *file)
{
	if (!file)
		return LUT_HEADER_SIZE + GAMMA_PAYLOAD_SIZE(gamma_default.count);

	return lut_file_seal(file, RAWPANEL_LUT_GAMMA,
			     gamma_write(&gamma_default, file + LUT_HEADER_SIZE));
}

static int tft_check_lut(struct rawpanel *panel, const struct rawpanel_lut *lut,
			 struct lut_reason *why)
{
	struct rawpanel_tft *tft = to_tft(panel->display_data);
	u32 least_mv = tft->levels.level[0].uv / 1000;
	u32 most_mv = tft->levels.level[tft->levels.count - 1].uv / 1000;
	const struct gamma_point *points = tft->candidate.points;
	int ret;

	guard(mutex)(&tft->lcd.draw_lock);

	ret = gamma_parse(&tft->candidate, lut->payload.data, lut->payload.size, why);
	if (ret)
		return ret;
	if (points[0].mv >= most_mv || points[tft->candidate.count - 1].mv <= least_mv)
		return lut_refuse(why, "the curve lies outside the %u to %u mV of the board",
				  least_mv, most_mv);

	return 0;
}

static void tft_lut_changed(struct rawpanel *panel)
{
	struct rawpanel_tft *tft = to_tft(panel->display_data);
	struct rawpanel_lut *lut;
	struct lut_reason why;

	rawpanel_lcd_begin_change(&tft->lcd);
	lut = rawpanel_lut_get(panel);
	gamma_parse(&tft->curve, lut->payload.data, lut->payload.size, &why);
	rawpanel_lut_put(lut);
	tft->version++;
	rawpanel_lcd_end_change(&tft->lcd);
}

/* The scan may start before the first flip, so the front picture needs tables too. */
static int tft_take_first_lut(struct rawpanel *panel)
{
	struct rawpanel_lcd *lcd = panel->display_data;

	tft_lut_changed(panel);
	memcpy(lcd->front->data, lcd->back->data, sizeof(struct tft_picture));
	return 0;
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool dither = READ_ONCE(to_tft(dev_to_lcd(dev))->dither);

	return rawpanel_sysfs_emit_choice(buf, dither_method_names,
					  BIT(DITHER_NONE) | BIT(DITHER_ORDERED),
					  dither ? DITHER_ORDERED : DITHER_NONE);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct rawpanel_tft *tft = to_tft(dev_to_lcd(dev));
	int method = sysfs_match_string(dither_method_names, buf);

	if (method != DITHER_NONE && method != DITHER_ORDERED)
		return -EINVAL;

	rawpanel_lcd_begin_change(&tft->lcd);
	WRITE_ONCE(tft->dither, method == DITHER_ORDERED);
	tft->version++;
	rawpanel_lcd_end_change(&tft->lcd);
	return count;
}
static DEVICE_ATTR_RW(dither);

static struct attribute *settings_attrs[] = {
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group settings_group = {
	.name = "settings",
	.attrs = settings_attrs,
};

static const struct attribute_group *const tft_groups[] = {
	&rawpanel_lcd_status_group,
	&settings_group,
	NULL
};

static const struct rawpanel_display tft_display = {
	RAWPANEL_LCD_DISPLAY,
	.groups = tft_groups,
	.lut_kind = RAWPANEL_LUT_GAMMA,
	.builtin_lut = tft_builtin_lut,
	.check_lut = tft_check_lut,
	.lut_changed = tft_lut_changed,
	.init = tft_take_first_lut,
	.set_gamma = tft_set_gamma,
};

static const struct rawpanel_lcd_glass tft_glass = {
	.draw = tft_draw,
	.finish = tft_finish,
	.holds_charge = true,
};

int rawpanel_tft_init(struct rawpanel_tft *tft, struct rawpanel *panel)
{
	struct tft_picture *picture;

	tft->words = devm_kcalloc(panel->dev, panel->width, TFT_CHANNELS, GFP_KERNEL);
	if (!tft->words)
		return -ENOMEM;

	tft->dither = true;
	tft_ramps_reset(&tft->ramps);
	tft->lcd.glass = &tft_glass;
	tft->lcd.period_frames = TFT_POLARITIES;
	panel->display = &tft_display;

	return rawpanel_lcd_init(&tft->lcd, panel,
				 struct_size(picture, pixels, panel->width * panel->height));
}
