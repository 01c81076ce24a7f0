/* SPDX-License-Identifier: GPL-2.0 */
/* Between the register bus and the code that finds its GPIO block. */
#ifndef RAWPANEL_BUS_REGISTERS_H
#define RAWPANEL_BUS_REGISTERS_H

#include "bus/bus.h"

/**
 * struct rawpanel_gpio_block - set and clear registers, and the pins' bits in them
 * @set: a 1 written here drives its pin high
 * @clear: a 1 written here drives its pin low
 * @level: a register that is safe to read
 * @port: the simulator, where it stands in for the registers
 * @fastest_write_ps: the least time that a write is known to take, or 0
 * @clock: the data clock's bit
 * @data: each data pin's bit
 * @inverted: the bits of the data pins that are active low
 * @controls: each control pin's bit
 */
struct rawpanel_gpio_block {
	void __iomem *set;
	void __iomem *clear;
	void __iomem *level;
	struct rawpanel_virtual_port *port;
	u32 fastest_write_ps;
	u32 clock;
	u32 data[RAWPANEL_BUS_MAX_WIDTH];
	u32 inverted;
	u32 controls[RAWPANEL_BUS_MAX_CONTROLS];
};

/* Make @bus write to @block, which is copied. */
int rawpanel_registers_init(struct rawpanel_bus *bus, const struct rawpanel_gpio_block *block);

#endif
