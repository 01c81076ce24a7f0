// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <math.h>

#include "formats/capture.h"
#include "report.h"

#define MAX_RATE_HZ	1e12

int capture_open(struct capture *capture, struct text *text)
{
	char *row;

	capture->text = text;
	/* When it converts a file, sigrok-cli writes such lines ahead of its own header. */
	do {
		row = text_row(text, 0);
	} while (row && !strncmp(row, "META ", strlen("META ")));

	if (!row)
		return text_error(text, "the file is empty");
	if (!strncmp(row, "PK\3\4", 4) || !strncmp(row, "<SALEAE>", 8))
		return text_error(text, "this is the analyser's own format; export CSV or VCD");

	return *row == '$' ? capture_open_vcd(capture, row) : capture_open_csv(capture, row);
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

/* Returns 0 for what is no unit of time. */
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
