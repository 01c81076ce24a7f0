/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_SEGMENT_LUT_H
#define RAWPANEL_PIXEL_SEGMENT_LUT_H

#include "pixel/lut_file.h"
#include "uapi/rawpanel_segment.h"

#define SEGMENT_DEFAULT_RATE_HZ	50
#define SEGMENT_DEFAULT_SIZE	offsetof(struct rawpanel_segment_lut, sets[1])
#define SEGMENT_RATES_TEXT	"10, 20, 40, 50, 57, 67, 80 or 100"

/**
 * segment_rate_code() - look up a frame rate
 * @frame_rate_hz: the rate
 *
 * Return: P[2:0] of the FRC command, or -EINVAL if the chip has no such rate.
 */
int segment_rate_code(unsigned int frame_rate_hz);

/**
 * segment_lut_check() - check a payload
 * @payload: what follows the file's header
 * @size: its length in bytes
 * @why: receives the cause of a refusal
 *
 * Return: 0 or -EINVAL.
 */
int segment_lut_check(const void *payload, size_t size, struct lut_reason *why);

/* The same, and on success copy the payload to @lut. */
int segment_lut_parse(struct rawpanel_segment_lut *lut, const void *payload, size_t size,
		      struct lut_reason *why);

/**
 * segment_lut_size() - how many bytes of a LUT make its payload
 * @lut: the LUT
 *
 * Return: the size, which leaves out the unused sets.
 */
size_t segment_lut_size(const struct rawpanel_segment_lut *lut);

/**
 * segment_lut_write_default() - make the built-in LUT
 * @payload: takes SEGMENT_DEFAULT_SIZE bytes
 * @frame_rate_hz: one of the chip's rates; the pulses last as long at each
 *
 * Every transition is DC balanced by itself, whatever VDH is, so the glass
 * gains no charge even where the old picture is a guess.
 */
void segment_lut_write_default(void *payload, unsigned int frame_rate_hz);

/**
 * segment_lut_pick() - find the set for a temperature
 * @lut: a valid LUT
 * @millicelsius: the temperature
 *
 * Return: an index into the LUT's sets.
 */
unsigned int segment_lut_pick(const struct rawpanel_segment_lut *lut, int millicelsius);

/**
 * segment_table_frames() - the length of one table
 * @table: its RAWPANEL_SEGMENT_TABLE_SIZE bytes
 *
 * Return: frames, at most 160,650.
 */
unsigned int segment_table_frames(const u8 *table);

/**
 * segment_set_frames() - the length of a refresh
 * @set: its tables
 *
 * Return: the frames of the longest table.
 */
unsigned int segment_set_frames(const struct rawpanel_segment_set *set);

/**
 * segment_set_ms() - the duration of a refresh
 * @set: its tables, with a valid frame rate
 *
 * Return: milliseconds at the nominal rate, rounded up.
 */
unsigned int segment_set_ms(const struct rawpanel_segment_set *set);

#endif
