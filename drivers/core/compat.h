/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that differs between the kernels and machines that the driver builds for.
 * Where it can, an older kernel is given the newer one's interface. The HAVE_
 * names come from probes.c.
 */
#ifndef RAWPANEL_CORE_COMPAT_H
#define RAWPANEL_CORE_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/sysfs.h>
#include <linux/thermal.h>

#include <drm/drm_fb_helper.h>

#include "pixel/simd.h"
#include "probed.h"

#if __has_include(<drm/drm_fbdev_shmem.h>)
#include <drm/drm_fbdev_shmem.h>
#define rawpanel_fbdev_setup		drm_fbdev_shmem_setup
#else
#if __has_include(<drm/drm_fbdev_generic.h>)
#include <drm/drm_fbdev_generic.h>
#endif
#define rawpanel_fbdev_setup		drm_fbdev_generic_setup
#endif

#ifndef HAVE_FBDEV_DRIVER_OPS
#define RAWPANEL_FBDEV_OPS
#else
#if __has_include(<drm/clients/drm_client_setup.h>)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#undef rawpanel_fbdev_setup
#define rawpanel_fbdev_setup		drm_client_setup_with_color_mode
#define RAWPANEL_FBDEV_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS,
#endif

/*
 * In Linux 6.11 to 6.14, mapping the emulation's buffer overwrites the owner of its
 * shmem pages, and freeing it then loops for ever. The guard puts the owner back.
 */
#if __has_include(<drm/drm_fbdev_shmem.h>) && !defined(HAVE_WRPROTECT_RANGE)
#define RAWPANEL_FBDEV_STEALS_PAGES	1
int rawpanel_fbdev_guard_pages(struct drm_fb_helper *helper);
#else
#define RAWPANEL_FBDEV_STEALS_PAGES	0
#define rawpanel_fbdev_guard_pages(helper)	0
#endif

/* DRM's own, with DRM_IOCTL_MODE_CLOSEFB on every kernel. */
extern const struct file_operations rawpanel_fops;

/* The last initializers of struct drm_driver. libdrm fails on an empty date. */
#ifdef HAVE_DRM_DATE
#define RAWPANEL_DRM_DRIVER_COMPAT	RAWPANEL_FBDEV_OPS .date = "0"
#else
#define RAWPANEL_DRM_DRIVER_COMPAT	RAWPANEL_FBDEV_OPS
#endif

#ifndef HAVE_ATOMIC_COMMIT
#define rawpanel_commit			struct drm_atomic_state
#else
#define rawpanel_commit			struct drm_atomic_commit
#endif

static inline struct fb_info *rawpanel_fb_info(struct drm_fb_helper *helper)
{
#ifdef HAVE_FB_HELPER_INFO
	return helper->info;
#else
	return helper->fbdev;
#endif
}

#ifdef HAVE_CONST_BIN_ATTRIBUTE
#define rawpanel_bin_attribute		const struct bin_attribute
#else
#define rawpanel_bin_attribute		struct bin_attribute
#endif

/* What the set operations of a GPIO controller return. */
#ifdef HAVE_GPIO_SET_RESULT
#define rawpanel_gpio_result		int
#else
#define rawpanel_gpio_result		void
#endif

/* &gpio_chip.base. Before Linux 6.2, only 512 numbers are handed out, but others can be taken. */
static inline int rawpanel_gpio_base(unsigned int lines)
{
#ifdef CONFIG_ARCH_NR_GPIO
	static atomic_t end = ATOMIC_INIT(4096);

	return atomic_fetch_add(lines, &end);
#else
	return -1;
#endif
}

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef HAVE_OVERLAY_BASE
#define of_overlay_fdt_apply(blob, size, id, base)	of_overlay_fdt_apply(blob, size, id)
#endif

#ifndef HAVE_THERMAL_PRIV
#define thermal_zone_device_priv(zone)	((zone)->devdata)
#endif

#ifndef HAVE_THERMAL_TRIPLESS
#define thermal_tripless_zone_device_register(type, data, ops, params) \
	thermal_zone_device_register(type, 0, 0, data, ops, params, 0, 0)
#endif

/*
 * rawpanel_simd_begin() returns the @simd argument for pixel/, and for
 * rawpanel_simd_end(). Nothing may sleep in between. Both stand in one block,
 * since newer kernels save a preempted task's registers in that block's frame.
 */
#if !PIXEL_HAS_NEON
#define rawpanel_simd_begin()		false
#define rawpanel_neon_end()		do { } while (0)
#else
#include <asm/neon.h>
#include <asm/simd.h>

#ifdef HAVE_NEON_STATE
#define rawpanel_neon_begin()		kernel_neon_begin(&(struct user_fpsimd_state){ })
#define rawpanel_neon_end()		kernel_neon_end(current->thread.kernel_fpsimd_state)
#else
#define rawpanel_neon_begin()		kernel_neon_begin()
#define rawpanel_neon_end()		kernel_neon_end()
#endif

#define rawpanel_simd_begin()		(may_use_simd() && (rawpanel_neon_begin(), true))
#endif

static inline void rawpanel_simd_end(bool simd)
{
	if (simd)
		rawpanel_neon_end();
}

#endif
