// SPDX-License-Identifier: GPL-2.0
/*
 * A generic waveform, for ink that moves by one grey a frame at 85 Hz. In every
 * mode but INIT the net drive is the difference of the greys, so any round trip
 * sums to zero.
 */
#include "pixel/waveform.h"

#define SWING		WAVEFORM_WHITE
/* Longer than a swing, to saturate ink that is slower or in any state. */
#define INIT_STROKE	20

/* Drive from grey to grey in a straight line. Returns the frame after. */
static u8 *stroke(u8 *frame, unsigned int from, unsigned int to, int start, int end)
{
	unsigned int code = end > start ? RAWPANEL_WAVEFORM_LIGHTEN : RAWPANEL_WAVEFORM_DARKEN;

	for (int left = abs(end - start); left; left--, frame += RAWPANEL_WAVEFORM_FRAME_SIZE)
		waveform_put_code(frame, from, to, code);
	return frame;
}

static void detour(u8 *frames, unsigned int from, unsigned int to, int via)
{
	stroke(stroke(frames, from, to, from, via), from, to, via, to);
}

static void draw_init(u8 *frames, unsigned int from, unsigned int to)
{
	stroke(stroke(frames, from, to, INIT_STROKE, 0), from, to, 0, INIT_STROKE);
}

static void draw_du(u8 *frames, unsigned int from, unsigned int to)
{
	if (to == WAVEFORM_BLACK || to == WAVEFORM_WHITE)
		stroke(frames, from, to, from, to);
}

/* Each grey is reached from black, so that errors of real ink do not add up. */
static void draw_gc16(u8 *frames, unsigned int from, unsigned int to)
{
	bool stays_black = from == WAVEFORM_BLACK && to == WAVEFORM_BLACK;

	detour(frames, from, to, stays_black ? WAVEFORM_WHITE : WAVEFORM_BLACK);
}

/* The same from white, which spares a white page the black flash. */
static void draw_gl16(u8 *frames, unsigned int from, unsigned int to)
{
	detour(frames, from, to, WAVEFORM_WHITE);
}

static void draw_du4(u8 *frames, unsigned int from, unsigned int to)
{
	if (to % 5 == 0)
		stroke(frames, from, to, from, to);
}

static const struct {
	struct rawpanel_waveform_mode mode;
	unsigned int frames;
	void (*draw)(u8 *frames, unsigned int from, unsigned int to);
} modes[] = {
	{ { "INIT" }, 2 * INIT_STROKE, draw_init },
	{ { "DU" }, SWING, draw_du },
	{ { "GC16" }, 2 * SWING, draw_gc16 },
	{ { "GL16" }, 2 * SWING, draw_gl16 },
	{ { "DU4" }, SWING, draw_du4 },
};

struct index {
	struct rawpanel_waveform_header header;
	__le32 bounds[2];
	struct rawpanel_waveform_mode modes[ARRAY_SIZE(modes)];
	struct rawpanel_waveform_table tables[ARRAY_SIZE(modes)];
};

size_t waveform_builtin_size(void)
{
	size_t size = LUT_HEADER_SIZE + sizeof(struct index);

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++)
		size += modes[i].frames * RAWPANEL_WAVEFORM_FRAME_SIZE;
	return size;
}

void waveform_builtin(void *file)
{
	struct index index = { .header.name = "rawpanel generic" };
	u8 *payload = (u8 *)file + LUT_HEADER_SIZE;
	size_t offset = sizeof(index);

	memset(file, 0, waveform_builtin_size());
	lut_put32(&index.header.frame_rate_millihz, 85000);
	lut_put16(&index.header.modes, ARRAY_SIZE(modes));
	lut_put16(&index.header.ranges, 1);
	lut_put32(&index.bounds[1], 50000);

	for (unsigned int i = 0; i < ARRAY_SIZE(modes); i++) {
		index.modes[i] = modes[i].mode;
		lut_put32(&index.tables[i].frames, modes[i].frames);
		lut_put32(&index.tables[i].offset, offset);
		for (unsigned int from = 0; from < RAWPANEL_WAVEFORM_GREYS; from++)
			for (unsigned int to = 0; to < RAWPANEL_WAVEFORM_GREYS; to++)
				modes[i].draw(payload + offset, from, to);
		offset += modes[i].frames * RAWPANEL_WAVEFORM_FRAME_SIZE;
	}
	memcpy(payload, &index, sizeof(index));
	lut_file_seal(file, RAWPANEL_LUT_WAVEFORM, offset);
}
