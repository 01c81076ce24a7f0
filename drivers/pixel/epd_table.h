/* SPDX-License-Identifier: GPL-2.0 */
/* One temperature range of a waveform, made ready for the engine and the bus. */
#ifndef RAWPANEL_PIXEL_EPD_TABLE_H
#define RAWPANEL_PIXEL_EPD_TABLE_H

#include "pixel/waveform.h"

/* A mode that the waveform lacks is served by the most similar that it has. */
enum epd_mode {
	EPD_MODE_AUTO,
	EPD_MODE_INIT,
	EPD_MODE_DU,
	EPD_MODE_GC16,
	EPD_MODE_GL16,
	EPD_MODE_GLR16,
	EPD_MODE_GLD16,
	EPD_MODE_GCC16,
	EPD_MODE_A2,
	EPD_MODE_DU4,
	EPD_MODE_GC4,
	EPD_MODE_GL4,
	EPD_MODES
};

/* "auto", "init", "du"... */
extern const char *const epd_mode_names[EPD_MODES];

/**
 * struct epd_timing - how the panel is scanned
 * @period_ns: the frame period that the caller will hold: that of
 *	epd_native_period_ns() if the bus reaches it, else a longer one
 * @rows: the panel's rows. A frame with a gate-on time lasts that many of them
 */
struct epd_timing {
	u32 period_ns;
	unsigned int rows;
};

/**
 * struct epd_table_info - what a table can do
 * @modes: a bit for each &enum epd_mode that the waveform has, and for auto
 * @greys: how many greys remain at this frame period
 * @retimed: the frames were resampled, for a slow bus or for gate-on times
 * @timed: the waveform has gate-on times
 */
struct epd_table_info {
	u32 modes;
	unsigned int greys;
	bool retimed;
	bool timed;
};

struct epd_table;

static inline u32 epd_native_period_ns(const struct waveform *waveform)
{
	return div_u64(1000000000000ULL, waveform->frame_rate_millihz);
}

/**
 * epd_table_check() - see whether the engine can use every range of a waveform
 * @waveform: the waveform
 * @timing: how the panel is scanned
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int epd_table_check(const struct waveform *waveform, const struct epd_timing *timing,
		    struct lut_reason *why);

/* The bytes that epd_table_prepare() needs. */
size_t epd_table_size(const struct waveform *waveform, unsigned int range,
		      const struct epd_timing *timing);

/**
 * epd_table_prepare() - make a table
 * @memory: epd_table_size() bytes, aligned as by malloc()
 * @waveform: one that passed epd_table_check(); not needed afterwards
 * @range: the temperature range
 * @timing: how the panel is scanned
 *
 * Return: @memory, as a table.
 */
struct epd_table *epd_table_prepare(void *memory, const struct waveform *waveform,
				    unsigned int range, const struct epd_timing *timing);

const struct epd_table_info *epd_table_info(const struct epd_table *table);

#endif
