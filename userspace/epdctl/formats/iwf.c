// SPDX-License-Identifier: GPL-2.0
/* Glider's .iwf: an INI file that names a CSV file for each table. */
#include <ctype.h>
#include <ini.h>
#include <sys/stat.h>

#include "formats/fields.h"
#include "formats/waveform_draft.h"
#include "safe_text.h"

#define MAX_TABLES		(MAX_MODES * MAX_RANGES)
#define MAX_CSV_BYTES		(64 << 20)	/* of all tables together */

/* Version 1.0 leaves the last range open. It is closed where most films' rating ends. */
#define OPEN_END_CELSIUS	50
#define OPEN_END_LEAST_SPAN	5

struct setting {
	long value;
	bool given;
};

/* Version 1.0 has @frames; 2.0 has @tables, which are indices of @table_frames. */
struct iwf {
	struct text *text;
	struct draft *draft;
	bool in_section;
	char prefix[INI_MAX_LINE];
	struct setting version, bpp, modes, ranges, last_bound;
	struct setting bounds[MAX_RANGES], table_frames[MAX_TABLES];
	struct setting frames[MAX_MODES][MAX_RANGES], tables[MAX_MODES][MAX_RANGES];
	u64 csv_bytes;
	unsigned int total_frames;
};

/* One mode in one range, and the CSV file that holds it. */
struct table {
	unsigned int mode, range, frames;
	char *path;
};

/* Whether @key is @head, a number and @tail. */
static bool numbered(const char *key, const char *head, const char *tail, unsigned long *number)
{
	size_t length = strlen(head);
	char *end;

	if (strncasecmp(key, head, length) || !isdigit((unsigned char)key[length]))
		return false;
	*number = strtoul(key + length, &end, 10);
	return !strcasecmp(end, tail);
}

static int set(struct iwf *iwf, struct setting *setting, const char *key, const char *value,
	       long low, long high)
{
	if (!setting)
		return text_error(iwf->text,
				  "%s is past the limits of %u modes, %u ranges and %u tables", key,
				  MAX_MODES, MAX_RANGES, MAX_TABLES);
	if (setting->given)
		return text_error(iwf->text, "%s is given twice", key);
	if (!field_long(value, low, high, &setting->value))
		return text_error(iwf->text,
				  "%s is '%s'; it must be a whole number from %ld to %ld", key,
				  value, low, high);
	setting->given = true;
	return 0;
}

static struct setting *element(struct setting *array, size_t count, unsigned long i)
{
	return i < count ? &array[i] : NULL;
}

static int set_general(struct iwf *iwf, const char *key, const char *value)
{
	unsigned long i;

	if (!strcasecmp(key, "VERSION"))
		return set(iwf, &iwf->version, key, value, 1, 2);
	if (!strcasecmp(key, "BPP"))
		return set(iwf, &iwf->bpp, key, value, 4, 5);
	if (!strcasecmp(key, "MODES"))
		return set(iwf, &iwf->modes, key, value, 1, MAX_MODES);
	if (!strcasecmp(key, "TEMPS"))
		return set(iwf, &iwf->ranges, key, value, 1, MAX_RANGES);
	if (!strcasecmp(key, "TUPBOUND"))
		return set(iwf, &iwf->last_bound, key, value, -MAX_CELSIUS, MAX_CELSIUS);
	if (numbered(key, "T", "RANGE", &i))
		return set(iwf, element(iwf->bounds, MAX_RANGES, i), key, value,
			   -MAX_CELSIUS, MAX_CELSIUS);
	if (numbered(key, "TB", "FC", &i))
		return set(iwf, element(iwf->table_frames, MAX_TABLES, i), key, value,
			   0, MAX_FRAMES);

	if (!strcasecmp(key, "NAME") || !strcasecmp(key, "XWIA"))
		draft_name(iwf->draft, value);
	if (!strcasecmp(key, "PREFIX")) {
		/* Glider writes the path that it was run with, but the tables lie beside us. */
		for (const char *c = value; *c; c++)
			if (*c == '/' || *c == '\\')
				value = c + 1;
		snprintf(iwf->prefix, sizeof(iwf->prefix), "%s", value);
	}
	return 0;
}

static int set_mode(struct iwf *iwf, unsigned long mode, const char *key, const char *value)
{
	unsigned long i;

	if (mode >= MAX_MODES)
		return text_error(iwf->text, "[MODE%lu] is past the limit of %u modes", mode,
				  MAX_MODES);
	if (!strcasecmp(key, "NAME"))
		draft_name_mode(iwf->draft, mode, value);
	if (numbered(key, "T", "FC", &i))
		return set(iwf, element(iwf->frames[mode], MAX_RANGES, i), key, value,
			   0, MAX_FRAMES);
	if (numbered(key, "T", "TABLE", &i))
		return set(iwf, element(iwf->tables[mode], MAX_RANGES, i), key, value,
			   0, MAX_TABLES - 1);
	return 0;
}

