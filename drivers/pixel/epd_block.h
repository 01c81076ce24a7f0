/* SPDX-License-Identifier: GPL-2.0 */
/* The engine's work on single pixels: plain C in epd_block.c, and NEON in epd_neon.c. */
#ifndef RAWPANEL_PIXEL_EPD_BLOCK_H
#define RAWPANEL_PIXEL_EPD_BLOCK_H

#include "pixel/epd_state.h"
#include "pixel/simd.h"

/**
 * struct epd_start - a look at one block, to start the pixels that are free to
 * @index: the block
 * @y: its row
 * @plan: what to play
 * @plan_index: its place in the table
 * @cohort: the cohort for @plan
 * @thresholds: the dither pattern, for a plan with fewer greys than the target
 * @forced: a bit for each pixel that is due whatever its target
 * @started: set to the pixels that started for their goal
 * @waiting: set if some pixel needs another look
 * @approximate: set if some pixel's goal is not its target
 *
 * A pixel's goal is its target, dithered to the greys of the plan. It is due if
 * it is at, or on its way to, neither of the two. INIT takes forced pixels only.
 */
struct epd_start {
	size_t index;
	unsigned int y;
	const struct epd_plan *plan;
	u8 plan_index;
	u8 cohort;
	const u8 *thresholds;
	u64 forced;

	u64 started;
	bool waiting;
	bool approximate;
};

/* Pack rows of greys into @targets, and count for each block how many differed. */
void epd_store(u8 *targets, const u8 *greys, u8 *changes, unsigned int blocks);
void epd_store_neon(u8 *targets, const u8 *greys, u8 *changes, unsigned int blocks);

/*
 * Both set the block's owner. The NEON one changes nothing, and returns false,
 * if any pixel needs another plan than the one asked for; it leaves it to the
 * caller to note the row in the cohort.
 */
void epd_start(struct epd *epd, struct epd_start *start);
bool epd_start_neon(struct epd *epd, struct epd_start *start);

/* Put to rest the pixels of @cohort in a block, and set its owner. False if it had none. */
bool epd_retire(struct epd *epd, size_t index, u8 cohort);
bool epd_retire_neon(struct epd *epd, size_t index, u8 cohort);

/* Put to rest all pixels of some blocks. */
void epd_retire_all(u8 *transitions, u8 *members, unsigned int blocks);
void epd_retire_all_neon(u8 *transitions, u8 *members, unsigned int blocks);

/* Render blocks in which all pixels get the codes of one @frame. */
void epd_lookup(u8 *line, const u8 *transitions, const u8 *frame, size_t blocks);
void epd_lookup_neon(u8 *line, const u8 *transitions, const u8 *frame, size_t blocks);

/* Render a block in which each pixel gets those of its own cohort. */
void epd_lookup_mixed(u8 *line, const struct epd *epd, size_t index);
void epd_lookup_mixed_neon(u8 *line, const struct epd *epd, size_t index);

/* The owner of a block whose moving pixels are in cohorts @low to @high. */
static inline u8 epd_owner(const struct epd *epd, u8 low, u8 high, bool all_move)
{
	if (high == EPD_IDLE)
		return EPD_IDLE;
	return low == high && (all_move || epd_cohort_is_quiet(epd, high)) ? high : EPD_MIXED;
}

#endif
