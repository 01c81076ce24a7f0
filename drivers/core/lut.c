// SPDX-License-Identifier: GPL-2.0
#include <linux/cleanup.h>
#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core/lut.h"
#include "core/panel.h"

static struct rawpanel_lut *lut_alloc(size_t size, const char *source)
{
	struct rawpanel_lut *lut = kvzalloc(struct_size(lut, file, size), GFP_KERNEL);

	if (lut) {
		kref_init(&lut->ref);
		lut->source = source;
		lut->size = size;
	}

	return lut;
}

static void lut_free(struct kref *ref)
{
	kvfree(container_of(ref, struct rawpanel_lut, ref));
}

struct rawpanel_lut *rawpanel_lut_get(struct rawpanel *panel)
{
	guard(mutex)(&panel->lut_lock);

	if (panel->lut)
		kref_get(&panel->lut->ref);

	return panel->lut;
}

void rawpanel_lut_put(struct rawpanel_lut *lut)
{
	if (lut)
		kref_put(&lut->ref, lut_free);
}

/* Takes over the caller's reference, whatever the outcome. */
static int install(struct rawpanel *panel, struct rawpanel_lut *lut, struct lut_reason *why)
{
	const struct rawpanel_display *display = panel->display;
	int ret;

	ret = lut_file_check(lut->file, lut->size, display->lut_kind, &lut->payload, why) ?:
	      display->check_lut(panel, lut, why);
	if (!ret) {
		guard(mutex)(&panel->lut_lock);
		swap(panel->lut, lut);
	}
	rawpanel_lut_put(lut);

	return ret;
}

static int install_builtin(struct rawpanel *panel)
{
	struct rawpanel_lut *lut = lut_alloc(panel->display->builtin_lut(panel, NULL), "built-in");
	struct lut_reason why;

	if (!lut)
		return -ENOMEM;

	panel->display->builtin_lut(panel, lut->file);
	if (install(panel, lut, &why))
		return rawpanel_error(panel, -EINVAL,
				      "the built-in LUT does not suit this panel: %s", why.text);

	return 0;
}

static int install_user(struct rawpanel *panel, const void __user *file, size_t size)
{
	struct rawpanel_lut *lut;
	struct lut_reason why;

	if (size > RAWPANEL_LUT_MAX_SIZE)
		return rawpanel_error(panel, -EFBIG, "LUT refused: %zu bytes, and the limit is %u",
				      size, RAWPANEL_LUT_MAX_SIZE);

	lut = lut_alloc(size, "loaded");
	if (!lut)
		return -ENOMEM;

	if (copy_from_user(lut->file, file, size)) {
		rawpanel_lut_put(lut);
		return -EFAULT;
	}
	if (install(panel, lut, &why))
		return rawpanel_error(panel, -EINVAL, "LUT refused: %s", why.text);

	return 0;
}

int rawpanel_lut_load(struct rawpanel *panel, const void __user *file, size_t size)
{
	int ret;

	if (!panel->display->lut_kind)
		return -EOPNOTSUPP;

	ret = size ? install_user(panel, file, size) : install_builtin(panel);
	if (!ret && panel->display->lut_changed)
		panel->display->lut_changed(panel);

	return ret;
}

static int install_firmware(struct rawpanel *panel, struct lut_reason *why)
{
	const struct firmware *firmware;
	struct rawpanel_lut *lut;
	int ret;

	ret = request_firmware_direct(&firmware, panel->firmware, panel->dev);
	if (ret) {
		lut_refuse(why, "it cannot be read (%pe)", ERR_PTR(ret));
		return ret;
	}

	if (firmware->size > RAWPANEL_LUT_MAX_SIZE) {
		ret = lut_refuse(why, "it has %zu bytes, and the limit is %u", firmware->size,
				 RAWPANEL_LUT_MAX_SIZE);
	} else {
		lut = lut_alloc(firmware->size, "firmware");
		if (lut)
			memcpy(lut->file, firmware->data, firmware->size);
		ret = lut ? install(panel, lut, why) : -ENOMEM;
	}
	release_firmware(firmware);

	return ret;
}

static void lut_release(void *data)
{
	struct rawpanel *panel = data;

	rawpanel_lut_put(panel->lut);
	panel->lut = NULL;
}

int rawpanel_lut_init(struct rawpanel *panel)
{
	struct device *dev = panel->dev;
	struct lut_reason why;
	bool named;
	int ret;

	if (!panel->display->lut_kind)
		return 0;

	named = !device_property_read_string(dev, "firmware-name", &panel->firmware) &&
		*panel->firmware;
	if (!named)
		panel->firmware = devm_kasprintf(dev, GFP_KERNEL, "rawpanel/%s.bin",
						 panel->chip->name);
	if (!panel->firmware)
		return -ENOMEM;

	ret = devm_add_action(dev, lut_release, panel);
	if (ret)
		return ret;

	/* A panel with a bad file still shows something, and can be given a better one. */
	ret = install_firmware(panel, &why);
	if (!ret || ret == -ENOMEM)
		return ret;
	if (named || ret != -ENOENT)
		rawpanel_error(panel, ret, "using the built-in LUT, not %s: %s", panel->firmware,
			       why.text);

	return install_builtin(panel);
}
