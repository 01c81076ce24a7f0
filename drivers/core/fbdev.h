/* SPDX-License-Identifier: GPL-2.0 */
/* fbdev emulation, with the console kept off glass that holds its picture. */
#ifndef RAWPANEL_CORE_FBDEV_H
#define RAWPANEL_CORE_FBDEV_H

#include <linux/types.h>

struct drm_device;
struct drm_file;
struct drm_plane_state;
struct rawpanel;

/* Before the DRM device is registered, and after. */
int rawpanel_fbdev_init(struct rawpanel *panel);
int rawpanel_fbdev_start(struct rawpanel *panel);

/* Whether a commit is the emulation's own doing, and so must not reach the glass. */
bool rawpanel_fbdev_unasked(struct rawpanel *panel, const struct drm_plane_state *state);

/* For &drm_driver.postclose. */
void rawpanel_fbdev_postclose(struct drm_device *drm, struct drm_file *file);

/* Whether a commit is the last close's restore, over an LCD's picture that was left to stay. */
bool rawpanel_fbdev_usurps(struct rawpanel *panel, const struct drm_plane_state *old_state,
			   const struct drm_plane_state *state);

/* Whether the console may draw; for panels that have &rawpanel.fbdev. */
bool rawpanel_fbdev_console(struct rawpanel *panel);
void rawpanel_fbdev_set_console(struct rawpanel *panel, bool on);

#endif
