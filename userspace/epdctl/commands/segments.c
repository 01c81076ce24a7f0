// SPDX-License-Identifier: GPL-2.0
/* The segments group, and its commands list, set and clear. */
#include "commands/commands.h"
#include "json_out.h"
#include "safe_text.h"
#include "segment_panel.h"

static void list_output(const struct segment_panel *panel, unsigned int output,
			struct json_object *array)
{
	unsigned int x = panel->points[output].x, y = panel->points[output].y;
	const char *name = panel->layout.entries[output].name;
	struct json_object *entry;

	if (!array) {
		print_line(stdout, "%-7s %3u %3u  %-6s %s", segment_label(output).text, x, y,
			   panel->black[output] ? "black" : "white", *name ? name : "-");
		return;
	}

	entry = json_add_object(array, NULL);
	json_add_string(entry, "segment", segment_label(output).text);
	json_add_string(entry, "name", *name ? name : NULL);
	json_add_int(entry, "x", x);
	json_add_int(entry, "y", y);
	json_add_bool(entry, "black", panel->black[output]);
}

static int list_run(const struct invocation *call)
{
	bool chosen[SEGMENT_MAX_OUTPUTS];
	struct json_object *array = NULL;
	struct segment_panel panel;
	int ret;

	ret = segment_panel_find(&panel, call, false) ?:
	      segment_panel_choose(&panel, call->operands, chosen);
	if (ret)
		return ret;

	if (call->json)
		array = must(json_object_new_array());
	else
		puts("SEGMENT   X   Y  COLOUR NAME");
	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++)
		if (chosen[output])
			list_output(&panel, output, array);
	if (array)
		json_print(array);
	return 0;
}

static int paint(const struct invocation *call, bool black)
{
	bool chosen[SEGMENT_MAX_OUTPUTS];
	struct segment_panel panel;
	int ret;

	ret = segment_panel_find(&panel, call, false) ?:
	      segment_panel_choose(&panel, call->operands, chosen);
	if (ret)
		return ret;

	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		if (chosen[output])
			panel.black[output] = black;
		else if (option_given(call, "only"))
			panel.black[output] = false;
	}

	ret = segment_panel_show(&panel);
	device_close(&panel.device);
	return ret;
}

static int set_run(const struct invocation *call)
{
	return paint(call, true);
}

static int clear_run(const struct invocation *call)
{
	return paint(call, false);
}

static const struct command_option layout_only[] = { LAYOUT_OPTION, { } };

static const struct command segments_list_command = {
	.name = "list",
	.operands = "[SEGMENT]...",
	.summary = "list segments with their points, colours and names",
	.examples = "epdctl segments list\n"
		    "epdctl segments list --json S1-S8\n",
	.options = layout_only,
	.max_operands = ANY_OPERANDS,
	.json = true,
	.run = list_run,
};

static const struct command segments_set_command = {
	.name = "set",
	.operands = "SEGMENT...",
	.summary = "make segments black, or red on red glass",
	.description = "Returns when the glass is done.\n",
	.examples = "epdctl segments set S1-S7 S20 BG\n"
		    "epdctl segments set --only --layout glass.txt battery\n",
	.options = (const struct command_option[]) {
		LAYOUT_OPTION,
		{ "only", NULL, "make all others white" },
		{ }
	},
	.min_operands = 1,
	.max_operands = ANY_OPERANDS,
	.run = set_run,
};

static const struct command segments_clear_command = {
	.name = "clear",
	.operands = "[SEGMENT]...",
	.summary = "make segments white; all, if none is named",
	.description = "Returns when the glass is done.\n",
	.examples = "epdctl segments clear S3\n"
		    "epdctl segments clear\n",
	.options = layout_only,
	.max_operands = ANY_OPERANDS,
	.run = clear_run,
};

const struct command segments_command = {
	.name = "segments",
	.summary = "switch and map the segments of an HT16E07 panel",
	.description = "A SEGMENT is S1 to S120, BG for the background, a range such as S1-S7,\n"
		       "all, or a name from the layout. A second chip has S121 to S240 and BG2.\n",
	.examples = "epdctl segments set S1-S7\n"
		    "epdctl segments walk --output glass.txt\n",
	.subcommands = (const struct command *const[]) {
		&segments_list_command,
		&segments_set_command,
		&segments_clear_command,
		&segments_walk_command,
		&segments_overlay_command,
		NULL
	},
};
