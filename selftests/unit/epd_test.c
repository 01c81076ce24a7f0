// SPDX-License-Identifier: GPL-2.0
/* The engine's behaviour, a case at a time, on the built-in waveform. */
#include <setjmp.h>

#include "epd_rig.h"

#include <cmocka.h>

#define WIDTH		150
#define HEIGHT		40
#define DU_FRAMES	15
#define GC16_FRAMES	30
#define INIT_FRAMES	40

static const struct pixel_rect glyph = { 70, 20, 76, 28 };

static int set_up(void **state)
{
	*state = rig_new(WIDTH, HEIGHT, rig_builtin(), 0, 0);
	return 0;
}

static int tear_down(void **state)
{
	rig_free(*state);
	return 0;
}

static u64 draw(struct rig *rig, struct pixel_rect rect, unsigned int grey, enum epd_mode mode)
{
	rig_fill(rig, rect, grey);
	return rig_commit(rig, rig_all(rig), mode, DITHER_NONE);
}

static void assert_driven_only(struct rig *rig, struct pixel_rect rect)
{
	for (unsigned int y = 0; y < HEIGHT; y++)
		for (unsigned int x = 0; x < WIDTH; x++)
			assert_int_equal(rig_pixel(rig, x, y)->pulses > 0,
					 x >= rect.x1 && x < rect.x2 &&
					 y >= rect.y1 && y < rect.y2);
}

static void every_transition_lands_and_is_balanced(void **state)
{
	static const enum epd_mode modes[] = { EPD_MODE_GC16, EPD_MODE_GL16, EPD_MODE_GLR16 };
	struct rig *rig = *state;

	for (unsigned int pass = 0; pass < 2 * ARRAY_SIZE(modes); pass++) {
		for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
			rig->picture[i] = 17 * (pass % 2 ? i % 16 : i / 16 % 16);
		rig_commit(rig, rig_all(rig), modes[pass / 2], DITHER_BLUE_NOISE);
		assert_int_equal(rig_run(rig), GC16_FRAMES);
		rig_assert_shows_picture(rig);
		for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
			assert_int_equal(rig->pixels[i].net, rig->picture[i] / 17 - WAVEFORM_WHITE);
	}
}

static void only_changed_pixels_and_rows_are_driven(void **state)
{
	struct rig *rig = *state;

	draw(rig, glyph, 4, EPD_MODE_GC16);
	rig_frame(rig);
	assert_int_equal(rig->driven_rows, glyph.y2 - glyph.y1);
	rig_finish(rig);
	assert_driven_only(rig, glyph);

	draw(rig, glyph, 4, EPD_MODE_GC16);
	assert_true(epd_busy(rig->epd));
	assert_int_equal(rig_run(rig), 0);
	assert_int_equal(epd_shown(rig->epd), epd_submitted(rig->epd));
}

static void nothing_outside_the_damage_is_taken(void **state)
{
	struct rig *rig = *state;

	rig_fill(rig, rig_all(rig), 2);
	rig_commit(rig, glyph, EPD_MODE_GC16, DITHER_DIFFUSION);
	rig_finish(rig);
	assert_driven_only(rig, glyph);
}

static void typing_starts_at_once_beside_a_grey_update(void **state)
{
	struct rig *rig = *state;

	draw(rig, (struct pixel_rect){ 0, 0, glyph.x1, HEIGHT }, 7, EPD_MODE_GC16);
	for (unsigned int x = glyph.x1; x < glyph.x1 + GC16_FRAMES; x++) {
		rig_frame(rig);
		draw(rig, (struct pixel_rect){ x, 3, x + 1, 9 }, 0, EPD_MODE_AUTO);
		if (x > glyph.x1)
			assert_int_equal(rig_pixel(rig, x - 1, 3)->pulses, 1);
	}
	rig_finish(rig);
	rig_assert_shows_picture(rig);
}

static void a_pixel_in_flight_finishes_then_takes_the_newest_target(void **state)
{
	struct rig *rig = *state;

	draw(rig, glyph, 3, EPD_MODE_GC16);
	for (unsigned int grey = 4; grey <= 9; grey++) {
		rig_frame(rig);
		draw(rig, glyph, grey, EPD_MODE_GC16);
	}
	assert_int_equal(rig_run(rig), 2 * GC16_FRAMES - 6);
	assert_int_equal(rig_pixel(rig, glyph.x1, glyph.y1)->pulses, 15 + 3 + 3 + 9);
	rig_assert_shows_picture(rig);
}

static void auto_goes_fast_then_settles_to_greys(void **state)
{
	struct rig *rig = *state;
	u64 start_ms = rig->now_ms;
	u64 commit = draw(rig, glyph, 5, EPD_MODE_AUTO);

	assert_int_equal(rig_run(rig), DU_FRAMES);
	assert_int_equal(rig_grey(rig, glyph.x1, glyph.y1), WAVEFORM_BLACK);
	assert_int_equal(epd_shown(rig->epd), commit - 1);
	assert_int_equal(epd_due_ms(rig->epd), start_ms + 500);
	rig_finish(rig);
	rig_assert_shows_picture(rig);
	assert_driven_only(rig, glyph);
}

