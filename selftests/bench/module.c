// SPDX-License-Identifier: GPL-2.0
/* Runs the benchmarks as it loads, and leaves their lines in debugfs. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/vmalloc.h>

#include "bench.h"

static int (*const benchmarks[])(struct device *dev) = {
	bench_bus_clock,
	bench_epaper_engine,
	bench_epaper_frame,
	bench_stn,
	bench_tft,
};

static char text[4096];
static struct debugfs_blob_wrapper lines = { .data = text };
static struct dentry *file;
static struct rnd_state random;

void bench_report(const char *name, u64 amount, u64 per, const char *unit)
{
	u64 thousandths = DIV64_U64_ROUND_UP(amount * 1000, per);
	size_t room = sizeof(text) - lines.size;
	char *end = text + lines.size;

	if (per == 1)
		lines.size += scnprintf(end, room, "%s %llu %s\n", name, amount, unit);
	else
		lines.size += scnprintf(end, room, "%s %llu.%03llu %s\n", name, thousandths / 1000,
					thousandths % 1000, unit);
}

static void release_memory(void *memory)
{
	vfree(memory);
}

void *bench_alloc(struct device *dev, size_t size)
{
	void *memory = vzalloc(size);

	return memory && !devm_add_action_or_reset(dev, release_memory, memory) ? memory : NULL;
}

void bench_randomise(void *memory, size_t size)
{
	prandom_bytes_state(&random, memory, size);
}

static int __init bench_init(void)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(benchmarks); i++) {
		struct device *dev = root_device_register(KBUILD_MODNAME);
		int ret;

		if (IS_ERR(dev))
			return PTR_ERR(dev);

		prandom_seed_state(&random, 1);
		ret = benchmarks[i](dev);
		root_device_unregister(dev);
		if (ret) {
			pr_err("%ps failed: %pe\n", benchmarks[i], ERR_PTR(ret));
			return ret;
		}
	}
	file = debugfs_create_blob("rawpanel-bench", 0444, NULL, &lines);
	return 0;
}
module_init(bench_init);

static void __exit bench_exit(void)
{
	debugfs_remove(file);
}
module_exit(bench_exit);

MODULE_DESCRIPTION("Benchmarks of rawpanel");
MODULE_LICENSE("GPL");
