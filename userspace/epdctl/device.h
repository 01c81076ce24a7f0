/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a panel, reading its sysfs files, and calling its ioctls. */
#ifndef EPDCTL_DEVICE_H
#define EPDCTL_DEVICE_H

#include "report.h"

#define DEVICE_MAX		64
/* Room for any sysfs value. */
#define DEVICE_VALUE_SIZE	4096

/**
 * struct device - a panel that the driver has bound
 * @card: such as "card1"
 * @name: the kernel's name for the device, such as "spi0.0"
 * @chip: such as "ek79631"
 * @sysfs: the directory that holds status/, settings/ and lut
 * @node: such as "/dev/dri/card1"
 * @width: in pixels, as clients see it
 * @height: likewise
 * @fd: the open card, or -1
 */
struct device {
	char card[16];
	char name[128];
	char chip[32];
	char sysfs[64];
	char node[32];
	unsigned int width;
	unsigned int height;
	int fd;
};

/**
 * device_list() - find all panels, in the order of their cards
 * @devices: room for DEVICE_MAX
 *
 * Return: how many there are.
 */
unsigned int device_list(struct device *devices);

/**
 * device_wanted() - the panel that the user asks for, or NULL for any
 * @option: the value of -d; NULL stands for $EPDCTL_DEVICE, unless that is empty
 */
const char *device_wanted(const char *option);

/**
 * device_find() - choose a panel, using sysfs alone
 * @device: the result, not yet open
 * @wanted: as for device_wanted(); if none is asked for, it is the first
 *
 * Return: 0 or FAILED.
 */
int device_find(struct device *device, const char *wanted);

/**
 * device_open() - open the card for ioctls, without keeping DRM master
 * @device: from device_find(); may be open already
 *
 * Return: 0 or FAILED.
 */
int device_open(struct device *device);
void device_close(struct device *device);

/**
 * device_status() - read a file of status/, and report nothing
 * @device: the panel
 * @key: the file's name
 * @value: gets the text; empty on failure
 * @size: the room in @value
 *
 * Return: 0 or -errno.
 */
int device_status(const struct device *device, const char *key, char *value, size_t size);
int device_status_long(const struct device *device, const char *key, long *number);

/**
 * device_wait() - wait until all that was drawn is on the glass
 * @device: an open panel
 *
 * Return: 0, or FAILED with the driver's own account of the failure reported.
 */
int device_wait(struct device *device);

/**
 * device_redraw() - drive every pixel again, and wait for the glass
 * @device: the panel, which is opened if need be
 * @flags: DRM_RAWPANEL_REDRAW_* bits
 *
 * Return: 0 or FAILED.
 */
int device_redraw(struct device *device, u32 flags);

#endif
