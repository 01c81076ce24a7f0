// SPDX-License-Identifier: GPL-2.0
/* The board's GPIO controller. */
#include <linux/bitmap.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/panic_notifier.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string_helpers.h>

#include "core/compat.h"
#include "sim/sim.h"

/* Returns a panel whose turn it is to stall. A write @through its registers always costs it. */
static __always_inline struct sim_panel *tell_panels(struct sim_board *board,
						     struct sim_panel *through, u64 mask)
{
	struct sim_panel *panel, *stalled = NULL;
	u64 lines = sim_host_levels(board);

	list_for_each_entry(panel, &board->panels, link)
		if ((panel == through || panel->port.lines & mask) && sim_panel_write(panel, lines))
			stalled = panel;

	return stalled;
}

void sim_board_write(struct sim_board *board, struct sim_panel *through, u64 mask, u64 levels)
{
	struct sim_panel *stalled;
	unsigned long flags;

	raw_spin_lock_irqsave(&board->lock, flags);
	if (through && mask & ~through->port.lines)
		through->stray_writes++;
	board->latch = sim_replace_bits(board->latch, mask, levels);
	stalled = tell_panels(board, through, mask);
	raw_spin_unlock_irqrestore(&board->lock, flags);

	if (stalled)
		sim_panel_stall(stalled);
}

void sim_board_direct(struct sim_board *board, u64 mask, bool output, u64 levels)
{
	scoped_guard(sim_board, board)
		board->output = sim_replace_bits(board->output, mask, output ? mask : 0);

	sim_board_write(board, NULL, mask, levels);
}

/* Any line that is driven low pulls the others down; failing that, any that is high wins. */
static u64 with_short(const struct sim_board *board, u64 levels)
{
	u64 shorted = READ_ONCE(board->shorted);
	bool high = levels & shorted && !(~levels & shorted & board->output);

	return sim_replace_bits(levels, shorted, high ? shorted : 0);
}

u64 sim_board_read(struct sim_board *board)
{
	struct sim_panel *panel;

	guard(sim_board)(board);
	list_for_each_entry(panel, &board->panels, link) {
		sim_panel_update(panel);
		sim_panel_publish(panel);
	}

	return with_short(board, sim_read_levels(board));
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	might_sleep_if(chip->can_sleep);

	return !!(sim_board_read(gpiochip_get_data(chip)) & BIT_ULL(line));
}

static rawpanel_gpio_result sim_gpio_set(struct gpio_chip *chip, unsigned int line, int level)
{
	might_sleep_if(chip->can_sleep);
	sim_board_write(gpiochip_get_data(chip), NULL, BIT_ULL(line), level ? U64_MAX : 0);
	return (rawpanel_gpio_result)0;
}

static rawpanel_gpio_result sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						  unsigned long *bits)
{
	u64 lines, levels;

	might_sleep_if(chip->can_sleep);
	bitmap_to_arr64(&lines, mask, chip->ngpio);
	bitmap_to_arr64(&levels, bits, chip->ngpio);
	sim_board_write(gpiochip_get_data(chip), NULL, lines, levels);
	return (rawpanel_gpio_result)0;
}

static struct rawpanel_virtual_port *find_port(struct rawpanel_virtual_board *face,
					       unsigned int line)
{
	struct sim_board *board = container_of(face, struct sim_board, face);
	struct sim_panel *panel;

	list_for_each_entry(panel, &board->panels, link)
		if (line < SIM_MAX_LINES && panel->port.lines & BIT_ULL(line))
			return &panel->port;

	return NULL;
}

