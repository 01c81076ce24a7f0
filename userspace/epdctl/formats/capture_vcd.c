// SPDX-License-Identifier: GPL-2.0
/* Value change dumps (IEEE 1364). Real variables are passed over. */
#include <ctype.h>

#include "formats/capture_formats.h"
#include "formats/fields.h"

#define BLANKS		" \t"
#define SECTION_BYTES	256

/* VHDL simulators add std_logic's values. What is unknown or floats reads as low. */
#define HIGH_VALUES	"1hH"
#define VALUES		HIGH_VALUES "0lLxXzZuUwW-"

/* It lasts until the next call. */
static char *next_word(struct capture *capture)
{
	char *word = NULL;

	while (!word || !*word) {
		if (!capture->rest)
			capture->rest = text_line(capture->text);
		if (!capture->rest)
			return NULL;
		word = strsep(&capture->rest, BLANKS);
	}
	return word;
}

/* The words up to $end, as far as they fit. */
static int read_section(struct capture *capture, char section[SECTION_BYTES])
{
	size_t used = 0;
	char *word;

	*section = '\0';
	while ((word = next_word(capture))) {
		if (!strcasecmp(word, "$end"))
			return 0;
		if (used < SECTION_BYTES)
			used += snprintf(section + used, SECTION_BYTES - used, "%s%s",
					 used ? " " : "", word);
	}
	return text_error(capture->text, "the file ends before $end");
}

static int read_timescale(struct capture *capture, const char *section)
{
	char *unit;
	long count = strtol(section, &unit, 10);

	capture->tick_ns = count * capture_unit_ns(unit);
	if (capture->tick_ns <= 0)
		return text_error(capture->text, "'%s' is no timescale such as 10 ns", section);
	return 0;
}

static struct capture_channel **bucket_of(struct capture *capture, const char *code)
{
	u32 hash = 0;

	while (*code)
		hash = hash * 97 + (u8)*code++;
	return &capture->vcd.by_code[hash % CAPTURE_CODE_BUCKETS];
}

/* TYPE WIDTH CODE NAME [RANGE] */
static int read_variable(struct capture *capture, char *section)
{
	char *type = strsep(&section, " "), *size = strsep(&section, " ");
	char *code = strsep(&section, " "), *range;
	struct capture_channel *channel;
	long width, left, right = 0;

	if (!section || strlen(code) >= sizeof(channel->code) ||
	    !field_long(size, 1, CAPTURE_MAX_CHANNELS, &width))
		return text_error(capture->text,
				  "$var needs a type, a width up to %d, a short code and a name",
				  CAPTURE_MAX_CHANNELS);
	if (!strncasecmp(type, "real", strlen("real")))
		return 0;

	left = width - 1;
	range = width > 1 ? strchr(section, '[') : NULL;
	if (range && sscanf(range, "[%9ld:%9ld]", &left, &right) == 2)
		*range = '\0';

	for (long bit = 0; bit < width; bit++) {
		char name[SECTION_BYTES + 24];

		snprintf(name, sizeof(name), width > 1 ? "%s%ld" : "%s", field_trim(section),
			 left < right ? right - bit : right + bit);
		channel = capture_add_channel(capture, name);
		if (!channel)
			return FAILED;
		memcpy(channel->code, code, strlen(code) + 1);
		channel->bit = bit;
		channel->next_alike = *bucket_of(capture, code);
		*bucket_of(capture, code) = channel;
	}
	return 0;
}

/* sigrok: "Acquisition with 3/8 channels at 24 MHz" */
static int read_comment(struct capture *capture, const char *section)
{
	const char *rate = strcasestr(section, "channels at ");

	if (rate && !capture->rate_hz)
		capture->rate_hz = capture_parse_rate(rate + strlen("channels at "));
	return 0;
}

