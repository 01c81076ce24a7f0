// SPDX-License-Identifier: GPL-2.0
/*
 * fbcon takes over any framebuffer that appears, and the emulation puts its
 * own picture back whenever the last client leaves. On e-paper either would
 * wipe a picture that was meant to stay, and a cursor would keep the rails up
 * for ever. So until the console is asked for, its drawing operations do
 * nothing, and the emulation's buffer reaches the glass only where a program
 * has written to it.
 *
 * An LCD has its console as usual, but a picture that a client leaves behind
 * with CLOSEFB stays there until the console is switched to.
 */
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/property.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_plane.h>

#include "core/compat.h"
#include "core/fbdev.h"
#include "core/panel.h"

/* The longer side of the usual console font, 8x16. */
#define CHARACTER_SIDE	16U

/**
 * struct rawpanel_fbdev - the gate; written under the console lock
 * @ops: the emulation's operations, with drawing gated
 * @real: the originals
 * @console: the console was asked for
 * @ready: what fbcon drew before the gate was in place is gone
 */
struct rawpanel_fbdev {
	struct fb_ops ops;
	const struct fb_ops *real;
	bool console;
	bool ready;
};

static const struct rawpanel_fbdev *gate_of(struct fb_info *info)
{
	return container_of(info->fbops, struct rawpanel_fbdev, ops);
}

static void gated_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (gate_of(info)->console)
		gate_of(info)->real->fb_fillrect(info, rect);
}

static void gated_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (gate_of(info)->console)
		gate_of(info)->real->fb_copyarea(info, area);
}

static void gated_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (gate_of(info)->console)
		gate_of(info)->real->fb_imageblit(info, image);
}

/* fbcon draws its cursor past the end of a framebuffer that cannot hold one character. */
static bool suits_fbdev(const struct rawpanel *panel)
{
	return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && !panel->display->non_desktop &&
	       min(panel->width, panel->height) >= CHARACTER_SIDE;
}

int rawpanel_fbdev_init(struct rawpanel *panel)
{
	if (!suits_fbdev(panel) || !panel->display->persistent)
		return 0;

	panel->fbdev = drmm_kzalloc(&panel->drm, sizeof(*panel->fbdev), GFP_KERNEL);
	if (!panel->fbdev)
		return -ENOMEM;

	panel->fbdev->console = device_property_read_bool(panel->dev, "linux,console");
	return 0;
}

static void fit_gate(struct rawpanel_fbdev *gate, struct drm_fb_helper *helper)
{
	struct fb_info *info = rawpanel_fb_info(helper);

	console_lock();
	gate->real = info->fbops;
	gate->ops = *info->fbops;
	gate->ops.fb_fillrect = gated_fillrect;
	gate->ops.fb_copyarea = gated_copyarea;
	gate->ops.fb_imageblit = gated_imageblit;
	info->fbops = &gate->ops;
	if (!gate->console)
		memset(info->screen_buffer, 0, info->screen_size);
	console_unlock();

	flush_work(&helper->damage_work);
	WRITE_ONCE(gate->ready, true);
}

int rawpanel_fbdev_start(struct rawpanel *panel)
{
	struct drm_fb_helper *helper;
	int ret;

	if (!suits_fbdev(panel))
		return 0;

	rawpanel_fbdev_setup(&panel->drm, 32);
	helper = panel->drm.fb_helper;
	if (!helper || !helper->fb || !rawpanel_fb_info(helper))
		return 0;

	ret = rawpanel_fbdev_guard_pages(helper);
	if (ret || !panel->fbdev)
		return ret;

	fit_gate(panel->fbdev, helper);

	/* Writes show only while the buffer is on the plane, and fbcon may not put it there. */
	drm_client_modeset_commit(&helper->client);
	return 0;
}

bool rawpanel_fbdev_unasked(struct rawpanel *panel, const struct drm_plane_state *state)
{
	struct rawpanel_fbdev *gate = panel->fbdev;
	struct drm_fb_helper *helper = panel->drm.fb_helper;

	if (!gate || !helper || state->fb != helper->fb || READ_ONCE(gate->console))
		return false;

	/* A write comes with damage; a restore, a pan and an unblank come with none. */
	return !READ_ONCE(gate->ready) || !state->fb_damage_clips;
}

void rawpanel_fbdev_postclose(struct drm_device *drm, struct drm_file *file)
{
	atomic_set(&drm_to_rawpanel(drm)->restore_due, 1);
}

/* By then, the framebuffers that the client still owned have been taken off the plane. */
bool rawpanel_fbdev_usurps(struct rawpanel *panel, const struct drm_plane_state *old_state,
			   const struct drm_plane_state *state)
{
	if (panel->display->persistent || atomic_read(&panel->drm.open_count) ||
	    !atomic_xchg(&panel->restore_due, 0))
		return false;

	return old_state->fb && state->fb && state->fb != old_state->fb;
}

bool rawpanel_fbdev_console(struct rawpanel *panel)
{
	return READ_ONCE(panel->fbdev->console);
}

void rawpanel_fbdev_set_console(struct rawpanel *panel, bool on)
{
	struct rawpanel_fbdev *gate = panel->fbdev;
	int idx;

	console_lock();
	WRITE_ONCE(gate->console, on);
	console_unlock();

	if (!on || !READ_ONCE(gate->ready) || !drm_dev_enter(&panel->drm, &idx))
		return;

	/* fbcon believes that its text is on the screen. A resume makes it draw all again. */
	drm_fb_helper_set_suspend_unlocked(panel->drm.fb_helper, true);
	drm_fb_helper_set_suspend_unlocked(panel->drm.fb_helper, false);
	drm_dev_exit(idx);
}
