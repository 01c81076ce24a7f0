// SPDX-License-Identifier: GPL-2.0
/* Hands a layout's points to the driver, as the source of a device tree overlay. */
#include "commands/commands.h"
#include "segment_panel.h"

#define DEFAULT_NODE	"/spi-16/panel@0"
#define NODE_CHARACTERS	"/@,._+-0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define INDENT		"\t\t\t"

static int measure(const struct layout *layout, unsigned int *width, unsigned int *height)
{
	unsigned int segments = 0;

	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		const struct layout_entry *entry = &layout->entries[output];

		if (entry->line && !entry->has_point)
			return fail("line %lu of the layout gives %s no x and y", entry->line,
				    segment_label(output).text);
		if (!entry->line)
			continue;

		segments += !!segment_number(output);
		*width = max(*width, entry->x + 1);
		*height = max(*height, entry->y + 1);
	}

	if (!segments)
		return fail("the layout has nothing but a background");
	if (layout->entries[segment_background(1)].line &&
	    !layout->entries[segment_background(0)].line)
		return fail("the layout has BG2 without BG; give BG a point too");
	return 0;
}

static void print_points(const struct layout *layout, const char *property, bool backgrounds)
{
	bool started = false;

	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
		const struct layout_entry *entry = &layout->entries[output];
		unsigned int number = segment_number(output);

		if (!entry->has_point || backgrounds != !number)
			continue;

		if (started)
			putchar(',');
		else
			printf(INDENT "%s =", property);
		started = true;

		if (number)
			printf("\n" INDENT "\t<%u %u %u>", number, entry->x, entry->y);
		else
			printf(" <%u %u>", entry->x, entry->y);
	}
	if (started)
		puts(";");
}

static int overlay_run(const struct invocation *call)
{
	const char *node = option_text(call, "node") ?: DEFAULT_NODE;
	unsigned int least_width = 0, least_height = 0, width, height;
	struct layout layout;
	int ret;

	if (*node != '/' || node[strspn(node, NODE_CHARACTERS)])
		return fail_usage("--node is '%s'; give a path such as " DEFAULT_NODE, node);
	ret = segment_layout_load(&layout, call, true) ?:
	      measure(&layout, &least_width, &least_height);
	if (ret)
		return ret;

	width = least_width;
	height = least_height;
	ret = option_size(call, "size", &width, &height);
	if (ret)
		return ret;
	if (width < least_width || height < least_height || max(width, height) > SEGMENT_MAX_SIDE)
		return fail_usage("--size is %ux%u; this layout takes %ux%u to %ux%u", width,
				  height, least_width, least_height, SEGMENT_MAX_SIDE,
				  SEGMENT_MAX_SIDE);

	printf("/dts-v1/;\n/plugin/;\n\n/ {\n\tcompatible = \"brcm,bcm2835\";\n\n"
	       "\tfragment@0 {\n\t\ttarget-path = \"%s\";\n\n\t\t__overlay__ {\n"
	       INDENT "width = <%u>;\n" INDENT "height = <%u>;\n", node, width, height);
	print_points(&layout, "holtek,segment-points", false);
	print_points(&layout, "holtek,background-points", true);
	puts("\t\t};\n\t};\n};");
	return 0;
}

const struct command segments_overlay_command = {
	.name = "overlay",
	.summary = "turn a layout's points into a device tree overlay",
	.description = "Loaded after rawpanel-ht16e07, the overlay makes the panel a picture in\n"
		       "which each segment takes the colour of its point. Needs no device.\n",
	.examples = "epdctl segments overlay --layout glass.txt | dtc -o my-glass.dtbo\n",
	.options = (const struct command_option[]) {
		LAYOUT_OPTION,
		{ "size", "WxH", "the picture's size; default: the smallest" },
		{ "node", "PATH", "the panel's node; default: " DEFAULT_NODE },
		{ }
	},
	.run = overlay_run,
};
