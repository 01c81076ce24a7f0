// SPDX-License-Identifier: GPL-2.0
/* Frame modulation and polarity for passive LCDs. */
#include "pixel/stn.h"

/*
 * A pixel's place is (7x + 4y) mod 15. Any 15 pixels of a row or of a column
 * hold each place once, so neither flickers as a whole, and no two neighbours
 * are closer than 3.
 */
#define PLACE_PER_COLUMN	7
#define PLACE_PER_ROW		4

/* What one clock carries in each frame. */
union clock_frames {
	u64 words[2];
	u8 frame[16];
};

void stn_init(struct stn *stn, const struct stn_layout *layout)
{
	unsigned int on, place, frame;

	stn->layout = *layout;
	stn->lines = layout->height >> layout->dual_scan;
	stn->lanes = layout->dual_scan && layout->bits == 8 ? 2 : 1;
	/* The drivers store 8 pixels at a time, on 4 pins too. */
	stn->clocks = DIV_ROUND_UP(layout->lead + layout->width, 8) * 8 / layout->bits;

	for (on = 0; on < STN_MAX_GREYS; on++) {
		for (place = 0; place < STN_PHASES; place++) {
			union clock_frames turns = {};

			for (frame = 0; frame < STN_PHASES; frame++)
				turns.frame[frame] = (on * frame + place) % STN_PHASES < on;
			memcpy(stn->turns[on][place], &turns, sizeof(turns));
		}
	}
}

/* Bits of @to outside @mask belong to the other chain. */
static void store_clock(u8 *to, size_t frame_size, const union clock_frames *clock, u8 mask)
{
	unsigned int frame;

	for (frame = 0; frame < STN_PHASES; frame++, to += frame_size)
		*to = (*to & ~mask) | clock->frame[frame];
}

void stn_render_row(const struct stn *stn, u8 *picture, unsigned int y, const u8 *levels,
		    unsigned int greys)
{
	const struct stn_layout layout = stn->layout;
	unsigned int chain = layout.dual_scan && (y >= stn->lines) != layout.swap_halves;
	unsigned int shift = chain * layout.bits % 8, scale = STN_PHASES / (greys - 1);
	unsigned int place = y * PLACE_PER_ROW % STN_PHASES, x = -layout.lead, clock, bit;
	u8 *to = picture + stn_line_offset(stn, 0, y % stn->lines) + (stn->lanes == 2 && !chain);
	u8 mask = (BIT(layout.bits) - 1) << shift;

	for (clock = 0; clock < stn->clocks; clock++, to += stn->lanes) {
		union clock_frames frames;
		u64 early = 0, late = 0;

		/* The first pixel ends on the top pin. Before it, x is below 0 and wraps. */
		for (bit = 0; bit < layout.bits; bit++, x++) {
			unsigned int on = x < layout.width ? levels[x] * scale : 0;

			if (x < layout.width && !layout.normally_black)
				on = STN_PHASES - on;
			early = early << 1 | stn->turns[on][place][0];
			late = late << 1 | stn->turns[on][place][1];
			place += PLACE_PER_COLUMN;
			if (place >= STN_PHASES)
				place -= STN_PHASES;
		}

		frames.words[0] = early << shift;
		frames.words[1] = late << shift;
		store_clock(to, stn_line_offset(stn, 1, 0), &frames, mask);
	}
}

bool stn_polarity(unsigned int alternation_lines, unsigned int frame, unsigned int line)
{
	unsigned int creep = frame % STN_PHASES * alternation_lines / STN_PHASES;

	if (!alternation_lines)
		return frame & 1;

	return ((line + creep) / alternation_lines + frame) & 1;
}

bool stn_free_running_is_balanced(unsigned int frame_lines, unsigned int alternation_lines,
				  bool frame_inversion)
{
	unsigned int frame_twos = frame_lines & -frame_lines;
	unsigned int alternation_twos = alternation_lines & -alternation_lines;

	/*
	 * Line alternation reverses a row after k frames if k * frame_lines is an
	 * odd multiple of alternation_lines. Such a k exists unless frame_lines has
	 * more factors of two, and is odd if both have as many: then, and only
	 * then, frame inversion undoes the reversal.
	 */
	return frame_inversion ? frame_twos != alternation_twos : frame_twos <= alternation_twos;
}
