/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The payload of a RAWPANEL_LUT_WAVEFORM file. In order, with no padding:
 *
 *	struct rawpanel_waveform_header
 *	__le32 bounds[ranges + 1]	signed millidegrees Celsius, rising;
 *					range i is [bounds[i], bounds[i + 1])
 *	struct rawpanel_waveform_mode [modes]
 *	struct rawpanel_waveform_table [modes][ranges]
 *	frames and gate times, which tables point to and may share
 *
 * A frame holds a 2-bit drive code for each pair of 16 greys, 0 being black:
 *
 *	frame[to * 4 + from / 4] >> 2 * (from % 4) & 3
 */
#ifndef RAWPANEL_WAVEFORM_H
#define RAWPANEL_WAVEFORM_H

#include <linux/types.h>

#define RAWPANEL_WAVEFORM_GREYS		16
#define RAWPANEL_WAVEFORM_FRAME_SIZE	64

/* Drive codes; 0 and 3 do not drive. */
#define RAWPANEL_WAVEFORM_DARKEN	1
#define RAWPANEL_WAVEFORM_LIGHTEN	2

#define RAWPANEL_WAVEFORM_MAX_MODES	32
#define RAWPANEL_WAVEFORM_MAX_RANGES	32
#define RAWPANEL_WAVEFORM_MAX_FRAMES	1024
#define RAWPANEL_WAVEFORM_MIN_MILLIHZ	1000
#define RAWPANEL_WAVEFORM_MAX_MILLIHZ	1000000
#define RAWPANEL_WAVEFORM_MAX_GATE_NS	1000000
#define RAWPANEL_WAVEFORM_MAX_MILLICELSIUS 300000	/* either side of 0 */

/**
 * struct rawpanel_waveform_header - the start of the payload
 * @frame_rate_millihz: the rate that the frames were made for
 * @modes: number of modes, at least 1
 * @ranges: number of temperature ranges, at least 1
 * @name: printable ASCII, ended and padded with NULs; may be empty
 */
struct rawpanel_waveform_header {
	__le32 frame_rate_millihz;
	__le16 modes;
	__le16 ranges;
	char name[88];
};

/**
 * struct rawpanel_waveform_mode - a way to get from one grey to another
 * @name: printable ASCII, ended and padded with NULs. The driver knows INIT,
 *	DU, GC16, GL16, GLR16, GLD16, GCC16, A2, DU4, GC4 and GL4, in any case.
 */
struct rawpanel_waveform_mode {
	char name[24];
};

/**
 * struct rawpanel_waveform_table - one mode in one temperature range
 * @frames: number of frames; 0 where the mode does not cover the range
 * @offset: where the frames are, in bytes from the start of the payload
 * @times_offset: 0 if all frames last one period. Otherwise, where a __le32 for
 *	each frame is, with its gate-on time a row in nanoseconds
 */
struct rawpanel_waveform_table {
	__le32 frames;
	__le32 offset;
	__le32 times_offset;
};

#endif
