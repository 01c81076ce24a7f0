// SPDX-License-Identifier: GPL-2.0
/* The engine's memory, settings and queries. */
#include "pixel/epd_state.h"

#define CACHE_LINE	64

static const u8 ground[EPD_FRAME_SIZE];

/**
 * struct layout - where each array is, in bytes from the start of the engine
 * @transitions: as in &struct epd
 * @members: likewise
 * @debts: likewise
 * @targets: likewise
 * @blocks: likewise
 * @tiles: likewise
 * @rows: likewise
 * @scratch: likewise
 * @changes: likewise
 * @error: diffusion's row
 * @size: the end
 */
struct layout {
	size_t transitions, members, debts, targets, blocks, tiles, rows, scratch, changes, error;
	size_t size;
};

static size_t reserve(struct layout *layout, size_t size)
{
	size_t offset = DIV_ROUND_UP(layout->size, CACHE_LINE) * CACHE_LINE;

	layout->size = offset + size;
	return offset;
}

static struct layout lay_out(unsigned int width, unsigned int height)
{
	size_t columns = DIV_ROUND_UP(width, EPD_BLOCK);
	size_t tiles = columns * DIV_ROUND_UP(height, EPD_TILE_ROWS);
	size_t blocks = columns * height;
	struct layout layout = { .size = sizeof(struct epd) };

	layout.transitions = reserve(&layout, blocks * EPD_BLOCK);
	layout.members = reserve(&layout, blocks * EPD_BLOCK);
	layout.debts = reserve(&layout, blocks * EPD_BLOCK);
	layout.targets = reserve(&layout, blocks * EPD_BLOCK_TARGET);
	layout.blocks = reserve(&layout, blocks * sizeof(struct epd_block));
	layout.tiles = reserve(&layout, tiles * sizeof(struct epd_tile));
	layout.rows = reserve(&layout, height * sizeof(struct epd_row));
	layout.scratch = reserve(&layout, columns * EPD_BLOCK);
	layout.changes = reserve(&layout, columns);
	layout.error = reserve(&layout, width * sizeof(s16));
	return layout;
}

size_t epd_size(unsigned int width, unsigned int height)
{
	return lay_out(width, height).size;
}

static void *at(struct epd *epd, size_t offset)
{
	return (u8 *)epd + offset;
}

struct epd *epd_init(void *memory, unsigned int width, unsigned int height,
		     const struct epd_table *table)
{
	struct layout layout = lay_out(width, height);
	struct epd *epd = memset(memory, 0, layout.size);

	epd->width = width;
	epd->height = height;
	epd->columns = DIV_ROUND_UP(width, EPD_BLOCK);
	epd->table = table;
	epd->transitions = at(epd, layout.transitions);
	epd->members = at(epd, layout.members);
	epd->debts = at(epd, layout.debts);
	epd->targets = at(epd, layout.targets);
	epd->blocks = at(epd, layout.blocks);
	epd->tiles = at(epd, layout.tiles);
	epd->rows = at(epd, layout.rows);
	epd->scratch = at(epd, layout.scratch);
	epd->changes = at(epd, layout.changes);
	dither_init(&epd->dither, EPD_GREYS, at(epd, layout.error));

	/* All is white. */
	memset(epd->transitions, 0xff, epd_block_count(epd) * EPD_BLOCK);
	memset(epd->targets, 0xff, epd_block_count(epd) * EPD_BLOCK_TARGET);

	epd->cleanup_budget = EPD_DEFAULT_CLEANUP_BUDGET;
	epd->due_ms = EPD_NEVER;
	epd->unsettled = EPD_NEVER;
	epd->unknown = true;
	epd->cohorts[EPD_IDLE].frame = ground;
	for (unsigned int i = 0; i < ARRAY_SIZE(epd->ids); i++)
		epd->ids[i] = i + 1;
	return epd;
}

u64 epd_submitted(const struct epd *epd)
{
	return epd->submitted;
}

u64 epd_shown(const struct epd *epd)
{
	return epd->shown;
}

bool epd_busy(const struct epd *epd)
{
	return epd->live || (!epd->held && (epd->ready || epd->started != epd->submitted));
}

u64 epd_due_ms(const struct epd *epd)
{
	return epd->held ? EPD_NEVER : epd->due_ms;
}

void epd_hold(struct epd *epd, bool hold)
{
	epd->held = hold;
}

bool epd_drained(const struct epd *epd)
{
	return !epd->live;
}

/*
 * A pixel that went black in the cold and comes back in the warm gets less
 * drive back than it had. Its debt takes up the difference, and is counted in
 * frames of the new length.
 */
void epd_set_table(struct epd *epd, const struct epd_table *table)
{
	const struct epd_table *old = epd->table;

	epd->table = table;
	epd->overdrawn = false;
	for (size_t pixel = 0; pixel < epd_block_count(epd) * EPD_BLOCK; pixel++) {
		unsigned int grey = epd_to(epd->transitions[pixel]);
		s64 debt = epd->debts[pixel] + old->potential[grey];

		if (table->period_ns != old->period_ns)
			debt = div_s64(2 * debt * old->period_ns +
				       (debt < 0 ? -1LL : 1LL) * table->period_ns,
				       table->period_ns) / 2;
		debt -= table->potential[grey];
		epd->debts[pixel] = clamp(debt, -EPD_MAX_DEBT, EPD_MAX_DEBT);
		epd->overdrawn |= abs(epd->debts[pixel]) > EPD_DEBT_LIMIT;
	}
}

void epd_forget(struct epd *epd)
{
	for (size_t pixel = 0; pixel < epd_block_count(epd) * EPD_BLOCK; pixel++) {
		unsigned int grey = epd_to(epd->transitions[pixel]);

		epd->transitions[pixel] = epd_transition(grey, grey);
		epd->members[pixel] = EPD_IDLE;
	}
	memset(epd->blocks, 0, epd_block_count(epd) * sizeof(*epd->blocks));
	memset(epd->tiles, 0, epd_tile_count(epd) * sizeof(*epd->tiles));
	memset(epd->rows, 0, epd->height * sizeof(*epd->rows));

	epd->live = 0;
	epd->ready = false;
	epd->unknown = true;
	epd->started = epd->submitted;
	epd->shown = epd->submitted;
	epd_auto_set_timers(epd);
}

void epd_set_cleanup_budget(struct epd *epd, unsigned int budget)
{
	epd->cleanup_budget = budget;
	epd_auto_set_timers(epd);
}
