/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A waveform, a set of HT16E07 tables or a gamma curve. What differs between
 * them is behind &struct lut_kind, so that no command knows one from another.
 */
#ifndef EPDCTL_LUT_H
#define EPDCTL_LUT_H

#include "file.h"
#include "json_out.h"
#include "pixel/gamma.h"
#include "pixel/segment_lut.h"
#include "pixel/waveform.h"

#define LUT_MAX_FILE_SIZE	(32 << 20)
#define LUT_ALL_TABLES		(BIT(RAWPANEL_SEGMENT_TABLES) - 1)
#define LUT_ROOM_CELSIUS	(LUT_ROOM_MILLICELSIUS / 1000.0)
#define LUT_NO_GREY		(-1)

struct chart;

/**
 * struct lut_options - what the command line says; a kind takes what applies to it
 * @base: 16 or 10 for bare numbers in a listing, or 0 to tell from the file
 * @rate_hz: a frame rate in place of the file's, or 0
 * @vdh_volts: the HT16E07's high level
 * @vdl_volts: its middle level
 * @rows: the panel's rows, by which gate-on times add up to a frame
 * @mode: a waveform's mode by name or number, or NULL
 * @celsius: picks a temperature range, or NAN
 * @from: the old grey, or LUT_NO_GREY
 * @to: the new grey, or LUT_NO_GREY
 */
struct lut_options {
	unsigned int base;
	double rate_hz;
	double vdh_volts;
	double vdl_volts;
	long rows;
	const char *mode;
	double celsius;
	long from;
	long to;
};

extern const struct lut_options lut_default_options;

/**
 * struct lut - a file's meaning; its reader owns it until lut_free()
 * @kind: which of the members below is in use
 * @name: what to call it in messages; not owned
 * @format: the name of the format that it was read from
 * @sealed: for a waveform, the file in the kernel's format; @waveform points into it
 * @waveform: an e-paper waveform
 * @segment: HT16E07 tables; a frame rate of 0 was not given
 * @tables_given: a bit for each table of @segment; all of them if it has ranges
 * @gamma: a gamma curve; a gamma or a count of 0 was not given
 */
struct lut {
	const struct lut_kind *kind;
	const char *name;
	const char *format;
	struct file_data sealed;
	struct waveform waveform;
	struct rawpanel_segment_lut segment;
	unsigned int tables_given;
	struct gamma_curve gamma;
};

/**
 * struct lut_review - what speaks against a LUT
 * @warnings: an array that gathers them, or NULL to print them
 * @longest_s: the duration of its longest refresh
 */
struct lut_review {
	struct json_object *warnings;
	double longest_s;
};

/**
 * struct lut_kind - operations on one kind of LUT
 * @name: the kind's word in JSON and in the first line of its text form
 * @noun: for messages, with its article
 * @unpack: take a file in the kernel's format, whose container has been checked
 * @pack: make such a file, which the caller frees
 * @complete: apply the options, and take what the file left out from @live, if not NULL
 * @write_text: write the text form
 * @write_listing: write in the style "c", "python" or "csv"; optional
 * @info: describe the content
 * @figures: give durations and DC balance
 * @review: find what could harm the glass or the picture
 * @plot: fill in a chart
 * @trace: spell one transition, a digit a frame, into room for the longest; optional
 *
 * Those with a JSON object add to it, or print text if it is NULL. Those that
 * return int give 0, or FAILED or WRONG_USAGE with the cause reported.
 */
struct lut_kind {
	const char *name;
	const char *noun;
	int (*unpack)(struct lut *lut, const struct file_data *file);
	int (*pack)(const struct lut *lut, struct file_data *file);
	int (*complete)(struct lut *lut, const struct lut *live, const struct lut_options *options);
	void (*write_text)(const struct lut *lut, FILE *out);
	int (*write_listing)(const struct lut *lut, const struct lut_options *options,
			     const char *style, FILE *out);
	void (*info)(const struct lut *lut, struct json_object *json);
	void (*figures)(const struct lut *lut, const struct lut_options *options,
			struct json_object *json);
	int (*review)(const struct lut *lut, const struct lut_options *options,
		      struct lut_review *review);
	int (*plot)(const struct lut *lut, const struct lut_options *options, struct chart *chart);
	int (*trace)(const struct lut *lut, const struct lut_options *options, char *codes);
};

extern const struct lut_kind waveform_kind, segment_kind, gamma_kind;

/* The values of --format, ended by NULL. */
extern const char *const lut_output_formats[];

/**
 * lut_parse() - read a file of any known format, which is told by its content
 * @lut: the result; needs lut_free() on success only
 * @file: the file; its name also locates the files that an .iwf refers to
 * @options: the command line
 *
 * Return: 0 or FAILED.
 */
int lut_parse(struct lut *lut, const struct file_data *file, const struct lut_options *options);

/* As lut_parse(), from @path, or from standard input for "-". */
int lut_read(struct lut *lut, const char *path, const struct lut_options *options);

void lut_free(struct lut *lut);

/**
 * lut_write() - write a file, whole or not at all
 * @lut: what to write
 * @path: as for file_write()
 * @format: one of lut_output_formats, or NULL to go by the end of @path
 * @options: the command line
 *
 * Return: 0, FAILED or WRONG_USAGE.
 */
int lut_write(const struct lut *lut, const char *path, const char *format,
	      const struct lut_options *options);

/**
 * lut_approve() - warn of what is doubtful, and refuse what is dangerous
 * @lut: what is to be loaded
 * @options: the command line
 * @force: let a refresh of over a minute pass
 * @warnings: as in &struct lut_review
 *
 * Return: 0 or FAILED.
 */
int lut_approve(const struct lut *lut, const struct lut_options *options, bool force,
		struct json_object *warnings);

/* For the kinds: add a warning to a review. */
void lut_warn(struct lut_review *review, const char *format, ...) __printf(2, 3);

/* For the kinds: round a sum to millionths, so that one that balances is exactly 0. */
double lut_round(double sum);

/* For the kinds: put a payload into the kernel's container, which the caller frees. */
struct file_data lut_seal(unsigned int kind, const void *payload, size_t size);

#endif
