// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST8024 in common mode: the rows of a panel that has ST8024s on both sides. */
#include <linux/property.h>

#include "chips/chips.h"
#include "chips/st8024.h"
#include "core/property.h"

#define MAX_LINES	(2 * ST8024_OUTPUTS)

static const struct rawpanel_pin pins[ST8024_PINS] = {
	[ST8024_LP] = { "lp" },
	[ST8024_FLM] = { "flm" },
	[ST8024_FR] = { "fr" },
	[ST8024_DISPOFF] = { "dispoff", ST8024_BLANKS },
};

static int st8024_probe(struct rawpanel *panel)
{
	struct st8024_rows rows = {
		.pins = pins,
		.min_vdd_mv = 2500,
		.max_v0_mv = 30000,
		.pulse_ns = ST8024_LP_PULSE_NS,
	};
	struct device *dev = panel->dev;
	struct st8024 *chip;
	u32 lr = 1, md = 0;
	int lines, lead;

	lines = rawpanel_read_range(dev, "sitronix,common-lr", &lr, 0, 1) ?:
		rawpanel_read_range(dev, "sitronix,common-md", &md, 0, 1);
	if (lines < 0)
		return lines;

	rows.reversed = !lr;
	rows.dual_scan = md || device_property_read_bool(dev, "dual-scan");
	lines = st8024_read_size(panel, rows.dual_scan, MAX_LINES);
	if (lines < 0)
		return lines;

	/* In dual mode the halves of the glass meet in the middle of a chip. */
	lead = rawpanel_read_lead(dev, "sitronix,common-offset", lines, ST8024_OUTPUTS >> md,
				  rows.reversed);
	if (lead < 0)
		return lead;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->rows.step = st8024_step_by_lp;
	chip->rows.lines = lines;
	rawpanel_rows_set_lead(&chip->rows, lead);
	return st8024_init_columns(chip, panel, &rows);
}

const struct rawpanel_chip rawpanel_st8024 = {
	.name = "st8024",
	.probe = st8024_probe,
};
