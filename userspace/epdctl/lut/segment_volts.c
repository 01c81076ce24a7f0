// SPDX-License-Identifier: GPL-2.0
/* HT16E07 tables as voltages over time: their DC balance and their plot. */
#include <math.h>

#include "lut/chart.h"
#include "lut/segment_kind.h"

#define VCOM	RAWPANEL_SEGMENT_VCOM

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

/* A voltage that holds for some frames; NAN where an output floats. */
struct run {
	double volts;
	unsigned int frames;
};

static double step_volts(u8 step, const struct lut_options *options)
{
	const double volts[] = {
		[RAWPANEL_SEGMENT_VDL] = options->vdl_volts,
		[RAWPANEL_SEGMENT_VDH] = options->vdh_volts,
		[RAWPANEL_SEGMENT_GROUND] = 0,
		[RAWPANEL_SEGMENT_FLOAT] = NAN,
	};

	return volts[RAWPANEL_SEGMENT_STEP_LEVEL(step)];
}

/* A table that has ended is taken to give 0 V; the datasheet does not say. */
static struct run output_from(const struct rawpanel_segment_set *set, unsigned int table,
			      unsigned int frame, const struct lut_options *options)
{
	unsigned int into = frame;

	for (size_t i = 0; i < RAWPANEL_SEGMENT_TABLE_SIZE; i += RAWPANEL_SEGMENT_PHASE_SIZE) {
		const u8 *phase = &set->tables[table][i];
		unsigned int first = RAWPANEL_SEGMENT_STEP_FRAMES(phase[0]);
		unsigned int both = first + RAWPANEL_SEGMENT_STEP_FRAMES(phase[1]);

		if (into < both * phase[2]) {
			into %= both;
			return (struct run) { step_volts(phase[into >= first], options),
					      (into < first ? first : both) - into };
		}
		into -= both * phase[2];
	}
	return (struct run) { 0, segment_set_frames(set) - frame };
}

static struct run across_from(const struct rawpanel_segment_set *set, unsigned int table,
			      unsigned int frame, const struct lut_options *options)
{
	struct run segment = output_from(set, table, frame, options);
	struct run com = output_from(set, VCOM, frame, options);

	return (struct run) { segment.volts - com.volts, min(segment.frames, com.frames) };
}

/* What the tables in @mask leave on a segment, one after the other. */
static double volt_seconds(const struct rawpanel_segment_set *set, unsigned int mask,
			   const struct lut_options *options)
{
	unsigned int frames = segment_set_frames(set);
	double total = 0;
	struct run run;

	for (int table = -1; segment_next_table(mask, &table);) {
		for (unsigned int frame = 0; frame < frames; frame += run.frames) {
			run = across_from(set, table, frame, options);
			total += isnan(run.volts) ? 0 : run.volts * run.frames;
		}
	}
	return lut_round(total / segment_rate_hz(set));
}

/* Whether the voltage across the glass is known for all the tables in @mask. */
static bool is_known(const struct lut *lut, unsigned int mask)
{
	return !((mask | BIT(VCOM)) & ~lut->tables_given);
}

static void print_figures(const struct lut *lut, unsigned int index,
			  const struct lut_options *options, struct json_object *json)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];

	printf("%-35s frames  net volt-seconds at VDH %g V, VDL %g V\n", "", options->vdh_volts,
	       options->vdl_volts);
	for (int table = -1; segment_next_table(lut->tables_given, &table);) {
		printf("%-5s %-29s %6u", segment_table_names[table], segment_table_titles[table],
		       segment_table_frames(set->tables[table]));
		if (table != VCOM && is_known(lut, BIT(table)))
			printf("  %+.3f", volt_seconds(set, BIT(table), options));
		putchar('\n');
	}

	for (const struct trip *trip = trips; trip < trips + ARRAY_SIZE(trips); trip++)
		if (is_known(lut, trip->tables))
			printf("round trip: %-31s %+.3f\n", trip->words,
			       volt_seconds(set, trip->tables, options));
}

static void add_figures(const struct lut *lut, unsigned int index,
			const struct lut_options *options, struct json_object *json)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	struct json_object *frames = json_add_object(json, "table_frames");
	struct json_object *net = json_add_object(json, "volt_seconds");
	struct json_object *round_trips = json_add_object(json, "round_trip_volt_seconds");

	for (int table = -1; segment_next_table(lut->tables_given, &table);) {
		const char *name = segment_table_names[table];

		json_add_int(frames, name, segment_table_frames(set->tables[table]));
		if (table != VCOM && is_known(lut, BIT(table)))
			json_add_double(net, name, volt_seconds(set, BIT(table), options));
	}

	for (const struct trip *trip = trips; trip < trips + ARRAY_SIZE(trips); trip++)
		if (is_known(lut, trip->tables))
			json_add_double(round_trips, trip->key,
					volt_seconds(set, trip->tables, options));
}

