/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_STN_H
#define RAWPANEL_PIXEL_STN_H

#include "pixel/base.h"

/**
 * DOC: Grey on a passive LCD
 *
 * A pixel is on in g of every 15 frames, spread as evenly as they can be, and
 * its neighbours take their turns at other times. All 15 frames are rendered
 * when the picture changes, as the bytes that the bus sends, so the scan has
 * nothing to compute.
 *
 * A pixel feels the data of every row of its column, so it is free of DC only
 * if each line of each of those frames is driven once with either sign. As 15
 * is odd, that holds for any polarity that is reversed after some number of
 * frames; see stn_polarity() and stn_free_running_is_balanced().
 */

#define STN_PHASES		15
#define STN_MAX_GREYS		(STN_PHASES + 1)
#define STN_PERIOD_FRAMES	(2 * STN_PHASES)

/**
 * struct stn_layout - how a glass hangs on its column drivers
 * @width: pixels in a row
 * @height: rows; even if @dual_scan
 * @bits: data pins of a chain of column drivers, 4 or 8
 * @lead: unused outputs that come before a row's first pixel, fewer than 8
 * @dual_scan: each half of the rows has a chain, and both are fed at once
 * @swap_halves: the first half of the rows is on the second chain
 * @normally_black: a pixel that is on is light
 */
struct stn_layout {
	unsigned int width, height;
	unsigned int bits;
	unsigned int lead;
	bool dual_scan;
	bool swap_halves;
	bool normally_black;
};

/**
 * struct stn - a renderer; constant after stn_init()
 * @layout: the glass
 * @lines: lines of data in a frame
 * @clocks: clocks in a line
 * @lanes: bytes in a clock, the highest pins first. The first chain has the lower pins
 * @turns: by frames on and by place on the glass, a byte for each frame: 1 if on
 */
struct stn {
	struct stn_layout layout;
	unsigned int lines, clocks, lanes;
	u64 turns[STN_MAX_GREYS][STN_PHASES][2];
};

void stn_init(struct stn *stn, const struct stn_layout *layout);

/* Where a line of a frame starts in a rendered picture. */
static inline size_t stn_line_offset(const struct stn *stn, unsigned int frame, unsigned int line)
{
	return ((size_t)line * STN_PHASES + frame % STN_PHASES) * stn->clocks * stn->lanes;
}

/* The bytes that a rendered picture takes. */
static inline size_t stn_picture_size(const struct stn *stn)
{
	return stn_line_offset(stn, 0, stn->lines);
}

/**
 * stn_render_row() - render one row into all frames
 * @stn: the renderer
 * @picture: stn_picture_size() bytes
 * @y: the row
 * @levels: its pixels, from 0, black, to @greys - 1
 * @greys: 2, 4 or 16
 */
void stn_render_row(const struct stn *stn, u8 *picture, unsigned int y, const u8 *levels,
		    unsigned int greys);

/**
 * stn_polarity() - the level of FR, for a host that makes it
 * @alternation_lines: lines between reversals; 0 reverses once a frame
 * @frame: counted modulo STN_PERIOD_FRAMES, or any multiple of it
 * @line: the line in that frame
 *
 * The reversals creep from frame to frame, since standing ones show as stripes.
 *
 * Return: a level that is the opposite STN_PHASES frames later.
 */
bool stn_polarity(unsigned int alternation_lines, unsigned int frame, unsigned int line);

/**
 * stn_free_running_is_balanced() - judge a polarity that a chip makes
 * @frame_lines: lines in a frame
 * @alternation_lines: lines between reversals, counted on across frames; 0 for none
 * @frame_inversion: every other frame is reversed as well
 *
 * Return: whether it leaves no DC on any pixel.
 */
bool stn_free_running_is_balanced(unsigned int frame_lines, unsigned int alternation_lines,
				  bool frame_inversion);

#endif
