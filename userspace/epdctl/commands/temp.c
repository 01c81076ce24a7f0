// SPDX-License-Identifier: GPL-2.0
#include "attributes.h"
#include "commands/commands.h"

static int explain(const struct device *device)
{
	char sensor[32];

	if (device_status(device, "sensor", sensor, sizeof(sensor)))
		return fail("%s: no temperature: no sensor gives one; is thermal-zone set?",
			    device->card);
	return fail("%s: no temperature: the sensor's state is '%s'", device->card, sensor);
}

static int temp_run(const struct invocation *call)
{
	struct json_object *root;
	struct device device;
	long millidegrees;
	int ret = device_find(&device, call->device);

	if (ret)
		return ret;

	ret = device_status_long(&device, TEMPERATURE_KEY, &millidegrees);
	if (ret == -ENODATA)
		return explain(&device);
	if (ret)
		return fail("%s: cannot read the temperature: %s", device.card, strerror(-ret));

	if (!call->json) {
		printf("%.1f C\n", millidegrees / 1000.0);
		return 0;
	}
	root = json_object_new_object();
	json_add_double(root, "temperature_c", millidegrees / 1000.0);
	json_print(root);
	return 0;
}

const struct command temp_command = {
	.name = "temp",
	.summary = "show the panel's temperature, in degrees Celsius",
	.description = "Fails if the panel has no sensor, or the sensor gives no reading.\n",
	.examples = "epdctl temp\n"
		    "epdctl temp --json\n",
	.json = true,
	.run = temp_run,
};
