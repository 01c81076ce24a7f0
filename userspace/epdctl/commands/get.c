// SPDX-License-Identifier: GPL-2.0
#include "attributes.h"
#include "commands/commands.h"
#include "safe_text.h"

static void print_settings(const struct invocation *call, const struct attribute *settings,
			   unsigned int count)
{
	struct json_object *root = call->json ? must(json_object_new_object()) : NULL;

	for (unsigned int i = 0; i < count; i++) {
		const struct attribute *setting = &settings[i];
		const char *value = setting->value ?: "unknown";

		if (root)
			attribute_add_json(root, setting->key, setting);
		else if (call->operand_count)
			print_line(stdout, "%s", value);
		else if (setting->choices)
			print_line(stdout, "%-16s %-12s (%s)", setting->key, value,
				   setting->choices);
		else
			print_line(stdout, "%-16s %s", setting->key, value);
	}
	if (root)
		json_print(root);
}

static int get_run(const struct invocation *call)
{
	const struct attribute *setting;
	struct attributes settings;
	struct device device;
	int ret = device_find(&device, call->device);

	if (ret)
		return ret;

	settings = attributes_read(&device, "settings");
	if (call->operand_count) {
		setting = attributes_find_setting(&settings, call->operands[0]);
		if (setting)
			print_settings(call, setting, 1);
		else
			ret = FAILED;
	} else {
		print_settings(call, settings.items, settings.count);
	}
	attributes_free(&settings);
	return ret;
}

const struct command get_command = {
	.name = "get",
	.operands = "[KEY]",
	.summary = "show the panel's settings, or the value of one",
	.description = "Without KEY, the values that a choice allows follow it in brackets.\n",
	.examples = "epdctl get\n"
		    "epdctl get dither\n"
		    "epdctl get --json\n",
	.max_operands = 1,
	.json = true,
	.run = get_run,
};
