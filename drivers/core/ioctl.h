/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls of uapi/rawpanel_drm.h. */
#ifndef RAWPANEL_CORE_IOCTL_H
#define RAWPANEL_CORE_IOCTL_H

struct drm_device;
struct drm_file;

int rawpanel_redraw_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int rawpanel_wait_ioctl(struct drm_device *drm, void *data, struct drm_file *file);
int rawpanel_load_lut_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

#endif
