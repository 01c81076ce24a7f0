// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "attributes.h"
#include "board/diagnose.h"
#include "commands/commands.h"
#include "safe_text.h"

#define ROW		"%-22s %s%s"
#define CLEAR_SCREEN	"\033[H\033[J"

/* What every panel has goes first, in the order that one looks for it. */
static const char *const leading_keys[] = {
	"chip", "bus", "width", "height", "state", "error", "rails", TEMPERATURE_KEY,
};

static size_t rank(const struct attribute *attribute)
{
	size_t i = 0;

	while (i < ARRAY_SIZE(leading_keys) && strcmp(leading_keys[i], attribute->key))
		i++;
	return i;
}

static int compare_attributes(const void *left, const void *right)
{
	const struct attribute *a = left, *b = right;

	return (int)rank(a) - (int)rank(b) ?: strcmp(a->key, b->key);
}

static bool is_temperature(const struct attribute *attribute)
{
	return !strcmp(attribute->key, TEMPERATURE_KEY);
}

static bool may_draw(const struct device *device)
{
	return !access(device->node, R_OK | W_OK);
}

static void print_json(const struct device *device, const struct attributes *status)
{
	struct json_object *root = json_object_new_object();

	json_add_string(root, "device", device->node);
	json_add_string(root, "name", device->name);
	json_add_bool(root, "writable", may_draw(device));
	for (const struct attribute *a = status->items; a < status->items + status->count; a++)
		attribute_add_json(root, is_temperature(a) ? "temperature_c" : a->key, a);
	json_print(root);
}

static void print_table(const struct device *device, const struct attributes *status)
{
	print_line(stdout, ROW, "device", device->node, may_draw(device) ? "" :
		   " (no permission to draw: join the group video, or use sudo)");
	print_line(stdout, ROW, "name", device->name, "");
	for (const struct attribute *a = status->items; a < status->items + status->count; a++) {
		if (!a->value)
			print_line(stdout, ROW, a->key, "unknown", "");
		else if (a->value[0])
			print_line(stdout, ROW, a->key, a->value, is_temperature(a) ? " C" : "");
	}
}

static int explain_absence(const struct invocation *call)
{
	struct device devices[DEVICE_MAX];
	int ret = fail("%s", device_list(devices) ? report_last_error() : "no panel found");

	diagnose(call->json);
	return ret;
}

static int report_status(const struct invocation *call)
{
	struct attributes status;
	struct device device;
	bool found;

	report_set_quiet(true);
	found = !device_find(&device, call->device);
	report_set_quiet(false);
	if (!found)
		return explain_absence(call);

	status = attributes_read(&device, "status");
	if (!status.count)
		return fail("%s has gone", device.card);

	qsort(status.items, status.count, sizeof(*status.items), compare_attributes);
	if (call->json)
		print_json(&device, &status);
	else
		print_table(&device, &status);
	attributes_free(&status);
	return 0;
}

/* A panel that is missing for a while does not end the watch: that is worth watching. */
static int watch_status(const struct invocation *call, double interval_s, long count)
{
	bool in_place = !call->json && isatty(STDOUT_FILENO);

	for (;;) {
		int ret;

		if (in_place)
			fputs(CLEAR_SCREEN, stdout);
		ret = report_status(call);
		if (count && !--count)
			return ret;

		if (!in_place && !call->json)
			putchar('\n');
		if (fflush(stdout))
			return fail_errno("cannot write standard output");
		usleep(interval_s * 1e6);
	}
}

static int status_run(const struct invocation *call)
{
	double interval_s = 1;
	long count = 0;

	if (option_double(call, "interval", 0.01, 3600, &interval_s) ||
	    option_long(call, "count", 1, INT_MAX, &count))
		return WRONG_USAGE;
	if (option_given(call, "watch"))
		return watch_status(call, interval_s, count);
	if (call->option_count)
		return fail_usage("--%s goes with --watch", call->options[0].name);
	return report_status(call);
}

const struct command status_command = {
	.name = "status",
	.summary = "show the panel's state, or why there is no panel",
	.description = "Needs no rights. With --watch --json, each report is one line.\n",
	.options = (const struct command_option[]) {
		{ "watch", NULL, "report again and again, until interrupted" },
		{ "interval", "SECONDS", "time between reports (default 1)" },
		{ "count", "N", "stop watching after N reports" },
		{ }
	},
	.examples = "epdctl status\n"
		    "epdctl status --watch\n"
		    "epdctl -d ht16e07 status --json\n",
	.json = true,
	.run = status_run,
};
