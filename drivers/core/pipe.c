// SPDX-License-Identifier: GPL-2.0
/* The display pipe. No other file knows that it is a drm_simple_display_pipe. */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_simple_kms_helper.h>
#include <drm/drm_vblank.h>

#include "core/compat.h"
#include "core/connector.h"
#include "core/damage.h"
#include "core/fbdev.h"
#include "core/pipe.h"

#define GAMMA_SIZE	256

struct rawpanel_pipe {
	struct drm_simple_display_pipe base;
	struct rawpanel_connector connector;
};

static const u32 formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
};

static const u64 modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID
};

static struct rawpanel *pipe_to_panel(struct drm_simple_display_pipe *pipe)
{
	return drm_to_rawpanel(pipe->crtc.dev);
}

static enum drm_mode_status pipe_mode_valid(struct drm_simple_display_pipe *pipe,
					    const struct drm_display_mode *mode)
{
	struct rawpanel *panel = pipe_to_panel(pipe);

	if (mode->hdisplay != rawpanel_mode_width(panel) ||
	    mode->vdisplay != rawpanel_mode_height(panel) || mode->flags & DRM_MODE_FLAG_3D_MASK)
		return MODE_ONE_SIZE;

	return MODE_OK;
}

static void tell_display(struct rawpanel *panel, void (*event)(struct rawpanel *panel))
{
	int idx;

	if (event && drm_dev_enter(&panel->drm, &idx)) {
		event(panel);
		drm_dev_exit(idx);
	}
}

static void pipe_enable(struct drm_simple_display_pipe *pipe, struct drm_crtc_state *crtc_state,
			struct drm_plane_state *plane_state)
{
	struct rawpanel *panel = pipe_to_panel(pipe);

	/* No hardware counts frames, so the count is true only while it is kept on. */
	if (panel->display->has_vblank) {
		drm_crtc_vblank_on(&pipe->crtc);
		drm_crtc_vblank_get(&pipe->crtc);
	}
	tell_display(panel, panel->display->enable);
}

static void pipe_disable(struct drm_simple_display_pipe *pipe)
{
	struct rawpanel *panel = pipe_to_panel(pipe);

	tell_display(panel, panel->display->disable);
	if (panel->display->has_vblank) {
		drm_crtc_vblank_put(&pipe->crtc);
		drm_crtc_vblank_off(&pipe->crtc);
	}
}

static int pipe_enable_vblank(struct drm_simple_display_pipe *pipe)
{
	return 0;
}

void rawpanel_pipe_vblank(struct rawpanel *panel)
{
	drm_crtc_handle_vblank(&panel->pipe->base.crtc);
}

static void pipe_update(struct drm_simple_display_pipe *pipe, struct drm_plane_state *old_state)
{
	struct rawpanel *panel = pipe_to_panel(pipe);
	struct drm_connector *connector = &panel->pipe->connector.base;
	struct drm_plane_state *state = pipe->plane.state;
	struct rawpanel_hints hints;
	int idx;

	if (!state->visible || !pipe->crtc.state->active || !drm_dev_enter(&panel->drm, &idx))
		return;

	hints = rawpanel_connector_hints(drm_atomic_get_new_connector_state(old_state->state,
									    connector));
	if (!rawpanel_fbdev_unasked(panel, state))
		rawpanel_draw_damage(panel, old_state, state, &hints);

	drm_dev_exit(idx);
}

static const struct drm_simple_display_pipe_funcs pipe_funcs = {
	.mode_valid = pipe_mode_valid,
	.enable = pipe_enable,
	.disable = pipe_disable,
	.update = pipe_update,
	.enable_vblank = pipe_enable_vblank,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS,
};

static struct drm_crtc_state *new_crtc_state(rawpanel_commit *state)
{
	return drm_atomic_get_new_crtc_state(state, &drm_to_rawpanel(state->dev)->pipe->base.crtc);
}

