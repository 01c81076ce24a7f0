/* SPDX-License-Identifier: GPL-2.0 */
/* The files that hold LUTs; Documentation/formats.rst describes them. */
#ifndef EPDCTL_FORMATS_LUT_FORMATS_H
#define EPDCTL_FORMATS_LUT_FORMATS_H

#include "formats/text.h"
#include "lut/lut.h"

/* The votes of a file's first rows add up, so a title or a comment cannot decide alone. */
#define VOTE_POSSIBLE	1
#define VOTE_LIKELY	3
#define VOTE_TYPICAL	350
#define VOTE_STRONG	400
#define VOTE_SURE	1000	/* ends the voting */

/**
 * struct lut_text_format - a format that is text
 * @name: as `lut info` shows it
 * @max_size: a larger file is refused
 * @vote: how strongly a row near the start of a file speaks for the format
 * @read: fill in a zeroed LUT; returns 0 or FAILED
 */
struct lut_text_format {
	const char *name;
	size_t max_size;
	unsigned int (*vote)(const char *row);
	int (*read)(struct lut *lut, struct text *text, const struct lut_options *options);
};

extern const struct lut_text_format waveform_text_format, iwf_format, epdiy_format;
extern const struct lut_text_format segment_text_format, listing_format, gamma_text_format;

/* Whether @file holds an E Ink .wbf. A dump of a flash chip may have other data before it. */
bool wbf_find(const struct file_data *file, size_t *start);
int wbf_read(struct lut *lut, const struct file_data *file, size_t start);

/* The names of the HT16E07's tables in the text form and in JSON, and what they are for. */
extern const char *const segment_table_names[RAWPANEL_SEGMENT_TABLES];
extern const char *const segment_table_titles[RAWPANEL_SEGMENT_TABLES];

/* Write a transition's codes as a string, a digit a frame. */
void waveform_text_spell(const struct waveform_table *table, unsigned int from, unsigned int to,
			 char *digits);

void waveform_text_write(const struct lut *lut, FILE *out);
void segment_text_write(const struct lut *lut, FILE *out);
void gamma_text_write(const struct lut *lut, FILE *out);

/**
 * listing_write() - write HT16E07 tables for another program
 * @set: the tables
 * @tables: a bit for each that is to be written
 * @style: "c", "python" or "csv"
 * @out: where to
 */
void listing_write(const struct rawpanel_segment_set *set, unsigned int tables, const char *style,
		   FILE *out);

/* Our own text forms open with a line "epdctl KIND 1". */
void signature_write(const struct lut_kind *kind, FILE *out);
bool signature_opens(const char *row);
bool signature_matches(const struct lut_kind *kind, const char *row);

/* Return: 0, or FAILED if @row, which matches, is of a version that is not known. */
int signature_check(struct text *text, const char *row);

#endif
