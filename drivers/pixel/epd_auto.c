// SPDX-License-Identifier: GPL-2.0
/* Auto mode: fast while an area changes, full greys once it is still, a clean-up when idle. */
#include "pixel/epd_state.h"

/* An area that changes again within this time is moving. */
#define MOTION_MS	300
/* Longer than the gap between two keys, so that greys do not hold up typing. */
#define SETTLE_MS	500
#define CLEANUP_IDLE_MS	2000
/* A change is large from this part of all pixels on; a new page of text is about a tenth. */
#define LARGE_SHARE	16

/* Whether the open commit is a large change to what was still, such as a page turn. */
bool epd_auto_wants_greys(const struct epd *epd, u64 now_ms)
{
	const struct epd_tile *tile = epd->tiles, *end = tile + epd_tile_count(epd);
	size_t still = 0, moving = 0;

	for (; tile < end; tile++) {
		if (tile->commit && now_ms < tile->changed_ms + MOTION_MS)
			moving += tile->drawn;
		else
			still += tile->drawn;
	}
	return still > moving && still >= (size_t)epd->width * epd->height / LARGE_SHARE;
}

void epd_auto_note_commit(struct epd *epd, bool fast, u64 now_ms)
{
	struct epd_tile *tile = epd->tiles, *end = tile + epd_tile_count(epd);

	for (; tile < end; tile++) {
		if (!tile->drawn)
			continue;
		tile->drawn = 0;
		tile->changed_ms = now_ms;
		tile->commit = epd->submitted;
		if (fast && tile->wear < EPD_MAX_CLEANUP_BUDGET)
			tile->wear++;
		epd->changed_ms = now_ms;
	}
}

static u64 settle_ms(const struct epd_tile *tile)
{
	return tile->settling ? tile->changed_ms + SETTLE_MS : EPD_NEVER;
}

static u64 cleanup_ms(const struct epd *epd, const struct epd_tile *tile)
{
	bool worn = epd->cleanup_budget && tile->wear >= epd->cleanup_budget;

	return worn ? epd->changed_ms + CLEANUP_IDLE_MS : EPD_NEVER;
}

static void wake_tile(struct epd *epd, size_t index, bool settle, bool clean)
{
	unsigned int y = index / epd->columns * EPD_TILE_ROWS;
	unsigned int end = min(y + EPD_TILE_ROWS, epd->height);

	for (; y < end; y++) {
		struct epd_block *block = epd_row_blocks(epd, y) + index % epd->columns;

		if (settle && block->flags & EPD_SETTLE) {
			block->mode = EPD_MODE_GC16;
			block->flags &= ~EPD_SETTLE;
			epd_wake_block(epd, block, y, 0);
		}
		if (clean && block->marked)
			epd_wake_block(epd, block, y, EPD_REFRESH);
	}
}

/* Wake the blocks whose time has come. Returns the last commit that is older than their work. */
u64 epd_auto_run_timers(struct epd *epd, u64 now_ms)
{
	u64 before = epd->submitted;

	for (size_t index = 0; index < epd_tile_count(epd); index++) {
		struct epd_tile *tile = &epd->tiles[index];
		bool settle = now_ms >= settle_ms(tile);
		bool clean = now_ms >= cleanup_ms(epd, tile);

		if (settle || clean)
			wake_tile(epd, index, settle, clean);
		if (settle) {
			tile->settling = false;
			before = min(before, tile->commit - 1);
		}
		if (clean)
			tile->wear = 0;
	}
	return before;
}

void epd_auto_set_timers(struct epd *epd)
{
	const struct epd_tile *tile = epd->tiles, *end = tile + epd_tile_count(epd);
	u64 due_ms = EPD_NEVER, unsettled = EPD_NEVER;

	for (; tile < end; tile++) {
		if (tile->wear)
			due_ms = min(due_ms, cleanup_ms(epd, tile));
		if (tile->settling) {
			due_ms = min(due_ms, settle_ms(tile));
			unsettled = min(unsettled, tile->commit);
		}
	}
	epd->due_ms = due_ms;
	epd->unsettled = unsettled;
}
