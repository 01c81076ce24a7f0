// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

MODULE_DESCRIPTION("DRM driver for panels with bare row and column drivers");
MODULE_LICENSE("GPL");
