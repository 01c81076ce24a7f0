// SPDX-License-Identifier: GPL-2.0
/* Fitipower EK79631: its straps, pins and supplies. */
#include <linux/property.h>

#include "chips/chips.h"
#include "chips/ek79631.h"
#include "core/property.h"

#define MAX_CHIPS		2
#define DEFAULT_LEAD_CLOCKS	3
#define MAX_LEAD_CLOCKS		16

/* Table 8 */
#define FAST_VCC_MV		2500
#define MAX_GATE_SWING_MV	49000
#define VGL_BELOW_VNEG_MV	4000

static const struct rawpanel_pin pins[EK79631_PINS] = {
	[EK79631_LE] = { "le" },
	[EK79631_OE] = { "oe", .polarity = RAWPANEL_ACTIVE_HIGH },
	[EK79631_STL] = { "stl" },
	[EK79631_GLOSTL] = { "glostl", .optional = true },
	[EK79631_SHR] = { "shr", .optional = true },
	[EK79631_GCLK] = { "gclk" },
	[EK79631_STV] = { "stv" },
	[EK79631_UD] = { "ud", .optional = true },
	[EK79631_MODE] = { "mode", .optional = true, .polarity = RAWPANEL_ACTIVE_HIGH },
	[EK79631_XON] = { "xon", .optional = true, .polarity = RAWPANEL_ACTIVE_LOW },
};

/* 6.5, for VCC from 2.5 V and below it, rounded up. */
static const struct rawpanel_bus_timing fast_timing = {
	.cycle_ns = 17, .setup_ns = 8, .hold_ns = 8, .start_ns = 9,
};

static const struct rawpanel_bus_timing slow_timing = {
	.cycle_ns = 21, .setup_ns = 10, .hold_ns = 10, .start_ns = 11,
};

#define FAST_GCLK_NS	500
#define SLOW_GCLK_NS	1000

/**
 * struct axis - the source or the gate side, as 5.4 has them
 * @extent: the property that gives the glass's size along it
 * @channels: the property for a chip's channel count
 * @chips: the property for the chips in cascade
 * @offset: the property for the valid channels before the glass
 * @counts: the channel counts that the straps can select, rising
 * @n_counts: how many
 */
struct axis {
	const char *extent, *channels, *chips, *offset;
	const u32 *counts;
	unsigned int n_counts;
};

static const u32 source_counts[] = { 800, 960, 1024, 1200, 1280 };
static const u32 gate_counts[] = { 480, 600, 640, 704, 720, 758, 768, 825, 840 };

static const struct axis sources = {
	"width", "fitipower,source-channels", "fitipower,source-chips", "fitipower,source-offset",
	source_counts, ARRAY_SIZE(source_counts),
};

static const struct axis gates = {
	"height", "fitipower,gate-channels", "fitipower,gate-chips", "fitipower,gate-offset",
	gate_counts, ARRAY_SIZE(gate_counts),
};

enum step {
	STEP_CHECK,
	STEP_VCC,
	STEP_LOGIC,
	STEP_VGL,
	STEP_VNEG,
	STEP_VPOS,
	STEP_VGH,
	STEP_RAILS_GOOD,
	STEP_VCOM,
	STEP_ALL_GOOD,
	STEP_OUTPUTS,
	STEPS
};

/* The limits of Table 8 that tie one rail to another. */
static int check_rails(struct rawpanel *panel)
{
	u32 vgl_mv = rawpanel_power_mv(panel, STEP_VGL);
	u32 vneg_mv = rawpanel_power_mv(panel, STEP_VNEG);
	u32 vgh_mv = rawpanel_power_mv(panel, STEP_VGH);

	if (vgl_mv && vneg_mv && vgl_mv < vneg_mv + VGL_BELOW_VNEG_MV)
		return rawpanel_error(panel, -ERANGE,
				      "vgl-supply is %u mV: with vneg-supply at %u mV the chip needs at least %u mV",
				      vgl_mv, vneg_mv, vneg_mv + VGL_BELOW_VNEG_MV);
	if (vgl_mv && vgh_mv + vgl_mv > MAX_GATE_SWING_MV)
		return rawpanel_error(panel, -ERANGE,
				      "vgh-supply is %u mV: with vgl-supply at %u mV the chip allows at most %u mV",
				      vgh_mv, vgl_mv, MAX_GATE_SWING_MV - vgl_mv);

	return 0;
}

static bool has_drive_supply(const struct rawpanel *panel)
{
	enum step step;

	for (step = STEP_VGL; step <= STEP_VGH; step++)
		if (rawpanel_power_has(panel, step))
			return true;

	return false;
}

/* Some power chips, as the SY7636A, start all their rails along with VCOM. */
static int await_drive_rails(struct rawpanel *panel)
{
	return has_drive_supply(panel) ? rawpanel_power_await_good(panel) : 0;
}

#define DRIVE_RAIL(name, min, max, discharge_us) \
	{ .supply = name, .optional = true, .min_mv = min, .max_mv = max, .on_us = 1000, \
	  .off_us = discharge_us }

