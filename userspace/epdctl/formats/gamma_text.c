// SPDX-License-Identifier: GPL-2.0
/* A TFT's transfer curve as text: our own form, or two columns from a spreadsheet. */
#include <ctype.h>
#include <math.h>

#include "formats/fields.h"
#include "formats/lut_formats.h"

#define MAX_POINTS	RAWPANEL_GAMMA_MAX_POINTS
#define MAX_VOLTS	(RAWPANEL_GAMMA_MAX_MV / 1000)
#define MAX_ROW_BYTES	512
#define MAX_COLUMNS	16

enum unit { UNIT_NONE, UNIT_VOLT, UNIT_MILLIVOLT, UNIT_PERCENT };

enum quantity { VOLTS, LIGHT, QUANTITIES };

struct sample {
	double value[QUANTITIES];
	enum unit unit[QUANTITIES];
	unsigned long line;
};

/**
 * struct columns - what a header row says
 * @volts: the voltage's field
 * @light: the light's
 * @count: how many there are
 * @unit: the voltage's
 * @separator: 0 if there was no header
 * @doubtful: the light comes first only by elimination, so the row may be a title
 */
struct columns {
	int volts, light;
	size_t count;
	enum unit unit;
	char separator;
	bool doubtful;
};

struct reader {
	struct text *text;
	struct gamma_curve *curve;
	struct columns columns;
	struct sample samples[MAX_POINTS];
	double highest[QUANTITIES];
};

static const struct columns plain_columns = { .volts = 0, .light = 1, .count = 2 };

static enum unit cut_unit(char *field)
{
	static const char *const names[] = {
		[UNIT_VOLT] = "V", [UNIT_MILLIVOLT] = "mV", [UNIT_PERCENT] = "%",
	};
	char *suffix = field + strspn(field, "+-0123456789.,eE ");

	for (enum unit unit = UNIT_VOLT; unit <= UNIT_PERCENT; unit++) {
		if (!strcasecmp(suffix, names[unit])) {
			*suffix = '\0';
			return unit;
		}
	}
	return UNIT_NONE;
}

static bool split_sample(const char *row, char separator, const struct columns *columns,
			 struct sample *sample)
{
	char copy[MAX_ROW_BYTES], *fields[MAX_COLUMNS];
	size_t length = 0, count;

	/* A unit is joined to its number, lest it count as a field. */
	for (; *row && length < sizeof(copy) - 1; row++)
		if (*row != ' ' || !row[1] || !strchr("mMvV%", row[1]))
			copy[length++] = *row;
	copy[length] = '\0';

	count = field_split(copy, separator, fields, MAX_COLUMNS);
	if (*row || count > columns->count || count <= max(columns->volts, columns->light))
		return false;

	for (enum quantity i = VOLTS; i < QUANTITIES; i++) {
		char *field = fields[i == VOLTS ? columns->volts : columns->light];

		sample->unit[i] = cut_unit(field);
		if (!field_double(field_trim(field), &sample->value[i]))
			return false;
	}
	return true;
}

static bool parse_sample(const char *row, const struct columns *columns, struct sample *sample)
{
	if (columns->count > 2)
		return split_sample(row, columns->separator, columns, sample);

	/* "1,25 V 98,5 %" has commas, but it is blanks that part it. */
	return split_sample(row, field_separator(row), columns, sample) ||
	       split_sample(row, ' ', columns, sample);
}

static bool parse_gamma(const char *row, double *gamma)
{
	char number[MAX_ROW_BYTES];
	size_t length;

	row += *row == '"';
	if (strncasecmp(row, "gamma", 5))
		return false;

	row += 5 + strspn(row + 5, " \t,;|=:\"");
	length = snprintf(number, sizeof(number), "%.*s", MAX_ROW_BYTES - 1, row);
	while (length && strchr(" \t,;|\"", number[length - 1]))
		number[--length] = '\0';
	return field_double(number, gamma);
}

static int take_gamma(struct reader *reader, double gamma)
{
	if (reader->curve->gamma_milli)
		return text_error(reader->text, "gamma is given twice");
	if (gamma * 1000 < RAWPANEL_GAMMA_MIN_MILLI || gamma * 1000 > RAWPANEL_GAMMA_MAX_MILLI)
		return text_error(reader->text, "gamma is %g; it must be from 0.5 to 4", gamma);
	reader->curve->gamma_milli = lround(gamma * 1000);
	return 0;
}

