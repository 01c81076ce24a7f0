// SPDX-License-Identifier: GPL-2.0
#include <linux/dma-direction.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "core/damage.h"
#include "core/panel.h"

/* Glass that is mounted turned one way needs its picture turned the other. */
static bool mirrors_x(const struct rawpanel *panel)
{
	return panel->flip_x != (panel->rotation == 90 || panel->rotation == 180);
}

static bool mirrors_y(const struct rawpanel *panel)
{
	return panel->flip_y != (panel->rotation >= 180);
}

void rawpanel_scan_to_client(const struct rawpanel *panel, unsigned int *x, unsigned int *y)
{
	if (mirrors_x(panel))
		*x = panel->width - 1 - *x;
	if (mirrors_y(panel))
		*y = panel->height - 1 - *y;
	if (rawpanel_is_sideways(panel))
		swap(*x, *y);
}

static enum pixel_format format_of(const struct drm_framebuffer *fb)
{
	switch (fb->format->format) {
	case DRM_FORMAT_RGB565:
		return PIXEL_RGB565;
	case DRM_FORMAT_R8:
		return PIXEL_R8;
	default:
		return PIXEL_XRGB8888;
	}
}

static struct pixel_view scan_view(const struct rawpanel *panel, struct drm_plane_state *state)
{
	struct pixel_view view = {
		.origin = to_drm_shadow_plane_state(state)->data[0].vaddr,
		.x_step = state->fb->format->cpp[0],
		.y_step = state->fb->pitches[0],
		.format = format_of(state->fb),
	};

	view.origin = pixel_view_at(&view, state->src.x1 >> 16, state->src.y1 >> 16);
	if (rawpanel_is_sideways(panel))
		swap(view.x_step, view.y_step);
	if (mirrors_x(panel)) {
		view.origin = pixel_view_at(&view, panel->width - 1, 0);
		view.x_step = -view.x_step;
	}
	if (mirrors_y(panel)) {
		view.origin = pixel_view_at(&view, 0, panel->height - 1);
		view.y_step = -view.y_step;
	}

	return view;
}

/* Returns false if none of @clip is on the glass, as a fractional source allows. */
static bool scan_rect(const struct rawpanel *panel, const struct drm_plane_state *state,
		      struct drm_rect clip, struct pixel_rect *rect)
{
	struct drm_rect glass = DRM_RECT_INIT(0, 0, panel->width, panel->height);

	drm_rect_translate(&clip, -(state->src.x1 >> 16), -(state->src.y1 >> 16));
	if (rawpanel_is_sideways(panel)) {
		swap(clip.x1, clip.y1);
		swap(clip.x2, clip.y2);
	}
	if (!drm_rect_intersect(&clip, &glass))
		return false;

	drm_rect_rotate(&clip, panel->width, panel->height,
			DRM_MODE_ROTATE_0 | (mirrors_x(panel) ? DRM_MODE_REFLECT_X : 0) |
			(mirrors_y(panel) ? DRM_MODE_REFLECT_Y : 0));
	*rect = (struct pixel_rect) { clip.x1, clip.y1, clip.x2, clip.y2 };
	return true;
}

void rawpanel_draw_damage(struct rawpanel *panel, struct drm_plane_state *old_state,
			  struct drm_plane_state *state, const struct rawpanel_hints *hints)
{
	const struct rawpanel_display *display = panel->display;
	struct pixel_view view = scan_view(panel, state);
	struct drm_atomic_helper_damage_iter iter;
	struct pixel_rect rect;
	struct drm_rect clip;

	if (to_drm_shadow_plane_state(state)->data[0].is_iomem ||
	    drm_gem_fb_begin_cpu_access(state->fb, DMA_FROM_DEVICE)) {
		rawpanel_error(panel, -EIO, "an imported buffer cannot be read as plain memory");
		rawpanel_scan_refuse(panel);
		return;
	}

	if (display->begin_commit)
		display->begin_commit(panel, hints);

	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip)
		if (scan_rect(panel, state, clip, &rect))
			display->draw(panel, &view, &rect);

	display->end_commit(panel);
	drm_gem_fb_end_cpu_access(state->fb, DMA_FROM_DEVICE);
}