void segment_figures(const struct lut *lut, const struct lut_options *options,
		     struct json_object *json)
{
	segment_report_sets(lut, options, json, json ? add_figures : print_figures);
}

static int review_set(const struct lut *lut, unsigned int index, const struct lut_options *options,
		      struct lut_review *review)
{
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	unsigned int frames = segment_set_frames(set);
	char range[SEGMENT_WORDS_SIZE];

	segment_range_words(lut, index, range);
	if (!frames && lut->tables_given == LUT_ALL_TABLES)
		return fail("%s: no table%s has any frames", lut->name, range);
	review->longest_s = fmax(review->longest_s, segment_duration_s(set));

	for (int table = -1; segment_next_table(lut->tables_given, &table);)
		if (segment_table_frames(set->tables[table]) != frames)
			lut_warn(review,
				 "tables of unequal length%s: %s runs %u frames, the longest %u",
				 range, segment_table_names[table],
				 segment_table_frames(set->tables[table]), frames);

	for (const struct trip *trip = trips; trip < trips + ARRAY_SIZE(trips); trip++) {
		double net = volt_seconds(set, trip->tables, options);

		if (net && is_known(lut, trip->tables))
			lut_warn(review,
				 "not DC balanced%s: %s leaves %+.3f volt-seconds on the glass",
				 range, trip->words, net);
	}
	return 0;
}

int segment_review(const struct lut *lut, const struct lut_options *options,
		   struct lut_review *review)
{
	char names[SEGMENT_WORDS_SIZE];

	if (lut->tables_given != LUT_ALL_TABLES)
		lut_warn(review, "%s lacks %s; loading it keeps the panel's", lut->name,
			 segment_list_tables(~lut->tables_given, names));

	for (unsigned int i = 0; i < lut->segment.count; i++)
		if (review_set(lut, i, options, review))
			return FAILED;
	return 0;
}

static void plot_table(const struct rawpanel_segment_set *set, unsigned int table, bool across,
		       const struct lut_options *options, struct chart *chart)
{
	unsigned int frames = segment_set_frames(set);
	double frame_s = 1.0 / segment_rate_hz(set);
	const char *title = across ? "across the glass" : segment_table_titles[table];
	struct chart_lane *lane = chart_add_lane(chart, across ? 5 : 3, "%s%s: %s",
						 segment_table_names[table],
						 across ? " - vcom" : "", title);
	struct run run;

	if (across) {
		chart_add_mark(lane, -options->vdh_volts, "%+g V", -options->vdh_volts);
		chart_add_mark(lane, 0, "0 V");
		chart_add_mark(lane, options->vdh_volts, "%+g V", options->vdh_volts);
	} else {
		chart_add_mark(lane, 0, "0 V");
		chart_add_mark(lane, options->vdl_volts, "VDL");
		chart_add_mark(lane, options->vdh_volts, "VDH");
	}

	for (unsigned int frame = 0; frame < frames; frame += run.frames) {
		run = (across ? across_from : output_from)(set, table, frame, options);
		chart_add_step(lane, frame * frame_s, (frame + run.frames) * frame_s, run.volts);
	}
}

int segment_plot(const struct lut *lut, const struct lut_options *options, struct chart *chart)
{
	unsigned int index = segment_pick(lut, options->celsius);
	const struct rawpanel_segment_set *set = &lut->segment.sets[index];
	char range[SEGMENT_WORDS_SIZE];

	if (!segment_set_frames(set))
		return fail("%s: no table has any frames", lut->name);

	snprintf(chart->title, sizeof(chart->title), "%s%s: %u frames at %u Hz",
		 basename(lut->name), segment_range_words(lut, index, range),
		 segment_set_frames(set), segment_rate_hz(set));
	chart->x_unit = "s";
	chart->x_end = segment_duration_s(set);

	for (int table = -1; segment_next_table(lut->tables_given, &table);) {
		plot_table(set, table, false, options, chart);
		if (table != VCOM && is_known(lut, BIT(table)))
			plot_table(set, table, true, options, chart);
	}
	return 0;
}
