/* SPDX-License-Identifier: GPL-2.0 */
/* From 8-bit tones to the few that glass can show. */
#ifndef RAWPANEL_PIXEL_DITHER_H
#define RAWPANEL_PIXEL_DITHER_H

#include "pixel/base.h"

#define DITHER_MAX_LEVELS	64
/* Threshold patterns repeat after this many pixels, both ways. */
#define DITHER_TILE		64

enum dither_method {
	DITHER_NONE,
	DITHER_ORDERED,
	DITHER_BLUE_NOISE,
	DITHER_DIFFUSION,
	DITHER_METHODS
};

/* "none", "ordered", "blue-noise", "diffusion" */
extern const char *const dither_method_names[DITHER_METHODS];

/**
 * struct dither - a palette and the state of diffusion; private to dither.c
 * @levels: number of entries in the palette
 * @tone: how each looks, rising from 0 to 255
 * @value: what dither_row() gives for each
 * @below: for each tone, the last entry that is no lighter
 * @fraction: for each tone, how far it is towards the next entry, in 256ths
 * @error: what diffusion owes to each column of the next line, in 16ths
 * @next_x: first column of the call that would continue the diffusion
 * @next_y: its line
 * @next_count: its length, or 0 if none would
 */
struct dither {
	unsigned int levels;
	u8 tone[DITHER_MAX_LEVELS];
	u8 value[DITHER_MAX_LEVELS];
	u8 below[256];
	u8 fraction[256];
	s16 *error;
	unsigned int next_x, next_y, next_count;
};

/**
 * dither_init() - set up for evenly spaced levels, numbered from 0 for black
 * @dither: what to set up
 * @levels: 2 to DITHER_MAX_LEVELS
 * @error: room for an entry for each pixel of the longest row
 */
void dither_init(struct dither *dither, unsigned int levels, s16 *error);

/**
 * dither_set_greys() - use some of 16 even greys, each keeping its number
 * @dither: set up by dither_init()
 * @greys: a bit for each grey; black and white are always used
 */
void dither_set_greys(struct dither *dither, u16 greys);

/* Forget the diffused error, as is due before a new picture. */
static inline void dither_restart(struct dither *dither)
{
	dither->next_count = 0;
}

/**
 * dither_row() - turn tones into levels, in place
 * @dither: the palette
 * @method: how. A tone that is in the palette passes each of them unchanged
 * @row: the pixels
 * @x: column of @row[0]
 * @y: its line. Diffusion goes on if the last call had the same columns of the
 *	line before, and starts afresh otherwise
 * @count: number of pixels
 * @simd: SIMD registers may be used; see pixel/simd.h
 */
void dither_row(struct dither *dither, enum dither_method method, u8 *row, unsigned int x,
		unsigned int y, unsigned int count, bool simd);

/**
 * dither_thresholds() - get a line of a method's pattern
 * @method: the method; diffusion has no pattern, and gives blue noise
 * @y: the line
 *
 * Return: DITHER_TILE thresholds, spread evenly over 0 to 255.
 */
const u8 *dither_thresholds(enum dither_method method, unsigned int y);

#endif
