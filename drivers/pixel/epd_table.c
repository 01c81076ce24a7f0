// SPDX-License-Identifier: GPL-2.0
/* Turns the modes of a waveform into plans, and makes up those that the engine needs besides. */
#include "pixel/epd_plan.h"
#include "pixel/epd_retime.h"

#define MAX_RESIDUAL	(EPD_MAX_DEBT - EPD_REPAYMENT)

const char *const epd_mode_names[EPD_MODES] = {
	[EPD_MODE_AUTO] = "auto",
	[EPD_MODE_INIT] = "init",
	[EPD_MODE_DU] = "du",
	[EPD_MODE_GC16] = "gc16",
	[EPD_MODE_GL16] = "gl16",
	[EPD_MODE_GLR16] = "glr16",
	[EPD_MODE_GLD16] = "gld16",
	[EPD_MODE_GCC16] = "gcc16",
	[EPD_MODE_A2] = "a2",
	[EPD_MODE_DU4] = "du4",
	[EPD_MODE_GC4] = "gc4",
	[EPD_MODE_GL4] = "gl4",
};

/* What stands in for a mode or a transition that is missing, where GC16 is not the nearest. */
static const u8 similar_modes[EPD_PLANS] = {
	[EPD_MODE_GLR16] = EPD_MODE_GL16,
	[EPD_MODE_GLD16] = EPD_MODE_GL16,
	[EPD_MODE_A2] = EPD_MODE_DU,
	[EPD_MODE_GL4] = EPD_MODE_GL16,
};

/**
 * struct maker - what a table is made from
 * @retimer: the time bases
 * @sources: the waveform's table for each plan; with no frames if it has none
 */
struct maker {
	struct epd_retimer retimer;
	struct waveform_table sources[EPD_PLANS];
};

static bool swings(const struct waveform_table *source)
{
	return epd_source_drives(source, WAVEFORM_BLACK, WAVEFORM_WHITE) &&
	       epd_source_drives(source, WAVEFORM_WHITE, WAVEFORM_BLACK);
}

static u16 greys_reached(const struct waveform_table *source)
{
	u16 greys = BIT(WAVEFORM_BLACK) | BIT(WAVEFORM_WHITE);

	for (unsigned int t = 0; t < EPD_TRANSITIONS; t++)
		if (epd_from(t) != epd_to(t) && epd_source_drives(source, epd_from(t), epd_to(t)))
			greys |= BIT(epd_to(t));
	return greys;
}

static unsigned int count_greys(u16 greys)
{
	unsigned int count = 0;

	for (; greys; greys >>= 1)
		count += greys & 1;
	return count;
}

/* Without GC16, the mode with the most greys plays its part. */
static struct waveform_table richest_source(const struct waveform *waveform, unsigned int range)
{
	int init = waveform_find_mode(waveform, epd_mode_names[EPD_MODE_INIT]);
	struct waveform_table richest = {};
	unsigned int most = 0;

	for (int mode = 0; mode < (int)waveform->modes; mode++) {
		struct waveform_table source = waveform_table(waveform, mode, range);
		unsigned int greys = count_greys(greys_reached(&source));

		if (mode != init && swings(&source) && greys > most) {
			richest = source;
			most = greys;
		}
	}
	return richest;
}

static void maker_init(struct maker *maker, const struct waveform *waveform, unsigned int range,
		       const struct epd_timing *timing)
{
	struct waveform_table *full = &maker->sources[EPD_MODE_GC16];

	memset(maker, 0, sizeof(*maker));
	maker->retimer.timing = *timing;
	maker->retimer.native_ns = epd_native_period_ns(waveform);

	for (unsigned int mode = EPD_MODE_INIT; mode < EPD_MODES; mode++) {
		int index = waveform_find_mode(waveform, epd_mode_names[mode]);

		if (index >= 0)
			maker->sources[mode] = waveform_table(waveform, index, range);
	}
	if (!swings(full))
		*full = richest_source(waveform, range);
	maker->sources[EPD_PLAN_REFRESH] = *full;
	maker->sources[EPD_PLAN_REPAY] = *full;

	for (unsigned int grey = 0; grey < WAVEFORM_WHITE; grey++)
		maker->retimer.potential_ns[grey] =
			epd_source_net_ns(&maker->retimer, full, WAVEFORM_WHITE, grey);
}

