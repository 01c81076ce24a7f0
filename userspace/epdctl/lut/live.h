/* SPDX-License-Identifier: GPL-2.0 */
/* The LUT that a panel runs, and the one that it starts with. All return 0 or FAILED. */
#ifndef EPDCTL_LUT_LIVE_H
#define EPDCTL_LUT_LIVE_H

#include "device.h"
#include "lut/lut.h"

/* Read the live LUT, which needs no rights. @lut needs lut_free() on success only. */
int live_read(const struct device *device, struct lut *lut);

/* Put the panel's own voltages and rows in the place of the defaults. */
void live_describe(const struct device *device, struct lut_options *options);

/* Load a file in the kernel's format; one of size 0 restores the built-in LUT. */
int live_load(struct device *device, const struct file_data *file);

/* Find the firmware file that the driver loads at boot; the caller frees @path. */
int live_firmware_path(const struct device *device, char **path);

/* Make the directories that lead to @path, and see that a file can be put there. */
int live_prepare_firmware(const char *path);

#endif
