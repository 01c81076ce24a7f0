// SPDX-License-Identifier: GPL-2.0
/* Follows the way from config.txt to a card, and tells where it ends. */
#include <fcntl.h>
#include <unistd.h>

#include "board/diagnose.h"
#include "board/pins.h"
#include "json_out.h"
#include "safe_text.h"

#define DEFERRED_LIST	"/sys/kernel/debug/devices_deferred"
#define LOG_RECORD_SIZE	8192

/* @problems is NULL for text. @path is the node being looked at, or NULL. */
struct diagnosis {
	const struct dt_node *live;
	struct json_object *problems;
	char *path;
	unsigned int count;
};

/* Frees @message. */
static void add_problem(struct diagnosis *diagnosis, const char *cause, char *message)
{
	const char *path = diagnosis->path;

	diagnosis->count++;
	if (diagnosis->problems) {
		struct json_object *problem = json_add_object(diagnosis->problems, NULL);

		json_add_string(problem, "cause", cause);
		json_add_string(problem, "node", path);
		json_add_string(problem, "message", message);
	} else {
		print_line(stdout, "%s%s%s", path ?: "", path ? ": " : "", message);
	}
	free(message);
}

#define problem(diagnosis, cause, ...)	add_problem(diagnosis, cause, format_text(__VA_ARGS__))

static void check_supplies(struct diagnosis *diagnosis, const struct pinout *pinout)
{
	for (unsigned int i = 0; i < pinout->supply_count; i++) {
		const struct supply *supply = &pinout->supplies[i];
		char *device = dt_sysfs_device(supply->node, DT_REGULATORS);

		if (!device)
			problem(diagnosis, "supply-missing",
				"the probe waits for %s-supply: regulator %s has not appeared; %s",
				supply->name, supply->node ? supply->node->name : "?",
				"is its driver loaded, and its enable pin free?");
		free(device);
	}
}

static void check_pin(struct diagnosis *diagnosis, const struct pinout *pinout,
		      const struct pin *pin)
{
	const struct pin *twin = pinout_twin(pinout, pin);
	/* Regulators and SPI controllers hold their own pins by right. */
	bool ours = pin->role == PIN_OUTPUT || pin->role == PIN_INPUT;
	char *text = pin_describe(pin);

	if (twin && !(twin->role == PIN_POWER && pin->role == PIN_POWER))
		problem(diagnosis, "pin-twice", "%s is also %s; move one of them", text,
			twin->name);
	else if (ours && pin->holder[0])
		problem(diagnosis, "pin-taken", "%s is taken by %s; free it, or move the pin", text,
			pin->holder);
	free(text);
}

static void check_pins(struct diagnosis *diagnosis, const struct pinout *pinout)
{
	const struct pin *absent = NULL, *forbidden = NULL;

	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++) {
		check_pin(diagnosis, pinout, pin);
		if (pin->holder_error == -ENODEV && !absent)
			absent = pin;
		if (pin->holder_error == -EACCES)
			forbidden = pin;
	}
	if (absent)
		problem(diagnosis, "gpio-missing",
			"the probe waits for %s, the GPIO controller of %s; is its driver loaded?",
			absent->controller, absent->name);
	if (forbidden)
		problem(diagnosis, "no-permission",
			"no permission to ask %s who holds the pins; try sudo", forbidden->chip);
}

/* This does not stop a probe: the driver would take the pin from its device. */
static void check_muxing(struct diagnosis *diagnosis, const struct pinout *pinout)
{
	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++) {
		char *text = pin_describe(pin);

		if (pin->muxed_to[0] && pin->role != PIN_SPI)
			problem(diagnosis, "pin-muxed", "%s is muxed to %s; %s", text,
				pin->muxed_to, "turn that off in config.txt, or move the pin");
		free(text);
	}
}

