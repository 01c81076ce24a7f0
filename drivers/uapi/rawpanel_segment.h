/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The payload of a RAWPANEL_LUT_SEGMENT file: the HT16E07's five tables and
 * their frame rate, once for each range of temperature. All fields are bytes,
 * so the layout has no padding and no byte order.
 */
#ifndef RAWPANEL_SEGMENT_H
#define RAWPANEL_SEGMENT_H

#include <linux/types.h>

/* The sensor has 16 codes, so more ranges could not be told apart. */
#define RAWPANEL_SEGMENT_MAX_SETS	16
#define RAWPANEL_SEGMENT_COLDEST	(-128)

/* The tables, in the order of their commands 20h to 24h. K is black; old colour first. */
#define RAWPANEL_SEGMENT_VCOM		0
#define RAWPANEL_SEGMENT_KK		1
#define RAWPANEL_SEGMENT_KW		2
#define RAWPANEL_SEGMENT_WK		3
#define RAWPANEL_SEGMENT_WW		4
#define RAWPANEL_SEGMENT_TABLES		5

/* A table is five phases of three bytes: a step, a step, and how often the pair runs. */
#define RAWPANEL_SEGMENT_PHASES		5
#define RAWPANEL_SEGMENT_PHASE_SIZE	3
#define RAWPANEL_SEGMENT_TABLE_SIZE	(RAWPANEL_SEGMENT_PHASES * RAWPANEL_SEGMENT_PHASE_SIZE)

/* A step holds one level for 0 to 63 frames. */
#define RAWPANEL_SEGMENT_VDL		0
#define RAWPANEL_SEGMENT_VDH		1
#define RAWPANEL_SEGMENT_GROUND		2
#define RAWPANEL_SEGMENT_FLOAT		3
#define RAWPANEL_SEGMENT_MAX_FRAMES	63

#define RAWPANEL_SEGMENT_STEP(level, frames)	((level) << 6 | (frames))
#define RAWPANEL_SEGMENT_STEP_LEVEL(step)	((step) >> 6)
#define RAWPANEL_SEGMENT_STEP_FRAMES(step)	((step) & RAWPANEL_SEGMENT_MAX_FRAMES)

/**
 * struct rawpanel_segment_set - what one refresh needs
 * @from_c: the set serves from this temperature up to, but not including, the
 *	next set's. Rises from set to set; RAWPANEL_SEGMENT_COLDEST in the first
 * @frame_rate_hz: 10, 20, 40, 50, 57, 67, 80 or 100
 * @reserved: must be 0
 * @tables: the bytes that follow each LUT command
 */
struct rawpanel_segment_set {
	__s8 from_c;
	__u8 frame_rate_hz;
	__u8 reserved[3];
	__u8 tables[RAWPANEL_SEGMENT_TABLES][RAWPANEL_SEGMENT_TABLE_SIZE];
};

/**
 * struct rawpanel_segment_lut - the payload
 * @count: number of sets, 1 to RAWPANEL_SEGMENT_MAX_SETS
 * @reserved: must be 0
 * @sets: coldest first. The payload ends after the first @count of them
 */
struct rawpanel_segment_lut {
	__u8 count;
	__u8 reserved[3];
	struct rawpanel_segment_set sets[RAWPANEL_SEGMENT_MAX_SETS];
};

#endif
