// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "decode/listing.h"
#include "formats/fields.h"
#include "image.h"

#define MAX_RAIL_MV	100000
#define MAX_TYPES	16

static int set_option(struct replay *replay, const char *name, const char *value)
{
	const struct model_type *type = replay->config.type;
	int index = model_find_option(type, name);
	long number;

	if (index < 0)
		return fail_usage("%s has no option '%s'; --list shows them", type->name, name);
	if (!field_long(value, type->options[index].min, type->options[index].max, &number))
		return fail_usage("--set %s takes %d to %d, not '%s'", name,
				  type->options[index].min, type->options[index].max, value);

	replay->config.option[index] = number;
	return 0;
}

static int set_rail(struct replay *replay, const char *name, const char *value)
{
	const struct model_type *type = replay->config.type;
	int index = model_find_rail(type, name);
	long mv;

	if (index < 0)
		return fail_usage("%s has no rail '%s'; --list shows them", type->name, name);
	if (!field_long(value, -MAX_RAIL_MV, MAX_RAIL_MV, &mv))
		return fail_usage("--rail %s takes whole millivolts, not '%s'", name, value);

	replay->inputs[type->num_pins + index].mv = mv;
	replay->inputs[type->num_pins + index].mv_given = true;
	return 0;
}

/* Hand each NAME=VALUE of each --@option to @take. */
static int take_pairs(const struct invocation *call, const char *option, struct replay *replay,
		      int (*take)(struct replay *replay, const char *name, const char *value))
{
	int ret = 0;

	for (unsigned int i = 0; i < call->option_count && !ret; i++) {
		char *copy, *rest;

		if (strcmp(call->options[i].name, option))
			continue;

		copy = must(strdup(call->options[i].value));
		for (rest = copy; rest && !ret;) {
			char *value = strsep(&rest, ","), *name = strsep(&value, "=");

			if (value)
				ret = take(replay, field_trim(name), field_trim(value));
			else
				ret = fail_usage("--%s takes NAME=VALUE, not '%s'", option, name);
		}
		free(copy);
	}
	return ret;
}

static int take_options(const struct invocation *call, struct replay *replay)
{
	const char *rate = option_text(call, "samplerate");

	if (option_given(call, "no-timing"))
		replay->config.unknown |= MODEL_TIME;
	if (rate) {
		replay->capture.rate_hz = capture_parse_rate(rate);
		if (!replay->capture.rate_hz)
			return fail_usage("--samplerate takes a rate such as 24MHz, not '%s'",
					  rate);
	}

	return take_pairs(call, "set", replay, set_option) ?:
	       take_pairs(call, "rail", replay, set_rail);
}

static int save_picture(struct model *model, const char *path)
{
	struct image image;
	int ret;

	ret = image_alloc(&image, model->width, model->height, model->channels);
	if (ret)
		return ret;

	for (unsigned int y = 0; y < image.height; y++)
		model->config.type->render_row(model, y, image_at(&image, 0, y));
	ret = image_write_png(&image, path);
	image_free(&image);
	return ret;
}

static int list_run(const struct invocation *call, struct replay *replay)
{
	const char *picture = option_text(call, "output");
	struct listing listing = {
		.replay = replay,
		.json = call->json,
		.summary = option_given(call, "summary"),
	};
	int ret;

	listing_begin(&listing);
	/* JSON is one unfinished line, which a progress line would wipe. */
	replay->no_progress = listing.json && listing.on_terminal;
	ret = replay_run(replay, &listing.sink);
	listing_end(&listing, ret ? report_last_error() : NULL);

	if (!ret && picture)
		ret = save_picture(replay->model, picture);
	if (!ret && option_given(call, "strict") && model_count_violations(replay->model))
		ret = fail("%s breaks the datasheet's rules", replay->capture.text->name);
	return ret;
}

static int decode_file(const struct invocation *call, struct replay *replay)
{
	struct text text;
	int ret;

	ret = take_options(call, replay) ?: text_open(&text, call->operands[0], CAPTURE_MAX_BYTES);
	if (ret)
		return ret;

	ret = capture_open(&replay->capture, &text) ?:
	      take_pairs(call, "pin", replay, replay_connect) ?:
	      replay_start(replay) ?:
	      list_run(call, replay);
	text_close(&text);
	return ret;
}

static int choose_type(const struct invocation *call, const struct model_type **type)
{
	const char *names[MAX_TYPES + 1] = {};
	int index = -1, ret;

	for (unsigned int i = 0; i < MAX_TYPES && model_types[i]; i++)
		names[i] = model_types[i]->name;
	ret = option_choice(call, "chip", names, &index);
	if (ret)
		return ret;
	if (index < 0)
		return fail_usage("decode needs --chip, such as --chip ht16e07");

	*type = model_types[index];
	return 0;
}

static int decode_run(const struct invocation *call)
{
	const struct model_type *type;
	struct replay *replay;
	int ret;

	ret = choose_type(call, &type);
	if (ret)
		return ret;
	if (option_given(call, "list")) {
		listing_describe(type, call->json);
		return 0;
	}
	if (!call->operand_count)
		return fail_usage("decode needs a CAPTURE, or --list");
	if (!strcmp(option_text(call, "output") ?: "", "-"))
		return fail_usage("--output needs a file, since the listing takes standard output");

	replay = must(calloc(1, sizeof(*replay)));
	replay_init(replay, type);
	ret = decode_file(call, replay);
	free(replay->model);
	free(replay);
	return ret;
}

static const struct command_option decode_options[] = {
	{ "chip", "NAME", "ek79631, ht16e07, s6c0641, st8024 or hd66503" },
	{ "pin", "PIN=CHANNEL,...", "a pin's or rail's channel, or high or low" },
	{ "set", "NAME=N,...", "straps and glass, such as width=640" },
	{ "rail", "NAME=MV,...", "a rail's voltage while it is on" },
	{ "samplerate", "RATE", "the analyser's, where the file does not tell" },
	{ "no-timing", NULL, "do not judge times" },
	{ "output", "FILE", "save the picture on the glass as PNG" },
	{ "summary", NULL, "leave the events out" },
	{ "strict", NULL, "exit with 1 if a rule is broken" },
	{ "list", NULL, "list the chip's pins, rails, options and rules" },
	{ }
};

const struct command decode_command = {
	.name = "decode",
	.operands = "CAPTURE",
	.summary = "check a logic analyser's capture against a chip's datasheet",
	.description = "Plays CAPTURE (Saleae or sigrok CSV, or VCD; - is standard input) into a\n"
		       "model of the chip, and lists commands, refreshes, frames and broken\n"
		       "rules. Channels that bear a pin's name are joined to it unasked.\n",
	.examples = "epdctl decode power-on.csv --chip ht16e07\n"
		    "epdctl decode spi.vcd --chip ht16e07 --pin csb=0,scl=1,sda=2,busy_n=3\n"
		    "epdctl decode lcd.vcd --chip st8024 --set width=640 --output lcd.png\n"
		    "epdctl decode --chip s6c0641 --list\n",
	.options = decode_options,
	.max_operands = 1,
	.json = true,
	.run = decode_run,
};
