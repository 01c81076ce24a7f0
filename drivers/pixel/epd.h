/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_EPD_H
#define RAWPANEL_PIXEL_EPD_H

#include "pixel/dither.h"
#include "pixel/epd_table.h"
#include "pixel/view.h"

/**
 * DOC: The e-paper engine
 *
 * The engine keeps the picture that is wanted and the state of the glass, and
 * gives each pixel its own schedule. It has no lock, clock or allocator. The
 * caller holds one lock around every call but epd_render(), and may drop it
 * between any two.
 *
 * A commit is epd_begin_commit(), any number of epd_draw(), then epd_submit();
 * one is open at a time. The scan thread runs::
 *
 *	while (epd_begin_frame(epd, now_ms, simd))
 *		for each band of rows
 *			epd_render(epd, y, rows, lines, pitch, driven, simd);
 *
 * and ends with a frame of ground. epd_begin_frame(), epd_render(),
 * epd_set_table() and epd_forget() are for that thread alone.
 */

#define EPD_NEVER			(~0ULL)
#define EPD_DEFAULT_CLEANUP_BUDGET	8
#define EPD_MAX_CLEANUP_BUDGET		255

struct epd;

/* The bytes that epd_init() needs. */
size_t epd_size(unsigned int width, unsigned int height);

/**
 * epd_init() - set up an engine with a white picture and unknown glass
 * @memory: epd_size() bytes, aligned as by malloc(); best to a cache line
 * @width: pixels in a line
 * @height: lines
 * @table: as for epd_set_table()
 *
 * Return: @memory, as an engine.
 */
struct epd *epd_init(void *memory, unsigned int width, unsigned int height,
		     const struct epd_table *table);

/* Open a commit. EPD_MODE_INIT wipes the glass, then shows the picture. */
void epd_begin_commit(struct epd *epd, enum epd_mode mode, enum dither_method dither);

/**
 * epd_draw() - take part of a picture into the open commit
 * @epd: the engine
 * @view: the picture; only @rect is read
 * @rect: within the glass. Bands of one rectangle, drawn from the top down,
 *	give the same result as the whole
 * @simd: SIMD registers may be used; see pixel/simd.h
 */
void epd_draw(struct epd *epd, const struct pixel_view *view, const struct pixel_rect *rect,
	      bool simd);

/* Close the commit. This and the next two return a number for epd_shown(). */
u64 epd_submit(struct epd *epd, u64 now_ms);

/* Drive every pixel again in full greys, changed or not. */
u64 epd_refresh(struct epd *epd);

/* Make the picture white and wipe the glass. */
u64 epd_clear(struct epd *epd);

/* The number of the last commit, refresh or clear; 0 before the first. */
u64 epd_submitted(const struct epd *epd);

/*
 * The highest number up to which every commit is on the glass, with its greys,
 * or was drawn over. It moves in epd_begin_frame() and epd_forget().
 */
u64 epd_shown(const struct epd *epd);

/* Whether epd_begin_frame() has work now, timed work aside. */
bool epd_busy(const struct epd *epd);

/* When timed work (greys for a still area, a clean-up) is due, or EPD_NEVER. */
u64 epd_due_ms(const struct epd *epd);

/**
 * epd_begin_frame() - step to the next frame
 * @epd: the engine
 * @now_ms: the time, on the clock that epd_submit() is given
 * @simd: SIMD registers may be used; see pixel/simd.h
 *
 * Retires the pixels whose waveform ended with the last frame, and starts those
 * that wait. It may be called before the rails are up, to learn if they are
 * needed.
 *
 * Return: true if there is a frame, which must then be scanned once.
 */
bool epd_begin_frame(struct epd *epd, u64 now_ms, bool simd);

/* The room that a rendered line needs: it is padded with ground to 64 pixels. */
static inline size_t epd_line_size(unsigned int width)
{
	return DIV_ROUND_UP(width, 64) * 16;
}

/**
 * epd_render() - look up the drive codes of some rows; needs no lock
 * @epd: the engine
 * @y: the first row
 * @rows: number of rows
 * @lines: gets four pixels a byte, the first in the top two bits: 01 darkens,
 *	10 lightens, 00 is ground
 * @pitch: bytes from line to line, at least epd_line_size()
 * @driven: gets a flag a row. If false the row is all ground, and its line is
 *	not written
 * @simd: SIMD registers may be used; see pixel/simd.h
 */
void epd_render(const struct epd *epd, unsigned int y, unsigned int rows, u8 *lines, size_t pitch,
		bool *driven, bool simd);

/* While held, no pixel starts, so the engine drains. */
void epd_hold(struct epd *epd, bool hold);

/* Whether no pixel is in the midst of a waveform. */
bool epd_drained(const struct epd *epd);

/* Change tables, when drained. The old one may be freed after this call. */
void epd_set_table(struct epd *epd, const struct epd_table *table);

/*
 * Drop all work, as after a failure: the glass is unknown and all commits count
 * as shown. The next commit wipes the glass and shows the whole picture.
 */
void epd_forget(struct epd *epd);

/* How many fast updates an area takes in auto mode until it is cleaned; 0 for never. */
void epd_set_cleanup_budget(struct epd *epd, unsigned int budget);

#endif
