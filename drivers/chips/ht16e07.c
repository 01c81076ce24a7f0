// SPDX-License-Identifier: GPL-2.0
/* Holtek HT16E07 segment e-paper: its settings and pins in the device tree. */
#include <linux/bitfield.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "chips/chips.h"
#include "chips/ht16e07.h"
#include "core/property.h"

/* A.C. characteristics: the cycle of a read, and the chip select's hold time. */
#define MAX_SPEED_HZ		(NSEC_PER_SEC / 150)
#define SELECT_NS		100

#define BLACK_WHITE_VDH_MV	12000
#define LEVEL_MAX_CODE		40
#define LEVEL_DEFAULT_CODE	30
#define COMBG_PINS		4
#define COMBG_DEFAULT		0x0b

/* PWR counts steps from the least voltage. */
static int read_level(struct device *dev, const char *name, u32 min_uv, u32 step_uv, u8 *code,
		      u32 *mv)
{
	u32 uv = min_uv + LEVEL_DEFAULT_CODE * step_uv;
	int ret;

	ret = rawpanel_read_range(dev, name, &uv, min_uv, min_uv + LEVEL_MAX_CODE * step_uv);
	if (ret)
		return ret;
	if (uv % step_uv)
		return dev_err_probe(dev, -EINVAL, "%s is %u: give a multiple of %u\n", name, uv,
				     step_uv);

	*code = (uv - min_uv) / step_uv;
	*mv = uv / 1000;
	return 0;
}

static int read_supply(struct device *dev, struct ht16e07_settings *settings)
{
	bool external = device_property_present(dev, "vdh-supply");
	bool has_vdh = device_property_present(dev, "holtek,vdh-microvolt");
	bool red = device_property_read_bool(dev, "holtek,red");
	int ret;

	if (external != device_property_present(dev, "vdl-supply"))
		return dev_err_probe(dev, -EINVAL,
				     "give both vdh-supply and vdl-supply, or neither to use the pump\n");
	if (external && (has_vdh || device_property_present(dev, "holtek,vdl-microvolt")))
		return dev_err_probe(dev, -EINVAL,
				     "holtek,vdh-microvolt and holtek,vdl-microvolt set the pump: remove them, or vdh-supply and vdl-supply\n");
	if (has_vdh && !red)
		return dev_err_probe(dev, -EINVAL,
				     "holtek,vdh-microvolt needs holtek,red: for black and white, VDH is 12 V\n");

	ret = read_level(dev, "holtek,vdh-microvolt", 4000000, 100000, &settings->pwr[0],
			 &settings->vdh_mv) ?:
	      read_level(dev, "holtek,vdl-microvolt", 2000000, 50000, &settings->pwr[1],
			 &settings->vdl_mv);
	if (!red)
		settings->vdh_mv = BLACK_WHITE_VDH_MV;

	/* DDX stays 0, so that a set bit is black or red. */
	settings->psr = HT16E07_PSR_SHD_N | HT16E07_PSR_RST_N | (red ? 0 : HT16E07_PSR_BWR) |
			(external ? 0 : HT16E07_PSR_VDLH_EN);
	return ret;
}

/* Returns the code of a pump frequency, or an error. */
static int read_pump_clock(struct device *dev, const char *name, u32 hz)
{
	static const u32 choices[] = { 2000000, 4000000, 8000000, 12000000 };
	int ret = rawpanel_read_choice(dev, name, &hz, choices, ARRAY_SIZE(choices));
	int code = 0;

	while (!ret && choices[code] != hz)
		code++;

	return ret ?: code;
}

static int read_clocks(struct device *dev, struct ht16e07_settings *settings)
{
	int startup = read_pump_clock(dev, "holtek,pump-startup-hz", 8000000);
	int normal = read_pump_clock(dev, "holtek,pump-hz", 2000000);
	int ret;

	if (startup < 0 || normal < 0)
		return -EINVAL;
	settings->frc = FIELD_PREP(HT16E07_FRC_STARTUP, startup) |
			FIELD_PREP(HT16E07_FRC_NORMAL, normal);

	settings->frame_rate_hz = SEGMENT_DEFAULT_RATE_HZ;
	ret = rawpanel_read_range(dev, "holtek,frame-rate-hz", &settings->frame_rate_hz, 0,
				  U32_MAX);
	if (!ret && segment_rate_code(settings->frame_rate_hz) < 0)
		return dev_err_probe(dev, -EINVAL, "holtek,frame-rate-hz is %u: allowed are %s\n",
				     settings->frame_rate_hz, SEGMENT_RATES_TEXT);

	return ret;
}

