// SPDX-License-Identifier: GPL-2.0
/*
 * Hitachi HD66503: the rows for ST8024 columns. As a slave it is a shift register
 * that the host clocks. As a master it makes CL1, FLM and M, and the host follows.
 */
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/sort.h>

#include "chips/chips.h"
#include "chips/st8024.h"
#include "core/property.h"

#define OUTPUTS			240
#define SLAVE_MIN_LINES		120
/* A slave's CL1 is between 5 and 500 kHz. */
#define SLAVE_MAX_LINE_NS	200000
#define SLAVE_PULSE_NS		1000
#define MIN_OSCILLATOR_HZ	10000
#define MAX_OSCILLATOR_HZ	200000
#define MAX_ALTERNATION_LINES	63
#define BLANK_FRAMES		4

#define POLL_NS			1000
#define EDGE_TIMEOUT_NS		(2 * NSEC_PER_MSEC)
#define MEASURED_LINES		9
#define MAX_UNMARKED_FRAMES	16

/**
 * struct hd66503 - a panel; the last three are the scan thread's
 * @columns: the ST8024s
 * @cl1: a master's line clock, which is also their LP
 * @flm: its first line marker
 * @fall_ns: when CL1 last fell
 * @period_ns: its period as measured: an RC oscillator is within 30% only
 * @unmarked_lines: lines since FLM was last seen; 0 if it is there now
 */
struct hd66503 {
	struct st8024 columns;
	struct gpio_desc *cl1;
	struct gpio_desc *flm;
	u64 fall_ns;
	u32 period_ns;
	unsigned int unmarked_lines;
};

static const struct rawpanel_pin slave_pins[ST8024_PINS] = {
	[ST8024_LP] = { "cl1" },
	[ST8024_FLM] = { "flm" },
	[ST8024_FR] = { "m" },
	[ST8024_DISPOFF] = { "doc", ST8024_BLANKS },
	[ST8024_RESET] = { "reset", .optional = true, ST8024_BLANKS },
};

/* With MWS0 to MWS5 low, even a master takes M from outside. */
static const struct rawpanel_pin master_pins[ST8024_PINS] = {
	[ST8024_FR] = { "m", .optional = true },
	[ST8024_DISPOFF] = { "dispoff", ST8024_BLANKS },
	[ST8024_RESET] = { "reset", ST8024_BLANKS },
};

/* The power sequence has held it for far longer than the 1 us of table 4. */
static int end_reset(struct rawpanel_lcd *lcd)
{
	rawpanel_bus_set(lcd->panel->bus, 0, BIT(ST8024_RESET));
	return lcd->rows->start_line;
}

static int await_cl1(struct rawpanel *panel, int level)
{
	u64 limit_ns = rawpanel_clock_ns(&panel->clock) + EDGE_TIMEOUT_NS;
	struct hd66503 *chip = panel->chip_data;
	unsigned int polls;

	/* Time alone would mistake a thread that was kept from running for a dead chip. */
	for (polls = 0; gpiod_get_value(chip->cl1) != level; polls++) {
		if (polls > EDGE_TIMEOUT_NS / 4 / POLL_NS &&
		    rawpanel_clock_ns(&panel->clock) > limit_ns)
			return rawpanel_error(panel, -EIO,
					      "CL1 stands still: check cl1-gpios, the M/S pin and the oscillator");
		rawpanel_clock_spin(&panel->clock, POLL_NS);
	}

	return 0;
}

static int await_fall(struct rawpanel *panel)
{
	struct hd66503 *chip = panel->chip_data;
	int ret = await_cl1(panel, 1) ?: await_cl1(panel, 0);

	chip->fall_ns = rawpanel_clock_ns(&panel->clock);
	return ret;
}

