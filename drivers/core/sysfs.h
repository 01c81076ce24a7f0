/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's files in sysfs; Documentation/ABI describes each. */
#ifndef RAWPANEL_CORE_SYSFS_H
#define RAWPANEL_CORE_SYSFS_H

#include <linux/sysfs.h>

struct rawpanel;

/* Add the files of the core and the display, until the device is unbound. */
int rawpanel_sysfs_init(struct rawpanel *panel);

/**
 * rawpanel_sysfs_emit_choice() - show a setting as "one [two] three"
 * @buf: the page that sysfs gave
 * @names: every value's name
 * @offered: a bit for each that can be chosen
 * @chosen: the one in force
 *
 * Return: the length.
 */
ssize_t rawpanel_sysfs_emit_choice(char *buf, const char *const *names, unsigned long offered,
				   unsigned int chosen);

/* Read a setting from 0 to @max. Returns 0, -EINVAL or -ERANGE. */
int rawpanel_sysfs_parse_number(const char *buf, unsigned int max, unsigned int *value);

#endif
