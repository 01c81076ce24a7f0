// SPDX-License-Identifier: GPL-2.0
/*
 * The sums follow the driver's own at probe, but with published costs in place of
 * timed ones. Chips are taken to run at 3.3 V, as the Pi's pins do.
 */
#include <math.h>

#include "board/estimate.h"

#define NSEC_PER_SEC		1e9

/* Instructions, at one a cycle: a clock on 8 data pins, and one pin set through gpiolib. */
#define REGISTER_CLOCK_COST	12
#define GPIOLIB_PIN_COST	200
#define SPI_MESSAGE_NS		15000
#define SPI_PINS		3

/* What the driver adds to a line for preparing the next. */
#define LINE_ALLOWANCE		(9.0 / 8)
/* An LCD leaves a quarter of the time to other tasks. */
#define LCD_REST_SHARE		(1.0 / 3)
#define FLICKER_SHARE		0.85

enum chip { EK79631, HT16E07, S6C0641, ST8024, HD66503, CHIPS };

const char *const plan_chip_names[] = {
	[EK79631] = "ek79631", [HT16E07] = "ht16e07", [S6C0641] = "s6c0641",
	[ST8024] = "st8024", [HD66503] = "hd66503", NULL
};

const char *const plan_bus_names[] = {
	[PLAN_REGISTERS] = "registers", [PLAN_GPIOLIB] = "gpiolib", [PLAN_SPI] = "spi",
	[PLAN_THREE_WIRE] = "three-wire", NULL
};

const char *const plan_pi_names[] = { "zero2", "3", "4", "5", NULL };

/* The Zero 2 has the Pi 3's silicon, on a slower clock. */
static const struct pi {
	double write_ns;
	double cpu_ghz;
} pis[] = { { 7.6, 1.0 }, { 7.6, 1.2 }, { 3.8, 1.5 }, { 25, 2.4 } };

/**
 * struct chip_facts - from the datasheet, and from what the driver accepts
 * @usual: a typical size
 * @largest: the largest, for single scan
 * @chip_size: the columns and rows that one chip drives; 0 rows: not the chip's job
 * @bus_widths: the usual one, and another or 0
 * @clock_pin: the data clock's name
 * @pins: the other signals that are needed, with a switch for each supply that must have one
 * @optional_pins: those that are not
 * @cycle_ns: least data clock period
 * @before_ns: least time from data, or the idle edge, to the active edge
 * @after_ns: least time after that edge
 * @min_line_ns: least time for which a row is on
 * @line_gap_ns: latch and gate pulses between lines
 * @rest_ns: least time that the driver sleeps in a line
 * @max_line_ns: longest line period, or 0
 * @wanted_hz: the frame rate that the glass is made for
 * @min_hz: below this the driver refuses the panel
 */
struct chip_facts {
	unsigned int usual[2], largest[2], chip_size[2], bus_widths[2];
	const char *clock_pin, *pins, *optional_pins;
	double cycle_ns, before_ns, after_ns;
	double min_line_ns, line_gap_ns, rest_ns, max_line_ns;
	double wanted_hz, min_hz;
};

static const struct chip_facts chips[CHIPS] = {
	[EK79631] = {
		{ 800, 600 }, { 2560, 1680 }, { 1280, 840 }, { 8, 16 },
		"CLK", "LE OE STL GCLK STV VCC-EN RAILS-EN",
		"MODE XON SHR UD GLOSTL POWER-GOOD VCOM-EN",
		.cycle_ns = 17, .before_ns = 8, .after_ns = 8,
		.min_line_ns = 10000, .line_gap_ns = 2000, .wanted_hz = 85, .min_hz = 0.25,
	},
	[HT16E07] = {
		{ 120, 1 }, .pins = "SCL SDA CSB", .optional_pins = "RST-N SHD-N BUSY-N",
		.wanted_hz = 50,
	},
	[S6C0641] = {
		{ 320, 240 }, { 1024, 768 }, { 103 }, { 18 },
		"CLK2", "DIO CLK1 STV CKV RAILS-EN", "POL OE",
		.cycle_ns = 18, .before_ns = 4, .after_ns = 4,
		.min_line_ns = 20000, .line_gap_ns = 2500, .wanted_hz = 60, .min_hz = 30,
	},
	[ST8024] = {
		{ 320, 240 }, { 1920, 480 }, { 240, 240 }, { 4, 8 },
		"XCK", "LP FLM FR DISPOFF V0-EN", "VDD-EN",
		.cycle_ns = 67, .before_ns = 23, .after_ns = 23,
		.rest_ns = 20000, .wanted_hz = 70, .min_hz = 40,
	},
	/* As a slave, with ST8024 columns. CL1 must run at 5 kHz or more. */
	[HD66503] = {
		{ 320, 240 }, { 1920, 240 }, { 240, 240 }, { 4, 8 },
		"XCK", "CL1 FLM M DISPOFF V0-EN", "RESET VDD-EN",
		.cycle_ns = 67, .before_ns = 23, .after_ns = 23, .line_gap_ns = 1000,
		.rest_ns = 20000, .max_line_ns = 200000, .wanted_hz = 70, .min_hz = 40,
	},
};

