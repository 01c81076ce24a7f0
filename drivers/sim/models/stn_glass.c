// SPDX-License-Identifier: GPL-2.0
#include "sim/models/stn_glass.h"

#define ONE	65536

/* The least and the greatest of some values. */
struct span {
	s64 low, high;
};

#define EMPTY_SPAN	((struct span){ .low = 1LL << 61, .high = -(1LL << 61) })

size_t stn_glass_size(const struct stn_glass_shape *shape)
{
	return DIV_ROUND_UP(shape->rows * shape->window * (sizeof(u32) + shape->line_bytes), 8) * 8;
}

void stn_glass_init(struct stn_glass *glass, const struct stn_glass_shape *shape, void *memory)
{
	glass->shape = *shape;
	glass->weights = memory;
	glass->lines = (u8 *)(glass->weights + shape->rows * shape->window);
}

void stn_glass_drive_columns(struct stn_glass *glass, const u8 *line, struct stn_dc dc)
{
	unsigned int i, bits;

	glass->all.mv_ns += dc.mv_ns;
	glass->all.lines += dc.lines;
	for (i = 0; i < glass->shape.line_bytes; i++) {
		for (bits = line[i]; bits; bits &= bits - 1) {
			struct stn_dc *on = &glass->on[8 * i + 7 - __builtin_ctz(bits)];

			on->mv_ns += dc.mv_ns;
			on->lines += dc.lines;
		}
	}
}

void stn_glass_charge_row(struct stn_glass *glass, unsigned int y, struct stn_dc dc)
{
	glass->row[y].dc.mv_ns += dc.mv_ns * (glass->shape.bias - 1);
	glass->row[y].dc.lines += dc.lines * (glass->shape.bias - 1);
}

void stn_glass_show_row(struct stn_glass *glass, unsigned int y, const u8 *line, u32 weight)
{
	const struct stn_glass_shape *shape = &glass->shape;
	struct stn_glass_row *row = &glass->row[y];
	unsigned int slot = y * shape->window + row->next;

	if (row->filled < shape->window)
		row->filled++;
	else
		row->weight -= glass->weights[slot];
	row->weight += weight;
	row->next = (row->next + 1) % shape->window;
	glass->weights[slot] = weight;
	memcpy(glass->lines + slot * shape->line_bytes, line, shape->line_bytes);
}

void stn_glass_fade(struct stn_glass *glass)
{
	struct stn_glass_row *row;

	for (row = glass->row; row < glass->row + glass->shape.rows; row++) {
		row->next = 0;
		row->filled = 0;
		row->weight = 0;
	}
}

void stn_glass_forget_dc(struct stn_glass *glass)
{
	unsigned int y;

	glass->all = (struct stn_dc){};
	memset(glass->on, 0, sizeof(glass->on));
	memset(glass->marked_lines, 0, sizeof(glass->marked_lines));
	for (y = 0; y < glass->shape.rows; y++) {
		glass->row[y].dc = (struct stn_dc){};
		glass->row[y].marked_lines = 0;
	}
}

static struct stn_dc column_dc(const struct stn_glass *glass, unsigned int x)
{
	const struct stn_dc *on = &glass->on[glass->shape.first_column + x];

	return (struct stn_dc){
		.mv_ns = 2 * on->mv_ns - glass->all.mv_ns,
		.lines = 2 * on->lines - glass->all.lines,
	};
}

static void widen(struct span *span, s64 value)
{
	span->low = min(span->low, value);
	span->high = max(span->high, value);
}

static s64 worst_sum(const struct span *rows, const struct span *columns)
{
	s64 high = (u64)rows->high + columns->high, low = -((u64)rows->low + columns->low);

	return max(high, low);
}

struct stn_dc stn_glass_worst_dc(const struct stn_glass *glass)
{
	struct span row_time = EMPTY_SPAN, column_time = EMPTY_SPAN;
	struct span row_lines = EMPTY_SPAN, column_lines = EMPTY_SPAN;
	unsigned int i;

	for (i = 0; i < glass->shape.rows; i++) {
		widen(&row_time, glass->row[i].dc.mv_ns);
		widen(&row_lines, glass->row[i].dc.lines);
	}
	for (i = 0; i < glass->shape.columns; i++) {
		struct stn_dc dc = column_dc(glass, i);

		widen(&column_time, dc.mv_ns);
		widen(&column_lines, dc.lines);
	}

	return (struct stn_dc){
		.mv_ns = worst_sum(&row_time, &column_time),
		.lines = worst_sum(&row_lines, &column_lines),
	};
}

static void mark(struct span *span, s64 *marked, s64 lines)
{
	widen(span, lines - *marked);
	*marked = lines;
}

s64 stn_glass_mark(struct stn_glass *glass)
{
	struct span rows = EMPTY_SPAN, columns = EMPTY_SPAN;
	unsigned int i;

	for (i = 0; i < glass->shape.rows; i++)
		mark(&rows, &glass->row[i].marked_lines, glass->row[i].dc.lines);
	for (i = 0; i < glass->shape.columns; i++)
		mark(&columns, &glass->marked_lines[i], column_dc(glass, i).lines);
	return worst_sum(&rows, &columns);
}

u32 stn_glass_mean_weight(const struct stn_glass *glass)
{
	u32 y, lines = 0;
	u64 weight = 0;

	for (y = 0; y < glass->shape.rows; y++) {
		weight += glass->row[y].weight;
		lines += glass->row[y].filled;
	}
	return lines ? div_u64(weight, lines) : 0;
}

/* The share of a mean line that @weight is for @row, times ONE. Far beyond black is cut off. */
static s64 line_share(const struct stn_glass_row *row, const struct stn_look *look, u64 weight)
{
	if (!row->filled || !look->mean_weight)
		return 0;
	return min(div_u64(div_u64(weight * ONE, row->filled), look->mean_weight), 256ULL * ONE);
}

static u64 on_weight(const struct stn_glass *glass, unsigned int y, unsigned int x)
{
	const struct stn_glass_shape *shape = &glass->shape;
	unsigned int i, slot = y * shape->window, bit = shape->first_column + x;
	u64 weight = 0;

	for (i = slot; i < slot + glass->row[y].filled; i++)
		if (glass->lines[i * shape->line_bytes + bit / 8] & 0x80 >> bit % 8)
			weight += glass->weights[i];
	return weight;
}

/*
 * Over a frame, the square of the voltage sums to 1 a line, plus (a - 2)^2 - 1 for being selected,
 * plus a^2 - (a - 2)^2 for being on then. The glass is white at the sum that an off pixel should
 * have, and black at that of an on pixel.
 */
void stn_glass_render(const struct stn_glass *glass, const struct stn_look *look, unsigned int y,
		      u8 *out, int step)
{
	const struct stn_glass_row *row = &glass->row[y];
	s32 a = glass->shape.bias, selected = (a - 2) * (a - 2) - 1, on = 4 * (a - 1);
	s64 off_sum = (s64)look->duty * ONE + line_share(row, look, row->weight) * selected;
	s64 white_sum = ((s64)look->duty + selected) * ONE;
	unsigned int x;

	for (x = 0; x < glass->shape.columns; x++) {
		s64 sum = off_sum + line_share(row, look, on_weight(glass, y, x)) * on;
		s64 dark = clamp((sum * look->gain >> 16) - white_sum, 0LL, (s64)on * ONE);

		out[(int)x * step] = 255 - div_u64(dark * 255 + on * ONE / 2, on * ONE);
	}
}
