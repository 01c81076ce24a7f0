// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <zlib.h>

#include "formats/fields.h"
#include "formats/waveform_draft.h"

#define USUAL_RATE_MILLIHZ	85000

struct draft *draft_new(void)
{
	struct draft *draft = must(calloc(1, sizeof(*draft)));

	draft->rate_millihz = USUAL_RATE_MILLIHZ;
	for (unsigned int mode = 0; mode < MAX_MODES; mode++)
		snprintf(draft->names[mode].name, sizeof(draft->names[mode].name), "MODE%u", mode);
	return draft;
}

static void copy_name(char *to, size_t size, const char *name)
{
	size_t length = 0;

	memset(to, 0, size);
	for (name += strspn(name, " "); *name && length < size - 1; name++)
		to[length++] = *name >= ' ' && *name <= '~' ? *name : '?';
	while (length && to[length - 1] == ' ')
		to[--length] = '\0';
}

void draft_name(struct draft *draft, const char *name)
{
	copy_name(draft->header.name, sizeof(draft->header.name), name);
}

void draft_name_mode(struct draft *draft, unsigned int mode, const char *name)
{
	if (name[strspn(name, " ")])
		copy_name(draft->names[mode].name, sizeof(draft->names[mode].name), name);
}

static int read_span(struct text *text, char *field, unsigned int levels, u16 *greys)
{
	unsigned int step = levels / GREYS;
	char *colon = strchr(field, ':');
	long first, last;

	if (colon)
		*colon = '\0';
	if (!field_long(field_trim(field), 0, levels - 1, &first) ||
	    !field_long(colon ? colon + 1 : field, first, levels - 1, &last))
		return text_error(text,
				  "'%.20s%s%.20s' is not a level from 0 to %u, or a range such as 0:3",
				  field, colon ? ":" : "", colon ? colon + 1 : "", levels - 1);

	*greys = 0;
	for (unsigned int grey = DIV_ROUND_UP(first, step); grey * step <= last; grey++)
		*greys |= BIT(grey);
	return 0;
}

int draft_read_pairs(struct text *text, char *const fields[2], unsigned int levels,
		     struct draft_pairs *pairs)
{
	u32 mask = 0;
	u16 from, to;

	if (read_span(text, fields[0], levels, &from) || read_span(text, fields[1], levels, &to))
		return FAILED;

	/* The codes of one new grey are a 32-bit word, with two bits for each old one. */
	for (unsigned int grey = 0; grey < GREYS; grey++)
		mask |= from & BIT(grey) ? 3U << 2 * grey : 0;
	for (unsigned int grey = 0; grey < GREYS; grey++)
		lut_put32(pairs->mask + 4 * grey, to & BIT(grey) ? mask : 0);
	return 0;
}

void draft_put(struct draft *draft, unsigned int frame, const struct draft_pairs *pairs,
	       unsigned int code)
{
	/* A copy cannot overlap the codes, so the loop takes a few vector instructions. */
	const struct draft_pairs own = *pairs;
	u8 *codes = draft->table.codes[frame];

	for (unsigned int i = 0; i < FRAME_SIZE; i++)
		codes[i] = (codes[i] & ~own.mask[i]) | (code * 0x55 & own.mask[i]);
}

bool draft_add_time(struct draft *draft, double microseconds)
{
	double ns = round(microseconds * 1000);

	if (ns < 1 || ns > RAWPANEL_WAVEFORM_MAX_GATE_NS || draft->table.times == MAX_FRAMES)
		return false;
	lut_put32(&draft->table.times_ns[draft->table.times++], ns);
	return true;
}

static u32 append(struct draft *draft, const void *bytes, size_t size)
{
	draft->data = must(realloc(draft->data, draft->data_size + size));
	memcpy(draft->data + draft->data_size, bytes, size);
	draft->data_size += size;
	return draft->data_size - size;
}