static bool has_word(const char *text, const char *word)
{
	for (const char *at = text; (at = strcasestr(at, word)); at++)
		if ((at == text || !isalpha((unsigned char)at[-1])) &&
		    !isalpha((unsigned char)at[strlen(word)]))
			return true;
	return false;
}

static bool names_light(const char *field)
{
	static const char *const words[] = {
		"light", "transmi", "lumin", "bright", "intens", "cd/m", "(%)", "[%]",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strcasestr(field, words[i]))
			return true;
	return !strcasecmp(field, "T") || has_word(field, "lux") || has_word(field, "nits");
}

/* Names the voltage, and is not one, as a title's "up to 5 V" is. */
static bool names_voltage(const char *field)
{
	for (const char *at = field; *at; at++) {
		const char *unit = at + 1 + strspn(at + 1, " mM");

		if (isdigit((u8)*at) && tolower((u8)*unit) == 'v')
			return false;
	}
	return has_word(field, "V") || has_word(field, "mV") || strcasestr(field, "volt");
}

/* A header names a column of voltages, and one of light unless there is only one other. */
static bool parse_header(const char *row, struct columns *columns)
{
	struct columns found = { -1, -1, .separator = field_separator(row) };
	char *copy = must(strdup(row)), *fields[MAX_COLUMNS];
	size_t count = field_split(copy, found.separator, fields, MAX_COLUMNS);

	for (int i = min(count, MAX_COLUMNS) - 1; i >= 0; i--) {
		bool milli = has_word(fields[i], "mV") || strcasestr(fields[i], "millivolt");

		if (names_light(fields[i])) {
			found.light = i;
		} else if (names_voltage(fields[i])) {
			found.volts = i;
			found.unit = milli ? UNIT_MILLIVOLT : UNIT_NONE;
		}
	}
	free(copy);

	if (count == 2 && found.light < 0) {
		found.light = !found.volts;
		found.doubtful = found.volts;
	}
	if (found.volts < 0 || found.light < 0 || (count > 2 && found.separator == ' '))
		return false;
	found.count = count;
	*columns = found;
	return true;
}

/* A mistyped gamma or first point must not pass for a title. */
static bool is_title(char *row)
{
	char separator = field_separator(row), *fields[2];
	double number;

	if (!row[strspn(row, "0123456789.,;|\" \tOolVm%")])
		return false;
	if (!strncasecmp(row, "gamma", 5))
		return !isdigit((unsigned char)row[5 + strspn(row + 5, " \t,;=:")]);
	return separator == ' ' || field_split(row, separator, fields, 2) != 2 ||
	       !(field_double(fields[0], &number) || field_double(fields[1], &number));
}

static int take_sample(struct reader *reader, const struct sample *sample)
{
	if (reader->columns.doubtful)
		return text_error(reader->text,
				  "the row above could be a title, or put the voltage second; head the columns 'volts' and 'light'");
	if (reader->curve->count == MAX_POINTS)
		return text_error(reader->text, "more than the limit of %u points", MAX_POINTS);

	reader->samples[reader->curve->count++] = *sample;
	/* Values that say "mV" themselves tell nothing of the others. */
	for (enum quantity i = VOLTS; i < QUANTITIES; i++)
		if (sample->unit[i] != UNIT_MILLIVOLT)
			reader->highest[i] = fmax(reader->highest[i], sample->value[i]);
	return 0;
}

/* Returns whether @row is a header or a title. */
static bool take_heading(struct reader *reader, char *row)
{
	struct columns *columns = &reader->columns;

	if (parse_header(text_cells(reader->text, row, field_separator(row)), columns) ||
	    parse_header(row, columns)) {
		if (columns->count > MAX_COLUMNS)
			text_error(reader->text, "more than the limit of %u columns", MAX_COLUMNS);
		return true;
	}
	if (columns->doubtful)
		*columns = plain_columns;
	return !columns->separator && is_title(row);
}

static int take_row(struct reader *reader, char *row)
{
	const struct columns *columns = &reader->columns;
	struct text *text = reader->text;
	struct sample sample = { .line = text->line };
	char start[41];
	double gamma;

	if (signature_matches(&gamma_kind, row))
		return signature_check(text, row);
	if (parse_gamma(row, &gamma))
		return take_gamma(reader, gamma);

	if (parse_sample(columns->count > 2 ? text_cells(text, row, columns->separator) : row,
			 columns, &sample))
		return take_sample(reader, &sample);

	snprintf(start, sizeof(start), "%s", row);
	if (!reader->curve->count && take_heading(reader, row))
		return 0;
	return text_error(text, "'%s' is neither 'gamma NUMBER' nor a voltage and its light",
			  start);
}

