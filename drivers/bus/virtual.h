/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_BUS_VIRTUAL_H
#define RAWPANEL_BUS_VIRTUAL_H

#include <linux/types.h>

/**
 * DOC: Virtual ports
 *
 * An emulator is so slow that it would hide a missing delay, and stretch each
 * frame a hundredfold. A simulated panel therefore brings a clock of its own,
 * which only the driver's waits advance. It may also stand in for the set and
 * clear registers of a GPIO block, since writes to memory cannot be trapped.
 * This header is all that rawpanel.ko and rawpanel-sim.ko share.
 */

struct device_node;
struct rawpanel_virtual_port;

/**
 * struct rawpanel_virtual_ops - what a simulated panel does for the driver
 * @now_ns: read the panel's clock; any context
 * @advance: the driver has waited @ns; any context
 * @sleep: sleep on the driver's behalf, and advance the clock by @ns
 * @set: drive high the GPIO lines 0 to 31 in @mask; any context. NULL where
 *	the controller has no register block
 * @clear: the same, low
 */
struct rawpanel_virtual_ops {
	u64 (*now_ns)(struct rawpanel_virtual_port *port);
	void (*advance)(struct rawpanel_virtual_port *port, u64 ns);
	void (*sleep)(struct rawpanel_virtual_port *port, u64 ns);
	void (*set)(struct rawpanel_virtual_port *port, u32 mask);
	void (*clear)(struct rawpanel_virtual_port *port, u32 mask);
};

/**
 * struct rawpanel_virtual_port - the connector of one simulated panel
 * @ops: its clock and registers
 * @controller: the GPIO controller that it is wired to
 * @lines: a bit for each of that controller's lines that goes to this panel
 *
 * A port stays for as long as any of its lines is held.
 */
struct rawpanel_virtual_port {
	const struct rawpanel_virtual_ops *ops;
	const struct device_node *controller;
	u64 lines;
};

#define RAWPANEL_VIRTUAL_COMPATIBLE	"rawpanel,sim-gpio"

/**
 * struct rawpanel_virtual_board - the driver data of a simulated GPIO controller
 * @find_port: the panel that @line goes to, or NULL
 *
 * Neither module needs a symbol of the other, so either can be unloaded first.
 */
struct rawpanel_virtual_board {
	struct rawpanel_virtual_port *(*find_port)(struct rawpanel_virtual_board *board,
						   unsigned int line);
};

#endif
