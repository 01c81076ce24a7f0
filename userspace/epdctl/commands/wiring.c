// SPDX-License-Identifier: GPL-2.0
#include <strings.h>
#include <unistd.h>

#include "board/overlay.h"
#include "board/pin_tests.h"
#include "commands/commands.h"
#include "device.h"
#include "safe_text.h"

#define ROW		"%-14s %-7s %-18s %-7s %s"
#define DEFAULT_HOLD_S	2

static const char *const role_names[] = {
	[PIN_OUTPUT] = "output", [PIN_INPUT] = "input", [PIN_SPI] = "spi", [PIN_POWER] = "power",
};

/* @tree is the overlay, or else @live, which is NULL on a machine with no device tree. */
struct wiring {
	struct dt_node *tree, *live;
	const struct dt_node *panel;
	char *path;
	struct pinout pinout;
};

/* A panel that is not bound has no card, so it goes by its device's name, or its node's. */
static char *panel_name(const struct wiring *wiring, const struct dt_node *panel)
{
	char *device = wiring->tree == wiring->live ? dt_panel_device(panel) : NULL;
	char *name = must(strdup(device ? strrchr(device, '/') + 1 : panel->name));

	free(device);
	return name;
}

/* Pins are driven on the strength of this choice, so it is never a guess. */
static int find_panel(struct wiring *wiring, const char *wanted, const char *source)
{
	unsigned int matches = 0;
	char names[512] = "";

	for (const struct dt_node *panel = wiring->tree; (panel = dt_next_panel(panel));) {
		char *name = panel_name(wiring, panel);
		bool named = wanted && !strcmp(wanted, name);
		size_t used = strlen(names);

		if (named || !wanted || !strcasecmp(wanted, dt_chip(panel))) {
			snprintf(names + used, sizeof(names) - used, " %s", name);
			wiring->panel = panel;
			matches++;
		}
		free(name);
		if (named)
			return 0;
	}
	if (!matches)
		return fail("%s has no panel%s%s", source, wanted ? " called " : "", wanted ?: "");
	return matches > 1 ? fail("%s has several panels; give -d one of:%s", source, names) : 0;
}

static int choose_panel(struct wiring *wiring, const char *wanted, const char *overlay)
{
	struct device device;

	if (!overlay) {
		wanted = device_wanted(wanted);
		report_set_quiet(true);
		/* A chip's name could as well mean a panel that is not bound. */
		if (wanted && !device_find(&device, wanted) && strcasecmp(wanted, device.chip))
			wanted = device.name;
		report_set_quiet(false);
	}
	if (find_panel(wiring, wanted, overlay ?: "the running device tree"))
		return FAILED;

	wiring->path = dt_path(wiring->panel);
	return 0;
}

static int wiring_open(struct wiring *wiring, const struct invocation *call)
{
	const char *overlay = call->operands[0];

	wiring->live = dt_read_live();
	wiring->tree = overlay ? overlay_read(overlay, call->operands + 1) : wiring->live;
	if (!wiring->tree)
		return overlay ? FAILED : fail("this machine has no device tree; name an overlay");

	return choose_panel(wiring, call->device, overlay) ?:
	       pinout_read(&wiring->pinout, wiring->panel, wiring->live);
}

static void print_row(const struct pin *pin, const struct pin *twin)
{
	const char *user = pin_user(pin) ?: "?";
	char gpio[64], header[16] = "-";

	snprintf(gpio, sizeof(gpio), "%s %u", pin->header ? "GPIO" : pin->controller, pin->line);
	if (pin->header)
		snprintf(header, sizeof(header), "%u", pin->header);
	print_safe(stdout, ROW, pin->name, role_names[pin->role], gpio, header, *user ? user : "-");

	/* A chip select is its SPI controller's both ways. */
	if (pin->holder[0] && pin->muxed_to[0] && pin->role != PIN_SPI)
		print_safe(stdout, "  also muxed to %s", pin->muxed_to);
	if (twin)
		print_safe(stdout, "  same line as %s", twin->name);
	putchar('\n');
}

static void print_table(const struct wiring *wiring)
{
	const struct pinout *pinout = &wiring->pinout;

	print_line(stdout, "%s at %s", dt_chip(wiring->panel), wiring->path);
	print_line(stdout, ROW, "PIN", "ROLE", "GPIO", "HEADER", "HELD BY");
	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++)
		print_row(pin, pinout_twin(pinout, pin));
}

