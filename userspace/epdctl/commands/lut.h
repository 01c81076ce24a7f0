/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands under `epdctl lut` share. */
#ifndef EPDCTL_COMMANDS_LUT_H
#define EPDCTL_COMMANDS_LUT_H

#include "command.h"
#include "lut/lut.h"

#define OPTION_HEX	{ "hex", NULL, "bare numbers in HT16E07 tables are hexadecimal" }
#define OPTION_DECIMAL	{ "decimal", NULL, "bare numbers in HT16E07 tables are decimal" }
#define OPTION_RATE	{ "rate", "HZ", "the frame rate, in place of the file's" }
#define OPTION_FORCE	{ "force", NULL, "allow a refresh of over a minute" }
#define OPTION_FORMAT	{ "format", "FORMAT", "text, firmware, or for HT16E07 c, python or csv" }
#define OPTION_RANGE	{ "temp", "CELSIUS", "the range to write as c, python or csv" }

extern const struct command lut_load_command, lut_dump_command, lut_reset_command;
extern const struct command lut_info_command, lut_check_command, lut_plot_command;
extern const struct command lut_convert_command, lut_trace_command;

/* Read those options that @call has. Return: 0 or WRONG_USAGE. */
int lut_parse_options(const struct invocation *call, struct lut_options *options);

/* Write @lut to @path as --format says. Return: as lut_write(). */
int lut_write_as_asked(const struct invocation *call, const struct lut *lut, const char *path,
		       const struct lut_options *options);

#endif
