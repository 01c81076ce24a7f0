// SPDX-License-Identifier: GPL-2.0
#include "pixel/epd_block.h"

/* From so many blocks on, it pays to unpack a frame to a byte a transition. */
#define UNPACK_BLOCKS	8
#define LOW_NIBBLES	0x0f0f0f0fU

static unsigned int count_set_nibbles(u32 word)
{
	word |= word >> 2;
	word |= word >> 1;
	return (word & 0x11111111) * 0x11111111U >> 28;
}

void epd_store(u8 *targets, const u8 *greys, u8 *changes, unsigned int blocks)
{
	const unsigned int half = EPD_BLOCK_TARGET / sizeof(u32);
	const u32 *in = (const u32 *)greys;
	u32 *out = (u32 *)targets;

	for (; blocks; blocks--, out += half, in += 2 * half) {
		unsigned int count = 0;

		for (unsigned int i = 0; i < half; i++) {
			u32 pairs = in[i] | in[i + half] << 4;

			count += count_set_nibbles(pairs ^ out[i]);
			out[i] = pairs;
		}
		*changes++ = count;
	}
}

static void find_owner(struct epd *epd, size_t index)
{
	const u8 *members = epd->members + index * EPD_BLOCK;
	u8 low = EPD_MIXED, high = EPD_IDLE;
	bool all_move = true;

	for (unsigned int i = 0; i < EPD_BLOCK; i++) {
		if (members[i] == EPD_IDLE) {
			all_move = false;
			continue;
		}
		low = min(low, members[i]);
		high = max(high, members[i]);
	}
	epd->blocks[index].owner = epd_owner(epd, low, high, all_move);
}

/* A transition whose own residual is near the limit gets the room that it needs. */
static bool must_repay(const struct epd *epd, int debt, int residual)
{
	return (residual || epd->overdrawn) && abs(debt + residual) > EPD_DEBT_LIMIT &&
	       abs(debt) > EPD_REPAYMENT;
}

/* Returns false if the pixel has to repay its debt first. */
static bool start_pixel(struct epd *epd, const struct epd_start *start, size_t pixel,
			unsigned int goal)
{
	const struct epd_plan *plans = epd->table->plans;
	unsigned int grey = epd_to(epd->transitions[pixel]);
	u8 transition = epd_transition(grey, goal);
	unsigned int plan = start->plan_index;
	int debt = epd->debts[pixel];

	while (plans[plan].residual[transition] == EPD_UNABLE)
		plan = plans[plan].fallback;

	if (must_repay(epd, debt, plans[plan].residual[transition])) {
		plan = EPD_PLAN_REPAY;
		transition = epd_transition(grey, debt > 0 ? WAVEFORM_BLACK : WAVEFORM_WHITE);
	}
	epd->transitions[pixel] = transition;
	epd->debts[pixel] = debt + plans[plan].residual[transition];
	epd->members[pixel] = epd_join_cohort(epd, plan, start->y);
	return plan != EPD_PLAN_REPAY;
}

void epd_start(struct epd *epd, struct epd_start *start)
{
	const struct epd_plan *plan = start->plan;
	const u8 *targets = epd->targets + start->index * EPD_BLOCK_TARGET;

	start->started = 0;
	start->waiting = false;
	start->approximate = false;
	for (unsigned int i = 0; i < EPD_BLOCK; i++) {
		size_t pixel = start->index * EPD_BLOCK + i;
		unsigned int grey = epd_to(epd->transitions[pixel]);
		unsigned int target = epd_target(targets, i);
		bool up = plan->fraction[target] + start->thresholds[i] > 255;
		unsigned int goal = up ? plan->above[target] : plan->below[target];
		bool due = grey != target && grey != goal && start->plan_index != EPD_MODE_INIT;

		start->approximate |= goal != target && grey != target;
		if (!due && !(start->forced >> i & 1))
			continue;
		if (epd->members[pixel] == EPD_IDLE && start_pixel(epd, start, pixel, goal))
			start->started |= BIT_ULL(i);
		else
			start->waiting = true;
	}
	find_owner(epd, start->index);
}

bool epd_retire(struct epd *epd, size_t index, u8 cohort)
{
	u8 *transitions = epd->transitions + index * EPD_BLOCK;
	u8 *members = epd->members + index * EPD_BLOCK;
	bool found = false;

	for (unsigned int i = 0; i < EPD_BLOCK; i++) {
		if (members[i] != cohort)
			continue;
		members[i] = EPD_IDLE;
		transitions[i] = epd_transition(epd_to(transitions[i]), epd_to(transitions[i]));
		found = true;
	}
	if (found)
		find_owner(epd, index);
	return found;
}

void epd_retire_all(u8 *transitions, u8 *members, unsigned int blocks)
{
	u32 *words = (u32 *)transitions;

	for (unsigned int i = 0; i < blocks * EPD_BLOCK / sizeof(u32); i++)
		words[i] = (words[i] & ~LOW_NIBBLES) | (words[i] >> 4 & LOW_NIBBLES);
	memset(members, EPD_IDLE, blocks * EPD_BLOCK);
}

static void lookup_unpacked(u8 *line, const u8 *transitions, const u8 *frame, size_t blocks)
{
	u8 codes[EPD_TRANSITIONS];

	for (unsigned int t = 0; t < EPD_TRANSITIONS; t++)
		codes[t] = epd_get_code(frame, t);
	for (const u8 *end = line + blocks * EPD_BLOCK_LINE; line < end; transitions += 4)
		*line++ = codes[transitions[0]] << 6 | codes[transitions[1]] << 4 |
			  codes[transitions[2]] << 2 | codes[transitions[3]];
}

void epd_lookup(u8 *line, const u8 *transitions, const u8 *frame, size_t blocks)
{
	if (blocks >= UNPACK_BLOCKS) {
		lookup_unpacked(line, transitions, frame, blocks);
		return;
	}
	for (const u8 *end = line + blocks * EPD_BLOCK_LINE; line < end; line++) {
		u8 codes = 0;

		for (int i = 0; i < 4; i++)
			codes = codes << 2 | epd_get_code(frame, *transitions++);
		*line = codes;
	}
}

void epd_lookup_mixed(u8 *line, const struct epd *epd, size_t index)
{
	const u8 *transitions = epd->transitions + index * EPD_BLOCK;
	const u8 *members = epd->members + index * EPD_BLOCK;

	for (const u8 *end = line + EPD_BLOCK_LINE; line < end; line++) {
		u8 codes = 0;

		for (int i = 0; i < 4; i++)
			codes = codes << 2 |
				epd_get_code(epd->cohorts[*members++].frame, *transitions++);
		*line = codes;
	}
}
