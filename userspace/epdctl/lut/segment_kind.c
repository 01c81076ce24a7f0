// SPDX-License-Identifier: GPL-2.0
/* What the commands do with HT16E07 tables. */
#include <math.h>

#include "formats/lut_formats.h"
#include "lut/chart.h"

#define TABLES		RAWPANEL_SEGMENT_TABLES
#define VCOM		RAWPANEL_SEGMENT_VCOM
#define NAMES_SIZE	32

#define for_each_table(table, mask) \
	for (unsigned int table = 0; table < TABLES; table++) \
		if ((mask) & BIT(table))

/* A way back to the same colour, by the tables that it takes. */
static const struct trip {
	const char *key;
	const char *words;
	unsigned int tables;
} trips[] = {
	{ "kk", "black to black", BIT(RAWPANEL_SEGMENT_KK) },
	{ "ww", "white to white", BIT(RAWPANEL_SEGMENT_WW) },
	{ "kw+wk", "black to white and back", BIT(RAWPANEL_SEGMENT_KW) | BIT(RAWPANEL_SEGMENT_WK) },
};

static const char *const table_titles[] = {
	"COM", "black to black", "black to white", "white to black", "white to white",
};

static const char *list_tables(unsigned int mask, char *names)
{
	char *end = names;

	*end = '\0';
	for_each_table(table, mask)
		end += sprintf(end, "%s%s", end == names ? "" : ", ", segment_table_names[table]);
	return names;
}

static unsigned int rate_of(const struct rawpanel_segment_set *set)
{
	return set->frame_rate_hz ?: SEGMENT_DEFAULT_RATE_HZ;
}

static double duration_s(const struct rawpanel_segment_set *set)
{
	return (double)segment_set_frames(set) / rate_of(set);
}

static unsigned int pick(const struct lut *lut, double celsius)
{
	return segment_lut_pick(&lut->segment,
				lround(1000 * (isnan(celsius) ? LUT_ROOM_CELSIUS : celsius)));
}

/* Such as "from 10 C", or "" if there is one set only. */
static const char *range_words(const struct lut *lut, unsigned int index, char *words)
{
	*words = '\0';
	if (lut->segment.count > 1)
		sprintf(words, " %s %d C", index ? "from" : "below",
			lut->segment.sets[index ?: 1].from_c);
	return words;
}

/* A table that has ended is taken to give 0 V; the datasheet does not say. */
static unsigned int level_at(const u8 *table, unsigned int frame)
{
	for (const u8 *phase = table; phase < table + RAWPANEL_SEGMENT_TABLE_SIZE;
	     phase += RAWPANEL_SEGMENT_PHASE_SIZE) {
		unsigned int first = RAWPANEL_SEGMENT_STEP_FRAMES(phase[0]);
		unsigned int both = first + RAWPANEL_SEGMENT_STEP_FRAMES(phase[1]);

		if (frame < both * phase[2])
			return RAWPANEL_SEGMENT_STEP_LEVEL(phase[frame % both >= first]);
		frame -= both * phase[2];
	}
	return RAWPANEL_SEGMENT_GROUND;
}

/* NAN where the output floats. */
static double volts_at(const u8 *table, unsigned int frame, const struct lut_options *options)
{
	const double volts[] = {
		[RAWPANEL_SEGMENT_VDL] = options->vdl_volts,
		[RAWPANEL_SEGMENT_VDH] = options->vdh_volts,
		[RAWPANEL_SEGMENT_GROUND] = 0,
		[RAWPANEL_SEGMENT_FLOAT] = NAN,
	};

	return volts[level_at(table, frame)];
}

static double across_at(const struct rawpanel_segment_set *set, unsigned int table,
			unsigned int frame, const struct lut_options *options)
{
	return volts_at(set->tables[table], frame, options) -
	       volts_at(set->tables[VCOM], frame, options);
}

