// SPDX-License-Identifier: GPL-2.0
/*
 * Thousands of seeded updates that overlap. The engine is asked only which
 * transition a pixel starts; the pulses that must follow come from the file.
 */
#include <setjmp.h>

#include "epd_rig.h"
#include "pixel/epd_state.h"

#include <cmocka.h>

#define WIDTH		138
#define HEIGHT		20
/* Updates keep left of this column, which is inside a block. */
#define TOUCHED		133
#define UPDATES		1500

/**
 * struct watch - a pixel, followed from outside
 * @codes: the file's table for the transition in flight; no frames if the engine made it up
 * @plan: the plan of that transition, or of the last
 * @frame: frames of it so far
 * @left: frames to go
 * @transition: which it is
 * @grey: where the last whole transition ended
 * @detoured: it has been to a rail to repay, and is not back yet
 * @asked: it was at rest when the last commit changed it, so it is due to start
 */
struct watch {
	struct waveform_table codes;
	unsigned int plan, frame, left;
	u8 transition, grey;
	bool detoured, asked;
};

/**
 * struct trial - one run
 * @rig: the engine
 * @range: the temperature range in use
 * @seed: the state of the random numbers
 * @linear: the waveform is made for the rig's ink
 * @whole_glass: refreshes and wipes are among the updates
 * @max_dc: the most net drive, in frames, that a pixel may have beyond its grey's own
 * @repayments: how many pixels have repaid a debt
 * @changed: for each tile, the last commit that drew in it
 * @watches: one a pixel
 */
struct trial {
	struct rig *rig;
	unsigned int range, seed;
	bool linear, whole_glass;
	int max_dc;
	unsigned int repayments;
	u64 changed[DIV_ROUND_UP(HEIGHT, EPD_TILE_ROWS)][DIV_ROUND_UP(WIDTH, EPD_BLOCK)];
	struct watch watches[HEIGHT][WIDTH];
};

static unsigned int pick(struct trial *trial, unsigned int count)
{
	return rand_r(&trial->seed) % count;
}

static void begin_watch(struct trial *trial, struct watch *watch, size_t pixel)
{
	const struct rig *rig = trial->rig;
	const struct epd *epd = rig->epd;
	int mode = -1;

	watch->plan = epd->cohorts[epd->members[pixel]].plan;
	watch->transition = epd->transitions[pixel];
	watch->frame = 0;
	watch->left = rig->table->plans[watch->plan].frames;
	watch->codes.frames = 0;
	assert_int_equal(epd_from(watch->transition), watch->grey);
	watch->detoured |= watch->plan == EPD_PLAN_REPAY;
	trial->repayments += watch->plan == EPD_PLAN_REPAY;

	if (watch->plan < EPD_MODES && !epd_table_info(rig->table)->retimed)
		mode = waveform_find_mode(&rig->waveform, epd_mode_names[watch->plan]);
	if (mode >= 0) {
		watch->codes = waveform_table(&rig->waveform, mode, trial->range);
		assert_int_equal(watch->left, watch->codes.frames);
	}
}

static unsigned int next_code(const struct trial *trial, struct watch *watch)
{
	const u8 *frames = trial->rig->table->plans[watch->plan].codes;
	unsigned int frame = watch->frame++;

	if (!watch->codes.frames)
		return epd_get_code(frames + frame * EPD_FRAME_SIZE, watch->transition);
	return waveform_code(&watch->codes, frame, epd_from(watch->transition),
			     epd_to(watch->transition)) % 3;
}

