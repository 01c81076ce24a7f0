// SPDX-License-Identifier: GPL-2.0
/*
 * The line bus on the set and clear registers of a GPIO block.
 *
 * A clock is three writes. Two put the word on the data pins, the first of
 * them also taking the clock to its idle level; the third makes the edge.
 * Writes are posted, so a delay between two of them is worth nothing without
 * a slow read back. Short times are kept by repeating a write instead, since
 * the block takes each in turn.
 */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/io.h>

#include "bus/carrier.h"
#include "bus/registers.h"

/* Past this many repeats, a read back and a delay are no slower. */
#define MAX_REPEATS	32

enum pacing {
	PACE_NONE,	/* three writes are slow enough */
	PACE_REPEAT,
	PACE_DELAY,
};

/**
 * struct shift_masks - from a word to register bits
 * @first: for each lane and value, the bits of a clock's first write
 * @all: the data bits and the clock's
 * @clock: the clock's bit
 */
struct shift_masks {
	u32 first[RAWPANEL_BUS_MAX_LANES][256];
	u32 all;
	u32 clock;
};

/**
 * struct register_bus - constant after probe
 * @masks: the real masks
 * @no_masks: zeros, to time a line without moving a pin
 * @block: the registers
 * @pacing: how the chip's minimum times are kept
 * @before_writes: for PACE_REPEAT, the writes between the first and the edge
 * @after_writes: for PACE_REPEAT, the writes from the edge on
 * @blank: a line of zeros
 */
struct register_bus {
	struct shift_masks masks;
	struct shift_masks no_masks;
	struct rawpanel_gpio_block block;
	enum pacing pacing;
	unsigned int before_writes;
	unsigned int after_writes;
	u8 blank[];
};

static void put(const struct register_bus *r, bool high, u32 mask)
{
	struct rawpanel_virtual_port *port = r->block.port;

	if (!port)
		writel_relaxed(mask, high ? r->block.set : r->block.clear);
	else if (high)
		port->ops->set(port, mask);
	else
		port->ops->clear(port, mask);
}

static void registers_flush(struct rawpanel_bus *bus)
{
	const struct register_bus *r = bus->priv;

	if (!r->block.port)
		readl(r->block.level);
}

static u32 control_bits(const struct register_bus *r, u32 pins)
{
	u32 bits = 0;

	for (; pins; pins &= pins - 1)
		bits |= r->block.controls[__ffs(pins)];

	return bits;
}

static void registers_write(struct rawpanel_bus *bus, u32 high, u32 low)
{
	const struct register_bus *r = bus->priv;

	if (low)
		put(r, false, control_bits(r, low));
	if (high)
		put(r, true, control_bits(r, high));
}

/* put(), for a caller that may know the register already. */
static __always_inline void put_at(const struct register_bus *r, bool direct, void __iomem *reg,
				   bool high, u32 mask)
{
	if (direct)
		writel_relaxed(mask, reg);
	else
		put(r, high, mask);
}

/* A caller that passes constants for the last three gets a tight loop of its own. */
static __always_inline void shift_words(struct rawpanel_bus *bus, const struct shift_masks *masks,
					const u8 *words, unsigned int count, unsigned int lanes,
					enum pacing pacing, bool direct)
{
	const struct register_bus *r = bus->priv;
	const bool falling = bus->config.falling_edge;
	void __iomem *idle_reg = falling ? r->block.set : r->block.clear;
	void __iomem *data_reg = falling ? r->block.clear : r->block.set;
	const unsigned int before = pacing == PACE_REPEAT ? r->before_writes : 1;
	const unsigned int after = pacing == PACE_REPEAT ? r->after_writes : 1;
	const u32 all = masks->all, clock = masks->clock;
	const u8 *end = words + count * lanes;
	unsigned int i;

	do {
		u32 first = 0;

		for (i = 0; i < lanes; i++)
			first |= masks->first[i][*words++];

		put_at(r, direct, idle_reg, falling, first);
		for (i = 0; i < before; i++)
			put_at(r, direct, data_reg, !falling, first ^ all);
		if (pacing == PACE_DELAY)
			rawpanel_bus_hold(bus, rawpanel_bus_before_ns(&bus->config));

		for (i = 0; i < after; i++)
			put_at(r, direct, data_reg, !falling, clock);
		if (pacing == PACE_DELAY)
			rawpanel_bus_hold(bus, rawpanel_bus_rest_ns(&bus->config));
	} while (words != end);

	if (!falling)
		put(r, false, clock);
}

