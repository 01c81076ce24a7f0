/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Overlay files. A node may be spread over fragments that parameters turn on and
 * off, so an overlay is laid onto an empty board, and the result is read.
 */
#ifndef EPDCTL_BOARD_OVERLAY_H
#define EPDCTL_BOARD_OVERLAY_H

#include "board/devicetree.h"
#include "file.h"

/* What a fragment calls its content while it is on, and off. */
#define OVERLAY_ACTIVE	"__overlay__"
#define OVERLAY_DORMANT	"__dormant__"

/**
 * overlay_read() - make a tree of a compiled overlay; a whole tree is taken as it is
 * @name: a file, or the name of an installed overlay
 * @parameters: NAME or NAME=VALUE, as in config.txt; ended by NULL
 *
 * Return: a tree for dt_free(), or NULL with the error reported.
 */
struct dt_node *overlay_read(const char *name, const char *const *parameters);

/**
 * overlay_parse() - overlay_read() for a file in memory
 * @file: its bytes, which are left alone
 * @parameters: as above
 */
struct dt_node *overlay_parse(const struct file_data *file, const char *const *parameters);

/**
 * overlay_set_parameter() - apply a parameter, as far as it bears on pins
 * @overlay: as it was in its file; is changed
 * @parameter: NAME or NAME=VALUE
 *
 * Return: 0 or FAILED.
 */
int overlay_set_parameter(struct dt_node *overlay, const char *parameter);

#endif
