// SPDX-License-Identifier: GPL-2.0
/* The JSON that epdiy's waveform generator writes. Keys may come in any order. */
#include <limits.h>
#include <math.h>

#include "formats/json_stream.h"
#include "formats/waveform_draft.h"

/* @ranges_used is one more than the highest index of any mode's range. */
struct epdiy {
	struct json_stream stream;
	struct draft *draft;
	unsigned int levels;
	unsigned int ranges_used;
};

static const char *const mode_names[] = {
	"INIT", "DU", "GC16", "GC16_FAST", "A2", "GL16", "GL16_FAST", "DU4",
	[10] = "GL4", "GL16_INV",
	[16] = "WHITE_TO_GL16", "BLACK_TO_GL16",
};

static bool key_is(const struct json_stream *stream, const char *key)
{
	return !strcasecmp(stream->key, key);
}

static void read_bound(struct epdiy *epdiy)
{
	struct json_stream *stream = &epdiy->stream;
	int *bounds = &epdiy->draft->bounds[epdiy->draft->ranges];
	double from = NAN, to = NAN;

	stream_enter(stream, '{');
	while (stream_member(stream)) {
		if (key_is(stream, "from") || key_is(stream, "to"))
			stream_number(stream, key_is(stream, "to") ? &to : &from);
		else
			stream_skip(stream);
	}

	if (epdiy->draft->ranges == MAX_RANGES)
		stream_error(stream, "more than the limit of %u temperature ranges", MAX_RANGES);
	else if (!(from >= -MAX_CELSIUS && from < to && to <= MAX_CELSIUS))
		stream_error(stream, "a range needs \"from\" below \"to\", within %d C of 0",
			     MAX_CELSIUS);
	else if (epdiy->draft->ranges && lround(from * 1000) < bounds[0])
		stream_error(stream, "the range from %g C overlaps the one before", from);
	if (stream->text->failed)
		return;

	if (epdiy->draft->ranges && lround(from * 1000) > bounds[0] + 1000)
		warning("%s: no range covers %g to %g C; the one below will serve",
			stream->text->name, bounds[0] / 1000.0, from);
	bounds[0] = lround(from * 1000);
	bounds[1] = lround(to * 1000);
	epdiy->draft->ranges++;
}

static void read_array(struct epdiy *epdiy, void (*read_element)(struct epdiy *epdiy))
{
	stream_enter(&epdiy->stream, '[');
	while (stream_element(&epdiy->stream))
		read_element(epdiy);
}

static void read_temperatures(struct epdiy *epdiy)
{
	stream_enter(&epdiy->stream, '{');
	while (stream_member(&epdiy->stream)) {
		if (key_is(&epdiy->stream, "range_bounds"))
			read_array(epdiy, read_bound);
		else
			stream_skip(&epdiy->stream);
	}
}

/* The codes for one new level. The first row of a file tells how many levels there are. */
static void read_row(struct epdiy *epdiy, unsigned int to)
{
	struct json_stream *stream = &epdiy->stream;
	struct draft_table *table = &epdiy->draft->table;
	int codes[FIVE_BIT_LEVELS], code;
	unsigned int count = 0, step;

	stream_enter(stream, '[');
	while (stream_element(stream) && stream_integer(stream, "a drive code", 0, 3, &code))
		codes[count++ % FIVE_BIT_LEVELS] = code;

	if (!epdiy->levels)
		epdiy->levels = count == FIVE_BIT_LEVELS ? FIVE_BIT_LEVELS : GREYS;
	if (count != epdiy->levels) {
		stream_error(stream, "a row has %u codes; all must have 16, or all 32", count);
		return;
	}

	step = epdiy->levels / GREYS;
	if (to % step == 0 && to < epdiy->levels)
		for (unsigned int from = 0; from < GREYS; from++)
			waveform_put_code(table->codes[table->frames], from, to / step,
					  codes[from * step]);
}

static void read_frame(struct epdiy *epdiy)
{
	struct json_stream *stream = &epdiy->stream;
	unsigned int rows = 0;

	if (epdiy->draft->table.frames == MAX_FRAMES) {
		stream_error(stream, "more phases than the limit of %u", MAX_FRAMES);
		return;
	}

	stream_enter(stream, '[');
	while (stream_element(stream))
		read_row(epdiy, rows++);
	if (!rows || rows != epdiy->levels)
		stream_error(stream, "a phase has %u rows, not %u", rows, epdiy->levels ?: GREYS);
	epdiy->draft->table.frames++;
}

