// SPDX-License-Identifier: GPL-2.0
#include "pixel/waveform.h"

#define HEADER(field)	offsetof(struct rawpanel_waveform_header, field)
#define TABLE(field)	offsetof(struct rawpanel_waveform_table, field)
#define HEADER_SIZE	sizeof(struct rawpanel_waveform_header)
#define MODE_SIZE	sizeof(struct rawpanel_waveform_mode)

static size_t bound_offset(unsigned int index)
{
	return HEADER_SIZE + index * sizeof(__le32);
}

static size_t mode_offset(const struct waveform *waveform, unsigned int mode)
{
	return bound_offset(waveform->ranges + 1) + mode * MODE_SIZE;
}

static size_t table_offset(const struct waveform *waveform, unsigned int mode, unsigned int range)
{
	return mode_offset(waveform, waveform->modes) +
	       (mode * waveform->ranges + range) * sizeof(struct rawpanel_waveform_table);
}

/* Messages give offsets in the file, as a hex dump shows them. */
static int check_number(const char *what, size_t offset, long long value, int low, int high,
			struct lut_reason *why)
{
	if (value >= low && value <= high)
		return 0;
	return lut_refuse(why, "offset %zu: %s is %lld; %d to %d is allowed",
			  LUT_HEADER_SIZE + offset, what, value, low, high);
}

static int check_name(const struct waveform *waveform, size_t offset, size_t size,
		      struct lut_reason *why)
{
	const u8 *name = waveform->payload + offset;
	size_t i = 0;

	while (i < size - 1 && name[i] >= ' ' && name[i] <= '~')
		i++;
	while (i < size && !name[i])
		i++;
	if (i == size)
		return 0;
	return lut_refuse(why, "offset %zu: a name must be printable ASCII, padded with NULs",
			  LUT_HEADER_SIZE + offset + i);
}

static int check_header(const struct waveform *waveform, struct lut_reason *why)
{
	return check_number("the frame rate in mHz", HEADER(frame_rate_millihz),
			    waveform->frame_rate_millihz, RAWPANEL_WAVEFORM_MIN_MILLIHZ,
			    RAWPANEL_WAVEFORM_MAX_MILLIHZ, why) ?:
	       check_number("the number of modes", HEADER(modes), waveform->modes, 1,
			    RAWPANEL_WAVEFORM_MAX_MODES, why) ?:
	       check_number("the number of temperature ranges", HEADER(ranges), waveform->ranges, 1,
			    RAWPANEL_WAVEFORM_MAX_RANGES, why) ?:
	       check_name(waveform, HEADER(name), HEADER_SIZE - HEADER(name), why);
}

static int check_bounds(const struct waveform *waveform, struct lut_reason *why)
{
	int low = -RAWPANEL_WAVEFORM_MAX_MILLICELSIUS;

	for (unsigned int i = 0; i <= waveform->ranges; i++) {
		int bound = waveform_bound(waveform, i);

		if (check_number("a temperature bound in millidegrees", bound_offset(i), bound, low,
				 RAWPANEL_WAVEFORM_MAX_MILLICELSIUS, why))
			return -EINVAL;
		low = bound + 1;
	}
	return 0;
}

/* The offset at @field must leave room for @length bytes after the index. */
static int check_pointer(const struct waveform *waveform, size_t size, size_t field, size_t length,
			 struct lut_reason *why)
{
	u32 start = lut_get32(waveform->payload + field);

	if (start >= table_offset(waveform, waveform->modes, 0) && start <= size &&
	    length <= size - start)
		return 0;
	return lut_refuse(why, "offset %zu: %zu bytes at %u lie outside the waveform's data",
			  LUT_HEADER_SIZE + field, length, start);
}

static int check_table(const struct waveform *waveform, size_t size, size_t entry,
		       struct lut_reason *why)
{
	u32 frames = lut_get32(waveform->payload + entry + TABLE(frames));
	u32 times = lut_get32(waveform->payload + entry + TABLE(times_offset));
	int ret;

	if (!frames)
		return 0;
	ret = check_number("the number of frames", entry + TABLE(frames), frames, 0,
			   RAWPANEL_WAVEFORM_MAX_FRAMES, why) ?:
	      check_pointer(waveform, size, entry + TABLE(offset),
			    frames * RAWPANEL_WAVEFORM_FRAME_SIZE, why);
	if (ret || !times)
		return ret;

