// SPDX-License-Identifier: GPL-2.0
/* Our own text form of HT16E07 tables: named levels, frames and repeats. */
#include <limits.h>

#include "formats/fields.h"
#include "formats/listing.h"

#define GAPS		" \t,;|\""
#define MAX_WORDS	8
#define NO_TABLE	(-1)

const char *const segment_table_names[] = { "vcom", "kk", "kw", "wk", "ww" };
const char *const segment_table_titles[] = {
	"COM", "black to black", "black to white", "white to black", "white to white",
};

static const char *const level_names[] = {
	[RAWPANEL_SEGMENT_VDL] = "vdl",
	[RAWPANEL_SEGMENT_VDH] = "vdh",
	[RAWPANEL_SEGMENT_GROUND] = "gnd",
	[RAWPANEL_SEGMENT_FLOAT] = "float",
};

/* @set is being read, and began at @set_line; so is @table, which has @phases so far. */
struct reader {
	struct text *text;
	struct lut *lut;
	struct rawpanel_segment_set *set;
	unsigned long set_line;
	bool ranged, rate_given;
	int table;
	unsigned int phases;
	char *words[MAX_WORDS + 1];
};

static int find_level(const char *word)
{
	for (size_t level = 0; level < ARRAY_SIZE(level_names); level++)
		if (!strcasecmp(word, level_names[level]))
			return level;
	return strcasecmp(word, "0v") ? -1 : RAWPANEL_SEGMENT_GROUND;
}

/* A keyword, then a whole number, maybe with @unit after it. */
static bool read_quantity(char **words, const char *unit, long low, long high, long *value)
{
	char *end;

	if (!words[1])
		return false;

	*value = strtol(words[1], &end, 10);
	words += 2;
	if (end == words[-1] || *value < low || *value > high)
		return false;
	if (!*end && *words)
		end = *words++;
	if (!strncmp(end, "°", strlen("°")))
		end += strlen("°");
	return !*words && (!*end || !strcasecmp(end, unit));
}

static int read_rate(struct reader *reader)
{
	long hz;

	if (!read_quantity(reader->words, "Hz", 0, UCHAR_MAX, &hz) || segment_rate_code(hz) < 0)
		return text_error(reader->text, "the rate must be " SEGMENT_RATES_TEXT " Hz");
	if (reader->rate_given)
		return text_error(reader->text, "the rate is given twice");

	reader->rate_given = true;
	reader->set->frame_rate_hz = hz;
	return 0;
}

static int end_range(struct reader *reader)
{
	unsigned int missing = LUT_ALL_TABLES & ~reader->lut->tables_given;

	if (!missing)
		return 0;

	reader->text->line = reader->set_line;
	return text_error(reader->text,
			  "this range lacks the table %s; a file with ranges needs all five in each",
			  segment_table_names[__builtin_ctz(missing)]);
}

static int read_from(struct reader *reader)
{
	struct rawpanel_segment_lut *lut = &reader->lut->segment;
	long celsius;

	if (!read_quantity(reader->words, "C", SCHAR_MIN + 1, SCHAR_MAX, &celsius))
		return text_error(reader->text, "expected whole degrees, as in 'from 10 C'");
	if (!reader->lut->tables_given && !reader->ranged)
		return text_error(reader->text,
				  "the first range serves all temperatures below the second; leave its 'from' out");
	if (celsius <= reader->set->from_c)
		return text_error(reader->text, "%ld C is not above the %d C of the range before",
				  celsius, reader->set->from_c);
	if (lut->count == RAWPANEL_SEGMENT_MAX_SETS)
		return text_error(reader->text, "more than the limit of %u ranges", lut->count);
	if (end_range(reader))
		return FAILED;

	reader->set = &lut->sets[lut->count++];
	reader->set->from_c = celsius;
	reader->set->frame_rate_hz = reader->set[-1].frame_rate_hz;
	reader->set_line = reader->text->line;
	reader->lut->tables_given = 0;
	reader->table = NO_TABLE;
	reader->ranged = true;
	reader->rate_given = false;
	return 0;
}

static int read_step(struct reader *reader, char **words, u8 *step)
{
	int level = find_level(words[0]);
	long frames;

	if (level < 0)
		return text_error(reader->text, "'%.20s' is no level: use vdh, vdl, gnd or float",
				  words[0]);
	if (!words[1] || !field_long(words[1], 0, RAWPANEL_SEGMENT_MAX_FRAMES, &frames))
		return text_error(reader->text, "%s needs 0 to %u frames, not '%.20s'", words[0],
				  RAWPANEL_SEGMENT_MAX_FRAMES, words[1] ?: "");
	*step = RAWPANEL_SEGMENT_STEP(level, frames);
	return 0;
}

static bool is_repeat(const char *word)
{
	return word && (*word == 'x' || *word == 'X');
}

