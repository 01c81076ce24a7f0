// SPDX-License-Identifier: GPL-2.0
/* Edge interrupts from the lines that a panel drives. */
#include <linux/irq.h>
#include <linux/irqdomain.h>

#include "sim/sim.h"

static struct sim_board *board_of(struct irq_data *data)
{
	return gpiochip_get_data(irq_data_get_irq_chip_data(data));
}

static void deliver(struct irq_work *work)
{
	struct sim_board *board = container_of(work, struct sim_board, irq_work);
	u64 due;

	scoped_guard(sim_board, board) {
		due = board->irq_pending & board->irq_enabled;
		board->irq_pending &= ~due;
	}

	for (; due; due &= due - 1)
		generic_handle_domain_irq_safe(board->chip.irq.domain, __ffs64(due));
}

void sim_irq_find_edges(struct sim_board *board)
{
	u64 levels = sim_read_levels(board), changed = levels ^ board->irq_seen;

	board->irq_seen = levels;
	board->irq_pending |= changed & sim_replace_bits(board->irq_falling, levels,
							 board->irq_rising);
	if (board->irq_pending & board->irq_enabled)
		irq_work_queue(&board->irq_work);
}

static void sim_irq_mask(struct irq_data *data)
{
	struct sim_board *board = board_of(data);

	scoped_guard(sim_board, board)
		board->irq_enabled &= ~BIT_ULL(irqd_to_hwirq(data));
	gpiochip_disable_irq(&board->chip, irqd_to_hwirq(data));
}

static void sim_irq_unmask(struct irq_data *data)
{
	struct sim_board *board = board_of(data);

	gpiochip_enable_irq(&board->chip, irqd_to_hwirq(data));
	guard(sim_board)(board);
	board->irq_enabled |= BIT_ULL(irqd_to_hwirq(data));
	sim_irq_find_edges(board);
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct sim_board *board = board_of(data);
	u64 line = BIT_ULL(irqd_to_hwirq(data));

	if (type & IRQ_TYPE_LEVEL_MASK)
		return -EINVAL;

	guard(sim_board)(board);
	sim_irq_find_edges(board);
	board->irq_pending &= ~line;
	board->irq_rising = sim_replace_bits(board->irq_rising, line,
					     type & IRQ_TYPE_EDGE_RISING ? line : 0);
	board->irq_falling = sim_replace_bits(board->irq_falling, line,
					      type & IRQ_TYPE_EDGE_FALLING ? line : 0);
	return 0;
}

static const struct irq_chip sim_irq_chip = {
	.name = "rawpanel-sim",
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

void sim_irq_init(struct sim_board *board)
{
	init_irq_work(&board->irq_work, deliver);
	gpio_irq_chip_set_chip(&board->chip.irq, &sim_irq_chip);
	board->chip.irq.handler = handle_simple_irq;
	board->chip.irq.default_type = IRQ_TYPE_NONE;
}