static void read_time(struct epdiy *epdiy)
{
	double microseconds;

	if (stream_number(&epdiy->stream, &microseconds) &&
	    !draft_add_time(epdiy->draft, microseconds))
		stream_error(&epdiy->stream,
			     "a phase time of %g; there is one a phase, from 0.001 to %u us",
			     microseconds, RAWPANEL_WAVEFORM_MAX_GATE_NS / 1000);
}

static void read_range(struct epdiy *epdiy)
{
	struct json_stream *stream = &epdiy->stream;
	struct lut_reason why;
	int index = -1;

	stream_enter(stream, '{');
	while (stream_member(stream)) {
		if (key_is(stream, "index"))
			stream_integer(stream, "\"index\"", 0, MAX_RANGES - 1, &index);
		else if (key_is(stream, "phases") && !epdiy->draft->table.frames)
			read_array(epdiy, read_frame);
		else if (key_is(stream, "phases"))
			stream_error(stream, "\"phases\" is given twice");
		else if (!key_is(stream, "phase_times"))
			stream_skip(stream);
		else if (!stream_null(stream))
			read_array(epdiy, read_time);
	}

	if (index < 0 || !epdiy->draft->table.frames)
		stream_error(stream, "a range needs \"index\" and \"phases\"");
	else if (draft_commit(epdiy->draft, epdiy->draft->modes, index, &why))
		stream_error(stream, "%s", why.text);
	epdiy->ranges_used = max(epdiy->ranges_used, index + 1U);
}

static void read_mode(struct epdiy *epdiy)
{
	struct json_stream *stream = &epdiy->stream;
	bool has_ranges = false;
	int number = -1;
	char name[16];

	if (epdiy->draft->modes == MAX_MODES) {
		stream_error(stream, "more than the limit of %u modes", MAX_MODES);
		return;
	}

	stream_enter(stream, '{');
	while (stream_member(stream)) {
		has_ranges |= key_is(stream, "ranges");
		if (key_is(stream, "mode"))
			stream_integer(stream, "\"mode\"", 0, UCHAR_MAX, &number);
		else if (key_is(stream, "ranges"))
			read_array(epdiy, read_range);
		else
			stream_skip(stream);
	}
	if (number < 0 || !has_ranges) {
		stream_error(stream, "a mode needs \"mode\" and \"ranges\"");
		return;
	}

	snprintf(name, sizeof(name), "MODE%d", number);
	draft_name_mode(epdiy->draft, epdiy->draft->modes++,
			number < ARRAY_SIZE(mode_names) && mode_names[number] ? mode_names[number] :
										name);
}

static int read_document(struct epdiy *epdiy)
{
	struct json_stream *stream = &epdiy->stream;

	stream_enter(stream, '{');
	while (stream_member(stream)) {
		if (key_is(stream, "temperature_ranges"))
			read_temperatures(epdiy);
		else if (key_is(stream, "modes"))
			read_array(epdiy, read_mode);
		else
			stream_skip(stream);
	}

	if (!stream_end(stream))
		return FAILED;
	if (!epdiy->draft->ranges || !epdiy->draft->modes)
		return fail("%s: an epdiy waveform needs temperature_ranges.range_bounds and modes",
			    stream->text->name);
	if (epdiy->ranges_used > epdiy->draft->ranges)
		return fail("%s: a mode has a range of index %u, but range_bounds has only %u",
			    stream->text->name, epdiy->ranges_used - 1, epdiy->draft->ranges);
	return 0;
}

static int epdiy_read(struct lut *lut, struct text *text, const struct lut_options *options)
{
	struct epdiy epdiy = { .stream.text = text, .draft = draft_new() };

	return draft_finish(epdiy.draft, lut, read_document(&epdiy));
}

static unsigned int epdiy_vote(const char *row)
{
	if (strcasestr(row, "\"temperature_ranges\"") || strcasestr(row, "\"modes\""))
		return VOTE_SURE;

	/* Those keys may lie further along a long line than is shown here. */
	return row[0] == '{' && row[1] == '"' && strlen(row) > 1000 ? VOTE_STRONG : 0;
}

const struct lut_text_format epdiy_format = {
	.name = "epdiy",
	.max_size = LUT_MAX_FILE_SIZE,
	.vote = epdiy_vote,
	.read = epdiy_read,
};
