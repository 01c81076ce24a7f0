// SPDX-License-Identifier: GPL-2.0
/*
 * The command line. getopt_long() would take the operand -5 for an option, and
 * accepts abbreviations, which each new option could break in users' scripts.
 */
#include <ctype.h>

#include "command.h"

#define EXIT_USAGE	2

struct parser {
	char **next;
	const struct command *command;
	char path[64];
	bool help;
	bool version;
	struct invocation call;
};

static const struct command_option common_options[] = {
	{ "device", "DEVICE" }, { "json" }, { "help" }, { }
};

static const struct command_option *find_option(const struct command_option *option,
						const char *name, size_t length)
{
	for (; option && option->name; option++)
		if (strlen(option->name) == length && !strncmp(option->name, name, length))
			return option;
	return NULL;
}

static void store_option(struct parser *parser, const char *name, const char *value)
{
	struct invocation *call = &parser->call;

	if (!strcmp(name, "device"))
		call->device = value;
	else if (!strcmp(name, "json"))
		call->json = true;
	else if (!strcmp(name, "help"))
		parser->help = true;
	else if (!strcmp(name, "version"))
		parser->version = true;
	else
		call->options[call->option_count++] = (struct given_option){ name, value };
}

static int parse_long_option(struct parser *parser, const char *name)
{
	size_t length = strcspn(name, "=");
	const char *value = name[length] ? name + length + 1 : NULL;
	const struct command_option *option = find_option(common_options, name, length) ?:
					      find_option(parser->command->options, name, length);

	if (!option)
		return fail_usage("unknown option --%.*s", (int)length, name);
	if (value && !option->value)
		return fail_usage("--%s takes no value", option->name);
	if (!value && option->value) {
		if (!*parser->next)
			return fail_usage("--%s needs a value: %s", option->name, option->value);
		value = *parser->next++;
	}
	store_option(parser, option->name, value ?: "");
	return 0;
}

static int parse_option(struct parser *parser, const char *word)
{
	if (word[1] == '-')
		return parse_long_option(parser, word + 2);
	if (!strcmp(word, "-h"))
		return parse_long_option(parser, "help");
	if (!strcmp(word, "-d"))
		return parse_long_option(parser, "device");
	if (word[1] != 'd')
		return fail_usage("unknown option %s", word);

	parser->call.device = word + 2;
	return 0;
}

static int parse_operand(struct parser *parser, const char *word)
{
	const struct command *const *sub = parser->command->subcommands;
	size_t used = strlen(parser->path);

	if (!sub) {
		parser->call.operands[parser->call.operand_count++] = word;
		return 0;
	}
	if (!strcmp(word, "help")) {
		parser->help = true;
		return 0;
	}

	while (*sub && strcmp((*sub)->name, word))
		sub++;
	if (!*sub)
		return fail_usage("unknown command '%s'", word);

	parser->command = *sub;
	snprintf(parser->path + used, sizeof(parser->path) - used, " %s", word);
	return 0;
}

static int parse(struct parser *parser)
{
	bool options_ended = false;
	int ret = 0;

	while (!ret && *parser->next) {
		const char *word = *parser->next++;

		if (options_ended || word[0] != '-' || !word[1] || isdigit((u8)word[1]))
			ret = parse_operand(parser, word);
		else if (!strcmp(word, "--"))
			options_ended = true;
		else
			ret = parse_option(parser, word);
	}
	return ret;
}

static int run(const struct parser *parser)
{
	const struct command *command = parser->command;
	const struct invocation *call = &parser->call;

	if (parser->help) {
		command_help(command, parser->path);
		return 0;
	}
	if (parser->version) {
		puts("epdctl " EPDCTL_VERSION);
		return 0;
	}

	if (!command->run)
		return fail_usage("a command is needed");
	if (call->operand_count < command->min_operands)
		return fail_usage("%s needs %s", command->name, command->operands);
	if (call->operand_count > command->max_operands)
		return fail_usage("'%s' is one word too many",
				  call->operands[command->max_operands]);
	if (call->json && !command->json)
		return fail_usage("%s reports nothing, so it has no --json", command->name);
	return command->run(call);
}

int command_main(const struct command *root, char **argv)
{
	struct parser parser = { .next = argv + 1, .command = root, .path = "epdctl" };
	size_t words = 1;
	int ret;

	while (argv[words])
		words++;
	parser.call.operands = must(calloc(words, sizeof(*parser.call.operands)));
	parser.call.options = must(calloc(words, sizeof(*parser.call.options)));

	ret = parse(&parser) ?: run(&parser);
	progress_end();
	if (!ret && (fflush(stdout) || ferror(stdout)))
		ret = fail_errno("cannot write standard output");
	free(parser.call.operands);
	free(parser.call.options);

	if (ret != WRONG_USAGE)
		return ret ? EXIT_FAILURE : EXIT_SUCCESS;
	fprintf(stderr, "Try '%s --help'.\n", parser.path);
	return EXIT_USAGE;
}
