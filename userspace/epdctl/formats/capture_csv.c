// SPDX-License-Identifier: GPL-2.0
/*
 * Saleae writes a header and a row for each change, with the time in seconds. sigrok writes the
 * channels' names and the rate in comments, then a row for each sample, with or without a time.
 */
#include <math.h>

#include "formats/capture.h"
#include "formats/fields.h"
#include "report.h"

#define MAX_TITLE_ROWS	100

/* What stands above the first sample. */
struct preamble {
	char *header, *channels;
	double rate_hz;
};

static void keep(char **copy, const char *text)
{
	free(*copy);
	*copy = must(strdup(text));
}

static bool is_comment(const char *row)
{
	return !strncmp(row + (*row == '"'), "; ", 2) || !strncmp(row, "META ", strlen("META "));
}

/* A spreadsheet takes a comment for cells, and may quote them. */
static void read_comment(struct preamble *preamble, char *row)
{
	const char *colon;
	char *to = row;

	for (const char *from = row; *from; from++)
		if (*from != '"')
			*to++ = *from;
	*to = '\0';

	colon = strchr(row, ':');
	if (colon && strstr(row, "; Channels (") == row)
		keep(&preamble->channels, colon + 1);
	else if (colon && strcasestr(row, " samplerate:"))
		preamble->rate_hz = capture_parse_rate(colon + 1);
}

static char separator_of(const struct capture *capture, const char *row)
{
	return capture->text->separator ?: field_separator(row);
}

/* A header may number its channels, but only a sample is mostly zeros and ones. */
static bool is_sample(const struct capture *capture, const char *row)
{
	char *copy = must(strdup(row)), *cursor = copy, *field;
	unsigned int levels = 0, fields = 0;
	bool named = false;
	long level;

	while ((field = field_next(&cursor, separator_of(capture, row)))) {
		fields += !!*field;
		levels += field_long(field, 0, 1, &level);
		named |= !strncasecmp(field, "time", strlen("time"));
	}
	free(copy);
	return !named && levels && 2 * levels >= fields;
}

static int read_preamble(struct capture *capture, struct preamble *preamble, char *row)
{
	for (int n = 0; row && n < MAX_TITLE_ROWS; n++, row = text_row(capture->text, 0)) {
		if (is_comment(row)) {
			read_comment(preamble, row);
		} else if (!is_sample(capture, row)) {
			keep(&preamble->header, row);
		} else {
			capture->rest = row;
			return 0;
		}
	}

	return text_error(capture->text,
			  "found no row of 0s and 1s among the first %d; export digital channels, a column each",
			  MAX_TITLE_ROWS);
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
static int read_header(struct capture *capture, struct preamble *preamble)
{
	char *titles = preamble->header ?: preamble->channels, *names = preamble->channels, *title;
	char separator, names_separator = names ? field_separator(names) : ',';

	if (!titles)
		return text_error(capture->text, "no header above this row names the channels");
	if (!preamble->header)
		names = NULL;

	separator = preamble->header ? separator_of(capture, titles) : names_separator;
	while ((title = field_next(&titles, separator))) {
		char numbered[16];

		snprintf(numbered, sizeof(numbered), "D%u",
			 capture->channel_count - (capture->csv.time_column >= 0));
		if (take_time_column(capture, title, preamble->rate_hz))
			title = "";
		else if (names)
			title = field_next(&names, names_separator);
		else if (!strcmp(title, "logic"))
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
	if (capture->csv.sigrok_ticks && field[strspn(field, "0123456789")])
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

int capture_open_csv(struct capture *capture, char *row)
{
	struct preamble preamble = {};
	int ret;

	capture->next = next_row;
	capture->csv.time_column = -1;
	ret = read_preamble(capture, &preamble, row) ?: read_header(capture, &preamble);
	free(preamble.header);
	free(preamble.channels);
	if (ret)
		return ret;

	if (capture->csv.sigrok_ticks && capture->csv.time_column)
		return text_error(capture->text, "the columns are not in sigrok's order");

	capture->csv.separator = separator_of(capture, capture->rest);
	capture->rate_hz = capture->rate_hz ?: preamble.rate_hz;
	if (!capture->tick_ns && !capture->rate_hz)
		return text_error(capture->text,
				  "there is no time column and no sample rate; give --samplerate");
	if (!capture->tick_ns)
		capture->tick_ns = 1e9 / capture->rate_hz;
	return 0;
}
