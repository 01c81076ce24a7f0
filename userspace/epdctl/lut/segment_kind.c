// SPDX-License-Identifier: GPL-2.0
/* What the commands do with HT16E07 tables as bytes. */
#include <math.h>

#include "lut/segment_kind.h"

bool segment_next_table(unsigned int mask, int *table)
{
	while (++*table < RAWPANEL_SEGMENT_TABLES)
		if (mask & BIT(*table))
			return true;
	return false;
}

const char *segment_list_tables(unsigned int mask, char *words)
{
	char *end = words;

	*end = '\0';
	for (int table = -1; segment_next_table(mask, &table);)
		end += sprintf(end, "%s%s", end == words ? "" : ", ", segment_table_names[table]);
	return words;
}

unsigned int segment_rate_hz(const struct rawpanel_segment_set *set)
{
	return set->frame_rate_hz ?: SEGMENT_DEFAULT_RATE_HZ;
}

double segment_duration_s(const struct rawpanel_segment_set *set)
{
	return (double)segment_set_frames(set) / segment_rate_hz(set);
}

unsigned int segment_pick(const struct lut *lut, double celsius)
{
	return segment_lut_pick(&lut->segment,
				lround(1000 * (isnan(celsius) ? LUT_ROOM_CELSIUS : celsius)));
}

const char *segment_range_words(const struct lut *lut, unsigned int index, char *words)
{
	*words = '\0';
	if (lut->segment.count > 1)
		sprintf(words, " %s %d C", index ? "from" : "below",
			lut->segment.sets[index ?: 1].from_c);
	return words;
}

static int segment_unpack(struct lut *lut, const struct file_data *file)
{
	struct lut_reason why;

	lut->kind = &segment_kind;
	lut->tables_given = LUT_ALL_TABLES;
	if (segment_lut_parse(&lut->segment, file->data + LUT_HEADER_SIZE,
			      file->size - LUT_HEADER_SIZE, &why))
		return fail("%s: %s", lut->name, why.text);
	return 0;
}

static int segment_pack(const struct lut *lut, struct file_data *file)
{
	struct rawpanel_segment_lut payload = lut->segment;
	struct lut checked = { .name = lut->name };
	char names[SEGMENT_WORDS_SIZE];

	if (lut->tables_given != LUT_ALL_TABLES)
		return fail("%s lacks %s; firmware needs all five tables", lut->name,
			    segment_list_tables(~lut->tables_given, names));

	for (unsigned int i = 0; i < payload.count; i++)
		payload.sets[i].frame_rate_hz = segment_rate_hz(&payload.sets[i]);
	*file = lut_seal(RAWPANEL_LUT_SEGMENT, &payload, segment_lut_size(&payload));
	return segment_unpack(&checked, file);
}

/* The file's one set goes into the live LUT: into the range that --temp picks, or into all. */
static void merge(struct lut *lut, const struct lut *live, double celsius)
{
	struct rawpanel_segment_set given = lut->segment.sets[0];
	char changed[SEGMENT_WORDS_SIZE], kept[SEGMENT_WORDS_SIZE], range[SEGMENT_WORDS_SIZE] = "";

	lut->segment = live->segment;
	for (unsigned int i = 0; i < lut->segment.count; i++) {
		struct rawpanel_segment_set *set = &lut->segment.sets[i];

		if (!isnan(celsius) && i != segment_pick(live, celsius))
			continue;
		set->frame_rate_hz = given.frame_rate_hz ?: set->frame_rate_hz;
		for (int table = -1; segment_next_table(lut->tables_given, &table);)
			memcpy(set->tables[table], given.tables[table], sizeof(given.tables[0]));
	}

	if (lut->segment.count > 1 && isnan(celsius))
		sprintf(range, " in all %u ranges", lut->segment.count);
	else
		segment_range_words(live, segment_pick(live, celsius), range);
	warning("%s changes only %s%s%s%s", lut->name,
		segment_list_tables(lut->tables_given, changed), range,
		lut->tables_given == LUT_ALL_TABLES ? "" : "; the panel keeps its ",
		segment_list_tables(~lut->tables_given, kept));
	lut->tables_given = LUT_ALL_TABLES;
}

