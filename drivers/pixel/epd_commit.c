// SPDX-License-Identifier: GPL-2.0
/* From a client's picture to targets, and to the blocks that have work to do. */
#include "pixel/epd_block.h"
#include "pixel/luma.h"

/* The low bit of a hash tells that diffusion had only the greys of a fast mode. */
#define HASH_COARSE	1
/* Never 0, which stands for no hash. */
#define HASH_VALID	2

static bool diffuses_coarsely(const struct epd *epd)
{
	return epd->method == DITHER_DIFFUSION && epd->mode > EPD_MODE_INIT &&
	       !epd_mode_is_full(epd, epd->mode);
}

void epd_begin_commit(struct epd *epd, enum epd_mode mode, enum dither_method dither)
{
	u16 palette;

	epd->mode = mode;
	epd->method = dither;

	/*
	 * Targets have all greys, and a fast mode dithers them further as each pixel
	 * starts. Diffusion cannot be put off like that.
	 */
	palette = diffuses_coarsely(epd) ? epd_mode_plan(epd, mode)->greys : epd->table->greys;
	if (palette != epd->palette)
		dither_set_greys(&epd->dither, palette);
	epd->palette = palette;
	dither_restart(&epd->dither);
}

/* Put the present targets of columns @x1 to @x2 - 1 into the scratch row. */
static void keep_targets(struct epd *epd, unsigned int y, unsigned int x1, unsigned int x2)
{
	const u8 *targets = epd->targets + (size_t)y * epd->columns * EPD_BLOCK_TARGET;

	for (unsigned int x = x1; x < x2; x++)
		epd->scratch[x] = epd_target(targets + x / EPD_BLOCK * EPD_BLOCK_TARGET,
					     x % EPD_BLOCK);
}

/* FNV-1a, of the tones and where they are. */
static u32 hash_tones(const u8 *tones, unsigned int x1, unsigned int x2)
{
	u32 hash = 0x811c9dc5 ^ x1 << 8;

	for (unsigned int x = x1; x < x2; x++)
		hash = (hash ^ tones[x]) * 0x01000193;
	return (hash ^ hash >> 16) << 2 | HASH_VALID;
}

/*
 * With diffusion, one changed tone stirs the noise of all that follows it. So a
 * block whose own tones are as they were keeps its targets.
 */
static void diffuse_row(struct epd *epd, unsigned int y, unsigned int x1, unsigned int x2)
{
	unsigned int first = x1 / EPD_BLOCK, end = DIV_ROUND_UP(x2, EPD_BLOCK);
	struct epd_block *blocks = epd_row_blocks(epd, y);
	u32 coarse = diffuses_coarsely(epd) ? HASH_COARSE : 0;
	u8 *same = epd->changes;

	for (unsigned int i = first; i < end; i++) {
		u32 hash = hash_tones(epd->scratch, max(x1, i * EPD_BLOCK),
				      min(x2, (i + 1) * EPD_BLOCK));

		same[i] = blocks[i].dither == DITHER_DIFFUSION &&
			  (blocks[i].hash | coarse) == (hash | coarse);
		blocks[i].dither = DITHER_DIFFUSION;
		if (!same[i])
			blocks[i].hash = hash | coarse;
	}
	dither_row(&epd->dither, DITHER_DIFFUSION, epd->scratch + x1, x1, y, x2 - x1, false);
	for (unsigned int i = first; i < end; i++)
		if (same[i])
			keep_targets(epd, y, i * EPD_BLOCK, (i + 1) * EPD_BLOCK);
}

static bool has_other_greys(const struct epd *epd, enum epd_mode mode, enum epd_mode than)
{
	return epd_mode_plan(epd, mode)->greys & ~epd_mode_plan(epd, than)->greys;
}

/* Whether the open commit asks for more greys than a block was last given. */
static bool improves(const struct epd *epd, const struct epd_block *block)
{
	if (epd->mode == EPD_MODE_AUTO)
		return !(block->flags & EPD_SETTLE);
	return has_other_greys(epd, epd->mode, block->mode);
}

static void note_changes(struct epd *epd, unsigned int y, unsigned int first, unsigned int end)
{
	struct epd_block *block = epd_row_blocks(epd, y) + first;
	struct epd_tile *tile = epd_row_tiles(epd, y) + first;
	const u8 *changes = epd->changes + first, *stop = epd->changes + end;

	for (; changes < stop; changes++, block++, tile++) {
		unsigned int count = *changes;

		if (count) {
			tile->drawn += count;
			block->flags |= EPD_DRAWN;
		} else if (block->flags & EPD_APPROXIMATE && improves(epd, block)) {
			block->flags |= EPD_REDRAWN;
		}
	}
	epd->rows[y].drawn = true;
}