/* Sleep until CL1 is about to fall, and see it do so. Returns the lines passed, or an error. */
static int follow_cl1(struct rawpanel_lcd *lcd)
{
	struct rawpanel *panel = lcd->panel;
	struct hd66503 *chip = panel->chip_data;
	u64 last_ns = chip->fall_ns, due_ns = last_ns + chip->period_ns, now_ns;
	bool low;
	int ret;

	rawpanel_pace_rest(&lcd->pace, due_ns - chip->period_ns / 8);
	low = !gpiod_get_value(chip->cl1);
	now_ns = rawpanel_clock_ns(&panel->clock);

	if (low && now_ns > due_ns - chip->period_ns / 16 &&
	    now_ns < due_ns + chip->period_ns / 4) {
		/* The sleep overran the fall, but time is left for the next line. */
		chip->fall_ns = min(now_ns, due_ns);
	} else {
		ret = await_fall(panel);
		if (ret)
			return ret;
	}

	ret = max_t(u64, DIV_ROUND_CLOSEST_ULL(chip->fall_ns - last_ns, chip->period_ns), 1);
	if (ret <= 2)
		chip->period_ns += (s32)(chip->fall_ns - last_ns - ret * chip->period_ns) / 16;

	return ret;
}

/* As follow_cl1(), and looks at FLM. A late line may miss it, but not time after time. */
static int follow_master(struct rawpanel_lcd *lcd)
{
	struct hd66503 *chip = lcd->panel->chip_data;
	int passed = follow_cl1(lcd);
	bool marked;

	if (passed < 0)
		return passed;

	marked = gpiod_get_value(chip->flm);
	chip->unmarked_lines += passed;
	if (marked ? chip->unmarked_lines == 1 :
		     chip->unmarked_lines > MAX_UNMARKED_FRAMES * lcd->rows->lines)
		return rawpanel_error(lcd->panel, -EIO, "FLM stays %s: check flm-gpios",
				      marked ? "high" : "low");
	if (marked)
		chip->unmarked_lines = 0;

	return passed;
}

static int master_step(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct hd66503 *chip = lcd->panel->chip_data;
	unsigned int lines = lcd->rows->lines;
	/* The columns take data only while their LP is low. */
	bool in_time = rawpanel_clock_ns(&lcd->panel->clock) <= chip->fall_ns + chip->period_ns / 2;
	int passed = follow_master(lcd);

	if (passed < 0)
		return passed;

	rawpanel_pace_count_late(&lcd->pace, passed - in_time);
	line += passed - 1;

	/* Counting by the clock can slip in a long delay; FLM cannot. */
	if (!chip->unmarked_lines)
		line += (lcd->rows->start_line + lines - line % lines) % lines;

	lcd->columns->latch(lcd, line);
	rawpanel_bus_hold(lcd->panel->bus, chip->columns.pulse_ns);
	return line + 1;
}

static int compare_s32(const void *a, const void *b)
{
	return *(const s32 *)a - *(const s32 *)b;
}

/* The median, since an interrupt can make a line look longer and the next one shorter. */
static int measure_cl1(struct rawpanel *panel)
{
	struct hd66503 *chip = panel->chip_data;
	int i, ret = await_fall(panel);
	s32 periods_ns[MEASURED_LINES];

	for (i = 0; i < MEASURED_LINES && !ret; i++) {
		u64 last_ns = chip->fall_ns;

		ret = await_fall(panel);
		periods_ns[i] = clamp_t(u64, chip->fall_ns - last_ns, POLL_NS, EDGE_TIMEOUT_NS);
	}
	if (ret)
		return ret;

	sort(periods_ns, MEASURED_LINES, sizeof(*periods_ns), compare_s32, NULL);
	chip->period_ns = periods_ns[MEASURED_LINES / 2];
	return 0;
}

/* The chip keeps the glass blank for four frames after a reset: time to fall into step. */
static int master_start(struct rawpanel_lcd *lcd)
{
	struct hd66503 *chip = lcd->panel->chip_data;
	unsigned int frames = 0;
	int ret;

	end_reset(lcd);
	chip->unmarked_lines = 1;
	ret = measure_cl1(lcd->panel);

	while (ret >= 0 && frames < BLANK_FRAMES) {
		ret = follow_master(lcd);
		frames += !chip->unmarked_lines;
	}

	return ret < 0 ? ret : lcd->rows->start_line + 1;
}

static int get_input(struct device *dev, const char *name, struct gpio_desc **gpio)
{
	*gpio = devm_gpiod_get(dev, name, GPIOD_IN);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "cannot get %s-gpios\n", name);
	if (gpiod_cansleep(*gpio))
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios is on a controller too slow to follow a master\n",
				     name);

	return 0;
}

