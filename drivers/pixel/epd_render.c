// SPDX-License-Identifier: GPL-2.0
#include "pixel/epd_block.h"

/* Render @count blocks from @index on, which all have this @owner. */
static void render_run(const struct epd *epd, size_t index, size_t count, u8 owner, u8 *line,
		       bool simd)
{
	const u8 *transitions = epd->transitions + index * EPD_BLOCK;

	if (owner == EPD_IDLE) {
		memset(line, 0, count * EPD_BLOCK_LINE);
	} else if (owner == EPD_MIXED) {
		for (; count; count--, index++, line += EPD_BLOCK_LINE) {
			if (PIXEL_HAS_NEON && simd)
				epd_lookup_mixed_neon(line, epd, index);
			else
				epd_lookup_mixed(line, epd, index);
		}
	} else if (PIXEL_HAS_NEON && simd) {
		epd_lookup_neon(line, transitions, epd->cohorts[owner].frame, count);
	} else {
		epd_lookup(line, transitions, epd->cohorts[owner].frame, count);
	}
}

static void render_mixed_row(const struct epd *epd, unsigned int y, u8 *line, bool simd)
{
	const struct epd_block *blocks = epd_row_blocks(epd, y);
	unsigned int first, end;

	for (first = 0; first < epd->columns; first = end) {
		u8 owner = blocks[first].owner;

		for (end = first + 1; end < epd->columns && blocks[end].owner == owner; end++)
			;
		render_run(epd, (size_t)y * epd->columns + first, end - first, owner,
			   line + first * EPD_BLOCK_LINE, simd);
	}
}

void epd_render(const struct epd *epd, unsigned int y, unsigned int rows, u8 *lines, size_t pitch,
		bool *driven, bool simd)
{
	const struct epd_row *states = epd->rows + y;
	/* With no gap between lines, rows that have one owner are one run. */
	bool gapless = pitch == epd_line_size(epd->width);
	unsigned int first, end;

	for (first = 0; first < rows; first = end) {
		u8 owner = states[first].owner;
		bool joins = owner == EPD_IDLE || (gapless && owner != EPD_MIXED);

		end = first;
		do
			driven[end++] = owner != EPD_IDLE;
		while (joins && end < rows && states[end].owner == owner);

		if (owner == EPD_MIXED)
			render_mixed_row(epd, y + first, lines + first * pitch, simd);
		else if (owner != EPD_IDLE)
			render_run(epd, (size_t)(y + first) * epd->columns,
				   (size_t)(end - first) * epd->columns, owner,
				   lines + first * pitch, simd);
	}
}