static int sim_gpio_request(struct gpio_chip *chip, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(chip);
	struct sim_panel *panel;

	list_for_each_entry(panel, &board->panels, link)
		if (sim_fault_due(&panel->faults.gpio_request))
			return -EIO;

	return 0;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	sim_board_direct(gpiochip_get_data(chip), BIT_ULL(line), false, 0);
	return 0;
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	sim_board_direct(gpiochip_get_data(chip), BIT_ULL(line), true, level ? U64_MAX : 0);
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(chip);

	guard(sim_board)(board);
	return board->output & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param bias = pinconf_to_config_param(config);
	struct sim_board *board = gpiochip_get_data(chip);

	if (bias != PIN_CONFIG_BIAS_PULL_UP && bias != PIN_CONFIG_BIAS_PULL_DOWN &&
	    bias != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	guard(sim_board)(board);
	board->pull_up = sim_replace_bits(board->pull_up, BIT_ULL(line),
					  bias == PIN_CONFIG_BIAS_PULL_UP ? U64_MAX : 0);
	return 0;
}

static const struct gpio_chip sim_gpio_template = {
	.request = sim_gpio_request,
	.get = sim_gpio_get,
	.set = sim_gpio_set,
	.set_multiple = sim_gpio_set_multiple,
	.direction_input = sim_gpio_direction_input,
	.direction_output = sim_gpio_direction_output,
	.get_direction = sim_gpio_get_direction,
	.set_config = sim_gpio_set_config,
};

static int read_controller(struct sim_board *board)
{
	const char *kind = "registers";
	struct device *dev = board->dev;
	u32 lines = SIM_MAX_LINES;

	device_property_read_u32(dev, "ngpios", &lines);
	if (!lines || lines > SIM_MAX_LINES)
		return dev_err_probe(dev, -EINVAL, "ngpios is %u: it can be 1 to %u\n", lines,
				     SIM_MAX_LINES);
	board->chip.ngpio = lines;

	device_property_read_string(dev, "rawpanel,kind", &kind);
	board->has_registers = !strcmp(kind, "registers");
	board->chip.can_sleep = !strcmp(kind, "expander");
	if (!board->has_registers && !board->chip.can_sleep && strcmp(kind, "plain"))
		return dev_err_probe(dev, -EINVAL,
				     "rawpanel,kind is \"%s\": it can be registers, plain or expander\n",
				     kind);

	return 0;
}

/* Other children, such as pin groups from an overlay, are not ours. */
static int create_panels(struct sim_board *board)
{
	struct device_node *node;
	int ret;

	for_each_available_child_of_node(board->dev->of_node, node) {
		if (!of_find_property(node, "rawpanel,model", NULL))
			continue;

		ret = sim_panel_create(board, node);
		if (ret) {
			of_node_put(node);
			return ret;
		}
	}

	return 0;
}

/* For when nobody can read debugfs. It takes no lock, since a stopped CPU may hold it. */
static void log_state(struct sim_board *board, const char *verb)
{
	struct sim_panel *panel;

	list_for_each_entry(panel, &board->panels, link)
		dev_crit(board->dev, "%s %s with rails %s, %u pins high and %llu violations\n",
			 panel->name, verb, str_on_off(model_driving(panel->model)),
			 model_count_high_pins(panel->model), model_count_violations(panel->model));
}

static int sim_gpio_panic(struct notifier_block *block, unsigned long event, void *message)
{
	log_state(container_of(block, struct sim_board, panic), "ends");
	return NOTIFY_DONE;
}

static void sim_gpio_shutdown(struct platform_device *pdev)
{
	log_state(dev_to_sim_board(&pdev->dev), "ends");
}

static int sim_gpio_suspend(struct device *dev)
{
	log_state(dev_to_sim_board(dev), "sleeps");
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_gpio_pm_ops, sim_gpio_suspend, NULL);

static void stop_board(void *data)
{
	struct sim_board *board = data;

	atomic_notifier_chain_unregister(&panic_notifier_list, &board->panic);
	scoped_guard(sim_board, board)
		board->irq_enabled = 0;
	irq_work_sync(&board->irq_work);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->face.find_port = find_port;
	board->dev = dev;
	board->chip = sim_gpio_template;
	board->chip.base = rawpanel_gpio_base(SIM_MAX_LINES);
	board->chip.parent = dev;
	board->chip.label = dev_name(dev);
	raw_spin_lock_init(&board->lock);
	INIT_LIST_HEAD(&board->panels);
	sim_irq_init(board);

	ret = read_controller(board) ?: create_panels(board) ?:
	      devm_gpiochip_add_data(dev, &board->chip, board);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, &board->face);
	board->panic.notifier_call = sim_gpio_panic;
	board->panic.priority = INT_MIN;
	atomic_notifier_chain_register(&panic_notifier_list, &board->panic);
	return devm_add_action_or_reset(dev, stop_board, board);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = RAWPANEL_VIRTUAL_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_of_match);

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.shutdown = sim_gpio_shutdown,
	.driver = {
		.name = "rawpanel-sim-gpio",
		.of_match_table = sim_gpio_of_match,
		.pm = pm_sleep_ptr(&sim_gpio_pm_ops),
		/* A port must stay for as long as one of its lines is held. */
		.suppress_bind_attrs = true,
	},
};