#define HT16E07_SEGMENTS	120
#define HD66503_MIN_LINES	120
#define EK79631_DUMMY_CLOCKS	10
#define S6C0641_EXTRA_CLOCKS	4

#define refuse(estimate, ...) \
	snprintf((estimate)->obstacle, sizeof((estimate)->obstacle), __VA_ARGS__)

static unsigned int count_words(const char *text)
{
	unsigned int count = 1;

	for (; *text; text++)
		count += *text == ' ';
	return count;
}

static void estimate_segments(const struct plan *plan, struct estimate *estimate)
{
	unsigned int segments = plan->width * plan->height;

	estimate->chips = DIV_ROUND_UP(segments, HT16E07_SEGMENTS);
	snprintf(estimate->pins, sizeof(estimate->pins), "%s%s", chips[HT16E07].pins,
		 estimate->chips > 1 ? " CSB2" : "");
	estimate->pin_count = count_words(estimate->pins);

	if (plan->bus != PLAN_THREE_WIRE || plan->bus_width || plan->dual_scan)
		refuse(estimate, "the ht16e07 takes no line data: use the three-wire bus");
	else if (estimate->chips > 2)
		refuse(estimate, "%u segments are too many: two chips in cascade drive %d",
		       segments, 2 * HT16E07_SEGMENTS);
	else
		estimate->frame_rate_hz = estimate->wanted_hz;
	estimate->advice = "the chip times its own frames, at 10 to 100 Hz, on any Pi";
}

static void count_pins(const struct plan *plan, struct estimate *estimate)
{
	const struct chip_facts *chip = &chips[plan->chip];

	if (plan->bus == PLAN_SPI) {
		snprintf(estimate->pins, sizeof(estimate->pins), "SCLK MOSI CE0 %s", chip->pins);
		estimate->pin_count = SPI_PINS + count_words(chip->pins);
	} else {
		snprintf(estimate->pins, sizeof(estimate->pins), "D0-D%ld %s %s",
			 plan->bus_width - 1, chip->clock_pin, chip->pins);
		estimate->pin_count = plan->bus_width + 1 + count_words(chip->pins);
	}
}

static bool check_shape(const struct plan *plan, struct estimate *estimate)
{
	const struct chip_facts *chip = &chips[plan->chip];
	const char *name = plan_chip_names[plan->chip];
	unsigned int halves = plan->dual_scan ? 2 : 1;
	unsigned int one = chip->bus_widths[0] * halves, other = chip->bus_widths[1] * halves;
	bool stn = plan->chip == ST8024 || plan->chip == HD66503;

	if (plan->bus == PLAN_THREE_WIRE)
		refuse(estimate, "the %s takes line data: use registers, gpiolib or spi", name);
	else if (plan->dual_scan && (!stn || plan->height % 2))
		refuse(estimate, "dual scan is for st8024 and hd66503 glass of even height");
	else if (plan->bus_width != one && !other)
		refuse(estimate, "the %s has %u data pins", name, one);
	else if (plan->bus_width != one && plan->bus_width != other)
		refuse(estimate, "the %s has %u or %u data pins%s", name, one, other,
		       plan->dual_scan ? " in dual scan" : "");
	else if (plan->width > chip->largest[0] || plan->height > chip->largest[1] * halves)
		refuse(estimate, "the largest %s panel is %ux%u%s", name, chip->largest[0],
		       chip->largest[1] * halves,
		       stn && !plan->dual_scan ? ", or twice as high in dual scan" : "");
	return !estimate->obstacle[0];
}

/* The EK79631 is clocked through all the channels that its straps select. */
static unsigned int strapped(const unsigned int *counts, unsigned int extent, unsigned int most)
{
	unsigned int cascade = DIV_ROUND_UP(extent, most);

	while (*counts * cascade < extent)
		counts++;
	return *counts * cascade;
}

static unsigned int clocks_a_line(const struct plan *plan)
{
	static const unsigned int sources[] = { 800, 960, 1024, 1200, 1280 };

	if (plan->chip == EK79631)
		return strapped(sources, plan->width, 1280) * 2 / plan->bus_width +
		       EK79631_DUMMY_CLOCKS;
	if (plan->chip == S6C0641)
		return plan->width + S6C0641_EXTRA_CLOCKS;
	return DIV_ROUND_UP(plan->width * (plan->dual_scan ? 2 : 1), plan->bus_width);
}

