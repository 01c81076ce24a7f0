// SPDX-License-Identifier: GPL-2.0
/*
 * Fitipower EK79631: lines and gate clocks.
 *
 * At a row's turn its gate opens, and once the last one has closed, LE puts the
 * row's line on the sources. The next line is shifted in while the pixels
 * charge. GCLK stays high meanwhile, which suits a gate that follows the clock's
 * level as well as one that follows its edge.
 */
#include "chips/ek79631.h"

/* 6.5.1 */
#define LE_PULSE_NS	300
#define LE_OFF_NS	200
/* 6.5.2 */
#define GCLK_PERIOD_NS	5000
#define STV_NS		100
#define GATE_FALL_NS	1000
#define XON_DELAY_NS	20000
/*
 * tOUT, 20 us to within 30 mV, is longer than a row of any panel at 85 Hz. Half
 * of it brings the slowest output within 3% of a full swing.
 */
#define CHARGE_NS	10000

#define START		(BIT(EK79631_STL) | BIT(EK79631_GLOSTL))

static void hold(struct ek79631 *ek, u32 on, u32 off, u32 ns)
{
	rawpanel_bus_set(ek->bus, on, off);
	rawpanel_bus_hold(ek->bus, ns);
}

/* Opens the next @count gates in turn, each for @open_ns. */
static void next_gates(struct ek79631 *ek, unsigned int count, u32 open_ns)
{
	if (count && ek->starting) {
		hold(ek, 0, BIT(EK79631_GCLK), ek->gclk_ns);
		hold(ek, BIT(EK79631_STV), 0, STV_NS);
		hold(ek, BIT(EK79631_GCLK), 0, STV_NS);
		hold(ek, 0, BIT(EK79631_STV), open_ns);
		ek->starting = false;
		count--;
	}
	rawpanel_bus_pulse(ek->bus, BIT(EK79631_GCLK), count, ek->gclk_ns, open_ns);
}

static void pass_gates(struct ek79631 *ek, unsigned int count)
{
	next_gates(ek, count, GCLK_PERIOD_NS - ek->gclk_ns);
}

/* What a failed transfer left in the shift register must never reach the glass. */
static void latch(struct ek79631 *ek)
{
	if (ek->bus->error) {
		hold(ek, 0, BIT(EK79631_OE), 0);
		return;
	}

	hold(ek, BIT(EK79631_LE), 0, LE_PULSE_NS);
	hold(ek, 0, BIT(EK79631_LE), LE_OFF_NS);
}

static void send(struct ek79631 *ek, const u8 *line)
{
	rawpanel_bus_send(ek->bus, line, ek->line_bytes / ek->bus->lanes, START);
	ek->sent = line;
}

/* Gives the pending row its turn, while @line goes out for the @count rows behind it. */
static void queue_rows(struct ek79631 *ek, const u8 *line, unsigned int count)
{
	const struct rawpanel_clock *clock = ek->bus->clock;
	struct ek79631_row row = ek->pending;

	if (row.count) {
		rawpanel_clock_wait_until(clock, max(row.turn_ns, ek->gate_free_ns));
		next_gates(ek, 1, GATE_FALL_NS);
		if (row.latch)
			latch(ek);
		ek->gate_free_ns = rawpanel_clock_ns(clock) + CHARGE_NS;
	}

	ek->pending = (struct ek79631_row) { count, ek->turn_ns, line != ek->sent };
	ek->turn_ns += count * ek->row_ns;
	if (line != ek->sent)
		send(ek, line);

	if (row.count > 1) {
		rawpanel_clock_wait_until(clock, ek->gate_free_ns);
		pass_gates(ek, row.count - 1);
	}
}

/* Puts the glass's part of a line among the channels. The rest of @out stays at ground. */
static void place_line(const struct ek79631 *ek, u8 *out, const u8 *line, unsigned int width)
{
	unsigned int shift = ek->first_column % 4 * 2;
	unsigned int bytes = DIV_ROUND_UP(width, 4), i;

	out += ek->first_column / 4;
	if (shift) {
		out[0] = line[0] >> shift;
		for (i = 1; i < bytes; i++)
			out[i] = line[i - 1] << (8 - shift) | line[i] >> shift;
		out[bytes] = line[bytes - 1] << (8 - shift);
		bytes++;
	} else {
		memcpy(out, line, bytes);
	}

	for (i = 0; ek->swap_polarity && i < bytes; i++)
		out[i] = (out[i] & 0x55) << 1 | (out[i] & 0xaa) >> 1;
}

/* A line that equals the last is in the latch already, as all of a wipe's are. */
static void ek79631_put_row(struct rawpanel *panel, const u8 *line)
{
	struct ek79631 *ek = panel->chip_data;
	u8 *out = ek->lines[ek->sent == ek->lines[0]];

	if (!line) {
		queue_rows(ek, ek->ground, 1);
		return;
	}

	ek->charged = true;
	place_line(ek, out, line, panel->width);
	queue_rows(ek, memcmp(out, ek->sent, ek->line_bytes) ? out : ek->sent, 1);
}

