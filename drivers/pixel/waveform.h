/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a waveform file (uapi/rawpanel_waveform.h) in place. */
#ifndef RAWPANEL_PIXEL_WAVEFORM_H
#define RAWPANEL_PIXEL_WAVEFORM_H

#include "pixel/lut_file.h"
#include "uapi/rawpanel_waveform.h"

#define WAVEFORM_BLACK			0
#define WAVEFORM_WHITE			15
#define WAVEFORM_HYSTERESIS_MILLICELSIUS 1000

/**
 * struct waveform - a checked file, which must outlive this
 * @payload: points into the file
 * @name: the waveform's name, maybe empty
 * @frame_rate_millihz: the rate that its frames were made for
 * @modes: number of modes
 * @ranges: number of temperature ranges
 */
struct waveform {
	const u8 *payload;
	const char *name;
	u32 frame_rate_millihz;
	unsigned int modes;
	unsigned int ranges;
};

/**
 * struct waveform_table - one mode in one temperature range
 * @frames: number of frames, maybe 0
 * @codes: the frames; see waveform_code()
 * @times: NULL, or a little-endian gate-on time in nanoseconds for each frame
 */
struct waveform_table {
	unsigned int frames;
	const u8 *codes;
	const u8 *times;
};

/**
 * waveform_open() - check a whole file, container and payload
 * @waveform: filled in on success
 * @file: the file, at any alignment
 * @size: its length in bytes
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int waveform_open(struct waveform *waveform, const void *file, size_t size, struct lut_reason *why);

/* Bound @index of @ranges + 1, in millidegrees Celsius. */
int waveform_bound(const struct waveform *waveform, unsigned int index);

const char *waveform_mode_name(const struct waveform *waveform, unsigned int mode);

/* The first mode called @name, in any case, or -ENOENT. */
int waveform_find_mode(const struct waveform *waveform, const char *name);

struct waveform_table waveform_table(const struct waveform *waveform, unsigned int mode,
				     unsigned int range);

/* The drive code as the file holds it, 0 to 3. */
static inline unsigned int waveform_code(const struct waveform_table *table, unsigned int frame,
					 unsigned int from, unsigned int to)
{
	const u8 *codes = table->codes + frame * RAWPANEL_WAVEFORM_FRAME_SIZE;

	return codes[to * 4 + from / 4] >> 2 * (from % 4) & 3;
}

/* Add a drive code to a frame that began as zeroes. */
static inline void waveform_put_code(u8 *frame, unsigned int from, unsigned int to,
				     unsigned int code)
{
	frame[to * 4 + from / 4] |= code << 2 * (from % 4);
}

/**
 * waveform_choose_range() - find the range for a temperature
 * @waveform: the waveform
 * @millicelsius: the temperature
 * @in_use: the range in use, or -1. It is kept until the temperature is
 *	WAVEFORM_HYSTERESIS_MILLICELSIUS past its bounds
 *
 * Outside all ranges the nearest is used as it stands: drive is never
 * stretched past what the waveform's maker allowed.
 *
 * Return: the range.
 */
unsigned int waveform_choose_range(const struct waveform *waveform, int millicelsius, int in_use);

/* Whether any range holds @millicelsius; if not, the user should be told. */
bool waveform_covers(const struct waveform *waveform, int millicelsius);

/* The length of the file that waveform_builtin() writes. */
size_t waveform_builtin_size(void);

/* Write the generic waveform, as a sealed file. */
void waveform_builtin(void *file);

#endif
