// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <stdarg.h>

#include "formats/fields.h"
#include "formats/json_stream.h"

bool stream_error(struct json_stream *stream, const char *format, ...)
{
	char message[256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	if (stream->at)
		text_error(stream->text, "column %td: %s", stream->at - stream->line + 1, message);
	else
		text_error(stream->text, "%s", message);
	return false;
}

/* Returns the next character that is not blank, or 0 at the end or after a fault. */
static char peek(struct json_stream *stream)
{
	while (!stream->text->failed) {
		while (stream->at && (*stream->at == ' ' || *stream->at == '\t'))
			stream->at++;
		if (stream->at && *stream->at != '\0')
			return *stream->at;

		stream->line = text_line(stream->text);
		stream->at = stream->line;
		if (!stream->line)
			break;
	}
	return 0;
}

static bool unexpected(struct json_stream *stream, const char *wanted)
{
	if (!peek(stream))
		return stream_error(stream, "the file ends where JSON needs %s", wanted);
	return stream_error(stream, "found '%.12s' where JSON needs %s", stream->at, wanted);
}

static bool take(struct json_stream *stream, char character)
{
	if (peek(stream) != character)
		return false;
	stream->at++;
	return true;
}

static bool take_word(struct json_stream *stream, const char *word)
{
	if (tolower((unsigned char)peek(stream)) != *word ||
	    strncasecmp(stream->at, word, strlen(word)))
		return false;
	stream->at += strlen(word);
	return true;
}

/* Escapes are passed over but not decoded, as no key that matters has one. */
static bool take_string(struct json_stream *stream)
{
	const char *start;
	size_t length;

	if (!take(stream, '"'))
		return unexpected(stream, "a key in double quotes");

	for (start = stream->at; *stream->at != '"'; stream->at++) {
		if (*stream->at == '\\')
			stream->at++;
		if (!*stream->at)
			return stream_error(stream, "a string does not end");
	}
	length = min(stream->at - start, sizeof(stream->key) - 1);
	memcpy(stream->key, start, length);
	stream->key[length] = '\0';
	stream->at++;
	return true;
}

bool stream_enter(struct json_stream *stream, char bracket)
{
	stream->fresh = true;
	return take(stream, bracket) || unexpected(stream, bracket == '[' ? "'['" : "'{'");
}

static bool step(struct json_stream *stream, char closer)
{
	bool first = stream->fresh;

	stream->fresh = false;
	if (take(stream, closer))
		return false;
	if (first || take(stream, ','))
		return !stream->text->failed;
	return unexpected(stream, closer == ']' ? "',' or ']'" : "',' or '}'");
}

bool stream_element(struct json_stream *stream)
{
	return step(stream, ']');
}

bool stream_member(struct json_stream *stream)
{
	return step(stream, '}') && take_string(stream) &&
	       (take(stream, ':') || unexpected(stream, "':'"));
}

bool stream_number(struct json_stream *stream, double *number)
{
	char first = peek(stream), digits[40];
	size_t length;

	/* Nearly every number of a waveform is a digit or a few, for which strtod() is slow. */
	for (length = 0, *number = 0; first && length < 9 && isdigit((u8)stream->at[length]);)
		*number = *number * 10 + (stream->at[length++] - '0');
	if (length && strchr(",]} ", stream->at[length])) {
		stream->at += length;
		return true;
	}

	*number = take_word(stream, "true");
	if (*number || take_word(stream, "false"))
		return true;

	length = first ? strspn(stream->at, "+-0123456789.eE") : 0;
	if (!length || length >= sizeof(digits))
		return unexpected(stream, "a number");

	memcpy(digits, stream->at, length);
	digits[length] = '\0';
	if (!field_double(digits, number))
		return unexpected(stream, "a number");
	stream->at += length;
	return true;
}

bool stream_integer(struct json_stream *stream, const char *what, int low, int high, int *number)
{
	double real;

	if (!stream_number(stream, &real))
		return false;
	if (real < low || real > high || real != (int)real)
		return stream_error(stream, "%s is %g; it must be a whole number from %d to %d",
				    what, real, low, high);
	*number = real;
	return true;
}

bool stream_null(struct json_stream *stream)
{
	return take_word(stream, "null");
}

static bool skip(struct json_stream *stream, unsigned int depth)
{
	char first = peek(stream);
	double number;

	if (first == '"')
		return take_string(stream);
	if (first != '[' && first != '{')
		return stream_null(stream) || stream_number(stream, &number);
	if (depth == STREAM_MAX_DEPTH)
		return stream_error(stream, "nested deeper than the limit of %u", STREAM_MAX_DEPTH);

	stream_enter(stream, first);
	while (first == '[' ? stream_element(stream) : stream_member(stream))
		skip(stream, depth + 1);
	return !stream->text->failed;
}

bool stream_skip(struct json_stream *stream)
{
	return skip(stream, 0);
}

bool stream_end(struct json_stream *stream)
{
	return peek(stream) ? unexpected(stream, "the file's end") : !stream->text->failed;
}
