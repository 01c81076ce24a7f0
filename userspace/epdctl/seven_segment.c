// SPDX-License-Identifier: GPL-2.0
/*
 *    a
 *  f   b
 *    g
 *  e   c
 *    d   dp
 */
#include <ctype.h>

#include "report.h"
#include "seven_segment.h"

#define DEGREE_SIGN	"\xc2\xb0"
#define MARKS		(BIT(STROKE_DP) | BIT(STROKE_COLON))

/* A letter that is here in one case only serves for both. */
static const char *const glyphs[128] = {
	['0'] = "abcdef", ['1'] = "bc", ['2'] = "abdeg", ['3'] = "abcdg", ['4'] = "bcfg",
	['5'] = "acdfg", ['6'] = "acdefg", ['7'] = "abc", ['8'] = "abcdefg", ['9'] = "abcdfg",
	['A'] = "abcefg", ['b'] = "cdefg", ['C'] = "adef", ['c'] = "deg", ['d'] = "bcdeg",
	['E'] = "adefg", ['F'] = "aefg", ['G'] = "acdef", ['H'] = "bcefg", ['h'] = "cefg",
	['I'] = "ef", ['i'] = "c", ['J'] = "bcde", ['L'] = "def", ['n'] = "ceg",
	['O'] = "abcdef", ['o'] = "cdeg", ['P'] = "abefg", ['q'] = "abcfg", ['r'] = "eg",
	['S'] = "acdfg", ['t'] = "defg", ['U'] = "bcdef", ['u'] = "cde", ['y'] = "bcdfg",
	['Z'] = "abdeg", [' '] = "", ['-'] = "g", ['_'] = "d", ['='] = "dg", ['\''] = "f",
	['"'] = "bf", ['['] = "adef", [']'] = "abcd", ['?'] = "abeg",
};

/**
 * struct cell - what one digit is to show
 * @strokes: a bit for each &enum layout_stroke
 * @text: the part of the string that it stands for
 * @length: in bytes
 */
struct cell {
	unsigned int strokes;
	const char *text;
	int length;
};

/* Reads one character. */
static int read_cell(const char *text, struct cell *cell)
{
	u8 first = *text;
	const char *strokes = NULL;

	*cell = (struct cell){ .text = text, .length = 1 };
	while ((text[cell->length] & 0xc0) == 0x80)
		cell->length++;

	if (first == '.' || first == ',' || first == ':') {
		cell->strokes = BIT(first == ':' ? STROKE_COLON : STROKE_DP);
		return 0;
	}

	if (!strncmp(text, DEGREE_SIGN, strlen(DEGREE_SIGN)))
		strokes = "abfg";
	else if (first < ARRAY_SIZE(glyphs))
		strokes = glyphs[first] ?: glyphs[toupper(first)] ?: glyphs[tolower(first)];
	if (!strokes)
		return fail("seven segments cannot show '%.*s'", cell->length, text);

	for (; *strokes; strokes++)
		cell->strokes |= BIT(*strokes - 'a');
	return 0;
}

/* Returns the number of cells, or FAILED. */
static int split(const char *string, struct cell *cells, unsigned int digits)
{
	unsigned int count = 0;
	struct cell cell;

	for (const char *at = string; *at; at += cell.length) {
		if (read_cell(at, &cell))
			return FAILED;

		if (count && cell.strokes & MARKS && !(cells[count - 1].strokes & MARKS)) {
			cells[count - 1].strokes |= cell.strokes;
			cells[count - 1].length += cell.length;
		} else if (count < digits) {
			cells[count++] = cell;
		} else {
			return fail("'%s' does not fit: the layout has %u digits", string, digits);
		}
	}
	return count;
}

int seven_segment_spell(const struct layout *layout, const char *string, bool right, bool *black)
{
	unsigned int strokes[LAYOUT_MAX_DIGITS + 1] = { };
	struct cell cells[LAYOUT_MAX_DIGITS];
	int count;

	if (!layout->digits)
		return fail("the layout has no digits; name their strokes 1a to 1g, 2a to 2g...");
	count = split(string, cells, layout->digits);
	if (count < 0)
		return count;

	for (int i = 0; i < count; i++) {
		unsigned int digit = 1 + i + (right ? layout->digits - count : 0);

		if (cells[i].strokes & ~layout_strokes(layout, digit))
			return fail("digit %u of the layout lacks a stroke that '%.*s' needs",
				    digit, cells[i].length, cells[i].text);
		strokes[digit] = cells[i].strokes;
	}

	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		const struct layout_entry *entry = &layout->entries[output];

		if (entry->digit)
			black[output] = strokes[entry->digit] & BIT(entry->stroke);
	}
	return 0;
}
