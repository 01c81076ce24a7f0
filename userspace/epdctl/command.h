/* SPDX-License-Identifier: GPL-2.0 */
/* A command describes itself as data; parsing and --help follow from that. */
#ifndef EPDCTL_COMMAND_H
#define EPDCTL_COMMAND_H

#include <limits.h>

#include "report.h"

#define ANY_OPERANDS	UINT_MAX

/**
 * struct command_option - a long option
 * @name: without the dashes
 * @value: what --help calls its value; NULL if it takes none
 * @help: one short line
 */
struct command_option {
	const char *name;
	const char *value;
	const char *help;
};

/**
 * struct given_option - an option on the command line
 * @name: as in &struct command_option
 * @value: "" if it takes none
 */
struct given_option {
	const char *name;
	const char *value;
};

/**
 * struct invocation - a parsed command line
 * @device: the value of -d, or NULL
 * @json: --json was given
 * @operands: the words that are not options, ended by NULL
 * @operand_count: how many
 * @options: the command's own options in the order given, for those that repeat
 * @option_count: how many
 */
struct invocation {
	const char *device;
	bool json;
	const char **operands;
	unsigned int operand_count;
	struct given_option *options;
	unsigned int option_count;
};

/**
 * struct command - a command, or a group of them
 * @name: its own word: "load" for `lut load`
 * @operands: how --help shows them, such as "IN OUT"; may be NULL
 * @summary: one line, in lower case with no full stop
 * @description: more for --help, each line ended by a newline; may be NULL
 * @examples: command lines, each ended by a newline
 * @options: ended by an empty entry; may be NULL. -d, --json and --help are not listed.
 * @min_operands: fewer is wrong usage
 * @max_operands: more is wrong usage; may be ANY_OPERANDS
 * @json: it takes --json
 * @run: returns 0, WRONG_USAGE (exit 2), or anything else (exit 1), having reported why
 * @subcommands: ended by NULL; a group has these instead of @run
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *description;
	const char *examples;
	const struct command_option *options;
	unsigned int min_operands;
	unsigned int max_operands;
	bool json;
	int (*run)(const struct invocation *call);
	const struct command *const *subcommands;
};

/**
 * command_main() - parse a command line and run it
 * @root: the group of all commands
 * @argv: as main() got it
 *
 * Return: the exit status.
 */
int command_main(const struct command *root, char **argv);

/**
 * command_help() - print what --help shows
 * @command: a command or a group
 * @path: the words that lead to it, such as "epdctl lut load"
 */
void command_help(const struct command *command, const char *path);

/**
 * option_text() - look an option up
 * @call: the command line
 * @name: the option
 *
 * Return: its last value, "" if it takes none, or NULL if it was not given.
 */
const char *option_text(const struct invocation *call, const char *name);

static inline bool option_given(const struct invocation *call, const char *name)
{
	return option_text(call, name);
}

/*
 * These leave the result alone if the option was not given, and return 0 or
 * WRONG_USAGE. @choices ends with NULL, and matches in either case.
 */
int option_long(const struct invocation *call, const char *name, long low, long high,
		long *number);
int option_double(const struct invocation *call, const char *name, double low, double high,
		  double *number);
int option_choice(const struct invocation *call, const char *name, const char *const *choices,
		  int *index);

/**
 * option_size() - read an option of the form 800x600
 * @call: the command line
 * @name: the option
 * @width: left alone if the option was not given
 * @height: likewise
 *
 * Return: 0 or WRONG_USAGE.
 */
int option_size(const struct invocation *call, const char *name, unsigned int *width,
		unsigned int *height);

/**
 * parse_long() - read a whole decimal number, and report nothing
 * @text: the number and nothing else
 * @number: the result
 *
 * Return: whether @text is such a number.
 */
bool parse_long(const char *text, long *number);

#endif
