/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A device tree in memory. libfdt walks a whole blob for each look-up and each change, which
 * makes an overlay cost the square of its size; here names and phandles have an index.
 *
 * A tree goes by its root. Whatever only asks of a node takes NULL for one that has nothing.
 */
#ifndef EPDCTL_BOARD_TREE_H
#define EPDCTL_BOARD_TREE_H

#include "report.h"

/* A Pi's tree has 10 levels. */
#define DT_MAX_DEPTH	32

/**
 * struct dt_property - a named value
 * @name: its name
 * @data: its bytes, and then a zero that is not counted
 * @size: how many
 * @next: the node's next, in the order in which they were first set
 */
struct dt_property {
	char *name;
	u8 *data;
	size_t size;
	struct dt_property *next;
};

/**
 * struct dt_node - a node
 * @name: with its unit address
 * @root: its tree
 * @parent: NULL for the root
 * @children: the first, in the order in which they were added
 * @next: its next sibling
 * @properties: the first
 */
struct dt_node {
	char *name;
	struct dt_node *root, *parent, *children, *next;
	struct dt_property *properties;
	/* private: */
	unsigned int depth;
	struct dt_node **children_end;
	struct dt_property **properties_end;
	void *children_by_name, *properties_by_name, *by_phandle;
};

/* Make a tree that has only a root, and free a whole one, or NULL. */
struct dt_node *dt_new(void);
void dt_free(struct dt_node *root);

/* Return: the child of that name, made if need be; NULL if @node is, or past DT_MAX_DEPTH. */
struct dt_node *dt_add_child(struct dt_node *node, const char *name);

/* The same for each step of a path. */
struct dt_node *dt_add_path(struct dt_node *node, const char *path);

/* Give a node, unless it is NULL or the root, a name that none of its siblings has. */
void dt_rename(struct dt_node *node, const char *name);

/* Add a property, or replace its value. A node answers to every phandle that it has had. */
void dt_set(struct dt_node *node, const char *name, const void *data, size_t size);

/* Return: what is asked for, or NULL. A path starts from @node. */
struct dt_node *dt_child(const struct dt_node *node, const char *name);
struct dt_node *dt_at_path(struct dt_node *node, const char *path);
struct dt_node *dt_by_phandle(const struct dt_node *any, u32 phandle);
struct dt_property *dt_get(const struct dt_node *node, const char *name);

/* Return: the node after @node in a walk of its whole tree, parents first; NULL after the last. */
struct dt_node *dt_next(const struct dt_node *node);

/* Return: the path from the root, which the caller frees. */
char *dt_path(const struct dt_node *node);

#endif