static void check_deferred(struct diagnosis *diagnosis, const char *name)
{
	FILE *list = fopen(DEFERRED_LIST, "re");
	char line[512];

	while (list && fgets(line, sizeof(line), list)) {
		char *rest = line, *device = strsep(&rest, "\t\n");

		if (!strcmp(device, name))
			problem(diagnosis, "probe-deferred", "the probe is deferred: %s",
				rest && rest[0] > ' ' ? strsep(&rest, "\n") : "no reason is given");
	}
	if (list)
		fclose(list);
}

/* The driver's last word on a device; the driver core's line after it only has a number. */
static char *last_log_line(int log, const char *name)
{
	char *marker = format_text(" %s: ", name), *last = NULL;
	char record[LOG_RECORD_SIZE];
	ssize_t size;

	/* EPIPE: the oldest records were overwritten meanwhile. */
	while ((size = read(log, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		const char *text;

		record[max(size, 0)] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strstr(record, marker);
		if (text && !(last && strstr(text, "failed with error"))) {
			free(last);
			last = must(strdup(text + strlen(marker)));
		}
	}
	free(marker);
	return last;
}

/* @device is such as "/sys/bus/spi/devices/spi0.0". */
static void check_log(struct diagnosis *diagnosis, const char *device)
{
	const char *name = strrchr(device, '/') + 1;
	int bus_length = name - device - strlen("devices/");
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char *line;

	if (log < 0) {
		problem(diagnosis, "no-permission",
			"no permission to read the kernel's log, which has the reason; try sudo");
		return;
	}
	line = last_log_line(log, name);
	problem(diagnosis, "not-bound", "not bound%s%s; to try again: echo %s > %.*sdrivers_probe",
		line ? "; the kernel last said: " : "", line ?: "", name, bus_length, device);
	free(line);
	close(log);
}

static void check_panel(struct diagnosis *diagnosis, const struct dt_node *panel,
			bool module_loaded)
{
	char *device = dt_panel_device(panel);
	unsigned int before = diagnosis->count;
	struct pinout pinout = { };

	diagnosis->path = dt_path(panel);
	if (!device)
		problem(diagnosis, "bus-missing",
			"the kernel made no device of it; is its SPI controller enabled and bound?");
	if (!pinout_read(&pinout, panel, diagnosis->live)) {
		check_supplies(diagnosis, &pinout);
		check_pins(diagnosis, &pinout);
	}

	if (device && module_loaded && diagnosis->count == before)
		check_deferred(diagnosis, strrchr(device, '/') + 1);
	if (device && module_loaded && diagnosis->count == before)
		check_log(diagnosis, device);
	check_muxing(diagnosis, &pinout);
	free(diagnosis->path);
	diagnosis->path = NULL;
	free(device);
}

static void check_machine(struct diagnosis *diagnosis)
{
	bool module_loaded = !access("/sys/module/rawpanel", F_OK);
	const struct dt_node *live = diagnosis->live;

	if (!live)
		problem(diagnosis, "no-device-tree", "this machine has no device tree, %s",
			"so it can have no panel; scripts/vm in the source runs a simulated one");
	else if (!dt_next_panel(live))
		problem(diagnosis, "overlay-not-applied", "no overlay is applied; %s",
			"add dtoverlay=rawpanel-CHIP to /boot/firmware/config.txt, and reboot");
	if (!module_loaded)
		problem(diagnosis, "module-not-loaded", "the module is not loaded; %s",
			"try 'sudo modprobe rawpanel', and if that fails, 'dkms status'");

	for (const struct dt_node *panel = live; (panel = dt_next_panel(panel));)
		if (!dt_panel_is_bound(panel))
			check_panel(diagnosis, panel, module_loaded);
}

void diagnose(bool json)
{
	struct json_object *root = json ? json_object_new_object() : NULL;
	struct dt_node *live = dt_read_live();
	struct diagnosis diagnosis = {
		.live = live,
		.problems = json ? json_add_array(root, "problems") : NULL,
	};

	check_machine(&diagnosis);
	if (json)
		json_print(root);
	dt_free(live);
}
