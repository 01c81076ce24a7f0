// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "device.h"
#include "json_out.h"
#include "safe_text.h"

#define ROW	"%-7s %-8s %-10s %-11s %-9s %s"

static void list_device(const struct device *device, struct json_object *array)
{
	char bus[32], state[32], size[32];
	struct json_object *entry;

	device_status(device, "bus", bus, sizeof(bus));
	device_status(device, "state", state, sizeof(state));
	if (!array) {
		snprintf(size, sizeof(size), "%ux%u", device->width, device->height);
		print_line(stdout, ROW, device->card, device->chip, size, bus, state, device->name);
		return;
	}

	entry = json_add_object(array, NULL);
	json_add_string(entry, "card", device->card);
	json_add_string(entry, "device", device->node);
	json_add_string(entry, "name", device->name);
	json_add_string(entry, "chip", device->chip);
	json_add_string(entry, "bus", bus);
	json_add_int(entry, "width", device->width);
	json_add_int(entry, "height", device->height);
	json_add_string(entry, "state", state);
}

static int list_run(const struct invocation *call)
{
	struct json_object *array = call->json ? must(json_object_new_array()) : NULL;
	struct device devices[DEVICE_MAX];
	unsigned int count = device_list(devices);

	if (!array && !count)
		warning("no panel found; 'epdctl status' tells why");
	else if (!array)
		print_line(stdout, ROW, "CARD", "CHIP", "SIZE", "BUS", "STATE", "NAME");

	for (unsigned int i = 0; i < count; i++)
		list_device(&devices[i], array);
	if (array)
		json_print(array);
	return 0;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the panels",
	.description = "-d takes a panel's card, chip or name. Without -d, commands use\n"
		       "$EPDCTL_DEVICE, or else the first panel.\n",
	.examples = "epdctl list\n"
		    "epdctl list --json\n",
	.json = true,
	.run = list_run,
};
