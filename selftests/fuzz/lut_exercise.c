// SPDX-License-Identifier: GPL-2.0
#include <assert.h>

#include "lut/chart.h"
#include "lut_exercise.h"

static struct file_data text_of(const struct lut *lut)
{
	struct file_data file = { .name = "text" };
	FILE *out = file_gather(&file);

	lut->kind->write_text(lut, out);
	fclose(out);
	return file;
}

static bool is_same(struct file_data a, struct file_data b)
{
	return a.size == b.size && !memcmp(a.data, b.data, a.size);
}

/* A waveform's tables lie in the order in which they were given, and are written by temperature. */
static bool only_order_differs(const struct lut *again, struct file_data text)
{
	struct file_data rewritten = text_of(again);
	bool same = again->kind == &waveform_kind && is_same(text, rewritten);

	free(rewritten.data);
	return same;
}

/* Firmware from elsewhere may order its tables and pad its names as text cannot. */
static void check_round_trip(const struct lut *lut)
{
	struct file_data text = text_of(lut), before = {}, after = {};
	bool foreign = lut->kind == &waveform_kind && !strcmp(lut->format, "firmware");
	struct lut again;

	if (lut_parse(&again, &text, &lut_default_options)) {
		fprintf(stderr, "%s\n", report_last_error());
		abort();
	}
	if (!lut->kind->pack(lut, &before) && !foreign) {
		assert(!again.kind->pack(&again, &after));
		assert(before.size == after.size);
		assert(is_same(before, after) || only_order_differs(&again, text));
	}

	free(text.data);
	free(before.data);
	free(after.data);
	lut_free(&again);
}

static void check_listing(const struct lut *lut, const char *style)
{
	const struct rawpanel_segment_set *set = lut->segment.sets;
	struct file_data file = { .name = style };
	FILE *out = file_gather(&file);
	struct lut again;

	listing_write(set, lut->tables_given, style, out);
	fclose(out);
	/* Alone, a table that starts with its own command byte is refused as doubtful. */
	if (!lut_parse(&again, &file, &lut_default_options))
		assert(!memcmp(again.segment.sets->tables, set->tables, sizeof(set->tables)));
	else
		assert(strstr(report_last_error(), "after its command byte"));
	free(file.data);
}

void lut_exercise(struct lut *lut)
{
	struct json_object *json = json_object_new_object();
	struct chart chart = {};
	static bool silenced;

	silenced = silenced || freopen("/dev/null", "w", stdout);
	lut->kind->info(lut, NULL);
	lut->kind->info(lut, json);
	lut->kind->figures(lut, &lut_default_options, json);
	json_object_put(json);

	lut_approve(lut, &lut_default_options, true, NULL);
	if (!lut->kind->plot(lut, &lut_default_options, &chart)) {
		chart_print(&chart);
		chart_write_svg(&chart, "-");
	}
	chart_free(&chart);

	check_round_trip(lut);
	if (lut->kind == &segment_kind) {
		check_listing(lut, "c");
		check_listing(lut, "csv");
	}
	lut_free(lut);
}

int lut_exercise_text(const struct lut_text_format *format, const char *name, const u8 *data,
		      size_t size)
{
	struct lut lut = { .name = name, .format = format->name };
	struct text text;
	char *row;
	int ret;

	report_set_quiet(true);
	if (text_open_memory(&text, name, data, size))
		return 0;
	while ((row = text_row(&text, '#')))
		format->vote(row);
	text_close(&text);

	text_open_memory(&text, name, data, size);
	ret = format->read(&lut, &text, &lut_default_options);
	if (text_close(&text) || ret)
		lut_free(&lut);
	else
		lut_exercise(&lut);
	return 0;
}
