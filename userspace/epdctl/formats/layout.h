/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A layout says what each output of an HT16E07 is on the glass. It is a table
 * with the columns segment, name, x and y. The strokes of seven-segment digits
 * are named 1a to 1g, 1dp and 1colon, then 2a and so on from the left.
 */
#ifndef EPDCTL_FORMATS_LAYOUT_H
#define EPDCTL_FORMATS_LAYOUT_H

#include "formats/text.h"
#include "pixel/segment.h"

#define LAYOUT_MAX_BYTES	(1 << 20)
#define LAYOUT_NAME_SIZE	64
#define LAYOUT_MAX_DIGITS	99

enum layout_stroke {
	STROKE_A, STROKE_B, STROKE_C, STROKE_D, STROKE_E, STROKE_F, STROKE_G,
	STROKE_DP,
	STROKE_COLON,
	STROKE_COUNT
};

/**
 * struct layout_entry - one output
 * @line: its row in the file; 0 if it has none
 * @name: may be empty, and may be shared by the parts of one symbol
 * @digit: the digit that it belongs to, from 1; else 0
 * @stroke: which part of that digit it is
 * @has_point: @x and @y are given
 * @x: its point in a picture of the glass
 * @y: likewise
 */
struct layout_entry {
	unsigned long line;
	char name[LAYOUT_NAME_SIZE];
	unsigned int digit;
	enum layout_stroke stroke;
	bool has_point;
	unsigned int x, y;
};

/**
 * struct layout - a whole file; all zeros is the empty layout
 * @entries: by output
 * @digits: the highest digit number
 */
struct layout {
	struct layout_entry entries[SEGMENT_MAX_OUTPUTS];
	unsigned int digits;
};

/**
 * layout_read() - read a layout, and close its file
 * @layout: the result
 * @text: the open file
 *
 * Return: 0 or FAILED.
 */
int layout_read(struct layout *layout, struct text *text);

/**
 * layout_parse_output() - read "S17", "17", "BG" or "BG2" in either case
 * @word: the text
 * @output: the result
 *
 * Return: whether @word is one of those.
 */
bool layout_parse_output(const char *word, unsigned int *output);

/**
 * layout_name_fault() - check a name for the name column
 * @name: the name
 *
 * Return: NULL, or what is wrong with it.
 */
const char *layout_name_fault(const char *name);

/**
 * layout_strokes() - tell which parts a digit has
 * @layout: the layout
 * @digit: from 1
 *
 * Return: a bit for each &enum layout_stroke.
 */
unsigned int layout_strokes(const struct layout *layout, unsigned int digit);

#endif
