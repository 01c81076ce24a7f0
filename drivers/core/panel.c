// SPDX-License-Identifier: GPL-2.0
/* The life of a panel: probe, suspend, shutdown, panic and unbind. */
#include <linux/panic_notifier.h>
#include <linux/pm.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_modeset_helper.h>

#include "core/compat.h"
#include "core/fbdev.h"
#include "core/ioctl.h"
#include "core/lut.h"
#include "core/panel.h"
#include "core/pipe.h"
#include "core/property.h"
#include "core/sysfs.h"
#include "core/thermal.h"
#include "uapi/rawpanel_drm.h"

static const struct drm_ioctl_desc rawpanel_ioctls[] = {
	DRM_IOCTL_DEF_DRV(RAWPANEL_REDRAW, rawpanel_redraw_ioctl, 0),
	DRM_IOCTL_DEF_DRV(RAWPANEL_WAIT, rawpanel_wait_ioctl, 0),
	DRM_IOCTL_DEF_DRV(RAWPANEL_LOAD_LUT, rawpanel_load_lut_ioctl, 0),
};

static const struct drm_driver rawpanel_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &rawpanel_fops,
	.postclose = rawpanel_fbdev_postclose,
	.ioctls = rawpanel_ioctls,
	.num_ioctls = ARRAY_SIZE(rawpanel_ioctls),
	DRM_GEM_SHMEM_DRIVER_OPS,
	.name = "rawpanel",
	.desc = "Panels with bare row and column drivers",
	.major = 1,
	RAWPANEL_DRM_DRIVER_COMPAT
};

/* Regulators sleep, so the rails stay. With its pins low, no chip drives the glass. */
static int on_panic(struct notifier_block *block, unsigned long event, void *message)
{
	struct rawpanel *panel = container_of(block, struct rawpanel, panic);

	if (panel->bus)
		panel->bus->ops->panic(panel->bus);
	if (panel->display->panic)
		panel->display->panic(panel);

	return NOTIFY_DONE;
}

static void forget_panic(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

static int watch_panic(struct rawpanel *panel)
{
	panel->panic.notifier_call = on_panic;
	atomic_notifier_chain_register(&panic_notifier_list, &panel->panic);

	return devm_add_action_or_reset(panel->dev, forget_panic, &panel->panic);
}

static void unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int set_up_hardware(struct rawpanel *panel)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	int ret;

	ret = rawpanel_read_choice(panel->dev, "rotation", &panel->rotation, rotations,
				   ARRAY_SIZE(rotations));
	if (ret)
		return ret;

	ret = rawpanel_clock_init(&panel->clock, panel->dev) ?: rawpanel_thermal_init(panel);
	if (ret)
		return ret;

	ret = panel->chip->probe(panel);
	if (ret)
		return ret;

	ret = rawpanel_lut_init(panel);
	if (ret)
		return ret;

	return panel->display->init ? panel->display->init(panel) : 0;
}

/* Unbinding undoes these in reverse: users are shut out, and then the rails go down. */
static int go_live(struct rawpanel *panel)
{
	int ret;

	ret = watch_panic(panel);
	if (ret)
		return ret;

	ret = rawpanel_scan_start(panel);
	if (ret)
		return ret;

	ret = rawpanel_sysfs_init(panel);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot add the sysfs files\n");

	ret = drm_dev_register(&panel->drm, 0);
	if (ret)
		return dev_err_probe(panel->dev, ret, "cannot register the DRM device\n");

	return devm_add_action_or_reset(panel->dev, unplug, &panel->drm);
}

int rawpanel_probe(struct device *dev, const struct rawpanel_chip *chip)
{
	struct rawpanel *panel;

	if (!chip)
		return -ENODEV;

	panel = devm_drm_dev_alloc(dev, &rawpanel_driver, struct rawpanel, drm);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->dev = dev;
	panel->chip = chip;
	dev_set_drvdata(dev, panel);
	mutex_init(&panel->lut_lock);
	mutex_init(&panel->power.lock);
	rawpanel_scan_init(panel);

	return set_up_hardware(panel) ?: rawpanel_pipe_init(panel) ?: rawpanel_fbdev_init(panel) ?:
	       go_live(panel) ?: rawpanel_fbdev_start(panel);
}

void rawpanel_shutdown(struct device *dev)
{
	struct rawpanel *panel = dev_to_rawpanel(dev);

	drm_atomic_helper_shutdown(&panel->drm);
	rawpanel_scan_suspend(panel);
}

static int rawpanel_resume(struct device *dev)
{
	struct rawpanel *panel = dev_to_rawpanel(dev);

	rawpanel_scan_resume(panel);
	return drm_mode_config_helper_resume(&panel->drm);
}

static int rawpanel_suspend(struct device *dev)
{
	struct rawpanel *panel = dev_to_rawpanel(dev);
	int ret = drm_mode_config_helper_suspend(&panel->drm);

	if (ret)
		return ret;

	rawpanel_scan_suspend(panel);
	if (!rawpanel_power_any(panel))
		return 0;

	/* Asleep, nobody would ask again of the supply that would not go off. */
	rawpanel_resume(dev);
	return -EBUSY;
}

DEFINE_SIMPLE_DEV_PM_OPS(rawpanel_pm_ops, rawpanel_suspend, rawpanel_resume);
