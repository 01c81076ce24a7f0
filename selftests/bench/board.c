// SPDX-License-Identifier: GPL-2.0
/* A board on which the driver runs as on a Pi, but for its waits. */
#include "bench.h"
#include "bus/registers.h"
#include "core/thermal.h"

/* The register bus times so many writes, to learn how long one takes. */
#define TIMED_WRITES	1000

/**
 * struct board - a panel, its clock and its GPIO block
 * @panel: the panel
 * @bus: its bus
 * @port: its clock
 * @now_ns: the time
 * @reading_ns: what a look at the clock adds to it
 * @registers: set, clear and level
 */
struct board {
	struct rawpanel panel;
	struct rawpanel_bus bus;
	struct rawpanel_virtual_port port;
	u64 now_ns;
	u64 reading_ns;
	u32 registers[3];
};

static u64 board_now_ns(struct rawpanel_virtual_port *port)
{
	struct board *board = container_of(port, struct board, port);

	board->now_ns += board->reading_ns;
	return board->now_ns;
}

static void board_advance(struct rawpanel_virtual_port *port, u64 ns)
{
	container_of(port, struct board, port)->now_ns += ns;
}

static const struct rawpanel_virtual_ops board_ops = {
	.now_ns = board_now_ns,
	.advance = board_advance,
	.sleep = board_advance,
};

struct rawpanel *bench_panel(struct device *dev, unsigned int width, unsigned int height)
{
	static const struct rawpanel_chip chip = { .name = "bench" };
	struct board *board = bench_alloc(dev, sizeof(*board));
	struct rawpanel *panel;

	if (!board)
		return NULL;

	board->port.ops = &board_ops;
	panel = &board->panel;
	panel->dev = dev;
	panel->chip = &chip;
	panel->clock.port = &board->port;
	panel->width = width;
	panel->height = height;
	mutex_init(&panel->lut_lock);
	rawpanel_scan_init(panel);
	return rawpanel_thermal_init(panel) ? NULL : panel;
}

int bench_bus(struct rawpanel *panel, const struct rawpanel_bus_config *config, unsigned int width,
	      unsigned int write_ns)
{
	struct board *board = container_of(panel, struct board, panel);
	struct rawpanel_gpio_block block = {
		.set = (void __force __iomem *)&board->registers[0],
		.clear = (void __force __iomem *)&board->registers[1],
		.level = (void __force __iomem *)&board->registers[2],
		.clock = BIT(width),
	};
	struct rawpanel_bus *bus = &board->bus;
	int ret;

	for (unsigned int i = 0; i < width; i++)
		block.data[i] = BIT(i);
	for (unsigned int i = 0; i < config->n_controls; i++)
		block.controls[i] = rol32(block.clock, 1 + i);

	bus->dev = panel->dev;
	bus->clock = &panel->clock;
	bus->config = *config;
	bus->config.lane_bits = config->lane_bits ?: 8;
	bus->width = width;
	bus->lanes = DIV_ROUND_UP(width, bus->config.lane_bits);
	bus->wired = BIT(config->n_controls) - 1;
	panel->bus = bus;

	board->reading_ns = TIMED_WRITES * write_ns;
	ret = rawpanel_registers_init(bus, &block);
	board->reading_ns = 0;
	return ret;
}