static bool has_plan(const struct maker *maker, unsigned int plan)
{
	return plan == EPD_MODE_INIT || maker->sources[plan].frames;
}

/* In full greys; by way of the far rail if the waveform has no direct way. */
static void draw_full(struct epd_pen *pen, const struct maker *maker, unsigned int from,
		      unsigned int to)
{
	const struct waveform_table *full = &maker->sources[EPD_MODE_GC16];
	unsigned int rail = from < EPD_GREYS / 2 ? WAVEFORM_WHITE : WAVEFORM_BLACK;

	if (!epd_source_drives(full, from, to) && to != rail) {
		epd_pen_copy(pen, &maker->retimer, full, from, rail);
		from = rail;
	}
	epd_pen_copy(pen, &maker->retimer, full, from, to);
}

static void draw_wipe(struct epd_pen *pen, const struct maker *maker, unsigned int from)
{
	const struct waveform_table *init = &maker->sources[EPD_MODE_INIT];
	int t = epd_transition(from, WAVEFORM_WHITE);

	/* INIT is the same for all transitions, so a file may fill in just one. */
	if (!epd_source_drives(init, from, WAVEFORM_WHITE))
		for (t = EPD_TRANSITIONS - 1; t >= 0; t--)
			if (epd_source_drives(init, epd_from(t), epd_to(t)))
				break;
	if (t >= 0) {
		epd_pen_copy(pen, &maker->retimer, init, epd_from(t), epd_to(t));
		return;
	}
	for (int flashes = 0; flashes < 2; flashes++) {
		draw_full(pen, maker, WAVEFORM_WHITE, WAVEFORM_BLACK);
		draw_full(pen, maker, WAVEFORM_BLACK, WAVEFORM_WHITE);
	}
}

/* Returns false if the plan is unable to do the pen's transition. */
static bool draw_path(struct epd_pen *pen, const struct maker *maker, unsigned int plan)
{
	unsigned int from = epd_from(pen->transition), to = epd_to(pen->transition);

	if (plan == EPD_MODE_INIT) {
		if (to != WAVEFORM_WHITE)
			return false;
		draw_wipe(pen, maker, from);
	} else if (plan == EPD_PLAN_REPAY && to != WAVEFORM_BLACK && to != WAVEFORM_WHITE) {
		return false;
	} else if (from == to && plan != EPD_PLAN_REFRESH) {
		return true;
	} else if (plan == EPD_MODE_GC16 || plan >= EPD_MODES) {
		draw_full(pen, maker, from, to);
	} else {
		if (!epd_source_drives(&maker->sources[plan], from, to))
			return false;
		epd_pen_copy(pen, &maker->retimer, &maker->sources[plan], from, to);
	}
	return true;
}

/*
 * Draw a transition, and return its residual. Drive is added to make that of a
 * repayment exact, and to keep any other within what a debt can hold. It goes
 * last where it pushes into the rail that the ink has reached, else first.
 */
static int draw_transition(struct epd_pen *pen, const struct maker *maker, unsigned int plan)
{
	unsigned int from = epd_from(pen->transition), to = epd_to(pen->transition);
	struct epd_pen trial = { .transition = pen->transition };
	int residual, wanted, extra;
	bool into_rail;

	if (!draw_path(&trial, maker, plan))
		return EPD_UNABLE;

	residual = trial.net - epd_potential(&maker->retimer, to) +
		   epd_potential(&maker->retimer, from);
	if (plan == EPD_PLAN_REPAY)
		wanted = to == WAVEFORM_WHITE ? EPD_REPAYMENT : -EPD_REPAYMENT;
	else
		wanted = clamp(residual, -MAX_RESIDUAL, MAX_RESIDUAL);
	extra = wanted - residual;
	into_rail = to == (extra > 0 ? WAVEFORM_WHITE : WAVEFORM_BLACK);

	epd_pen_drive(pen, into_rail ? 0 : extra);
	draw_path(pen, maker, plan);
	epd_pen_drive(pen, into_rail ? extra : 0);
	return wanted;
}

