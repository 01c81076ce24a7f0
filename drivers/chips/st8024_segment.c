// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST8024 in segment mode, and the pins and supplies that it shares with its rows. */
#include <linux/property.h>

#include "chips/st8024.h"
#include "core/property.h"

#define MAX_WIDTH	(8 * ST8024_OUTPUTS)
#define MIN_LINES	8

enum { STEP_VDD, STEP_PINS, STEP_V0, STEP_GOOD };

/* Section 11.2, with the period that the clock limit of section 1 gives. */
static const struct {
	u32 vdd_mv;
	struct rawpanel_bus_timing timing;
} timings[] = {
	{ 4500, { .cycle_ns = 50, .high_ns = 15, .low_ns = 15, .setup_ns = 10, .hold_ns = 12 } },
	{ 3000, { .cycle_ns = 67, .high_ns = 23, .low_ns = 23, .setup_ns = 15, .hold_ns = 23 } },
	{ 0, { .cycle_ns = 84, .high_ns = 28, .low_ns = 28, .setup_ns = 20, .hold_ns = 23 } },
};

int st8024_read_size(struct rawpanel *panel, bool dual_scan, unsigned int max_lines)
{
	unsigned int halves = dual_scan ? 2 : 1;
	int ret = rawpanel_read_size(panel, MAX_WIDTH, halves * max_lines);

	if (ret)
		return ret;
	if (panel->height % halves || panel->height < halves * MIN_LINES)
		return dev_err_probe(panel->dev, -EINVAL,
				     "height is %u: it must be at least %u, and even for dual scan\n",
				     panel->height, halves * MIN_LINES);

	return panel->height / halves;
}

static int get_supplies(struct rawpanel *panel, const struct st8024_rows *rows)
{
	/* Section 8, which gives no times: these are ample for a divider's capacitors. */
	const struct rawpanel_power_step steps[] = {
		[STEP_VDD] = { "vdd", .min_mv = rows->min_vdd_mv, .max_mv = 5500, .on_us = 1000 },
		[STEP_PINS] = { .on = rawpanel_power_wake_pins, .off = rawpanel_power_park_pins,
				.on_us = 100 },
		[STEP_V0] = { "v0", .min_mv = 15000, .max_mv = rows->max_v0_mv, .on_us = 20000,
			      .off_us = 20000 },
		[STEP_GOOD] = { .on = rawpanel_power_await_good, .off_us = 10 },
	};

	return rawpanel_power_init(panel, steps, ARRAY_SIZE(steps));
}

static int create_bus(struct rawpanel *panel, const struct st8024_rows *rows)
{
	struct rawpanel_bus_config config = {
		.controls = rows->pins,
		.n_controls = ST8024_PINS,
		.clock = "xck",
		.falling_edge = true,
		.widths = rows->dual_scan ? BIT(8) | BIT(16) : BIT(4) | BIT(8),
		.max_bytes = (panel->width + ST8024_OUTPUTS) / 4,
	};
	u32 vdd_mv = rawpanel_power_mv(panel, STEP_VDD);
	unsigned int i = 0;

	while (vdd_mv < timings[i].vdd_mv)
		i++;
	config.timing = timings[i].timing;

	panel->bus = rawpanel_bus_create(panel->dev, &panel->clock, &config);
	return PTR_ERR_OR_ZERO(panel->bus);
}

static int set_up_glass(struct st8024 *chip, struct rawpanel *panel, const struct st8024_rows *rows)
{
	struct stn_layout layout = {
		.width = panel->width,
		.height = panel->height,
		.bits = panel->bus->width >> rows->dual_scan,
		.dual_scan = rows->dual_scan,
		.swap_halves = rows->reversed,
		.normally_black = device_property_read_bool(panel->dev, "normally-black"),
	};
	u32 lr = 1;
	int lead;

	lead = rawpanel_read_range(panel->dev, "sitronix,segment-lr", &lr, 0, 1) ?:
	       rawpanel_read_lead(panel->dev, "sitronix,segment-offset", panel->width,
				  ST8024_OUTPUTS, !lr);
	if (lead < 0)
		return lead;

	panel->flip_x = !lr;
	panel->flip_y = rows->reversed;
	layout.lead = lead % 8;
	chip->lead_clocks = (lead - layout.lead) / layout.bits;
	chip->no_data = devm_kzalloc(panel->dev, panel->bus->config.max_bytes, GFP_KERNEL);
	if (!chip->no_data)
		return -ENOMEM;

	return rawpanel_stn_init(&chip->stn, panel, &layout, STEP_V0);
}

static int set_pace(struct st8024 *chip, struct rawpanel *panel, const struct st8024_rows *rows)
{
	struct rawpanel_bus *bus = panel->bus;
	struct rawpanel_pace_limits limits = {
		.usual_hz = RAWPANEL_STN_USUAL_HZ,
		.safe_hz = RAWPANEL_STN_SAFE_HZ,
		.max_line_ns = rows->max_line_ns,
		.chip_line_ns = rows->chip_line_ns,
		.lines = chip->rows.lines,
		.work_ns = rawpanel_bus_line_ns(bus, chip->lead_clocks, 0) +
			   rawpanel_bus_line_ns(bus, chip->stn.renderer.clocks, 0) +
			   3 * rawpanel_bus_set_ns(bus) + 2 * rows->pulse_ns,
	};

	return rawpanel_pace_init(&chip->stn.lcd.pace, panel, &limits);
}

int st8024_init_columns(struct st8024 *chip, struct rawpanel *panel, const struct st8024_rows *rows)
{
	struct rawpanel_lcd *lcd = &chip->stn.lcd;

	lcd->columns = &st8024_columns;
	lcd->rows = &chip->rows;
	chip->rows.blank_on = BIT(ST8024_DISPOFF);
	chip->pulse_ns = rows->pulse_ns;

	return rawpanel_read_range(panel->dev, "alternation-lines", &chip->alternation_lines, 0,
				   chip->rows.lines) ?:
	       get_supplies(panel, rows) ?:
	       create_bus(panel, rows) ?:
	       set_up_glass(chip, panel, rows) ?:
	       set_pace(chip, panel, rows);
}
