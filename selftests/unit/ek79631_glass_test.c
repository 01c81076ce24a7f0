// SPDX-License-Identifier: GPL-2.0
/* Where the EK79631 model puts each bit, and what the e-paper glass makes of it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "ek79631_rig.h"
#include "sim/models/epaper_glass.h"

#define VPOS		1
#define VNEG		2
#define SMALL		"width=16 height=4 "

static unsigned int dot_line, dot_clock, dot_word;

static unsigned int dot(unsigned int line, unsigned int clock)
{
	return line == dot_line && clock == dot_clock ? dot_word : 0;
}

static void aim(unsigned int line, unsigned int clock, unsigned int word)
{
	dot_line = line;
	dot_clock = clock;
	dot_word = word;
}

static unsigned int grey_at(struct ek_rig *rig, unsigned int x, unsigned int y)
{
	static u8 row[2560];

	model_advance(rig->model, rig->now_ns);
	rig->model->config.type->render_row(rig->model, y, row);
	return row[x];
}

static void assert_stat(struct ek_rig *rig, const char *line)
{
	const char *stats = ek_rig_text(rig, model_show_stats);

	if (!strstr(stats, line))
		fail_msg("no \"%s\" in:\n%s", line, stats);
}

static void start(struct ek_rig *rig, const char *options)
{
	ek_rig_open(rig, options);
	ek_rig_power_on(rig);
}

static void finish(struct ek_rig *rig)
{
	assert_string_equal(ek_rig_text(rig, model_show_violations), "");
	ek_rig_close(rig);
}

static void first_pixel_frames(struct ek_rig *rig, unsigned int code, unsigned int frames)
{
	aim(0, 0, code << 6);
	while (frames--)
		ek_rig_frame(rig, dot);
}

/* Worked from tables 2 and 4: pair n of block k is output 4(k+1) - n, or n + 1 + 4k. */
static const struct {
	const char *options;
	int clocks, gates;
	bool shr, ud;
	unsigned int line, clock, pair;
	unsigned int x, y;
} places[] = {
	{ "width=800 height=480", 200, 480, 0, 1, 0, 0, 3, 0, 0 },
	{ "width=800 height=480", 200, 480, 0, 1, 479, 199, 0, 799, 479 },
	{ "width=800 height=480", 200, 480, 1, 1, 2, 0, 3, 799, 2 },
	{ "width=800 height=480", 200, 480, 1, 0, 2, 1, 1, 793, 477 },
	{ "width=1280 height=840 bus-width=16", 160, 840, 0, 1, 839, 1, 7, 8, 839 },
	{ "width=1280 height=840 bus-width=16", 160, 840, 1, 0, 839, 159, 2, 2, 0 },
	{ "width=1000 height=700", 256, 704, 1, 0, 4, 6, 3, 999, 699 },
	{ "width=8 height=8 source-offset=5 gate-offset=7", 200, 480, 0, 1, 8, 1, 1, 1, 1 },
	{ "width=1920 height=8 source-chips=2", 480, 480, 0, 1, 1, 240, 3, 960, 1 },
	{ "width=1920 height=8 source-chips=2", 480, 480, 1, 1, 1, 240, 3, 959, 1 },
	{ "width=8 height=1200 gate-chips=2", 200, 1200, 0, 0, 599, 0, 2, 1, 600 },
};

static void a_pair_of_bits_reaches_the_output_that_the_tables_name(void **state)
{
	char options[MODEL_TEXT_SIZE];
	struct ek_rig rig;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(places); i++) {
		snprintf(options, sizeof(options), "%s start-grey=255", places[i].options);
		start(&rig, options);
		rig.plan.data_clocks = places[i].clocks;
		rig.plan.gates = places[i].gates;
		ek_rig_set(&rig, "shr", places[i].shr, 0);
		ek_rig_set(&rig, "ud", places[i].ud, 0);

		aim(places[i].line, places[i].clock, VPOS << 2 * places[i].pair);
		ek_rig_frame(&rig, dot);
		ek_rig_frame(&rig, NULL);
		assert_stat(&rig, "\npulses 1\n");
		assert_true(grey_at(&rig, places[i].x, places[i].y) <= 238);
		finish(&rig);
	}
}

static void each_frame_is_one_grey_until_the_ink_saturates(void **state)
{
	struct ek_rig rig;
	int frames;

	start(&rig, SMALL "start-grey=255");
	for (frames = 1; frames <= 17; frames++) {
		first_pixel_frames(&rig, VPOS, 1);
		ek_rig_frame(&rig, NULL);
		assert_int_equal(grey_at(&rig, 0, 0), max(255 - 17 * frames, 0));
	}

	first_pixel_frames(&rig, VNEG, 2);
	ek_rig_frame(&rig, NULL);
	assert_int_equal(grey_at(&rig, 0, 0), 34);
	assert_int_equal(grey_at(&rig, 1, 0), 255);
	/* 15 frames of 15 V at 85 Hz, each rounded down */
	assert_stat(&rig, "\ndc_max_uvs 2647050\n");
	finish(&rig);
}

static void the_film_sets_speed_and_sign(void **state)
{
	struct ek_rig rig;

	start(&rig, SMALL "start-grey=0 vpos-lightens=1 swing-us=58824");
	ek_rig_rail(&rig, "vpos", 10000);
	first_pixel_frames(&rig, VPOS, 3);
	ek_rig_frame(&rig, NULL);
	assert_int_equal(grey_at(&rig, 0, 0), 255 * 3 / 5 * 10 / 15);
	finish(&rig);
}