static int take_setting(void *user, const char *section, const char *key, const char *written)
{
	char copy[INI_MAX_LINE], *value;
	unsigned long mode;

	snprintf(copy, sizeof(copy), "%s", written);
	value = field_unquote(copy);
	if (!strcasecmp(section, "WAVEFORM"))
		return !set_general(user, key, value);
	if (numbered(section, "MODE", "", &mode))
		return !set_mode(user, mode, key, value);
	return true;
}

static bool opens_section(const char *line)
{
	return !strncasecmp(line, "[WAVEFORM]", 10) || !strncasecmp(line, "[MODE", 5);
}

/* After a value, inih knows only ';' for a comment. */
static void cut_comment(char *line)
{
	char *mark = field_find(line, '#');

	while (*mark && mark > line && !isblank((u8)mark[-1]))
		mark = field_find(mark + 1, '#');
	*mark = '\0';
}

/* Gives inih a line for each of the file's, so that its line numbers hold. */
static char *next_line(char *buffer, int size, void *user)
{
	struct iwf *iwf = user;
	char *line = text_line(iwf->text);

	if (!line)
		return NULL;

	cut_comment(line);
	line = field_trim(line);
	iwf->in_section |= opens_section(line);
	if (!iwf->in_section || *line == ';')
		*line = '\0';
	if (snprintf(buffer, size, "%s\n", line) >= size) {
		text_error(iwf->text, "the line is longer than the limit of %d bytes", size - 2);
		return NULL;
	}
	return buffer;
}

static int need(struct iwf *iwf, const struct setting *setting, const char *format, long index)
{
	char key[32];

	if (setting->given)
		return 0;
	snprintf(key, sizeof(key), format, index);
	return fail("%s: [WAVEFORM] lacks %s", iwf->text->name, key);
}

static int read_bounds(struct iwf *iwf)
{
	struct draft *draft = iwf->draft;
	long last;

	for (unsigned int i = 0; i < draft->ranges; i++) {
		if (need(iwf, &iwf->bounds[i], "T%ldRANGE", i))
			return FAILED;
		draft->bounds[i] = iwf->bounds[i].value * 1000;
	}

	last = max(iwf->bounds[draft->ranges - 1].value + OPEN_END_LEAST_SPAN, OPEN_END_CELSIUS);
	if (iwf->last_bound.given)
		last = iwf->last_bound.value;
	draft->bounds[draft->ranges] = last * 1000;

	for (unsigned int i = 0; i < draft->ranges; i++)
		if (draft->bounds[i + 1] <= draft->bounds[i])
			return fail("%s: T%uRANGE runs from %d C to %d C; bounds must rise",
				    iwf->text->name, i, draft->bounds[i] / 1000,
				    draft->bounds[i + 1] / 1000);
	return 0;
}

static int read_description(struct iwf *iwf)
{
	int bad_line = ini_parse_stream(next_line, iwf, take_setting, iwf);

	if (iwf->text->failed)
		return FAILED;
	if (bad_line)
		return fail("%s:%d: neither a [section] nor KEY = value", iwf->text->name,
			    bad_line);
	if (need(iwf, &iwf->version, "VERSION", 0) || need(iwf, &iwf->modes, "MODES", 0) ||
	    need(iwf, &iwf->ranges, "TEMPS", 0))
		return FAILED;
	if (!iwf->prefix[0])
		return fail("%s: [WAVEFORM] lacks PREFIX", iwf->text->name);

	iwf->draft->modes = iwf->modes.value;
	iwf->draft->ranges = iwf->ranges.value;
	return read_bounds(iwf);
}

static int read_row(struct iwf *iwf, struct text *csv, char **fields, size_t count)
{
	unsigned int levels = iwf->bpp.value == 5 ? FIVE_BIT_LEVELS : GREYS;
	unsigned int frames = iwf->draft->table.frames;
	struct draft_pairs pairs;
	long code;

	if (count != 2 + frames)
		return text_error(csv,
				  "the row has %zu fields; from, to and the %u frames that the .iwf states make %u",
				  count, frames, 2 + frames);
	if (draft_read_pairs(csv, fields, levels, &pairs))
		return FAILED;

	for (unsigned int frame = 0; frame < frames; frame++) {
		if (!field_long(fields[2 + frame], 0, 3, &code))
			return text_error(csv, "field %u is '%.20s'; a drive code is 0 to 3",
					  3 + frame, fields[2 + frame]);
		draft_put(iwf->draft, frame, &pairs, code);
	}
	return 0;
}

