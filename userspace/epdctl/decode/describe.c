// SPDX-License-Identifier: GPL-2.0
/* decode --list: the names that a model answers to. */
#include "decode/listing.h"
#include "json_out.h"

/* decode sets this one itself. */
static bool is_listed(const struct model_option *option)
{
	return strcmp(option->name, "captured");
}

static void describe_text(const struct model_type *type)
{
	fputs("Pins (* must be captured or given):\n ", stdout);
	for (unsigned int i = 0; i < type->num_pins; i++)
		printf(" %s%s", type->pins[i].name,
		       type->pins[i].flags & MODEL_PIN_NEEDED ? "*" : "");

	puts("\n\nRails:");
	for (unsigned int i = 0; i < type->num_rails; i++)
		printf("  %-20s %d mV\n", type->rails[i].name, type->rails[i].typical_mv);

	puts("\nOptions:");
	for (const struct model_option *option = type->options;
	     option < type->options + type->num_options; option++)
		if (is_listed(option))
			printf("  %-20s %-8d (%d to %d)\n", option->name, option->initial,
			       option->min, option->max);

	puts("\nRules:");
	for (unsigned int i = 0; i < type->num_rules; i++)
		printf("  %-20s %s\n", type->rules[i].name, type->rules[i].text);
}

static void describe_json(const struct model_type *type)
{
	struct json_object *root = must(json_object_new_object());
	struct json_object *pins = json_add_array(root, "pins");
	struct json_object *rails = json_add_object(root, "rails");
	struct json_object *options = json_add_object(root, "options");
	struct json_object *rules = json_add_object(root, "rules");

	for (unsigned int i = 0; i < type->num_pins; i++)
		json_add_string(pins, NULL, type->pins[i].name);
	for (unsigned int i = 0; i < type->num_rails; i++)
		json_add_int(rails, type->rails[i].name, type->rails[i].typical_mv);
	for (unsigned int i = 0; i < type->num_options; i++)
		if (is_listed(&type->options[i]))
			json_add_int(options, type->options[i].name, type->options[i].initial);
	for (unsigned int i = 0; i < type->num_rules; i++)
		json_add_string(rules, type->rules[i].name, type->rules[i].text);
	json_print(root);
}

void listing_describe(const struct model_type *type, bool json)
{
	if (json)
		describe_json(type);
	else
		describe_text(type);
}
