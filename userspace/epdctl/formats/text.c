// SPDX-License-Identifier: GPL-2.0
/*
 * The decoding is not left to iconv, which cannot change encoding within a
 * file and needs modules that an initramfs or a static build lacks.
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "formats/fields.h"
#include "formats/text.h"

#define END_OF_TEXT	(-1)
#define BYTE_ORDER_MARK	0xfeff
#define REPLACEMENT	0xfffd
#define DOS_END_OF_FILE	0x1a
#define SNIFF_BYTES	256

/* Bytes 0x80 to 0x9f; the rest of the code page equals Unicode. */
static const u16 windows_1252[] = {
	0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
	0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
};

int text_error(struct text *text, const char *format, ...)
{
	char message[512];
	va_list args;

	if (text->failed)
		return FAILED;
	text->failed = true;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	if (text->line)
		return fail("%s:%lu: %s", text->name, text->line, message);
	return fail("%s: %s", text->name, message);
}

static int refuse_size(struct text *text)
{
	return text_error(text, "the file is larger than the limit of %llu bytes",
			  (unsigned long long)text->max_bytes);
}

/* Returns how many bytes wait in @text->raw: four or more until the file ends. */
static size_t fill(struct text *text)
{
	size_t kept = text->raw_end - text->raw_start, got;

	if (kept >= 4 || feof(text->file) || text->failed)
		return kept;

	memmove(text->raw, text->raw + text->raw_start, kept);
	got = fread(text->raw + kept, 1, sizeof(text->raw) - kept, text->file);
	text->raw_start = 0;
	text->raw_end = kept + got;
	text->total_bytes += got;

	if (ferror(text->file))
		text_error(text, "%s", strerror(errno));
	else if (text->total_bytes > text->max_bytes)
		refuse_size(text);
	return text->raw_end;
}

/* With no mark, a wide encoding shows by the zeros in its ASCII characters. */
static void detect_encoding(struct text *text)
{
	size_t size = min(text->raw_end, SNIFF_BYTES), zeros[2] = {};
	const u8 *raw = text->raw;

	for (size_t i = 0; i < size; i++)
		zeros[i % 2] += !raw[i];

	if (size >= 4 && ((raw[0] && !raw[2] && !raw[3]) || (!raw[0] && !raw[1] && raw[3]))) {
		text->unit_bytes = 4;
		text->big_endian = !raw[0];
	} else if (size >= 2 && (!memcmp(raw, "\xff\xfe", 2) || !memcmp(raw, "\xfe\xff", 2))) {
		text->unit_bytes = 2;
		text->big_endian = raw[0] == 0xfe;
	} else if (max(zeros[0], zeros[1]) > size / 8 && min(zeros[0], zeros[1]) <= size / 16) {
		text->unit_bytes = 2;
		text->big_endian = zeros[0] > zeros[1];
	} else {
		text->unit_bytes = 1;
	}
}

static int start(struct text *text, const char *name, FILE *file, u64 max_bytes)
{
	struct stat status;

	*text = (struct text) {
		.name = name,
		.max_line_bytes = TEXT_MAX_LINE_BYTES,
		.file = file,
		.max_bytes = max_bytes,
	};
	if (!file)
		return text_error(text, "%s", strerror(errno));

	if (!fstat(fileno(file), &status) && (u64)status.st_size > max_bytes)
		refuse_size(text);
	fill(text);
	if (text->failed)
		return text_close(text);

	detect_encoding(text);
	return 0;
}

int text_open(struct text *text, const char *path, u64 max_bytes)
{
	if (!strcmp(path, "-"))
		return start(text, "standard input", stdin, max_bytes);
	return start(text, path, fopen(path, "re"), max_bytes);
}

int text_open_memory(struct text *text, const char *name, const void *data, size_t size)
{
	return start(text, name, fmemopen((void *)data, size, "r"), size);
}

int text_close(struct text *text)
{
	if (text->file != stdin)
		fclose(text->file);
	free(text->buffer);
	return text->failed ? FAILED : 0;
}

static bool is_scalar(u32 code)
{
	return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

static int take_narrow(struct text *text, size_t waiting)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	const u8 *raw = text->raw + text->raw_start++;
	size_t length = raw[0] >= 0xf0 ? 4 : raw[0] >= 0xe0 ? 3 : 2, i;
	u32 code = raw[0] & (0xff >> length);

	if (raw[0] < 0x80)
		return raw[0];
	if (raw[0] < 0xa0)
		return windows_1252[raw[0] - 0x80];

	for (i = 1; i < min(length, waiting) && (raw[i] & 0xc0) == 0x80; i++)
		code = code << 6 | (raw[i] & 0x3f);
	if (raw[0] < 0xc0 || i < length || code < least[length] || !is_scalar(code))
		return raw[0];

	text->raw_start += length - 1;
	return code;
}

static u32 peek_unit(const struct text *text)
{
	const u8 *raw = text->raw + text->raw_start;
	u32 unit = 0;

	for (unsigned int i = 0; i < text->unit_bytes; i++)
		unit = unit << 8 | raw[text->big_endian ? i : text->unit_bytes - 1 - i];
	return unit;
}