/* Vendors use one table for several modes and ranges; so does the kernel's format. */
static u32 store_codes(struct draft *draft, u32 crc)
{
	const struct draft_table *table = &draft->table;
	size_t size = table->frames * FRAME_SIZE;

	for (unsigned int i = 0; i < MAX_MODES * MAX_RANGES; i++) {
		const struct draft_entry *other = &draft->entries[i / MAX_RANGES][i % MAX_RANGES];

		if (other->frames == table->frames && other->crc == crc &&
		    !memcmp(draft->data + other->codes_at, table->codes, size))
			return other->codes_at;
	}
	return append(draft, table->codes, size);
}

int draft_check_total(unsigned int frames, struct lut_reason *why)
{
	if (frames > MAX_TOTAL_FRAMES)
		return lut_refuse(why, "the tables come to more than the limit of %u frames",
				  MAX_TOTAL_FRAMES);
	return 0;
}

int draft_commit(struct draft *draft, unsigned int mode, unsigned int range,
		 struct lut_reason *why)
{
	struct draft_table *table = &draft->table;
	struct draft_entry entry = { .frames = table->frames, .timed = table->times };

	if (draft->entries[mode][range].frames)
		return lut_refuse(why, "the mode has a table for this temperature range already");
	if (table->times && table->times != table->frames)
		return lut_refuse(why, "the table has %u frames but %u gate-on times",
				  table->frames, table->times);
	draft->total_frames += table->frames;
	if (draft_check_total(draft->total_frames, why))
		return -EINVAL;
	if (!table->frames)
		return 0;

	entry.crc = crc32(0, (u8 *)table->codes, table->frames * FRAME_SIZE);
	entry.codes_at = store_codes(draft, entry.crc);
	if (entry.timed)
		entry.times_at = append(draft, table->times_ns, table->times * sizeof(u32));
	draft->entries[mode][range] = entry;

	memset(table->codes, 0, table->frames * FRAME_SIZE);
	table->frames = 0;
	table->times = 0;
	return 0;
}

static void write32(FILE *out, u32 value)
{
	u8 bytes[4];

	lut_put32(bytes, value);
	fwrite(bytes, sizeof(bytes), 1, out);
}

static void write_payload(struct draft *draft, FILE *out)
{
	u32 data_at = sizeof(draft->header) + (draft->ranges + 1) * sizeof(u32) +
		      draft->modes * (sizeof(draft->names[0]) +
				      draft->ranges * sizeof(struct rawpanel_waveform_table));

	lut_put32(&draft->header.frame_rate_millihz, draft->rate_millihz);
	lut_put16(&draft->header.modes, draft->modes);
	lut_put16(&draft->header.ranges, draft->ranges);
	fwrite(&draft->header, sizeof(draft->header), 1, out);
	for (unsigned int i = 0; i <= draft->ranges; i++)
		write32(out, draft->bounds[i]);
	fwrite(draft->names, sizeof(draft->names[0]), draft->modes, out);

	for (unsigned int mode = 0; mode < draft->modes; mode++) {
		for (unsigned int range = 0; range < draft->ranges; range++) {
			const struct draft_entry *entry = &draft->entries[mode][range];

			write32(out, entry->frames);
			write32(out, data_at + entry->codes_at);
			write32(out, entry->timed ? data_at + entry->times_at : 0);
		}
	}
	fwrite(draft->data, 1, draft->data_size, out);
}

static int seal(struct draft *draft, struct lut *lut)
{
	struct file_data payload, file;
	FILE *out;
	int ret;

	if (!draft->total_frames)
		return fail("%s: the waveform has no frames", lut->name);

	out = file_gather(&payload);
	write_payload(draft, out);
	fclose(out);

	file = lut_seal(RAWPANEL_LUT_WAVEFORM, payload.data, payload.size);
	ret = waveform_kind.unpack(lut, &file);
	free(file.data);
	free(payload.data);
	return ret;
}

int draft_finish(struct draft *draft, struct lut *lut, int ret)
{
	ret = ret ?: seal(draft, lut);
	free(draft->data);
	free(draft);
	return ret;
}
