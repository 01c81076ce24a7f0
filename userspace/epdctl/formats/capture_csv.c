// SPDX-License-Identifier: GPL-2.0
/*
 * Saleae writes a header and a row for each change, with the time in seconds. sigrok writes the
 * channels' names and the rate in comments, then a row for each sample, with or without a time.
 */
#include <math.h>

#include "formats/capture_formats.h"
#include "formats/fields.h"

#define DIGITS	"0123456789"

/* A header may number its channels and a title its run, but a sample is mostly zeros and ones. */
bool capture_is_csv_sample(const struct capture *capture, const char *row)
{
	char *copy = must(strdup(row)), *cursor = copy, *field;
	char separator = text_separator(capture->text, row);
	unsigned int levels = 0, numbers = 0, fields = 0;
	bool named = false;
	double number;
	long level;

	while ((field = field_next(&cursor, separator))) {
		fields += !!*field;
		numbers += field_double(field, &number);
		levels += field_long(field, 0, 1, &level);
		named |= !strncasecmp(field, "time", strlen("time"));
	}
	free(copy);
	return !named && 2 * levels >= fields && (levels > 1 || (levels && numbers == fields));
}

/* Whether a column with this title holds the time; if so, its unit is noted. */
static bool take_time_column(struct capture *capture, const char *title, bool sigrok)
{
	bool named = !strncasecmp(title, "time", strlen("time"));
	const char *unit = named ? title + strlen("time") : title;

	if (capture->csv.time_column >= 0)
		return false;

	if (!strcasecmp(title, "sample") || !strcasecmp(title, "samples"))
		capture->tick_ns = 0;
	else if (named && !*unit)
		capture->tick_ns = 1e9;
	else if (capture_unit_ns(unit) && (named || strlen(unit) > 2))
		capture->tick_ns = capture_unit_ns(unit);
	else
		return false;

	capture->csv.time_column = capture->channel_count;
	capture->csv.sigrok_ticks = sigrok && capture->tick_ns;
	return true;
}

/* A column is a channel here, so that the two have the same index; that of time has no name. */
static int read_header(struct capture *capture, struct capture_preamble *preamble)
{
	char *titles = preamble->header ?: preamble->channels, *names = preamble->channels, *title;
	char separator, names_separator = names ? field_separator(names) : ',';

	if (!titles)
		return text_error(capture->text, "no header above this row names the channels");
	if (!preamble->header)
		names = NULL;

	separator = preamble->header ? preamble->separator : names_separator;
	while ((title = field_next(&titles, separator))) {
		char numbered[16];

		snprintf(numbered, sizeof(numbered), "D%u",
			 capture->channel_count - (capture->csv.time_column >= 0));
		if (take_time_column(capture, title, preamble->rate_hz))
			title = "";
		else if (names)
			title = field_next(&names, names_separator) ?: "";
		else if (!strcasecmp(title, "logic"))
			title = numbered;
		if (!capture_add_channel(capture, title))
			return FAILED;
	}
	return 0;
}

/*
 * sigrok counts in the first power of 1000 to the second that is no coarser than a sample. Version
 * 0.5 rounds the period down to whole ticks, and shows that by starting at one period, not at 0.
 */
static void find_sigrok_tick(struct capture *capture, double first_ticks)
{
	double ticks_hz = 1;

	while (ticks_hz < capture->rate_hz)
		ticks_hz *= 1000;
	if (first_ticks == floor(ticks_hz / capture->rate_hz))
		ticks_hz = first_ticks * capture->rate_hz;
	capture->tick_ns = 1e9 / ticks_hz;
}

static int read_time(struct capture *capture, const char *field)
{
	double ticks;

	if (!field_double(field, &ticks))
		return text_error(capture->text, "the time '%.40s' is not a number", field);
	if (capture->csv.sigrok_ticks && !field_is_zero_fraction(field + strspn(field, DIGITS)))
		return text_error(capture->text,
				  "the time '%.40s' is not plain digits, as sigrok's are", field);
	if (capture->csv.sigrok_ticks && !capture->samples)
		find_sigrok_tick(capture, ticks);
	return capture_set_time(capture, ticks);
}

static int read_level(struct capture *capture, struct capture_channel *channel, const char *field)
{
	long level;

	if (!field_long(field, 0, 1, &level))
		return text_error(capture->text, "channel '%s' is '%.40s', not 0 or 1",
				  channel->name, field);
	channel->level = level;
	return 0;
}

static int next_row(struct capture *capture)
{
	char *row = capture->rest ?: text_row(capture->text, 0), *field;
	s64 before_ns = capture->time_ns;
	int ret = 0;

	capture->rest = NULL;
	if (!row && capture->samples > 1 && !capture->csv.time_moves)
		return text_error(capture->text, "every row has the same time");
	if (!row)
		return 0;

	row = text_cells(capture->text, row, capture->csv.separator);
	if (capture->csv.time_column < 0)
		ret = capture_set_time(capture, capture->samples);

	for (int i = 0; i < capture->channel_count && !ret; i++) {
		field = field_next(&row, capture->csv.separator) ?: "";
		if (i == capture->csv.time_column)
			ret = read_time(capture, field);
		else if (capture->channels[i].used)
			ret = read_level(capture, &capture->channels[i], field);
	}
	while (!ret && (field = field_next(&row, capture->csv.separator)))
		if (*field)
			ret = text_error(capture->text,
					 "the row has more than the header's %u fields",
					 capture->channel_count);

	capture->csv.time_moves |= capture->samples && capture->time_ns != before_ns;
	return ret ?: 1;
}

int capture_open_csv(struct capture *capture, struct capture_preamble *preamble, char *row)
{
	capture->next = next_row;
	capture->rest = row;
	capture->csv.time_column = -1;
	if (read_header(capture, preamble))
		return FAILED;
	if (capture->csv.sigrok_ticks && capture->csv.time_column)
		return text_error(capture->text, "the columns are not in sigrok's order");

	capture->csv.separator = text_separator(capture->text, row);
	capture->rate_hz = capture->rate_hz ?: preamble->rate_hz;
	if (!capture->tick_ns && !capture->rate_hz)
		return text_error(capture->text,
				  "the row above names no time column, and there is no sample rate; give --samplerate");
	if (!capture->tick_ns)
		capture->tick_ns = 1e9 / capture->rate_hz;
	return 0;
}
