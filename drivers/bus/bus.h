/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_BUS_BUS_H
#define RAWPANEL_BUS_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "bus/clock.h"

/**
 * DOC: The line bus
 *
 * A column driver takes a line as words on parallel data pins, one a clock,
 * with a few control pins around it. A chip describes these in a
 * &struct rawpanel_bus_config and never learns what carries them: the GPIO
 * block's registers, gpiolib, or SPI and shift registers.
 *
 * In memory a word is a byte for each lane of data pins, the lane of the
 * highest pins first. Control pins are named by masks of their index in the
 * chip's table, and are "on" at the level that the device tree calls active.
 */

#define RAWPANEL_BUS_MAX_CONTROLS	16
#define RAWPANEL_BUS_MAX_LANES		3
#define RAWPANEL_BUS_MAX_WIDTH		(8 * RAWPANEL_BUS_MAX_LANES)

struct device;
struct gpio_desc;
struct rawpanel_bus;

enum rawpanel_polarity {
	RAWPANEL_EITHER_WAY,
	RAWPANEL_ACTIVE_HIGH,
	RAWPANEL_ACTIVE_LOW,
};

/**
 * struct rawpanel_pin - a control pin
 * @name: the device tree calls it <name>-gpios
 * @optional: the board may tie it to a level instead
 * @wakes_on: rawpanel_bus_wake() makes it active, as suits a reset
 * @polarity: what the device tree must say, where the other way would harm the glass
 */
struct rawpanel_pin {
	const char *name;
	bool optional;
	bool wakes_on;
	enum rawpanel_polarity polarity;
};

/**
 * struct rawpanel_bus_timing - a chip's minimum times
 * @cycle_ns: the clock's period
 * @high_ns: its high time
 * @low_ns: its low time
 * @setup_ns: data before the edge that takes it
 * @hold_ns: data after that edge
 * @start_ns: a start pulse before and after that edge
 */
struct rawpanel_bus_timing {
	u32 cycle_ns;
	u32 high_ns;
	u32 low_ns;
	u32 setup_ns;
	u32 hold_ns;
	u32 start_ns;
};

/**
 * struct rawpanel_bus_config - what a chip needs of its bus
 * @controls: its control pins; an entry with no name is left out
 * @n_controls: how many
 * @clock: the name of its data clock pin
 * @falling_edge: it takes data as the clock falls, not as it rises
 * @widths: BIT(n) for each number n of data pins that it can have
 * @lane_bits: the pins in a lane; 0 means 8
 * @max_bytes: the size of the longest line
 * @timing: its limits at the supply voltage in use
 */
struct rawpanel_bus_config {
	const struct rawpanel_pin *controls;
	unsigned int n_controls;
	const char *clock;
	bool falling_edge;
	u32 widths;
	unsigned int lane_bits;
	size_t max_bytes;
	struct rawpanel_bus_timing timing;
};

/**
 * struct rawpanel_bus_palette - from the bytes of a pixel to a word of three lanes
 * @entry: for each lane and byte, the lane's value in the carrier's own form
 */
struct rawpanel_bus_palette {
	u32 entry[RAWPANEL_BUS_MAX_LANES][256];
};

/**
 * struct rawpanel_bus_ops - one way to reach the pins
 * @name: as status/bus shows it
 * @write: drive the control pins in @high and @low to those levels
 * @send: clock out @count words; the clock rests low afterwards
 * @encode: give a lane's value the form that @send_pixels wants; optional
 * @send_pixels: as rawpanel_bus_send_pixels(); comes with @encode
 * @pulse: as rawpanel_bus_pulse(), for a pin that is wired; optional
 * @flush: return once all that was written has reached the pins; optional
 * @park: drive every pin low
 * @panic: the same for the pins that need no sleep, in any context
 * @time_line: what @send takes for @count words, in ns; moves no pin
 */
struct rawpanel_bus_ops {
	const char *name;
	void (*write)(struct rawpanel_bus *bus, u32 high, u32 low);
	void (*send)(struct rawpanel_bus *bus, const u8 *words, unsigned int count);
	u32 (*encode)(struct rawpanel_bus *bus, unsigned int lane, u8 value);
	void (*send_pixels)(struct rawpanel_bus *bus, const struct rawpanel_bus_palette pair[2],
			    const u8 *pixels, unsigned int count);
	void (*pulse)(struct rawpanel_bus *bus, u32 pin, unsigned int count, u32 off_ns, u32 on_ns);
	void (*flush)(struct rawpanel_bus *bus);
	void (*park)(struct rawpanel_bus *bus);
	void (*panic)(struct rawpanel_bus *bus);
	u64 (*time_line)(struct rawpanel_bus *bus, unsigned int count);
};

/**
 * struct rawpanel_bus - the pins of one panel; after probe, the scan thread's
 * @ops: what carries them
 * @priv: its state
 * @dev: the panel
 * @clock: the panel's clock
 * @config: the chip's description
 * @width: the number of data pins
 * @lanes: the bytes in a word
 * @wired: the control pins that the board has
 * @active_low: those of them that are on when low
 * @controls: their GPIOs
 * @error: the first failure since the bus was last woken; no data is sent after it
 */
struct rawpanel_bus {
	const struct rawpanel_bus_ops *ops;
	void *priv;
	struct device *dev;
	const struct rawpanel_clock *clock;
	struct rawpanel_bus_config config;
	unsigned int width;
	unsigned int lanes;
	u32 wired;
	u32 active_low;
	struct gpio_desc *controls[RAWPANEL_BUS_MAX_CONTROLS];
	int error;
};

