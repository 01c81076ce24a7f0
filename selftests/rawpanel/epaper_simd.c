// SPDX-License-Identifier: GPL-2.0
/*
 * Two engines take the same random commits, one with NEON and one in plain C.
 *
 * vm: --overlay none --no-modules
 */
#include "pixel/epd_block.h"
#include "pixel/luma.h"

#include "kselftest.h"

/* Five whole blocks and a part. */
#define WIDTH	339
#define HEIGHT	18
#define PITCH	(DIV_ROUND_UP(WIDTH, EPD_BLOCK) * EPD_BLOCK_LINE)

static u8 picture[HEIGHT][WIDTH][4];

static unsigned int pick(unsigned int count)
{
	return rand() % count;
}

/* The built-in waveform; if @spoilt, with gaps that cost it its balance. */
static struct epd_table *make_table(bool spoilt, unsigned int slowdown)
{
	u8 *file = malloc(waveform_builtin_size());
	struct epd_timing timing = { .rows = HEIGHT };
	struct waveform waveform;
	struct epd_table *table;
	struct lut_reason why;

	waveform_builtin(file);
	if (waveform_open(&waveform, file, waveform_builtin_size(), &why))
		ksft_exit_fail_msg("%s\n", why.text);
	for (unsigned int mode = 1; spoilt && mode < waveform.modes; mode++) {
		struct waveform_table source = waveform_table(&waveform, mode, 0);

		for (unsigned int i = 0; i < source.frames * EPD_FRAME_SIZE; i++)
			((u8 *)source.codes)[i] &= pick(2) ? 0xff : mode % 2 ? 0x55 : 0xaa;
	}
	timing.period_ns = epd_native_period_ns(&waveform) * slowdown;
	table = epd_table_prepare(malloc(epd_table_size(&waveform, 0, &timing)), &waveform, 0,
				  &timing);
	free(file);
	return table;
}

static struct pixel_rect paint(void)
{
	struct pixel_rect rect = { pick(2) * pick(WIDTH), pick(HEIGHT) };
	bool two_tones = pick(2);

	rect.x2 = pick(2) ? WIDTH : rect.x1 + 1 + pick(WIDTH - rect.x1);
	rect.y2 = rect.y1 + 1 + pick(min(HEIGHT - rect.y1, 4));
	for (unsigned int y = rect.y1; y < rect.y2; y++) {
		for (unsigned int x = rect.x1; x < rect.x2; x++) {
			u32 colour = two_tones ? -pick(2) : rand();

			memcpy(picture[y][x], &colour, sizeof(colour));
		}
	}
	return rect;
}

static void commit(struct epd *engines[2], u64 now_ms)
{
	static const struct pixel_view views[] = {
		{ picture[0][0], 4, 4 * WIDTH, PIXEL_XRGB8888 },
		{ picture[0][WIDTH - 1], -4, 4 * WIDTH, PIXEL_XRGB8888 },
	};
	enum epd_mode mode = pick(3) ? EPD_MODE_DU + pick(EPD_MODES - EPD_MODE_DU) : EPD_MODE_AUTO;
	const struct pixel_view *view = &views[pick(2)];
	enum dither_method method = pick(DITHER_METHODS);
	struct pixel_rect rect = paint();
	unsigned int rare = pick(300);

	for (int simd = 0; simd < 2; simd++) {
		epd_begin_commit(engines[simd], rare ? mode : EPD_MODE_INIT, method);
		epd_draw(engines[simd], view, &rect, simd);
		epd_submit(engines[simd], now_ms);
		if (rare == 1)
			epd_refresh(engines[simd]);
	}
}

/* Their arrays lie together, from the transitions to the rows. */
static bool states_match(struct epd *engines[2])
{
	size_t size = (u8 *)(engines[0]->rows + HEIGHT) - engines[0]->transitions;

	return !memcmp(engines[0]->transitions, engines[1]->transitions, size);
}

static bool frames_match(struct epd *engines[2], u64 now_ms)
{
	u8 lines[2][HEIGHT][PITCH] = {};
	bool driven[2][HEIGHT];

	for (int simd = 0; simd < 2; simd++) {
		epd_begin_frame(engines[simd], now_ms, simd);
		epd_render(engines[simd], 0, HEIGHT, lines[simd][0], PITCH, driven[simd], simd);
	}
	return !memcmp(lines[0], lines[1], sizeof(lines[0])) &&
	       !memcmp(driven[0], driven[1], sizeof(driven[0])) && states_match(engines);
}

static bool luma_matches(void)
{
	u8 out[2][WIDTH];

	for (unsigned int i = 0; i < sizeof(picture); i++)
		((u8 *)picture)[i] = rand();
	for (unsigned int count = 1; count < WIDTH; count++) {
		struct pixel_view view = { picture[count % 16 + 1][0], count % 2 ? 4 : -4 };

		for (int simd = 0; simd < 2; simd++)
			luma_row(&view, 1, 0, count, out[simd], simd);
		if (memcmp(out[0], out[1], count))
			return false;
	}
	return true;
}

static bool dither_matches(void)
{
	struct dither dither;
	s16 error[WIDTH];
	u8 rows[2][WIDTH];

	dither_init(&dither, 16, error);
	for (unsigned int i = 0; i < 256 * DITHER_TILE; i++) {
		memset(rows, i / DITHER_TILE, sizeof(rows));
		for (int simd = 0; simd < 2; simd++)
			dither_row(&dither, DITHER_BLUE_NOISE, rows[simd], i % 67, i, 128 + i % 71,
				   simd);
		if (memcmp(rows[0], rows[1], WIDTH))
			return false;
	}
	return true;
}

static bool engines_match(void)
{
	struct epd_table *tables[] = { make_table(false, 1), make_table(true, 1),
				       make_table(false, 3) };
	struct epd *engines[2];
	u64 now_ms = 0;

	for (int simd = 0; simd < 2; simd++)
		engines[simd] = epd_init(malloc(epd_size(WIDTH, HEIGHT)), WIDTH, HEIGHT, tables[0]);

	/* Each table has a round of busy drawing and a calm one. */
	for (unsigned int round = 1; round <= 2 * ARRAY_SIZE(tables); round++) {
		for (unsigned int i = 0; i < 600 || epd_busy(engines[0]); i++, now_ms += 12) {
			if (i < 600 && i % 200 < 150 && (round % 2 || !pick(6)))
				commit(engines, now_ms);
			if (!frames_match(engines, now_ms))
				return false;
		}
		for (int simd = 0; simd < 2; simd++)
			epd_set_table(engines[simd], tables[round % ARRAY_SIZE(tables)]);
		now_ms += 5000;
	}
	return true;
}

int main(void)
{
	ksft_print_header();
	if (!PIXEL_HAS_NEON)
		ksft_exit_skip("no NEON on this machine\n");

	ksft_set_plan(3);
	ksft_test_result(luma_matches(), "luma is the same for every length and direction\n");
	ksft_test_result(dither_matches(), "dither is the same for every tone and threshold\n");
	ksft_test_result(engines_match(), "lines and state are the same in every frame\n");
	ksft_finished();
}