static __always_inline void shift_direct(struct rawpanel_bus *bus, const struct shift_masks *masks,
					 const u8 *words, unsigned int count, enum pacing pacing)
{
	if (bus->lanes == 1)
		shift_words(bus, masks, words, count, 1, pacing, true);
	else if (bus->lanes == 2)
		shift_words(bus, masks, words, count, 2, pacing, true);
	else
		shift_words(bus, masks, words, count, 3, pacing, true);
}

static void shift(struct rawpanel_bus *bus, const struct shift_masks *masks, const u8 *words,
		  unsigned int count)
{
	const struct register_bus *r = bus->priv;

	if (r->block.port || r->pacing == PACE_DELAY)
		shift_words(bus, masks, words, count, bus->lanes, r->pacing, false);
	else if (r->pacing == PACE_REPEAT)
		shift_direct(bus, masks, words, count, PACE_REPEAT);
	else
		shift_direct(bus, masks, words, count, PACE_NONE);
}

static void registers_send(struct rawpanel_bus *bus, const u8 *words, unsigned int count)
{
	const struct register_bus *r = bus->priv;

	shift(bus, &r->masks, words, count);
}

static void registers_park(struct rawpanel_bus *bus)
{
	const struct register_bus *r = bus->priv;

	put(r, false, r->masks.all | control_bits(r, bus->wired));
}

static void rehearse(struct rawpanel_bus *bus, unsigned int count)
{
	const struct register_bus *r = bus->priv;

	shift(bus, &r->no_masks, r->blank, count);
}

static u64 registers_time_line(struct rawpanel_bus *bus, unsigned int count)
{
	return rawpanel_bus_time(bus, rehearse, count);
}

static const struct rawpanel_bus_ops registers_ops = {
	.name = "registers",
	.write = registers_write,
	.send = registers_send,
	.flush = registers_flush,
	.park = registers_park,
	.time_line = registers_time_line,
};

static void fill_lane(struct rawpanel_bus *bus, unsigned int lane)
{
	struct register_bus *r = bus->priv;
	unsigned int lowest = (bus->lanes - 1 - lane) * bus->config.lane_bits;
	unsigned int pins = min(bus->config.lane_bits, bus->width - lowest);
	unsigned int value, i;

	for (value = 0; value < 256; value++) {
		u32 first = r->block.clock;

		for (i = 0; i < pins; i++) {
			u32 bit = r->block.data[lowest + i];
			bool high = !!(value & BIT(i)) != !!(r->block.inverted & bit);

			if (high == bus->config.falling_edge)
				first |= bit;
			r->masks.all |= bit;
		}
		r->masks.first[lane][value] = first;
	}
}

static void write_nothing(struct rawpanel_bus *bus, unsigned int count)
{
	while (count--)
		put(bus->priv, true, 0);
}

static void choose_pacing(struct rawpanel_bus *bus)
{
	struct register_bus *r = bus->priv;
	const struct rawpanel_bus_config *config = &bus->config;
	/* A thousand writes take as many nanoseconds as one takes picoseconds. */
	u32 write_ps = min_t(u64, rawpanel_bus_time(bus, write_nothing, 1000), S32_MAX);
	unsigned int cycle_writes;

	if (r->block.fastest_write_ps)
		write_ps = min(write_ps, r->block.fastest_write_ps);

	r->pacing = PACE_DELAY;
	if (!write_ps)
		return;

	cycle_writes = DIV_ROUND_UP(config->timing.cycle_ns * 1000, write_ps);
	r->before_writes = max(DIV_ROUND_UP(rawpanel_bus_before_ns(config) * 1000, write_ps), 1U);
	r->after_writes = max(DIV_ROUND_UP(rawpanel_bus_after_ns(config) * 1000, write_ps), 1U);
	if (cycle_writes > 1 + r->before_writes + r->after_writes)
		r->after_writes = cycle_writes - 1 - r->before_writes;

	if (r->before_writes + r->after_writes == 2)
		r->pacing = PACE_NONE;
	else if (r->before_writes + r->after_writes <= MAX_REPEATS)
		r->pacing = PACE_REPEAT;
}

int rawpanel_registers_init(struct rawpanel_bus *bus, const struct rawpanel_gpio_block *block)
{
	struct register_bus *r;
	unsigned int lane;

	r = devm_kzalloc(bus->dev, struct_size(r, blank, bus->config.max_bytes), GFP_KERNEL);
	if (!r)
		return -ENOMEM;

	r->block = *block;
	r->masks.clock = block->clock;
	r->masks.all = block->clock;
	bus->priv = r;
	bus->ops = &registers_ops;

	for (lane = 0; lane < bus->lanes; lane++)
		fill_lane(bus, lane);
	choose_pacing(bus);
	return 0;
}
