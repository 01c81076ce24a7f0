/* SPDX-License-Identifier: GPL-2.0 */
/* For the *_neon.c files alone. */
#ifndef RAWPANEL_PIXEL_NEON_H
#define RAWPANEL_PIXEL_NEON_H

#include "pixel/base.h"

#ifdef __KERNEL__
#include <asm/neon-intrinsics.h>
#else
#include <arm_neon.h>
#endif

/* A loop over the four vectors of 64 pixels; unrolled, so that they stay in registers. */
#define for_each_vector(i)	_Pragma("GCC unroll 4") for (int i = 0; i < 4; i++)

#endif
