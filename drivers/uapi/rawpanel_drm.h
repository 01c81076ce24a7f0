/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ioctls of a rawpanel card. None needs DRM master, so a panel can be
 * tuned under a compositor; whoever may open the card may call them.
 */
#ifndef RAWPANEL_DRM_H
#define RAWPANEL_DRM_H

#ifdef __KERNEL__
#include <drm/drm.h>
#else
#include <drm.h>
#endif

#define DRM_RAWPANEL_REDRAW	0x00
#define DRM_RAWPANEL_WAIT	0x01
#define DRM_RAWPANEL_LOAD_LUT	0x02

/* Make the picture white and wipe the glass. */
#define DRM_RAWPANEL_REDRAW_CLEAR	(1 << 0)

/**
 * struct drm_rawpanel_redraw - drive every pixel again, changed or not
 * @flags: DRM_RAWPANEL_REDRAW_* bits
 * @pad: must be 0
 *
 * Returns at once; DRM_IOCTL_RAWPANEL_WAIT tells the outcome.
 */
struct drm_rawpanel_redraw {
	__u32 flags;
	__u32 pad;
};

/**
 * struct drm_rawpanel_wait - wait until all that was drawn is on the glass
 * @timeout_ms: how long to wait; 0 only asks
 * @pad: must be 0
 *
 * Fails with ETIME when the time is up, and with EIO when the update failed;
 * status/error in sysfs then holds the cause.
 */
struct drm_rawpanel_wait {
	__u32 timeout_ms;
	__u32 pad;
};

/**
 * struct drm_rawpanel_load_lut - replace the waveform, LUT set or gamma curve
 * @data: address of a file in the format of rawpanel_lut.h
 * @size: its length in bytes; 0, with @data 0, restores the built-in one
 * @pad: must be 0
 *
 * The file takes effect whole, between updates, or not at all.
 */
struct drm_rawpanel_load_lut {
	__u64 data;
	__u32 size;
	__u32 pad;
};

#define DRM_IOCTL_RAWPANEL_REDRAW \
	DRM_IOW(DRM_COMMAND_BASE + DRM_RAWPANEL_REDRAW, struct drm_rawpanel_redraw)
#define DRM_IOCTL_RAWPANEL_WAIT \
	DRM_IOW(DRM_COMMAND_BASE + DRM_RAWPANEL_WAIT, struct drm_rawpanel_wait)
#define DRM_IOCTL_RAWPANEL_LOAD_LUT \
	DRM_IOW(DRM_COMMAND_BASE + DRM_RAWPANEL_LOAD_LUT, struct drm_rawpanel_load_lut)

#endif