/**
 * rawpanel_bus_create() - claim a chip's pins, all low, on the best bus there is
 * @dev: the panel; an SPI device sends its line data over SPI
 * @clock: the panel's clock
 * @config: the chip's description, which is copied
 *
 * Return: the bus, which lasts until @dev is unbound, or an error that has
 * been logged.
 */
struct rawpanel_bus *rawpanel_bus_create(struct device *dev, const struct rawpanel_clock *clock,
					 const struct rawpanel_bus_config *config);

/**
 * rawpanel_claim_pin() - claim an output, low whatever its polarity, as the chip has no power yet
 * @dev: the panel
 * @pin: its name, and what the device tree must say of it
 * @index: its place in the property's list
 *
 * Return: the GPIO, NULL if it is optional and absent, or an error that has been logged.
 */
struct gpio_desc *rawpanel_claim_pin(struct device *dev, const struct rawpanel_pin *pin,
				     unsigned int index);

/**
 * rawpanel_bus_set() - switch control pins, after any line that is under way
 * @bus: the bus
 * @on: the pins to make active
 * @off: the pins to make inactive
 *
 * Pins that are not wired are passed over. Within a call there is no order.
 */
static inline void rawpanel_bus_set(struct rawpanel_bus *bus, u32 on, u32 off)
{
	u32 pins = (on | off) & bus->wired;
	u32 high = (on ^ bus->active_low) & pins;

	bus->ops->write(bus, high, pins ^ high);
}

/* Return once every earlier write and line is at the pins. */
static inline void rawpanel_bus_flush(struct rawpanel_bus *bus)
{
	if (bus->ops->flush)
		bus->ops->flush(bus);
}

/* Keep the pins as they are for at least @ns, which is below a millisecond. */
static inline void rawpanel_bus_hold(struct rawpanel_bus *bus, u32 ns)
{
	rawpanel_bus_flush(bus);
	rawpanel_clock_spin(bus->clock, ns);
}

/**
 * rawpanel_bus_pulse() - clock a control pin
 * @bus: the bus
 * @pin: which; it is left on
 * @count: how often
 * @off_ns: the least time that it is off in each clock
 * @on_ns: and then on
 */
void rawpanel_bus_pulse(struct rawpanel_bus *bus, u32 pin, unsigned int count, u32 off_ns,
			u32 on_ns);

/**
 * rawpanel_bus_send() - clock out a line
 * @bus: the bus
 * @words: the line, dummy words included; free for reuse on return
 * @count: the number of words
 * @start: control pins to have on for the first word alone, or 0
 *
 * May return while the line is under way, so that the next can be prepared.
 * Before latching it, flush the bus and look at &rawpanel_bus.error.
 */
void rawpanel_bus_send(struct rawpanel_bus *bus, const u8 *words, unsigned int count, u32 start);

/* Have the byte n of @lane stand for @values[n]. Touches no pin, so any thread may call it. */
void rawpanel_bus_fill_palette(struct rawpanel_bus *bus, struct rawpanel_bus_palette *palette,
			       unsigned int lane, const u8 values[256]);

/**
 * rawpanel_bus_send_pixels() - clock out a line through look-up tables
 * @bus: a bus of three lanes
 * @pair: the tables for the even pixels and for the odd
 * @pixels: 4 bytes each, of which the first three go to the three lanes
 * @count: the number of pixels, at least 1
 * @words: scratch for as many words
 *
 * The register bus looks each lane up anyway, so there the tables cost nothing.
 * Otherwise as rawpanel_bus_send().
 */
void rawpanel_bus_send_pixels(struct rawpanel_bus *bus, const struct rawpanel_bus_palette pair[2],
			      const u8 *pixels, unsigned int count, u8 *words);

/**
 * rawpanel_bus_wake() - bring every control pin to rest, and forget any error
 * @bus: the bus of a chip whose logic supply has come up
 */
void rawpanel_bus_wake(struct rawpanel_bus *bus);

/**
 * rawpanel_bus_park() - drive every pin low, so that none feeds an unpowered chip
 * @bus: the bus
 */
void rawpanel_bus_park(struct rawpanel_bus *bus);

/**
 * rawpanel_bus_force() - switch control pins from outside the scan thread, at any time
 * @bus: the bus
 * @on: the pins to make active
 * @off: the pins to make inactive, which go first
 * @may_sleep: if false, pins behind a sleeping controller are passed over. If one
 *	of those is in @off, so is all of @on but the pins that wake on
 */
void rawpanel_bus_force(struct rawpanel_bus *bus, u32 on, u32 off, bool may_sleep);

/**
 * rawpanel_bus_line_ns() - measure rawpanel_bus_send(); moves no pin
 * @bus: a parked bus
 * @count: the number of words
 * @start: as for rawpanel_bus_send()
 *
 * Return: the time for the slowest line of that length.
 */
u64 rawpanel_bus_line_ns(struct rawpanel_bus *bus, unsigned int count, u32 start);

/**
 * rawpanel_bus_set_ns() - measure rawpanel_bus_set(); moves no pin
 * @bus: a parked bus
 *
 * Return: the time to switch one pin and hold it for no time.
 */
u64 rawpanel_bus_set_ns(struct rawpanel_bus *bus);

#endif
