/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fields and numbers of a line from text.h. Nothing here reports errors:
 * the caller knows what was expected, and says so with text_error().
 */
#ifndef EPDCTL_FORMATS_FIELDS_H
#define EPDCTL_FORMATS_FIELDS_H

#include "pixel/base.h"

/**
 * field_trim() - drop the blanks at both ends of a string, in place
 * @string: the string
 *
 * Return: where it now starts.
 */
char *field_trim(char *string);

/**
 * field_find() - find a character outside double quotes
 * @line: where to look
 * @character: ' ' stands for a tab too
 *
 * Return: the first one, else the end of @line.
 */
char *field_find(const char *line, char character);

/**
 * field_separator() - tell what separates a row's fields
 * @line: a header or a row of data
 *
 * Return: the first of ';', tab, '|' and ',' that @line has outside quotes,
 * else ' '. The comma comes last since beside the others it is a decimal mark,
 * as it is among numbers that blanks part.
 */
char field_separator(const char *line);

/* Return: the trimmed @field, with CSV's quotes undone in place if it has them. */
char *field_unquote(char *field);

/**
 * field_next() - cut the next field off a row
 * @cursor: the rest of the row, which is changed; becomes NULL at its end
 * @separator: what ends a field; ' ' stands for any run of blanks
 *
 * Return: the field, trimmed and with CSV's quotes undone; NULL after the last.
 */
char *field_next(char **cursor, char separator);

/**
 * field_split() - cut a row into fields, as field_next() does
 * @line: the row, which is changed
 * @separator: what ends a field
 * @fields: takes the first @max fields
 * @max: its length
 *
 * Return: how many fields there are, not counting empty ones at the end. It
 * may be more than @max.
 */
size_t field_split(char *line, char separator, char **fields, size_t max);

/**
 * field_double() - read a whole field as a finite decimal number
 * @field: such as "-1.5", "1,5" or "2E-3"; thousands are not grouped
 * @value: takes the number
 *
 * Return: whether it is one.
 */
bool field_double(const char *field, double *value);

/* Whether @rest, which follows a number's digits, is nothing or a spreadsheet's ".0". */
bool field_is_zero_fraction(const char *rest);

/**
 * field_long() - read a whole field as an integer within limits
 * @field: decimal, or hexadecimal after "0x"; "3.0" and "3E+00" will do
 * @low: the least allowed
 * @high: the most allowed
 * @value: takes the number
 *
 * Return: whether it is one.
 */
bool field_long(const char *field, long low, long high, long *value);

#endif
