/* SPDX-License-Identifier: GPL-2.0 */
/* What decode prints. Events go out as they come, in JSON too, so that none is kept. */
#ifndef EPDCTL_DECODE_LISTING_H
#define EPDCTL_DECODE_LISTING_H

#include "decode/replay.h"

/* A rule that is broken more often is counted, and no longer listed. */
#define LISTING_MAX_REPEATS	20

/**
 * struct listing - the output of one run; its caller owns it
 * @sink: takes the model's log
 * @replay: the run; set by the caller
 * @json: as JSON; set by the caller
 * @summary: without the events; set by the caller
 * @on_terminal: it may share its screen with a progress line
 */
struct listing {
	struct model_sink sink;
	const struct replay *replay;
	bool json, summary, on_terminal;
	/* private: */
	void (*take_line)(struct listing *listing, char *line);
	char line[2 * MODEL_TEXT_SIZE];
	size_t line_length;
	u64 events;
	struct json_object *stats;
};

/**
 * listing_begin() - print how the capture is joined to the model, and get ready for events
 * @listing: zeroed, but for what the caller sets
 */
void listing_begin(struct listing *listing);

/**
 * listing_end() - print the broken rules and the model's figures
 * @listing: begun
 * @error: why the run stopped early, or NULL
 */
void listing_end(struct listing *listing, const char *error);

/**
 * listing_describe() - print a model's pins, rails, options and rules
 * @type: the model
 * @json: as JSON
 */
void listing_describe(const struct model_type *type, bool json);

#endif
