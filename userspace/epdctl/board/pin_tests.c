// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <signal.h>
#include <strings.h>
#include <unistd.h>

#include "board/gpio.h"
#include "board/pin_tests.h"
#include "file.h"
#include "safe_text.h"

/* A pull of 50 kOhm charges 1 nF of cable and panel in well under this. */
#define SETTLE_US		2000
#define ENTER_TIMEOUT_MS	(10 * 60 * 1000)

/* @lines has an entry for each pin of @pinout, NULL where it was left alone. */
struct bench {
	const struct pinout *pinout;
	struct gpio_line *lines[MAX_PINS];
	sigset_t old_signals;
};

static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };

/* Such a supply may be the Pi's own 3.3 V, and does no harm. */
static bool is_for_logic(const struct supply *supply)
{
	return !strcmp(supply->name, "vcc") || !strcmp(supply->name, "vdd") ||
	       !strcmp(supply->name, "vdd1");
}

static int check_rail_off(const struct supply *supply)
{
	char *device = dt_sysfs_device(supply->node, DT_REGULATORS);
	char state[32];

	/* With no regulator, bench_open() holds the switch off, if it can have it. */
	if (!device && supply->switch_is_free)
		return 0;
	if (!device)
		return fail("cannot tell whether %s is off: its regulator is missing",
			    supply->name);

	file_read_value(state, sizeof(state), "%s/state", device);
	free(device);
	if (strcmp(state, "disabled"))
		return fail("%s is not off; pins are tested only with the rails off", supply->name);
	return 0;
}

int pins_check_safe(const struct pinout *pinout, const struct dt_node *panel)
{
	if (dt_panel_is_bound(panel)) {
		char *device = dt_panel_device(panel);
		int ret = fail("the driver has the panel; first: echo %s > %s/driver/unbind",
			       strrchr(device, '/') + 1, device);

		free(device);
		return ret;
	}
	for (unsigned int i = 0; i < pinout->supply_count; i++) {
		const struct supply *supply = &pinout->supplies[i];

		if (!is_for_logic(supply) && check_rail_off(supply))
			return FAILED;
	}
	return 0;
}

static int fail_pin(const struct pin *pin, const char *verb, const char *cause)
{
	char *text = pin_describe(pin);
	int ret = fail("cannot %s %s: %s", verb, text, cause);

	free(text);
	return ret;
}

static bool under_test(const struct bench *bench, unsigned int i)
{
	return bench->lines[i] && bench->pinout->pins[i].role == PIN_OUTPUT;
}

static int set_mode(struct bench *bench, unsigned int i, enum gpio_mode mode)
{
	int ret = gpio_set_mode(bench->lines[i], mode);

	return ret ? fail_pin(&bench->pinout->pins[i], "set", strerror(-ret)) : 0;
}

/* An output that shares its line might be a rail's switch as well. */
static int check_free(const struct pinout *pinout, const struct pin *pin)
{
	char cause[80];

	for (unsigned int i = 0; i < pinout->count; i++)
		if (pinout_twin(pinout, &pinout->pins[i]) == pin)
			return fail_pin(pin, "test", "another pin is on the same line");
	if (pin->holder_error == -ENODEV)
		return fail_pin(pin, "test", "this machine does not have its GPIO controller");
	if (pin->holder_error)
		return fail_pin(pin, "test", strerror(-pin->holder_error));

	snprintf(cause, sizeof(cause), "it is held by %s", pin_user(pin));
	return pin_is_taken(pin) ? fail_pin(pin, "test", cause) : 0;
}

static int claim(struct bench *bench, unsigned int i, enum gpio_mode mode)
{
	const struct pin *pin = &bench->pinout->pins[i];

	bench->lines[i] = gpio_claim(pin->chip, pin->line, mode);
	return bench->lines[i] ? 0 : fail_pin(pin, "claim", strerror(errno));
}

static void note_signal(int signal)
{
}

/* A signal must not end the program with a pin high, so it counts only during a wait. */
static void defer_signals(struct bench *bench)
{
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++) {
		sigaddset(&signals, stop_signals[i]);
		signal(stop_signals[i], note_signal);
	}
	sigprocmask(SIG_BLOCK, &signals, &bench->old_signals);
}

static int bench_open(struct bench *bench, const struct pinout *pinout, enum gpio_mode mode)
{
	const struct pin *pins = pinout->pins;
	int ret = 0;

	*bench = (struct bench){ .pinout = pinout };
	defer_signals(bench);
	for (unsigned int i = 0; i < pinout->count && !ret; i++)
		if (pins[i].role == PIN_OUTPUT)
			ret = check_free(pinout, &pins[i]);

	/* A rail whose switch no regulator holds would otherwise float. */
	for (unsigned int i = 0; i < pinout->count && !ret; i++) {
		const struct pin *pin = &pins[i];

		if (pin->role == PIN_POWER && !pin_is_taken(pin) && !pinout_twin(pinout, pin))
			ret = claim(bench, i, pin->active_low ? GPIO_DRIVE_HIGH : GPIO_DRIVE_LOW);
	}

	for (unsigned int i = 0; i < pinout->count && !ret; i++)
		if (pins[i].role == PIN_OUTPUT)
			ret = claim(bench, i, mode);
	return ret;
}

static void bench_close(struct bench *bench)
{
	for (unsigned int i = 0; i < bench->pinout->count; i++) {
		if (under_test(bench, i))
			gpio_set_mode(bench->lines[i], GPIO_PULL_DOWN);
		if (bench->lines[i])
			gpio_release(bench->lines[i]);
	}
	sigprocmask(SIG_SETMASK, &bench->old_signals, NULL);
}

