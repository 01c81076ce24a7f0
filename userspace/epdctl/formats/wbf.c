// SPDX-License-Identifier: GPL-2.0
/* E Ink's .wbf: a header, pointers by mode and temperature, and run-length coded tables. */
#include <stdarg.h>
#include <zlib.h>

#include "formats/waveform_draft.h"

/* Offsets in the header. */
#define WBF_CRC			0x00
#define WBF_SIZE		0x04
#define WBF_FIRST_PART		0x08
#define WBF_MODE_VERSION	0x10
#define WBF_RATE_BCD		0x17
#define WBF_RATE		0x18
#define WBF_NAME		0x1c
#define WBF_FIRST_SUM		0x1f
#define WBF_MODE_TABLE		0x20
#define WBF_LUTS		0x24
#define WBF_LAST_MODE		0x25
#define WBF_LAST_RANGE		0x26
#define WBF_MARKERS		0x28
#define WBF_SECOND_SUM		0x2f
#define WBF_HEADER_SIZE		0x30

#define POINTER_SIZE		4
#define SWITCH_MARK		0xfc
#define END_MARK		0xff

/* Offsets count from @data, which is @start bytes into the file. */
struct wbf {
	const char *name;
	size_t start;
	const u8 *data;
	size_t size;
	unsigned int levels;
	struct draft *draft;
};

/* A version's first entry serves, unless a later one has just the file's number of modes. */
static const struct mode_order {
	u8 version;
	const char *names[9];
} mode_orders[] = {
	{ 0x09, { "INIT", "DU", "GC16", "GL16", "A2" } },
	{ 0x09, { "INIT", "DU", "GC16", "A2" } },
	{ 0x12, { "INIT", "DU", "", "GC16", "A2", "GLR16", "GLD16", "DU4" } },
	{ 0x15, { "INIT", "DU", "GC16", "GL16", "A2", "DU4", "GC4" } },
	{ 0x16, { "INIT", "DU", "GC16", "GL16", "GLR16", "GCC16", "A2" } },
	{ 0x18, { "INIT", "DU", "GC16", "GL16", "GLR16", "GLD16", "A2" } },
	{ 0x19, { "INIT", "DU", "GC16", "GL16", "GLR16", "GLD16", "A2", "DU4" } },
	{ 0x20, { "INIT", "DU", "GC16", "GL16", "GLR16", "GLD16", "A2" } },
	{ 0x23, { "INIT", "DU", "GC16", "GL16", "A2", "DU4" } },
	{ 0x43, { "INIT", "DU", "GC16", "GL16", "GLR16", "GLD16", "A2", "DU4" } },
	{ 0x54, { "INIT", "DU", "GC16", "GL16", "GLR16", "A2" } },
};

static __printf(3, 4) int refuse(const struct wbf *wbf, size_t offset, const char *format, ...)
{
	char cause[256];
	va_list args;

	va_start(args, format);
	vsnprintf(cause, sizeof(cause), format, args);
	va_end(args);
	return fail("%s: offset 0x%zx: %s", wbf->name, wbf->start + offset, cause);
}

static u8 sum(const u8 *data, size_t start, size_t end)
{
	u8 total = 0;

	while (start < end)
		total += data[start++];
	return total;
}

static u32 get24(const u8 *field)
{
	return lut_get16(field) | field[2] << 16;
}

static bool has_markers(const u8 *header)
{
	return header[WBF_MARKERS] == END_MARK && header[WBF_MARKERS + 1] == SWITCH_MARK;
}

static bool has_first_sum(const u8 *header)
{
	return sum(header, WBF_FIRST_PART, WBF_FIRST_SUM) == header[WBF_FIRST_SUM];
}

/* There is no magic number, but a header has four signs, and a byte that text lacks. */
static int count_signs(const u8 *header, size_t size)
{
	size_t end = WBF_HEADER_SIZE + header[WBF_LAST_RANGE] + 2;
	bool binary = false;

	if (!get24(header + WBF_MODE_TABLE))
		return 0;
	for (size_t i = 0; i < WBF_HEADER_SIZE; i++)
		binary |= header[i] && header[i] < '\t';

	return binary + has_markers(header) + has_first_sum(header) +
	       (sum(header, WBF_MODE_TABLE, WBF_SECOND_SUM) == header[WBF_SECOND_SUM]) +
	       (end < size && sum(header, WBF_HEADER_SIZE, end) == header[end]);
}

/* The cheap tests come first, as this is asked at every byte of a dump. */
static bool is_likely_header(const u8 *header)
{
	return has_markers(header) && header[WBF_LAST_MODE] < MAX_MODES &&
	       header[WBF_LAST_RANGE] < MAX_RANGES && has_first_sum(header);
}