/* What the tables in @mask leave on a segment, one after the other. */
static double volt_seconds(const struct rawpanel_segment_set *set, unsigned int mask,
			   const struct lut_options *options)
{
	unsigned int frames = segment_set_frames(set);
	double total = 0;

	for_each_table(table, mask) {
		for (unsigned int frame = 0; frame < frames; frame++) {
			double volts = across_at(set, table, frame, options);

			total += isnan(volts) ? 0 : volts;
		}
	}
	return round(total / rate_of(set) * 1e6) / 1e6 + 0.0;
}

/* Whether the voltage across the glass is known for all the tables in @mask. */
static bool is_known(const struct lut *lut, unsigned int mask)
{
	return !((mask | BIT(VCOM)) & ~lut->tables_given);
}

static int segment_unpack(struct lut *lut, const struct file_data *file)
{
	struct lut_reason why;

	lut->kind = &segment_kind;
	lut->tables_given = LUT_ALL_TABLES;
	if (segment_lut_parse(&lut->segment, file->data + LUT_HEADER_SIZE,
			      file->size - LUT_HEADER_SIZE, why.text, sizeof(why.text)))
		return fail("%s: %s", lut->name, why.text);
	return 0;
}

static int segment_pack(const struct lut *lut, struct file_data *file)
{
	struct rawpanel_segment_lut payload = lut->segment;
	struct lut checked = { .name = lut->name };
	char names[NAMES_SIZE];

	if (lut->tables_given != LUT_ALL_TABLES)
		return fail("%s lacks %s; firmware needs all five tables", lut->name,
			    list_tables(~lut->tables_given, names));

	for (unsigned int i = 0; i < payload.count; i++)
		payload.sets[i].frame_rate_hz = rate_of(&payload.sets[i]);
	*file = lut_seal(RAWPANEL_LUT_SEGMENT, &payload, segment_lut_size(&payload));
	return segment_unpack(&checked, file);
}

/* The file's one set goes into the live LUT: into the range that --temp picks, or into all. */
static void merge(struct lut *lut, const struct lut *live, double celsius)
{
	struct rawpanel_segment_set given = lut->segment.sets[0];
	char changed[NAMES_SIZE], kept[NAMES_SIZE], range[NAMES_SIZE] = "";

	lut->segment = live->segment;
	for (unsigned int i = 0; i < lut->segment.count; i++) {
		struct rawpanel_segment_set *set = &lut->segment.sets[i];

		if (!isnan(celsius) && i != pick(live, celsius))
			continue;
		set->frame_rate_hz = given.frame_rate_hz ?: set->frame_rate_hz;
		for_each_table(table, lut->tables_given)
			memcpy(set->tables[table], given.tables[table], sizeof(given.tables[table]));
	}

	if (lut->segment.count > 1 && isnan(celsius))
		sprintf(range, " in all %u ranges", lut->segment.count);
	else
		range_words(live, pick(live, celsius), range);
	warning("%s changes only %s%s%s%s", lut->name, list_tables(lut->tables_given, changed), range,
		lut->tables_given == LUT_ALL_TABLES ? "" : "; the panel keeps its ",
		list_tables(~lut->tables_given, kept));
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

	for (unsigned int i = 0; i < count; i++)
		if (!sets[i].frame_rate_hz)
			sets[i].frame_rate_hz = live->segment.sets[pick(live, count > 1 ? sets[i].from_c :
									       NAN)].frame_rate_hz;
	return 0;
}

static int segment_write_listing(const struct lut *lut, const struct lut_options *options,
				 const char *style, FILE *out)
{
	if (lut->segment.count > 1 && isnan(options->celsius))
		return fail_usage("%s has %u ranges, and a listing holds one; choose it with --temp",
				  lut->name, lut->segment.count);

	listing_write(&lut->segment.sets[pick(lut, options->celsius)], lut->tables_given, style, out);
	return 0;
}