static int hold(const struct bench *bench, int hold_ms)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	bool for_enter = hold_ms < 0;
	int limit_ms = for_enter ? ENTER_TIMEOUT_MS : hold_ms;
	struct timespec limit = { limit_ms / 1000, limit_ms % 1000 * 1000000L };
	char line[256];
	int ready;

	fflush(stdout);
	ready = ppoll(&input, for_enter, &limit, &bench->old_signals);
	if (ready < 0 || (for_enter && (!ready || read(STDIN_FILENO, line, sizeof(line)) <= 0)))
		return fail("stopped; all pins are low");
	return 0;
}

static int raise_pin(struct bench *bench, unsigned int i, int hold_ms)
{
	char *text = pin_describe(&bench->pinout->pins[i]);
	int ret = set_mode(bench, i, GPIO_DRIVE_HIGH);

	if (!ret) {
		print_line(stdout, "%s is high%s", text, hold_ms < 0 ? "; press Enter" : "");
		ret = hold(bench, hold_ms);
	}
	free(text);
	return set_mode(bench, i, GPIO_DRIVE_LOW) ?: set_mode(bench, i, GPIO_PULL_DOWN) ?: ret;
}

int pins_walk(const struct pinout *pinout, const char *only, int hold_ms)
{
	unsigned int raised = 0;
	struct bench bench;
	/* Pulled, not driven, low: a short must not set two outputs against each other. */
	int ret = bench_open(&bench, pinout, GPIO_PULL_DOWN);

	for (unsigned int i = 0; i < pinout->count && !ret; i++) {
		if (under_test(&bench, i) && (!only || !strcasecmp(only, pinout->pins[i].name))) {
			ret = raise_pin(&bench, i, hold_ms);
			raised++;
		}
	}
	bench_close(&bench);
	if (!ret && !raised)
		return fail("the panel has no output pin%s%s", only ? " called " : "", only ?: "");
	return ret;
}

/* @faults is as for pins_find_shorts(); @stuck marks pins that are not to be driven. */
struct survey {
	struct bench bench;
	struct json_object *faults;
	bool stuck[MAX_PINS];
	int found;
};

static void note_fault(struct survey *survey, const char *kind, const char *wording,
		       const struct pin *pin, const struct pin *other)
{
	char *first = pin_describe(pin), *second = other ? pin_describe(other) : NULL;

	survey->found++;
	if (survey->faults) {
		struct json_object *fault = json_add_object(survey->faults, NULL);

		json_add_string(fault, "fault", kind);
		json_add_string(fault, "pin", pin->name);
		json_add_string(fault, "other", other ? other->name : NULL);
	} else {
		print_line(stdout, "%s %s%s", first, wording, second ?: "");
	}
	free(first);
	free(second);
}

static int read_level(struct bench *bench, unsigned int i)
{
	int level = gpio_read(bench->lines[i]);

	return level < 0 ? fail_pin(&bench->pinout->pins[i], "read", strerror(-level)) : level;
}

/* With every pin pulled one way, one that reads the other way is tied there. */
static int find_stuck(struct survey *survey, bool pull_up)
{
	struct bench *bench = &survey->bench;

	for (unsigned int i = 0; i < bench->pinout->count; i++)
		if (under_test(bench, i) &&
		    set_mode(bench, i, pull_up ? GPIO_PULL_UP : GPIO_PULL_DOWN))
			return FAILED;
	usleep(SETTLE_US);

	for (unsigned int i = 0; i < bench->pinout->count; i++) {
		int level = under_test(bench, i) ? read_level(bench, i) : pull_up;

		if (level < 0)
			return FAILED;
		if (level == pull_up)
			continue;
		survey->stuck[i] = true;
		note_fault(survey, level ? "stuck-high" : "stuck-low",
			   level ? "stays high: a short to a supply, or a pull-up resistor" :
				   "stays low: a short to ground, or a load such as the panel",
			   &bench->pinout->pins[i], NULL);
	}
	return 0;
}

static int find_followers(struct survey *survey, unsigned int driven)
{
	struct bench *bench = &survey->bench;
	const struct pin *pins = bench->pinout->pins;
	int level = 0;

	if (set_mode(bench, driven, GPIO_DRIVE_HIGH))
		return FAILED;
	usleep(SETTLE_US);

	for (unsigned int i = driven + 1; i < bench->pinout->count && level >= 0; i++) {
		level = under_test(bench, i) && !survey->stuck[i] ? read_level(bench, i) : 0;
		if (level > 0)
			note_fault(survey, "short", "is shorted to ", &pins[driven], &pins[i]);
	}
	return set_mode(bench, driven, GPIO_DRIVE_LOW) ?: set_mode(bench, driven, GPIO_PULL_DOWN) ?:
	       min(level, 0);
}

int pins_find_shorts(const struct pinout *pinout, struct json_object *faults)
{
	struct survey survey = { .faults = faults };
	int ret;

	ret = bench_open(&survey.bench, pinout, GPIO_PULL_DOWN) ?: find_stuck(&survey, true) ?:
	      find_stuck(&survey, false);
	for (unsigned int i = 0; i < pinout->count && !ret; i++)
		if (under_test(&survey.bench, i) && !survey.stuck[i])
			ret = find_followers(&survey, i);
	bench_close(&survey.bench);
	return ret ?: survey.found;
}
