// SPDX-License-Identifier: GPL-2.0
#include <assert.h>
#include <math.h>
#include <stdarg.h>

#include "lut/chart.h"

#define POINTS_A_CHUNK	1024

struct chart_lane *chart_add_lane(struct chart *chart, unsigned int rows, const char *format, ...)
{
	struct chart_lane *lane = &chart->lanes[chart->lane_count++];
	va_list args;

	assert(chart->lane_count <= CHART_MAX_LANES);
	lane->rows = rows;
	va_start(args, format);
	vsnprintf(lane->title, sizeof(lane->title), format, args);
	va_end(args);
	return lane;
}

void chart_add_mark(struct chart_lane *lane, double y, const char *format, ...)
{
	struct chart_mark *mark = &lane->marks[lane->mark_count++];
	va_list args;

	assert(lane->mark_count <= CHART_MAX_MARKS);
	mark->y = y;
	va_start(args, format);
	vsnprintf(mark->label, sizeof(mark->label), format, args);
	va_end(args);
}

void chart_add_point(struct chart_lane *lane, double x, double y)
{
	if (lane->point_count % POINTS_A_CHUNK == 0)
		lane->points = must(reallocarray(lane->points, lane->point_count + POINTS_A_CHUNK,
						 sizeof(*lane->points)));
	lane->points[lane->point_count++] = (struct chart_point) { x, y };
}

void chart_add_step(struct chart_lane *lane, double x_start, double x_end, double y)
{
	struct chart_point *last = lane->point_count ? &lane->points[lane->point_count - 1] : NULL;

	if (last && (last->y == y || (isnan(last->y) && isnan(y)))) {
		last->x = x_end;
		return;
	}
	chart_add_point(lane, x_start, y);
	chart_add_point(lane, x_end, y);
}

void chart_free(struct chart *chart)
{
	for (unsigned int i = 0; i < chart->lane_count; i++)
		free(chart->lanes[i].points);
}

double chart_depth(const struct chart_lane *lane, double y)
{
	double top = lane->marks[lane->mark_count - 1].y;

	return clamp((top - y) / (top - lane->marks[0].y), 0.0, 1.0);
}

double chart_x_step(const struct chart *chart, unsigned int most)
{
	double least = chart->x_end / most, decade = pow(10, floor(log10(least)));
	double factor = least / decade;

	return decade * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}
