/* SPDX-License-Identifier: GPL-2.0 */
/* The inside of a prepared table; private to the engine. */
#ifndef RAWPANEL_PIXEL_EPD_PLAN_H
#define RAWPANEL_PIXEL_EPD_PLAN_H

#include "pixel/epd_table.h"

#define EPD_GREYS	RAWPANEL_WAVEFORM_GREYS
#define EPD_ALL_GREYS	0xffff
#define EPD_TRANSITIONS	(EPD_GREYS * EPD_GREYS)
#define EPD_FRAME_SIZE	RAWPANEL_WAVEFORM_FRAME_SIZE

/* In place of a residual: the mode has no such transition. */
#define EPD_UNABLE	(-128)
#define EPD_MAX_DEBT	127
/* Wide enough that everyday mixes of modes are played as the waveform has them. */
#define EPD_DEBT_LIMIT	64
/* By how many frames one repayment lowers a debt. */
#define EPD_REPAYMENT	16

/* Plans are numbered as the modes are, and these follow. */
enum {
	EPD_PLAN_REFRESH = EPD_MODES,	/* GC16 that also drives unchanged pixels */
	EPD_PLAN_REPAY,			/* to black or white, then on into the rail */
	EPD_PLANS
};

/**
 * struct epd_plan - a mode as the engine plays it
 * @residual: for each transition, its net drive in frames less the difference
 *	of its greys' potentials, or EPD_UNABLE
 * @below: for each grey, the nearest that the plan reaches and is no lighter
 * @above: likewise, no darker
 * @fraction: for each grey, how far it is from @below to @above, in 256ths
 * @codes: the frames; see epd_get_code()
 * @frames: how many, at least 1
 * @greys: a bit for each grey that it reaches
 * @fallback: the plan to try for a transition that it is unable to do
 * @quiet: a transition from a grey to itself has no drive
 * @balanced: all residuals are 0
 */
struct epd_plan {
	s8 residual[EPD_TRANSITIONS];
	u8 below[EPD_GREYS];
	u8 above[EPD_GREYS];
	u8 fraction[EPD_GREYS];
	u8 *codes;
	unsigned int frames;
	u16 greys;
	u8 fallback;
	bool quiet;
	bool balanced;
};

/**
 * struct epd_table - all plans for one temperature range; constant once made
 * @info: what callers may know
 * @greys: a bit for each grey that is worth dithering to
 * @period_ns: the length of a frame
 * @potential: the net drive from white to each grey, in frames
 * @plan_for: the plan that serves each mode; for auto, the fast one
 * @plans: those that @plan_for names, and the engine's own
 */
struct epd_table {
	struct epd_table_info info;
	u16 greys;
	u32 period_ns;
	int potential[EPD_GREYS];
	u8 plan_for[EPD_MODES];
	struct epd_plan plans[EPD_PLANS];
};

static inline u8 epd_transition(unsigned int from, unsigned int to)
{
	return to << 4 | from;
}

static inline unsigned int epd_from(u8 transition)
{
	return transition & 15;
}

static inline unsigned int epd_to(u8 transition)
{
	return transition >> 4;
}

/* Unlike in a file, a byte's first code is its top one: a left shift readies it for a line. */
static inline unsigned int epd_get_code(const u8 *frame, u8 transition)
{
	return frame[transition / 4] << 2 * (transition % 4) >> 6 & 3;
}

static inline void epd_put_code(u8 *frame, u8 transition, unsigned int code)
{
	frame[transition / 4] |= code << 6 >> 2 * (transition % 4);
}

#endif
