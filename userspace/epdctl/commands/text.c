// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "segment_panel.h"
#include "seven_segment.h"

static int text_run(const struct invocation *call)
{
	struct segment_panel panel;
	int ret;

	ret = segment_panel_find(&panel, call, true) ?:
	      seven_segment_spell(&panel.layout, call->operands[0], option_given(call, "right"),
				  panel.black) ?:
	      segment_panel_show(&panel);
	device_close(&panel.device);
	return ret;
}

const struct command text_command = {
	.name = "text",
	.operands = "STRING",
	.summary = "write on the seven-segment digits of an HT16E07 panel",
	.description = "The layout names the strokes: 1a to 1g, 1dp and 1colon for the first\n"
		       "digit from the left. Other segments keep their colour. A point or colon\n"
		       "joins the character before it. K, M, V, W and X cannot be shown.\n",
	.examples = "epdctl text --layout glass.txt 21.5\n"
		    "epdctl text --right -- -4.0\n",
	.options = (const struct command_option[]) {
		LAYOUT_OPTION,
		{ "right", NULL, "align with the last digit" },
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = text_run,
};