/* Returns 1 after the last one. */
static int read_definition(struct capture *capture)
{
	char keyword[32], section[SECTION_BYTES];
	const char *word = next_word(capture);

	if (!word)
		return text_error(capture->text, "the file ends before $enddefinitions");
	if (*word != '$')
		return text_error(capture->text, "'%.40s' stands where a $keyword should", word);

	snprintf(keyword, sizeof(keyword), "%s", word);
	if (read_section(capture, section))
		return FAILED;

	if (!strcasecmp(keyword, "$timescale"))
		return read_timescale(capture, section);
	if (!strcasecmp(keyword, "$var"))
		return read_variable(capture, section);
	if (!strcasecmp(keyword, "$comment"))
		return read_comment(capture, section);
	return !strcasecmp(keyword, "$enddefinitions");
}

/*
 * Give the value just read to the variable @code. Returns 1 if it has one in this sample already:
 * a pulse of no length is two samples, and the value is held for the second.
 */
static int change(struct capture *capture, char *code)
{
	size_t length = strlen(capture->vcd.value);
	struct capture_channel *channel;
	bool found = false;

	for (channel = *bucket_of(capture, code); channel; channel = channel->next_alike) {
		if (strcmp(channel->code, code))
			continue;
		if (channel->changed_in > capture->samples) {
			capture->vcd.held_code = code;
			return 1;
		}

		found = true;
		channel->changed_in = capture->samples + 1;
		channel->level = channel->bit < length &&
				 strchr(HIGH_VALUES, capture->vcd.value[length - 1 - channel->bit]);
	}

	capture->vcd.pending = true;
	return found ? 0 : text_error(capture->text, "no $var has the code '%.40s'", code);
}

static int read_value(struct capture *capture, char *word)
{
	bool vector = strchr("bB", *word), real = strchr("rR", *word);
	size_t length = vector ? strlen(++word) : 1;
	char *code;

	if (!real && (length > CAPTURE_MAX_CHANNELS || strspn(word, VALUES) < length))
		return text_error(capture->text, "'%.40s' is no time, value or $keyword", word);

	snprintf(capture->vcd.value, length + 1, "%s", word);
	code = vector || real ? next_word(capture) : word + 1;
	if (!code)
		return text_error(capture->text, "the file ends within a value");
	return real ? 0 : change(capture, code);
}

/* Returns 1 if this ends a sample. A time with no change, such as the last, is a sample too. */
static int read_time(struct capture *capture, const char *word)
{
	bool ends = capture->vcd.pending;

	if (word[1 + strspn(word + 1, "0123456789")] ||
	    !field_double(word + 1, &capture->vcd.ticks))
		return text_error(capture->text, "the time '%.40s' is not a whole number", word);

	capture->vcd.pending = ends || capture->samples;
	return ends ? 1 : capture_set_time(capture, capture->vcd.ticks);
}

static int next_sample(struct capture *capture)
{
	char section[SECTION_BYTES], *word = capture->vcd.held_code;
	int ret = capture_set_time(capture, capture->vcd.ticks);

	capture->vcd.held_code = NULL;
	if (word && !ret)
		ret = change(capture, word);

	while (!ret && (word = next_word(capture))) {
		if (*word == '#')
			ret = read_time(capture, word);
		else if (*word != '$')
			ret = read_value(capture, word);
		else if (!strcasecmp(word, "$comment"))
			ret = read_section(capture, section);
	}
	if (ret)
		return ret;

	ret = capture->vcd.pending;
	capture->vcd.pending = false;
	return ret;
}

bool capture_is_vcd(const char *row)
{
	return row[0] == '$' && isalpha((u8)row[1]);
}

int capture_open_vcd(struct capture *capture, char *row)
{
	int ret = 0;

	capture->next = next_sample;
	capture->rest = row;
	while (!ret)
		ret = read_definition(capture);
	if (ret < 0)
		return ret;

	return capture->tick_ns ? 0 : text_error(capture->text, "there is no $timescale");
}
