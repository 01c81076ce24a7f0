// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>
#undef fail	/* report.h has its own */

#include "formats/fields.h"
#include "formats/text.h"

/* Returns the lines with a '|' after each, or NULL if the file is refused. */
static const char *decode(const char *data, size_t size)
{
	static char joined[256];
	struct text text;
	char *line;

	joined[0] = '\0';
	assert_int_equal(text_open_memory(&text, "test", data, size), 0);
	while ((line = text_line(&text)))
		sprintf(joined + strlen(joined), "%s|", line);
	return text_close(&text) ? NULL : joined;
}

#define DECODE(literal)	decode(literal, sizeof(literal) - 1)

static void every_encoding_gives_utf8(void **state)
{
	assert_string_equal(DECODE("5\xc2\xb0\n"), "5°|");
	assert_string_equal(DECODE("\xef\xbb\xbf\x35\xc2\xb0\n"), "5°|");
	assert_string_equal(DECODE("5\xb0\x80\n"), "5°€|");
	assert_string_equal(DECODE("\xff\xfe\x35\0\xb0\0\n\0"), "5°|");
	assert_string_equal(DECODE("\xfe\xff\0\x35\0\xb0\0\n"), "5°|");
	assert_string_equal(DECODE("5\0\xb0\0\n\0"), "5°|");
	assert_string_equal(DECODE("\0\x35\0\xb0\0\n"), "5°|");
	assert_string_equal(DECODE("\xff\xfe\0\0\x35\0\0\0\xb0\0\0\0"), "5°|");
	assert_string_equal(DECODE("\0\0\xfe\xff\0\0\0\x35\0\0\0\xb0"), "5°|");
	assert_string_equal(DECODE("\xff\xfe\x3d\xd8\x00\xde"), "\xf0\x9f\x98\x80|");
}

static void every_line_end_ends_one_line(void **state)
{
	assert_string_equal(DECODE("a\r\nb\rc\n\nd"), "a|b|c||d|");
	assert_string_equal(DECODE("a\r\n"), "a|");
	assert_string_equal(DECODE(""), "");
}

static void pasted_blanks_and_minus_signs_become_ascii(void **state)
{
	assert_string_equal(DECODE("a\xc2\xa0\xe2\x88\x92\x35"), "a -5|");
	assert_string_equal(DECODE("\xef\xbc\x95"), "5|");
}

static void binary_and_cut_files_are_refused(void **state)
{
	assert_null(DECODE("a zero \0 in plain text"));
	assert_null(DECODE("\xff\xfe\x35\0\x36"));
}

static void a_character_may_straddle_two_reads(void **state)
{
	static char data[3 * 4000 + 1];
	struct text text;

	for (size_t i = 0; i < 4000; i++)
		memcpy(data + 3 * i, "€", 3);
	assert_int_equal(text_open_memory(&text, "test", data, strlen(data)), 0);
	assert_string_equal(text_line(&text), data);
	assert_int_equal(text_close(&text), 0);
}

static void limits_hold_to_the_byte(void **state)
{
	struct text text;

	assert_int_equal(text_open_memory(&text, "test", "1234\n12345\n", 11), 0);
	text.max_line_bytes = 4;
	assert_string_equal(text_line(&text), "1234");
	assert_null(text_line(&text));
	assert_int_equal(text.line, 2);
	assert_int_equal(text_close(&text), FAILED);

	assert_int_equal(text_open(&text, "/dev/zero", 100), FAILED);
}

static void rows_leave_out_comments_and_empty_cells(void **state)
{
	static const char data[] = "sep=;\n# note\n;;;\n \"#1\";2 # two\n";
	struct text text;

	assert_int_equal(text_open_memory(&text, "test", data, strlen(data)), 0);
	assert_string_equal(text_row(&text, '#'), "\"#1\";2");
	assert_int_equal(text.line, 4);
	assert_int_equal(text.separator, ';');
	assert_null(text_row(&text, '#'));
	assert_int_equal(text_close(&text), 0);
}

static void a_row_splits_at_its_separator(void **state)
{
	char sheet[] = "1,5; \"a;\"\"b\"\"\" ;;x;;", words[] = " a \t \"b c\" ", *fields[4];

	assert_int_equal(field_split(sheet, field_separator(sheet), fields, 4), 4);
	assert_string_equal(fields[0], "1,5");
	assert_string_equal(fields[1], "a;\"b\"");
	assert_string_equal(fields[2], "");
	assert_int_equal(field_split(words, ' ', fields, 4), 2);
	assert_string_equal(fields[1], "b c");
}

static void a_number_is_the_whole_field_or_nothing(void **state)
{
	double real;
	long whole;

	assert_true(field_double("-1,5", &real) && real == -1.5);
	assert_false(field_double("1,234.5", &real));
	assert_false(field_double("nan", &real));
	assert_false(field_double("1e999", &real));
	assert_true(field_long("010", 0, 99, &whole) && whole == 10);
	assert_true(field_long("0X1f", 0, 99, &whole) && whole == 31);
	assert_true(field_long("3.0", 0, 99, &whole) && whole == 3);
	assert_true(field_long("1.2E+01", 0, 99, &whole) && whole == 12);
	assert_false(field_long("1.25E+01", 0, 99, &whole));
	assert_false(field_long("3.5", 0, 99, &whole));
	assert_false(field_long("3,000", 0, 9999, &whole));
	assert_false(field_long("100", 0, 99, &whole));
	assert_false(field_long("", 0, 99, &whole));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_encoding_gives_utf8),
		cmocka_unit_test(every_line_end_ends_one_line),
		cmocka_unit_test(pasted_blanks_and_minus_signs_become_ascii),
		cmocka_unit_test(binary_and_cut_files_are_refused),
		cmocka_unit_test(a_character_may_straddle_two_reads),
		cmocka_unit_test(limits_hold_to_the_byte),
		cmocka_unit_test(rows_leave_out_comments_and_empty_cells),
		cmocka_unit_test(a_row_splits_at_its_separator),
		cmocka_unit_test(a_number_is_the_whole_field_or_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
