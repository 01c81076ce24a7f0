// SPDX-License-Identifier: GPL-2.0
/* Samsung S6C0641: a TFT source driver of 300 or 309 channels, beside a plain gate driver. */
#include <linux/property.h>

#include "chips/chips.h"
#include "chips/s6c0641.h"
#include "core/property.h"

#define MAX_WIDTH		1024
#define MAX_HEIGHT		768
#define MAX_MV			5500
/* The outputs take 10 us to settle, after the gate driver's pulse. */
#define MIN_GATE_ON_NS		15000
#define USUAL_GATE_ON_NS	20000
#define MAX_GATE_ON_NS		200000

enum { STEP_VDD1, STEP_PINS, STEP_VDD2, STEP_VGMA, STEP_VGL, STEP_VGH, STEP_VCOM, STEP_GOOD };

#define SETTLE	.on_us = 1000, .off_us = 1000

/* The first four are in the order given below table 6. */
static const struct rawpanel_power_step power_steps[] = {
	[STEP_VDD1] = { "vdd1", .min_mv = 3000, .max_mv = MAX_MV, SETTLE },
	[STEP_PINS] = { .on = s6c0641_wake, .off = rawpanel_power_park_pins },
	[STEP_VDD2] = { "vdd2", .min_mv = 3000, .max_mv = MAX_MV, SETTLE },
	[STEP_VGMA] = { "vgma", .optional = true, .max_mv = MAX_MV, SETTLE },
	[STEP_VGL] = { "vgl", .optional = true, .max_mv = 20000, SETTLE },
	[STEP_VGH] = { "vgh", .optional = true, .max_mv = 40000, SETTLE },
	[STEP_VCOM] = { "vcom", .optional = true, .max_mv = 10000, SETTLE },
	[STEP_GOOD] = { .on = rawpanel_power_await_good },
};

static int read_layout(struct s6c0641 *chip, struct rawpanel *panel)
{
	static const u32 channel_counts[] = { 300, 309 };
	struct device *dev = panel->dev;
	u32 channels = 309;
	int ret;

	/* The start pulse goes in at DIO1 if SHL is high, and at DIO2 if it is low. */
	panel->flip_x = device_property_present(dev, "dio2-gpios");
	if (panel->flip_x && device_property_present(dev, "dio1-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "dio1-gpios and dio2-gpios are both given: only one is an input\n");

	ret = rawpanel_read_size(panel, MAX_WIDTH, MAX_HEIGHT) ?:
	      rawpanel_read_choice(dev, "samsung,channels", &channels, channel_counts,
				   ARRAY_SIZE(channel_counts)) ?:
	      rawpanel_read_lead(dev, "samsung,source-offset", panel->width,
				 channels / TFT_CHANNELS, panel->flip_x);
	if (ret < 0)
		return ret;

	chip->lead = ret;
	chip->tft.line_inversion = !device_property_read_bool(dev, "samsung,frame-inversion");
	return 0;
}

static int create_bus(struct s6c0641 *chip, struct rawpanel *panel)
{
	const struct rawpanel_pin pins[S6C0641_PINS] = {
		GATE_PIN_NAMES,
		[S6C0641_DIO] = { panel->flip_x ? "dio2" : "dio1" },
		[S6C0641_CLK1] = { "clk1" },
		[S6C0641_POL] = { "pol", .optional = true },
	};
	const struct rawpanel_bus_config config = {
		.controls = chip->pins,
		.n_controls = S6C0641_PINS,
		.clock = "clk2",
		.widths = BIT(18),
		.lane_bits = 6,
		.max_bytes = max_t(u32, panel->width, S6C0641_MAX_PIXELS) * TFT_CHANNELS,
		/* Table 9. */
		.timing = { .cycle_ns = 18, .high_ns = 4, .low_ns = 4, .setup_ns = 4,
			    .start_ns = 4 },
	};

	memcpy(chip->pins, pins, sizeof(pins));
	panel->bus = rawpanel_bus_create(panel->dev, &panel->clock, &config);
	return PTR_ERR_OR_ZERO(panel->bus);
}

static int set_pace(struct s6c0641 *chip, struct rawpanel *panel)
{
	struct rawpanel_pace_limits limits = {
		.usual_hz = RAWPANEL_TFT_USUAL_HZ,
		.safe_hz = RAWPANEL_TFT_SAFE_HZ,
		.burst_line_ns = USUAL_GATE_ON_NS,
		.lines = chip->gate.lines,
		.work_ns = s6c0641_time_line(chip, panel) + chip->gate.line_ns,
	};

	return rawpanel_read_range(panel->dev, "gate-on-ns", &limits.burst_line_ns, MIN_GATE_ON_NS,
				   MAX_GATE_ON_NS) ?:
	       rawpanel_pace_init(&chip->tft.lcd.pace, panel, &limits);
}

static int s6c0641_probe(struct rawpanel *panel)
{
	struct s6c0641 *chip = devm_kzalloc(panel->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	panel->chip_data = chip;
	chip->tft.lcd.columns = &s6c0641_columns;
	chip->tft.lcd.rows = &chip->gate;
	chip->tft.lcd.drive_step = STEP_VDD2;

	return read_layout(chip, panel) ?:
	       rawpanel_power_init(panel, power_steps, ARRAY_SIZE(power_steps)) ?:
	       create_bus(chip, panel) ?:
	       s6c0641_read_levels(panel, rawpanel_power_mv(panel, STEP_VDD2) ?: MAX_MV,
				   &chip->tft.levels) ?:
	       rawpanel_gate_init(&chip->gate, panel) ?:
	       set_pace(chip, panel) ?:
	       rawpanel_tft_init(&chip->tft, panel);
}

const struct rawpanel_chip rawpanel_s6c0641 = {
	.name = "s6c0641",
	.probe = s6c0641_probe,
};
