// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <setjmp.h>
#include <unistd.h>

#include "epd_rig.h"
#include "lut/lut.h"

#include <cmocka.h>

#define GREY_NS		(1000000000 / 85)
#define MAX_FRAMES	20000

static void open_file(struct waveform *waveform, const void *file)
{
	struct lut_reason why;

	if (waveform_open(waveform, file, waveform_builtin_size(), &why))
		fail_msg("%s", why.text);
}

const struct waveform *rig_builtin(void)
{
	static struct waveform waveform;
	static u8 file[16384];

	assert_true(waveform_builtin_size() <= sizeof(file));
	waveform_builtin(file);
	open_file(&waveform, file);
	return &waveform;
}

const struct waveform *rig_unbalanced(void)
{
	static struct waveform waveform;
	static u8 file[16384];
	struct waveform_table table;
	int mode;

	waveform_builtin(file);
	open_file(&waveform, file);
	mode = waveform_find_mode(&waveform, "GL16");
	table = waveform_table(&waveform, mode, 0);
	memcpy((char *)waveform_mode_name(&waveform, mode), "A2\0", 4);
	memset((u8 *)table.codes, 0, table.frames * RAWPANEL_WAVEFORM_FRAME_SIZE);

	/* Twelve frames into the rail that it starts from, so that it still lands on this ink. */
	for (unsigned int i = 0; i < 12 + RIG_SWING; i++) {
		u8 *frame = (u8 *)table.codes + i * RAWPANEL_WAVEFORM_FRAME_SIZE;

		waveform_put_code(frame, WAVEFORM_BLACK, WAVEFORM_WHITE, i < 12 ? 1 : 2);
		waveform_put_code(frame, WAVEFORM_WHITE, WAVEFORM_BLACK, i < 12 ? 2 : 1);
	}
	lut_file_seal(file, RAWPANEL_LUT_WAVEFORM, waveform_builtin_size() - LUT_HEADER_SIZE);
	open_file(&waveform, file);
	return &waveform;
}

const struct waveform *rig_real(const char *name)
{
	static char path[PATH_MAX];
	static struct lut lut;

	snprintf(path, sizeof(path), "%s/waveforms/%s",
		 getenv("RAWPANEL_TEST_DATA") ?: "../shared/data", name);
	if (access(path, R_OK))
		skip();
	lut_free(&lut);
	assert_int_equal(lut_read(&lut, path, &lut_default_options), 0);
	return &lut.waveform;
}

static void make_table(struct rig *rig, unsigned int range, u32 period_ns)
{
	struct lut_reason why;

	rig->timing.period_ns = period_ns ?: epd_native_period_ns(&rig->waveform);
	if (epd_table_check(&rig->waveform, &rig->timing, &why))
		fail_msg("%s", why.text);
	rig->table = epd_table_prepare(malloc(epd_table_size(&rig->waveform, range, &rig->timing)),
				       &rig->waveform, range, &rig->timing);
}

struct rig *rig_new(unsigned int width, unsigned int height, const struct waveform *waveform,
		    unsigned int range, u32 period_ns)
{
	struct rig *rig = calloc(1, sizeof(*rig));

	rig->width = width;
	rig->height = height;
	rig->waveform = *waveform;
	/* Gate-on times last as long as on a common panel, however small the rig is. */
	rig->timing.rows = 600;
	make_table(rig, range, period_ns);
	rig->epd = epd_init(malloc(epd_size(width, height)), width, height, rig->table);
	rig->picture = memset(malloc(width * height), 0xff, width * height);
	rig->pixels = calloc(width * height, sizeof(*rig->pixels));
	for (unsigned int i = 0; i < width * height; i++)
		rig->pixels[i].ink_ns = i % 16 * GREY_NS;

	epd_clear(rig->epd);
	rig_run(rig);
	rig_zero_pulses(rig);
	return rig;
}

void rig_free(struct rig *rig)
{
	free(rig->pixels);
	free(rig->picture);
	free(rig->epd);
	free(rig->table);
	free(rig);
}

void rig_set_table(struct rig *rig, unsigned int range, u32 period_ns)
{
	struct epd_table *old = rig->table;

	epd_hold(rig->epd, true);
	rig_run(rig);
	assert_true(epd_drained(rig->epd));
	make_table(rig, range, period_ns);
	epd_set_table(rig->epd, rig->table);
	epd_hold(rig->epd, false);
	free(old);
}

