/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reading JSON a value at a time. A waveform has millions of cells, for which
 * json-c's tree would take more memory than a small Pi has, and a tree does not
 * know the line that a value came from.
 *
 * After a fault, which sets &text.failed, every call returns false.
 */
#ifndef EPDCTL_FORMATS_JSON_STREAM_H
#define EPDCTL_FORMATS_JSON_STREAM_H

#include "formats/text.h"

#define STREAM_MAX_DEPTH	32

/**
 * struct json_stream - starts zeroed but for @text
 * @text: the file
 * @key: the latest key, cut to fit
 */
struct json_stream {
	struct text *text;
	char key[32];
	/* private: */
	const char *line, *at;
	bool fresh;
};

/* Step into the array or object that must come next; @bracket is '[' or '{'. */
bool stream_enter(struct json_stream *stream, char bracket);

/* Step to an array's next element, or out of the array, which gives false. */
bool stream_element(struct json_stream *stream);

/* Step to an object's next value, or out of the object, which gives false. */
bool stream_member(struct json_stream *stream);

/* Read a number; true and false count as 1 and 0. */
bool stream_number(struct json_stream *stream, double *number);

/* Read a whole number from @low to @high, which a message calls @what. */
bool stream_integer(struct json_stream *stream, const char *what, int low, int high, int *number);

/* Pass over the next value if it is null. */
bool stream_null(struct json_stream *stream);

/* Pass over the next value, whatever it is. */
bool stream_skip(struct json_stream *stream);

/* Check that nothing more follows. */
bool stream_end(struct json_stream *stream);

/* Report a fault with its line and column. */
bool stream_error(struct json_stream *stream, const char *format, ...) __printf(2, 3);

#endif
