// SPDX-License-Identifier: GPL-2.0
/* A block is four vectors, and a frame of 256 two-bit codes is one table for TBL. */
#include "pixel/epd_block.h"
#include "pixel/neon.h"

static inline uint8x16_t any_of(uint8x16x4_t v)
{
	return vorrq_u8(vorrq_u8(v.val[0], v.val[1]), vorrq_u8(v.val[2], v.val[3]));
}

static inline u8 max_of(uint8x16x4_t v)
{
	return vmaxvq_u8(vmaxq_u8(vmaxq_u8(v.val[0], v.val[1]), vmaxq_u8(v.val[2], v.val[3])));
}

static inline u8 min_of(uint8x16x4_t v)
{
	return vminvq_u8(vminq_u8(vminq_u8(v.val[0], v.val[1]), vminq_u8(v.val[2], v.val[3])));
}

static inline uint8x16_t lane_bits(void)
{
	return vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201ULL));
}

static inline u64 lanes_to_bits(uint8x16x4_t lanes)
{
	uint8x16_t sums;

	for_each_vector(i)
		lanes.val[i] = vandq_u8(lanes.val[i], lane_bits());
	sums = vpaddq_u8(vpaddq_u8(lanes.val[0], lanes.val[1]),
			 vpaddq_u8(lanes.val[2], lanes.val[3]));
	return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

static inline uint8x16_t bits_to_lanes(u16 bits)
{
	return vtstq_u8(vcombine_u8(vdup_n_u8(bits & 0xff), vdup_n_u8(bits >> 8)), lane_bits());
}

void epd_store_neon(u8 *targets, const u8 *greys, u8 *changes, unsigned int blocks)
{
	for_each_group(blocks) {
		uint8x16_t first = vsliq_n_u8(vld1q_u8(greys), vld1q_u8(greys + 32), 4);
		uint8x16_t second = vsliq_n_u8(vld1q_u8(greys + 16), vld1q_u8(greys + 48), 4);
		uint8x16_t a = veorq_u8(first, vld1q_u8(targets));
		uint8x16_t b = veorq_u8(second, vld1q_u8(targets + 16));
		const uint8x16_t low = vdupq_n_u8(0x0f), high = vdupq_n_u8(0xf0);
		uint8x16_t minus = vaddq_u8(vaddq_u8(vtstq_u8(a, low), vtstq_u8(a, high)),
					    vaddq_u8(vtstq_u8(b, low), vtstq_u8(b, high)));

		vst1q_u8(targets, first);
		vst1q_u8(targets + 16, second);
		*changes++ = vaddvq_u8(vreinterpretq_u8_s8(vnegq_s8(vreinterpretq_s8_u8(minus))));
		targets += EPD_BLOCK_TARGET;
		greys += EPD_BLOCK;
	}
}

static inline uint8x16x4_t load_targets(const u8 *targets)
{
	uint8x16_t first = vld1q_u8(targets), second = vld1q_u8(targets + 16);

	return (uint8x16x4_t){ {
		vandq_u8(first, vdupq_n_u8(15)), vandq_u8(second, vdupq_n_u8(15)),
		vshrq_n_u8(first, 4), vshrq_n_u8(second, 4),
	} };
}

static inline uint8x16_t dither_goals(const struct epd_plan *plan, uint8x16_t targets,
				      const u8 *thresholds)
{
	uint8x16_t fractions = vqtbl1q_u8(vld1q_u8(plan->fraction), targets);

	return vbslq_u8(vcgtq_u8(fractions, vmvnq_u8(vld1q_u8(thresholds))),
			vqtbl1q_u8(vld1q_u8(plan->above), targets),
			vqtbl1q_u8(vld1q_u8(plan->below), targets));
}

/* Add to the debts of the pixels that go. False if one is unable, or would pass the limit. */
static inline bool charge(s8 *debts, const struct epd_plan *plan, uint8x16x4_t transitions,
			  uint8x16x4_t go)
{
	uint8x16x4_t residuals = {}, trouble, sums;

	for_each_vector(quarter) {
		uint8x16x4_t table = vld1q_u8_x4((const u8 *)plan->residual + 64 * quarter);

		for_each_vector(i)
			residuals.val[i] = vqtbx4q_u8(residuals.val[i], table,
						      veorq_u8(transitions.val[i],
							       vdupq_n_u8(64 * quarter)));
	}
	for_each_vector(i) {
		int8x16_t residual = vreinterpretq_s8_u8(vandq_u8(residuals.val[i], go.val[i]));
		int8x16_t sum = vqaddq_s8(vld1q_s8(debts + 16 * i), residual);

		trouble.val[i] = vmaxq_u8(vreinterpretq_u8_s8(vabsq_s8(residual)),
					  vandq_u8(vreinterpretq_u8_s8(vabsq_s8(sum)), go.val[i]));
		sums.val[i] = vreinterpretq_u8_s8(sum);
	}
	if (max_of(trouble) > EPD_DEBT_LIMIT)
		return false;
	for_each_vector(i)
		vst1q_u8((u8 *)debts + 16 * i, sums.val[i]);
	return true;
}

bool epd_start_neon(struct epd *epd, struct epd_start *start)
{
	const struct epd_plan *plan = start->plan;
	struct epd_block *block = &epd->blocks[start->index];
	u8 *transitions = epd->transitions + start->index * EPD_BLOCK;
	u8 *members = epd->members + start->index * EPD_BLOCK;
	uint8x16x4_t goals = load_targets(epd->targets + start->index * EPD_BLOCK_TARGET);
	const uint8x16_t cohort = vdupq_n_u8(start->cohort);
	uint8x16x4_t greys, go, next, lanes;
	u64 started;

	for_each_vector(i) {
		greys.val[i] = vshrq_n_u8(vld1q_u8(transitions + 16 * i), 4);
		go.val[i] = vmvnq_u8(vceqq_u8(greys.val[i], goals.val[i]));
	}

	start->approximate = false;
	if (plan->greys != EPD_ALL_GREYS) {
		for_each_vector(i) {
			uint8x16_t targets = goals.val[i];

			goals.val[i] = dither_goals(plan, targets, start->thresholds + 16 * i);
			lanes.val[i] = vbicq_u8(go.val[i], vceqq_u8(goals.val[i], targets));
			go.val[i] = vbicq_u8(go.val[i], vceqq_u8(goals.val[i], greys.val[i]));
		}
		start->approximate = vmaxvq_u8(any_of(lanes));
	}
	if (!plan->quiet) {
		const uint8x16_t keep = vdupq_n_u8(start->plan_index == EPD_MODE_INIT ? 0 : 0xff);

		for_each_vector(i)
			go.val[i] = vorrq_u8(vandq_u8(go.val[i], keep),
					     bits_to_lanes(start->forced >> 16 * i));
	}

	start->waiting = false;
	if (block->owner != EPD_IDLE) {
		for_each_vector(i) {
			lanes.val[i] = vtstq_u8(go.val[i], vld1q_u8(members + 16 * i));
			go.val[i] = vbicq_u8(go.val[i], lanes.val[i]);
		}
		start->waiting = vmaxvq_u8(any_of(lanes));
	}

	started = lanes_to_bits(go);
	start->started = started;
	if (!started)
		return true;

	for_each_vector(i)
		next.val[i] = vsliq_n_u8(greys.val[i], goals.val[i], 4);
	if ((!plan->balanced || epd->overdrawn) &&
	    !charge(epd->debts + start->index * EPD_BLOCK, plan, next, go))
		return false;

	for_each_vector(i)
		vst1q_u8(transitions + 16 * i,
			 vbslq_u8(go.val[i], next.val[i], vld1q_u8(transitions + 16 * i)));
	for_each_vector(i)
		vst1q_u8(members + 16 * i, vbslq_u8(go.val[i], cohort, vld1q_u8(members + 16 * i)));
	block->owner = block->owner == EPD_IDLE && (plan->quiet || started == ~0ULL) ?
		       start->cohort : EPD_MIXED;
	return true;
}

static inline uint8x16_t at_rest(uint8x16_t transitions)
{
	return vsriq_n_u8(transitions, transitions, 4);
}

bool epd_retire_neon(struct epd *epd, size_t index, u8 cohort)
{
	u8 *transitions = epd->transitions + index * EPD_BLOCK;
	u8 *members = epd->members + index * EPD_BLOCK;
	uint8x16x4_t left = vld1q_u8_x4(members), done, below;

	for_each_vector(i)
		done.val[i] = vceqq_u8(left.val[i], vdupq_n_u8(cohort));
	if (!vmaxvq_u8(any_of(done)))
		return false;

	for_each_vector(i) {
		uint8x16_t old = vld1q_u8(transitions + 16 * i);

		vst1q_u8(transitions + 16 * i, vbslq_u8(done.val[i], at_rest(old), old));
		left.val[i] = vbicq_u8(left.val[i], done.val[i]);
		vst1q_u8(members + 16 * i, left.val[i]);
		/* EPD_IDLE wraps round, out of the way of the minimum. */
		below.val[i] = vsubq_u8(left.val[i], vdupq_n_u8(1));
	}
	epd->blocks[index].owner = epd_owner(epd, min_of(below) + 1, max_of(left), false);
	return true;
}

void epd_retire_all_neon(u8 *transitions, u8 *members, unsigned int blocks)
{
	for (; blocks; blocks--, transitions += EPD_BLOCK, members += EPD_BLOCK) {
		for_each_vector(i)
			vst1q_u8(transitions + 16 * i, at_rest(vld1q_u8(transitions + 16 * i)));
		for_each_vector(i)
			vst1q_u8(members + 16 * i, vdupq_n_u8(EPD_IDLE));
	}
}

/* Move each pixel's code to the top of the frame's byte that holds it. */
static inline uint8x16_t raise_codes(uint8x16_t bytes, uint8x16_t transitions)
{
	uint8x16_t shifts = vandq_u8(vaddq_u8(transitions, transitions), vdupq_n_u8(6));

	return vshlq_u8(bytes, vreinterpretq_s8_u8(shifts));
}

/* Vector i holds the pixels that come i-th in their byte of the line, as LD4 sorts them. */
static inline uint8x16_t pack_line(uint8x16x4_t bytes, uint8x16x4_t transitions)
{
	for_each_vector(i)
		bytes.val[i] = raise_codes(bytes.val[i], transitions.val[i]);
	return vsriq_n_u8(vsriq_n_u8(bytes.val[0], bytes.val[1], 2),
			  vsriq_n_u8(bytes.val[2], bytes.val[3], 2), 4);
}

static inline void lookup_block(u8 *line, uint8x16x4_t sorted, uint8x16x4_t table)
{
	uint8x16x4_t bytes;

	for_each_vector(i)
		bytes.val[i] = vqtbl4q_u8(table, vshrq_n_u8(sorted.val[i], 2));
	vst1q_u8(line, pack_line(bytes, sorted));
}

void epd_lookup_neon(u8 *line, const u8 *transitions, const u8 *frame, size_t blocks)
{
	uint8x16x4_t table = vld1q_u8_x4(frame);

	for (; blocks >= 4; blocks -= 4, line += 4 * EPD_BLOCK_LINE) {
		for_each_vector(i)
			lookup_block(line + i * EPD_BLOCK_LINE, load_sorted(&transitions), table);
	}
	for (; blocks; blocks--, line += EPD_BLOCK_LINE)
		lookup_block(line, load_sorted(&transitions), table);
}

/* A pass for each cohort that is there, the highest first. */
void epd_lookup_mixed_neon(u8 *line, const struct epd *epd, size_t index)
{
	uint8x16x4_t sorted = vld4q_u8(epd->transitions + index * EPD_BLOCK);
	uint8x16x4_t left = vld4q_u8(epd->members + index * EPD_BLOCK);
	uint8x16x4_t bytes = {};
	u8 cohort;

	while ((cohort = max_of(left)) != EPD_IDLE) {
		uint8x16x4_t table = vld1q_u8_x4(epd->cohorts[cohort].frame);

		for_each_vector(i) {
			uint8x16_t member = vceqq_u8(left.val[i], vdupq_n_u8(cohort));
			uint8x16_t found = vqtbl4q_u8(table, vshrq_n_u8(sorted.val[i], 2));

			bytes.val[i] = vbslq_u8(member, found, bytes.val[i]);
			left.val[i] = vbicq_u8(left.val[i], member);
		}
	}
	vst1q_u8(line, pack_line(bytes, sorted));
}