static bool is_level(const char *field)
{
	double number;

	return field_double(field, &number) || (*field && !field[strspn(field, "0123456789: ")]);
}

/* A first row whose old level is mistyped must not pass for a title. */
static bool is_title(char **fields, size_t count)
{
	return count < 2 ||
	       !(is_level(fields[0]) || (count > 2 && is_level(fields[1]) && is_level(fields[2])));
}

static int read_csv(struct iwf *iwf, const char *path)
{
	char *row, *fields[2 + MAX_FRAMES];
	bool started = false;
	struct text csv;

	if (text_open(&csv, path, MAX_CSV_BYTES))
		return FAILED;

	while ((row = text_row(&csv, '#'))) {
		size_t count = field_split(row, text_separator(&csv, row), fields,
					   ARRAY_SIZE(fields));

		started = started || !is_title(fields, count);
		if (started)
			read_row(iwf, &csv, fields, count);
	}
	if (!started)
		text_error(&csv, "the table has no rows of from, to and codes");
	return text_close(&csv);
}

static int locate_table(struct iwf *iwf, struct table *table)
{
	const struct setting *frames = &iwf->frames[table->mode][table->range];
	const struct setting *index = &iwf->tables[table->mode][table->range];
	const char *name = iwf->text->name;
	bool indexed = iwf->version.value == 2;
	char ending[32];

	if (!(indexed ? index : frames)->given)
		return fail("%s: [MODE%u] lacks T%u%s", name, table->mode, table->range,
			    indexed ? "TABLE" : "FC");
	if (indexed) {
		frames = &iwf->table_frames[index->value];
		if (need(iwf, frames, "TB%ldFC", index->value))
			return FAILED;
		snprintf(ending, sizeof(ending), "TB%ld", index->value);
	} else {
		snprintf(ending, sizeof(ending), "M%u_T%u", table->mode, table->range);
	}

	table->frames = frames->value;
	table->path = format_text("%.*s%s_%s.csv", (int)(basename(name) - name), name, iwf->prefix,
				  ending);
	return 0;
}

/* A file counts each time that it is used, as it is read each time. */
static int weigh_table(struct iwf *iwf, const struct table *table)
{
	const char *name = iwf->text->name;
	struct lut_reason why;
	struct stat status;

	if (stat(table->path, &status))
		return fail_errno("%s: cannot open its table %s", name, table->path);
	if (!S_ISREG(status.st_mode))
		return fail("%s: its table %s is not a plain file", name, table->path);

	iwf->csv_bytes += status.st_size;
	if (iwf->csv_bytes > MAX_CSV_BYTES)
		return fail("%s: its tables are larger than the limit of %u MiB in all", name,
			    MAX_CSV_BYTES >> 20);
	iwf->total_frames += table->frames;
	return draft_check_total(iwf->total_frames, &why) ? fail("%s: %s", name, why.text) : 0;
}

static int read_table(struct iwf *iwf, const struct table *table)
{
	struct lut_reason why;

	iwf->draft->table.frames = table->frames;
	if (read_csv(iwf, table->path))
		return FAILED;
	if (draft_commit(iwf->draft, table->mode, table->range, &why))
		return fail("%s: %s", iwf->text->name, why.text);
	return 0;
}

/* A table of no frames needs no file. */
static int visit_tables(struct iwf *iwf, int (*act)(struct iwf *iwf, const struct table *table))
{
	unsigned int ranges = iwf->draft->ranges;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < iwf->draft->modes * ranges; i++) {
		struct table table = { .mode = i / ranges, .range = i % ranges };

		ret = locate_table(iwf, &table);
		if (!ret && table.frames)
			ret = act(iwf, &table);
		free(table.path);
	}
	return ret;
}

static int iwf_read(struct lut *lut, struct text *text, const struct lut_options *options)
{
	struct iwf *iwf = must(calloc(1, sizeof(*iwf)));
	struct draft *draft = draft_new();
	int ret;

	iwf->text = text;
	iwf->draft = draft;
	ret = read_description(iwf) ?: visit_tables(iwf, weigh_table) ?:
	      visit_tables(iwf, read_table);

	free(iwf);
	return draft_finish(draft, lut, ret);
}

static unsigned int iwf_vote(const char *row)
{
	if (!strncasecmp(row, "[WAVEFORM]", 10) || !strncasecmp(row, "[MODE0]", 7))
		return VOTE_SURE;
	return 0;
}

const struct lut_text_format iwf_format = {
	.name = "iwf",
	.max_size = 1 << 20,
	.vote = iwf_vote,
	.read = iwf_read,
};