	ret = check_pointer(waveform, size, entry + TABLE(times_offset), frames * sizeof(__le32),
			    why);
	for (; !ret && frames; frames--, times += sizeof(__le32))
		ret = check_number("a gate-on time in ns", times,
				   lut_get32(waveform->payload + times), 1,
				   RAWPANEL_WAVEFORM_MAX_GATE_NS, why);
	return ret;
}

static int check_payload(const struct waveform *waveform, size_t size, struct lut_reason *why)
{
	int ret = check_header(waveform, why);

	if (ret)
		return ret;
	if (size < table_offset(waveform, waveform->modes, 0))
		return lut_refuse(why, "cut short at offset %zu, inside the index of tables",
				  LUT_HEADER_SIZE + size);

	ret = check_bounds(waveform, why);
	for (unsigned int mode = 0; !ret && mode < waveform->modes; mode++) {
		ret = check_name(waveform, mode_offset(waveform, mode), MODE_SIZE, why);
		for (unsigned int range = 0; !ret && range < waveform->ranges; range++)
			ret = check_table(waveform, size, table_offset(waveform, mode, range), why);
	}
	return ret;
}

int waveform_open(struct waveform *waveform, const void *file, size_t size, struct lut_reason *why)
{
	struct lut_payload payload;
	struct waveform opened;
	int ret;

	ret = lut_file_check(file, size, RAWPANEL_LUT_WAVEFORM, &payload, why);
	if (ret)
		return ret;
	if (payload.size < HEADER_SIZE)
		return lut_refuse(why, "cut short at offset %zu, inside the waveform's header",
				  size);

	opened.payload = payload.data;
	opened.name = (const char *)payload.data + HEADER(name);
	opened.frame_rate_millihz = lut_get32(payload.data + HEADER(frame_rate_millihz));
	opened.modes = lut_get16(payload.data + HEADER(modes));
	opened.ranges = lut_get16(payload.data + HEADER(ranges));
	ret = check_payload(&opened, payload.size, why);
	if (!ret)
		*waveform = opened;
	return ret;
}

int waveform_bound(const struct waveform *waveform, unsigned int index)
{
	return (s32)lut_get32(waveform->payload + bound_offset(index));
}

const char *waveform_mode_name(const struct waveform *waveform, unsigned int mode)
{
	return (const char *)waveform->payload + mode_offset(waveform, mode);
}

int waveform_find_mode(const struct waveform *waveform, const char *name)
{
	for (unsigned int mode = 0; mode < waveform->modes; mode++)
		if (!strcasecmp(waveform_mode_name(waveform, mode), name))
			return mode;
	return -ENOENT;
}

struct waveform_table waveform_table(const struct waveform *waveform, unsigned int mode,
				     unsigned int range)
{
	const u8 *entry = waveform->payload + table_offset(waveform, mode, range);
	struct waveform_table table = { .frames = lut_get32(entry + TABLE(frames)) };
	u32 times = lut_get32(entry + TABLE(times_offset));

	if (table.frames) {
		table.codes = waveform->payload + lut_get32(entry + TABLE(offset));
		table.times = times ? waveform->payload + times : NULL;
	}
	return table;
}

unsigned int waveform_choose_range(const struct waveform *waveform, int millicelsius, int in_use)
{
	unsigned int range = 0;

	if (in_use >= 0 && in_use < (int)waveform->ranges &&
	    millicelsius > waveform_bound(waveform, in_use) - WAVEFORM_HYSTERESIS_MILLICELSIUS &&
	    millicelsius < waveform_bound(waveform, in_use + 1) + WAVEFORM_HYSTERESIS_MILLICELSIUS)
		return in_use;

	while (range + 1 < waveform->ranges && millicelsius >= waveform_bound(waveform, range + 1))
		range++;
	return range;
}

bool waveform_covers(const struct waveform *waveform, int millicelsius)
{
	return millicelsius >= waveform_bound(waveform, 0) &&
	       millicelsius < waveform_bound(waveform, waveform->ranges);
}
