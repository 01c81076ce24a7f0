// SPDX-License-Identifier: GPL-2.0
/* Telling a LUT file's format from its content. */
#include <math.h>

#include "formats/lut_formats.h"

#define VOTING_BYTES		(1 << 20)
#define VOTING_ROWS		300
#define VOTING_ROW_BYTES	4096
#define BINARY_SNIFF_BYTES	4096

const struct lut_options lut_default_options = {
	.vdh_volts = 7.0,	/* the HT16E07's levels after a reset */
	.vdl_volts = 3.5,
	.rows = 600,
	.celsius = NAN,
	.from = LUT_NO_GREY,
	.to = LUT_NO_GREY,
};

static const struct lut_kind *const kinds[] = {
	[RAWPANEL_LUT_WAVEFORM] = &waveform_kind,
	[RAWPANEL_LUT_SEGMENT] = &segment_kind,
	[RAWPANEL_LUT_GAMMA] = &gamma_kind,
};

static const struct lut_text_format *const text_formats[] = {
	&waveform_text_format,
	&segment_text_format,
	&iwf_format,
	&epdiy_format,
	&gamma_text_format,
	&listing_format,
};

/* @title_lines stand above the line "epdctl KIND 1", and none looks like a row of that kind. */
struct election {
	const struct lut_text_format *format;
	unsigned long title_lines;
};

static const u8 *find_zero(const struct file_data *file)
{
	return memchr(file->data, 0, min(file->size, BINARY_SNIFF_BYTES));
}

static bool is_firmware(const struct file_data *file)
{
	size_t length = strlen(RAWPANEL_LUT_MAGIC);

	/* A text's title may start with the same word. */
	return file->size >= length && !memcmp(file->data, RAWPANEL_LUT_MAGIC, length) &&
	       find_zero(file);
}

static int read_firmware(struct lut *lut, const struct file_data *file)
{
	struct lut_payload payload;
	struct lut_reason why;

	if (lut_file_check(file->data, file->size, 0, &payload, &why))
		return fail("%s: %s", file->name, why.text);
	return kinds[payload.kind]->unpack(lut, file);
}

static int open_text(struct text *text, const struct file_data *file, size_t size)
{
	int ret = text_open_memory(text, file->name, file->data, size);

	/* JSON is often one line. */
	text->max_line_bytes = LUT_MAX_FILE_SIZE;
	return ret;
}

/* Sets the format that most rows speak for. Any other text is tried as a listing. */
static int elect(const struct file_data *file, struct election *result)
{
	unsigned int votes[ARRAY_SIZE(text_formats)] = {}, most = 0;
	struct text text;
	char *row;

	*result = (struct election) { &listing_format };
	if (open_text(&text, file, min(file->size, VOTING_BYTES)))
		return FAILED;
	if (text.unit_bytes == 1 && find_zero(file))
		text_error(&text,
			   "neither .wbf nor firmware by its header, nor text: offset 0x%tx holds a zero byte",
			   find_zero(file) - file->data);

	for (int n = 0; n < VOTING_ROWS && most < VOTE_SURE && (row = text_row(&text, '#')); n++) {
		row[strnlen(row, VOTING_ROW_BYTES)] = '\0';
		for (size_t i = 0; i < ARRAY_SIZE(text_formats); i++) {
			bool unspoken = votes[i] < VOTE_LIKELY;

			votes[i] += text_formats[i]->vote(row);
			if (votes[i] > most) {
				most = votes[i];
				result->format = text_formats[i];
				if (most >= VOTE_SURE && unspoken && signature_opens(row))
					result->title_lines = text.line - 1;
			}
		}
	}
	return text_close(&text);
}

static int read_text(struct lut *lut, const struct file_data *file,
		     const struct lut_options *options)
{
	const struct lut_text_format *format;
	struct election election;
	struct text text;
	int ret;

	if (elect(file, &election))
		return FAILED;

	format = election.format;
	if (file->size > format->max_size)
		return fail("%s: larger than the limit of %zu MiB for the format %s", file->name,
			    format->max_size >> 20, format->name);
	if (open_text(&text, file, file->size))
		return FAILED;

	while (text.line < election.title_lines && text_line(&text))
		continue;
	lut->format = format->name;
	ret = format->read(lut, &text, options);
	return text_close(&text) ?: ret;
}

int lut_parse(struct lut *lut, const struct file_data *file, const struct lut_options *options)
{
	size_t start;
	int ret;

	*lut = (struct lut) { .name = file->name };
	if (!file->size)
		return fail("%s: the file is empty", file->name);

	if (is_firmware(file)) {
		lut->format = "firmware";
		ret = read_firmware(lut, file);
	} else if (wbf_find(file, &start)) {
		lut->format = "wbf";
		ret = wbf_read(lut, file, start);
	} else {
		ret = read_text(lut, file, options);
	}
	if (ret)
		lut_free(lut);
	return ret;
}

int lut_read(struct lut *lut, const char *path, const struct lut_options *options)
{
	struct file_data file;
	int ret = file_read(path, LUT_MAX_FILE_SIZE, &file) ?: lut_parse(lut, &file, options);

	free(file.data);
	return ret;
}

void lut_free(struct lut *lut)
{
	free(lut->sealed.data);
	lut->sealed.data = NULL;
}
