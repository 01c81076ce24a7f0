/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_SIMD_H
#define RAWPANEL_PIXEL_SIMD_H

/**
 * DOC: SIMD
 *
 * A function with a @simd argument gives the same result either way. Kernel
 * code may pass true only between kernel_neon_begin() and kernel_neon_end().
 * Only the *_neon.c files are compiled with SIMD registers, and where they are
 * not built the argument is ignored.
 */
#if defined(__AARCH64EL__) && (!defined(__KERNEL__) || defined(CONFIG_KERNEL_MODE_NEON))
#define PIXEL_HAS_NEON	1
#else
#define PIXEL_HAS_NEON	0
#endif

#endif
