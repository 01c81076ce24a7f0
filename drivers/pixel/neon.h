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

/* A loop that counts down groups of 64 pixels, with so short a body that unrolling pays. */
#define for_each_group(count)	_Pragma("GCC unroll 4") while ((count)--)

/*
 * LD4 takes no offset, but can step its pointer for free. Hiding the pointer's
 * value keeps the compiler from working out each address on its own.
 */
static inline uint8x16x4_t load_sorted(const u8 **bytes)
{
	uint8x16x4_t sorted = vld4q_u8(*bytes);

	*bytes += 64;
	__asm__("" : "+r" (*bytes));
	return sorted;
}

#endif
