// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>

#include "safe_text.h"

static bool is_printable(u32 code)
{
	static const u32 unsafe[][2] = {
		{ 0x00, 0x1f }, { 0x7f, 0x9f },		/* controls */
		{ 0x2028, 0x202e }, { 0x2066, 0x2069 },	/* line breaks, text direction */
		{ 0xd800, 0xdfff }, { 0xfffe, 0xffff },	/* not characters */
	};

	for (size_t i = 0; i < ARRAY_SIZE(unsafe); i++)
		if (code >= unsafe[i][0] && code <= unsafe[i][1])
			return false;
	return code <= 0x10ffff;
}

/* The length of the printable UTF-8 character at @bytes, or 0. */
static size_t printable_length(const u8 *bytes)
{
	static const u32 lowest_code[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t length = 0;
	u32 code;

	while (bytes[0] & (0x80 >> length))
		length++;
	if (!length)
		return is_printable(bytes[0]);
	if (length < 2 || length > 4)
		return 0;

	code = bytes[0] & (0x7f >> length);
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	return code >= lowest_code[length] && is_printable(code) ? length : 0;
}

char *safe_text(const char *text)
{
	char *copy = must(malloc(strlen(text) * strlen("\\xNN") + 1));
	char *out = copy;

	while (*text) {
		size_t length = printable_length((const u8 *)text);

		if (length) {
			memcpy(out, text, length);
			out += length;
			text += length;
		} else {
			out += sprintf(out, "\\x%02x", (u8)*text++);
		}
	}
	*out = '\0';
	return copy;
}

static __printf(1, 0) char *format_list(const char *format, va_list args)
{
	char *text;

	return must(vasprintf(&text, format, args) < 0 ? NULL : text);
}

char *format_text(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = format_list(format, args);
	va_end(args);
	return text;
}

static __printf(2, 0) void print_list(FILE *stream, const char *format, va_list args)
{
	char *text = format_list(format, args), *safe = safe_text(text);

	fputs(safe, stream);
	free(safe);
	free(text);
}

void print_safe(FILE *stream, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_list(stream, format, args);
	va_end(args);
}

void print_line(FILE *stream, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_list(stream, format, args);
	va_end(args);
	fputc('\n', stream);
}