/* Fill in the codes and residuals of @plan, unless it is NULL. Returns the number of frames. */
static unsigned int draw_plan(struct epd_plan *plan, const struct maker *maker, unsigned int index)
{
	unsigned int frames = epd_source_frames(&maker->retimer, &maker->sources[index]);

	for (unsigned int t = 0; t < EPD_TRANSITIONS; t++) {
		struct epd_pen pen = { .codes = plan ? plan->codes : NULL, .transition = t };
		int residual = draw_transition(&pen, maker, index);

		if (plan)
			plan->residual[t] = residual;
		frames = max(frames, pen.frames);
	}
	return frames;
}

static void set_greys(struct epd_plan *plan, u16 greys)
{
	plan->greys = greys;
	for (unsigned int grey = 0; grey < EPD_GREYS; grey++) {
		unsigned int below = grey, above = grey;

		while (!(greys & BIT(above)))
			above++;
		while (below && !(greys & BIT(below)))
			below--;
		if (!(greys & BIT(below)))
			below = above;
		plan->below[grey] = below;
		plan->above[grey] = above;
		plan->fraction[grey] = above > below ? (grey - below) * 256 / (above - below) : 0;
	}
}

static void describe_plan(struct epd_table *table, const struct maker *maker, unsigned int index)
{
	struct epd_plan *plan = &table->plans[index];

	if (index == EPD_MODE_INIT)
		set_greys(plan, BIT(WAVEFORM_WHITE));
	else
		set_greys(plan, greys_reached(&maker->sources[index]));
	plan->quiet = index != EPD_MODE_INIT && index < EPD_MODES;
	plan->fallback = has_plan(maker, similar_modes[index]) ? similar_modes[index] :
								 EPD_MODE_GC16;
	plan->balanced = true;
	for (unsigned int t = 0; t < EPD_TRANSITIONS; t++)
		plan->balanced &= !plan->residual[t];
}

/**
 * struct landing - how retiming leaves a grey
 * @shape: the drive that leads to it from black, and from white
 * @miss_ns: how far the net drive from black is from the waveform's
 */
struct landing {
	u64 shape[2];
	s64 miss_ns;
};

static struct landing land(const struct maker *maker, unsigned int grey)
{
	const struct epd_retimer *retimer = &maker->retimer;
	struct epd_pen from_black = {}, from_white = {};
	s64 miss_ns;

	draw_full(&from_black, maker, WAVEFORM_BLACK, grey);
	draw_full(&from_white, maker, WAVEFORM_WHITE, grey);
	miss_ns = (s64)from_black.net * retimer->timing.period_ns -
		  epd_source_net_ns(retimer, &maker->sources[EPD_MODE_GC16], WAVEFORM_BLACK, grey);
	return (struct landing){
		.shape = { from_black.shape, from_white.shape },
		/* Black and white always remain. */
		.miss_ns = grey % WAVEFORM_WHITE ? max(miss_ns, -miss_ns) : -1,
	};
}

/* Of greys that retiming gave the same drive, keep the one that it is truest to. */
static u16 distinct_greys(const struct maker *maker, u16 greys)
{
	struct landing landings[EPD_GREYS];

	for (unsigned int grey = 0; grey < EPD_GREYS; grey++)
		landings[grey] = land(maker, grey);

	for (unsigned int grey = 1; grey < WAVEFORM_WHITE; grey++) {
		const struct landing *own = &landings[grey];

		for (unsigned int other = 0; other < EPD_GREYS; other++) {
			const struct landing *rival = &landings[other];

			if (other != grey && greys & BIT(other) && rival->miss_ns <= own->miss_ns &&
			    (rival->shape[0] == own->shape[0] || rival->shape[1] == own->shape[1]))
				greys &= ~BIT(grey);
		}
	}
	return greys;
}

