/* SPDX-License-Identifier: GPL-2.0 */
/* Copying one transition of a waveform into frames of the panel's own period. */
#ifndef RAWPANEL_PIXEL_EPD_RETIME_H
#define RAWPANEL_PIXEL_EPD_RETIME_H

#include "pixel/epd_table.h"

/**
 * struct epd_retimer - the two time bases
 * @timing: the panel's
 * @native_ns: the period that the waveform was made for
 * @potential_ns: the net drive that takes white to each grey in full-grey mode.
 *	Here and everywhere, lightening counts as positive
 */
struct epd_retimer {
	struct epd_timing timing;
	u32 native_ns;
	s64 potential_ns[RAWPANEL_WAVEFORM_GREYS];
};

/**
 * struct epd_pen - writes the drive of one transition, frame after frame
 * @codes: zeroed frames in the engine's layout, or NULL only to measure
 * @transition: whose codes it writes
 * @frames: frames so far
 * @net: their net drive
 * @shape: a hash of the drive so far, with pauses left out
 */
struct epd_pen {
	u8 *codes;
	u8 transition;
	unsigned int frames;
	int net;
	u64 shape;
};

/* Drive for so many frames: lighten if positive, darken if negative. */
void epd_pen_drive(struct epd_pen *pen, int frames);

/* Append a transition of @source, resampled. */
void epd_pen_copy(struct epd_pen *pen, const struct epd_retimer *retimer,
		  const struct waveform_table *source, unsigned int from, unsigned int to);

/* Whether @source has any drive for a transition. */
bool epd_source_drives(const struct waveform_table *source, unsigned int from, unsigned int to);

s64 epd_source_net_ns(const struct epd_retimer *retimer, const struct waveform_table *source,
		      unsigned int from, unsigned int to);

/* How many of the panel's frames @source lasts. */
u64 epd_source_frames(const struct epd_retimer *retimer, const struct waveform_table *source);

/* The potential of @grey, in the panel's frames. */
int epd_potential(const struct epd_retimer *retimer, unsigned int grey);

#endif
