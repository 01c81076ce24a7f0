// SPDX-License-Identifier: GPL-2.0
#include <linux/math64.h>
#include <linux/slab.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "core/connector.h"
#include "core/property.h"
#include "pixel/dither.h"
#include "pixel/epd_table.h"

#define MAX_MM	10000

/* Each property's value is its hint plus one, so that 0 is "default". */
struct rawpanel_connector_state {
	struct drm_connector_state base;
	unsigned int mode;
	unsigned int dither;
};

#define to_connector(c)	container_of(c, struct rawpanel_connector, base)
#define to_state(s)	container_of(s, struct rawpanel_connector_state, base)

/* The pixel clock counts kHz. Blanking takes up the rounding, so that the rate is true. */
static int connector_get_modes(struct drm_connector *base)
{
	struct rawpanel *panel = drm_to_rawpanel(base->dev);
	u32 width = rawpanel_mode_width(panel), height = rawpanel_mode_height(panel);
	u32 frame_ns = READ_ONCE(panel->frame_ns);
	u32 clock_khz = DIV_ROUND_UP_ULL((u64)width * height * USEC_PER_SEC, frame_ns);
	u32 lines = div_u64((u64)clock_khz * frame_ns + width * USEC_PER_SEC / 2,
			    width * USEC_PER_SEC);
	struct drm_display_mode mode = {
		DRM_SIMPLE_MODE(width, height, to_connector(base)->width_mm,
				to_connector(base)->height_mm)
	};

	mode.clock = clock_khz;
	mode.vtotal = clamp_t(u32, lines, height, U16_MAX);

	return drm_connector_helper_get_modes_fixed(base, &mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static void connector_destroy_state(struct drm_connector *base, struct drm_connector_state *state)
{
	__drm_atomic_helper_connector_destroy_state(state);
	kfree(to_state(state));
}

static void connector_reset(struct drm_connector *base)
{
	struct rawpanel_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (base->state)
		connector_destroy_state(base, base->state);
	__drm_atomic_helper_connector_reset(base, state ? &state->base : NULL);
}

/* The hints are not carried over, which is what makes them hold for one commit. */
static struct drm_connector_state *connector_duplicate_state(struct drm_connector *base)
{
	struct rawpanel_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;

	__drm_atomic_helper_connector_duplicate_state(base, &state->base);
	return &state->base;
}

static int connector_set_property(struct drm_connector *base, struct drm_connector_state *state,
				  struct drm_property *property, u64 value)
{
	if (property == to_connector(base)->mode_property)
		to_state(state)->mode = value;
	else if (property == to_connector(base)->dither_property)
		to_state(state)->dither = value;
	else
		return -EINVAL;

	return 0;
}

/* They read as "default", so that a client which restores what it read asks for nothing. */
static int connector_get_property(struct drm_connector *base,
				  const struct drm_connector_state *state,
				  struct drm_property *property, u64 *value)
{
	*value = 0;
	return 0;
}

static const struct drm_connector_funcs connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = connector_reset,
	.atomic_duplicate_state = connector_duplicate_state,
	.atomic_destroy_state = connector_destroy_state,
	.atomic_set_property = connector_set_property,
	.atomic_get_property = connector_get_property,
};

struct rawpanel_hints rawpanel_connector_hints(const struct drm_connector_state *state)
{
	struct rawpanel_hints hints = { RAWPANEL_HINT_DEFAULT, RAWPANEL_HINT_DEFAULT };

	if (state) {
		hints.mode += to_state(state)->mode;
		hints.dither += to_state(state)->dither;
	}

	return hints;
}

static struct drm_property *add_hint(struct drm_connector *base, const char *name,
				     const char *const *values, unsigned int count)
{
	struct drm_property *property;
	unsigned int i;

	/* The mode configuration owns the property, and frees it even if it is unfinished. */
	property = drm_property_create(base->dev, DRM_MODE_PROP_ENUM, name, count + 1);
	if (!property)
		return NULL;

	for (i = 0; i <= count; i++)
		if (drm_property_add_enum(property, i, i ? values[i - 1] : "default"))
			return NULL;

	drm_object_attach_property(&base->base, property, 0);
	return property;
}

int rawpanel_connector_init(struct rawpanel *panel, struct rawpanel_connector *connector)
{
	struct drm_connector *base = &connector->base;
	int ret;

	ret = rawpanel_read_range(panel->dev, "width-mm", &connector->width_mm, 0, MAX_MM) ?:
	      rawpanel_read_range(panel->dev, "height-mm", &connector->height_mm, 0, MAX_MM);
	if (ret)
		return ret;
	if (rawpanel_is_sideways(panel))
		swap(connector->width_mm, connector->height_mm);

	ret = drm_connector_init(&panel->drm, base, &connector_funcs, DRM_MODE_CONNECTOR_DPI);
	if (ret)
		return ret;

	drm_connector_helper_add(base, &connector_helper_funcs);
	if (panel->display->non_desktop) {
		base->display_info.non_desktop = true;
		drm_object_property_set_value(&base->base,
					      panel->drm.mode_config.non_desktop_property, true);
	}
	if (!panel->display->takes_hints)
		return 0;

	connector->mode_property = add_hint(base, "update mode", epd_mode_names, EPD_MODES);
	connector->dither_property = add_hint(base, "dither", dither_method_names, DITHER_METHODS);

	return connector->mode_property && connector->dither_property ? 0 : -ENOMEM;
}