static int read_phase(struct reader *reader)
{
	char **words = reader->words;
	const char *count = "1";
	long repeats;
	u8 *phase;

	if (reader->table == NO_TABLE)
		return text_error(reader->text,
				  "a phase needs its table's name on a line before it");
	if (reader->phases == RAWPANEL_SEGMENT_PHASES)
		return text_error(reader->text, "%s has more than the chip's %u phases",
				  segment_table_names[reader->table], RAWPANEL_SEGMENT_PHASES);

	phase = &reader->set->tables[reader->table][reader->phases++ * RAWPANEL_SEGMENT_PHASE_SIZE];
	for (int step = 0; step < 2 && *words && !is_repeat(*words); step++, words += 2)
		if (read_step(reader, words, &phase[step]))
			return FAILED;

	if (is_repeat(*words)) {
		count = *words++ + 1;
		if (!*count && *words)
			count = *words++;
	}
	if (*words)
		return text_error(reader->text,
				  "'%.20s' is too much; a phase is like 'vdh 5 gnd 5 x3'", *words);
	if (!field_long(count, 0, UCHAR_MAX, &repeats))
		return text_error(reader->text, "a phase runs 0 to 255 times, not '%.20s'", count);
	phase[2] = repeats;
	return 0;
}

static int read_table_name(struct reader *reader)
{
	int table = listing_table_named(reader->words[0]);

	if (table < 0)
		return text_error(reader->text,
				  "'%.20s' is not rate, from, a table (vcom, kk, kw, wk, ww) or a level (vdh, vdl, gnd, float)",
				  reader->words[0]);
	if (reader->words[1])
		return text_error(reader->text,
				  "a table's name stands alone; its phases follow, a line each");
	if (reader->lut->tables_given & BIT(table))
		return text_error(reader->text, "%s is given twice", segment_table_names[table]);

	reader->lut->tables_given |= BIT(table);
	reader->table = table;
	reader->phases = 0;
	return 0;
}

static int read_statement(struct reader *reader, char *row)
{
	char **words = reader->words, *rest;

	if (signature_matches(&segment_kind, row))
		return signature_check(reader->text, row);

	for (size_t i = 0; i < MAX_WORDS; i++)
		words[i] = strtok_r(i ? NULL : row, GAPS, &rest);
	if (!words[0])
		return 0;
	if (!strcasecmp(words[0], "rate"))
		return read_rate(reader);
	if (!strcasecmp(words[0], "from"))
		return read_from(reader);
	return find_level(words[0]) >= 0 ? read_phase(reader) : read_table_name(reader);
}

/* Up to the signature, or to the first row that can only be a statement, all is a title. */
static bool is_title(const char *row)
{
	return !signature_matches(&segment_kind, row) && strncasecmp(row, "rate", 4) &&
	       strncasecmp(row, "from", 4) && strpbrk(row, " \t") && listing_table_named(row) < 0 &&
	       !segment_text_format.vote(row);
}

static int segment_text_read(struct lut *lut, struct text *text, const struct lut_options *options)
{
	struct reader reader = { text, lut, lut->segment.sets, .table = NO_TABLE };
	char *row;

	lut->kind = &segment_kind;
	lut->segment.count = 1;
	reader.set->from_c = RAWPANEL_SEGMENT_COLDEST;

	while ((row = text_row(text, '#'))) {
		if (!reader.set_line && is_title(row))
			continue;
		reader.set_line = reader.set_line ?: text->line;
		read_statement(&reader, row);
	}
	if (!lut->tables_given && !reader.ranged)
		return text_error(text, "the file has no table");
	return reader.ranged ? end_range(&reader) : 0;
}

/* The signature may be left out, as no other format has a row like "vdh 5 gnd". */
static unsigned int segment_text_vote(const char *row)
{
	char first[8], second[8];

	if (signature_matches(&segment_kind, row))
		return VOTE_SURE;
	if (sscanf(row, "%7[0a-zA-Z]%*[" GAPS "]%*9u%*[" GAPS "]%7[0a-zA-Z]", first, second) != 2)
		return 0;
	if (find_level(first) < 0 || (find_level(second) < 0 && !is_repeat(second)))
		return 0;
	return VOTE_TYPICAL;
}

const struct lut_text_format segment_text_format = {
	.name = "text",
	.max_size = LISTING_MAX_SIZE,
	.vote = segment_text_vote,
	.read = segment_text_read,
};

static void write_table(FILE *out, unsigned int index, const u8 *table)
{
	size_t size = RAWPANEL_SEGMENT_TABLE_SIZE;

	while (size && !table[size - 1])
		size--;

	fprintf(out, "\n%-4s  # %s\n", segment_table_names[index], segment_table_titles[index]);
	for (const u8 *phase = table; phase < table + size; phase += RAWPANEL_SEGMENT_PHASE_SIZE) {
		for (int step = 0; step < 2; step++)
			fprintf(out, "    %s %2u",
				level_names[RAWPANEL_SEGMENT_STEP_LEVEL(phase[step])],
				RAWPANEL_SEGMENT_STEP_FRAMES(phase[step]));
		fprintf(out, "    x%u\n", phase[2]);
	}
}

void segment_text_write(const struct lut *lut, FILE *out)
{
	signature_write(&segment_kind, out);
	fputs("# A table has up to five phases. A phase is two levels (vdh, vdl, gnd, float),\n"
	      "# each for 0 to 63 frames, run 0 to 255 times. A segment above COM darkens.\n", out);

	for (unsigned int i = 0; i < lut->segment.count; i++) {
		const struct rawpanel_segment_set *set = &lut->segment.sets[i];

		if (i)
			fprintf(out, "\nfrom %d C\n", set->from_c);
		if (set->frame_rate_hz)
			fprintf(out, "%srate %u Hz\n", i ? "" : "\n", set->frame_rate_hz);
		for (unsigned int table = 0; table < RAWPANEL_SEGMENT_TABLES; table++)
			if (lut->tables_given & BIT(table))
				write_table(out, table, set->tables[table]);
	}
}
