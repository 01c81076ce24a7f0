// SPDX-License-Identifier: GPL-2.0
#include <drm/drm_drv.h>

#include "core/ioctl.h"
#include "core/lut.h"
#include "core/panel.h"
#include "uapi/rawpanel_drm.h"

int rawpanel_redraw_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	const struct drm_rawpanel_redraw *args = data;
	struct rawpanel *panel = drm_to_rawpanel(drm);
	int idx;

	if (args->flags & ~DRM_RAWPANEL_REDRAW_CLEAR || args->pad)
		return -EINVAL;
	if (!panel->display->redraw)
		return -EOPNOTSUPP;
	if (!drm_dev_enter(drm, &idx))
		return -ENODEV;

	panel->display->redraw(panel, args->flags & DRM_RAWPANEL_REDRAW_CLEAR);
	drm_dev_exit(idx);
	return 0;
}

/* Not inside drm_dev_enter(), where it would hold up an unbind. That ends the wait instead. */
int rawpanel_wait_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	const struct drm_rawpanel_wait *args = data;
	int ret;

	if (args->pad)
		return -EINVAL;

	ret = rawpanel_scan_wait(drm_to_rawpanel(drm), args->timeout_ms);
	return ret && drm_dev_is_unplugged(drm) ? -ENODEV : ret;
}

int rawpanel_load_lut_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	const struct drm_rawpanel_load_lut *args = data;
	int idx, ret;

	if (args->pad || !args->size != !args->data)
		return -EINVAL;
	if (!drm_dev_enter(drm, &idx))
		return -ENODEV;

	ret = rawpanel_lut_load(drm_to_rawpanel(drm), u64_to_user_ptr(args->data), args->size);
	drm_dev_exit(idx);
	return ret;
}
