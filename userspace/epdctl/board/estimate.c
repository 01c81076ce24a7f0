// SPDX-License-Identifier: GPL-2.0
/* The sums follow the driver's own at probe, but with published costs in place of timed ones. */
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

#define HT16E07_SEGMENTS	120
#define HD66503_MIN_LINES	120
#define EK79631_DUMMY_CLOCKS	10
#define S6C0641_EXTRA_CLOCKS	4

#define refuse(estimate, ...) \
	snprintf((estimate)->obstacle, sizeof((estimate)->obstacle), __VA_ARGS__)

static const struct chip_facts *facts(const struct plan *plan)
{
	return chip_facts(plan->chip, plan->master);
}

static unsigned int count_halves(const struct plan *plan)
{
	return plan->dual_scan ? 2 : 1;
}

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
	snprintf(estimate->pins, sizeof(estimate->pins), "%s%s", facts(plan)->pins,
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
	const struct chip_facts *chip = facts(plan);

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
	const struct chip_facts *chip = facts(plan);
	const char *name = chip_names[plan->chip];
	unsigned int halves = count_halves(plan);
	unsigned int one = chip->bus_widths[0] * halves, other = chip->bus_widths[1] * halves;
	unsigned int most_rows = plan->master ? plan->duty : chip->largest[1];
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
	else if (plan->width > chip->largest[0] || plan->height > most_rows * halves)
		refuse(estimate, "the largest %s panel is %ux%u%s%s", name, chip->largest[0],
		       most_rows * halves, plan->master ? " at this duty" : "",
		       stn && !plan->dual_scan ? ", or twice as high in dual scan" : "");
	else if (plan->height < chip->min_rows * halves)
		refuse(estimate, "the %s needs at least %u rows", name, chip->min_rows * halves);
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
	return DIV_ROUND_UP(plan->width * count_halves(plan), plan->bus_width);
}

static unsigned int count_chips(const struct plan *plan)
{
	const unsigned int *size = facts(plan)->chip_size;
	unsigned int halves = count_halves(plan);
	unsigned int across = DIV_ROUND_UP(plan->width, size[0]);
	unsigned int down = size[1] ? DIV_ROUND_UP(plan->height / halves, size[1]) : 0;

	/* An EK79631 has sources and gates on one die. */
	if (plan->chip == EK79631)
		return max(across, down);
	/* At 1/120 duty a master scans both halves. */
	if (plan->master && plan->duty < size[1])
		return across * halves + 1;
	return (across + down) * halves;
}

static double clock_ns(const struct plan *plan)
{
	const struct chip_facts *chip = facts(plan);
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
	const struct chip_facts *chip = facts(plan);
	double line_ns;

	if (plan->bus == PLAN_SPI)
		data_ns += SPI_MESSAGE_NS;
	line_ns = fmax(data_ns * LINE_ALLOWANCE, chip->min_line_ns) + chip->line_gap_ns;
	if (plan->chip == EK79631)
		return line_ns;
	/* The columns take data only in the half of a master's line in which CL1 is low. */
	if (plan->master)
		return 2 * line_ns;
	return line_ns + fmax(line_ns * LCD_REST_SHARE, chip->rest_ns);
}

static unsigned int lines_a_frame(const struct plan *plan)
{
	unsigned int rows = plan->height / count_halves(plan);

	if (plan->master)
		return plan->duty;
	return plan->chip == HD66503 ? max(rows, HD66503_MIN_LINES) : rows;
}

static double least_rate_hz(const struct plan *plan)
{
	const struct chip_facts *chip = facts(plan);

	if (!chip->max_line_ns)
		return chip->min_hz;
	return fmax(chip->min_hz, ceil(NSEC_PER_SEC / chip->max_line_ns / lines_a_frame(plan)));
}

static const char *advise(const struct plan *plan, const struct estimate *estimate)
{
	if (estimate->frame_rate_hz >= estimate->wanted_hz)
		return "the bus is fast enough";
	if (plan->chip == EK79631)
		return "the waveform will be retimed, and may lose greys";
	if (estimate->frame_rate_hz < estimate->wanted_hz * FLICKER_SHARE)
		return "safe for the glass, but it will flicker";
	return "close to the usual rate";
}

static void estimate_rate(const struct plan *plan, struct estimate *estimate)
{
	unsigned int lines = lines_a_frame(plan);
	double data_ns = clocks_a_line(plan) * clock_ns(plan), min_hz = least_rate_hz(plan);
	double reach_hz = NSEC_PER_SEC / (line_period_ns(plan, data_ns) * lines);
	/* A master takes two periods of its oscillator for a line, whatever the bus can do. */
	double periods = 2 * lines;
	double rate_hz = plan->master ? plan->oscillator_hz / periods :
					fmin(reach_hz, estimate->wanted_hz);

	estimate->clocks = clocks_a_line(plan) * lines;
	estimate->bus_limit_hz = NSEC_PER_SEC / (data_ns * lines);
	estimate->frame_rate_hz = rate_hz;
	estimate->advice = advise(plan, estimate);

	if (reach_hz < min_hz)
		refuse(estimate, "about %.3g Hz is under the %g Hz that the glass needs; %s",
		       reach_hz, min_hz, "use a faster or wider bus, or smaller glass");
	else if (rate_hz < min_hz)
		refuse(estimate, "%.3g Hz is under the %g Hz that the glass needs; %s %g Hz",
		       rate_hz, min_hz, "raise the oscillator to", min_hz * periods);
	else if (rate_hz > reach_hz)
		refuse(estimate, "the bus follows an oscillator of about %.0f Hz at most; %s",
		       reach_hz * periods, "lower it, or use a faster or wider bus");
}

void estimate_plan(struct plan *plan, struct estimate *estimate)
{
	const struct chip_facts *chip = facts(plan);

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
		plan->bus_width = chip->bus_widths[0] * count_halves(plan);
	if (!check_shape(plan, estimate))
		return;

	count_pins(plan, estimate);
	estimate->chips = count_chips(plan);
	estimate_rate(plan, estimate);
}
