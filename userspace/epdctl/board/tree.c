// SPDX-License-Identifier: GPL-2.0
#include <search.h>

#include <libfdt.h>

#include "board/tree.h"
#include "safe_text.h"

struct phandle {
	u32 value;
	struct dt_node *node;
};

/* Nodes and properties both begin with their name. */
static int compare_names(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static int compare_phandles(const void *a, const void *b)
{
	const struct phandle *left = a, *right = b;

	return (left->value > right->value) - (left->value < right->value);
}

static void *look_up(void *const *index, const char *name)
{
	void **found = tfind(&name, index, compare_names);

	return found ? *found : NULL;
}

static struct dt_node *new_node(const char *name)
{
	struct dt_node *node = must(calloc(1, sizeof(*node)));

	node->name = must(strdup(name));
	node->children_end = &node->children;
	node->properties_end = &node->properties;
	return node;
}

struct dt_node *dt_new(void)
{
	struct dt_node *root = new_node("");

	root->root = root;
	return root;
}

static void free_property(void *item)
{
	struct dt_property *property = item;

	free(property->name);
	free(property->data);
	free(property);
}

static void free_node(void *item)
{
	struct dt_node *node = item;

	tdestroy(node->children_by_name, free_node);
	tdestroy(node->properties_by_name, free_property);
	tdestroy(node->by_phandle, free);
	free(node->name);
	free(node);
}

void dt_free(struct dt_node *root)
{
	if (root)
		free_node(root);
}

struct dt_node *dt_child(const struct dt_node *node, const char *name)
{
	return node ? look_up(&node->children_by_name, name) : NULL;
}

struct dt_node *dt_add_child(struct dt_node *node, const char *name)
{
	struct dt_node *child = dt_child(node, name);

	if (child || !node || node->depth == DT_MAX_DEPTH)
		return child;

	child = new_node(name);
	child->root = node->root;
	child->parent = node;
	child->depth = node->depth + 1;
	*node->children_end = child;
	node->children_end = &child->next;
	must(tsearch(child, &node->children_by_name, compare_names));
	return child;
}

static struct dt_node *follow_path(struct dt_node *node, const char *path, bool add)
{
	char *copy = must(strdup(path)), *rest = copy;
	const char *name;

	while (node && (name = strsep(&rest, "/")))
		if (*name)
			node = add ? dt_add_child(node, name) : dt_child(node, name);
	free(copy);
	return node;
}

struct dt_node *dt_add_path(struct dt_node *node, const char *path)
{
	return follow_path(node, path, true);
}

struct dt_node *dt_at_path(struct dt_node *node, const char *path)
{
	return follow_path(node, path, false);
}

void dt_rename(struct dt_node *node, const char *name)
{
	if (!node || !node->parent || dt_child(node->parent, name))
		return;

	tdelete(node, &node->parent->children_by_name, compare_names);
	free(node->name);
	node->name = must(strdup(name));
	must(tsearch(node, &node->parent->children_by_name, compare_names));
}

struct dt_node *dt_by_phandle(const struct dt_node *any, u32 phandle)
{
	const struct phandle key = { phandle };
	struct phandle **found = any ? tfind(&key, &any->root->by_phandle, compare_phandles) : NULL;

	return found ? (*found)->node : NULL;
}

static void add_phandle(struct dt_node *node, u32 value)
{
	struct phandle *phandle;

	if (!value || dt_by_phandle(node, value))
		return;

	phandle = must(malloc(sizeof(*phandle)));
	*phandle = (struct phandle){ value, node };
	must(tsearch(phandle, &node->root->by_phandle, compare_phandles));
}

struct dt_property *dt_get(const struct dt_node *node, const char *name)
{
	return node ? look_up(&node->properties_by_name, name) : NULL;
}

void dt_set(struct dt_node *node, const char *name, const void *data, size_t size)
{
	struct dt_property *property = dt_get(node, name);

	if (!property) {
		property = must(calloc(1, sizeof(*property)));
		property->name = must(strdup(name));
		*node->properties_end = property;
		node->properties_end = &property->next;
		must(tsearch(property, &node->properties_by_name, compare_names));
	}

	free(property->data);
	property->data = memcpy(must(calloc(size + 1, 1)), data, size);
	property->size = size;
	if (size == sizeof(fdt32_t) && !strcmp(name, "phandle"))
		add_phandle(node, fdt32_ld((const fdt32_t *)property->data));
}

struct dt_node *dt_next(const struct dt_node *node)
{
	if (node && node->children)
		return node->children;

	while (node && !node->next)
		node = node->parent;
	return node ? node->next : NULL;
}

char *dt_path(const struct dt_node *node)
{
	char *above = node->depth > 1 ? dt_path(node->parent) : NULL;
	char *path = format_text("%s/%s", above ?: "", node->name);

	free(above);
	return path;
}
