/* SPDX-License-Identifier: GPL-2.0 */
/* The Pi's 40-pin header: its GPIO controller, its pin numbers, and what its pins are muxed to. */
#ifndef EPDCTL_BOARD_HEADER_H
#define EPDCTL_BOARD_HEADER_H

#include "board/devicetree.h"

#define HEADER_LINES	28

/**
 * header_controller() - the node of the GPIO controller behind the header, or a negative number
 * @fdt: the blob
 */
int header_controller(const void *fdt);

/**
 * header_pin() - the number printed beside a line of that controller, or 0 if it has none
 * @line: the GPIO
 */
unsigned int header_pin(unsigned int line);

/**
 * header_find_muxed() - find the lines that enabled devices, such as I2C or a UART, take
 * @fdt: the blob
 * @devices: by line; gets the name of the device's node, which lies in @fdt. Others are kept.
 *
 * The Pi's pin controllers lend such a line to any user of GPIOs, and call it free. What
 * they know is in debugfs, for root alone; so this reads the tree.
 */
void header_find_muxed(const void *fdt, const char *devices[HEADER_LINES]);

#endif