static void watch_pixel(struct trial *trial, unsigned int x, unsigned int y)
{
	const struct rig *rig = trial->rig;
	const struct rig_pixel *pixel = rig_pixel(rig, x, y);
	size_t index = (size_t)y * rig->epd->columns * EPD_BLOCK + x;
	struct watch *watch = &trial->watches[y][x];
	unsigned int code = 0;

	/* A clean-up may take a pixel to a rail at any time, to repay. */
	if (epd_shown(rig->epd) >= trial->changed[y / EPD_TILE_ROWS][x / EPD_BLOCK] &&
	    !watch->detoured && watch->grey * 17 != rig->picture[y * WIDTH + x])
		fail_msg("pixel %u,%u counts as shown too early", x, y);

	if (!watch->left && rig->epd->members[index] != EPD_IDLE)
		begin_watch(trial, watch, index);
	if (watch->asked && !watch->left)
		fail_msg("idle pixel %u,%u did not start in the next frame", x, y);
	watch->asked = false;

	if (watch->left) {
		code = next_code(trial, watch);
		if (!--watch->left) {
			watch->grey = epd_to(watch->transition);
			watch->detoured = watch->plan == EPD_PLAN_REPAY;
		}
	}
	if (pixel->code != code)
		fail_msg("pixel %u,%u got code %u, not %u", x, y, pixel->code, code);
	if (!watch->left && abs(pixel->net - rig->table->potential[watch->grey]) > trial->max_dc)
		fail_msg("pixel %u,%u has a DC of %d frames", x, y, pixel->net);
}

static bool step(struct trial *trial)
{
	bool busy = rig_frame(trial->rig);

	for (unsigned int y = 0; y < HEIGHT; y++)
		for (unsigned int x = 0; x < WIDTH; x++)
			watch_pixel(trial, x, y);
	return busy;
}

static void note_drawn(struct trial *trial, struct pixel_rect rect, u64 commit)
{
	for (unsigned int y = rect.y1; y < rect.y2; y++)
		for (unsigned int x = rect.x1; x < rect.x2; x++)
			trial->changed[y / EPD_TILE_ROWS][x / EPD_BLOCK] = commit;
}

static void draw_pixel(struct trial *trial, unsigned int x, unsigned int y, unsigned int grey)
{
	struct watch *watch = &trial->watches[y][x];
	u8 *tone = &trial->rig->picture[y * WIDTH + x];

	/* Black and white are goals in every mode; a pixel waits for its block's wipe. */
	if (*tone != grey * 17)
		watch->asked = !trial->whole_glass && !watch->left && grey != watch->grey &&
			       grey % 15 == 0;
	*tone = grey * 17;
}

/* A fixed mode is given only greys that it has, so that the picture can end exact. */
static void update(struct trial *trial)
{
	enum epd_mode mode = pick(trial, 2) ? EPD_MODE_DU + pick(trial, EPD_MODES - EPD_MODE_DU) :
					      pick(trial, 2) * EPD_MODE_A2;
	enum dither_method dither = pick(trial, DITHER_METHODS);
	unsigned int widest = pick(trial, 4) ? 12 : WIDTH;
	struct rig *rig = trial->rig;
	u16 greys = rig->table->greys;
	struct pixel_rect rect = { pick(trial, TOUCHED), pick(trial, HEIGHT) };

	if (mode != EPD_MODE_AUTO)
		greys &= epd_mode_plan(rig->epd, mode)->greys;
	/* Diffusion would take all of the damage to those greys. */
	if (greys != rig->table->greys && dither == DITHER_DIFFUSION)
		dither = DITHER_NONE;
	/* A spot that is drawn so often that debts build up. */
	if (!pick(trial, 3))
		rect = (struct pixel_rect){ 60, 0 };
	rect.x2 = rect.x1 + 1 + pick(trial, min(TOUCHED - rect.x1, widest));
	rect.y2 = rect.y1 + 1 + pick(trial, HEIGHT - rect.y1);
	for (unsigned int y = rect.y1; y < rect.y2; y++) {
		for (unsigned int x = rect.x1; x < rect.x2; x++) {
			unsigned int grey = pick(trial, 2) ? pick(trial, 16) : pick(trial, 2) * 15;

			if (greys & BIT(grey))
				draw_pixel(trial, x, y, grey);
		}
	}
	note_drawn(trial, rect,
		   rig_commit(rig, pick(trial, 2) ? rect : rig_all(rig), mode, dither));
}