/* 5.2: logic first and last, with OE low while a rail switches. VCC takes 20 ms either way. */
static const struct rawpanel_power_step steps[STEPS] = {
	[STEP_CHECK] = { .on = check_rails },
	[STEP_VCC] = { .supply = "vcc", .min_mv = 1700, .max_mv = 3600, .on_us = 20000,
		       .rest_ms = 20 + 700 },
	[STEP_LOGIC] = { .on = ek79631_reset_logic, .off = rawpanel_power_park_pins },
	[STEP_VGL] = DRIVE_RAIL("vgl", 14000, 20000, 20000),
	[STEP_VNEG] = DRIVE_RAIL("vneg", 10000, 15000, 2000),
	[STEP_VPOS] = DRIVE_RAIL("vpos", 10000, 15000, 2000),
	[STEP_VGH] = DRIVE_RAIL("vgh", 7000, 35000, 2000),
	[STEP_RAILS_GOOD] = { .on = await_drive_rails },
	[STEP_VCOM] = DRIVE_RAIL("vcom", 0, 5110, 2000),
	[STEP_ALL_GOOD] = { .on = rawpanel_power_await_good },
	[STEP_OUTPUTS] = { .on = ek79631_outputs_on, .off = ek79631_outputs_off },
};

static int init_power(struct rawpanel *panel)
{
	int ret = rawpanel_power_init(panel, steps, STEPS);

	if (ret)
		return ret;
	if (!has_drive_supply(panel) && !rawpanel_power_has(panel, STEP_VCOM))
		return dev_err_probe(panel->dev, -EINVAL,
				     "vgl-, vneg-, vpos-, vgh- and vcom-supply are all missing: the drive rails must be switched\n");

	return check_rails(panel);
}

/* Finds all the valid channels of an axis, and those that come before the glass in a scan. */
static int read_axis(struct device *dev, const struct axis *axis, u32 extent, bool reversed,
		     unsigned int *total, unsigned int *before)
{
	u32 most = axis->counts[axis->n_counts - 1];
	u32 channels, chips, offset = 0;
	unsigned int i;
	int ret;

	ret = rawpanel_read_range(dev, axis->offset, &offset, 0, MAX_CHIPS * most - extent);
	if (ret)
		return ret;

	chips = DIV_ROUND_UP(offset + extent, most);
	ret = rawpanel_read_range(dev, axis->chips, &chips, 1, MAX_CHIPS);
	if (ret)
		return ret;

	for (i = 0; i < axis->n_counts - 1 && axis->counts[i] * chips < offset + extent; i++)
		;
	channels = axis->counts[i];
	ret = rawpanel_read_choice(dev, axis->channels, &channels, axis->counts, axis->n_counts);
	if (ret)
		return ret;

	*total = channels * chips;
	if (offset + extent > *total)
		return dev_err_probe(dev, -EINVAL,
				     "%s is %u at offset %u: %u chip(s) with %s %u drive at most %u\n",
				     axis->extent, extent, offset, chips, axis->channels, channels,
				     *total);

	*before = reversed ? *total - offset - extent : offset;
	return 0;
}

static int read_straps(struct rawpanel *panel, unsigned int *source_channels)
{
	struct ek79631 *ek = panel->chip_data;
	struct device *dev = panel->dev;
	u32 lead_clocks = DEFAULT_LEAD_CLOCKS;
	unsigned int gate_channels, first_row;
	int ret;

	ek->ud = 1;
	ret = rawpanel_read_size(panel, MAX_CHIPS * 1280, MAX_CHIPS * 840) ?:
	      rawpanel_read_range(dev, "fitipower,shr", &ek->shr, 0, 1) ?:
	      rawpanel_read_range(dev, "fitipower,ud", &ek->ud, 0, 1) ?:
	      rawpanel_read_range(dev, "fitipower,gate-lead-clocks", &lead_clocks, 0,
				  MAX_LEAD_CLOCKS);
	if (ret)
		return ret;

	panel->flip_x = ek->shr;
	panel->flip_y = !ek->ud;
	ret = read_axis(dev, &sources, panel->width, panel->flip_x, source_channels,
			&ek->first_column) ?:
	      read_axis(dev, &gates, panel->height, panel->flip_y, &gate_channels, &first_row);
	if (ret)
		return ret;

	ek->clocks_before = lead_clocks + first_row;
	ek->clocks_after = gate_channels - first_row - panel->height + 1;
	ek->swap_polarity = device_property_read_bool(dev, "fitipower,swap-polarity");
	return 0;
}

static int init_bus(struct rawpanel *panel, unsigned int source_channels)
{
	struct ek79631 *ek = panel->chip_data;
	/* A supply that cannot tell its voltage gets the slower timing. */
	bool fast = rawpanel_power_mv(panel, STEP_VCC) > FAST_VCC_MV;
	const struct rawpanel_bus_config config = {
		.controls = pins,
		.n_controls = EK79631_PINS,
		.clock = "clk",
		.widths = BIT(8) | BIT(16),
		.max_bytes = source_channels / 4 + EK79631_DUMMY_CLOCKS * sizeof(u16),
		.timing = fast ? fast_timing : slow_timing,
	};

	ek->bus = rawpanel_bus_create(panel->dev, &panel->clock, &config);
	if (IS_ERR(ek->bus))
		return PTR_ERR(ek->bus);

	panel->bus = ek->bus;
	ek->gclk_ns = fast ? FAST_GCLK_NS : SLOW_GCLK_NS;
	ek->line_bytes = source_channels / 4 + EK79631_DUMMY_CLOCKS * ek->bus->lanes;
	return 0;
}

static int ek79631_probe(struct rawpanel *panel)
{
	unsigned int source_channels;

	panel->chip_data = devm_kzalloc(panel->dev, sizeof(struct ek79631), GFP_KERNEL);
	if (!panel->chip_data)
		return -ENOMEM;

	return read_straps(panel, &source_channels) ?: init_power(panel) ?:
	       init_bus(panel, source_channels) ?: ek79631_scan_init(panel);
}

const struct rawpanel_chip rawpanel_ek79631 = {
	.name = "ek79631",
	.probe = ek79631_probe,
};