static void print_json(const struct wiring *wiring)
{
	struct json_object *root = json_object_new_object(), *pins;
	const struct pinout *pinout = &wiring->pinout;

	json_add_string(root, "chip", dt_chip(wiring->panel));
	json_add_string(root, "node", wiring->path);
	pins = json_add_array(root, "pins");
	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++) {
		struct json_object *entry = json_add_object(pins, NULL);
		const struct pin *twin = pinout_twin(pinout, pin);

		json_add_string(entry, "name", pin->name);
		json_add_string(entry, "role", role_names[pin->role]);
		json_add_string(entry, "controller", pin->controller);
		json_add_int(entry, "gpio", pin->line);
		json_add(entry, "header_pin",
			 pin->header ? json_object_new_int(pin->header) : NULL);
		json_add_bool(entry, "active_low", pin->active_low);
		json_add_string(entry, "held_by", pin_user(pin));
		json_add_string(entry, "muxed_to", pin->muxed_to[0] ? pin->muxed_to : NULL);
		json_add_string(entry, "same_line_as", twin ? twin->name : NULL);
	}
	json_print(root);
}

static int report_shorts(const struct wiring *wiring, bool json)
{
	struct json_object *root = json ? json_object_new_object() : NULL;
	int found = pins_find_shorts(&wiring->pinout, json ? json_add_array(root, "faults") : NULL);

	if (json && found >= 0)
		json_print(root);
	else
		json_object_put(root);

	if (!found && !json)
		puts("no shorts found among the output pins");
	return found > 0 ? fail("%d wiring fault%s", found, found > 1 ? "s" : "") : found;
}

static int check_options(const struct invocation *call)
{
	bool walk = option_given(call, "walk"), shorts = option_given(call, "shorts");

	if (walk && (shorts || call->json))
		return fail_usage("--walk goes with neither --shorts nor --json");
	if (!walk && (option_given(call, "pin") || option_given(call, "hold")))
		return fail_usage("--pin and --hold go with --walk");
	/* Only the running tree can show that the rails are off. */
	if ((walk || shorts) && call->operand_count)
		return fail_usage("pins are tested on the running panel; leave OVERLAY out");
	return 0;
}

static int wiring_act(const struct wiring *wiring, const struct invocation *call, double hold_s)
{
	bool walk = option_given(call, "walk"), shorts = option_given(call, "shorts");

	if ((walk || shorts) && pins_check_safe(&wiring->pinout, wiring->panel))
		return FAILED;
	if (walk)
		return pins_walk(&wiring->pinout, option_text(call, "pin"), hold_s * 1000);
	if (shorts)
		return report_shorts(wiring, call->json);

	if (call->json)
		print_json(wiring);
	else
		print_table(wiring);
	return 0;
}

static int wiring_run(const struct invocation *call)
{
	double hold_s = isatty(STDIN_FILENO) ? -1 : DEFAULT_HOLD_S;
	struct wiring wiring = { };
	int ret;

	ret = check_options(call) ?: option_double(call, "hold", 0, 3600, &hold_s) ?:
	      wiring_open(&wiring, call) ?: wiring_act(&wiring, call, hold_s);
	if (wiring.tree != wiring.live)
		dt_free(wiring.tree);
	dt_free(wiring.live);
	free(wiring.path);
	return ret;
}

const struct command wiring_command = {
	.name = "wiring",
	.operands = "[OVERLAY [PARAMETER]...]",
	.summary = "show which pin goes where, and test the wires",
	.description =
		"Lists the pins of the running panel, bound or not, and who holds each. With\n"
		"OVERLAY, a name or a .dtbo or .dtb file, it lists the pins that it would use\n"
		"with each PARAMETER, as config.txt has them.\n"
		"\n"
		"--walk and --shorts need the driver unbound and the rails off, and never raise\n"
		"a rail's switch. Unplug the glass first: a high pin feeds an unpowered chip.\n",
	.options = (const struct command_option[]) {
		{ "walk", NULL, "raise one output pin at a time, for a meter" },
		{ "pin", "NAME", "with --walk: only this pin" },
		{ "hold", "SECONDS", "with --walk: time a pin (default: until Enter, or 2)" },
		{ "shorts", NULL, "look for output pins tied together, high or low" },
		{ }
	},
	.examples = "epdctl wiring\n"
		    "epdctl wiring rawpanel-ek79631 bus16 le-gpio=0\n"
		    "epdctl wiring --shorts\n"
		    "epdctl wiring --walk --pin CLK\n",
	.max_operands = ANY_OPERANDS,
	.json = true,
	.run = wiring_run,
};