static void auto_owes_nothing_for_black_and_white(void **state)
{
	struct rig *rig = *state;
	u64 commit = draw(rig, glyph, 0, EPD_MODE_AUTO);

	assert_int_equal(rig_run(rig), DU_FRAMES);
	assert_int_equal(epd_shown(rig->epd), commit);
	assert_true(epd_due_ms(rig->epd) == EPD_NEVER);
}

static void auto_turns_a_page_in_greys_but_moves_fast(void **state)
{
	struct rig *rig = *state;

	draw(rig, rig_all(rig), 5, EPD_MODE_AUTO);
	assert_int_equal(rig_run(rig), GC16_FRAMES);
	rig_assert_shows_picture(rig);

	draw(rig, rig_all(rig), 9, EPD_MODE_AUTO);
	rig_frame(rig);
	draw(rig, rig_all(rig), 2, EPD_MODE_AUTO);
	assert_int_equal(rig_run(rig), GC16_FRAMES - 1 + DU_FRAMES + GC16_FRAMES);
	rig_assert_shows_picture(rig);
}

static void blink(struct rig *rig, unsigned int times)
{
	for (unsigned int i = 0; i < times; i++) {
		draw(rig, glyph, i % 2 ? 15 : 0, EPD_MODE_AUTO);
		rig_run(rig);
	}
	rig_zero_pulses(rig);
}

static void ghosts_are_cleaned_by_budget_where_fast_modes_drove(void **state)
{
	struct rig *rig = *state;

	epd_set_cleanup_budget(rig->epd, 6);
	blink(rig, 4);
	assert_true(epd_due_ms(rig->epd) == EPD_NEVER);
	blink(rig, 2);
	assert_in_range(epd_due_ms(rig->epd), rig->now_ms + 1000, rig->now_ms + 2000);
	rig_finish(rig);
	assert_driven_only(rig, glyph);
	rig_assert_shows_picture(rig);

	epd_set_cleanup_budget(rig->epd, 0);
	blink(rig, 10);
	assert_true(epd_due_ms(rig->epd) == EPD_NEVER);
}

static void a_fixed_fast_mode_keeps_the_tone_and_stays(void **state)
{
	struct rig *rig = *state;
	unsigned int white = 0;

	rig_fill(rig, rig_all(rig), 5);
	rig_commit(rig, rig_all(rig), EPD_MODE_DU, DITHER_BLUE_NOISE);
	rig_finish(rig);
	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++) {
		assert_int_equal(rig_grey(rig, i % WIDTH, i / WIDTH) % 15, 0);
		white += rig_grey(rig, i % WIDTH, i / WIDTH) == WAVEFORM_WHITE;
	}
	assert_in_range(white, WIDTH * HEIGHT / 3 - 60, WIDTH * HEIGHT / 3 + 60);

	rig_commit(rig, rig_all(rig), EPD_MODE_DU, DITHER_BLUE_NOISE);
	assert_int_equal(rig_run(rig), 0);
	rig_commit(rig, rig_all(rig), EPD_MODE_GC16, DITHER_BLUE_NOISE);
	rig_run(rig);
	rig_assert_shows_picture(rig);
}

static void diffusion_noise_drives_no_unchanged_block(void **state)
{
	struct rig *rig = *state;

	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		rig->picture[i] = 40 + i % WIDTH;
	rig_commit(rig, rig_all(rig), EPD_MODE_GC16, DITHER_DIFFUSION);
	rig_finish(rig);
	rig_zero_pulses(rig);

	rig->picture[2 * WIDTH + 70] = 250;
	rig_commit(rig, rig_all(rig), EPD_MODE_GC16, DITHER_DIFFUSION);
	rig_finish(rig);
	assert_true(rig_pixel(rig, 70, 2)->pulses);
	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		if (i / WIDTH != 2 || i % WIDTH / 64 != 1)
			assert_int_equal(rig->pixels[i].pulses, 0);
}

static void refresh_and_clear_drive_every_pixel(void **state)
{
	struct rig *rig = *state;

	draw(rig, glyph, 0, EPD_MODE_GC16);
	rig_run(rig);
	rig_zero_pulses(rig);
	epd_refresh(rig->epd);
	assert_int_equal(rig_run(rig), GC16_FRAMES);
	assert_driven_only(rig, rig_all(rig));
	rig_assert_shows_picture(rig);

	rig_zero_pulses(rig);
	epd_clear(rig->epd);
	assert_int_equal(rig_run(rig), INIT_FRAMES);
	assert_driven_only(rig, rig_all(rig));
	rig_fill(rig, glyph, 15);
	rig_assert_shows_picture(rig);
}

