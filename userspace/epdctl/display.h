/* SPDX-License-Identifier: GPL-2.0 */
/* Putting a picture on a panel, as any atomic DRM client would. */
#ifndef EPDCTL_DISPLAY_H
#define EPDCTL_DISPLAY_H

#include "device.h"
#include "image.h"

/**
 * struct display_style - connector properties for one commit
 * @mode: a value of "update mode"
 * @dither: a value of "dither"
 * @still: where one of those is NULL, use what suits a still picture, if the panel
 *	   has it, instead of the panel's setting
 */
struct display_style {
	const char *mode;
	const char *dither;
	bool still;
};

/**
 * display_show() - show a picture, and wait until it is on the glass
 * @device: the panel, which is opened if need be
 * @image: grey or RGB, of the panel's size
 * @style: NULL for the panel's settings
 *
 * It takes DRM master, and keeps it until device_close(). It may be called again.
 *
 * Return: 0 or FAILED.
 */
int display_show(struct device *device, const struct image *image,
		 const struct display_style *style);

#endif