static void a_stalled_scan_overdrives_the_ink(void **state)
{
	struct ek_rig rig;

	start(&rig, SMALL "start-grey=255");
	first_pixel_frames(&rig, VPOS, 1);
	rig.now_ns += 4 * EK_RIG_FRAME_NS;
	assert_int_equal(grey_at(&rig, 0, 0), 170);
	assert_stat(&rig, "\nrows_charged 1\n");
	finish(&rig);
}

static void code_3_and_a_low_mode_drive_nothing(void **state)
{
	struct ek_rig rig;

	start(&rig, SMALL);
	first_pixel_frames(&rig, 3, 2);
	ek_rig_set(&rig, "mode", 0, 0);
	first_pixel_frames(&rig, VPOS, 2);
	assert_stat(&rig, "\npulses 0\n");
	assert_stat(&rig, "\nrows_charged 0\n");
	finish(&rig);
}

static void xon_gives_every_row_the_latch_while_oe_is_high(void **state)
{
	struct ek_rig rig;

	start(&rig, SMALL "start-grey=255");
	aim(0, 0, VPOS << 6);
	ek_rig_shift(&rig, dot, 0);
	ek_rig_latch(&rig);
	ek_rig_set(&rig, "xon", 0, EK_RIG_FRAME_NS);
	ek_rig_set(&rig, "oe", 1, EK_RIG_FRAME_NS);
	ek_rig_set(&rig, "oe", 0, EK_RIG_FRAME_NS);
	assert_int_equal(grey_at(&rig, 0, 3), 238);
	assert_stat(&rig, "\npulses 4\n");
	finish(&rig);
}

static void neither_glass_nor_latch_starts_blank(void **state)
{
	struct ek_rig rig;

	start(&rig, SMALL);
	assert_int_not_equal(grey_at(&rig, 0, 0), grey_at(&rig, 4, 0));
	ek_rig_set(&rig, "oe", 1, 0);
	ek_rig_start_frame(&rig);
	ek_rig_gate_clock(&rig);
	assert_stat(&rig, "\nrows_charged 1\n");
	finish(&rig);
}

static void a_watched_pixel_lists_its_pulses_and_sums_them_in_its_digest(void **state)
{
	const struct model_report *pulses, *pixels;
	struct epaper_pixel pixel;
	struct ek_rig rig;

	start(&rig, SMALL);
	pulses = model_find_report(rig.model->config.type, "pulses");
	pixels = model_find_report(rig.model->config.type, "pixels");
	assert_int_equal(pulses->store(rig.model, "16 0"), -EINVAL);
	assert_int_equal(pulses->store(rig.model, "0 0 0"), -EINVAL);
	assert_int_equal(pulses->store(rig.model, "0 0"), 0);

	ek_rig_frame(&rig, NULL);
	first_pixel_frames(&rig, VPOS, 1);
	ek_rig_frame(&rig, NULL);
	first_pixel_frames(&rig, VNEG, 1);
	ek_rig_frame(&rig, NULL);
	assert_string_equal(ek_rig_text(&rig, pulses->show),
			    "0 0 2 15000 11764706\n0 0 4 -15000 11764706\n");

	memcpy(&pixel, ek_rig_text(&rig, pixels->show), sizeof(pixel));
	assert_int_equal(pixel.pulses, 2);
	assert_int_equal(pixel.first_frame, 2);
	assert_int_equal(pixel.dc_uvs, 0);
	assert_int_equal(pixel.digest,
			 epaper_digest(epaper_digest(0, EPAPER_POSITIVE, 0), EPAPER_NEGATIVE, 2));

	assert_int_equal(pulses->store(rig.model, "reset"), 0);
	assert_string_equal(ek_rig_text(&rig, pulses->show), "");
	assert_stat(&rig, "\npixels_pulsed 0\n");
	finish(&rig);
}

static void straps_that_no_chip_has_are_refused(void **state)
{
	static const struct {
		const char *option;
		s32 value;
		const char *blamed;
	} cases[] = {
		{ "bus-width", 12, "bus-width" },
		{ "source-channels", 900, "source-channels" },
		{ "source-offset", 481, "source-channels" },
		{ "gate-channels", 480, "gate-channels" },
	};
	struct model_config config;
	char why[MODEL_TEXT_SIZE];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		model_config_init(&config, model_find_type("ek79631"));
		assert_int_equal(model_config_set(&config, cases[i].option, cases[i].value), 0);
		assert_int_equal(model_size(&config, why), 0);
		assert_non_null(strstr(why, cases[i].blamed));
	}

	assert_int_equal(model_config_set(&config, "source-chips", 3), -ERANGE);
	assert_int_equal(model_config_set(&config, "colour", 1), -ENOENT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_pair_of_bits_reaches_the_output_that_the_tables_name),
		cmocka_unit_test(each_frame_is_one_grey_until_the_ink_saturates),
		cmocka_unit_test(the_film_sets_speed_and_sign),
		cmocka_unit_test(a_stalled_scan_overdrives_the_ink),
		cmocka_unit_test(code_3_and_a_low_mode_drive_nothing),
		cmocka_unit_test(xon_gives_every_row_the_latch_while_oe_is_high),
		cmocka_unit_test(neither_glass_nor_latch_starts_blank),
		cmocka_unit_test(a_watched_pixel_lists_its_pulses_and_sums_them_in_its_digest),
		cmocka_unit_test(straps_that_no_chip_has_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
