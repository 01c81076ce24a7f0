// SPDX-License-Identifier: GPL-2.0
/* The input picks a model and its options, and then moves its pins and rails. */
#include <stdlib.h>

#include "sim/models/model.h"

#define OPTIONS_SET	6
#define MAX_MEMORY	(4 << 20)

struct input {
	const u8 *data;
	size_t size;
};

static unsigned int take(struct input *input)
{
	if (!input->size)
		return 0;
	input->size--;
	return *input->data++;
}

static void discard(struct model_sink *sink, const void *data, size_t size)
{
}

static struct model_sink nowhere = { discard };

static void configure(struct model_config *config, struct input *input)
{
	unsigned int types = 1;

	while (model_types[types])
		types++;
	model_config_init(config, model_types[take(input) % types]);
	model_config_set(config, "width", 8);
	model_config_set(config, "height", 4);
	config->log = &nowhere;

	for (int i = 0; i < OPTIONS_SET; i++) {
		const struct model_option *option =
			&config->type->options[take(input) % config->type->num_options];
		int value = take(input);

		model_config_set(config, option->name,
				 value < 128 ? option->min + value : option->max - (255 - value));
	}
}

/* Some steps stand for many edges, so that whole words and lines are within the fuzzer's reach. */
static void step(struct model *model, struct input *input)
{
	const struct model_type *type = model->config.type;
	unsigned int what = take(input), which = take(input);
	u64 now_ns = model->now_ns + (1ULL << what % 24), pin = BIT_ULL(which % type->num_pins);

	if (what >= 240) {
		which %= type->num_rails;
		model_set_rail(model, now_ns, which, what & 1 ? type->rails[which].typical_mv : 0);
	} else if (what >= 192) {
		u64 clock = BIT_ULL(take(input) % type->num_pins);

		for (unsigned int bits = (what & 1) << 8 | take(input), i = 9; i--;) {
			model_set_pins(model, now_ns,
				       (model->levels & ~pin) | (bits >> i & 1) * pin);
			model_set_pins(model, now_ns, model->levels ^ clock);
			model_set_pins(model, now_ns, model->levels ^ clock);
		}
	} else {
		model_set_pins(model, now_ns, model->levels ^ pin);
	}
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct input input = { data, size };
	struct model_config config;
	char why[MODEL_TEXT_SIZE];
	struct model *model;
	u8 *row;

	configure(&config, &input);
	size = model_size(&config, why);
	if (!size || size > MAX_MEMORY)
		return 0;

	model = model_init(calloc(1, size), &config);
	model_set_rail(model, 0, 0, config.type->rails[0].typical_mv);
	while (input.size)
		step(model, &input);

	row = calloc(model->width, model->channels);
	config.type->render_row(model, 0, row);
	config.type->render_row(model, model->height - 1, row);
	model_show_stats(model, &nowhere);
	for (unsigned int i = 0; i < config.type->num_reports; i++)
		config.type->reports[i].show(model, &nowhere);

	free(row);
	free(model);
	return 0;
}
