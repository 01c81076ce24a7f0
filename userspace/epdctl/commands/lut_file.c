// SPDX-License-Identifier: GPL-2.0
/* lut info, check, plot, convert and trace: the commands that need no panel. */
#include "commands/lut.h"
#include "lut/chart.h"

#define OPTION_VDH	{ "vdh", "VOLTS", "the HT16E07's high level (default 7)" }
#define OPTION_VDL	{ "vdl", "VOLTS", "its middle level (default half of that)" }
#define OPTION_ROWS	{ "rows", "N", "the panel's rows, for gate-on times (default 600)" }
#define OPTION_MODE	{ "mode", "MODE", "a waveform's mode, by name or number (default GC16)" }
#define OPTION_TEMP	{ "temp", "CELSIUS", "picks the temperature range (default 24)" }
#define OPTION_FROM	{ "from", "GREY", "the old grey, from 0, black, to 15, white" }
#define OPTION_TO	{ "to", "GREY", "the new grey" }

static int with_file(const struct invocation *call,
		     int (*act)(const struct invocation *call, const struct lut *lut,
				const struct lut_options *options))
{
	struct lut_options options;
	struct lut lut = {};
	int ret = lut_parse_options(call, &options) ?:
		  lut_read(&lut, call->operands[0], &options) ?:
		  lut.kind->complete(&lut, NULL, &options) ?: act(call, &lut, &options);

	lut_free(&lut);
	return ret;
}

static struct json_object *start_report(const struct invocation *call, const struct lut *lut)
{
	struct json_object *json = call->json ? must(json_object_new_object()) : NULL;

	if (json) {
		json_add_string(json, "kind", lut->kind->name);
		json_add_string(json, "format", lut->format);
	}
	return json;
}

static int info(const struct invocation *call, const struct lut *lut,
		const struct lut_options *options)
{
	struct json_object *json = start_report(call, lut);

	if (!json)
		printf("kind:   %s\nformat: %s\n", lut->kind->name, lut->format);
	lut->kind->info(lut, json);
	if (json)
		json_print(json);
	return 0;
}

static int check(const struct invocation *call, const struct lut *lut,
		 const struct lut_options *options)
{
	struct json_object *json = start_report(call, lut);
	int ret;

	lut->kind->figures(lut, options, json);
	ret = lut_approve(lut, options, option_given(call, "force"),
			  json ? json_add_array(json, "warnings") : NULL);
	if (json) {
		json_add_bool(json, "ok", !ret);
		json_print(json);
	}
	return ret;
}

static int plot(const struct invocation *call, const struct lut *lut,
		const struct lut_options *options)
{
	struct chart chart = {};
	int ret = lut->kind->plot(lut, options, &chart);

	if (!ret && option_given(call, "svg"))
		ret = chart_write_svg(&chart, option_text(call, "svg"));
	else if (!ret)
		chart_print(&chart);
	chart_free(&chart);
	return ret;
}

static int convert(const struct invocation *call, const struct lut *lut,
		   const struct lut_options *options)
{
	return lut_write_as_asked(call, lut, call->operands[1], options);
}

static int trace(const struct invocation *call, const struct lut *lut,
		 const struct lut_options *options)
{
	char codes[RAWPANEL_WAVEFORM_MAX_FRAMES + 1];
	struct json_object *json;

	if (!lut->kind->trace)
		return fail("%s is %s, which has no drive codes; try 'epdctl lut plot'", lut->name,
			    lut->kind->noun);
	if (lut->kind->trace(lut, options, codes))
		return FAILED;

	json = start_report(call, lut);
	if (json) {
		json_add_string(json, "codes", codes);
		json_print(json);
	} else {
		puts(codes);
	}
	return 0;
}

static int info_run(const struct invocation *call)
{
	return with_file(call, info);
}

static int check_run(const struct invocation *call)
{
	return with_file(call, check);
}

static int plot_run(const struct invocation *call)
{
	return with_file(call, plot);
}

static int convert_run(const struct invocation *call)
{
	return with_file(call, convert);
}

static int trace_run(const struct invocation *call)
{
	if (!option_given(call, "from") || !option_given(call, "to"))
		return fail_usage("trace needs --from and --to, each from 0, black, to 15, white");
	return with_file(call, trace);
}

const struct command lut_info_command = {
	.name = "info",
	.operands = "FILE",
	.summary = "tell what a file holds",
	.examples = "epdctl lut info panel.wbf\n"
		    "epdctl lut info tables.c --json\n",
	.options = (const struct command_option[]) {
		OPTION_HEX, OPTION_DECIMAL, OPTION_RATE,
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.json = true,
	.run = info_run,
};

const struct command lut_check_command = {
	.name = "check",
	.operands = "FILE",
	.summary = "give a file's durations and DC balance",
	.description = "It fails where load would. Imbalance and tables of unequal length warn.\n",
	.examples = "epdctl lut check my.lut --vdh 6\n"
		    "epdctl lut check panel.wbf --temp 5\n",
	.options = (const struct command_option[]) {
		OPTION_FORCE,
		OPTION_TEMP,
		OPTION_VDH, OPTION_VDL, OPTION_ROWS,
		OPTION_HEX, OPTION_DECIMAL, OPTION_RATE,
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.json = true,
	.run = check_run,
};

const struct command lut_plot_command = {
	.name = "plot",
	.operands = "FILE",
	.summary = "draw a file's waveforms or curve",
	.description = "For the HT16E07: COM, each segment waveform and their difference. For a\n"
		       "waveform: one transition, all from or to one grey, or those between\n"
		       "black and white.\n",
	.examples = "epdctl lut plot my.lut\n"
		    "epdctl lut plot panel.wbf --mode DU --to 0 --svg du.svg\n",
	.options = (const struct command_option[]) {
		{ "svg", "FILE", "write a picture instead" },
		OPTION_MODE, OPTION_TEMP, OPTION_FROM, OPTION_TO,
		OPTION_VDH, OPTION_VDL, OPTION_ROWS,
		OPTION_HEX, OPTION_DECIMAL, OPTION_RATE,
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = plot_run,
};

const struct command lut_convert_command = {
	.name = "convert",
	.operands = "IN OUT",
	.summary = "write a file in another format",
	.description = "The end of OUT chooses it: .bin or .fw is the driver's firmware; .c, .h,\n"
		       ".py and .csv are HT16E07 tables for other programs; all else is text.\n",
	.examples = "epdctl lut convert panel.wbf panel.bin\n"
		    "epdctl lut convert my.lut tables.c\n",
	.options = (const struct command_option[]) {
		OPTION_FORMAT, OPTION_RANGE,
		OPTION_HEX, OPTION_DECIMAL, OPTION_RATE,
		{ }
	},
	.min_operands = 2,
	.max_operands = 2,
	.run = convert_run,
};

const struct command lut_trace_command = {
	.name = "trace",
	.operands = "FILE",
	.summary = "print one transition of a waveform",
	.description = "A digit a frame, as the file holds it: 1 darkens, 2 lightens,\n"
		       "0 and 3 rest.\n",
	.examples = "epdctl lut trace panel.wbf --mode GC16 --temp 24 --from 15 --to 0\n",
	.options = (const struct command_option[]) {
		OPTION_MODE, OPTION_TEMP, OPTION_FROM, OPTION_TO,
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.json = true,
	.run = trace_run,
};
