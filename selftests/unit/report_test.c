// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <pty.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <unistd.h>

#include <cmocka.h>

/* report.h has a fail() of its own. */
#undef fail
#include "safe_text.h"

static void only_printable_utf8_stays_as_it_is(void **state)
{
	static const char *const cases[][2] = {
		{ "25 \u00b0C \u7535 \U0001f600", "25 \u00b0C \u7535 \U0001f600" },
		{ "\033[2J\t\177", "\\x1b[2J\\x09\\x7f" },
		{ "\xc2\x9b", "\\xc2\\x9b" },			/* CSI */
		{ "\xe2\x80\xae", "\\xe2\\x80\\xae" },		/* right-to-left override */
		{ "\xc0\xaf", "\\xc0\\xaf" },			/* overlong */
		{ "\xed\xa0\x80", "\\xed\\xa0\\x80" },		/* surrogate */
		{ "\xf4\x90\x80\x80", "\\xf4\\x90\\x80\\x80" },	/* past Unicode */
		{ "\xff\xe7\x94", "\\xff\\xe7\\x94" },		/* cut short */
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *safe = safe_text(cases[i][0]);

		assert_string_equal(safe, cases[i][1]);
		free(safe);
	}
}

/* Runs a second of work and then an error, with @out as standard error. */
static void assert_long_work_prints(int in, int out, const char *start, const char *end)
{
	int saved = dup(STDERR_FILENO);
	char text[512] = "";
	size_t length = 0;

	dup2(out, STDERR_FILENO);
	progress("work", 0, 4);
	sleep(1);
	progress("work", 1, 4);
	report_error(0, "stop");
	dup2(saved, STDERR_FILENO);

	while (!strchr(text, '\n') && poll(&(struct pollfd){ in, POLLIN }, 1, 60000) > 0)
		length += read(in, text + length, sizeof(text) - length - 1);
	assert_memory_equal(text, start, strlen(start));
	assert_string_equal(text + strlen(start), end);
}

static void progress_shows_on_a_terminal_and_makes_way_for_an_error(void **state)
{
	int terminal, device;

	assert_int_equal(openpty(&terminal, &device, NULL, NULL, NULL), 0);
	assert_long_work_prints(terminal, device, "\r\033[Kwork: 25%", "\r\033[Kepdctl: stop\r\n");
}

static void progress_stays_out_of_a_pipe(void **state)
{
	int ends[2];

	assert_int_equal(pipe(ends), 0);
	assert_long_work_prints(ends[0], ends[1], "epdctl: ", "stop\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_printable_utf8_stays_as_it_is),
		cmocka_unit_test(progress_shows_on_a_terminal_and_makes_way_for_an_error),
		cmocka_unit_test(progress_stays_out_of_a_pipe),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
