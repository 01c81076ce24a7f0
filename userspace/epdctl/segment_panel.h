/* SPDX-License-Identifier: GPL-2.0 */
/* An HT16E07 panel as a set of named segments, drawn through DRM like any picture. */
#ifndef EPDCTL_SEGMENT_PANEL_H
#define EPDCTL_SEGMENT_PANEL_H

#include "command.h"
#include "device.h"
#include "formats/layout.h"

#define SYSTEM_LAYOUT	"/etc/rawpanel/layout.txt"
#define LAYOUT_OPTION	{ "layout", "FILE", "default: $EPDCTL_LAYOUT, or " SYSTEM_LAYOUT }

/**
 * struct segment_panel - a panel and its picture
 * @device: the panel
 * @layout: the names of its segments; may be empty
 * @points: where the driver samples each output
 * @points.present: the panel has this output
 * @points.x: in the picture that clients draw
 * @points.y: likewise
 * @black: by output; starts as the panel's present picture
 */
struct segment_panel {
	struct device device;
	struct layout layout;
	struct {
		bool present;
		unsigned int x, y;
	} points[SEGMENT_MAX_OUTPUTS];
	bool black[SEGMENT_MAX_OUTPUTS];
};

/**
 * segment_layout_load() - read the layout that LAYOUT_OPTION names
 * @layout: the result
 * @call: the command line
 * @required: having none is a failure, instead of an empty layout
 *
 * Return: 0, FAILED or WRONG_USAGE.
 */
int segment_layout_load(struct layout *layout, const struct invocation *call, bool required);

/**
 * segment_panel_find() - choose the panel, and read its layout and picture
 * @panel: the result; device_close() ends its use
 * @call: the command line
 * @needs_layout: as @required above
 *
 * Return: 0, FAILED or WRONG_USAGE.
 */
int segment_panel_find(struct segment_panel *panel, const struct invocation *call,
		       bool needs_layout);

/**
 * segment_panel_choose() - resolve words such as S3, S1-S7, BG, all, or a layout's name
 * @panel: the panel
 * @words: ended by NULL; none stands for all
 * @chosen: takes a truth for each output
 *
 * Return: 0 or FAILED.
 */
int segment_panel_choose(const struct segment_panel *panel, const char *const *words,
			 bool *chosen);

/**
 * segment_panel_show() - put @panel's picture on the glass, and wait for it
 * @panel: the panel
 *
 * Return: 0 or FAILED.
 */
int segment_panel_show(struct segment_panel *panel);

#endif
