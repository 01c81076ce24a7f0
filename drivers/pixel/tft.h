/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_TFT_H
#define RAWPANEL_PIXEL_TFT_H

#include "pixel/gamma.h"
#include "pixel/ladder.h"
#include "pixel/view.h"

/**
 * DOC: From colour to code
 *
 * A TFT's picture is kept as XRGB8888 and is never converted. GAMMA_LUT, the
 * transfer curve, the dither and the polarity all fold into tables from an
 * 8-bit value to a code, and the bus merges those with the look-up that it
 * needs anyway to find a value's pins.
 */

#define TFT_CHANNELS		3	/* red, green, blue */
#define TFT_VALUES		256
#define TFT_DITHER_SIZE		2	/* a cell of 2x2 pixels holds the two bits that 6 lack */

enum tft_polarity {
	TFT_POSITIVE,	/* the source is above VCOM */
	TFT_NEGATIVE,
	TFT_POLARITIES
};

/* What a board gives in one polarity. */
struct tft_drive {
	struct ladder ladder;
	s32 vcom_uv;
};

/**
 * struct tft_level - a grey that the glass can show without harm
 * @uv: the mean of the two polarities' voltages across the cell
 * @code: a code for each polarity
 */
struct tft_level {
	u32 uv;
	u8 code[TFT_POLARITIES];
};

/* In order of rising voltage. */
struct tft_levels {
	unsigned int count;
	struct tft_level level[TFT_POLARITIES * LADDER_CODES];
};

/* GAMMA_LUT: the grey, up to GAMMA_FULL_LEVEL, that each value stands for. */
struct tft_ramps {
	u16 grey[TFT_CHANNELS][TFT_VALUES];
};

/* By polarity, line and column within the dither's cell, channel and value. */
struct tft_codes {
	u8 code[TFT_POLARITIES][TFT_DITHER_SIZE][TFT_DITHER_SIZE][TFT_CHANNELS][TFT_VALUES];
};

/**
 * tft_levels_init() - pair the codes of the two polarities
 * @levels: receives the pairs
 * @drive: the ladder and VCOM of each polarity
 *
 * Each code goes with the nearest of the other polarity, unless that would leave
 * more DC than half of the smallest ladder step beside either.
 *
 * Return: 0, or -ERANGE if the polarities have too few voltages in common.
 */
int tft_levels_init(struct tft_levels *levels, const struct tft_drive drive[TFT_POLARITIES]);

/* Make @ramps leave every value as it is. */
void tft_ramps_reset(struct tft_ramps *ramps);

/**
 * tft_codes_init() - choose the code for each value
 * @codes: receives the tables
 * @levels: what the board can show
 * @curve: the glass and the gamma
 * @ramps: GAMMA_LUT
 * @dither: mix the two nearest levels, rather than take the nearer
 */
void tft_codes_init(struct tft_codes *codes, const struct tft_levels *levels,
		    const struct gamma_curve *curve, const struct tft_ramps *ramps, bool dither);

/**
 * tft_copy() - copy part of a picture as XRGB8888
 * @picture: the copy's first pixel
 * @width: pixels in a line of @picture
 * @view: the source
 * @rect: the part
 */
void tft_copy(u8 *picture, unsigned int width, const struct pixel_view *view,
	      const struct pixel_rect *rect);

#endif
