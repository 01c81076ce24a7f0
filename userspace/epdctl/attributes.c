// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <strings.h>

#include "attributes.h"
#include "command.h"
#include "file.h"
#include "safe_text.h"

/* "auto [du] gc16" */
static bool split_choice(struct attribute *attribute, const char *text)
{
	const char *open = strchr(text, '['), *close = open ? strchr(open, ']') : NULL;

	if (!close)
		return false;
	attribute->value = format_text("%.*s", (int)(close - open - 1), open + 1);
	attribute->choices = format_text("%.*s%s%s", (int)(open - text), text, attribute->value,
					 close + 1);
	return true;
}

static struct attribute read_attribute(const char *path, const char *key, bool is_setting)
{
	struct attribute attribute = { .key = must(strdup(key)) };
	char text[DEVICE_VALUE_SIZE];
	long millidegrees;

	if (file_read_value(text, sizeof(text), "%s/%s", path, key))
		return attribute;

	if (!strcmp(key, TEMPERATURE_KEY) && parse_long(text, &millidegrees))
		attribute.value = format_text("%g", millidegrees / 1000.0);
	else if (!is_setting || !split_choice(&attribute, text))
		attribute.value = must(strdup(text));
	return attribute;
}

static int is_file(const struct dirent *entry)
{
	return entry->d_type == DT_REG;
}

struct attributes attributes_read(const struct device *device, const char *directory)
{
	char *path = format_text("%s/%s", device->sysfs, directory);
	struct attributes all = { };
	struct dirent **entries = NULL;
	int count = scandir(path, &entries, is_file, alphasort);

	if (count > 0)
		all.items = must(calloc(count, sizeof(*all.items)));
	for (int i = 0; i < count; i++) {
		all.items[all.count++] = read_attribute(path, entries[i]->d_name,
							!strcmp(directory, "settings"));
		free(entries[i]);
	}
	free(entries);
	free(path);
	return all;
}

void attributes_free(struct attributes *all)
{
	for (unsigned int i = 0; i < all->count; i++) {
		free(all->items[i].key);
		free(all->items[i].value);
		free(all->items[i].choices);
	}
	free(all->items);
}

const struct attribute *attributes_find_setting(const struct attributes *settings, const char *name)
{
	char key[64], known[512] = "";

	/* `show` calls it --mode. */
	snprintf(key, sizeof(key), "%s", strcasecmp(name, "mode") ? name : "update_mode");
	for (char *gap = key; (gap = strpbrk(gap, "- "));)
		*gap = '_';

	for (unsigned int i = 0; i < settings->count; i++) {
		size_t used = strlen(known);

		if (!strcasecmp(settings->items[i].key, key))
			return &settings->items[i];
		snprintf(known + used, sizeof(known) - used, " %s", settings->items[i].key);
	}
	report_error(0, "this panel has no setting '%s'; it has:%s", name,
		     known[0] ? known : " none");
	return NULL;
}

void attribute_add_json(struct json_object *object, const char *key,
			const struct attribute *attribute)
{
	const char *text = attribute->value ?: "";
	char *end;
	double number = strtod(text, &end);

	/* strtod() alone would take "0x1f" and "nan" too. */
	if (end != text && !*end && !text[strspn(text, "-.0123456789")] && !attribute->choices)
		json_add_double(object, key, number);
	else
		json_add_string(object, key, attribute->value);
}
