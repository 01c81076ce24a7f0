// SPDX-License-Identifier: GPL-2.0
/* Applies and removes an overlay at run time, for which mainline has no file of its own. */
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core/compat.h"
#include "sim/sim.h"

#define MAX_SIZE	SZ_64K

static DEFINE_MUTEX(lock);
static int applied;

static int apply(void *blob, size_t size)
{
	int ret = of_overlay_fdt_apply(blob, size, &applied, NULL);

	/* One that failed may be there in part. */
	if (ret)
		of_overlay_remove(&applied);

	return ret;
}

static ssize_t overlay_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *blob;
	int ret;

	if (count > MAX_SIZE)
		return -EFBIG;

	blob = memdup_user_nul(buf, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&lock);
	if (sysfs_streq(blob, "remove"))
		ret = of_overlay_remove(&applied);
	else
		ret = applied ? -EBUSY : apply(blob, count);
	mutex_unlock(&lock);

	kfree(blob);
	return ret ?: count;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

void sim_overlay_init(void)
{
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		debugfs_create_file("overlay", 0200, sim_debugfs_root, NULL, &overlay_fops);
}
