// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "json_out.h"
#include "safe_text.h"

void json_add(struct json_object *parent, const char *key, struct json_object *value)
{
	int ret;

	if (key) {
		char *safe = safe_text(key);

		ret = json_object_object_add(must(parent), safe, value);
		free(safe);
	} else {
		ret = json_object_array_add(must(parent), value);
	}
	if (ret)
		must(NULL);
}

void json_add_string(struct json_object *parent, const char *key, const char *text)
{
	char *safe = text ? safe_text(text) : NULL;

	json_add(parent, key, safe ? must(json_object_new_string(safe)) : NULL);
	free(safe);
}

void json_add_int(struct json_object *parent, const char *key, s64 number)
{
	json_add(parent, key, must(json_object_new_int64(number)));
}

void json_add_double(struct json_object *parent, const char *key, double number)
{
	char text[32];

	/* json-c would print 0.1 as 0.10000000000000001, and NaN, which JSON lacks. */
	snprintf(text, sizeof(text), "%.12g", number);
	json_add(parent, key,
		 isfinite(number) ? must(json_object_new_double_s(number, text)) : NULL);
}

void json_add_bool(struct json_object *parent, const char *key, bool truth)
{
	json_add(parent, key, must(json_object_new_boolean(truth)));
}

struct json_object *json_add_object(struct json_object *parent, const char *key)
{
	struct json_object *object = must(json_object_new_object());

	json_add(parent, key, object);
	return object;
}

struct json_object *json_add_array(struct json_object *parent, const char *key)
{
	struct json_object *array = must(json_object_new_array());

	json_add(parent, key, array);
	return array;
}

void json_print(struct json_object *root)
{
	int flags = JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE;

	puts(must((char *)json_object_to_json_string_ext(must(root), flags)));
	json_object_put(root);
}
