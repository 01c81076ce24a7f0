/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel's status/ and settings/ in sysfs. epdctl shows whatever is there, so
 * a new chip or setting needs no change here.
 */
#ifndef EPDCTL_ATTRIBUTES_H
#define EPDCTL_ATTRIBUTES_H

#include "device.h"
#include "json_out.h"

/* The one attribute that epdctl converts: millidegrees in sysfs, degrees for people. */
#define TEMPERATURE_KEY	"temperature"

/**
 * struct attribute - a file of status/ or settings/
 * @key: its name
 * @value: its value; of a choice, the word chosen. NULL if it cannot be read.
 * @choices: all words of a choice, with spaces between; else NULL
 */
struct attribute {
	char *key;
	char *value;
	char *choices;
};

/**
 * struct attributes - a directory's files, sorted by name
 * @items: the files
 * @count: how many
 */
struct attributes {
	struct attribute *items;
	unsigned int count;
};

/**
 * attributes_read() - read a whole directory; one that is absent is empty
 * @device: the panel
 * @directory: "status" or "settings"
 *
 * Return: the files, for attributes_free().
 */
struct attributes attributes_read(const struct device *device, const char *directory);
void attributes_free(struct attributes *all);

/**
 * attributes_find_setting() - find a setting by what the user typed
 * @settings: the panel's settings
 * @name: in either case, with - or _ between words
 *
 * Return: the setting, or NULL with the error reported.
 */
const struct attribute *attributes_find_setting(const struct attributes *settings,
						const char *name);

/**
 * attribute_add_json() - add a value as a number, a string or null
 * @object: the JSON object
 * @key: the name to give it
 * @attribute: the file
 */
void attribute_add_json(struct json_object *object, const char *key,
			const struct attribute *attribute);

#endif
