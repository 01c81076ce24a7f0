/* SPDX-License-Identifier: GPL-2.0 */
/* The Pi's 40-pin header: its GPIO controller, its pin numbers, and what its pins are muxed to. */
#ifndef EPDCTL_BOARD_HEADER_H
#define EPDCTL_BOARD_HEADER_H

#include "board/devicetree.h"

#define HEADER_LINES	28

/**
 * header_controller() - the node of the GPIO controller behind the header, or NULL
 * @root: the tree
 */
const struct dt_node *header_controller(const struct dt_node *root);

/**
 * header_pin() - the number printed beside a line of that controller, or 0 if it has none
 * @line: the GPIO
 */
unsigned int header_pin(unsigned int line);

/**
 * header_find_muxed() - find the lines that enabled devices, such as I2C or a UART, take
 * @root: the tree
 * @devices: by line; gets the name of the device's node, which lies in @root. Others are kept.
 *
 * The Pi's pin controllers lend such a line to any user of GPIOs, and call it free. What
 * they know is in debugfs, for root alone; so this reads the tree.
 */
void header_find_muxed(const struct dt_node *root, const char *devices[HEADER_LINES]);

#endif
