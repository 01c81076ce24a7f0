// SPDX-License-Identifier: GPL-2.0
/*
 * Kbuild compiles each branch alone, and defines HAVE_<name> in probed.h for
 * those that compile. Version numbers would not do, since stable and vendor
 * kernels take such changes piecemeal. The numbers here only tell when a probe
 * can go.
 */
#if defined(PROBE_FBDEV_DRIVER_OPS)		/* 6.13 */
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
const struct drm_driver probe = { DRM_FBDEV_SHMEM_DRIVER_OPS };

#elif defined(PROBE_DRM_DATE)			/* gone in 6.14 */
#include <drm/drm_drv.h>
const struct drm_driver probe = { .date = "" };

#elif defined(PROBE_ATOMIC_COMMIT)		/* 7.2 */
#include <drm/drm_atomic.h>
static_assert(sizeof(struct drm_atomic_commit));

#elif defined(PROBE_FB_HELPER_INFO)		/* 6.2 */
#include <drm/drm_fb_helper.h>
const struct drm_fb_helper probe = { .info = NULL };

#elif defined(PROBE_CONST_BIN_ATTRIBUTE)	/* 6.16 */
#include <linux/sysfs.h>
static_assert(__same_type(((struct bin_attribute *)0)->read,
			  ssize_t (*)(struct file *, struct kobject *, const struct bin_attribute *,
				      char *, loff_t, size_t)));

#elif defined(PROBE_GPIO_SET_RESULT)		/* 6.17 */
#include <linux/gpio/driver.h>
static_assert(__same_type(((struct gpio_chip *)0)->set(NULL, 0, 0), int));

#elif defined(PROBE_HRTIMER_SETUP)		/* 6.13 */
#include <linux/hrtimer.h>
const void *probe = hrtimer_setup;

#elif defined(PROBE_THERMAL_PRIV)		/* 6.4 */
#include <linux/thermal.h>
const void *probe = thermal_zone_device_priv;

#elif defined(PROBE_THERMAL_TRIPLESS)		/* 6.6 */
#include <linux/thermal.h>
const void *probe = thermal_tripless_zone_device_register;

#elif defined(PROBE_OVERLAY_BASE)		/* 6.6 */
#include <linux/of.h>
static_assert(sizeof(of_overlay_fdt_apply(NULL, 0, NULL, NULL)));

#elif defined(PROBE_WRPROTECT_RANGE)		/* 6.15 */
#include <linux/rmap.h>
const void *probe = mapping_wrprotect_range;

#elif defined(PROBE_NEON_STATE)			/* 6.19 */
#include <asm/neon.h>
static_assert(__same_type(kernel_neon_begin, void (struct user_fpsimd_state *)));
#endif