static void draw_row(struct epd *epd, const struct pixel_view *view, unsigned int y,
		     unsigned int x1, unsigned int x2, bool simd)
{
	unsigned int first = x1 / EPD_BLOCK, end = DIV_ROUND_UP(x2, EPD_BLOCK);
	u8 *targets = epd->targets + ((size_t)y * epd->columns + first) * EPD_BLOCK_TARGET;
	const u8 *greys = epd->scratch + first * EPD_BLOCK;

	luma_row(view, x1, y, x2 - x1, epd->scratch + x1, simd);
	if (epd->method == DITHER_DIFFUSION)
		diffuse_row(epd, y, x1, x2);
	else
		dither_row(&epd->dither, epd->method, epd->scratch + x1, x1, y, x2 - x1, simd);
	if ((x1 | x2) % EPD_BLOCK) {
		keep_targets(epd, y, first * EPD_BLOCK, x1);
		keep_targets(epd, y, x2, end * EPD_BLOCK);
	}

	if (PIXEL_HAS_NEON && simd)
		epd_store_neon(targets, greys, epd->changes + first, end - first);
	else
		epd_store(targets, greys, epd->changes + first, end - first);
	note_changes(epd, y, first, end);
}

void epd_draw(struct epd *epd, const struct pixel_view *view, const struct pixel_rect *rect,
	      bool simd)
{
	for (unsigned int y = rect->y1; y < rect->y2 && rect->x1 < rect->x2; y++)
		draw_row(epd, view, y, rect->x1, rect->x2, simd);
}

/* Have every pixel driven, changed or not: @flag is EPD_WIPE or EPD_REFRESH. */
static void force_all(struct epd *epd, u8 flag, enum epd_mode mode)
{
	u64 last_pixels = ~0ULL >> (-epd->width % EPD_BLOCK);

	for (unsigned int y = 0; y < epd->height; y++) {
		struct epd_block *block = epd_row_blocks(epd, y);

		for (unsigned int i = 0; i < epd->columns; i++, block++) {
			block->marked = i + 1 < epd->columns ? ~0ULL : last_pixels;
			block->mode = mode;
			block->flags &= ~EPD_SETTLE;
			epd_wake_block(epd, block, y, flag);
		}
	}
	for (size_t i = 0; i < epd_tile_count(epd); i++) {
		epd->tiles[i].wear = 0;
		epd->tiles[i].settling = false;
	}
	if (flag == EPD_WIPE) {
		epd->wipe = epd->submitted;
		epd->unknown = false;
	}
}

static inline void submit_block(struct epd_block *block, u8 mode, u8 dither, u8 flags)
{
	block->flags = (block->flags & ~(EPD_DRAWN | EPD_REDRAWN)) | flags;
	block->mode = mode;
	block->dither = dither;
}

/* A block that was only redrawn, or that still has an earlier commit's work before it. */
static noinline void resubmit_block(const struct epd *epd, struct epd_block *block,
				    enum epd_mode mode, u8 flags)
{
	if (!(block->flags & EPD_DRAWN))
		mode = mode == EPD_MODE_AUTO ? EPD_MODE_GC16 : mode;
	else if (has_other_greys(epd, block->mode, mode))
		flags |= EPD_SETTLE;	/* pixels that wait for those greys must still get them */
	submit_block(block, mode, epd->method, flags);
}

static void submit_row(struct epd *epd, unsigned int y, enum epd_mode mode)
{
	struct epd_block *block = epd_row_blocks(epd, y), *end = block + epd->columns;
	u8 flags = EPD_PENDING | EPD_READY | (mode == EPD_MODE_AUTO ? EPD_SETTLE : 0);
	u8 dither = epd->method;

	for (; block < end; block++) {
		if ((block->flags & (EPD_DRAWN | EPD_PENDING)) == EPD_DRAWN)
			submit_block(block, mode, dither, flags);
		else if (block->flags & (EPD_DRAWN | EPD_REDRAWN))
			resubmit_block(epd, block, mode, flags);
	}
	epd->rows[y].drawn = false;
	epd->rows[y].ready = true;
	epd->ready = true;
}

/* The mode for the blocks of the open commit, where auto stands for the fast one. */
static enum epd_mode choose_mode(const struct epd *epd, u64 now_ms)
{
	if (epd->mode == EPD_MODE_INIT)
		return EPD_MODE_GC16;
	if (epd->mode != EPD_MODE_AUTO)
		return epd->mode;
	if (epd->unknown || epd->started < epd->wipe || epd_mode_is_full(epd, EPD_MODE_AUTO) ||
	    epd_auto_wants_greys(epd, now_ms))
		return EPD_MODE_GC16;
	return EPD_MODE_AUTO;
}

u64 epd_submit(struct epd *epd, u64 now_ms)
{
	enum epd_mode mode = choose_mode(epd, now_ms);

	epd->submitted++;
	for (unsigned int y = 0; y < epd->height; y++)
		if (epd->rows[y].drawn)
			submit_row(epd, y, mode);
	epd_auto_note_commit(epd, mode == EPD_MODE_AUTO, now_ms);
	if (epd->unknown || epd->mode == EPD_MODE_INIT)
		force_all(epd, EPD_WIPE, mode);
	return epd->submitted;
}

u64 epd_refresh(struct epd *epd)
{
	epd->submitted++;
	force_all(epd, epd->unknown ? EPD_WIPE : EPD_REFRESH, EPD_MODE_GC16);
	return epd->submitted;
}

u64 epd_clear(struct epd *epd)
{
	epd->submitted++;
	memset(epd->targets, 0xff, epd_block_count(epd) * EPD_BLOCK_TARGET);
	for (size_t i = 0; i < epd_block_count(epd); i++)
		epd->blocks[i].hash = 0;
	force_all(epd, EPD_WIPE, EPD_MODE_GC16);
	return epd->submitted;
}
