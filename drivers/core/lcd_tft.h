/* SPDX-License-Identifier: GPL-2.0 */
/* Active-matrix glass, on source drivers with three lanes of 6 bits. */
#ifndef RAWPANEL_CORE_LCD_TFT_H
#define RAWPANEL_CORE_LCD_TFT_H

#include "core/lcd.h"
#include "pixel/tft.h"

#define RAWPANEL_TFT_USUAL_HZ	60
#define RAWPANEL_TFT_SAFE_HZ	30

/**
 * struct rawpanel_tft - a TFT
 * @lcd: what it shares with other LCDs
 * @levels: what the board can show; the chip fills it in
 * @line_inversion: the polarity changes with each line, as well as each frame
 * @words: a line as the bus takes it; the scan thread's
 * @curve: the live LUT
 * @candidate: one that is being checked
 * @ramps: GAMMA_LUT
 * @dither: the setting
 * @codes: what the curve, the ramps and the dither come to
 * @version: counts their changes
 * @codes_version: the one that @codes is made from
 *
 * The fields from @curve on are under the draw lock.
 */
struct rawpanel_tft {
	struct rawpanel_lcd lcd;
	struct tft_levels levels;
	bool line_inversion;
	u8 *words;

	struct gamma_curve curve;
	struct gamma_curve candidate;
	struct tft_ramps ramps;
	bool dither;
	struct tft_codes codes;
	u64 version;
	u64 codes_version;
};

/* Make @panel, which has its size and its bus, a TFT. Returns 0 or an error. */
int rawpanel_tft_init(struct rawpanel_tft *tft, struct rawpanel *panel);

static inline enum tft_polarity rawpanel_tft_polarity(const struct rawpanel_tft *tft,
						      unsigned int row)
{
	return (tft->lcd.frame + (tft->line_inversion ? row : 0)) % TFT_POLARITIES;
}

/* Clock out the pixels of a row, in the polarity that it has in this frame. */
void rawpanel_tft_send_row(struct rawpanel_tft *tft, unsigned int row);

#endif
