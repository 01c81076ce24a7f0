/* SPDX-License-Identifier: GPL-2.0 */
/* Lines over a common x axis, each in a lane of its own, for a terminal or as SVG. */
#ifndef EPDCTL_LUT_CHART_H
#define EPDCTL_LUT_CHART_H

#include "report.h"

#define CHART_MAX_LANES	16
#define CHART_MAX_MARKS	5

struct chart_point {
	double x;
	double y;
};

/**
 * struct chart_mark - a named height
 * @y: the height
 * @label: its name
 */
struct chart_mark {
	double y;
	char label[12];
};

/**
 * struct chart_lane - one line
 * @title: what it shows
 * @rows: its height in a terminal
 * @marks: lowest first; the outer two bound the line
 * @mark_count: at least two
 * @points: by rising x, joined by straight lines; a y of NAN makes a gap
 * @point_count: how many
 */
struct chart_lane {
	char title[64];
	unsigned int rows;
	struct chart_mark marks[CHART_MAX_MARKS];
	unsigned int mark_count;
	struct chart_point *points;
	size_t point_count;
};

/**
 * struct chart - starts zeroed, and ends with chart_free()
 * @title: what it shows; any text
 * @x_unit: what x counts
 * @x_end: x runs from 0 to this, which is more
 * @lanes: from the top
 * @lane_count: how many
 */
struct chart {
	char title[256];
	const char *x_unit;
	double x_end;
	struct chart_lane lanes[CHART_MAX_LANES];
	unsigned int lane_count;
};

struct chart_lane *chart_add_lane(struct chart *chart, unsigned int rows, const char *format, ...)
	__printf(3, 4);
void chart_add_mark(struct chart_lane *lane, double y, const char *format, ...) __printf(3, 4);
void chart_add_point(struct chart_lane *lane, double x, double y);

/* Continue the line at the height @y from @x_start to @x_end. */
void chart_add_step(struct chart_lane *lane, double x_start, double x_end, double y);

void chart_free(struct chart *chart);

/* How far @y is below the top of @lane, from 0 to 1. */
double chart_depth(const struct chart_lane *lane, double y);

/* A round distance between the marks of the x axis, of which there are at most @most. */
double chart_x_step(const struct chart *chart, unsigned int most);

/* Draw on standard output, as wide as the terminal. */
void chart_print(const struct chart *chart);

/* Return: 0 or FAILED. */
int chart_write_svg(const struct chart *chart, const char *path);

#endif