static int convert(struct reader *reader, const struct sample *sample, struct gamma_point *point)
{
	enum unit unit = sample->unit[VOLTS] ?: reader->columns.unit;
	double brightest = reader->highest[LIGHT], light = sample->value[LIGHT], mv, full;

	/* No curve ends between 10 and 500 of either unit, so its end tells them apart. */
	if (unit == UNIT_NONE && reader->highest[VOLTS] >= 500)
		unit = UNIT_MILLIVOLT;
	mv = sample->value[VOLTS] * (unit == UNIT_MILLIVOLT ? 1 : 1000);

	/* Only ratios of light matter, so a fraction or a luminance will do as well. */
	full = brightest <= 1 && !sample->unit[LIGHT] ? 1 : fmax(brightest, 100);

	reader->text->line = sample->line;
	if (unit == UNIT_PERCENT || mv < 0 || mv > RAWPANEL_GAMMA_MAX_MV)
		return text_error(reader->text,
				  "%g is not a voltage from 0 to %u V; the voltage comes first, or has a header that says so",
				  sample->value[VOLTS], MAX_VOLTS);
	if (!sample->unit[VOLTS] && unit == UNIT_MILLIVOLT && mv < MAX_VOLTS && mv != floor(mv))
		return text_error(reader->text,
				  "%g could be volts, or millivolts grouped in thousands; write the unit after it",
				  mv);
	if (light < 0)
		return text_error(reader->text, "the light is %g; it cannot be negative", light);

	point->mv = lround(mv);
	point->light = lround(light / full * RAWPANEL_GAMMA_FULL_LIGHT);
	return 0;
}

static int make_curve(struct reader *reader)
{
	struct gamma_curve *curve = reader->curve, checked = {};
	const struct sample *samples = reader->samples;
	unsigned int count = curve->count, point;
	struct lut_reason why;
	const char *named;
	bool falling;

	for (unsigned int i = 0; i < count; i++)
		if (convert(reader, &samples[i], &checked.points[i]))
			return FAILED;

	falling = checked.points[0].mv > checked.points[count - 1].mv;
	for (unsigned int i = 0; i < count; i++)
		curve->points[i] = checked.points[falling ? count - 1 - i : i];

	checked = *curve;
	checked.gamma_milli = gamma_default.gamma_milli;
	if (!gamma_check(&checked, &why))
		return 0;

	named = strstr(why.text, "point ");
	if (named && sscanf(named, "point %u", &point) == 1 && point >= 1 && point <= count)
		reader->text->line = samples[falling ? count - point : point - 1].line;
	return text_error(reader->text, "%s", why.text);
}

static int gamma_text_read(struct lut *lut, struct text *text, const struct lut_options *options)
{
	struct reader reader = { .text = text, .curve = &lut->gamma, .columns = plain_columns };
	char *row;

	lut->kind = &gamma_kind;
	while ((row = text_row(text, '#')))
		take_row(&reader, row);

	if (text->failed)
		return FAILED;
	if (lut->gamma.count)
		return make_curve(&reader);
	return lut->gamma.gamma_milli ? 0 : text_error(text, "the file has no gamma and no points");
}

static unsigned int gamma_text_vote(const char *row)
{
	struct columns columns;
	struct sample sample;
	double gamma;

	if (signature_matches(&gamma_kind, row) || parse_gamma(row, &gamma))
		return VOTE_SURE;
	if (names_light(row) && parse_header(row, &columns))
		return VOTE_TYPICAL;
	return parse_sample(row, &plain_columns, &sample) ? VOTE_LIKELY : 0;
}

const struct lut_text_format gamma_text_format = {
	.name = "text",
	.max_size = 1 << 20,
	.vote = gamma_text_vote,
	.read = gamma_text_read,
};

void gamma_text_write(const struct lut *lut, FILE *out)
{
	const struct gamma_curve *curve = &lut->gamma;

	signature_write(&gamma_kind, out);
	if (curve->gamma_milli)
		fprintf(out, "gamma %g\n", curve->gamma_milli / 1000.0);
	if (curve->count)
		fputs("\n# The voltage across the cell, and the light that it passes.\n", out);

	/* Three decimals of a percent are finer than the kernel's 16 bits. */
	for (unsigned int i = 0; i < curve->count; i++)
		fprintf(out, "%6.3f V %8.3f %%\n", curve->points[i].mv / 1000.0,
			100.0 * curve->points[i].light / RAWPANEL_GAMMA_FULL_LIGHT);
}