/* The keys that info and check share. */
static struct json_object *describe_set(const struct lut *lut, unsigned int index,
					struct json_object *json)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	char range[NAMES_SIZE];

	if (!json) {
		printf("%sA refresh%s takes %u frames at %u Hz%s: %.2f s\n", index ? "\n" : "",
		       range_words(lut, index, range), segment_set_frames(set), rate_of(set),
		       set->frame_rate_hz ? "" : " (assumed)", duration_s(set));
		return NULL;
	}

	json_add_double(json, "from_c", index ? set->from_c : NAN);
	json_add_int(json, "frames", segment_set_frames(set));
	json_add_int(json, "frame_rate_hz", rate_of(set));
	json_add_double(json, "duration_s", duration_s(set));
	return json;
}

static void info_set(const struct lut *lut, unsigned int index, const struct lut_options *options,
		     struct json_object *json)
{
	struct json_object *tables = describe_set(lut, index, json) ? json_add_object(json, "tables") :
								       NULL;

	for_each_table(table, lut->tables_given) {
		const u8 *bytes = lut->segment.sets[index].tables[table];
		struct json_object *array = json ? json_add_array(tables, segment_table_names[table]) :
						   NULL;

		if (!json)
			printf("%-4s", segment_table_names[table]);
		for (unsigned int i = 0; i < RAWPANEL_SEGMENT_TABLE_SIZE; i++) {
			if (json)
				json_add_int(array, NULL, bytes[i]);
			else
				printf("%s%02Xh", i % RAWPANEL_SEGMENT_PHASE_SIZE ? " " : "  ", bytes[i]);
		}
		if (!json)
			putchar('\n');
	}
}

/* In JSON, the set that the options pick stands at the top, and all of them in "ranges". */
static void report_sets(const struct lut *lut, const struct lut_options *options,
			struct json_object *json,
			void (*report)(const struct lut *lut, unsigned int index,
				       const struct lut_options *options, struct json_object *json))
{
	struct json_object *ranges = NULL;

	if (json) {
		report(lut, pick(lut, options->celsius), options, json);
		ranges = json_add_array(json, "ranges");
	}
	for (unsigned int i = 0; i < lut->segment.count; i++)
		report(lut, i, options, json ? json_add_object(ranges, NULL) : NULL);
}

static void segment_info(const struct lut *lut, struct json_object *json)
{
	struct json_object *missing = json ? json_add_array(json, "missing") : NULL;
	char names[NAMES_SIZE];

	report_sets(lut, &lut_default_options, json, info_set);
	if (json) {
		for_each_table(table, ~lut->tables_given)
			json_add_string(missing, NULL, segment_table_names[table]);
	} else if (lut->tables_given != LUT_ALL_TABLES) {
		printf("Not in the file: %s\n", list_tables(~lut->tables_given, names));
	}
}

static void figures_set(const struct lut *lut, unsigned int index,
			const struct lut_options *options, struct json_object *json)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	struct json_object *frames = NULL, *net = NULL, *round_trips = NULL;

	if (describe_set(lut, index, json)) {
		frames = json_add_object(json, "table_frames");
		net = json_add_object(json, "volt_seconds");
		round_trips = json_add_object(json, "round_trip_volt_seconds");
	} else {
		printf("%-35s frames  net volt-seconds at VDH %g V, VDL %g V\n", "",
		       options->vdh_volts, options->vdl_volts);
	}

	for_each_table(table, lut->tables_given) {
		unsigned int length = segment_table_frames(set->tables[table]);
		bool known = table != VCOM && is_known(lut, BIT(table));
		double value = volt_seconds(set, BIT(table), options);

		if (!json) {
			printf(known ? "%-5s %-29s %6u  %+.3f\n" : "%-5s %-29s %6u\n",
			       segment_table_names[table], table_titles[table], length, value);
			continue;
		}
		json_add_int(frames, segment_table_names[table], length);
		if (known)
			json_add_double(net, segment_table_names[table], value);
	}

	for (const struct trip *trip = trips; trip < trips + ARRAY_SIZE(trips); trip++) {
		if (is_known(lut, trip->tables) && json)
			json_add_double(round_trips, trip->key, volt_seconds(set, trip->tables, options));
		else if (is_known(lut, trip->tables))
			printf("round trip: %-31s %+.3f\n", trip->words,
			       volt_seconds(set, trip->tables, options));
	}
}

