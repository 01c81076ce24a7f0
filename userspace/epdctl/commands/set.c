// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#include "attributes.h"
#include "commands/commands.h"
#include "safe_text.h"

/* Only keeps the conversion in range; the driver knows the real limits. */
#define MAX_DEGREES	1e6

/* The line that sysfs takes for what the user typed. */
static char *encode_value(const struct attribute *setting, const char *value)
{
	char *end, *line;
	double degrees = strtod(value, &end);

	if (!strcmp(setting->key, TEMPERATURE_KEY) && end != value && !*end)
		return format_text("%ld\n", lround(fmin(fmax(degrees, -MAX_DEGREES), MAX_DEGREES) *
						   1000));

	line = format_text("%s\n", value);
	for (char *c = line; *c; c++)
		*c = tolower((u8)*c);
	return line;
}

static int explain(const struct attribute *setting, const char *value, int errnum)
{
	const char *key = setting->key;

	if (errnum == EACCES)
		return fail("no permission to change %s; join the group video, or use sudo", key);
	if (errnum != EINVAL && errnum != ERANGE)
		return fail("cannot set %s: %s", key, strerror(errnum));
	if (setting->choices)
		return fail("%s cannot be '%s'; give one of: %s", key, value, setting->choices);
	if (!strcmp(key, TEMPERATURE_KEY))
		return fail("%s cannot be '%s'; give auto, or degrees Celsius", key, value);
	return fail("%s cannot be '%s'; give a whole number in the range that the manual states",
		    key, value);
}

static int write_setting(const struct device *device, const struct attribute *setting,
			 const char *value)
{
	char *path = format_text("%s/settings/%s", device->sysfs, setting->key);
	char *line = encode_value(setting, value);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int ret = 0;

	if (fd < 0 || write(fd, line, strlen(line)) < 0)
		ret = explain(setting, value, errno);
	if (fd >= 0)
		close(fd);
	free(line);
	free(path);
	return ret;
}

static int set_run(const struct invocation *call)
{
	const struct attribute *setting;
	struct attributes settings;
	struct device device;
	int ret = device_find(&device, call->device);

	if (ret)
		return ret;

	settings = attributes_read(&device, "settings");
	setting = attributes_find_setting(&settings, call->operands[0]);
	ret = setting ? write_setting(&device, setting, call->operands[1]) : FAILED;
	attributes_free(&settings);
	return ret;
}

const struct command set_command = {
	.name = "set",
	.operands = "KEY VALUE",
	.summary = "change a setting of the panel",
	.description =
		"A setting holds for every client, works while a compositor runs, and lasts\n"
		"until the driver is unbound. 'epdctl get' lists those that the panel has:\n"
		"  update_mode     auto, or a mode of the waveform\n"
		"  dither          none, ordered, blue-noise or diffusion\n"
		"  idle_ms         how long the rails stay up after an update\n"
		"  temperature     auto, or degrees Celsius to choose the LUT by\n"
		"  console         1 lets the text console draw on e-paper\n"
		"  cleanup_budget  how much fast drawing brings on a clean-up of ghosts\n"
		"  greys           2, 4 or 16, on a passive LCD\n"
		"  contrast        0 to 100, on a passive LCD whose bias can be set\n",
	.examples = "epdctl set update_mode du\n"
		    "epdctl set dither blue-noise\n"
		    "epdctl set temperature 18.5\n",
	.min_operands = 2,
	.max_operands = 2,
	.run = set_run,
};
