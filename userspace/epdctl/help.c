// SPDX-License-Identifier: GPL-2.0
#include "command.h"

static void print_row(const char *prefix, const char *name, const char *value, const char *help)
{
	char left[80];

	snprintf(left, sizeof(left), "%s%s %s", prefix, name, value ?: "");
	printf("  %-23s  %s\n", left, help);
}

static void print_options(const struct command *command)
{
	puts("\nOptions:");
	for (const struct command_option *o = command->options; o && o->name; o++)
		print_row("--", o->name, o->value, o->help);
	if (command->json)
		print_row("--", "json", NULL, "report as JSON");
	print_row("-d, --", "device", "DEVICE", "the panel: card1, /dev/dri/card1, or its chip");
	print_row("-h, --", "help", NULL, "show this help");
}

static void print_examples(const char *lines)
{
	puts("\nExamples:");
	while (*lines) {
		int length = strcspn(lines, "\n");

		printf("  %.*s\n", length, lines);
		lines += length + !!lines[length];
	}
}

void command_help(const struct command *command, const char *path)
{
	const char *operands = command->subcommands ? "COMMAND" : command->operands;

	printf("Usage: %s [OPTION]...%s%s\n", path, operands ? " " : "", operands ?: "");
	printf("  %s\n", command->summary);
	if (command->description)
		printf("\n%s", command->description);

	if (command->subcommands) {
		puts("\nCommands:");
		for (const struct command *const *sub = command->subcommands; *sub; sub++)
			print_row("", (*sub)->name, (*sub)->operands, (*sub)->summary);
	}
	print_options(command);
	if (command->examples)
		print_examples(command->examples);
}
