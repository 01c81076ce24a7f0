// SPDX-License-Identifier: GPL-2.0
/* Samsung S6C0641: a TFT source driver of 300 or 309 channels, beside a plain gate driver. */
#include <linux/property.h>

#include "chips/chips.h"
#include "chips/gate.h"
#include "core/lcd_tft.h"
#include "core/property.h"

#define MAX_WIDTH		1024
#define MAX_HEIGHT		768
#define MAX_CHIP_PIXELS		(309 / TFT_CHANNELS)
#define MAX_MV			5500
#define MAX_VCOM_UV		10000000

/* Table 9. */
#define CLK2_PERIOD_NS		18
#define CLK1_TO_CLK2_NS		6
#define CLK1_HIGH_CLOCKS	2
#define CLK1_SETUP_CLOCKS	1
/* The outputs take 10 us to settle, after the gate driver's pulse. */
#define MIN_GATE_ON_NS		15000
#define USUAL_GATE_ON_NS	20000
#define MAX_GATE_ON_NS		200000

enum {
	PIN_DIO = GATE_PINS,
	PIN_CLK1,
	PIN_POL,
	PINS
};

/**
 * struct s6c0641 - constant after probe, but for @tft
 * @tft: the glass
 * @gate: its rows
 * @pins: the control pins, the start pulse named as the device tree has it
 * @lead: the clocks for unused outputs before a line's first pixel
 */
struct s6c0641 {
	struct rawpanel_tft tft;
	struct rawpanel_rows gate;
	struct rawpanel_pin pins[PINS];
	unsigned int lead;
};

static const u8 no_data[MAX_CHIP_PIXELS * TFT_CHANNELS];

static void s6c0641_shift(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct s6c0641 *chip = lcd->panel->chip_data;
	struct rawpanel_bus *bus = lcd->panel->bus;

	if (line >= lcd->panel->height)
		return;

	/* The clock that takes the start pulse takes no data. */
	rawpanel_bus_send(bus, no_data, 1 + chip->lead, BIT(PIN_DIO));
	rawpanel_tft_send_row(&chip->tft, line);
}

/* The datasheet gives CLK1's times in periods of CLK2, so CLK2 runs through them. */
static void pulse_clk1(struct rawpanel_bus *bus)
{
	rawpanel_bus_set(bus, BIT(PIN_CLK1), 0);
	rawpanel_bus_hold(bus, CLK1_TO_CLK2_NS);
	rawpanel_bus_send(bus, no_data, CLK1_HIGH_CLOCKS, 0);
	rawpanel_bus_set(bus, 0, BIT(PIN_CLK1));
	rawpanel_bus_send(bus, no_data, CLK1_SETUP_CLOCKS, 0);
}

static void s6c0641_latch(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct s6c0641 *chip = lcd->panel->chip_data;
	u32 pol = rawpanel_tft_polarity(&chip->tft, line) == TFT_NEGATIVE ? BIT(PIN_POL) : 0;

	if (line >= lcd->panel->height)
		return;

	rawpanel_bus_set(lcd->panel->bus, pol, pol ^ BIT(PIN_POL));
	pulse_clk1(lcd->panel->bus);
}

static u64 time_line(struct s6c0641 *chip, struct rawpanel *panel)
{
	struct rawpanel_bus *bus = panel->bus;

	return rawpanel_bus_line_ns(bus, 1 + chip->lead, BIT(PIN_DIO)) +
	       rawpanel_bus_line_ns(bus, panel->width, 0) +
	       rawpanel_bus_line_ns(bus, CLK1_HIGH_CLOCKS, 0) +
	       rawpanel_bus_line_ns(bus, CLK1_SETUP_CLOCKS, 0) + 3 * rawpanel_bus_set_ns(bus);
}

/* "After 1 pulse input on start, operates normally", says the datasheet of CLK1. */
static int wake_chips(struct rawpanel *panel)
{
	rawpanel_bus_wake(panel->bus);
	pulse_clk1(panel->bus);
	rawpanel_gate_empty(panel->display_data);
	return 0;
}

enum { STEP_VDD1, STEP_PINS, STEP_VDD2, STEP_VGMA, STEP_VGL, STEP_VGH, STEP_VCOM, STEP_GOOD };

#define SETTLE	.on_us = 1000, .off_us = 1000

