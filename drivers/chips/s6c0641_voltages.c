// SPDX-License-Identifier: GPL-2.0
/* The S6C0641's gamma references and the glass's VCOM, from the device tree. */
#include <linux/property.h>

#include "chips/s6c0641.h"

#define MAX_VCOM_UV	10000000

static int read_open_references(struct device *dev, u32 *open)
{
	static const char name[] = "samsung,vgma-open";
	int count = device_property_count_u32(dev, name);
	u32 pins[2] = {};

	*open = LADDER_ALL_DRIVEN;
	if (!device_property_present(dev, name))
		return 0;

	if (count == 1 || count == 2)
		device_property_read_u32_array(dev, name, pins, count);
	if (count == 1 && (pins[0] == 1 || pins[0] == 2))
		*open = BIT(pins[0]);
	else if (pins[0] == 2 && pins[1] == 10)
		*open = LADDER_OPEN_2_AND_10;
	else
		return dev_err_probe(dev, -EINVAL,
				     "%s has %d numbers, from %u: allowed are <1>, <2> and <2 10>\n",
				     name, count, pins[0]);

	return 0;
}

static int read_ladder(struct rawpanel *panel, const char *name, u32 open, u32 limit_uv,
		       struct ladder *ladder)
{
	int count = device_property_count_u32(panel->dev, name);
	int driven = LADDER_REFERENCES - hweight32(open);
	u32 uv[LADDER_REFERENCES];

	if (count != driven || device_property_read_u32_array(panel->dev, name, uv, count))
		return dev_err_probe(panel->dev, -EINVAL,
				     "%s has %d voltages: give %d, one for each VGMA that is not open\n",
				     name, max(count, 0), driven);
	if (uv[0] > limit_uv)
		return dev_err_probe(panel->dev, -EINVAL, "%s begins with %u: VDD2 allows %u\n",
				     name, uv[0], limit_uv);
	if (ladder_init(ladder, open, uv, count))
		return dev_err_probe(panel->dev, -EINVAL,
				     "%s is out of order: each voltage must be below the one before\n",
				     name);

	return 0;
}

static int read_vcom(struct rawpanel *panel, struct tft_drive *drive)
{
	static const char name[] = "samsung,vcom-microvolt";
	s32 uv[TFT_POLARITIES];

	if (device_property_count_u32(panel->dev, name) != TFT_POLARITIES ||
	    device_property_read_u32_array(panel->dev, name, (u32 *)uv, TFT_POLARITIES))
		return dev_err_probe(panel->dev, -EINVAL,
				     "%s must be two voltages: VCOM with POL off, and with it on\n",
				     name);
	if (uv[0] < -MAX_VCOM_UV || uv[0] > uv[1] || uv[1] > MAX_VCOM_UV)
		return dev_err_probe(panel->dev, -EINVAL,
				     "%s is <%d %d>: give the lower first, both within %d of 0\n",
				     name, uv[0], uv[1], MAX_VCOM_UV);
	if (uv[0] != uv[1] && !(panel->bus->wired & BIT(S6C0641_POL)))
		return dev_err_probe(panel->dev, -EINVAL,
				     "pol-gpios is missing: %s says that VCOM swings\n", name);

	drive[TFT_POSITIVE].vcom_uv = uv[0];
	drive[TFT_NEGATIVE].vcom_uv = uv[1];
	return 0;
}

int s6c0641_read_levels(struct rawpanel *panel, u32 vdd2_mv, struct tft_levels *levels)
{
	static const char usual[] = "samsung,vgma-microvolt";
	const char *negative = "samsung,vgma-negative-microvolt";
	struct tft_drive drive[TFT_POLARITIES];
	u32 open;
	int ret;

	if (!device_property_present(panel->dev, negative))
		negative = usual;

	ret = read_open_references(panel->dev, &open) ?:
	      read_ladder(panel, usual, open, vdd2_mv * 1000, &drive[TFT_POSITIVE].ladder) ?:
	      read_ladder(panel, negative, open, vdd2_mv * 1000, &drive[TFT_NEGATIVE].ladder) ?:
	      read_vcom(panel, drive);
	if (ret)
		return ret;

	if (tft_levels_init(levels, drive))
		return dev_err_probe(panel->dev, -EINVAL,
				     "samsung,vcom-microvolt is <%d %d>, which leaves DC: centre it on %s\n",
				     drive[TFT_POSITIVE].vcom_uv, drive[TFT_NEGATIVE].vcom_uv,
				     usual);

	return 0;
}
