/* SPDX-License-Identifier: GPL-2.0 */
/* An engine, a picture to draw from, and linear ink that takes the rendered lines. */
#ifndef SELFTESTS_EPD_RIG_H
#define SELFTESTS_EPD_RIG_H

#include "pixel/epd.h"

/* Frames at 85 Hz that swing the ink fully. */
#define RIG_SWING	15
#define RIG_FRAME_MS	12

/**
 * struct rig_pixel - what one pixel has had
 * @ink_ns: how light it is, as the drive that would take it there from black
 * @net: frames of lightening less frames of darkening
 * @pulses: frames of either
 * @code: its drive in the last frame
 */
struct rig_pixel {
	s64 ink_ns;
	int net;
	unsigned int pulses;
	u8 code;
};

struct rig {
	unsigned int width, height;
	struct waveform waveform;
	struct epd_timing timing;
	struct epd_table *table;
	struct epd *epd;
	u8 *picture;
	struct rig_pixel *pixels;
	u64 now_ms;
	unsigned int frames;
	unsigned int driven_rows;
};

const struct waveform *rig_builtin(void);

/*
 * The built-in waveform with an A2 that, like a vendor's, nets 3 frames where
 * the other modes net 15. It is valid until the next call.
 */
const struct waveform *rig_unbalanced(void);

/* A file of the test data's waveforms, valid until the next call. Skips the test if absent. */
const struct waveform *rig_real(const char *name);

/* The engine starts with a wiped, white glass. A @period_ns of 0 is the waveform's own. */
struct rig *rig_new(unsigned int width, unsigned int height, const struct waveform *waveform,
		    unsigned int range, u32 period_ns);
void rig_free(struct rig *rig);

/* Drain the engine and change its table. */
void rig_set_table(struct rig *rig, unsigned int range, u32 period_ns);

void rig_fill(struct rig *rig, struct pixel_rect rect, unsigned int grey);
struct pixel_rect rig_all(const struct rig *rig);
u64 rig_commit(struct rig *rig, struct pixel_rect damage, enum epd_mode mode,
	       enum dither_method dither);

/* Let a frame's time pass. Returns whether there was a frame. */
bool rig_frame(struct rig *rig);

/* Scan until the engine is idle, and return the number of frames. */
unsigned int rig_run(struct rig *rig);

/* The same, with all timed work. */
void rig_finish(struct rig *rig);

void rig_zero_pulses(struct rig *rig);
struct rig_pixel *rig_pixel(const struct rig *rig, unsigned int x, unsigned int y);
unsigned int rig_grey(const struct rig *rig, unsigned int x, unsigned int y);
void rig_assert_shows_picture(const struct rig *rig);

#endif
