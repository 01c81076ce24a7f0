/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's live LUT: its waveform, segment tables or gamma curve. */
#ifndef RAWPANEL_CORE_LUT_H
#define RAWPANEL_CORE_LUT_H

#include <linux/kref.h>

#include "pixel/lut_file.h"

struct rawpanel;

/**
 * struct rawpanel_lut - a checked file, never changed once it is live
 * @ref: its users
 * @source: "built-in", "firmware" or "loaded"
 * @payload: what @file holds
 * @size: the length of @file
 * @file: in the format of uapi/rawpanel_lut.h
 */
struct rawpanel_lut {
	struct kref ref;
	const char *source;
	struct lut_payload payload;
	size_t size;
	u8 file[];
};

/* Load the panel's firmware file, or else the built-in LUT. */
int rawpanel_lut_init(struct rawpanel *panel);

/* Make a user's file live; with @size 0, the built-in one. A failure changes nothing. */
int rawpanel_lut_load(struct rawpanel *panel, const void __user *file, size_t size);

/* The live LUT, which stays whole until it is put. NULL if the display takes none. */
struct rawpanel_lut *rawpanel_lut_get(struct rawpanel *panel);
void rawpanel_lut_put(struct rawpanel_lut *lut);

#endif
