/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Text as people save it. Every reader of text takes its lines from here, and
 * so sees UTF-8 whatever the file's encoding and line ends. Memory does not
 * grow with the file. fields.h takes a line apart.
 */
#ifndef EPDCTL_FORMATS_TEXT_H
#define EPDCTL_FORMATS_TEXT_H

#include "report.h"

#define TEXT_MAX_LINE_BYTES	(64 << 10)

/**
 * struct text - a file being read; its opener owns it
 * @name: for messages; borrowed from the opener
 * @line: the number of the line last returned, from 1
 * @separator: what a spreadsheet's first line "sep=;" declared, else 0
 * @max_line_bytes: longer lines are refused; the opener may change it
 * @max_lines: the opener may set it, to refuse a file that has more
 * @has_names: the opener may set it, so that "C#" and "key #1" start no comment
 * @unit_bytes: 2 for UTF-16, 4 for UTF-32, else 1
 * @failed: an error has been reported; no more lines come
 */
struct text {
	const char *name;
	unsigned long line;
	char separator;
	size_t max_line_bytes;
	unsigned long max_lines;
	bool has_names;
	unsigned int unit_bytes;
	bool failed;
	/* private: */
	FILE *file;
	u64 max_bytes, total_bytes;
	u8 raw[4096];
	size_t raw_start, raw_end;
	bool big_endian, after_cr;
	char *buffer;
	size_t capacity;
};

/**
 * text_open() - start to read a file or a pipe
 * @text: filled in
 * @path: the file, or "-" for standard input
 * @max_bytes: a longer file is refused
 *
 * Return: 0, or FAILED with the cause reported and nothing to close.
 */
int text_open(struct text *text, const char *path, u64 max_bytes);

/**
 * text_open_memory() - as text_open(), for a file that has been read already
 * @text: filled in
 * @name: the file's name, for messages
 * @data: its bytes, which must outlive @text
 * @size: how many
 */
int text_open_memory(struct text *text, const char *name, const void *data, size_t size);

/**
 * text_line() - read a line
 * @text: the file
 *
 * Takes UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and reads
 * bytes that are not UTF-8 as Windows-1252. A line ends at LF, CR or CRLF.
 * No-break spaces, minus signs and full-width forms become their ASCII likes.
 *
 * Return: the line without its end, the caller's to change until the next
 * call; NULL at the end of the file or after an error.
 */
char *text_line(struct text *text);

/**
 * text_row() - as text_line(), but trimmed, and passing over empty rows
 * @text: the file
 * @comment: the character that starts a comment outside double quotes, or 0
 *
 * A row of separators alone, as spreadsheets write them, is empty too.
 */
char *text_row(struct text *text, char comment);

/* Return: what the file declares to part its fields, else field_separator() of @row. */
char text_separator(const struct text *text, const char *row);

/**
 * text_cells() - a row as a table's, in which a tab at the start ends an empty cell
 * @text: the file
 * @row: the latest that text_row() gave
 * @separator: the table's
 *
 * Return: @row, with the tabs that were trimmed off its start if they are separators.
 */
char *text_cells(const struct text *text, char *row, char separator);

/**
 * text_error() - report a fault as "file:line: message" and stop the reading
 * @text: the file
 * @format: as for printf()
 *
 * Only a file's first fault is reported.
 *
 * Return: FAILED.
 */
int text_error(struct text *text, const char *format, ...) __printf(2, 3);

/**
 * text_close() - end the reading
 * @text: the file
 *
 * Return: 0, or FAILED if a fault was reported, which is how a caller tells an
 * error from the end of the file.
 */
int text_close(struct text *text);

#endif
