// SPDX-License-Identifier: GPL-2.0
#include <linux/cleanup.h>
#include <linux/property.h>

#include "core/lcd_bias.h"
#include "core/panel.h"
#include "core/property.h"
#include "core/thermal.h"

#define NOMINAL_MILLICELSIUS	25000
#define MAX_DROP_UV		200000
#define SEARCH_STEP_UV		50000
/* A step of contrast is 0.2%. On and off differ by 7% at a duty of 1/240. */
#define CONTRAST_STEPS_IN_ALL	500

static int apply(struct rawpanel_bias *bias, unsigned int contrast)
{
	s64 uv = bias->nominal_uv;
	int ret;

	/* A failed sensor leaves the last good reading in force. */
	rawpanel_temperature(bias->panel, &bias->millicelsius);
	uv -= div_s64((s64)bias->drop_uv * (bias->millicelsius - NOMINAL_MILLICELSIUS), 1000);
	uv += div_s64(uv * ((int)contrast - RAWPANEL_MAX_CONTRAST / 2), CONTRAST_STEPS_IN_ALL);
	uv = clamp_t(s64, uv, bias->min_uv, bias->max_uv);

	ret = rawpanel_power_set_uv(bias->panel, bias->step, uv);
	if (ret)
		return rawpanel_error(bias->panel, ret, "cannot set v0-supply to %u mV: %pe",
				      (u32)uv / 1000, ERR_PTR(ret));

	WRITE_ONCE(bias->contrast, contrast);
	return 0;
}

int rawpanel_bias_set_contrast(struct rawpanel_bias *bias, unsigned int contrast)
{
	if (!bias->nominal_uv)
		return rawpanel_error(bias->panel, -EOPNOTSUPP,
				      "contrast needs an adjustable v0-supply, and v0-microvolt");

	guard(mutex)(&bias->lock);
	return apply(bias, contrast);
}

void rawpanel_bias_start(struct rawpanel_bias *bias)
{
	if (!bias->nominal_uv)
		return;

	scoped_guard(mutex, &bias->lock)
		apply(bias, bias->contrast);
	if (bias->drop_uv)
		schedule_delayed_work(&bias->work, HZ);
}

void rawpanel_bias_stop(struct rawpanel_bias *bias)
{
	cancel_delayed_work_sync(&bias->work);
}

static void follow_temperature(struct work_struct *work)
{
	rawpanel_bias_start(container_of(work, struct rawpanel_bias, work.work));
}

/* A consumer is not told a regulator's limits, but may ask about any voltage. */
static u32 find_limit_uv(struct rawpanel_bias *bias, int stride_uv)
{
	u32 uv = bias->nominal_uv;

	while (rawpanel_power_offers_uv(bias->panel, bias->step, uv + stride_uv))
		uv += stride_uv;

	return uv;
}

int rawpanel_bias_init(struct rawpanel_bias *bias, struct rawpanel *panel, unsigned int step)
{
	int ret;

	bias->panel = panel;
	bias->step = step;
	bias->contrast = RAWPANEL_MAX_CONTRAST / 2;
	bias->millicelsius = NOMINAL_MILLICELSIUS;
	mutex_init(&bias->lock);
	INIT_DELAYED_WORK(&bias->work, follow_temperature);

	ret = rawpanel_read_range(panel->dev, "v0-drop-microvolt", &bias->drop_uv, 0, MAX_DROP_UV);
	if (ret)
		return ret;

	/* The power sequencer has checked this one. */
	if (!device_property_read_u32(panel->dev, "v0-microvolt", &bias->nominal_uv)) {
		bias->min_uv = find_limit_uv(bias, -SEARCH_STEP_UV);
		bias->max_uv = find_limit_uv(bias, SEARCH_STEP_UV);
	} else if (bias->drop_uv) {
		return dev_err_probe(panel->dev, -EINVAL,
				     "v0-drop-microvolt is %u, and needs v0-microvolt beside it\n",
				     bias->drop_uv);
	}

	return 0;
}
