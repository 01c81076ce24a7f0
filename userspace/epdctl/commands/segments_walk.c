// SPDX-License-Identifier: GPL-2.0
/* Shows one segment at a time, and turns the user's answers into a layout. */
#include <poll.h>
#include <unistd.h>

#include "commands/commands.h"
#include "file.h"
#include "formats/fields.h"
#include "safe_text.h"
#include "segment_panel.h"

#define MAX_DELAY_S	3600

static int show_alone(struct segment_panel *panel, unsigned int output)
{
	memset(panel->black, 0, sizeof(panel->black));
	panel->black[output] = true;
	return segment_panel_show(panel);
}

/* Returns false at the end of the input. An empty answer keeps the name. */
static bool ask_name(struct layout_entry *entry, unsigned int output)
{
	const char *fault, *name;
	char answer[256];

	do {
		print_safe(stderr, "%s is [%s]: ", segment_label(output).text,
			   *entry->name ? entry->name : "-");
		if (!fgets(answer, sizeof(answer), stdin)) {
			fputc('\n', stderr);
			return false;
		}
		while (!strchr(answer, '\n') && !feof(stdin) && getchar() != '\n')
			continue;

		answer[strcspn(answer, "\r\n")] = '\0';
		name = field_trim(answer);
		fault = layout_name_fault(name);
		if (fault)
			warning("that name %s", fault);
	} while (fault);

	if (*name)
		strcpy(entry->name, strcmp(name, "-") ? name : "");
	return true;
}

static int write_layout(const struct layout *layout, const char *path)
{
	struct file_data file;
	FILE *out = file_gather(&file);
	int ret;

	fputs("segment\tname\tx\ty\n", out);
	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		const struct layout_entry *entry = &layout->entries[output];

		if (!*entry->name && !entry->has_point)
			continue;

		fprintf(out, "%s\t\"%s\"", segment_label(output).text, entry->name);
		if (entry->has_point)
			fprintf(out, "\t%u\t%u", entry->x, entry->y);
		fputc('\n', out);
	}
	fclose(out);

	ret = file_write(path, file.data, file.size);
	free(file.data);
	return ret;
}

static int walk_timed(struct segment_panel *panel, const bool *chosen, double delay_s)
{
	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		if (!chosen[output])
			continue;
		if (show_alone(panel, output))
			return FAILED;

		puts(segment_label(output).text);
		fflush(stdout);
		poll(NULL, 0, delay_s * 1000);
	}
	return 0;
}

/* A file is saved after each answer, so that an interrupt loses nothing. */
static int walk_asking(struct segment_panel *panel, const bool *chosen, const char *path)
{
	bool to_file = strcmp(path, "-");

	if (isatty(STDIN_FILENO))
		fputs("Name each black segment: 1a to 1g and 1dp for digit 1, or any word.\n"
		      "Enter keeps the name shown, - removes it, Ctrl-D ends.\n", stderr);

	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		if (!chosen[output])
			continue;
		if (show_alone(panel, output))
			return FAILED;
		if (!ask_name(&panel->layout.entries[output], output))
			break;
		if (to_file && write_layout(&panel->layout, path))
			return FAILED;
	}
	return to_file ? 0 : write_layout(&panel->layout, path);
}

static int walk_run(const struct invocation *call)
{
	const char *path = option_text(call, "output");
	bool chosen[SEGMENT_MAX_OUTPUTS];
	struct segment_panel panel;
	double delay_s = -1;
	int ret;

	ret = option_double(call, "delay", 0, MAX_DELAY_S, &delay_s);
	if (!ret && path && delay_s >= 0)
		ret = fail_usage("--delay asks for no names, so there is no --output");
	ret = ret ?: segment_panel_find(&panel, call, false) ?:
	      segment_panel_choose(&panel, call->operands, chosen);
	if (ret)
		return ret;

	ret = delay_s >= 0 ? walk_timed(&panel, chosen, delay_s) :
			     walk_asking(&panel, chosen, path ?: "-");
	device_close(&panel.device);
	return ret;
}

const struct command segments_walk_command = {
	.name = "walk",
	.operands = "[SEGMENT]...",
	.summary = "show segments one by one, to map unknown glass",
	.description = "Asks for each segment's name, and writes the answers as a layout. Names\n"
		       "and points of an existing layout are carried over.\n",
	.examples = "epdctl segments walk --output glass.txt\n"
		    "epdctl segments walk --layout glass.txt --output glass.txt S40-S120\n"
		    "epdctl segments walk --delay 2\n",
	.options = (const struct command_option[]) {
		LAYOUT_OPTION,
		{ "output", "FILE", "where the layout goes; default: standard output" },
		{ "delay", "SECONDS", "ask nothing, and move on after this long" },
		{ }
	},
	.max_operands = ANY_OPERANDS,
	.run = walk_run,
};
