// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>
#undef fail	/* report.h has its own */

#include "report.h"
#include "seven_segment.h"

static struct layout layout;

static int parse(const char *source)
{
	struct text text;

	assert_int_equal(text_open_memory(&text, "glass", source, strlen(source)), 0);
	return layout_read(&layout, &text);
}

static int load_sample(void **state)
{
	struct text text;

	return text_open(&text, "selftests/samples/layout-v1.csv", LAYOUT_MAX_BYTES) ?:
	       layout_read(&layout, &text);
}

static void assert_refused(int ret, const char *cause)
{
	assert_int_equal(ret, FAILED);
	if (!strstr(report_last_error(), cause))
		assert_string_equal(report_last_error(), cause);
}

/* The names of the black outputs, starting from all black. */
static const char *spell(const char *string, bool right)
{
	static char names[256];
	bool black[SEGMENT_MAX_OUTPUTS];

	memset(black, true, sizeof(black));
	assert_int_equal(seven_segment_spell(&layout, string, right, black), 0);

	names[0] = '\0';
	for (unsigned int i = 0; i < SEGMENT_MAX_OUTPUTS; i++) {
		if (!layout.entries[i].digit)
			assert_true(black[i]);
		else if (black[i])
			strcat(names, layout.entries[i].name);
	}
	return names;
}

static void each_chip_has_its_background_after_its_segments(void **state)
{
	assert_string_equal(layout.entries[119].name, "2a");
	assert_string_equal(layout.entries[120].name, "paper");
	assert_string_equal(layout.entries[121].name, "2b");
	assert_string_equal(layout.entries[240].name, "°C");
	assert_int_equal(layout.entries[240].x, 10);
	assert_int_equal(layout.digits, 2);
}

static void every_label_reads_back(void **state)
{
	unsigned int output;

	for (unsigned int i = 0; i < SEGMENT_MAX_OUTPUTS; i++) {
		assert_true(layout_parse_output(segment_label(i).text, &output));
		assert_int_equal(output, i);
	}
}

static void columns_go_by_their_titles(void **state)
{
	assert_int_equal(parse("My glass\n\nY;Note;NAME;Segment;X\n4;left;1A;s7;3\n"), 0);
	assert_int_equal(layout.entries[6].digit, 1);
	assert_int_equal(layout.entries[6].x, 3);
	assert_int_equal(layout.entries[6].y, 4);
}

static void a_name_may_hold_the_sign_of_a_comment(void **state)
{
	assert_int_equal(parse("segment,name,x,y\n#1st row\nS1,key #1,3,4 # left\nS2,C#\n"), 0);
	assert_string_equal(layout.entries[0].name, "key #1");
	assert_int_equal(layout.entries[0].y, 4);
	assert_string_equal(layout.entries[1].name, "C#");
}

static void bad_rows_name_line_and_cause(void **state)
{
	assert_refused(parse("S1 1a\n"), "glass:1: 'S1' comes before the header");
	assert_refused(parse("hello\n"), "no header row");
	assert_refused(parse("segment name\n"), "no segment follows");
	assert_refused(parse("segment name name\n"), "two columns");
	assert_refused(parse("segment name\nS241 a\n"), "glass:2: 'S241' is no segment");
	assert_refused(parse("segment name\nS0 a\n"), "'S0' is no segment");
	assert_refused(parse("segment name\nS1 a\n1 b\n"), "glass:3: S1 is on line 2");
	assert_refused(parse("segment name\nS1 low battery\n"), "3 fields");
	assert_refused(parse("segment name\nS1 s2\n"), "would be taken for");
	assert_refused(parse("segment name\nS1 \"open\n"), "holds a double quote");
	assert_refused(parse("segment name\nS1 \033[2J\n"), "holds a control character");
	assert_refused(parse("segment x y\nS1 1\n"), "y is ''");
	assert_refused(parse("segment x y\nS1 1000 0\n"), "from 0 to 999");
	assert_refused(parse("segment x y\nS1 1 1\nS2 1 1\n"), "belongs to S1");
}

static void text_sets_the_digits_and_keeps_the_rest(void **state)
{
	assert_string_equal(spell("47", false), "1b1c1f1g2a2b2c");
	assert_string_equal(spell("1", false), "1b1c");
	assert_string_equal(spell("1", true), "2b2c");
	assert_string_equal(spell("", false), "");
	assert_string_equal(spell("°C", false), "1a1b1f1g2a2d2e2f");
	assert_string_equal(spell("Rl", false), "1e1g2d2e2f");
}

static void a_point_takes_no_digit_of_its_own(void **state)
{
	assert_string_equal(spell("1.1", false), "1b1c1dp2b2c");
	assert_string_equal(spell("1,1", false), "1b1c1dp2b2c");
	assert_string_equal(spell(".1", false), "1dp2b2c");
}

static void what_cannot_be_shown_is_refused(void **state)
{
	bool black[SEGMENT_MAX_OUTPUTS] = { };

	assert_refused(seven_segment_spell(&layout, "123", false, black), "has 2 digits");
	assert_refused(seven_segment_spell(&layout, "1W", false, black), "cannot show 'W'");
	assert_refused(seven_segment_spell(&layout, "é", false, black), "cannot show 'é'");
	assert_refused(seven_segment_spell(&layout, "12.", false, black), "digit 2");
	assert_null(memchr(black, true, sizeof(black)));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(each_chip_has_its_background_after_its_segments,
				       load_sample),
		cmocka_unit_test(every_label_reads_back),
		cmocka_unit_test(columns_go_by_their_titles),
		cmocka_unit_test(a_name_may_hold_the_sign_of_a_comment),
		cmocka_unit_test(bad_rows_name_line_and_cause),
		cmocka_unit_test_setup(text_sets_the_digits_and_keeps_the_rest, load_sample),
		cmocka_unit_test_setup(a_point_takes_no_digit_of_its_own, load_sample),
		cmocka_unit_test_setup(what_cannot_be_shown_is_refused, load_sample),
	};

	report_set_quiet(true);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
