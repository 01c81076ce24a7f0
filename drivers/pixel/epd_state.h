/* SPDX-License-Identifier: GPL-2.0 */
/* The engine's state; private to the epd*.c files. */
#ifndef RAWPANEL_PIXEL_EPD_STATE_H
#define RAWPANEL_PIXEL_EPD_STATE_H

#include "pixel/epd.h"
#include "pixel/epd_plan.h"

/* A block is 64 pixels of a row, and a tile is 16 blocks, one under the other. */
#define EPD_BLOCK	64
#define EPD_BLOCK_LINE	(EPD_BLOCK / 4)
#define EPD_BLOCK_TARGET (EPD_BLOCK / 2)
#define EPD_TILE_ROWS	16

/*
 * The owner of a block or a row is the cohort whose frame can be applied to all
 * of its pixels, or one of these. A pixel at rest is in cohort EPD_IDLE.
 */
#define EPD_IDLE	0
#define EPD_MIXED	255

/**
 * struct epd_cohort - the pixels that started one plan in one frame
 * @frame: the codes that they get now
 * @floor: it carries no commit up to this one
 * @covers: it keeps no commit up to this one from starting
 * @left: frames to go, this one included
 * @y1: the first row that it has pixels in
 * @y2: the row after the last, or 0 if it has none
 * @plan: what it plays
 */
struct epd_cohort {
	const u8 *frame;
	u64 floor;
	u64 covers;
	u16 left;
	u16 y1, y2;
	u8 plan;
};

#define EPD_DRAWN	BIT(0)	/* the open commit changed its target */
#define EPD_REDRAWN	BIT(1)	/* the open commit can show the same target better */
#define EPD_PENDING	BIT(2)	/* some pixel may still have to start */
#define EPD_READY	BIT(3)	/* and may be free to, so the next frame looks */
#define EPD_APPROXIMATE	BIT(4)	/* its plan fell short of some target grey */
#define EPD_SETTLE	BIT(5)	/* if so, full greys follow once its tile is still */
#define EPD_REFRESH	BIT(6)	/* its marked pixels are due for a refresh */
#define EPD_WIPE	BIT(7)	/* its marked pixels are due for INIT, before all else */

/**
 * struct epd_block - what is known of 64 pixels together
 * @marked: a bit for each pixel that auto mode has driven fast since it last
 *	had full greys, or that is yet to get a refresh or a wipe
 * @hash: of the tones that made the target, if @dither is diffusion; or 0
 * @flags: EPD_DRAWN and the rest
 * @owner: see EPD_IDLE
 * @mode: the &enum epd_mode of its last commit; auto means the fast one
 * @dither: the &enum dither_method of that commit
 */
struct epd_block {
	u64 marked;
	u32 hash;
	u8 flags;
	u8 owner;
	u8 mode;
	u8 dither;
};

/**
 * struct epd_tile - an area as auto mode sees it
 * @changed_ms: when a commit last changed it
 * @commit: that commit; 0 if there was none
 * @drawn: how many of its pixels the open commit has changed
 * @wear: fast updates since it was last cleaned
 * @settling: some block waits for full greys
 */
struct epd_tile {
	u64 changed_ms;
	u64 commit;
	u32 drawn;
	u8 wear;
	bool settling;
};

/**
 * struct epd_row - what spares a look at each block of a row
 * @owner: see EPD_IDLE
 * @drawn: some block may be EPD_DRAWN or EPD_REDRAWN
 * @ready: some block may be EPD_READY
 */
struct epd_row {
	u8 owner;
	bool drawn;
	bool ready;
};

