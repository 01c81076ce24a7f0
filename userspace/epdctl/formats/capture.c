// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <math.h>

#include "formats/capture_formats.h"

#define MAX_RATE_HZ	1e12
#define MAX_TITLE_ROWS	100

static void keep(char **copy, const char *text)
{
	free(*copy);
	*copy = text ? must(strdup(text)) : NULL;
}

/* The lines that start with META are sigrok-cli's, when it converts a file. */
static bool is_comment(const char *row)
{
	return !strncmp(row + (*row == '"'), "; ", 2) || !strncasecmp(row, "META ", 5);
}

/* A spreadsheet takes a comment for cells, and may quote them. */
static void read_comment(struct capture_preamble *preamble, char *row)
{
	const char *colon;
	char *to = row;

	for (const char *from = row; *from; from++)
		if (*from != '"')
			*to++ = *from;
	*to = '\0';

	colon = strchr(row, ':');
	if (colon && strcasestr(row, "; Channels (") == row) {
		keep(&preamble->channels, colon + 1);
		keep(&preamble->header, NULL);	/* it was a title */
	} else if (colon && strcasestr(row, " samplerate:")) {
		preamble->rate_hz = capture_parse_rate(colon + 1);
	}
}

/* Titles and comments may stand above either format. */
static int find_data(struct capture *capture, struct capture_preamble *preamble, char *row)
{
	for (int n = 0; row && n < MAX_TITLE_ROWS; n++, row = text_row(capture->text, 0)) {
		if (is_comment(row)) {
			read_comment(preamble, row);
			continue;
		}
		if (capture_is_vcd(row))
			return capture_open_vcd(capture, row);
		if (capture_is_csv_sample(capture, row))
			return capture_open_csv(capture, preamble, row);

		preamble->separator = text_separator(capture->text, row);
		keep(&preamble->header, text_cells(capture->text, row, preamble->separator));
	}

	return text_error(capture->text,
			  "found no row of 0s and 1s among the first %d; export digital channels, a column each",
			  MAX_TITLE_ROWS);
}

int capture_open(struct capture *capture, struct text *text)
{
	struct capture_preamble preamble = {};
	char *row = text_row(text, 0);
	int ret;

	capture->text = text;
	if (!row)
		return text_error(text, "the file is empty");
	if (!strncmp(row, "PK\3\4", 4) || !strncmp(row, "<SALEAE>", 8))
		return text_error(text, "this is the analyser's own format; export CSV or VCD");

	ret = find_data(capture, &preamble, row);
	free(preamble.header);
	free(preamble.channels);
	return ret;
}

int capture_next(struct capture *capture)
{
	int ret = capture->next(capture);

	if (capture->text->failed)
		return FAILED;
	if (!ret && !capture->samples)
		return text_error(capture->text, "the file holds no samples");

	capture->samples += ret;
	return ret;
}

static int next_letter(const char **text)
{
	while (**text && !isalnum((u8)**text))
		++*text;
	return **text ? tolower((u8)*(*text)++) : 0;
}

static bool names_match(const char *a, const char *b)
{
	int letter;

	do {
		letter = next_letter(&a);
		if (letter != next_letter(&b))
			return false;
	} while (letter);
	return true;
}

int capture_find(const struct capture *capture, const char *name, unsigned int from)
{
	for (unsigned int i = from; i < capture->channel_count; i++)
		if (*capture->channels[i].name && names_match(capture->channels[i].name, name))
			return i;
	return -1;
}

double capture_parse_rate(const char *text)
{
	static const char prefixes[] = "kmg";
	const char *prefix;
	char *unit;
	double hz = strtod(text, &unit);

	unit += strspn(unit, " ");
	prefix = *unit ? strchr(prefixes, tolower((u8)*unit)) : NULL;
	if (prefix) {
		hz *= pow(1000, prefix - prefixes + 1);
		unit++;
	}
	if (!strncasecmp(unit, "hz", 2))
		unit += 2;

	/* A spreadsheet pads the row that holds the rate. */
	return !unit[strspn(unit, ",;\t\" ")] && hz >= 1 && hz <= MAX_RATE_HZ ? hz : 0;
}

double capture_unit_ns(const char *unit)
{
	static const char *const names[][2] = {
		{ "s", "seconds" }, { "ms", "milliseconds" }, { "us", "microseconds" },
		{ "ns", "nanoseconds" }, { "ps", "picoseconds" }, { "fs", "femtoseconds" },
	};

	if (strstr(unit, "\u00b5s") || strstr(unit, "\u03bcs"))
		unit = "us";
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (names_match(unit, names[i][0]) || names_match(unit, names[i][1]))
			return 1e9 / pow(1000, i);
	return 0;
}

struct capture_channel *capture_add_channel(struct capture *capture, const char *name)
{
	struct capture_channel *channel = &capture->channels[capture->channel_count];

	if (capture->channel_count == CAPTURE_MAX_CHANNELS) {
		text_error(capture->text, "there are more than %d channels", CAPTURE_MAX_CHANNELS);
		return NULL;
	}

	capture->channel_count++;
	snprintf(channel->name, sizeof(channel->name), "%s", name);
	return channel;
}

int capture_set_time(struct capture *capture, double ticks)
{
	double ns = round(ticks * capture->tick_ns);

	if (fabs(ns) > CAPTURE_MAX_SECONDS * 1e9)
		return text_error(capture->text, "the time %g s is beyond the limit of %d s",
				  ns / 1e9, CAPTURE_MAX_SECONDS);
	if (capture->samples && ns < capture->time_ns)
		return text_error(capture->text, "the time goes back from %.9f s to %.9f s",
				  capture->time_ns / 1e9, ns / 1e9);

	capture->time_ns = ns;
	return 0;
}
