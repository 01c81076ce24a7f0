// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's way from a waveform file to the glass. The input patches the
 * built-in file, in records of an offset and a byte, and is sealed afterwards.
 */
#include "lut_exercise.h"
#include "pixel/epd.h"

#define WIDTH	16
#define HEIGHT	2

static void drain(struct epd *epd)
{
	u8 lines[HEIGHT][16];
	bool driven[HEIGHT];

	while (epd_begin_frame(epd, 0, false))
		epd_render(epd, 0, HEIGHT, lines[0], sizeof(lines[0]), driven, false);
}

static void play(const struct waveform *waveform, const struct epd_timing *timing)
{
	struct epd_table *table = epd_table_prepare(malloc(epd_table_size(waveform, 0, timing)),
						    waveform, 0, timing);
	struct epd *epd = epd_init(malloc(epd_size(WIDTH, HEIGHT)), WIDTH, HEIGHT, table);
	u8 picture[WIDTH * HEIGHT];

	for (unsigned int mode = 0; mode < EPD_MODES; mode++) {
		for (unsigned int i = 0; i < sizeof(picture); i++)
			picture[i] = i * 17 * (mode + 1);
		epd_begin_commit(epd, mode, mode % DITHER_METHODS);
		epd_draw(epd, &(struct pixel_view){ picture, 1, WIDTH, PIXEL_R8 },
			 &(struct pixel_rect){ 0, 0, WIDTH, HEIGHT }, false);
		epd_submit(epd, 0);
		drain(epd);
	}
	free(epd);
	free(table);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	size_t payload_size = waveform_builtin_size() - LUT_HEADER_SIZE;
	u8 *file = malloc(waveform_builtin_size());
	struct waveform waveform;
	struct lut_reason why;

	waveform_builtin(file);
	for (; size >= 3; data += 3, size -= 3)
		file[LUT_HEADER_SIZE + lut_get16(data) % payload_size] = data[2];
	lut_file_seal(file, RAWPANEL_LUT_WAVEFORM, payload_size);
	if (!waveform_open(&waveform, file, waveform_builtin_size(), &why)) {
		struct epd_timing timing = { epd_native_period_ns(&waveform), 600 };

		timing.period_ns += size ? *data * 1000000 : 0;
		if (!epd_table_check(&waveform, &timing, &why))
			play(&waveform, &timing);
	}
	free(file);
	return 0;
}