static int check_commit(struct drm_device *drm, rawpanel_commit *state)
{
	struct drm_crtc_state *crtc_state = new_crtc_state(state);
	struct drm_plane_state *old_plane_state, *plane_state;
	struct drm_plane *plane;
	int i;

	for_each_oldnew_plane_in_state(state, plane, old_plane_state, plane_state, i)
		if (rawpanel_fbdev_usurps(drm_to_rawpanel(drm), old_plane_state, plane_state))
			return -EBUSY;

	if (crtc_state && crtc_state->gamma_lut &&
	    drm_color_lut_size(crtc_state->gamma_lut) != GAMMA_SIZE)
		return -EINVAL;

	return drm_atomic_helper_check(drm, state);
}

static void commit_gamma(struct rawpanel *panel, const struct drm_crtc_state *crtc_state)
{
	const struct drm_property_blob *lut = crtc_state->gamma_lut;
	int idx;

	if (crtc_state->color_mgmt_changed && panel->display->set_gamma &&
	    drm_dev_enter(&panel->drm, &idx)) {
		panel->display->set_gamma(panel, lut ? lut->data : NULL);
		drm_dev_exit(idx);
	}
}

static void arm_event(struct drm_crtc_state *crtc_state)
{
	struct drm_crtc *crtc = crtc_state->crtc;

	if (!crtc_state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (crtc_state->active && !drm_dev_is_unplugged(crtc->dev) && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, crtc_state->event);
	else
		drm_crtc_send_vblank_event(crtc, crtc_state->event);
	spin_unlock_irq(&crtc->dev->event_lock);
	crtc_state->event = NULL;
}

/*
 * The stock tail allows a vblank 100 ms, which is less than an LCD takes to
 * power up. It also reads the CRTC's state when a later commit may have freed it.
 */
static void commit_tail(rawpanel_commit *state)
{
	struct drm_crtc_state *crtc_state = new_crtc_state(state);
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	if (crtc_state)
		commit_gamma(drm_to_rawpanel(drm), crtc_state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	if (crtc_state)
		arm_event(crtc_state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = check_commit,
	.atomic_commit = drm_atomic_helper_commit,
};

static int add_lcd_features(struct rawpanel *panel)
{
	struct drm_crtc *crtc = &panel->pipe->base.crtc;
	int ret;

	if (panel->display->set_gamma) {
		drm_crtc_enable_color_mgmt(crtc, 0, false, GAMMA_SIZE);
		ret = drm_mode_crtc_set_gamma_size(crtc, GAMMA_SIZE);
		if (ret)
			return ret;
	}

	return panel->display->has_vblank ? drm_vblank_init(&panel->drm, 1) : 0;
}

int rawpanel_pipe_init(struct rawpanel *panel)
{
	struct drm_device *drm = &panel->drm;
	struct rawpanel_pipe *pipe;
	int ret;

	/* First, so that it is freed after the objects in it are cleaned up. */
	pipe = drmm_kzalloc(drm, sizeof(*pipe), GFP_KERNEL);
	if (!pipe)
		return -ENOMEM;
	panel->pipe = pipe;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.funcs = &mode_config_funcs;
	drm->mode_config.helper_private = &mode_config_helper_funcs;
	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;

	ret = rawpanel_connector_init(panel, &pipe->connector);
	if (ret)
		return ret;

	ret = drm_simple_display_pipe_init(drm, &pipe->base, &pipe_funcs, formats,
					   ARRAY_SIZE(formats), modifiers, &pipe->connector.base);
	if (ret)
		return ret;

	ret = add_lcd_features(panel);
	if (ret)
		return ret;

	drm_plane_enable_fb_damage_clips(&pipe->base.plane);
	drm_mode_config_reset(drm);

	/* The reset hooks cannot report that they ran out of memory. */
	if (!pipe->base.plane.state || !pipe->base.crtc.state || !pipe->connector.base.state)
		return -ENOMEM;

	return 0;
}
