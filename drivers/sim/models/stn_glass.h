/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Passive-matrix glass under six-level drive with a bias of 1/a. In steps of V0/a, a pixel sees
 *
 *	sign * ((a - 1) * selected + (on ? 1 : -1))
 *
 * So its DC is a term of its row plus a term of its column, and its RMS depends only on its
 * own row's lines. Both are kept exactly, at a cost of one pass over the columns a line.
 *
 * It is a plain model: darkness is in step with the mean square voltage of the last few frames.
 */
#ifndef RAWPANEL_SIM_STN_GLASS_H
#define RAWPANEL_SIM_STN_GLASS_H

#include "pixel/base.h"

#define STN_GLASS_MAX_COLUMNS	1440
#define STN_GLASS_MAX_ROWS	960

/**
 * struct stn_glass_shape - one scanned area: the whole glass, or half of a dual-scan one
 * @columns: how many
 * @rows: how many
 * @first_column: where the first column that is shifted in lies in a line, in bits
 * @line_bytes: the size of a line
 * @window: how many frames the eye sums
 * @bias: a
 */
struct stn_glass_shape {
	unsigned int columns, rows, first_column, line_bytes, window, bias;
};

/**
 * struct stn_dc - a sum of voltage over time, in steps of V0/a
 * @mv_ns: by the clock, times V0 in mV. It wraps after days of full DC
 * @lines: as if every line took the same time
 */
struct stn_dc {
	u64 mv_ns;
	s64 lines;
};

/**
 * struct stn_glass_row - what is known of a row
 * @dc: its term of its pixels' DC
 * @marked_lines: @dc.lines at the last mark
 * @next: where in the window its next line goes
 * @filled: how many lines it has there
 * @weight: the sum of their weights
 */
struct stn_glass_row {
	struct stn_dc dc;
	s64 marked_lines;
	unsigned int next, filled;
	u64 weight;
};

/**
 * struct stn_glass - a scanned area; its model owns it. Rows and columns are in shift order
 * @shape: its size
 * @all: the sum over all lines
 * @on: the sum over the lines in which each column was on
 * @marked_lines: each column's term at the last mark
 * @row: each row
 * @weights: of each line in each row's window
 * @lines: their data
 */
struct stn_glass {
	struct stn_glass_shape shape;
	struct stn_dc all, on[STN_GLASS_MAX_COLUMNS];
	s64 marked_lines[STN_GLASS_MAX_COLUMNS];
	struct stn_glass_row row[STN_GLASS_MAX_ROWS];
	u32 *weights;
	u8 *lines;
};

/**
 * struct stn_look - how the glass is being driven, for the picture
 * @duty: lines a frame
 * @gain: the square of V0 over the V0 that the glass is made for, times 65536
 * @mean_weight: of a line; from stn_glass_mean_weight()
 */
struct stn_look {
	u32 duty, gain, mean_weight;
};

/* The bytes that stn_glass_init() needs for the windows; a multiple of 8. */
size_t stn_glass_size(const struct stn_glass_shape *shape);
void stn_glass_init(struct stn_glass *glass, const struct stn_glass_shape *shape, void *memory);

/* A line has ended: tell the columns once, and each row that was selected. */
void stn_glass_drive_columns(struct stn_glass *glass, const u8 *line, struct stn_dc dc);
void stn_glass_charge_row(struct stn_glass *glass, unsigned int y, struct stn_dc dc);
void stn_glass_show_row(struct stn_glass *glass, unsigned int y, const u8 *line, u32 weight);

/* The picture fades; the DC stays. */
void stn_glass_fade(struct stn_glass *glass);
void stn_glass_forget_dc(struct stn_glass *glass);
/* The DC of the worst pixel, each measure for itself and without its sign. */
struct stn_dc stn_glass_worst_dc(const struct stn_glass *glass);
/* The most that any pixel's DC in lines has changed since the last call. */
s64 stn_glass_mark(struct stn_glass *glass);

u32 stn_glass_mean_weight(const struct stn_glass *glass);
/* Write row @y to @out[0], @out[@step]... */
void stn_glass_render(const struct stn_glass *glass, const struct stn_look *look, unsigned int y,
		      u8 *out, int step);

#endif