bool wbf_find(const struct file_data *file, size_t *start)
{
	for (size_t at = 0; at + WBF_HEADER_SIZE <= file->size; at++) {
		const u8 *header = file->data + at;

		if (at && !is_likely_header(header))
			continue;

		/* One damaged byte can spoil two signs; further on, chance must be ruled out. */
		*start = at;
		if (count_signs(header, file->size - at) >= (at ? 5 : 3))
			return true;
	}
	return false;
}

/* The bytes from @start up to @end are followed by their sum. */
static int check_sum(const struct wbf *wbf, size_t start, size_t end, const char *what)
{
	if (end >= wbf->size)
		return refuse(wbf, start, "%s runs past the file's end at 0x%zx", what,
			      wbf->start + wbf->size);
	if (sum(wbf->data, start, end) != wbf->data[end])
		return refuse(wbf, start,
			      "%s sums to 0x%02x, not to the 0x%02x stated at 0x%zx; the file is damaged",
			      what, sum(wbf->data, start, end), wbf->data[end], wbf->start + end);
	return 0;
}

static int check_crc(const struct wbf *wbf)
{
	static const u8 zeros[4];
	u32 crc;

	if (!lut_get32(wbf->data + WBF_SIZE))
		return 0;

	crc = crc32(crc32(0, zeros, sizeof(zeros)), wbf->data + WBF_SIZE, wbf->size - WBF_SIZE);
	if (crc != lut_get32(wbf->data + WBF_CRC))
		return refuse(wbf, WBF_CRC,
			      "the CRC is 0x%08x, but the data gives 0x%08x; the file is damaged",
			      lut_get32(wbf->data + WBF_CRC), crc);
	return 0;
}

static int read_header(struct wbf *wbf)
{
	const u8 *data = wbf->data;
	u32 size = lut_get32(data + WBF_SIZE);
	unsigned int rate_hz = data[WBF_RATE] ?:
			       (data[WBF_RATE_BCD] >> 4) * 10 + (data[WBF_RATE_BCD] & 0xf);

	/* First, since these files sum their header in another way. */
	if (data[WBF_LUTS] == 0x15 || data[WBF_LUTS] == 0x1d)
		return refuse(wbf, WBF_LUTS,
			      "type 0x%02x is a multi-voltage waveform, which needs a driver chip with more than three levels",
			      data[WBF_LUTS]);
	if (check_sum(wbf, WBF_FIRST_PART, WBF_FIRST_SUM, "the header") ||
	    check_sum(wbf, WBF_MODE_TABLE, WBF_SECOND_SUM, "the header"))
		return FAILED;
	if (size > wbf->size)
		return refuse(wbf, wbf->size, "the file is cut short; its header states %u bytes",
			      size);
	if (size && size < WBF_HEADER_SIZE)
		return refuse(wbf, WBF_SIZE, "a size of %u bytes is less than the header's", size);
	if (data[WBF_LAST_MODE] >= MAX_MODES || data[WBF_LAST_RANGE] >= MAX_RANGES)
		return refuse(wbf, WBF_LAST_MODE,
			      "%u modes and %u temperature ranges; the limits are %u and %u",
			      data[WBF_LAST_MODE] + 1, data[WBF_LAST_RANGE] + 1, MAX_MODES,
			      MAX_RANGES);

	/* A dump of a flash chip goes on after the file. */
	wbf->size = size ?: wbf->size;
	wbf->levels = (data[WBF_LUTS] & 0x0c) == 4 ? FIVE_BIT_LEVELS : GREYS;
	wbf->draft->modes = data[WBF_LAST_MODE] + 1;
	wbf->draft->ranges = data[WBF_LAST_RANGE] + 1;
	if (rate_hz)
		wbf->draft->rate_millihz = rate_hz * 1000;
	return 0;
}

static int read_bounds(const struct wbf *wbf)
{
	const u8 *bytes = wbf->data + WBF_HEADER_SIZE;
	struct draft *draft = wbf->draft;

	if (check_sum(wbf, WBF_HEADER_SIZE, WBF_HEADER_SIZE + draft->ranges + 1,
		      "the temperature table"))
		return FAILED;

	for (unsigned int i = 0; i <= draft->ranges; i++) {
		/* A bound above the last can only be one below zero. */
		draft->bounds[i] = 1000 * (bytes[i] > bytes[draft->ranges] ? (s8)bytes[i] :
									      bytes[i]);
		if (i && draft->bounds[i] <= draft->bounds[i - 1])
			return refuse(wbf, WBF_HEADER_SIZE + i,
				      "the temperature bounds do not rise");
	}
	return 0;
}

