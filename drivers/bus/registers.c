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

static inline void put(const struct register_bus *r, bool high, u32 mask)
{
	struct rawpanel_virtual_port *port = r->block.port;

	if (!port)
		writel_relaxed(mask, high ? r->block.set : r->block.clear);
	else if (high)
		port->ops->set(port, mask);
	else
		port->ops->clear(port, mask);
}

static inline void registers_flush(struct rawpanel_bus *bus)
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

static __always_inline void put_and_hold(struct rawpanel_bus *bus, bool high, u32 mask, u32 ns)
{
	put(bus->priv, high, mask);
	registers_flush(bus);
	rawpanel_clock_spin(bus->clock, ns);
}

static void registers_pulse(struct rawpanel_bus *bus, u32 pin, unsigned int count, u32 off_ns,
			    u32 on_ns)
{
	u32 mask = control_bits(bus->priv, pin);
	bool on = !(bus->active_low & pin);

	while (count--) {
		put_and_hold(bus, !on, mask, off_ns);
		put_and_hold(bus, on, mask, on_ns);
	}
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

/* What a line's loop needs, copied out so that it can stay in registers. */
struct shifter {
	struct rawpanel_bus *bus;
	const struct register_bus *r;
	void __iomem *idle_reg, *data_reg;
	unsigned int before, after;
	u32 all, clock;
	enum pacing pacing;
	bool falling, direct;
};

static __always_inline struct shifter begin_line(struct rawpanel_bus *bus,
						 const struct shift_masks *masks,
						 enum pacing pacing, bool direct)
{
	const struct register_bus *r = bus->priv;
	const bool falling = bus->config.falling_edge;

	return (struct shifter) {
		.bus = bus,
		.r = r,
		.idle_reg = falling ? r->block.set : r->block.clear,
		.data_reg = falling ? r->block.clear : r->block.set,
		.before = pacing == PACE_REPEAT ? r->before_writes : 1,
		.after = pacing == PACE_REPEAT ? r->after_writes : 1,
		.all = masks->all,
		.clock = masks->clock,
		.pacing = pacing,
		.falling = falling,
		.direct = direct,
	};
}

static __always_inline void clock_word(const struct shifter *s, u32 first)
{
	unsigned int i;

	put_at(s->r, s->direct, s->idle_reg, s->falling, first);
	for (i = 0; i < s->before; i++)
		put_at(s->r, s->direct, s->data_reg, !s->falling, first ^ s->all);
	if (s->pacing == PACE_DELAY)
		rawpanel_bus_hold(s->bus, rawpanel_bus_before_ns(&s->bus->config));

	for (i = 0; i < s->after; i++)
		put_at(s->r, s->direct, s->data_reg, !s->falling, s->clock);
	if (s->pacing == PACE_DELAY)
		rawpanel_bus_hold(s->bus, rawpanel_bus_rest_ns(&s->bus->config));
}

static __always_inline void end_line(const struct shifter *s)
{
	if (!s->falling)
		put(s->r, false, s->clock);
}

/* A caller that passes constants for the last three gets a tight loop of its own. */
static __always_inline void shift_words(struct rawpanel_bus *bus, const struct shift_masks *masks,
					const u8 *words, unsigned int count, unsigned int lanes,
					enum pacing pacing, bool direct)
{
	const struct shifter s = begin_line(bus, masks, pacing, direct);
	const u8 *end = words + count * lanes;
	unsigned int i;

	do {
		u32 first = 0;

		for (i = 0; i < lanes; i++)
			first |= masks->first[i][*words++];
		clock_word(&s, first);
	} while (words != end);

	end_line(&s);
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

static u32 registers_encode(struct rawpanel_bus *bus, unsigned int lane, u8 value)
{
	const struct register_bus *r = bus->priv;

	return r->masks.first[lane][value];
}

struct lane_tables {
	const u32 *high, *middle, *low;
};

/* Left to itself, the compiler keeps one base and adds each table's offset for each pixel. */
static __always_inline struct lane_tables tables_of(const struct rawpanel_bus_palette *palette)
{
	struct lane_tables t = { palette->entry[0], palette->entry[1], palette->entry[2] };

	OPTIMIZER_HIDE_VAR(t.high);
	OPTIMIZER_HIDE_VAR(t.middle);
	OPTIMIZER_HIDE_VAR(t.low);
	return t;
}

static __always_inline u32 look_up(const struct lane_tables *t, const u8 *pixel)
{
	return t->high[pixel[0]] | t->middle[pixel[1]] | t->low[pixel[2]];
}

static __always_inline void shift_pixels(struct rawpanel_bus *bus,
					 const struct rawpanel_bus_palette pair[2],
					 const u8 *pixels, unsigned int count, enum pacing pacing,
					 bool direct)
{
	const struct register_bus *r = bus->priv;
	const struct shifter s = begin_line(bus, &r->masks, pacing, direct);
	const struct lane_tables even = tables_of(&pair[0]), odd = tables_of(&pair[1]);
	const u8 *end = pixels + (count & ~1) * sizeof(u32);

	for (; pixels != end; pixels += 2 * sizeof(u32)) {
		clock_word(&s, look_up(&even, pixels));
		clock_word(&s, look_up(&odd, pixels + sizeof(u32)));
	}
	if (count & 1)
		clock_word(&s, look_up(&even, pixels));

	end_line(&s);
}

static void registers_send_pixels(struct rawpanel_bus *bus,
				  const struct rawpanel_bus_palette pair[2], const u8 *pixels,
				  unsigned int count)
{
	const struct register_bus *r = bus->priv;

	if (r->block.port || r->pacing == PACE_DELAY)
		shift_pixels(bus, pair, pixels, count, r->pacing, false);
	else if (r->pacing == PACE_REPEAT)
		shift_pixels(bus, pair, pixels, count, PACE_REPEAT, true);
	else
		shift_pixels(bus, pair, pixels, count, PACE_NONE, true);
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
	.encode = registers_encode,
	.send_pixels = registers_send_pixels,
	.pulse = registers_pulse,
	.flush = registers_flush,
	.park = registers_park,
	.panic = registers_park,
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
