/* SPDX-License-Identifier: GPL-2.0 */
/* Passive-matrix glass. */
#ifndef RAWPANEL_CORE_LCD_STN_H
#define RAWPANEL_CORE_LCD_STN_H

#include "core/lcd.h"
#include "core/lcd_bias.h"
#include "pixel/dither.h"
#include "pixel/stn.h"

#define RAWPANEL_STN_USUAL_HZ	70
#define RAWPANEL_STN_SAFE_HZ	40

/**
 * struct rawpanel_stn - a passive LCD
 * @lcd: what it shares with other LCDs
 * @renderer: makes its pictures
 * @bias: its contrast
 * @greys: the setting: 2, 4 or 16
 * @method: the setting for dither
 * @dither: from tones to @greys
 * @errors: what @dither needs for diffusion
 * @tones: the newest commit as 8-bit grey, from which both pictures are made
 * @levels: a row of it, dithered
 *
 * The fields from @greys on are under the draw lock.
 */
struct rawpanel_stn {
	struct rawpanel_lcd lcd;
	struct stn renderer;
	struct rawpanel_bias bias;

	u32 greys;
	enum dither_method method;
	struct dither dither;
	s16 *errors;
	u8 *tones;
	u8 *levels;
};

/**
 * rawpanel_stn_init() - make a panel a passive LCD
 * @stn: what to set up
 * @panel: with its size, its bus and its power sequence
 * @layout: how the glass hangs on the column drivers
 * @bias_step: the power step of V0
 *
 * Return: 0 or an error.
 */
int rawpanel_stn_init(struct rawpanel_stn *stn, struct rawpanel *panel,
		      const struct stn_layout *layout, unsigned int bias_step);

/* A line of the frame under way, as the bus takes it. */
static inline const u8 *rawpanel_stn_line(const struct rawpanel_stn *stn, unsigned int line)
{
	return stn->lcd.front->data + stn_line_offset(&stn->renderer, stn->lcd.frame, line);
}

#endif
