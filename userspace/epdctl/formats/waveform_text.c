// SPDX-License-Identifier: GPL-2.0
/* Our own text form of a waveform, which holds all that the kernel's format does. */
#include <ctype.h>
#include <math.h>

#include "formats/fields.h"
#include "formats/waveform_draft.h"

#define NO_RANGE	(-1)
/* Nearly four times a row for each pair of greys in every table. */
#define MAX_LINES	1000000

/* @range is that of the table being read, which began at @range_line. */
struct reader {
	struct text *text;
	struct draft *draft;
	int range;
	unsigned long range_line;
	char *words[MAX_FRAMES + 1];
	size_t count;
};

static int end_table(struct reader *reader)
{
	struct draft *draft = reader->draft;
	int range = reader->range;
	struct lut_reason why;

	reader->range = NO_RANGE;
	if (range == NO_RANGE)
		return 0;

	if (!draft->table.frames)
		lut_refuse(&why, "the table has no rows of from, to and codes");
	else if (!draft_commit(draft, draft->modes - 1, range, &why))
		return 0;

	reader->text->line = reader->range_line;
	return text_error(reader->text, "%s", why.text);
}

static int read_milli(struct reader *reader, size_t word, int low, int high, int *milli)
{
	double number;

	if (!field_double(reader->words[word], &number) || number * 1000 < low ||
	    number * 1000 > high)
		return text_error(reader->text, "'%.20s' is not a number from %d to %d",
				  reader->words[word], low / 1000, high / 1000);
	*milli = lround(number * 1000);
	return 0;
}

static int read_celsius(struct reader *reader, size_t word, int *millicelsius)
{
	return read_milli(reader, word, -RAWPANEL_WAVEFORM_MAX_MILLICELSIUS,
			  RAWPANEL_WAVEFORM_MAX_MILLICELSIUS, millicelsius);
}

static int read_name(struct reader *reader)
{
	draft_name(reader->draft, reader->words[1]);
	return 0;
}

static int read_rate(struct reader *reader)
{
	return read_milli(reader, 1, RAWPANEL_WAVEFORM_MIN_MILLIHZ, RAWPANEL_WAVEFORM_MAX_MILLIHZ,
			  (int *)&reader->draft->rate_millihz);
}

static int read_temperatures(struct reader *reader)
{
	struct draft *draft = reader->draft;

	if (draft->ranges)
		return text_error(reader->text, "temperatures are given twice");

	for (size_t i = 0; i < reader->count - 1; i++) {
		if (read_celsius(reader, i + 1, &draft->bounds[i]))
			return FAILED;
		if (i && draft->bounds[i] <= draft->bounds[i - 1])
			return text_error(reader->text, "temperatures must rise");
	}
	draft->ranges = reader->count - 2;
	return 0;
}

static int read_mode(struct reader *reader)
{
	if (end_table(reader))
		return FAILED;
	if (reader->draft->modes == MAX_MODES)
		return text_error(reader->text, "more than the limit of %u modes", MAX_MODES);

	draft_name_mode(reader->draft, reader->draft->modes++, reader->words[1]);
	return 0;
}

static int read_from(struct reader *reader)
{
	int bound = 0;

	if (end_table(reader) || read_celsius(reader, 1, &bound))
		return FAILED;
	if (!reader->draft->modes)
		return text_error(reader->text, "'from' needs a line 'mode NAME' before it");

	for (unsigned int range = 0; range < reader->draft->ranges; range++)
		if (reader->draft->bounds[range] == bound)
			reader->range = range;
	if (reader->range == NO_RANGE)
		return text_error(reader->text,
				  "no range of the line 'temperatures' starts at %g C",
				  bound / 1000.0);
	reader->range_line = reader->text->line;
	return 0;
}

static int need_table(struct reader *reader)
{
	if (reader->range == NO_RANGE)
		return text_error(reader->text,
				  "a table needs a line 'from TEMPERATURE' before it");
	return 0;
}

static int read_times(struct reader *reader)
{
	double microseconds;

	for (size_t i = 1; i < reader->count; i++)
		if (!field_double(reader->words[i], &microseconds) ||
		    !draft_add_time(reader->draft, microseconds))
			return text_error(reader->text,
					  "a time of '%.20s'; there is one a frame, from 0.001 to %u us",
					  reader->words[i], RAWPANEL_WAVEFORM_MAX_GATE_NS / 1000);
	return need_table(reader);
}

static int read_codes(struct reader *reader)
{
	struct draft_table *table = &reader->draft->table;
	const char *codes = reader->words[2];
	size_t frames = strspn(codes, "0123");
	struct draft_pairs pairs;

	if (need_table(reader) || draft_read_pairs(reader->text, reader->words, GREYS, &pairs))
		return FAILED;
	if (codes[frames])
		return text_error(reader->text, "frame %zu has no drive code from 0 to 3",
				  frames + 1);
	if (frames > MAX_FRAMES)
		return text_error(reader->text, "%zu frames; the limit is %u", frames, MAX_FRAMES);
	if (table->frames && frames != table->frames)
		return text_error(reader->text, "%zu frames, but the table's first row has %u",
				  frames, table->frames);

	table->frames = frames;
	for (size_t frame = 0; frame < frames; frame++)
		draft_put(reader->draft, frame, &pairs, codes[frame] - '0');
	return 0;
}