/* The first four are in the order given below table 6. */
static const struct rawpanel_power_step power_steps[] = {
	[STEP_VDD1] = { "vdd1", .min_mv = 3000, .max_mv = MAX_MV, SETTLE },
	[STEP_PINS] = { .on = wake_chips, .off = rawpanel_power_park_pins },
	[STEP_VDD2] = { "vdd2", .min_mv = 3000, .max_mv = MAX_MV, SETTLE },
	[STEP_VGMA] = { "vgma", .optional = true, .max_mv = MAX_MV, SETTLE },
	[STEP_VGL] = { "vgl", .optional = true, .max_mv = 20000, SETTLE },
	[STEP_VGH] = { "vgh", .optional = true, .max_mv = 40000, SETTLE },
	[STEP_VCOM] = { "vcom", .optional = true, .max_mv = MAX_VCOM_UV / 1000, SETTLE },
	[STEP_GOOD] = { .on = rawpanel_power_await_good },
};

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

static int read_ladder(struct rawpanel *panel, const char *name, u32 open, struct ladder *ladder)
{
	u32 limit_uv = (rawpanel_power_mv(panel, STEP_VDD2) ?: MAX_MV) * 1000;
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
	if (uv[0] != uv[1] && !(panel->bus->wired & BIT(PIN_POL)))
		return dev_err_probe(panel->dev, -EINVAL,
				     "pol-gpios is missing: %s says that VCOM swings\n", name);

	drive[TFT_POSITIVE].vcom_uv = uv[0];
	drive[TFT_NEGATIVE].vcom_uv = uv[1];
	return 0;
}

static int read_levels(struct rawpanel *panel, struct tft_levels *levels)
{
	static const char usual[] = "samsung,vgma-microvolt";
	const char *negative = "samsung,vgma-negative-microvolt";
	struct tft_drive drive[TFT_POLARITIES];
	u32 open;
	int ret;

	if (!device_property_present(panel->dev, negative))
		negative = usual;

	ret = read_open_references(panel->dev, &open) ?:
	      read_ladder(panel, usual, open, &drive[TFT_POSITIVE].ladder) ?:
	      read_ladder(panel, negative, open, &drive[TFT_NEGATIVE].ladder) ?:
	      read_vcom(panel, drive);
	if (ret)
		return ret;

	if (tft_levels_init(levels, drive))
		return dev_err_probe(panel->dev, -EINVAL,
				     "samsung,vcom-microvolt is <%d %d>, which leaves DC: centre it on %s\n",
				     drive[TFT_POSITIVE].vcom_uv, drive[TFT_NEGATIVE].vcom_uv, usual);

	return 0;
}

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
	      rawpanel_lcd_read_lead(dev, "samsung,source-offset", panel->width,
				     channels / TFT_CHANNELS, panel->flip_x);
	if (ret < 0)
		return ret;

	chip->lead = ret;
	chip->tft.line_inversion = !device_property_read_bool(dev, "samsung,frame-inversion");
	return 0;
}

static int create_bus(struct s6c0641 *chip, struct rawpanel *panel)
{
	const struct rawpanel_pin pins[PINS] = {
		GATE_PIN_NAMES,
		[PIN_DIO] = { panel->flip_x ? "dio2" : "dio1" },
		[PIN_CLK1] = { "clk1" },
		[PIN_POL] = { "pol", .optional = true },
	};
	const struct rawpanel_bus_config config = {
		.controls = chip->pins,
		.n_controls = PINS,
		.clock = "clk2",
		.widths = BIT(18),
		.lane_bits = 6,
		.max_bytes = max_t(size_t, panel->width * TFT_CHANNELS, sizeof(no_data)),
		.timing = { .cycle_ns = CLK2_PERIOD_NS, .high_ns = 4, .low_ns = 4, .setup_ns = 4,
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
		.work_ns = time_line(chip, panel) + chip->gate.line_ns,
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
	chip->tft.lcd.columns.shift = s6c0641_shift;
	chip->tft.lcd.columns.latch = s6c0641_latch;
	chip->tft.lcd.rows = &chip->gate;
	chip->tft.lcd.drive_step = STEP_VDD2;

	return read_layout(chip, panel) ?:
	       rawpanel_power_init(panel, power_steps, ARRAY_SIZE(power_steps)) ?:
	       create_bus(chip, panel) ?:
	       read_levels(panel, &chip->tft.levels) ?:
	       rawpanel_gate_init(&chip->gate, panel) ?:
	       set_pace(chip, panel) ?:
	       rawpanel_tft_init(&chip->tft, panel);
}

const struct rawpanel_chip rawpanel_s6c0641 = {
	.name = "s6c0641",
	.probe = s6c0641_probe,
};