static int segment_complete(struct lut *lut, const struct lut *live,
			    const struct lut_options *options)
{
	struct rawpanel_segment_set *sets = lut->segment.sets;
	unsigned int rate_hz = options->rate_hz, count = lut->segment.count;

	if (rate_hz != options->rate_hz || (rate_hz && segment_rate_code(rate_hz) < 0))
		return fail_usage("--rate must be " SEGMENT_RATES_TEXT " for the HT16E07");
	for (unsigned int i = 0; rate_hz && i < count; i++)
		sets[i].frame_rate_hz = rate_hz;
	if (!live)
		return 0;

	if (count > 1 && !isnan(options->celsius))
		return fail_usage("%s has ranges of its own; --temp is for a file with none",
				  lut->name);
	if (lut->tables_given != LUT_ALL_TABLES || !isnan(options->celsius)) {
		merge(lut, live, options->celsius);
		return 0;
	}

	for (unsigned int i = 0; i < count; i++) {
		unsigned int serving = segment_pick(live, count > 1 ? sets[i].from_c : NAN);

		if (!sets[i].frame_rate_hz)
			sets[i].frame_rate_hz = live->segment.sets[serving].frame_rate_hz;
	}
	return 0;
}

static int segment_write_listing(const struct lut *lut, const struct lut_options *options,
				 const char *style, FILE *out)
{
	if (lut->segment.count > 1 && isnan(options->celsius))
		return fail_usage("%s has %u ranges; choose the one to list with --temp",
				  lut->name, lut->segment.count);

	listing_write(&lut->segment.sets[segment_pick(lut, options->celsius)], lut->tables_given,
		      style, out);
	return 0;
}

static void report_set(const struct lut *lut, unsigned int index, const struct lut_options *options,
		       struct json_object *json, segment_report *report)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	char range[SEGMENT_WORDS_SIZE];

	if (json) {
		json_add_double(json, "from_c", index ? set->from_c : NAN);
		json_add_int(json, "frames", segment_set_frames(set));
		json_add_int(json, "frame_rate_hz", segment_rate_hz(set));
		json_add_double(json, "duration_s", segment_duration_s(set));
	} else {
		printf("%sA refresh%s takes %u frames at %u Hz%s: %.2f s\n", index ? "\n" : "",
		       segment_range_words(lut, index, range), segment_set_frames(set),
		       segment_rate_hz(set), set->frame_rate_hz ? "" : " (assumed)",
		       segment_duration_s(set));
	}
	report(lut, index, options, json);
}

/* In JSON, the set that the options pick stands at the top, and all of them in "ranges". */
void segment_report_sets(const struct lut *lut, const struct lut_options *options,
			 struct json_object *json, segment_report *report)
{
	struct json_object *ranges = NULL;

	if (json) {
		report_set(lut, segment_pick(lut, options->celsius), options, json, report);
		ranges = json_add_array(json, "ranges");
	}
	for (unsigned int i = 0; i < lut->segment.count; i++)
		report_set(lut, i, options, json ? json_add_object(ranges, NULL) : NULL, report);
}

static void print_tables(const struct lut *lut, unsigned int index,
			 const struct lut_options *options, struct json_object *json)
{
	for (int table = -1; segment_next_table(lut->tables_given, &table);) {
		printf("%-4s", segment_table_names[table]);
		for (unsigned int i = 0; i < RAWPANEL_SEGMENT_TABLE_SIZE; i++)
			printf("%s%02Xh", i % RAWPANEL_SEGMENT_PHASE_SIZE ? " " : "  ",
			       lut->segment.sets[index].tables[table][i]);
		putchar('\n');
	}
}

static void add_tables(const struct lut *lut, unsigned int index, const struct lut_options *options,
		       struct json_object *json)
{
	struct json_object *tables = json_add_object(json, "tables");

	for (int table = -1; segment_next_table(lut->tables_given, &table);) {
		struct json_object *array = json_add_array(tables, segment_table_names[table]);

		for (unsigned int i = 0; i < RAWPANEL_SEGMENT_TABLE_SIZE; i++)
			json_add_int(array, NULL, lut->segment.sets[index].tables[table][i]);
	}
}

static void segment_info(const struct lut *lut, struct json_object *json)
{
	struct json_object *missing = json ? json_add_array(json, "missing") : NULL;
	char names[SEGMENT_WORDS_SIZE];

	segment_report_sets(lut, &lut_default_options, json, json ? add_tables : print_tables);
	if (json) {
		for (int table = -1; segment_next_table(~lut->tables_given, &table);)
			json_add_string(missing, NULL, segment_table_names[table]);
	} else if (lut->tables_given != LUT_ALL_TABLES) {
		printf("Not in the file: %s\n", segment_list_tables(~lut->tables_given, names));
	}
}

const struct lut_kind segment_kind = {
	.name = "ht16e07",
	.noun = "a set of HT16E07 tables",
	.unpack = segment_unpack,
	.pack = segment_pack,
	.complete = segment_complete,
	.write_text = segment_text_write,
	.write_listing = segment_write_listing,
	.info = segment_info,
	.figures = segment_figures,
	.review = segment_review,
	.plot = segment_plot,
};