static const struct statement {
	const char *keyword;
	const char *usage;
	size_t min_words, max_words;
	int (*read)(struct reader *reader);
} statements[] = {
	{ "name", "name \"NAME\"", 2, 2, read_name },
	{ "rate", "rate HERTZ", 2, 2, read_rate },
	{ "temperatures", "temperatures and 2 to 33 bounds", 3, MAX_RANGES + 2, read_temperatures },
	{ "mode", "mode NAME", 2, 2, read_mode },
	{ "from", "from TEMPERATURE", 2, 2, read_from },
	{ "times", "times and a time for each frame", 2, MAX_FRAMES + 1, read_times },
	{ NULL, "FROM TO CODES, such as 15 0 1110", 3, 3, read_codes },
};

static int read_statement(struct reader *reader, char *row)
{
	const struct statement *statement = statements;
	bool is_grey;

	reader->count = field_split(row, ' ', reader->words, ARRAY_SIZE(reader->words));
	if (reader->count == 1 && strpbrk(reader->words[0], ",;|"))
		return text_error(reader->text,
				  "'%.20s': part the words by blanks; a spreadsheet drops the codes' leading zeros",
				  reader->words[0]);

	is_grey = isdigit((unsigned char)reader->words[0][0]);
	while (statement->keyword && (is_grey || strcasecmp(reader->words[0], statement->keyword)))
		statement++;

	if (!statement->keyword && !is_grey)
		return text_error(reader->text,
				  "'%.20s' is none of name, rate, temperatures, mode, from, times or a grey",
				  reader->words[0]);
	if (reader->count < statement->min_words || reader->count > statement->max_words)
		return text_error(reader->text, "expected %s", statement->usage);
	return statement->read(reader);
}

static int waveform_text_read(struct lut *lut, struct text *text, const struct lut_options *options)
{
	struct reader reader = { .text = text, .draft = draft_new(), .range = NO_RANGE };
	bool started = false;
	char *row;

	text->max_lines = MAX_LINES;
	while ((row = text_row(text, '#'))) {
		if (started)
			read_statement(&reader, row);
		else if (signature_matches(&waveform_kind, row))
			started = !signature_check(text, row);
	}
	return draft_finish(reader.draft, lut, text->failed ? FAILED : end_table(&reader));
}

static unsigned int waveform_text_vote(const char *row)
{
	return signature_matches(&waveform_kind, row) ? VOTE_SURE : 0;
}

const struct lut_text_format waveform_text_format = {
	.name = "text",
	.max_size = LUT_MAX_FILE_SIZE,
	.vote = waveform_text_vote,
	.read = waveform_text_read,
};

static void write_name(FILE *out, const char *keyword, const char *name)
{
	bool quoted = strpbrk(name, " #\"");

	fprintf(out, "%s %s", keyword, quoted ? "\"" : "");
	for (; *name; name++)
		fprintf(out, *name == '"' ? "\"\"" : "%c", *name);
	fputs(quoted ? "\"\n" : "\n", out);
}

void waveform_text_spell(const struct waveform_table *table, unsigned int from, unsigned int to,
			 char *digits)
{
	for (unsigned int frame = 0; frame < table->frames; frame++)
		*digits++ = '0' + waveform_code(table, frame, from, to);
	*digits = '\0';
}

/* Old greys with the same codes share a row. Returns whether any row drives. */
static bool write_rows_to(FILE *out, const struct waveform_table *table, unsigned int to)
{
	char digits[GREYS][MAX_FRAMES + 1], span[8];
	bool written = false;

	for (unsigned int from = 0; from < GREYS; from++)
		waveform_text_spell(table, from, to, digits[from]);

	for (u8 first = 0, last = 0; first < GREYS; first = ++last) {
		while (last < GREYS - 1 && !strcmp(digits[first], digits[last + 1]))
			last++;
		if (strspn(digits[first], "0") == table->frames)
			continue;

		snprintf(span, sizeof(span), first == last ? "%u" : "%u:%u", first, last);
		fprintf(out, "%5s %2u %s\n", span, to, digits[first]);
		written = true;
	}
	return written;
}

static void write_table(FILE *out, const struct waveform_table *table)
{
	bool written = false;

	if (table->times) {
		fputs("times", out);
		for (unsigned int frame = 0; frame < table->frames; frame++)
			fprintf(out, " %.7g", lut_get32(table->times + 4 * frame) / 1000.0);
		fputc('\n', out);
	}
	for (unsigned int to = 0; to < GREYS; to++)
		written |= write_rows_to(out, table, to);
	if (!written)
		fprintf(out, "0:15 0:15 %0*d\n", table->frames, 0);
}

void waveform_text_write(const struct lut *lut, FILE *out)
{
	const struct waveform *waveform = &lut->waveform;

	signature_write(&waveform_kind, out);
	fputs("# A row is the old grey, the new grey (0 is black) and a code for each frame:\n"
	      "# 1 darkens, 2 lightens, 0 and 3 rest. Pairs that are left out rest.\n", out);
	if (waveform->name[0])
		write_name(out, "name", waveform->name);
	fprintf(out, "rate %.7g\ntemperatures", waveform->frame_rate_millihz / 1000.0);
	for (unsigned int i = 0; i <= waveform->ranges; i++)
		fprintf(out, " %g", waveform_bound(waveform, i) / 1000.0);
	fputc('\n', out);

	for (unsigned int mode = 0; mode < waveform->modes; mode++) {
		const char *name = waveform_mode_name(waveform, mode);

		write_name(out, "\nmode", name[strspn(name, " ")] ? name : "?");
		for (unsigned int range = 0; range < waveform->ranges; range++) {
			struct waveform_table table = waveform_table(waveform, mode, range);

			if (!table.frames)
				continue;
			fprintf(out, "\nfrom %g\t# %u frames\n",
				waveform_bound(waveform, range) / 1000.0, table.frames);
			write_table(out, &table);
		}
	}
}