static void forgotten_glass_is_wiped_before_the_whole_picture(void **state)
{
	struct rig *rig = *state;
	u64 commit;

	draw(rig, rig_all(rig), 6, EPD_MODE_GC16);
	for (int i = 0; i < 7; i++)
		rig_frame(rig);
	epd_forget(rig->epd);
	assert_false(epd_busy(rig->epd));
	assert_int_equal(epd_shown(rig->epd), epd_submitted(rig->epd));

	rig_fill(rig, glyph, 1);
	commit = rig_commit(rig, glyph, EPD_MODE_AUTO, DITHER_NONE);
	for (int i = 0; i < INIT_FRAMES + GC16_FRAMES; i++) {
		assert_true(rig_frame(rig));
		assert_true(epd_shown(rig->epd) < commit);
	}
	assert_false(rig_frame(rig));
	assert_int_equal(epd_shown(rig->epd), commit);
	rig_assert_shows_picture(rig);
}

static void commits_are_shown_while_drawing_goes_on(void **state)
{
	struct rig *rig = *state;

	for (unsigned int frame = 0; frame < 400; frame++) {
		unsigned int x = frame * 7 % (WIDTH - 9);
		u64 commit = draw(rig, (struct pixel_rect){ x, 2, x + 9, 9 }, frame % 16,
				  EPD_MODE_AUTO);

		rig_frame(rig);
		assert_true(commit - epd_shown(rig->epd) < 500 / RIG_FRAME_MS + 3 * GC16_FRAMES);
	}
}

static void a_held_engine_drains_and_keeps_its_work(void **state)
{
	struct rig *rig = *state;
	u64 commit;

	draw(rig, glyph, 3, EPD_MODE_GC16);
	rig_frame(rig);
	epd_hold(rig->epd, true);
	commit = draw(rig, rig_all(rig), 8, EPD_MODE_GC16);
	assert_int_equal(rig_run(rig), GC16_FRAMES - 1);
	assert_true(epd_drained(rig->epd));
	assert_true(epd_shown(rig->epd) < commit);
	assert_driven_only(rig, glyph);

	epd_hold(rig->epd, false);
	assert_true(epd_busy(rig->epd));
	rig_finish(rig);
	rig_assert_shows_picture(rig);
}

static void a2_round_trips_are_played_as_they_are_but_one_way_trips_repaid(void **state)
{
	struct rig *rig = rig_new(WIDTH, HEIGHT, rig_unbalanced(), 0, 0);
	struct rig_pixel *pixel = rig_pixel(rig, glyph.x1, glyph.y1);

	for (unsigned int i = 0; i < 20; i++) {
		draw(rig, glyph, i % 2 ? 15 : 0, EPD_MODE_A2);
		rig_run(rig);
	}
	assert_int_equal(pixel->pulses, 20 * 27);
	assert_int_equal(pixel->net, 0);

	for (unsigned int i = 0; i < 60; i++) {
		draw(rig, glyph, i % 2 ? 15 : 0, i % 2 ? EPD_MODE_A2 : EPD_MODE_DU);
		rig_run(rig);
		rig_assert_shows_picture(rig);
		assert_true(abs(pixel->net) <= 64 + RIG_SWING);
	}
	rig_free(rig);
}

static void memory_is_under_4_bytes_a_pixel_and_linear(void **state)
{
	assert_true(epd_size(800, 600) <= 4 * 800 * 600);
	assert_true(epd_size(1280, 840) <= 4 * 1280 * 840);
	assert_true(epd_size(1280, 8400) <= 10 * epd_size(1280, 840));
}

#define TEST(name)	cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(every_transition_lands_and_is_balanced),
		TEST(only_changed_pixels_and_rows_are_driven),
		TEST(nothing_outside_the_damage_is_taken),
		TEST(typing_starts_at_once_beside_a_grey_update),
		TEST(a_pixel_in_flight_finishes_then_takes_the_newest_target),
		TEST(auto_goes_fast_then_settles_to_greys),
		TEST(auto_owes_nothing_for_black_and_white),
		TEST(auto_turns_a_page_in_greys_but_moves_fast),
		TEST(ghosts_are_cleaned_by_budget_where_fast_modes_drove),
		TEST(a_fixed_fast_mode_keeps_the_tone_and_stays),
		TEST(diffusion_noise_drives_no_unchanged_block),
		TEST(refresh_and_clear_drive_every_pixel),
		TEST(forgotten_glass_is_wiped_before_the_whole_picture),
		TEST(commits_are_shown_while_drawing_goes_on),
		TEST(a_held_engine_drains_and_keeps_its_work),
		cmocka_unit_test(a2_round_trips_are_played_as_they_are_but_one_way_trips_repaid),
		cmocka_unit_test(memory_is_under_4_bytes_a_pixel_and_linear),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
