// SPDX-License-Identifier: GPL-2.0
/* The schedule: which pixels end and which start with a frame, and what is on the glass by then. */
#include "pixel/epd_block.h"

static u8 open_cohort(struct epd *epd, unsigned int index)
{
	const struct epd_plan *plan = &epd->table->plans[index];
	bool detour = index == EPD_MODE_INIT || index == EPD_PLAN_REPAY;
	u8 id = epd->opening[index];

	if (id != EPD_IDLE)
		return id;

	id = epd->ids[epd->live++];
	epd->opening[index] = id;
	epd->cohorts[id] = (struct epd_cohort){
		.frame = plan->codes,
		.floor = epd->started,
		/* After a detour, the commits that asked for it have still to start. */
		.covers = detour ? epd->started : epd->submitted,
		.left = plan->frames,
		.plan = index,
	};
	return id;
}

/* The last of the live cohorts takes its place. */
static void close_cohort(struct epd *epd, unsigned int place)
{
	u8 id = epd->ids[place];

	epd->ids[place] = epd->ids[--epd->live];
	epd->ids[epd->live] = id;
}

/* Rows are visited from the top down. */
static void add_row(struct epd_cohort *cohort, unsigned int y)
{
	if (!cohort->y2)
		cohort->y1 = y;
	cohort->y2 = y + 1;
}

u8 epd_join_cohort(struct epd *epd, unsigned int plan, unsigned int y)
{
	u8 id = open_cohort(epd, plan);

	add_row(&epd->cohorts[id], y);
	return id;
}

static void find_row_owner(struct epd *epd, unsigned int y)
{
	const struct epd_block *block = epd_row_blocks(epd, y), *end = block + epd->columns;
	u8 owner = block->owner;
	bool all_move = true;

	while (++block < end) {
		if (block->owner == owner)
			continue;
		if (owner != EPD_IDLE && block->owner != EPD_IDLE) {
			owner = EPD_MIXED;
			break;
		}
		owner |= block->owner;
		all_move = false;
	}
	epd->rows[y].owner = owner == EPD_MIXED ? owner : epd_owner(epd, owner, owner, all_move);
}

/* The row has no other cohort than the one that ends. */
static void retire_whole_row(struct epd *epd, unsigned int y, bool simd)
{
	struct epd_block *block = epd_row_blocks(epd, y), *end = block + epd->columns;
	size_t pixel = (block - epd->blocks) * EPD_BLOCK;

	if (PIXEL_HAS_NEON && simd)
		epd_retire_all_neon(epd->transitions + pixel, epd->members + pixel, epd->columns);
	else
		epd_retire_all(epd->transitions + pixel, epd->members + pixel, epd->columns);

	for (; block < end; block++) {
		block->owner = EPD_IDLE;
		if (block->flags & EPD_PENDING)
			epd_wake_block(epd, block, y, 0);
	}
	epd->rows[y].owner = EPD_IDLE;
}

static void retire_in_row(struct epd *epd, unsigned int y, u8 id, bool simd)
{
	struct epd_block *block = epd_row_blocks(epd, y), *end = block + epd->columns;

	for (size_t index = block - epd->blocks; block < end; block++, index++) {
		bool freed;

		if (block->owner != id && block->owner != EPD_MIXED)
			continue;
		if (PIXEL_HAS_NEON && simd)
			freed = epd_retire_neon(epd, index, id);
		else
			freed = epd_retire(epd, index, id);
		if (freed && block->flags & EPD_PENDING)
			epd_wake_block(epd, block, y, 0);
	}
	find_row_owner(epd, y);
}

static void advance_cohorts(struct epd *epd, bool simd)
{
	for (unsigned int place = epd->live; place--;) {
		u8 id = epd->ids[place];
		struct epd_cohort *cohort = &epd->cohorts[id];

		if (--cohort->left) {
			cohort->frame += EPD_FRAME_SIZE;
			continue;
		}
		for (unsigned int y = cohort->y1; y < cohort->y2; y++) {
			if (epd->rows[y].owner == id)
				retire_whole_row(epd, y, simd);
			else if (epd->rows[y].owner == EPD_MIXED)
				retire_in_row(epd, y, id, simd);
		}
		close_cohort(epd, place);
	}
}

static void choose_plan(struct epd *epd, struct epd_start *start, unsigned int plan)
{
	start->plan = &epd->table->plans[plan];
	start->plan_index = plan;
	start->cohort = open_cohort(epd, plan);
}

static __always_inline void start_pixels(struct epd *epd, struct epd_start *start,
					 unsigned int plan, bool simd)
{
	if (plan != start->plan_index)
		choose_plan(epd, start, plan);
	if (!(PIXEL_HAS_NEON && simd && epd_start_neon(epd, start)))
		epd_start(epd, start);
	else if (start->started && epd->cohorts[start->cohort].y2 <= start->y)
		add_row(&epd->cohorts[start->cohort], start->y);
}