/**
 * struct epd - the engine
 * @width: pixels in a row
 * @height: rows
 * @columns: blocks in a row; pixels past @width stay white and at rest
 * @table: the plans
 * @transitions: a byte a pixel; at rest, from its grey to itself
 * @members: a byte a pixel: its cohort
 * @debts: a byte a pixel: the net drive that it has had or is getting, in
 *	frames, less the potential of the grey that this takes it to
 * @targets: the picture. Byte i of a block has pixel i in its low half, and
 *	pixel i + 32 in its high half
 * @blocks: row by row
 * @tiles: row by row
 * @rows: one for each
 * @scratch: a row on its way from tones to greys
 * @changes: for each block of that row, how many targets it changed
 * @dither: the palette, and diffusion's state
 * @palette: the greys that @dither is set to
 * @mode: of the open commit
 * @method: its dither
 * @submitted: the last commit
 * @started: commits up to this one have started in all their pixels
 * @shown: see epd_shown()
 * @wipe: the last commit that asked for a wipe
 * @changed_ms: when a commit last changed anything
 * @due_ms: see epd_due_ms()
 * @unsettled: the oldest commit of any settling tile, or EPD_NEVER
 * @cleanup_budget: see epd_set_cleanup_budget()
 * @unknown: the glass needs a wipe before anything is shown
 * @held: see epd_hold()
 * @ready: some row is ready
 * @overdrawn: a change of tables left some debt past the limit
 * @live: the first so many of @ids are in use
 * @ids: every cohort's number
 * @opening: for each plan, the cohort that starts in this frame, or EPD_IDLE
 * @cohorts: by number
 *
 * The caller's lock covers all of it. epd_render() goes without, and reads only
 * what the scan thread alone writes: @transitions, @members, owners and frames.
 */
struct epd {
	unsigned int width, height, columns;
	const struct epd_table *table;

	u8 *transitions;
	u8 *members;
	s8 *debts;
	u8 *targets;
	struct epd_block *blocks;
	struct epd_tile *tiles;
	struct epd_row *rows;

	u8 *scratch;
	u8 *changes;
	struct dither dither;
	u16 palette;
	enum epd_mode mode;
	enum dither_method method;

	u64 submitted, started, shown, wipe;
	u64 changed_ms, due_ms, unsettled;
	unsigned int cleanup_budget;
	bool unknown, held, ready, overdrawn;

	unsigned int live;
	u8 ids[EPD_MIXED - 1];
	u8 opening[EPD_PLANS];
	struct epd_cohort cohorts[EPD_MIXED];
};

static inline size_t epd_block_count(const struct epd *epd)
{
	return (size_t)epd->columns * epd->height;
}

static inline size_t epd_tile_count(const struct epd *epd)
{
	return (size_t)epd->columns * DIV_ROUND_UP(epd->height, EPD_TILE_ROWS);
}

static inline struct epd_block *epd_row_blocks(const struct epd *epd, unsigned int y)
{
	return epd->blocks + (size_t)y * epd->columns;
}

static inline struct epd_tile *epd_row_tiles(const struct epd *epd, unsigned int y)
{
	return epd->tiles + (size_t)(y / EPD_TILE_ROWS) * epd->columns;
}

static inline const struct epd_plan *epd_mode_plan(const struct epd *epd, enum epd_mode mode)
{
	return &epd->table->plans[epd->table->plan_for[mode]];
}

/* Whether @mode has all the greys that the waveform has. */
static inline bool epd_mode_is_full(const struct epd *epd, enum epd_mode mode)
{
	return epd_mode_plan(epd, mode)->greys == epd->table->plans[EPD_MODE_GC16].greys;
}

static inline bool epd_cohort_is_quiet(const struct epd *epd, u8 cohort)
{
	return epd->table->plans[epd->cohorts[cohort].plan].quiet;
}

static inline unsigned int epd_target(const u8 *targets, unsigned int pixel)
{
	return targets[pixel % EPD_BLOCK_TARGET] >> 4 * (pixel / EPD_BLOCK_TARGET) & 15;
}

/* Have the next frame look at a block of row @y, with @flags added. */
static inline void epd_wake_block(struct epd *epd, struct epd_block *block, unsigned int y,
				  u8 flags)
{
	block->flags |= flags | EPD_PENDING | EPD_READY;
	epd->rows[y].ready = true;
	epd->ready = true;
}

/* epd_frame.c: the cohort that starts @plan in this frame, noted to have pixels in row @y. */
u8 epd_join_cohort(struct epd *epd, unsigned int plan, unsigned int y);

/* epd_auto.c */
bool epd_auto_wants_greys(const struct epd *epd, u64 now_ms);
void epd_auto_note_commit(struct epd *epd, bool fast, u64 now_ms);
u64 epd_auto_run_timers(struct epd *epd, u64 now_ms);
void epd_auto_set_timers(struct epd *epd);

#endif
