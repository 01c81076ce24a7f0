/* SPDX-License-Identifier: GPL-2.0 */
/* Between segment_kind.c, which knows HT16E07 tables as bytes, and segment_volts.c. */
#ifndef EPDCTL_LUT_SEGMENT_KIND_H
#define EPDCTL_LUT_SEGMENT_KIND_H

#include "formats/lut_formats.h"

#define SEGMENT_WORDS_SIZE	32

/* Step @table, which starts at -1, to the next in @mask; false after the last. */
bool segment_next_table(unsigned int mask, int *table);

/* The set that serves @celsius, or room temperature for NAN. */
unsigned int segment_pick(const struct lut *lut, double celsius);

/* These take the usual rate for a set that gives none. */
unsigned int segment_rate_hz(const struct rawpanel_segment_set *set);
double segment_duration_s(const struct rawpanel_segment_set *set);

/* These fill and return @words: "kk, kw"; " from 10 C", or "" if there is one set only. */
const char *segment_list_tables(unsigned int mask, char *words);
const char *segment_range_words(const struct lut *lut, unsigned int index, char *words);

/* Reports on the set @index, as @info and @figures of &struct lut_kind do on a LUT. */
typedef void segment_report(const struct lut *lut, unsigned int index,
			    const struct lut_options *options, struct json_object *json);

/* Give each set's range and duration, and let @report add to that. */
void segment_report_sets(const struct lut *lut, const struct lut_options *options,
			 struct json_object *json, segment_report *report);

void segment_figures(const struct lut *lut, const struct lut_options *options,
		     struct json_object *json);
int segment_review(const struct lut *lut, const struct lut_options *options,
		   struct lut_review *review);
int segment_plot(const struct lut *lut, const struct lut_options *options, struct chart *chart);

#endif
