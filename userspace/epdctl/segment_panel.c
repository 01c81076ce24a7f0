// SPDX-License-Identifier: GPL-2.0
#include <strings.h>
#include <unistd.h>

#include "display.h"
#include "file.h"
#include "segment_panel.h"

int segment_layout_load(struct layout *layout, const struct invocation *call, bool required)
{
	const char *path = option_text(call, "layout") ?: getenv("EPDCTL_LAYOUT");
	struct text text;

	if (!path || !*path)
		path = access(SYSTEM_LAYOUT, F_OK) ? NULL : SYSTEM_LAYOUT;
	if (!path && required)
		return fail_usage("give --layout FILE; 'epdctl segments walk' helps to write one");
	if (!path) {
		memset(layout, 0, sizeof(*layout));
		return 0;
	}
	return text_open(&text, path, LAYOUT_MAX_BYTES) ?: layout_read(layout, &text);
}

static int read_points(struct segment_panel *panel)
{
	const struct device *device = &panel->device;
	char list[DEVICE_VALUE_SIZE], *rest = list, *line;

	if (file_read_value(list, sizeof(list), "%s/segments", device->sysfs))
		return fail("%s (%s) has no segments; choose the panel with -d ht16e07",
			    device->card, device->chip);

	while ((line = strsep(&rest, "\n"))) {
		unsigned int output, x, y, black;
		char label[8];

		if (sscanf(line, "%7s %u %u %u", label, &x, &y, &black) != 4 ||
		    !layout_parse_output(label, &output) || x >= device->width ||
		    y >= device->height)
			return fail("%s/segments: cannot read '%s'", device->sysfs, line);

		panel->points[output].present = true;
		panel->points[output].x = x;
		panel->points[output].y = y;
		panel->black[output] = black;
	}
	return 0;
}

int segment_panel_find(struct segment_panel *panel, const struct invocation *call,
		       bool needs_layout)
{
	*panel = (struct segment_panel){ .device.fd = -1 };

	return segment_layout_load(&panel->layout, call, needs_layout) ?:
	       device_find(&panel->device, call->device) ?: read_points(panel);
}

static bool parse_range(const char *word, unsigned int *first, unsigned int *last)
{
	char *copy = must(strdup(word)), *dash = strchr(copy, '-');
	bool valid;

	if (dash)
		*dash = '\0';
	valid = layout_parse_output(copy, first) &&
		layout_parse_output(dash ? dash + 1 : copy, last) && *first <= *last;
	free(copy);
	return valid;
}

static bool matches(const struct segment_panel *panel, const char *word, unsigned int output)
{
	unsigned int first, last;

	if (!strcasecmp(word, "all"))
		return panel->points[output].present;
	if (*word && !strcasecmp(word, panel->layout.entries[output].name))
		return true;
	if (!parse_range(word, &first, &last))
		return false;

	/* A range passes over the master's background, and over what a layout leaves out. */
	return output == first || output == last ||
	       (output > first && output < last && segment_number(output) &&
		panel->points[output].present);
}

int segment_panel_choose(const struct segment_panel *panel, const char *const *words,
			 bool *chosen)
{
	static const char *const all[] = { "all", NULL };

	memset(chosen, 0, SEGMENT_MAX_OUTPUTS * sizeof(*chosen));
	for (words = *words ? words : all; *words; words++) {
		bool found = false;

		for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++) {
			if (!matches(panel, *words, output))
				continue;
			if (!panel->points[output].present)
				return fail("%s has no %s; see 'epdctl segments list'",
					    panel->device.card, segment_label(output).text);
			chosen[output] = true;
			found = true;
		}
		if (!found)
			return fail("'%s' is not a segment, a range or a name in the layout",
				    *words);
	}
	return 0;
}

int segment_panel_show(struct segment_panel *panel)
{
	struct image image;
	int ret;

	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++)
		if (panel->black[output] && !panel->points[output].present)
			return fail("the layout needs %s, which %s does not have",
				    segment_label(output).text, panel->device.card);

	ret = image_alloc(&image, panel->device.width, panel->device.height, IMAGE_GREY);
	if (ret)
		return ret;

	memset(image.pixels, 0xff, image_bytes(&image));
	for (unsigned int output = 0; output < SEGMENT_MAX_OUTPUTS; output++)
		if (panel->black[output])
			*image_at(&image, panel->points[output].x, panel->points[output].y) = 0;

	ret = display_show(&panel->device, &image, NULL);
	image_free(&image);
	return ret;
}
