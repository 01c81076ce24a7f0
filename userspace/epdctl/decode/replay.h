/* SPDX-License-Identifier: GPL-2.0 */
/* A capture's channels joined to a model's pins and rails, and played into it. */
#ifndef EPDCTL_DECODE_REPLAY_H
#define EPDCTL_DECODE_REPLAY_H

#include "formats/capture.h"
#include "sim/models/model.h"

#define REPLAY_NO_CHANNEL	(-1)

/**
 * struct replay_input - where a pin or a rail gets its state from
 * @name: the pin's or the rail's
 * @channel: of the capture, or REPLAY_NO_CHANNEL
 * @given: the user has said what it is, so no channel is looked for by its name
 * @mv: a rail's voltage, while its channel is high if it has one
 * @mv_given: that is the user's, and not just typical
 */
struct replay_input {
	const char *name;
	int channel;
	bool given;
	s32 mv;
	bool mv_given;
};

/**
 * struct replay - one run; its caller owns it
 * @config: of the model; the caller may set its options, and MODEL_TIME as unknown
 * @inputs: the pins, then the rails
 * @input_count: how many
 * @model: from replay_start() on; the caller frees it
 * @offset_ns: the capture's time less the model's
 * @no_progress: the caller sets this to keep the progress line away
 * @capture: what is played
 */
struct replay {
	struct model_config config;
	struct replay_input inputs[MODEL_MAX_PINS + MODEL_MAX_RAILS];
	unsigned int input_count;
	struct model *model;
	s64 offset_ns;
	bool no_progress;
	struct capture capture;
};

/* @replay is zeroed. Open its capture next. */
void replay_init(struct replay *replay, const struct model_type *type);

/**
 * replay_connect() - say what a pin or a rail is joined to
 * @replay: with its capture open
 * @name: the pin or the rail
 * @source: a channel's name or number, or "high" or "low"
 *
 * Return: 0 or WRONG_USAGE.
 */
int replay_connect(struct replay *replay, const char *name, const char *source);

/**
 * replay_start() - join the rest by their names, and make the model
 * @replay: with its capture open
 *
 * The model takes the first sample as how things have long been, and judges nothing in it.
 *
 * Return: 0, WRONG_USAGE or FAILED.
 */
int replay_start(struct replay *replay);

/**
 * replay_run() - play the rest of the capture
 * @replay: started
 * @log: takes the model's events
 *
 * Return: 0 or FAILED.
 */
int replay_run(struct replay *replay, struct model_sink *log);

#endif