static int read_outputs(struct device *dev, struct ht16e07_settings *settings)
{
	u32 background = COMBG_DEFAULT;
	int ret;

	/* With all four on the background, the glass would have no common electrode. */
	ret = rawpanel_read_range(dev, "holtek,background-mask", &background, 0,
				  GENMASK(COMBG_PINS - 1, 1));
	settings->cbs = background;

	if (!device_property_read_bool(dev, "holtek,float-segments"))
		settings->cpof |= HT16E07_CPOF_SGM_GROUND;
	if (!device_property_read_bool(dev, "holtek,float-com"))
		settings->cpof |= HT16E07_CPOF_COM_GROUND;

	return ret;
}

static int claim_output(struct device *dev, const char *name, struct gpio_desc **gpio)
{
	const struct rawpanel_pin pin = { name, .optional = true, .polarity = RAWPANEL_ACTIVE_LOW };

	*gpio = rawpanel_claim_pin(dev, &pin, 0);
	return PTR_ERR_OR_ZERO(*gpio);
}

static int claim_busy(struct device *dev, struct gpio_desc **gpio)
{
	*gpio = devm_gpiod_get_optional(dev, "busy-n", GPIOD_IN);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "cannot get busy-n-gpios\n");

	return 0;
}

static irqreturn_t busy_changed(int irq, void *panel)
{
	rawpanel_scan_kick(panel);
	return IRQ_HANDLED;
}

/* A pin that cannot interrupt is polled. */
static int watch_busy(struct ht16e07 *ht)
{
	struct device *dev = ht->panel->dev;
	int ret = ht->busy ? gpiod_to_irq(ht->busy) : -ENXIO;

	if (ret > 0)
		ret = devm_request_any_context_irq(dev, ret, busy_changed,
						   IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
						   "ht16e07-busy", ht->panel);
	if (ret == -EPROBE_DEFER || ret == -ENOMEM)
		return dev_err_probe(dev, ret, "cannot get the interrupt of busy-n-gpios\n");

	ht->busy_interrupts = ret >= 0;
	return 0;
}

static int claim_bus(struct ht16e07 *ht)
{
	struct device *dev = ht->panel->dev;
	const struct rawpanel_three_wire_config config = {
		.select = "csb",
		.max_chips = SEGMENT_MAX_CHIPS,
		.max_speed_hz = MAX_SPEED_HZ,
		.select_ns = SELECT_NS,
		.write_only = device_property_read_bool(dev, "holtek,write-only"),
		/* There is no empty command, and zeros would be PSR. PWR can be repeated. */
		.filler = { HT16E07_PWR, ht->settings.pwr[0], ht->settings.pwr[1] },
		.urgent = HT16E07_PSR,
	};

	ht->bus = rawpanel_three_wire_create(dev, &ht->panel->clock, &config);
	if (IS_ERR(ht->bus))
		return PTR_ERR(ht->bus);
	ht->chips = rawpanel_three_wire_chips(ht->bus);

	if (!ht16e07_can_read(ht) && !ht->busy)
		return dev_err_probe(dev, -EINVAL,
				     "this bus cannot read the chip's status: give busy-n-gpios, or put the panel on spi-gpio\n");
	if (!ht16e07_can_read(ht))
		dev_info(dev, "write-only bus: the temperature and status need spi-gpio\n");

	return 0;
}

static int ht16e07_probe(struct rawpanel *panel)
{
	struct device *dev = panel->dev;
	struct ht16e07 *ht;
	int ret;

	ht = devm_kzalloc(dev, sizeof(*ht), GFP_KERNEL);
	if (!ht)
		return -ENOMEM;

	ht->panel = panel;
	ht->flags = -ENODATA;
	ht->revision = -ENODATA;
	mutex_init(&ht->lock);
	panel->chip_data = ht;
	panel->display = &ht16e07_display;

	ret = read_supply(dev, &ht->settings) ?: read_clocks(dev, &ht->settings) ?:
	      read_outputs(dev, &ht->settings);
	if (ret)
		return ret;

	ret = claim_output(dev, "rst-n", &ht->reset) ?: claim_output(dev, "shd-n", &ht->shutdown) ?:
	      claim_busy(dev, &ht->busy) ?: claim_bus(ht) ?: watch_busy(ht);
	if (ret)
		return ret;

	panel->bus_name = "three-wire";
	panel->frame_ns = NSEC_PER_SEC / ht->settings.frame_rate_hz;
	return ht16e07_read_layout(ht) ?: ht16e07_power_init(ht);
}

const struct rawpanel_chip rawpanel_ht16e07 = {
	.name = "ht16e07",
	.probe = ht16e07_probe,
};
