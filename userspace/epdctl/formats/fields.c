// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "formats/fields.h"

#define BLANKS			" \t"
#define NUMBER_CHARACTERS	"+-0123456789.,eE"

char *field_trim(char *string)
{
	size_t length;

	string += strspn(string, BLANKS);
	length = strlen(string);
	while (length && isblank((unsigned char)string[length - 1]))
		length--;
	string[length] = '\0';
	return string;
}

char *field_find(const char *line, char character)
{
	bool quoted = false;

	for (; *line; line++) {
		if (*line == '"')
			quoted = !quoted;
		else if (!quoted && (*line == character || (character == ' ' && *line == '\t')))
			break;
	}
	return (char *)line;
}

/* As in "0,5 1 0", where the comma can only be a decimal mark. */
static bool is_numbers_and_blanks(const char *line)
{
	if (line[strspn(line, NUMBER_CHARACTERS " ")])
		return false;

	for (const char *gap = line; (gap = strchr(gap, ' ')); gap += strspn(gap, " "))
		if (gap > line && isdigit((u8)gap[-1]) && isdigit((u8)gap[strspn(gap, " ")]))
			return true;
	return false;
}

char field_separator(const char *line)
{
	for (const char *candidate = ";\t|,"; *candidate; candidate++)
		if (*field_find(line, *candidate))
			return *candidate == ',' && is_numbers_and_blanks(line) ? ' ' : *candidate;
	return ' ';
}

char *field_unquote(char *field)
{
	size_t length = strlen(field);
	char *out = field;

	if (length < 2 || field[0] != '"' || field[length - 1] != '"')
		return field;

	for (size_t i = 1; i < length - 1; i++) {
		*out++ = field[i];
		if (field[i] == '"' && field[i + 1] == '"')
			i++;
	}
	*out = '\0';
	return field_trim(field);
}

char *field_next(char **cursor, char separator)
{
	char *field = *cursor, *end;

	if (field && separator == ' ') {
		field += strspn(field, BLANKS);
		if (!*field)
			field = NULL;
	}
	*cursor = NULL;
	if (!field)
		return NULL;

	end = field_find(field, separator);
	if (*end)
		*cursor = end + 1;
	*end = '\0';
	return field_unquote(field_trim(field));
}

size_t field_split(char *line, char separator, char **fields, size_t max)
{
	size_t count = 0;
	char *field;

	for (size_t i = 0; (field = field_next(&line, separator)); i++) {
		if (i < max)
			fields[i] = field;
		if (*field)
			count = i + 1;
	}
	return count;
}

bool field_double(const char *field, double *value)
{
	size_t length = strspn(field, NUMBER_CHARACTERS);
	char copy[64], *comma, *end;

	if (!length || field[length] || length >= sizeof(copy))
		return false;

	memcpy(copy, field, length + 1);
	comma = strchr(copy, ',');
	if (comma)
		*comma = '.';
	*value = strtod(copy, &end);
	return !*end && isfinite(*value);
}

bool field_is_zero_fraction(const char *rest)
{
	size_t zeros = *rest == '.' || *rest == ',' ? strspn(rest + 1, "0") : 0;

	/* Three zeros may be a group of thousands. */
	return !*rest || (strchr(".,", *rest) && !rest[1 + zeros] && zeros != 3);
}

static bool read_whole(const char *field, long *number)
{
	double real;
	char *end;

	/* Tables and captures have millions of these. */
	if (isdigit((unsigned char)field[0]) && !field[1]) {
		*number = field[0] - '0';
		return true;
	}

	errno = 0;
	*number = strtol(field, &end, strncasecmp(field, "0x", 2) ? 10 : 16);
	if (!errno && end != field && field_is_zero_fraction(end))
		return true;

	/* NumPy saves 3 as 3.000000000000000000e+00. */
	if (!strpbrk(field, "+-") || !strpbrk(field, "eE") || !field_double(field, &real) ||
	    fabs(real) > INT_MAX)
		return false;
	*number = real;
	return *number == real;
}

bool field_long(const char *field, long low, long high, long *value)
{
	long number;

	if (!read_whole(field, &number) || number < low || number > high)
		return false;
	*value = number;
	return true;
}
