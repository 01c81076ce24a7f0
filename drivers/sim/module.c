// SPDX-License-Identifier: GPL-2.0
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "sim/sim.h"

static struct platform_driver *const drivers[] = { &sim_gpio_driver, &sim_spi_driver };

static int __init sim_init(void)
{
	int ret;

	sim_debugfs_root = debugfs_create_dir("rawpanel-sim", NULL);
	sim_overlay_init();
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		debugfs_remove(sim_debugfs_root);

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	debugfs_remove(sim_debugfs_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated board, driver chips and glass for rawpanel");
MODULE_LICENSE("GPL");
