/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Normally white active-matrix glass. A subpixel holds source minus VCOM from one write of its
 * row to the next; the eye sees the mean light of the last two writes, whose mean voltage is DC.
 *
 * It is a plain model: no leakage, no kickback, and light that falls as a smoothstep of voltage.
 */
#ifndef RAWPANEL_SIM_TFT_GLASS_H
#define RAWPANEL_SIM_TFT_GLASS_H

#include "pixel/base.h"

#define TFT_GLASS_MAX_ROWS	1024
#define TFT_GLASS_CODES		64

/**
 * struct tft_glass - the glass; its model owns it
 * @subpixels: in a row
 * @white_mv: up to here all light passes
 * @black_mv: from here none does
 * @pixel_uv: source minus VCOM for each polarity and code; set by the model
 * @eye_light: the least light, of 1 << 24, that the eye sees as each 8-bit value
 * @row: for each row, how many writes it holds, which is newer, and their polarities
 * @codes: those writes
 */
struct tft_glass {
	unsigned int subpixels;
	s32 white_mv, black_mv;
	s32 pixel_uv[2][TFT_GLASS_CODES];
	u32 eye_light[256];
	struct {
		u8 writes, newer, polarity[2];
	} row[TFT_GLASS_MAX_ROWS];
	u8 *codes;
};

/* @memory takes two bytes for each subpixel of the glass. */
void tft_glass_init(struct tft_glass *glass, unsigned int subpixels, s32 white_mv, s32 black_mv,
		    void *memory);
void tft_glass_write(struct tft_glass *glass, unsigned int y, const u8 *codes, bool polarity);
/* Whether that write would be the same as the last but one. */
bool tft_glass_repeats(const struct tft_glass *glass, unsigned int y, const u8 *codes,
		       bool polarity);
void tft_glass_drain(struct tft_glass *glass);

/* What subpixel @x of row @y held after its last write (@age 0) or the one before (1). */
s32 tft_glass_voltage_uv(const struct tft_glass *glass, unsigned int y, unsigned int x,
			 unsigned int age);
/* The DC of the row's worst subpixel, without its sign; 0 until it has had two writes. */
s32 tft_glass_dc_uv(const struct tft_glass *glass, unsigned int y);
/* A byte a subpixel, with a gamma of 2.2. */
void tft_glass_render(const struct tft_glass *glass, unsigned int y, u8 *out);

#endif
