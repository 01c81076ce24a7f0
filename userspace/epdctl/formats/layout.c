// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <strings.h>

#include "formats/fields.h"
#include "formats/layout.h"
#include "safe_text.h"

#define MAX_FIELDS	32

enum column { COLUMN_SEGMENT, COLUMN_NAME, COLUMN_X, COLUMN_Y, COLUMN_COUNT };

/**
 * struct header - what the header row says of the rows below it
 * @separator: what ends a field
 * @fields: how many it has
 * @position: each column's field, or MAX_FIELDS
 */
struct header {
	char separator;
	size_t fields;
	size_t position[COLUMN_COUNT];
};

bool layout_parse_output(const char *word, unsigned int *output)
{
	const char *digits = word + (*word == 'S' || *word == 's');
	long number;

	if (!strcasecmp(word, "BG") || !strcasecmp(word, "BG1"))
		*output = segment_background(0);
	else if (!strcasecmp(word, "BG2"))
		*output = segment_background(1);
	else if (isdigit((u8)*digits) &&
		 field_long(digits, 1, SEGMENT_MAX_CHIPS * SEGMENTS_PER_CHIP, &number))
		*output = segment_output(number);
	else
		return false;
	return true;
}

/* A layout that is written out may go to a terminal, and must read back the same. */
static bool is_printable(const char *name)
{
	char *safe = safe_text(name);
	bool same = !strcmp(safe, name);

	free(safe);
	return same;
}

const char *layout_name_fault(const char *name)
{
	unsigned int output;

	if (strlen(name) >= LAYOUT_NAME_SIZE)
		return "is longer than 63 bytes";
	if (strchr(name, '"'))
		return "holds a double quote";
	if (!is_printable(name))
		return "holds a control character, or is not UTF-8";
	if (layout_parse_output(name, &output) || !strcasecmp(name, "all"))
		return "would be taken for a choice of segments";
	return NULL;
}

unsigned int layout_strokes(const struct layout *layout, unsigned int digit)
{
	unsigned int strokes = 0;

	for (size_t i = 0; i < ARRAY_SIZE(layout->entries); i++)
		if (layout->entries[i].digit == digit)
			strokes |= BIT(layout->entries[i].stroke);
	return strokes;
}

static void find_stroke(struct layout_entry *entry)
{
	static const char *const suffixes[STROKE_COUNT] = {
		"a", "b", "c", "d", "e", "f", "g", "dp", "colon"
	};
	char *suffix;
	long digit = strtol(entry->name, &suffix, 10);

	if (!isdigit((u8)entry->name[0]) || digit < 1 || digit > LAYOUT_MAX_DIGITS)
		return;

	for (unsigned int stroke = 0; stroke < STROKE_COUNT; stroke++) {
		if (!strcasecmp(suffix, suffixes[stroke])) {
			entry->digit = digit;
			entry->stroke = stroke;
		}
	}
}

static size_t split_row(const struct text *text, char *row, const struct header *header,
			char **fields)
{
	return field_split(text_cells(text, row, header->separator), header->separator, fields,
			   MAX_FIELDS);
}

/* Returns 1 for the header, 0 for a title above it, or FAILED. */
static int read_header(struct text *text, char *row, struct header *header)
{
	static const char *const titles[COLUMN_COUNT] = { "segment", "name", "x", "y" };
	char *fields[MAX_FIELDS];
	unsigned int output;

	header->separator = text_separator(text, row);
	header->fields = split_row(text, row, header, fields);
	if (header->fields && !isdigit((u8)fields[0][0]) && layout_parse_output(fields[0], &output))
		return text_error(text, "'%s' comes before the header row 'segment name x y'",
				  fields[0]);

	for (unsigned int column = 0; column < COLUMN_COUNT; column++) {
		header->position[column] = MAX_FIELDS;
		for (size_t i = 0; i < min(header->fields, (size_t)MAX_FIELDS); i++) {
			if (strcasecmp(fields[i], titles[column]))
				continue;
			if (header->position[column] != MAX_FIELDS)
				return text_error(text, "two columns are called '%s'", fields[i]);
			header->position[column] = i;
		}
	}

	if (header->position[COLUMN_SEGMENT] != MAX_FIELDS && header->fields > MAX_FIELDS &&
	    header->separator != ' ')
		return text_error(text, "more than the limit of %d columns", MAX_FIELDS);
	return header->position[COLUMN_SEGMENT] != MAX_FIELDS &&
	       (header->position[COLUMN_NAME] != MAX_FIELDS ||
		header->position[COLUMN_X] != MAX_FIELDS);
}

