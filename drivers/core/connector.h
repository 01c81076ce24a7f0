/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's connector: its one mode, and the properties that hold for one commit. */
#ifndef RAWPANEL_CORE_CONNECTOR_H
#define RAWPANEL_CORE_CONNECTOR_H

#include <drm/drm_connector.h>

#include "core/panel.h"

/**
 * struct rawpanel_connector - constant after probe
 * @base: the DRM object
 * @mode_property: "update mode", if the display takes hints
 * @dither_property: "dither", likewise
 * @width_mm: the picture's width, or 0
 * @height_mm: its height
 */
struct rawpanel_connector {
	struct drm_connector base;
	struct drm_property *mode_property;
	struct drm_property *dither_property;
	u32 width_mm;
	u32 height_mm;
};

int rawpanel_connector_init(struct rawpanel *panel, struct rawpanel_connector *connector);

/* The hints in a commit's connector state; NULL, for a commit with none, gives defaults. */
struct rawpanel_hints rawpanel_connector_hints(const struct drm_connector_state *state);

#endif
