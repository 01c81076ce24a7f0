// SPDX-License-Identifier: GPL-2.0
/* HT16E07 LUT sets: what makes one valid, how long it runs, and the built-in one. */
#include "pixel/segment_lut.h"

#define DEFAULT_PULSE_MS	400
#define DEFAULT_PULSES		3

int segment_rate_code(unsigned int frame_rate_hz)
{
	static const u8 rates_hz[] = { 10, 20, 40, 50, 57, 67, 80, 100 };

	for (unsigned int code = 0; code < ARRAY_SIZE(rates_hz); code++)
		if (rates_hz[code] == frame_rate_hz)
			return code;
	return -EINVAL;
}

size_t segment_lut_size(const struct rawpanel_segment_lut *lut)
{
	return offsetof(struct rawpanel_segment_lut, sets) + lut->count * sizeof(lut->sets[0]);
}

static int check_set(const struct rawpanel_segment_set *sets, unsigned int i,
		     struct lut_reason *why)
{
	const struct rawpanel_segment_set *set = &sets[i];

	if (set->reserved[0] || set->reserved[1] || set->reserved[2])
		return lut_refuse(why, "set %u: reserved bytes are not 0", i + 1);
	if (i == 0 && set->from_c != RAWPANEL_SEGMENT_COLDEST)
		return lut_refuse(why, "set 1 starts at %d C; the first must start at %d",
				  set->from_c, RAWPANEL_SEGMENT_COLDEST);
	if (i > 0 && set->from_c <= sets[i - 1].from_c)
		return lut_refuse(why, "set %u starts at %d C, not above the %d C of set %u", i + 1,
				  set->from_c, sets[i - 1].from_c, i);
	if (segment_rate_code(set->frame_rate_hz) < 0)
		return lut_refuse(why, "set %u: frame rate is %u Hz; use " SEGMENT_RATES_TEXT,
				  i + 1, set->frame_rate_hz);
	if (!segment_set_frames(set))
		return lut_refuse(why, "set %u: no table has any frames", i + 1);
	return 0;
}

static int check_header(const struct rawpanel_segment_lut *lut, size_t size, struct lut_reason *why)
{
	if (size < offsetof(struct rawpanel_segment_lut, sets))
		return lut_refuse(why, "a payload of %zu bytes holds no LUT set", size);
	if (lut->reserved[0] || lut->reserved[1] || lut->reserved[2])
		return lut_refuse(why, "reserved bytes are not 0");
	if (lut->count < 1 || lut->count > RAWPANEL_SEGMENT_MAX_SETS)
		return lut_refuse(why, "%u LUT sets; 1 to %d are allowed", lut->count,
				  RAWPANEL_SEGMENT_MAX_SETS);
	if (size != segment_lut_size(lut))
		return lut_refuse(why, "the payload has %zu bytes, but %u sets take %zu", size,
				  lut->count, segment_lut_size(lut));
	return 0;
}

int segment_lut_check(const void *payload, size_t size, struct lut_reason *why)
{
	const struct rawpanel_segment_lut *given = payload;
	int ret = check_header(given, size, why);

	for (unsigned int i = 0; !ret && i < given->count; i++)
		ret = check_set(given->sets, i, why);
	return ret;
}

int segment_lut_parse(struct rawpanel_segment_lut *lut, const void *payload, size_t size,
		      struct lut_reason *why)
{
	if (segment_lut_check(payload, size, why))
		return -EINVAL;

	memset(lut, 0, sizeof(*lut));
	memcpy(lut, payload, size);
	return 0;
}

/*
 * COM goes high, low, high. A segment that changes is first pushed further into
 * its old colour and then as long towards the new one; the others follow COM.
 */
void segment_lut_write_default(void *payload, unsigned int frame_rate_hz)
{
	static const bool high[RAWPANEL_SEGMENT_TABLES][DEFAULT_PULSES] = {
		[RAWPANEL_SEGMENT_VCOM] = { 1, 0, 1 },
		[RAWPANEL_SEGMENT_KK]	= { 1, 0, 1 },
		[RAWPANEL_SEGMENT_KW]	= { 1, 1, 0 },
		[RAWPANEL_SEGMENT_WK]	= { 0, 1, 1 },
		[RAWPANEL_SEGMENT_WW]	= { 1, 0, 1 },
	};
	unsigned int frames = DIV_ROUND_UP(DEFAULT_PULSE_MS * frame_rate_hz, 1000);
	struct rawpanel_segment_lut *lut = payload;
	struct rawpanel_segment_set *set = lut->sets;

	memset(payload, 0, SEGMENT_DEFAULT_SIZE);
	lut->count = 1;
	set->from_c = RAWPANEL_SEGMENT_COLDEST;
	set->frame_rate_hz = frame_rate_hz;

	for (unsigned int table = 0; table < RAWPANEL_SEGMENT_TABLES; table++) {
		for (unsigned int pulse = 0; pulse < DEFAULT_PULSES; pulse++) {
			u8 *phase = &set->tables[table][pulse * RAWPANEL_SEGMENT_PHASE_SIZE];
			u8 level = high[table][pulse] ? RAWPANEL_SEGMENT_VDH :
							RAWPANEL_SEGMENT_GROUND;

			phase[0] = RAWPANEL_SEGMENT_STEP(level, frames / 2);
			phase[1] = RAWPANEL_SEGMENT_STEP(level, frames - frames / 2);
			phase[2] = 1;
		}
	}
}

unsigned int segment_lut_pick(const struct rawpanel_segment_lut *lut, int millicelsius)
{
	unsigned int i = lut->count - 1;

	while (i > 0 && millicelsius < lut->sets[i].from_c * 1000)
		i--;
	return i;
}

unsigned int segment_table_frames(const u8 *table)
{
	unsigned int frames = 0;

	for (unsigned int i = 0; i < RAWPANEL_SEGMENT_TABLE_SIZE; i += RAWPANEL_SEGMENT_PHASE_SIZE)
		frames += (RAWPANEL_SEGMENT_STEP_FRAMES(table[i]) +
			   RAWPANEL_SEGMENT_STEP_FRAMES(table[i + 1])) * table[i + 2];
	return frames;
}

unsigned int segment_set_frames(const struct rawpanel_segment_set *set)
{
	unsigned int longest = 0;

	for (unsigned int table = 0; table < RAWPANEL_SEGMENT_TABLES; table++)
		longest = max(longest, segment_table_frames(set->tables[table]));
	return longest;
}

unsigned int segment_set_ms(const struct rawpanel_segment_set *set)
{
	return DIV_ROUND_UP(segment_set_frames(set) * 1000, set->frame_rate_hz);
}
