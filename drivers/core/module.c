// SPDX-License-Identifier: GPL-2.0
/* Binds panels that hang on GPIOs alone, and panels on an SPI bus. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "chips/chips.h"

static const struct of_device_id rawpanel_of_match[] = {
	{ .compatible = "fitipower,ek79631", .data = &rawpanel_ek79631 },
	{ .compatible = "samsung,s6c0641", .data = &rawpanel_s6c0641 },
	{ .compatible = "sitronix,st8024", .data = &rawpanel_st8024 },
	{ .compatible = "hit,hd66503", .data = &rawpanel_hd66503 },
	{ .compatible = "holtek,ht16e07", .data = &rawpanel_ht16e07 },
	{ }
};
MODULE_DEVICE_TABLE(of, rawpanel_of_match);

/* The SPI core asks for a module by these names, even for a device tree's node. */
static const struct spi_device_id rawpanel_spi_ids[] = {
	{ "ek79631" },
	{ "s6c0641" },
	{ "st8024" },
	{ "hd66503" },
	{ "ht16e07" },
	{ }
};
MODULE_DEVICE_TABLE(spi, rawpanel_spi_ids);

static int rawpanel_platform_probe(struct platform_device *pdev)
{
	return rawpanel_probe(&pdev->dev, device_get_match_data(&pdev->dev));
}

static void rawpanel_platform_shutdown(struct platform_device *pdev)
{
	rawpanel_shutdown(&pdev->dev);
}

static struct platform_driver rawpanel_platform_driver = {
	.driver = {
		.name = "rawpanel",
		.of_match_table = rawpanel_of_match,
		.pm = pm_sleep_ptr(&rawpanel_pm_ops),
	},
	.probe = rawpanel_platform_probe,
	.shutdown = rawpanel_platform_shutdown,
};

static int rawpanel_spi_probe(struct spi_device *spi)
{
	return rawpanel_probe(&spi->dev, device_get_match_data(&spi->dev));
}

static void rawpanel_spi_shutdown(struct spi_device *spi)
{
	rawpanel_shutdown(&spi->dev);
}

static struct spi_driver rawpanel_spi_driver = {
	.driver = {
		.name = "rawpanel",
		.of_match_table = rawpanel_of_match,
		.pm = pm_sleep_ptr(&rawpanel_pm_ops),
	},
	.id_table = rawpanel_spi_ids,
	.probe = rawpanel_spi_probe,
	.shutdown = rawpanel_spi_shutdown,
};

static int __init rawpanel_init(void)
{
	int ret = platform_driver_register(&rawpanel_platform_driver);

	if (ret)
		return ret;

	ret = spi_register_driver(&rawpanel_spi_driver);
	if (ret)
		platform_driver_unregister(&rawpanel_platform_driver);

	return ret;
}
module_init(rawpanel_init);

static void __exit rawpanel_exit(void)
{
	spi_unregister_driver(&rawpanel_spi_driver);
	platform_driver_unregister(&rawpanel_platform_driver);
}
module_exit(rawpanel_exit);

MODULE_DESCRIPTION("DRM driver for panels with bare row and column drivers");
MODULE_LICENSE("GPL");
