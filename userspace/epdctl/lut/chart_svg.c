// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "file.h"
#include "lut/chart.h"
#include "safe_text.h"

/* In pixels. */
#define WIDTH		900
#define PLOT_LEFT	80
#define PLOT_WIDTH	790
#define TITLE_HEIGHT	36
#define LANE_GAP	38
#define ROW_HEIGHT	18
#define AXIS_HEIGHT	50

#define X_MARKS		12

static void put_text(FILE *out, double x, double y, const char *attributes, const char *text)
{
	char *safe = safe_text(text);

	fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
	for (const char *c = safe; *c; c++) {
		if (strchr("<>&", *c))
			fprintf(out, "&#%d;", *c);
		else
			fputc(*c, out);
	}
	fputs("</text>\n", out);
	free(safe);
}

static int lane_height(const struct chart_lane *lane)
{
	return (lane->rows - 1) * ROW_HEIGHT;
}

static double x_pixel(const struct chart *chart, double x)
{
	return PLOT_LEFT + x / chart->x_end * PLOT_WIDTH;
}

static void put_lane(FILE *out, const struct chart *chart, const struct chart_lane *lane, int top)
{
	bool joined = false;

	put_text(out, PLOT_LEFT, top - 9, "font-weight=\"bold\"", lane->title);
	for (unsigned int i = 0; i < lane->mark_count; i++) {
		double y = top + chart_depth(lane, lane->marks[i].y) * lane_height(lane);

		fprintf(out, "<path d=\"M%d %.1fh%d\" stroke=\"#ddd\"/>\n", PLOT_LEFT, y,
			PLOT_WIDTH);
		put_text(out, PLOT_LEFT - 8, y + 4, "text-anchor=\"end\"", lane->marks[i].label);
	}

	fputs("<path fill=\"none\" stroke=\"#14539a\" stroke-width=\"2\" d=\"", out);
	for (size_t i = 0; i < lane->point_count; i++) {
		const struct chart_point *p = &lane->points[i];

		if (!isnan(p->y))
			fprintf(out, "%c%.1f %.1f", joined ? 'L' : 'M', x_pixel(chart, p->x),
				top + chart_depth(lane, p->y) * lane_height(lane));
		joined = !isnan(p->y);
	}
	fputs("\"/>\n", out);
}

static void put_axis(FILE *out, const struct chart *chart, int bottom)
{
	double step = chart_x_step(chart, X_MARKS);
	int top = TITLE_HEIGHT + LANE_GAP;

	for (int tick = 0; tick * step <= chart->x_end * 1.0001; tick++) {
		char *number = format_text("%g", tick * step);
		double x = x_pixel(chart, tick * step);

		fprintf(out, "<path d=\"M%.1f %dV%d\" stroke=\"#eee\"/>\n", x, top, bottom + 8);
		put_text(out, x, bottom + 22, "text-anchor=\"middle\"", number);
		free(number);
	}
	put_text(out, PLOT_LEFT + PLOT_WIDTH / 2, bottom + 40, "text-anchor=\"middle\"",
		 chart->x_unit);
}

int chart_write_svg(const struct chart *chart, const char *path)
{
	int bottom = TITLE_HEIGHT, y = TITLE_HEIGHT, ret;
	struct file_data svg;
	FILE *out = file_gather(&svg);

	for (unsigned int i = 0; i < chart->lane_count; i++)
		bottom += LANE_GAP + lane_height(&chart->lanes[i]);

	fprintf(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"", WIDTH,
		bottom + AXIS_HEIGHT);
	fputs(" font-family=\"sans-serif\" font-size=\"12\">\n", out);
	fputs("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", out);
	put_text(out, PLOT_LEFT, TITLE_HEIGHT - 8, "font-size=\"15\"", chart->title);
	put_axis(out, chart, bottom);
	for (unsigned int i = 0; i < chart->lane_count; i++) {
		put_lane(out, chart, &chart->lanes[i], y + LANE_GAP);
		y += LANE_GAP + lane_height(&chart->lanes[i]);
	}
	fputs("</svg>\n", out);
	fclose(out);

	ret = file_write(path, svg.data, svg.size);
	free(svg.data);
	return ret;
}
