/* SPDX-License-Identifier: GPL-2.0 */
/* The pins of a panel, as its device tree node gives them. */
#ifndef EPDCTL_BOARD_PINS_H
#define EPDCTL_BOARD_PINS_H

#include "board/devicetree.h"

#define MAX_PINS	128
#define MAX_SUPPLIES	16
#define PIN_NAME_SIZE	40

enum pin_role {
	PIN_OUTPUT,	/* from the Pi to the panel */
	PIN_INPUT,	/* driven by the panel's side */
	PIN_SPI,	/* belongs to the SPI controller */
	PIN_POWER,	/* switches a rail or the backlight */
};

/**
 * struct pin - a wire
 * @name: at the panel's end, such as "D3" or "VPOS-EN"
 * @role: what it does
 * @controller: the GPIO controller's label or node name
 * @line: the line of that controller
 * @active_low: as the device tree says
 * @header: its pin on the Pi's 40-pin header, or 0
 * @chip: such as "/dev/gpiochip0"; empty if this machine has no such controller
 * @holder: who has the line as a GPIO; empty if nobody, or not known
 * @holder_error: 0 if @holder is known, else -errno
 * @muxed_to: the node of a device, such as a UART, that the line is given to; else empty
 */
struct pin {
	char name[PIN_NAME_SIZE];
	enum pin_role role;
	char controller[PIN_NAME_SIZE];
	unsigned int line;
	bool active_low;
	unsigned int header;
	char chip[32];
	char holder[PIN_NAME_SIZE];
	int holder_error;
	char muxed_to[PIN_NAME_SIZE];
};

/**
 * struct supply - a regulator that a panel names
 * @name: such as "vpos"
 * @node: the regulator's node, or NULL
 * @switch_is_free: pins of role PIN_POWER turn it on, and none is known to have a user
 */
struct supply {
	char name[PIN_NAME_SIZE];
	const struct dt_node *node;
	bool switch_is_free;
};

/**
 * struct pinout - all that is wired to a panel
 * @pins: data pins first, then by role and name
 * @count: how many
 * @supplies: its regulators
 * @supply_count: how many
 */
struct pinout {
	struct pin pins[MAX_PINS];
	unsigned int count;
	struct supply supplies[MAX_SUPPLIES];
	unsigned int supply_count;
};

/**
 * pinout_read() - gather a panel's pins, with those of its SPI bus and regulators
 * @pinout: the result
 * @panel: the panel's node
 * @live: the running tree, to find controllers and holders in; may be @panel's, or NULL
 *
 * Return: 0 or FAILED.
 */
int pinout_read(struct pinout *pinout, const struct dt_node *panel, const struct dt_node *live);

/**
 * pinout_twin() - an earlier pin on the same line, or NULL
 * @pinout: all pins
 * @pin: one of them
 */
const struct pin *pinout_twin(const struct pinout *pinout, const struct pin *pin);

/**
 * pin_user() - who holds a pin, or else what it is muxed to; "" if it is free, NULL if not known
 * @pin: the pin
 */
const char *pin_user(const struct pin *pin);

static inline bool pin_is_taken(const struct pin *pin)
{
	return pin->holder[0] || pin->muxed_to[0];
}

/**
 * pin_describe() - such as "CLK (GPIO 12, header pin 32)", which the caller frees
 * @pin: the pin
 */
char *pin_describe(const struct pin *pin);

#endif