static int read_point(struct text *text, const struct layout *layout, const char *const *cells,
		      struct layout_entry *entry)
{
	long x, y;

	if (!*cells[COLUMN_X] && !*cells[COLUMN_Y])
		return 0;
	if (!field_long(cells[COLUMN_X], 0, SEGMENT_MAX_SIDE - 1, &x) ||
	    !field_long(cells[COLUMN_Y], 0, SEGMENT_MAX_SIDE - 1, &y))
		return text_error(text, "x is '%s' and y is '%s'; give whole numbers from 0 to %d",
				  cells[COLUMN_X], cells[COLUMN_Y], SEGMENT_MAX_SIDE - 1);

	for (unsigned int i = 0; i < SEGMENT_MAX_OUTPUTS; i++) {
		const struct layout_entry *other = &layout->entries[i];

		if (other->has_point && other->x == x && other->y == y)
			return text_error(text, "the point %ld,%ld belongs to %s, on line %lu", x,
					  y, segment_label(i).text, other->line);
	}

	entry->has_point = true;
	entry->x = x;
	entry->y = y;
	return 0;
}

static int read_entry(struct text *text, char *row, const struct header *header,
		      struct layout *layout)
{
	const char *cells[COLUMN_COUNT], *fault;
	struct layout_entry *entry;
	char *fields[MAX_FIELDS];
	unsigned int output;
	size_t count = split_row(text, row, header, fields);

	if (!count)
		return 0;
	if (count > header->fields)
		return text_error(text, "%zu fields, but the header has %zu; quote the name",
				  count, header->fields);

	for (unsigned int column = 0; column < COLUMN_COUNT; column++) {
		size_t at = header->position[column];

		cells[column] = at < min(count, (size_t)MAX_FIELDS) && strcmp(fields[at], "-") ?
				fields[at] : "";
	}

	if (!layout_parse_output(cells[COLUMN_SEGMENT], &output))
		return text_error(text, "'%s' is no segment; use S1 to S240, BG or BG2",
				  cells[COLUMN_SEGMENT]);
	entry = &layout->entries[output];
	if (entry->line)
		return text_error(text, "%s is on line %lu already", segment_label(output).text,
				  entry->line);
	fault = layout_name_fault(cells[COLUMN_NAME]);
	if (fault)
		return text_error(text, "the name '%.80s' %s; choose another, or '-' for none",
				  cells[COLUMN_NAME], fault);

	entry->line = text->line;
	strcpy(entry->name, cells[COLUMN_NAME]);
	find_stroke(entry);
	layout->digits = max(layout->digits, entry->digit);
	return read_point(text, layout, cells, entry);
}

static bool is_empty(const struct layout *layout)
{
	for (size_t i = 0; i < ARRAY_SIZE(layout->entries); i++)
		if (layout->entries[i].line)
			return false;
	return true;
}

int layout_read(struct layout *layout, struct text *text)
{
	struct header header;
	bool in_table = false;
	char *row;

	memset(layout, 0, sizeof(*layout));
	text->has_names = true;
	while ((row = text_row(text, '#'))) {
		if (in_table)
			read_entry(text, row, &header, layout);
		else
			in_table = read_header(text, row, &header) > 0;
	}

	if (!in_table)
		text_error(text, "no header row; a layout starts with 'segment name x y'");
	else if (is_empty(layout))
		text_error(text, "no segment follows the header row");
	return text_close(text);
}