static void ek79631_pass_rows(struct rawpanel *panel, unsigned int count)
{
	struct ek79631 *ek = panel->chip_data;

	queue_rows(ek, ek->ground, count);
}

static void ek79631_begin_frame(struct rawpanel *panel, u64 start_ns, u64 row_ns)
{
	struct ek79631 *ek = panel->chip_data;

	/* Every row that is charged will be written, with ground if with nothing else. */
	ek->charged = false;
	ek->starting = true;
	ek->row_ns = row_ns;
	ek->turn_ns = start_ns + ek->clocks_before * ek->pass_ns + row_ns;
	ek->pending.count = 0;
	pass_gates(ek, ek->clocks_before);
}

static int ek79631_end_frame(struct rawpanel *panel)
{
	struct ek79631 *ek = panel->chip_data;

	queue_rows(ek, ek->ground, ek->clocks_after);
	queue_rows(ek, ek->ground, 0);
	rawpanel_clock_wait_until(&panel->clock, ek->gate_free_ns);
	hold(ek, 0, BIT(EK79631_GCLK), ek->gclk_ns);

	if (ek->bus->error)
		ek->charged = true;

	return rawpanel_check_bus(panel);
}

/* OE alone grounds the open row, and those still to come. With XON it grounds them all. */
static void ek79631_halt(struct rawpanel *panel)
{
	rawpanel_bus_force(panel->bus, BIT(EK79631_XON), BIT(EK79631_OE), false);
}

static const struct rawpanel_epaper_ops ek79631_ops = {
	.begin_frame = ek79631_begin_frame,
	.put_row = ek79631_put_row,
	.pass_rows = ek79631_pass_rows,
	.end_frame = ek79631_end_frame,
	.halt = ek79631_halt,
};

static unsigned int frame_clocks(const struct rawpanel *panel)
{
	const struct ek79631 *ek = panel->chip_data;

	return ek->clocks_before + panel->height + ek->clocks_after;
}

/* The chip has no reset: its gate register and latch hold anything until they are filled. */
int ek79631_reset_logic(struct rawpanel *panel)
{
	struct ek79631 *ek = panel->chip_data;

	rawpanel_bus_wake(ek->bus);
	hold(ek, (ek->shr ? BIT(EK79631_SHR) : 0) | (ek->ud ? BIT(EK79631_UD) : 0), 0,
	     XON_DELAY_NS);

	pass_gates(ek, frame_clocks(panel));
	hold(ek, 0, BIT(EK79631_GCLK), ek->gclk_ns);

	send(ek, ek->ground);
	rawpanel_bus_hold(ek->bus, ek->bus->config.timing.cycle_ns);
	latch(ek);

	return rawpanel_check_bus(panel);
}

int ek79631_outputs_on(struct rawpanel *panel)
{
	hold(panel->chip_data, BIT(EK79631_MODE) | BIT(EK79631_OE), 0, CHARGE_NS);
	return 0;
}

/* A pixel that kept its voltage would go on moving ink after the rails are gone. */
void ek79631_outputs_off(struct rawpanel *panel)
{
	struct ek79631 *ek = panel->chip_data;

	hold(ek, 0, BIT(EK79631_OE), CHARGE_NS);

	if (ek->bus->wired & BIT(EK79631_XON)) {
		hold(ek, BIT(EK79631_XON), 0, XON_DELAY_NS + CHARGE_NS);
		hold(ek, 0, BIT(EK79631_XON), XON_DELAY_NS);
	} else if (ek->charged) {
		ek->starting = true;
		next_gates(ek, frame_clocks(panel), CHARGE_NS);
		hold(ek, 0, BIT(EK79631_GCLK), ek->gclk_ns);
	}

	ek->charged = false;
	hold(ek, 0, BIT(EK79631_MODE), GATE_FALL_NS);
}

int ek79631_scan_init(struct rawpanel *panel)
{
	struct ek79631 *ek = panel->chip_data;
	u64 line_ns = rawpanel_bus_line_ns(ek->bus, ek->line_bytes / ek->bus->lanes, START);
	u64 set_ns = rawpanel_bus_set_ns(ek->bus), row_ns;

	ek->ground = devm_kcalloc(panel->dev, 3, ek->line_bytes, GFP_KERNEL);
	if (!ek->ground)
		return -ENOMEM;

	ek->lines[0] = ek->ground + ek->line_bytes;
	ek->lines[1] = ek->lines[0] + ek->line_bytes;

	/* An eighth more than the line itself pays for looking up and placing the next. */
	ek->pass_ns = GCLK_PERIOD_NS + 2 * set_ns;
	row_ns = max_t(u64, line_ns + line_ns / 8, CHARGE_NS) + ek->gclk_ns + GATE_FALL_NS +
		 LE_PULSE_NS + LE_OFF_NS + 4 * set_ns;

	return rawpanel_epaper_init(panel, &ek79631_ops, row_ns,
				    (ek->clocks_before + ek->clocks_after) * ek->pass_ns +
				    2 * row_ns);
}
