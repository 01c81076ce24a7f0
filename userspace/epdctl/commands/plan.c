// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "board/estimate.h"
#include "commands/commands.h"
#include "json_out.h"

#define DEFAULT_PI		2	/* the Pi 4 */
#define DEFAULT_OSCILLATOR_HZ	30000
#define MAX_SPI_HZ		50e6

static double to_hundredths(double number)
{
	return number ? round(number * 100) / 100 : NAN;
}

static void add_words(struct json_object *root, const char *key, const char *words)
{
	struct json_object *array = json_add_array(root, key);
	char *copy = must(strdup(words)), *rest = copy;

	while (rest && *rest)
		json_add_string(array, NULL, strsep(&rest, " "));
	free(copy);
}

static void print_json(const struct plan *plan, const struct estimate *estimate)
{
	struct json_object *root = json_object_new_object();
	bool works = !estimate->obstacle[0];

	json_add_string(root, "chip", chip_names[plan->chip]);
	json_add_int(root, "width", plan->width);
	json_add_int(root, "height", plan->height);
	json_add_string(root, "bus", plan_bus_names[plan->bus]);
	json_add_int(root, "bus_width", plan->bus_width);
	json_add_string(root, "pi", plan_pi_names[plan->pi]);
	json_add_bool(root, "master", plan->master);
	json_add_bool(root, "works", works);
	json_add_string(root, "verdict", works ? estimate->advice : estimate->obstacle);
	json_add_int(root, "chips", estimate->chips);
	json_add_int(root, "gpios", estimate->pin_count);
	add_words(root, "pins", estimate->pins);
	add_words(root, "optional_pins", estimate->optional_pins);
	json_add_int(root, "clocks_per_frame", estimate->clocks);
	json_add_double(root, "bus_limit_hz", to_hundredths(estimate->bus_limit_hz));
	json_add_double(root, "frame_rate_hz", to_hundredths(estimate->frame_rate_hz));
	json_add_double(root, "wanted_hz", estimate->wanted_hz);
	json_add_bool(root, "estimate", true);
	json_print(root);
}

static void print_text(const struct plan *plan, const struct estimate *estimate)
{
	printf("panel       %s, %ux%u, on %u chip%s\n", chip_names[plan->chip], plan->width,
	       plan->height, estimate->chips, estimate->chips == 1 ? "" : "s");
	if (plan->master)
		printf("master      1/%u duty, from an oscillator of %ld Hz\n", plan->duty,
		       plan->oscillator_hz);
	printf("bus         %s", plan_bus_names[plan->bus]);
	if (plan->bus_width)
		printf(", %ld bits%s", plan->bus_width,
		       plan->bus == PLAN_SPI ? " through shift registers" : "");
	printf(", on a Pi %s\n", plan_pi_names[plan->pi]);
	printf("pins        %u of the header's %d: %s\n", estimate->pin_count, HEADER_GPIOS,
	       estimate->pins);
	printf("optional    %s\n", estimate->optional_pins);
	if (estimate->clocks)
		printf("clocks      %u a frame, which alone would allow %.1f Hz\n",
		       estimate->clocks, estimate->bus_limit_hz);
	printf("frame rate  about %.3g Hz of the usual %g (an estimate, not a measurement)\n",
	       estimate->frame_rate_hz, estimate->wanted_hz);
	printf("verdict     %s\n", estimate->advice);
}

static int parse_master(const struct invocation *call, struct plan *plan)
{
	static const char *const duties[] = { "120", "240", NULL };
	int duty = 1;

	plan->master = option_given(call, "master");
	plan->oscillator_hz = DEFAULT_OSCILLATOR_HZ;
	if (option_choice(call, "duty", duties, &duty) ||
	    option_long(call, "oscillator", HD66503_MIN_OSCILLATOR_HZ, HD66503_MAX_OSCILLATOR_HZ,
			&plan->oscillator_hz))
		return WRONG_USAGE;

	plan->duty = strtoul(duties[duty], NULL, 10);
	return 0;
}

static int parse_plan(const struct invocation *call, struct plan *plan)
{
	*plan = (struct plan){
		.chip = -1, .pi = DEFAULT_PI, .bus = -1, .spi_hz = MAX_SPI_HZ,
		.dual_scan = option_given(call, "dual-scan"),
	};
	if (option_choice(call, "chip", chip_names, &plan->chip) ||
	    option_choice(call, "bus", plan_bus_names, &plan->bus) ||
	    option_choice(call, "pi", plan_pi_names, &plan->pi) ||
	    option_size(call, "size", &plan->width, &plan->height) ||
	    option_long(call, "bus-width", 1, 64, &plan->bus_width) ||
	    option_double(call, "speed", 1e3, MAX_SPI_HZ, &plan->spi_hz) ||
	    parse_master(call, plan))
		return WRONG_USAGE;
	if (plan->chip < 0)
		return fail_usage("plan needs --chip");
	if (option_given(call, "speed") && plan->bus != PLAN_SPI)
		return fail_usage("--speed goes with --bus spi");
	if (plan->master && plan->chip != HD66503)
		return fail_usage("--master goes with --chip hd66503");
	if (!plan->master && (option_given(call, "oscillator") || option_given(call, "duty")))
		return fail_usage("--oscillator and --duty go with --master");
	return 0;
}

static int plan_run(const struct invocation *call)
{
	struct estimate estimate;
	struct plan plan;

	if (parse_plan(call, &plan))
		return WRONG_USAGE;

	estimate_plan(&plan, &estimate);
	if (call->json)
		print_json(&plan, &estimate);
	else if (!estimate.obstacle[0])
		print_text(&plan, &estimate);
	return estimate.obstacle[0] ? fail("this cannot work: %s", estimate.obstacle) : 0;
}

const struct command plan_command = {
	.name = "plan",
	.summary = "estimate the pins and frame rate of a panel, before wiring it",
	.description = "Needs no panel. Rates are estimates, from the datasheets and published\n"
		       "GPIO speeds. Fails, with the reason, if the plan cannot work.\n",
	.options = (const struct command_option[]) {
		{ "chip", "NAME", "ek79631, ht16e07, s6c0641, st8024 or hd66503" },
		{ "size", "WxH", "pixels of the glass; for ht16e07, SEGMENTSx1" },
		{ "bus", "BUS", "registers (default), gpiolib, spi or three-wire" },
		{ "bus-width", "BITS", "the data pins in use (default: the fewest)" },
		{ "speed", "HZ", "the SPI clock (default 50000000)" },
		{ "dual-scan", NULL, "STN glass whose halves are scanned together" },
		{ "master", NULL, "an hd66503 that makes CL1, FLM and M itself" },
		{ "oscillator", "HZ", "with --master: its frequency (default 30000)" },
		{ "duty", "LINES", "with --master: 120 or 240 (default)" },
		{ "pi", "MODEL", "zero2, 3, 4 (default) or 5" },
		{ }
	},
	.examples = "epdctl plan --chip ek79631 --size 1280x840 --bus-width 16 --pi 5\n"
		    "epdctl plan --chip st8024 --size 320x240 --bus spi --pi zero2\n"
		    "epdctl plan --chip hd66503 --master --oscillator 36000\n",
	.json = true,
	.run = plan_run,
};
