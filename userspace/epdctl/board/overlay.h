/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Overlay files. A node may be spread over fragments that parameters turn on and
 * off, so an overlay is laid onto an empty board, and the result is read.
 */
#ifndef EPDCTL_BOARD_OVERLAY_H
#define EPDCTL_BOARD_OVERLAY_H

#include "file.h"

/**
 * overlay_read() - make a tree of a compiled overlay; a whole tree is taken as it is
 * @name: a file, or the name of an installed overlay
 * @parameters: NAME or NAME=VALUE, as in config.txt; ended by NULL
 *
 * Return: a blob that the caller frees, or NULL with the error reported.
 */
void *overlay_read(const char *name, const char *const *parameters);

/**
 * overlay_parse() - overlay_read() for a file in memory
 * @file: its bytes, which are left alone
 * @parameters: as above
 */
void *overlay_parse(const struct file_data *file, const char *const *parameters);

/**
 * overlay_set_parameter() - apply a parameter, as far as it bears on pins
 * @overlay: a sound blob, which is changed in place
 * @parameter: NAME or NAME=VALUE
 *
 * Return: 0 or FAILED.
 */
int overlay_set_parameter(void *overlay, const char *parameter);

#endif