static int read_name(const struct wbf *wbf)
{
	size_t at = get24(wbf->data + WBF_NAME), length = at < wbf->size ? wbf->data[at] : 0;
	char name[256] = "";

	if (!at)
		return 0;
	if (check_sum(wbf, at, at + 1 + length, "the name"))
		return FAILED;

	memcpy(name, wbf->data + at + 1, length);
	draft_name(wbf->draft, name);
	return 0;
}

static void name_modes(const struct wbf *wbf)
{
	unsigned int version = wbf->data[WBF_MODE_VERSION], modes = wbf->draft->modes;
	const struct mode_order *order = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(mode_orders); i++) {
		const char *const *names = mode_orders[i].names;
		bool exact = modes < ARRAY_SIZE(order->names) && names[modes - 1] && !names[modes];

		if (mode_orders[i].version == version && (!order || exact))
			order = &mode_orders[i];
	}
	if (!order) {
		warning("%s: mode version 0x%02x is not known; convert to text and name the modes",
			wbf->name, version);
		return;
	}

	for (unsigned int mode = 0; mode < modes && order->names[mode]; mode++)
		draft_name_mode(wbf->draft, mode, order->names[mode]);
}

static int follow(const struct wbf *wbf, size_t pointers, unsigned int index, size_t *target)
{
	size_t at = pointers + index * POINTER_SIZE;

	if (check_sum(wbf, at, at + POINTER_SIZE - 1, "a pointer"))
		return FAILED;

	*target = get24(wbf->data + at);
	if (*target < WBF_HEADER_SIZE || *target >= wbf->size)
		return refuse(wbf, at, "a pointer leads to 0x%zx, outside the data", *target);
	return 0;
}

/* Byte @index of an unpacked table holds the codes of four old levels for one new level. */
static void put_byte(const struct wbf *wbf, size_t index, u8 byte)
{
	u8 *codes = (u8 *)wbf->draft->table.codes;
	size_t row = index / (FIVE_BIT_LEVELS / 4), column = index % (FIVE_BIT_LEVELS / 4);

	if (wbf->levels == GREYS)
		codes[index] = byte;
	else if (row % 2 == 0)
		codes[row / 2 * (GREYS / 4) + column / 2] |=
			((byte & 0x03) | (byte >> 2 & 0x0c)) << 4 * (column % 2);
}

static int read_table(const struct wbf *wbf, size_t start)
{
	size_t frame_size = wbf->levels * wbf->levels / 4, length = 0, at = start;
	bool pairs = true;

	while (at + 1 < wbf->size && wbf->data[at] != END_MARK) {
		u8 byte = wbf->data[at++];
		size_t count;

		/* A switch before every byte is the worst that a packer could do. */
		if (at - start > 3 * length + frame_size)
			return refuse(wbf, start, "a table holds switch marks and no data");
		if (byte == SWITCH_MARK) {
			pairs = !pairs;
			continue;
		}

		count = pairs ? wbf->data[at++] + 1 : 1;
		if (length + count > MAX_FRAMES * frame_size)
			return refuse(wbf, start, "a table is longer than the limit of %u frames",
				      MAX_FRAMES);
		while (count--)
			put_byte(wbf, length++, byte);
	}

	if (check_sum(wbf, start, at + 1, "a table"))
		return FAILED;
	if (length % frame_size)
		return refuse(wbf, start,
			      "a table unpacks to %zu bytes, which is not whole frames of %zu",
			      length, frame_size);
	wbf->draft->table.frames = length / frame_size;
	return 0;
}

static int read_mode(const struct wbf *wbf, unsigned int mode)
{
	size_t pointers, table;
	struct lut_reason why;

	if (follow(wbf, get24(wbf->data + WBF_MODE_TABLE), mode, &pointers))
		return FAILED;

	for (unsigned int range = 0; range < wbf->draft->ranges; range++) {
		if (follow(wbf, pointers, range, &table) || read_table(wbf, table))
			return FAILED;
		if (draft_commit(wbf->draft, mode, range, &why))
			return refuse(wbf, table, "%s", why.text);
	}
	return 0;
}

int wbf_read(struct lut *lut, const struct file_data *file, size_t start)
{
	struct wbf wbf = {
		.name = file->name,
		.start = start,
		.data = file->data + start,
		.size = file->size - start,
		.draft = draft_new(),
	};
	int ret = read_header(&wbf) ?: read_bounds(&wbf) ?: read_name(&wbf);

	for (unsigned int mode = 0; !ret && mode < wbf.draft->modes; mode++)
		ret = read_mode(&wbf, mode);

	/* Last, because the sums above can tell where the damage is. */
	ret = ret ?: check_crc(&wbf);
	if (!ret)
		name_modes(&wbf);
	return draft_finish(wbf.draft, lut, ret);
}