static void update_whole_glass(struct trial *trial)
{
	struct rig *rig = trial->rig;
	unsigned int kind = pick(trial, 3);

	if (kind == 0) {
		epd_refresh(rig->epd);
	} else if (kind == 1) {
		rig_fill(rig, rig_all(rig), WAVEFORM_WHITE);
		epd_clear(rig->epd);
	} else {
		rig_commit(rig, rig_all(rig), EPD_MODE_INIT, DITHER_NONE);
	}
	note_drawn(trial, rig_all(rig), epd_submitted(rig->epd));
}

static void check_end(const struct trial *trial)
{
	const struct rig *rig = trial->rig;

	assert_int_equal(epd_shown(rig->epd), epd_submitted(rig->epd));
	for (unsigned int y = 0; y < HEIGHT; y++) {
		for (unsigned int x = 0; x < WIDTH; x++) {
			assert_int_equal(trial->watches[y][x].left, 0);
			assert_int_equal(trial->watches[y][x].grey * 17,
					 rig->picture[y * WIDTH + x]);
			if (x >= TOUCHED && !trial->whole_glass)
				assert_int_equal(rig_pixel(rig, x, y)->pulses, 0);
		}
	}
	if (trial->linear)
		rig_assert_shows_picture(rig);
}

/* Returns the number of repayments. */
static unsigned int run(const struct waveform *waveform, u32 period_ns, struct trial trial)
{
	trial.max_dc = trial.max_dc ?: 64;
	trial.rig = rig_new(WIDTH, HEIGHT, waveform, trial.range, period_ns);
	for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
		trial.watches[i / WIDTH][i % WIDTH].grey = WAVEFORM_WHITE;

	for (unsigned int i = 0; i < UPDATES; i++) {
		if (trial.whole_glass && !pick(&trial, 100))
			update_whole_glass(&trial);
		else
			update(&trial);
		for (int frames = pick(&trial, 150) ? pick(&trial, 4) : 250; frames; frames--)
			step(&trial);
	}
	for (int frames = 0; step(&trial) || epd_due_ms(trial.rig->epd) != EPD_NEVER; frames++)
		assert_true(frames < 5000);

	check_end(&trial);
	rig_free(trial.rig);
	return trial.repayments;
}

static void the_built_in_waveform_needs_no_repayment(void **state)
{
	assert_int_equal(run(rig_builtin(), 0, (struct trial){ .seed = 1, .linear = true }), 0);
}

static void an_unbalanced_a2_is_repaid(void **state)
{
	assert_true(run(rig_unbalanced(), 0, (struct trial){ .seed = 2, .linear = true }));
}

static void wipes_and_refreshes_overlap_with_the_rest(void **state)
{
	run(rig_unbalanced(), 0, (struct trial){ .seed = 3, .linear = true, .whole_glass = true });
}

static void a_retimed_waveform_does_as_well(void **state)
{
	run(rig_unbalanced(), 1000000000 / 30, (struct trial){ .seed = 4 });
}

static void so_does_a_vendors_at_24_c(void **state)
{
	assert_true(run(rig_real("ed103tc2.wbf"), 0, (struct trial){ .seed = 5, .range = 8 }));
}

/* There, INIT from black is 72 frames off balance by itself. */
static void so_does_a_vendors_at_0_c_with_wipes(void **state)
{
	run(rig_real("ed103tc2.wbf"), 0,
	    (struct trial){ .seed = 6, .whole_glass = true, .max_dc = 72 + 16 });
}

static void so_does_one_with_gate_times_and_no_balance(void **state)
{
	assert_true(run(rig_real("ed060sc4.json"), 0, (struct trial){ .seed = 7 }));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_built_in_waveform_needs_no_repayment),
		cmocka_unit_test(an_unbalanced_a2_is_repaid),
		cmocka_unit_test(wipes_and_refreshes_overlap_with_the_rest),
		cmocka_unit_test(a_retimed_waveform_does_as_well),
		cmocka_unit_test(so_does_a_vendors_at_24_c),
		cmocka_unit_test(so_does_a_vendors_at_0_c_with_wipes),
		cmocka_unit_test(so_does_one_with_gate_times_and_no_balance),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
