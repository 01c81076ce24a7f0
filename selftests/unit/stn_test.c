// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "pixel/stn.h"

#define WIDTH		30
#define MAX_ROWS	240

static struct stn stn;
static u8 picture[MAX_ROWS * STN_PHASES * 16];
static u8 shown[MAX_ROWS][WIDTH];

static void render(struct stn_layout layout, unsigned int greys)
{
	layout.width = WIDTH;
	stn_init(&stn, &layout);
	assert_true(stn_picture_size(&stn) <= sizeof(picture));
	memset(picture, 0xa5, sizeof(picture));
	for (unsigned int y = 0; y < layout.height; y++)
		stn_render_row(&stn, picture, y, shown[y], greys);
}

static void scatter(unsigned int greys)
{
	srand(greys);
	for (int y = 0; y < MAX_ROWS; y++)
		for (int x = 0; x < WIDTH; x++)
			shown[y][x] = rand() % greys;
}

/* Reads the bus as the ST8024's section 7.2.2 does: the first pixel is on the top pin. */
static bool is_on(unsigned int frame, unsigned int x, unsigned int y)
{
	const struct stn_layout *layout = &stn.layout;
	unsigned int output = layout->lead + x;
	unsigned int pin = layout->bits - 1 - output % layout->bits;
	const u8 *clock = picture + stn_line_offset(&stn, frame, y % stn.lines) +
			  output / layout->bits * stn.lanes;

	if (layout->dual_scan && (y < layout->height / 2) == layout->swap_halves)
		pin += layout->bits;

	return clock[stn.lanes - 1 - pin / 8] >> pin % 8 & 1;
}

static int frames_on(unsigned int first, unsigned int count, unsigned int x, unsigned int y)
{
	int on = 0;

	for (unsigned int frame = first; frame < first + count; frame++)
		on += is_on(frame, x, y);

	return on;
}

static void check_duties(unsigned int greys)
{
	for (unsigned int y = 0; y < stn.layout.height; y++) {
		for (unsigned int x = 0; x < WIDTH; x++) {
			unsigned int light = shown[y][x] * 15 / (greys - 1);

			assert_int_equal(frames_on(0, 15, x, y),
					 stn.layout.normally_black ? light : 15 - light);
		}
	}
}

static void each_grey_is_on_for_its_share_of_frames_in_every_layout(void **state)
{
	for (unsigned int greys = 2; greys <= 16; greys *= greys) {
		scatter(greys);
		for (unsigned int choice = 0; choice < 128; choice++) {
			render((struct stn_layout) {
				.height = 12,
				.bits = choice & 1 ? 8 : 4,
				.dual_scan = choice & 2,
				.swap_halves = choice & 4,
				.normally_black = choice & 8,
				.lead = choice / 16,
			}, greys);
			assert_int_equal(stn.clocks * stn.layout.bits % 8, 0);
			check_duties(greys);
		}
	}
}

static void a_flat_grey_flickers_as_little_as_it_can(void **state)
{
	for (int grey = 0; grey < 16; grey++) {
		memset(shown, grey, sizeof(shown));
		render((struct stn_layout){ .height = 15, .bits = 4, .normally_black = true }, 16);

		for (unsigned int frame = 0; frame < 15; frame++) {
			int in_row = 0, in_column = 0;

			for (int i = 0; i < 15; i++) {
				in_row += is_on(frame, i + 3, 2);
				in_column += is_on(frame, 5, i);
				/* No run of frames is off its share by a whole frame. */
				assert_true(abs(15 * frames_on(frame, i, 7, 4) - grey * i) < 15);
			}
			assert_int_equal(in_row, grey);
			assert_int_equal(in_column, grey);
		}
	}
}

typedef bool polarity_fn(unsigned int n, unsigned int frame, unsigned int line);

/*
 * Sums the voltage across each pixel of a few columns, in units of the bias step:
 * the selected row is 15 steps from the middle and a column one step either way.
 */
static bool leaves_dc(polarity_fn *polarity, unsigned int n, unsigned int frames)
{
	for (unsigned int x = 0; x < WIDTH; x += 17) {
		long column = 0, row[MAX_ROWS] = {};

		for (unsigned int frame = 0; frame < frames; frame++) {
			for (unsigned int line = 0; line < stn.lines; line++) {
				int sign = polarity(n, frame, line) ? 1 : -1;

				row[line] += 15 * sign;
				column += is_on(frame, x, line) ? sign : -sign;
			}
		}

		for (unsigned int y = 0; y < stn.lines; y++)
			if (row[y] + column)
				return true;
	}

	return false;
}

static void the_hosts_polarity_leaves_no_dc_for_any_alternation(void **state)
{
	static const unsigned int heights[] = { 15, 64, 120, 239, 240 };

	for (unsigned int greys = 2; greys <= 16; greys *= greys) {
		scatter(greys);
		for (size_t i = 0; i < ARRAY_SIZE(heights); i++) {
			render((struct stn_layout){ .height = heights[i], .bits = 8 }, greys);
			for (unsigned int n = 0; n <= heights[i]; n++)
				assert_false(leaves_dc(stn_polarity, n, STN_PERIOD_FRAMES));
		}
	}
}

static void the_hosts_polarity_turns_every_n_lines(void **state)
{
	for (unsigned int frame = 0; frame < STN_PERIOD_FRAMES; frame++) {
		assert_true(stn_polarity(0, frame, 0) == stn_polarity(0, frame, 239));
		assert_true(stn_polarity(0, frame, 0) != stn_polarity(0, frame + 1, 0));

		for (unsigned int n = 1; n < 64; n++) {
			unsigned int turns = 0;

			for (unsigned int line = 0; line < 3 * n; line++) {
				bool level = stn_polarity(n, frame, line);

				assert_true(level != stn_polarity(n, frame, line + n));
				turns += level != stn_polarity(n, frame, line + 1);
			}
			assert_int_equal(turns, 3);
		}
	}
}

static bool by_line(unsigned int n, unsigned int frame, unsigned int line)
{
	return n && (frame * stn.lines + line) / n & 1;
}

static bool by_line_and_frame(unsigned int n, unsigned int frame, unsigned int line)
{
	return by_line(n, frame, line) ^ (frame & 1);
}

static void a_chips_polarity_is_allowed_exactly_when_it_leaves_no_dc(void **state)
{
	scatter(16);
	for (unsigned int lines = 120; lines <= 240; lines += 120) {
		render((struct stn_layout){ .height = lines, .bits = 8 }, 16);
		for (unsigned int n = 0; n < 64; n++) {
			unsigned int period = STN_PERIOD_FRAMES * max(n, 1U);

			assert_int_equal(stn_free_running_is_balanced(lines, n, false),
					 !leaves_dc(by_line, n, period));
			assert_int_equal(stn_free_running_is_balanced(lines, n, true),
					 !leaves_dc(by_line_and_frame, n, period));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_grey_is_on_for_its_share_of_frames_in_every_layout),
		cmocka_unit_test(a_flat_grey_flickers_as_little_as_it_can),
		cmocka_unit_test(the_hosts_polarity_leaves_no_dc_for_any_alternation),
		cmocka_unit_test(the_hosts_polarity_turns_every_n_lines),
		cmocka_unit_test(a_chips_polarity_is_allowed_exactly_when_it_leaves_no_dc),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
