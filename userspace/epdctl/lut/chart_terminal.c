// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lut/chart.h"
#include "safe_text.h"

#define LABEL_COLUMNS	9
#define MIN_COLUMNS	20
#define MAX_COLUMNS	240
#define TICK_COLUMNS	9

/* A cell is the sides that the line leaves it by. */
enum { LEFT = 1, RIGHT = 2, UP = 4, DOWN = 8 };

typedef u8 cell_row[MAX_COLUMNS];

/* By its name alone, as the locale may not be installed. An empty variable counts as unset. */
static bool locale_is_utf8(void)
{
	static const char *const variables[] = { "LC_ALL", "LC_CTYPE", "LANG" };

	for (size_t i = 0; i < ARRAY_SIZE(variables); i++) {
		const char *locale = getenv(variables[i]);

		if (locale && *locale)
			return strcasestr(locale, "utf");
	}
	return false;
}

static const char *glyph(u8 cell)
{
	static const char *const boxes[] = {
		" ", "─", "─", "─", "│", "┘", "└", "┴",
		"│", "┐", "┌", "┬", "│", "┤", "├", "┼",
	};
	static const char *const ascii[] = {
		" ", "-", "-", "-", "|", "+", "+", "+",
		"|", "+", "+", "+", "|", "+", "+", "+",
	};

	return locale_is_utf8() ? boxes[cell] : ascii[cell];
}

static int plot_columns(void)
{
	struct winsize size;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) || !size.ws_col)
		size.ws_col = 80;
	return clamp(size.ws_col - LABEL_COLUMNS - 2, MIN_COLUMNS, MAX_COLUMNS);
}

static int row_of(const struct chart_lane *lane, double y)
{
	return lround(chart_depth(lane, y) * (lane->rows - 1));
}

static void join_rows(cell_row *cells, int column, int a, int b)
{
	for (int row = min(a, b); row < max(a, b); row++) {
		cells[row][column] |= DOWN;
		cells[row + 1][column] |= UP;
	}
}

static void draw_line(cell_row *cells, const struct chart_lane *lane, const struct chart_point *a,
		      const struct chart_point *b, double columns_an_x)
{
	int first = lround(a->x * columns_an_x), last = lround(b->x * columns_an_x);
	int row = row_of(lane, a->y);

	for (int column = first; column < last; column++) {
		int next = row_of(lane, a->y + (b->y - a->y) * (column - first + 0.5) /
						       (last - first));

		join_rows(cells, column, row, next);
		row = next;
		cells[row][column] |= RIGHT;
		cells[row][column + 1] |= LEFT;
	}
	join_rows(cells, last, row, row_of(lane, b->y));
}

static void print_row(const char *label, const u8 *cells, int columns)
{
	while (columns && !cells[columns - 1])
		columns--;

	if (*label || columns)
		printf("%*s%s", LABEL_COLUMNS, label, columns ? " " : "");
	for (int column = 0; column < columns; column++)
		fputs(glyph(cells[column]), stdout);
	putchar('\n');
}

static void print_lane(const struct chart *chart, const struct chart_lane *lane, int columns)
{
	cell_row *cells = must(calloc(lane->rows, sizeof(*cells)));

	for (size_t i = 1; i < lane->point_count; i++)
		if (!isnan(lane->points[i - 1].y) && !isnan(lane->points[i].y))
			draw_line(cells, lane, &lane->points[i - 1], &lane->points[i],
				  (columns - 1) / chart->x_end);

	print_line(stdout, "%s", lane->title);
	for (int row = 0; row < lane->rows; row++) {
		const char *label = "";

		for (unsigned int i = 0; i < lane->mark_count; i++)
			if (row_of(lane, lane->marks[i].y) == row)
				label = lane->marks[i].label;
		print_row(label, cells[row], columns);
	}
	free(cells);
}

static void print_axis(const struct chart *chart, int columns)
{
	double step = chart_x_step(chart, columns / TICK_COLUMNS);
	int tick_columns[MAX_COLUMNS], ticks = 0, printed = 0;
	cell_row cells;

	memset(cells, LEFT | RIGHT, sizeof(cells));
	for (; ticks * step <= chart->x_end * 1.0001; ticks++) {
		tick_columns[ticks] = lround(ticks * step * (columns - 1) / chart->x_end);
		cells[tick_columns[ticks]] |= DOWN;
	}
	print_row("", cells, columns);

	printf("%*s ", LABEL_COLUMNS, chart->x_unit);
	for (int tick = 0; tick < ticks; tick++) {
		char *number = format_text("%g", tick * step);
		int end = min(tick_columns[tick] + (int)strlen(number), columns);

		printed += printf("%*s", end - printed, number);
		free(number);
	}
	putchar('\n');
}

void chart_print(const struct chart *chart)
{
	int columns = plot_columns();

	print_line(stdout, "%s", chart->title);
	putchar('\n');
	for (unsigned int i = 0; i < chart->lane_count; i++)
		print_lane(chart, &chart->lanes[i], columns);
	print_axis(chart, columns);
}