static int take_wide(struct text *text, size_t waiting)
{
	u32 code;

	if (waiting < text->unit_bytes) {
		text_error(text, "the file is cut short in the middle of a UTF-%u character",
			   text->unit_bytes * 8);
		return END_OF_TEXT;
	}

	code = peek_unit(text);
	text->raw_start += text->unit_bytes;
	if (text->unit_bytes == 2 && waiting >= 4 && (code & 0xfc00) == 0xd800 &&
	    (peek_unit(text) & 0xfc00) == 0xdc00) {
		code = 0x10000 + ((code & 0x3ff) << 10 | (peek_unit(text) & 0x3ff));
		text->raw_start += 2;
	}
	return is_scalar(code) ? code : REPLACEMENT;
}

static int take(struct text *text)
{
	size_t waiting = fill(text);

	if (!waiting || text->failed)
		return END_OF_TEXT;
	return text->unit_bytes == 1 ? take_narrow(text, waiting) : take_wide(text, waiting);
}

/* Undoes what word processors and PDF viewers do to pasted text; 0 drops @code. */
static int plain(int code)
{
	switch (code) {
	case BYTE_ORDER_MARK:
	case DOS_END_OF_FILE:
	case 0x200b:	/* zero-width space */
		return 0;
	case '\f':
	case 0x00a0:	/* no-break space */
	case 0x2009:	/* thin space */
	case 0x202f:	/* narrow no-break space */
	case 0x3000:	/* ideographic space */
		return ' ';
	case 0xff01 ... 0xff5e:	/* full-width forms, as East Asian keyboards type them */
		return code - 0xff01 + '!';
	case 0x2013:	/* en dash */
	case 0x2212:	/* minus sign */
		return '-';
	default:
		return code;
	}
}

static size_t put_utf8(char *out, u32 code)
{
	size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (size_t i = length - 1; i; i--, code >>= 6)
		out[i] = 0x80 | (code & 0x3f);
	out[0] = length == 1 ? code : code | 0xff00 >> length;
	return length;
}

/* Makes room for one more character or the terminator. */
static int reserve(struct text *text, size_t length)
{
	char *buffer;

	if (length > text->max_line_bytes)
		return text_error(text, "the line is longer than the limit of %zu bytes",
				  text->max_line_bytes);
	if (length + 4 <= text->capacity)
		return 0;

	buffer = realloc(text->buffer, text->capacity * 2 + 256);
	if (!buffer)
		return text_error(text, "out of memory");
	text->buffer = buffer;
	text->capacity = text->capacity * 2 + 256;
	return 0;
}

/* Nearly all of a file needs no decoding. Returns how much of that was added at @length. */
static size_t take_ascii_run(struct text *text, size_t length)
{
	size_t most = min(text->raw_end - text->raw_start, text->capacity - length), count = 0;
	const u8 *raw = text->raw + text->raw_start;

	if (text->unit_bytes > 1)
		return 0;

	while (count < most && raw[count] >= ' ' && raw[count] <= '~')
		count++;
	memcpy(text->buffer + length, raw, count);
	text->raw_start += count;
	return count;
}

static char *read_line(struct text *text)
{
	size_t length = 0;
	int code;

	text->line++;
	code = take(text);
	if (code == '\n' && text->after_cr)
		code = take(text);
	if (code == END_OF_TEXT) {
		text->line--;
		return NULL;
	}
	if (text->max_lines && text->line > text->max_lines)
		text_error(text, "more than the limit of %lu lines", text->max_lines);

	while (!reserve(text, length) && code != END_OF_TEXT && code != '\n' && code != '\r') {
		if (!code)
			text_error(text, "this is not text: it holds a zero byte");
		code = plain(code);
		if (code)
			length += put_utf8(text->buffer + length, code);
		length += take_ascii_run(text, length);
		code = take(text);
	}
	if (text->failed)
		return NULL;

	text->after_cr = code == '\r';
	text->buffer[length] = '\0';
	return text->buffer;
}

char *text_line(struct text *text)
{
	char *line = read_line(text);

	if (line && text->line == 1 && strlen(line) == 5 && !strncasecmp(line, "sep=", 4)) {
		text->separator = line[4];
		return read_line(text);
	}
	return line;
}

/* A spreadsheet's "#N/A" or "#VALUE!" is a bad cell, which must not vanish as a comment. */
static bool is_error_cell(const char *at)
{
	size_t length = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return length >= 3 && (!strncmp(at, "#N/A", 4) || at[1 + length] == '!' ||
			       at[1 + length] == '?');
}

/* As in "C#" and "key #1". */
static bool is_part_of_name(const char *line, const char *at)
{
	return at > line + strspn(line, " \t") && (isalpha((u8)at[-1]) || isdigit((u8)at[1]));
}

static char *find_comment(const struct text *text, char *line, char comment)
{
	char *at = field_find(line, comment);

	while (*at && (is_error_cell(at) || (text->has_names && is_part_of_name(line, at))))
		at = field_find(at + 1, comment);
	return at;
}

char *text_row(struct text *text, char comment)
{
	char *line;

	while ((line = text_line(text))) {
		*find_comment(text, line, comment) = '\0';
		if (line[strspn(line, " \t,;\"")])
			return field_trim(line);
	}
	return NULL;
}

char text_separator(const struct text *text, const char *row)
{
	return text->separator ?: field_separator(row);
}

char *text_cells(const struct text *text, char *row, char separator)
{
	return separator == '\t' ? text->buffer : row;
}
