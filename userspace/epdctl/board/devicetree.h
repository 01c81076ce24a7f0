/* SPDX-License-Identifier: GPL-2.0 */
/* Questions to a device tree: the running one, or one that overlay_read() gave. */
#ifndef EPDCTL_BOARD_DEVICETREE_H
#define EPDCTL_BOARD_DEVICETREE_H

#include "board/tree.h"

#define DT_LIVE_ROOT		"/sys/firmware/devicetree/base"
/* Of the GPIO controller behind the Pi's header. */
#define DT_HEADER_LABEL		"gpio"
#define DT_REGULATORS		"/sys/class/regulator"

/**
 * dt_read_live() - take a copy of the running tree, overlays included; needs no rights
 *
 * Return: a tree for dt_free(), or NULL if the machine has no device tree.
 */
struct dt_node *dt_read_live(void);

/* Return: the first string of a property, or NULL. */
const char *dt_string(const struct dt_node *node, const char *property);

/* Whether a property is a list of strings that has @string. */
bool dt_has_string(const struct dt_node *node, const char *property, const char *string);

/* Return: how many cells a property has, and one of them, or @fallback if it has no such cell. */
u32 dt_count_cells(const struct dt_node *node, const char *property);
u32 dt_cell(const struct dt_node *node, const char *property, u32 index, u32 fallback);

/* Change the cell that starts at byte @offset of a property. Return: whether there is one. */
bool dt_change_cell(const struct dt_node *node, const char *property, unsigned long offset,
		    u32 value);

/* Return: the node that a property of one phandle names, or NULL. */
struct dt_node *dt_follow(const struct dt_node *node, const char *property);

/* Return: the node that has a label such as "spi0" in the tree of @any, or NULL. */
struct dt_node *dt_labelled(const struct dt_node *any, const char *label);

/* Whether a node's status lets the kernel make a device of it. */
bool dt_is_enabled(const struct dt_node *node);

/* Return: the name of a node's chip, such as "ek79631", or NULL. */
const char *dt_chip(const struct dt_node *node);

/* Return: the next node after @node that the driver would bind, or NULL. */
const struct dt_node *dt_next_panel(const struct dt_node *node);

/**
 * dt_sysfs_device() - find what the kernel made of a node
 * @node: of the running tree
 * @directory: where to look, such as DT_REGULATORS
 *
 * Return: the device's directory, which the caller frees, or NULL.
 */
char *dt_sysfs_device(const struct dt_node *node, const char *directory);

/* The same, on the buses that a panel can be on. */
char *dt_panel_device(const struct dt_node *panel);

/* Whether a driver has a panel of the running tree. */
bool dt_panel_is_bound(const struct dt_node *panel);

/**
 * dt_suffix_start() - where a suffix starts in a property's name
 * @name: such as "vcom-supply"
 * @suffix: such as "-supply"
 *
 * Return: the length of what comes before it, or 0 if @name does not end so.
 */
int dt_suffix_start(const char *name, const char *suffix);

#endif