static unsigned int count_chips(const struct plan *plan)
{
	const unsigned int *size = chips[plan->chip].chip_size;
	unsigned int halves = plan->dual_scan ? 2 : 1;
	unsigned int across = DIV_ROUND_UP(plan->width, size[0]);
	unsigned int down = size[1] ? DIV_ROUND_UP(plan->height / halves, size[1]) : 0;

	/* An EK79631 has sources and gates on one die. */
	return plan->chip == EK79631 ? max(across, down) : (across + down) * halves;
}

static double clock_ns(const struct plan *plan)
{
	const struct chip_facts *chip = &chips[plan->chip];
	const struct pi *pi = &pis[plan->pi];
	unsigned int bytes = DIV_ROUND_UP(plan->bus_width, 8);
	double writes;

	if (plan->bus == PLAN_GPIOLIB)
		return (plan->bus_width + 2) * GPIOLIB_PIN_COST / pi->cpu_ghz;
	/* Behind shift registers, set-up and hold are half an SCLK period each. */
	if (plan->bus == PLAN_SPI)
		return 8 * bytes * fmax(NSEC_PER_SEC / plan->spi_hz,
					2 * fmax(chip->before_ns, chip->after_ns));

	writes = 1 + ceil(chip->before_ns / pi->write_ns) + ceil(chip->after_ns / pi->write_ns);
	writes = fmax(writes, ceil(chip->cycle_ns / pi->write_ns));
	return fmax(writes * pi->write_ns, bytes * REGISTER_CLOCK_COST / pi->cpu_ghz);
}

static double line_period_ns(const struct plan *plan, double data_ns)
{
	const struct chip_facts *chip = &chips[plan->chip];
	double line_ns;

	if (plan->bus == PLAN_SPI)
		data_ns += SPI_MESSAGE_NS;
	line_ns = fmax(data_ns * LINE_ALLOWANCE, chip->min_line_ns) + chip->line_gap_ns;
	if (plan->chip == EK79631)
		return line_ns;
	return line_ns + fmax(line_ns * LCD_REST_SHARE, chip->rest_ns);
}

static void estimate_rate(const struct plan *plan, struct estimate *estimate)
{
	const struct chip_facts *chip = &chips[plan->chip];
	unsigned int lines = plan->height / (plan->dual_scan ? 2 : 1);
	double data_ns = clocks_a_line(plan) * clock_ns(plan), min_hz = chip->min_hz, reach_hz;

	if (plan->chip == HD66503)
		lines = max(lines, HD66503_MIN_LINES);
	if (chip->max_line_ns)
		min_hz = fmax(min_hz, NSEC_PER_SEC / (chip->max_line_ns * lines));

	reach_hz = NSEC_PER_SEC / (line_period_ns(plan, data_ns) * lines);
	estimate->clocks = clocks_a_line(plan) * lines;
	estimate->bus_limit_hz = NSEC_PER_SEC / (data_ns * lines);
	estimate->frame_rate_hz = fmin(reach_hz, chip->wanted_hz);

	if (reach_hz < min_hz)
		refuse(estimate, "about %.3g Hz is under the %.3g Hz that the glass needs; %s",
		       reach_hz, min_hz, "use a faster or wider bus, or smaller glass");
	else if (reach_hz >= chip->wanted_hz)
		estimate->advice = "the bus is fast enough";
	else if (plan->chip == EK79631)
		estimate->advice = "the waveform will be retimed, and may lose greys";
	else if (reach_hz < chip->wanted_hz * FLICKER_SHARE)
		estimate->advice = "safe for the glass, but it will flicker";
	else
		estimate->advice = "close to the usual rate";
}

void estimate_plan(struct plan *plan, struct estimate *estimate)
{
	const struct chip_facts *chip = &chips[plan->chip];

	*estimate = (struct estimate){
		.optional_pins = chip->optional_pins,
		.wanted_hz = chip->wanted_hz,
	};
	if (!plan->width) {
		plan->width = chip->usual[0];
		plan->height = chip->usual[1];
	}
	if (plan->bus < 0)
		plan->bus = plan->chip == HT16E07 ? PLAN_THREE_WIRE : PLAN_REGISTERS;
	if (plan->chip == HT16E07) {
		estimate_segments(plan, estimate);
		return;
	}

	if (!plan->bus_width)
		plan->bus_width = chip->bus_widths[0] * (plan->dual_scan ? 2 : 1);
	if (!check_shape(plan, estimate))
		return;

	count_pins(plan, estimate);
	estimate->chips = count_chips(plan);
	estimate_rate(plan, estimate);
}
