// SPDX-License-Identifier: GPL-2.0
/* The group `epdctl lut`, and the options that its commands share. */
#include "commands/commands.h"
#include "commands/lut.h"

#define MAX_CELSIUS	(RAWPANEL_WAVEFORM_MAX_MILLICELSIUS / 1000)
#define MAX_VOLTS	30
#define MAX_ROWS	8192

int lut_parse_options(const struct invocation *call, struct lut_options *options)
{
	*options = lut_default_options;
	options->mode = option_text(call, "mode");
	options->base = option_given(call, "hex") ? 16 : option_given(call, "decimal") ? 10 : 0;
	if (option_given(call, "hex") && option_given(call, "decimal"))
		return fail_usage("give --hex or --decimal, not both");

	if (option_double(call, "rate", RAWPANEL_WAVEFORM_MIN_MILLIHZ / 1000,
			  RAWPANEL_WAVEFORM_MAX_MILLIHZ / 1000, &options->rate_hz) ||
	    option_double(call, "temp", -MAX_CELSIUS, MAX_CELSIUS, &options->celsius) ||
	    option_long(call, "from", WAVEFORM_BLACK, WAVEFORM_WHITE, &options->from) ||
	    option_long(call, "to", WAVEFORM_BLACK, WAVEFORM_WHITE, &options->to) ||
	    option_long(call, "rows", 1, MAX_ROWS, &options->rows) ||
	    option_double(call, "vdh", 1, MAX_VOLTS, &options->vdh_volts))
		return WRONG_USAGE;

	options->vdl_volts = options->vdh_volts / 2;
	return option_double(call, "vdl", 0, options->vdh_volts, &options->vdl_volts);
}

int lut_write_as_asked(const struct invocation *call, const struct lut *lut, const char *path,
		       const struct lut_options *options)
{
	int format = -1;

	return option_choice(call, "format", lut_output_formats, &format) ?:
	       lut_write(lut, path, format < 0 ? NULL : lut_output_formats[format], options);
}

const struct command lut_command = {
	.name = "lut",
	.summary = "load, save and study waveforms, HT16E07 tables and gamma curves",
	.description = "A file's format is told by its content: E Ink .wbf, Glider .iwf, epdiy\n"
		       "JSON; HT16E07 tables as the datasheet prints them, as C arrays, Python\n"
		       "lists or spreadsheet rows; a TFT's transfer curve; and epdctl's own text\n"
		       "and firmware. Only load, dump and reset need a panel.\n",
	.examples = "epdctl lut load panel.wbf --persist\n"
		    "epdctl lut dump my.lut\n"
		    "epdctl lut load my.lut --watch\n",
	.subcommands = (const struct command *const[]) {
		&lut_load_command,
		&lut_dump_command,
		&lut_reset_command,
		&lut_info_command,
		&lut_check_command,
		&lut_plot_command,
		&lut_convert_command,
		&lut_trace_command,
		NULL
	},
};
