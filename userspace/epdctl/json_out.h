/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Building what --json prints. Each function sets @key of the object @parent,
 * or, with @key NULL, appends to the array @parent.
 */
#ifndef EPDCTL_JSON_OUT_H
#define EPDCTL_JSON_OUT_H

#include <json-c/json.h>

#include "pixel/base.h"

/**
 * json_add() - add a value, which @parent then owns
 * @parent: an object or an array
 * @key: its name, or NULL in an array
 * @value: NULL gives null
 */
void json_add(struct json_object *parent, const char *key, struct json_object *value);

/* Text goes through safe_text(), so the output is always valid. NULL gives null. */
void json_add_string(struct json_object *parent, const char *key, const char *text);
void json_add_int(struct json_object *parent, const char *key, s64 number);
void json_add_double(struct json_object *parent, const char *key, double number);
void json_add_bool(struct json_object *parent, const char *key, bool truth);

/* These return the new, empty member. */
struct json_object *json_add_object(struct json_object *parent, const char *key);
struct json_object *json_add_array(struct json_object *parent, const char *key);

/**
 * json_print() - print a document as one line of standard output, and free it
 * @root: from json_object_new_object() or json_object_new_array()
 */
void json_print(struct json_object *root);

#endif