static void segment_figures(const struct lut *lut, const struct lut_options *options,
			    struct json_object *json)
{
	report_sets(lut, options, json, figures_set);
}

static int review_set(const struct lut *lut, unsigned int index, const struct lut_options *options,
		      struct lut_review *review)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	unsigned int frames = segment_set_frames(set);
	char range[NAMES_SIZE];

	range_words(lut, index, range);
	if (!frames && lut->tables_given == LUT_ALL_TABLES)
		return fail("%s: no table%s has any frames", lut->name, range);
	review->longest_s = fmax(review->longest_s, duration_s(set));

	for_each_table(table, lut->tables_given)
		if (segment_table_frames(set->tables[table]) != frames)
			lut_warn(review, "tables of unequal length%s: %s runs %u frames, the longest %u",
				 range, segment_table_names[table],
				 segment_table_frames(set->tables[table]), frames);

	for (const struct trip *trip = trips; trip < trips + ARRAY_SIZE(trips); trip++) {
		double net = is_known(lut, trip->tables) ? volt_seconds(set, trip->tables, options) : 0;

		if (net)
			lut_warn(review, "not DC balanced%s: %s leaves %+.3f volt-seconds on the glass",
				 range, trip->words, net);
	}
	return 0;
}

static int segment_review(const struct lut *lut, const struct lut_options *options,
			  struct lut_review *review)
{
	char names[NAMES_SIZE];

	if (lut->tables_given != LUT_ALL_TABLES)
		lut_warn(review, "%s lacks %s; loading it keeps the panel's", lut->name,
			 list_tables(~lut->tables_given, names));

	for (unsigned int i = 0; i < lut->segment.count; i++)
		if (review_set(lut, i, options, review))
			return FAILED;
	return 0;
}

static void plot_table(const struct rawpanel_segment_set *set, unsigned int table, bool across,
		       const struct lut_options *options, struct chart *chart)
{
	unsigned int frames = segment_set_frames(set);
	double frame_s = 1.0 / rate_of(set);
	struct chart_lane *lane = chart_add_lane(chart, across ? 5 : 3, "%s%s: %s",
						 segment_table_names[table], across ? " - vcom" : "",
						 across ? "across the glass" : table_titles[table]);

	if (across) {
		chart_add_mark(lane, -options->vdh_volts, "%+g V", -options->vdh_volts);
		chart_add_mark(lane, 0, "0 V");
		chart_add_mark(lane, options->vdh_volts, "%+g V", options->vdh_volts);
	} else {
		chart_add_mark(lane, 0, "0 V");
		chart_add_mark(lane, options->vdl_volts, "VDL");
		chart_add_mark(lane, options->vdh_volts, "VDH");
	}

	for (unsigned int frame = 0; frame < frames; frame++)
		chart_add_step(lane, frame * frame_s, (frame + 1) * frame_s,
			       across ? across_at(set, table, frame, options) :
					volts_at(set->tables[table], frame, options));
}

static int segment_plot(const struct lut *lut, const struct lut_options *options,
			struct chart *chart)
{
	unsigned int index = pick(lut, options->celsius);
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	char range[NAMES_SIZE];

	if (!segment_set_frames(set))
		return fail("%s: no table has any frames", lut->name);

	snprintf(chart->title, sizeof(chart->title), "%s%s: %u frames at %u Hz", basename(lut->name),
		 range_words(lut, index, range), segment_set_frames(set), rate_of(set));
	chart->x_unit = "s";
	chart->x_end = duration_s(set);

	for_each_table(table, lut->tables_given) {
		plot_table(set, table, false, options, chart);
		if (table != VCOM && is_known(lut, BIT(table)))
			plot_table(set, table, true, options, chart);
	}
	return 0;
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