/* A block that waits for a wipe or a refresh; the commit's own mode has its turn after. */
static void start_forced(struct epd *epd, struct epd_start *start, struct epd_block *block,
			 bool simd)
{
	bool wipe = block->flags & EPD_WIPE;

	start->forced = block->marked;
	start_pixels(epd, start, wipe ? EPD_MODE_INIT : EPD_PLAN_REFRESH, simd);
	start->forced = 0;

	block->marked &= ~start->started;
	if (!block->marked)
		block->flags &= ~(EPD_WIPE | EPD_REFRESH);
	if (!wipe && !start->waiting)
		block->flags &= ~(EPD_PENDING | EPD_APPROXIMATE | EPD_SETTLE);
}

static void start_block(struct epd *epd, struct epd_start *start, struct epd_block *block,
			struct epd_tile *tile, bool simd)
{
	u8 flags = block->flags & ~EPD_APPROXIMATE;

	start_pixels(epd, start, epd->table->plan_for[block->mode], simd);
	if (block->mode == EPD_MODE_AUTO)
		block->marked |= start->started;
	else if (start->plan_index == EPD_MODE_GC16)
		block->marked &= ~start->started;

	if (!start->waiting)
		flags &= start->approximate ? ~EPD_PENDING : ~(EPD_PENDING | EPD_SETTLE);
	if (start->approximate) {
		flags |= EPD_APPROXIMATE;
		tile->settling |= !!(flags & EPD_SETTLE);
	}
	block->flags = flags;
}

static void start_row(struct epd *epd, struct epd_start *start, unsigned int y, bool simd)
{
	struct epd_block *block = epd_row_blocks(epd, y), *end = block + epd->columns;
	struct epd_tile *tile = epd_row_tiles(epd, y);
	u8 dither = DITHER_METHODS;

	start->y = y;
	for (start->index = block - epd->blocks; block < end; block++, tile++, start->index++) {
		if (!(block->flags & EPD_READY))
			continue;
		block->flags &= ~EPD_READY;
		if (block->dither != dither) {
			dither = block->dither;
			/* Not the line that made the targets, or the two roundings would add up. */
			start->thresholds = dither_thresholds(dither, y + DITHER_TILE / 2);
		}
		if (block->flags & (EPD_WIPE | EPD_REFRESH))
			start_forced(epd, start, block, simd);
		else
			start_block(epd, start, block, tile, simd);
	}
	epd->rows[y].ready = false;
	find_row_owner(epd, y);
}

static void start_cohorts(struct epd *epd, bool simd)
{
	struct epd_start start = { .plan_index = EPD_PLANS };
	unsigned int older = epd->live;

	/* All start or none, so that a shortage of numbers starves no part of the glass. */
	if (!epd->ready || epd->live + EPD_PLANS > ARRAY_SIZE(epd->ids))
		return;

	for (unsigned int y = 0; y < epd->height; y++)
		if (epd->rows[y].ready)
			start_row(epd, &start, y, simd);
	epd->ready = false;

	memset(epd->opening, EPD_IDLE, sizeof(epd->opening));
	for (unsigned int place = epd->live; place-- > older;)
		if (!epd->cohorts[epd->ids[place]].y2)
			close_cohort(epd, place);
}

/* Commits after @commit have work to do again, which any live cohort may hold up. */
static void reopen_commits(struct epd *epd, u64 commit)
{
	epd->started = min(epd->started, commit);
	for (unsigned int place = 0; place < epd->live; place++) {
		struct epd_cohort *cohort = &epd->cohorts[epd->ids[place]];

		cohort->covers = min(cohort->covers, commit);
	}
}

/*
 * A commit has started everywhere once the cohorts that are older than it have
 * gone, and is shown once those that started until then have gone too. That
 * takes no state for each pixel, and goes on while newer commits pour in.
 */
static void track_commits(struct epd *epd)
{
	u64 started = epd->submitted, shown = epd->unsettled - 1;

	for (unsigned int place = 0; place < epd->live; place++) {
		const struct epd_cohort *cohort = &epd->cohorts[epd->ids[place]];

		started = min(started, cohort->covers);
		shown = min(shown, cohort->floor);
	}
	if (!epd->ready)
		epd->started = started;
	shown = min(shown, epd->started);
	epd->shown = max(epd->shown, shown);
}

bool epd_begin_frame(struct epd *epd, u64 now_ms, bool simd)
{
	bool timers_stale = epd->started != epd->submitted;

	advance_cohorts(epd, simd);
	if (!epd->held) {
		if (now_ms >= epd->due_ms) {
			reopen_commits(epd, epd_auto_run_timers(epd, now_ms));
			timers_stale = true;
		}
		timers_stale |= epd->ready;
		start_cohorts(epd, simd);
	}
	if (timers_stale)
		epd_auto_set_timers(epd);
	track_commits(epd);
	return epd->live;
}