static void describe_table(struct epd_table *table, const struct maker *maker)
{
	struct epd_table_info *info = &table->info;

	info->modes = BIT(EPD_MODE_AUTO);
	for (unsigned int mode = EPD_MODE_INIT; mode < EPD_MODES; mode++) {
		unsigned int plan = has_plan(maker, mode) ? mode : similar_modes[mode];

		table->plan_for[mode] = has_plan(maker, plan) ? plan : EPD_MODE_GC16;
		info->modes |= has_plan(maker, mode) << mode;
		info->timed |= !!maker->sources[mode].times;
	}
	/* DU, unlike A2, starts from any grey and is balanced against GC16. */
	table->plan_for[EPD_MODE_AUTO] =
		table->plan_for[has_plan(maker, EPD_MODE_DU) ? EPD_MODE_DU : EPD_MODE_A2];

	table->period_ns = maker->retimer.timing.period_ns;
	for (unsigned int grey = 0; grey < EPD_GREYS; grey++)
		table->potential[grey] = epd_potential(&maker->retimer, grey);

	info->retimed = info->timed || table->period_ns != maker->retimer.native_ns;
	table->greys = table->plans[EPD_MODE_GC16].greys;
	if (info->retimed)
		table->greys = distinct_greys(maker, table->greys);
	info->greys = count_greys(table->greys);
}

int epd_table_check(const struct waveform *waveform, const struct epd_timing *timing,
		    struct lut_reason *why)
{
	struct maker maker;

	for (unsigned int range = 0; range < waveform->ranges; range++) {
		maker_init(&maker, waveform, range, timing);
		if (!maker.sources[EPD_MODE_GC16].frames)
			return lut_refuse(why,
					  "no mode drives both black to white and white to black in temperature range %u",
					  range);

		for (unsigned int mode = EPD_MODE_INIT; mode < EPD_MODES; mode++) {
			u64 frames = epd_source_frames(&maker.retimer, &maker.sources[mode]);

			if (frames > RAWPANEL_WAVEFORM_MAX_FRAMES)
				return lut_refuse(why,
						  "mode %s would last %llu frames on %u rows; the limit is %u",
						  epd_mode_names[mode], frames, timing->rows,
						  RAWPANEL_WAVEFORM_MAX_FRAMES);
		}
	}
	return 0;
}

size_t epd_table_size(const struct waveform *waveform, unsigned int range,
		      const struct epd_timing *timing)
{
	size_t size = sizeof(struct epd_table);
	struct maker maker;

	maker_init(&maker, waveform, range, timing);
	for (unsigned int plan = 0; plan < EPD_PLANS; plan++)
		if (has_plan(&maker, plan))
			size += draw_plan(NULL, &maker, plan) * EPD_FRAME_SIZE;
	return size;
}

struct epd_table *epd_table_prepare(void *memory, const struct waveform *waveform,
				    unsigned int range, const struct epd_timing *timing)
{
	struct epd_table *table = memory;
	u8 *codes = (u8 *)(table + 1);
	struct maker maker;

	memset(memory, 0, epd_table_size(waveform, range, timing));
	maker_init(&maker, waveform, range, timing);
	for (unsigned int index = 0; index < EPD_PLANS; index++) {
		struct epd_plan *plan = &table->plans[index];

		if (!has_plan(&maker, index))
			continue;
		plan->codes = codes;
		plan->frames = draw_plan(plan, &maker, index);
		codes += plan->frames * EPD_FRAME_SIZE;
		describe_plan(table, &maker, index);
	}
	describe_table(table, &maker);
	return table;
}

const struct epd_table_info *epd_table_info(const struct epd_table *table)
{
	return &table->info;
}
