/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_BUS_THREE_WIRE_H
#define RAWPANEL_BUS_THREE_WIRE_H

#include <linux/types.h>

#include "bus/clock.h"

/**
 * DOC: Three-wire commands
 *
 * A word is a bit that tells data from a command, and then a byte. To read, the
 * host sends that bit alone and lets go of the data line. What an SPI
 * controller can do of this decides the way:
 *
 * - with words of 1, 8 and 9 bits and three-wire mode, it writes and reads;
 * - with 9-bit words, it writes;
 * - with bytes alone, eight words fill nine bytes. The chip names a command
 *   that it is harmless to repeat, and that goes first as often as it takes to
 *   make whole bytes. No word is ever cut short or made up.
 *
 * No controller selects two chips at once, so chip selects may be plain GPIOs.
 */

#define RAWPANEL_THREE_WIRE_MAX_DATA	16

struct rawpanel_three_wire;
struct device;

/**
 * struct rawpanel_three_wire_config - what a chip needs of its bus
 * @select: the device tree calls its chip selects <select>-gpios. Without them,
 *	the controller's own serves one chip
 * @max_chips: how many there may be
 * @max_speed_hz: the chip's limit
 * @select_ns: the longest of its chip select set-up, hold and idle times
 * @write_only: the board cannot read, whatever the controller can
 * @filler: a command and two bytes of data, for padding
 * @urgent: a command with one byte of data that may meet a busy chip, which
 *	would refuse @filler. It is its own padding
 */
struct rawpanel_three_wire_config {
	const char *select;
	unsigned int max_chips;
	u32 max_speed_hz;
	u32 select_ns;
	bool write_only;
	u8 filler[3];
	u8 urgent;
};

/**
 * rawpanel_three_wire_create() - set up the controller, and claim the chip selects low
 * @dev: the panel, which must be an SPI device
 * @clock: its clock
 * @config: the chip's description, which is copied
 *
 * Return: the bus, which lasts until @dev is unbound and is for one thread at a
 * time, or an error that has been logged.
 */
struct rawpanel_three_wire *
rawpanel_three_wire_create(struct device *dev, const struct rawpanel_clock *clock,
			   const struct rawpanel_three_wire_config *config);

unsigned int rawpanel_three_wire_chips(const struct rawpanel_three_wire *bus);
bool rawpanel_three_wire_can_read(const struct rawpanel_three_wire *bus);

/* Raise the chip selects of powered chips; lower them, so that none feeds an unpowered one. */
void rawpanel_three_wire_wake(struct rawpanel_three_wire *bus);
void rawpanel_three_wire_park(struct rawpanel_three_wire *bus);

/**
 * rawpanel_three_wire_write() - send a command with its data
 * @bus: the bus
 * @chips: a bit for each chip to select
 * @command: the command
 * @data: its parameters
 * @count: how many, up to RAWPANEL_THREE_WIRE_MAX_DATA
 *
 * Return: 0 or the controller's error.
 */
int rawpanel_three_wire_write(struct rawpanel_three_wire *bus, unsigned long chips, u8 command,
			      const u8 *data, unsigned int count);

/**
 * rawpanel_three_wire_read() - read a parameter of the last command
 * @bus: a bus that can read
 * @chip: the one chip to select, from 0
 *
 * Return: the byte, or the controller's error.
 */
int rawpanel_three_wire_read(struct rawpanel_three_wire *bus, unsigned int chip);

#endif