void rig_fill(struct rig *rig, struct pixel_rect rect, unsigned int grey)
{
	for (unsigned int y = rect.y1; y < rect.y2; y++)
		memset(rig->picture + y * rig->width + rect.x1, grey * 17, rect.x2 - rect.x1);
}

struct pixel_rect rig_all(const struct rig *rig)
{
	return (struct pixel_rect){ 0, 0, rig->width, rig->height };
}

u64 rig_commit(struct rig *rig, struct pixel_rect damage, enum epd_mode mode,
	       enum dither_method dither)
{
	struct pixel_view view = { rig->picture, 1, rig->width, PIXEL_R8 };

	epd_begin_commit(rig->epd, mode, dither);
	epd_draw(rig->epd, &view, &damage, true);
	return epd_submit(rig->epd, rig->now_ms);
}

static void drive(const struct rig *rig, struct rig_pixel *pixel, unsigned int code)
{
	int sign = code == RAWPANEL_WAVEFORM_LIGHTEN ? 1 : -1;

	pixel->code = code;
	if (!code)
		return;
	if (code == 3)
		fail_msg("code 3 in a line");
	pixel->pulses++;
	pixel->net += sign;
	pixel->ink_ns = clamp(pixel->ink_ns + sign * (s64)rig->timing.period_ns, 0,
			      RIG_SWING * GREY_NS);
}

static void scan_row(struct rig *rig, unsigned int y, const u8 *line)
{
	for (unsigned int x = 0; x < 4 * epd_line_size(rig->width); x++) {
		unsigned int code = line ? line[x / 4] >> (6 - x % 4 * 2) & 3 : 0;

		if (x < rig->width)
			drive(rig, rig_pixel(rig, x, y), code);
		else if (code)
			fail_msg("drive past the glass, at column %u", x);
	}
}

bool rig_frame(struct rig *rig)
{
	/* Both with and without a gap between lines. */
	size_t pitch = epd_line_size(rig->width) + rig->frames % 2;
	bool busy = epd_begin_frame(rig->epd, rig->now_ms, true);
	u8 *lines = memset(malloc(pitch * rig->height), 0xff, pitch * rig->height);
	bool *driven = malloc(rig->height);

	epd_render(rig->epd, 0, rig->height, lines, pitch, driven, true);
	rig->driven_rows = 0;
	for (unsigned int y = 0; y < rig->height; y++) {
		rig->driven_rows += driven[y];
		scan_row(rig, y, driven[y] ? lines + y * pitch : NULL);
	}
	assert_int_equal(busy, rig->driven_rows > 0);
	free(driven);
	free(lines);
	rig->now_ms += RIG_FRAME_MS;
	rig->frames += busy;
	return busy;
}

unsigned int rig_run(struct rig *rig)
{
	unsigned int frames = 0;

	while (rig_frame(rig))
		assert_true(++frames < MAX_FRAMES);
	assert_false(epd_busy(rig->epd));
	return frames;
}

void rig_finish(struct rig *rig)
{
	rig_run(rig);
	for (int rounds = 0; epd_due_ms(rig->epd) != EPD_NEVER; rounds++) {
		assert_true(rounds < 100);
		rig->now_ms = max(rig->now_ms, epd_due_ms(rig->epd));
		rig_run(rig);
	}
	assert_int_equal(epd_shown(rig->epd), epd_submitted(rig->epd));
}

void rig_zero_pulses(struct rig *rig)
{
	for (unsigned int i = 0; i < rig->width * rig->height; i++)
		rig->pixels[i].pulses = 0;
}

struct rig_pixel *rig_pixel(const struct rig *rig, unsigned int x, unsigned int y)
{
	return &rig->pixels[y * rig->width + x];
}

unsigned int rig_grey(const struct rig *rig, unsigned int x, unsigned int y)
{
	return (rig_pixel(rig, x, y)->ink_ns + GREY_NS / 2) / GREY_NS;
}

void rig_assert_shows_picture(const struct rig *rig)
{
	for (unsigned int y = 0; y < rig->height; y++)
		for (unsigned int x = 0; x < rig->width; x++)
			if (rig_grey(rig, x, y) * 17 != rig->picture[y * rig->width + x])
				fail_msg("pixel %u,%u is grey %u, not %u", x, y,
					 rig_grey(rig, x, y),
					 rig->picture[y * rig->width + x] / 17);
}
