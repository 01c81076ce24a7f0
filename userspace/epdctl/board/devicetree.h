/* SPDX-License-Identifier: GPL-2.0 */
/* Questions to a device tree: the running one, or one that overlay_read() gave. */
#ifndef EPDCTL_BOARD_DEVICETREE_H
#define EPDCTL_BOARD_DEVICETREE_H

#include <libfdt.h>

#include "report.h"

#define DT_LIVE_ROOT		"/sys/firmware/devicetree/base"
/* Of the GPIO controller behind the Pi's header. */
#define DT_HEADER_LABEL		"gpio"
#define DT_REGULATORS		"/sys/class/regulator"
#define DT_PATH_SIZE		512

/**
 * dt_read_live() - take a copy of the running tree, overlays included; needs no rights
 *
 * Return: a blob that the caller frees, or NULL if the machine has no device tree.
 */
void *dt_read_live(void);

/**
 * dt_is_enabled() - whether a node's status lets the kernel make a device of it
 * @fdt: the blob
 * @node: any node
 */
bool dt_is_enabled(const void *fdt, int node);

/**
 * dt_next_panel() - find the next enabled node that the driver would bind
 * @fdt: the blob
 * @panel: the one before, or -1 to start; gets the next
 *
 * Return: false after the last.
 */
bool dt_next_panel(const void *fdt, int *panel);

/**
 * dt_chip() - the name of a node's chip, such as "ek79631", or NULL
 * @fdt: the blob
 * @node: any node
 */
const char *dt_chip(const void *fdt, int node);

/**
 * dt_follow() - the node that a property of one phandle names, or a negative number
 * @fdt: the blob
 * @node: holds the property
 * @property: its name
 */
int dt_follow(const void *fdt, int node, const char *property);

/**
 * dt_cell() - a cell of a property
 * @fdt: the blob
 * @node: holds the property
 * @property: its name
 * @index: which cell
 * @fallback: the result if there is no such cell
 */
u32 dt_cell(const void *fdt, int node, const char *property, u32 index, u32 fallback);

/**
 * dt_labelled() - the node that has a label, or a negative number
 * @fdt: the blob
 * @label: such as "spi0"
 */
int dt_labelled(const void *fdt, const char *label);

/**
 * dt_is_label() - whether a node has a label
 * @fdt: the blob
 * @node: any node
 * @label: such as "spi0"
 */
bool dt_is_label(const void *fdt, int node, const char *label);

/**
 * dt_sysfs_device() - find what the kernel made of a node
 * @live: from dt_read_live()
 * @node: any node
 * @directory: where to look, such as DT_REGULATORS
 *
 * Return: the device's directory, which the caller frees, or NULL.
 */
char *dt_sysfs_device(const void *live, int node, const char *directory);

/**
 * dt_panel_device() - dt_sysfs_device() on the buses that a panel can be on
 * @live: from dt_read_live()
 * @node: a panel
 */
char *dt_panel_device(const void *live, int node);

/**
 * dt_panel_is_bound() - whether a driver has a panel
 * @live: from dt_read_live()
 * @node: a panel
 */
bool dt_panel_is_bound(const void *live, int node);

/**
 * dt_suffix_start() - where a suffix starts in a property's name
 * @name: such as "vcom-supply"
 * @suffix: such as "-supply"
 *
 * Return: the length of what comes before it, or 0 if @name does not end so.
 */
int dt_suffix_start(const char *name, const char *suffix);

#endif
