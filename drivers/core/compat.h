/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernels and machines that the driver builds for. */
#ifndef RAWPANEL_CORE_COMPAT_H
#define RAWPANEL_CORE_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/sysfs.h>

#include <drm/drm_fbdev_shmem.h>

#include "pixel/simd.h"

#if PIXEL_HAS_NEON
#include <asm/neon.h>
#include <asm/simd.h>
#endif

#define rawpanel_bin_attribute	struct bin_attribute

static inline void rawpanel_fbdev_register(struct drm_device *drm)
{
	drm_fbdev_shmem_setup(drm, 32);
}

static inline void rawpanel_hrtimer_setup(struct hrtimer *timer,
					  enum hrtimer_restart (*function)(struct hrtimer *timer))
{
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer->function = function;
}

/* Returns the @simd argument for pixel/, and for rawpanel_simd_end(). No sleep in between. */
static inline bool rawpanel_simd_begin(void)
{
#if PIXEL_HAS_NEON
	if (may_use_simd()) {
		kernel_neon_begin();
		return true;
	}
#endif
	return false;
}

static inline void rawpanel_simd_end(bool simd)
{
#if PIXEL_HAS_NEON
	if (simd)
		kernel_neon_end();
#endif
}

#endif
