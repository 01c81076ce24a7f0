// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "decode/replay.h"
#include "safe_text.h"

/* By the model's clock: the rails come on at 0, and the pins settle just before the capture. */
#define START_NS		100000000000LL
#define PINS_SETTLE_NS		20000
#define PROGRESS_SAMPLES	65536
#define CHANNELS_NAMED		24

static struct replay_input *rail_input(struct replay *replay, unsigned int rail)
{
	return &replay->inputs[replay->config.type->num_pins + rail];
}

void replay_init(struct replay *replay, const struct model_type *type)
{
	model_config_init(&replay->config, type);
	replay->input_count = type->num_pins + type->num_rails;

	for (unsigned int i = 0; i < replay->input_count; i++)
		replay->inputs[i].channel = REPLAY_NO_CHANNEL;
	for (unsigned int i = 0; i < type->num_pins; i++)
		replay->inputs[i].name = type->pins[i].name;
	for (unsigned int i = 0; i < type->num_rails; i++) {
		rail_input(replay, i)->name = type->rails[i].name;
		rail_input(replay, i)->mv = type->rails[i].typical_mv;
	}
}

static int refuse_missing(const struct replay *replay, const char *channel, const char *pin)
{
	const struct capture *capture = &replay->capture;
	char names[CHANNELS_NAMED * (CAPTURE_MAX_NAME + 2)] = "";
	size_t used = 0;

	for (unsigned int i = 0; i < min(capture->channel_count, CHANNELS_NAMED); i++)
		if (*capture->channels[i].name)
			used += sprintf(names + used, "%s%s", used ? ", " : "",
					capture->channels[i].name);

	return fail_usage("%s: no channel is called '%s'; give --pin %s=CHANNEL with one of: %s%s",
			  capture->text->name, channel, pin, names,
			  capture->channel_count > CHANNELS_NAMED ? ", ..." : "");
}

/* A VCD may list one variable in several scopes; any other pair of like names is a doubt. */
static int take_channel(struct replay *replay, struct replay_input *input, int channel)
{
	struct capture *capture = &replay->capture;
	struct capture_channel *first = &capture->channels[channel];
	int other = channel;

	while ((other = capture_find(capture, first->name, other + 1)) >= 0)
		if (!*first->code || strcmp(first->code, capture->channels[other].code))
			return fail_usage("%s: two channels are called '%s'; rename one",
					  capture->text->name, first->name);

	input->channel = channel;
	first->used = true;
	return 0;
}

static void tie(struct replay *replay, struct replay_input *input, bool high)
{
	unsigned int index = input - replay->inputs;

	input->channel = REPLAY_NO_CHANNEL;
	if (index >= replay->config.type->num_pins) {
		input->mv = high ? input->mv : 0;
		input->mv_given = true;
	} else if (high) {
		replay->config.tied_high |= BIT_ULL(index);
	} else {
		replay->config.tied_high &= ~BIT_ULL(index);
	}
}

int replay_connect(struct replay *replay, const char *name, const char *source)
{
	static const char *const prefixes[] = { "", "Channel", "D" };
	struct replay_input *input = replay->inputs;
	int channel = -1;

	while (strcasecmp(input->name, name))
		if (++input == replay->inputs + replay->input_count)
			return fail_usage("%s has no pin or rail '%s'; --list shows them",
					  replay->config.type->name, name);

	input->given = true;
	if (!strcasecmp(source, "high") || !strcasecmp(source, "low")) {
		tie(replay, input, strcasecmp(source, "low"));
		return 0;
	}

	for (size_t i = 0; i < ARRAY_SIZE(prefixes) && channel < 0; i++) {
		char *full = format_text("%s%s", prefixes[i], source);

		channel = capture_find(&replay->capture, full, 0);
		free(full);
	}
	if (channel < 0)
		return refuse_missing(replay, source, input->name);
	return take_channel(replay, input, channel);
}

static int connect_by_name(struct replay *replay, struct replay_input *input)
{
	const struct model_type *type = replay->config.type;
	unsigned int index = input - replay->inputs;
	struct capture *capture = &replay->capture;
	int channel = capture_find(capture, input->name, 0);

	/* People call the logic supply by either name. */
	if (channel < 0 && index == type->num_pins)
		channel = max(capture_find(capture, "vcc", 0), capture_find(capture, "vdd", 0));

	if (channel >= 0 && !capture->channels[channel].used)
		return take_channel(replay, input, channel);
	if (index < type->num_pins && type->pins[index].flags & MODEL_PIN_NEEDED)
		return refuse_missing(replay, input->name, input->name);
	return 0;
}

static int connect_the_rest(struct replay *replay)
{
	struct model_config *config = &replay->config;

	for (unsigned int i = 0; i < replay->input_count; i++) {
		struct replay_input *input = &replay->inputs[i];
		int ret = input->given ? 0 : connect_by_name(replay, input);

		if (ret)
			return ret;
		if (input->channel != REPLAY_NO_CHANNEL)
			continue;

		if (i < config->type->num_pins)
			config->wired &= ~BIT_ULL(i);
		else if (!input->mv_given)
			config->unknown |= MODEL_RAILS;
	}
	return 0;
}

static bool is_high(const struct replay *replay, const struct replay_input *input)
{
	return input->channel == REPLAY_NO_CHANNEL ||
	       replay->capture.channels[input->channel].level;
}

/* What changes within one sample is taken to be in the right order: rails on, pins, rails off. */
static void play_sample(struct replay *replay, u64 rails_ns, u64 pins_ns)
{
	const struct model_type *type = replay->config.type;
	u64 levels = 0;

	for (unsigned int i = 0; i < type->num_rails; i++)
		if (is_high(replay, rail_input(replay, i)))
			model_set_rail(replay->model, rails_ns, i, rail_input(replay, i)->mv);

	for (unsigned int i = 0; i < type->num_pins; i++)
		levels |= (u64)is_high(replay, &replay->inputs[i]) << i;
	model_set_pins(replay->model, pins_ns, levels);

	for (unsigned int i = type->num_rails; i--;)
		if (!is_high(replay, rail_input(replay, i)))
			model_set_rail(replay->model, pins_ns, i, 0);
}

int replay_start(struct replay *replay)
{
	struct model_config *config = &replay->config;
	char why[MODEL_TEXT_SIZE];
	size_t size;
	int ret;

	ret = connect_the_rest(replay);
	if (ret)
		return ret;

	/* Only models that drive pins or let their picture fade have this option. */
	model_config_set(config, "captured", 1);
	if (replay->capture.rate_hz)
		config->resolution_ns = ceil(1e9 / replay->capture.rate_hz);
	size = model_size(config, why);
	if (!size)
		return fail_usage("%s: %s", config->type->name, why);
	if (capture_next(&replay->capture) < 0)
		return FAILED;

	replay->model = model_init(must(calloc(1, size)), config);
	replay->offset_ns = replay->capture.time_ns - START_NS;
	play_sample(replay, 0, START_NS - PINS_SETTLE_NS);
	model_clear_violations(replay->model);
	return 0;
}

int replay_run(struct replay *replay, struct model_sink *log)
{
	struct capture *capture = &replay->capture;
	int ret;

	replay->model->config.log = log;
	while ((ret = capture_next(capture)) > 0) {
		u64 now_ns = capture->time_ns - replay->offset_ns;

		play_sample(replay, now_ns, now_ns);
		if (!replay->no_progress && !(capture->samples % PROGRESS_SAMPLES))
			progress("decoding", capture->samples, 0);
	}

	progress_end();
	return ret;
}