static int check_alternation(struct device *dev, unsigned int duty)
{
	u32 lines = 1, meor = 1;
	int ret;

	if (device_property_present(dev, "m-gpios"))
		return 0;

	ret = rawpanel_read_range(dev, "alternation-lines", &lines, 0, MAX_ALTERNATION_LINES) ?:
	      rawpanel_read_range(dev, "hit,meor", &meor, 0, 1);
	if (ret)
		return ret;
	if (!lines)
		return dev_err_probe(dev, -EINVAL,
				     "alternation-lines is 0, which makes M an input: give m-gpios\n");

	/* Table 2: a count of 1 turns line alternation off. */
	if (!stn_free_running_is_balanced(duty, lines == 1 ? 0 : lines, meor))
		return dev_err_probe(dev, -EINVAL,
				     "alternation-lines %u with hit,meor %u leaves DC at 1/%u duty: strap MEOR to %u\n",
				     lines, meor, duty, !meor);

	return 0;
}

/* Returns the rows' outputs in one half, as probe_slave() does. */
static int probe_master(struct hd66503 *chip, struct device *dev, struct st8024_rows *rows)
{
	static const u32 duties[] = { OUTPUTS / 2, OUTPUTS };
	u32 duty = OUTPUTS, oscillator_hz = 0;
	int ret;

	ret = rawpanel_read_choice(dev, "hit,duty", &duty, duties, ARRAY_SIZE(duties)) ?:
	      rawpanel_read_range(dev, "clock-frequency", &oscillator_hz, MIN_OSCILLATOR_HZ,
				  MAX_OSCILLATOR_HZ) ?:
	      check_alternation(dev, duty) ?:
	      get_input(dev, "cl1", &chip->cl1) ?:
	      get_input(dev, "flm", &chip->flm);
	if (ret)
		return ret;
	if (!oscillator_hz)
		return dev_err_probe(dev, -EINVAL,
				     "clock-frequency is missing: give the oscillator's, %u to %u\n",
				     MIN_OSCILLATOR_HZ, MAX_OSCILLATOR_HZ);

	rows->pins = master_pins;
	rows->pulse_ns = ST8024_LP_PULSE_NS;
	rows->chip_line_ns = 2 * (NSEC_PER_SEC / oscillator_hz);
	chip->columns.rows.start = master_start;
	chip->columns.rows.step = master_step;
	chip->columns.rows.lines = duty;
	return duty;
}

static int probe_slave(struct hd66503 *chip, struct st8024_rows *rows)
{
	rows->pins = slave_pins;
	rows->pulse_ns = SLAVE_PULSE_NS;
	rows->max_line_ns = SLAVE_MAX_LINE_NS;
	chip->columns.rows.start = end_reset;
	chip->columns.rows.step = st8024_step_by_lp;
	chip->columns.rows.lines = SLAVE_MIN_LINES;
	return OUTPUTS;
}

static int hd66503_probe(struct rawpanel *panel)
{
	struct device *dev = panel->dev;
	struct st8024_rows rows = {
		.min_vdd_mv = 2700,
		.max_v0_mv = 28000,
		.dual_scan = device_property_read_bool(dev, "dual-scan"),
	};
	struct hd66503 *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	int outputs, used, lead;
	u32 shl = 0;

	if (!chip)
		return -ENOMEM;
	panel->chip_data = chip;

	outputs = device_property_read_bool(dev, "hit,master") ? probe_master(chip, dev, &rows) :
								 probe_slave(chip, &rows);
	if (outputs < 0)
		return outputs;

	used = st8024_read_size(panel, rows.dual_scan, outputs);
	if (used < 0)
		return used;

	lead = rawpanel_read_range(dev, "hit,shl", &shl, 0, 1) ?:
	       rawpanel_read_lead(dev, "hit,row-offset", used, outputs, shl);
	if (lead < 0)
		return lead;

	rows.reversed = shl;
	chip->columns.rows.lines = max_t(unsigned int, chip->columns.rows.lines, used);
	rawpanel_rows_set_lead(&chip->columns.rows, lead);
	return st8024_init_columns(&chip->columns, panel, &rows);
}

const struct rawpanel_chip rawpanel_hd66503 = {
	.name = "hd66503",
	.probe = hd66503_probe,
};
