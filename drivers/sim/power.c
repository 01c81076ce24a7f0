// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's supplies. A rail is switched by a line, as regulator-fixed does it,
 * or is a regulator of its own, which can be adjusted and made to fail.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include "sim/sim.h"

#define UV_PER_MV	1000

static s32 rail_mv(const struct sim_panel *panel, unsigned int i)
{
	const struct sim_rail *source = panel->rails[i].source;
	s32 mv = DIV_ROUND_CLOSEST(source->uv, UV_PER_MV);

	if (!(source->line ? panel->lines & source->line : source->enabled))
		return 0;

	return panel->model->config.type->rails[i].typical_mv < 0 ? -mv : mv;
}

static void set_rail(struct sim_panel *panel, unsigned int i, s32 mv)
{
	/* The shift registers run on the logic supply. */
	if (!i && !mv) {
		panel->pins &= ~panel->shifter.pins;
		sim_panel_update(panel);
	}

	model_set_rail(panel->model, panel->model->now_ns, i, mv);
}

/* Rails that switch together come on in the model's order, and go off in reverse. */
void sim_power_update(struct sim_panel *panel)
{
	struct sim_power_good *monitor = &panel->power_good;
	unsigned int i, count = panel->model->config.type->num_rails, on = 0;

	sim_panel_update(panel);
	for (i = count; i--;)
		if (!rail_mv(panel, i))
			set_rail(panel, i, 0);
	for (i = 0; i < count; i++) {
		if (rail_mv(panel, i)) {
			set_rail(panel, i, rail_mv(panel, i));
			on |= BIT(i);
		}
	}

	if (monitor->rails & ~on)
		monitor->good_from_ns = MODEL_NEVER;
	else if (monitor->good_from_ns == MODEL_NEVER)
		monitor->good_from_ns = panel->model->now_ns + monitor->delay_us * NSEC_PER_USEC;
	sim_panel_publish(panel);
}

bool sim_power_is_good(const struct sim_panel *panel)
{
	return panel->model->now_ns >= panel->power_good.good_from_ns &&
	       panel->model->frames < panel->faults.power_good_frame;
}

static bool call_fails(struct sim_panel *panel)
{
	panel->regulator_calls++;

	return sim_fault_due(&panel->faults.regulator_call);
}

static int switch_rail(struct sim_rail *rail, bool on)
{
	guard(sim_board)(rail->panel->board);
	if (call_fails(rail->panel) || (!on && READ_ONCE(rail->panel->faults.supplies_stuck)))
		return -EIO;

	rail->enabled = on;
	sim_power_update(rail->panel);
	return 0;
}

static int sim_rail_enable(struct regulator_dev *rdev)
{
	return switch_rail(rdev_get_drvdata(rdev), true);
}

static int sim_rail_disable(struct regulator_dev *rdev)
{
	return switch_rail(rdev_get_drvdata(rdev), false);
}

static int sim_rail_is_enabled(struct regulator_dev *rdev)
{
	const struct sim_rail *rail = rdev_get_drvdata(rdev);

	return READ_ONCE(rail->enabled);
}

static int sim_rail_set_voltage(struct regulator_dev *rdev, int min_uv, int max_uv,
				unsigned int *selector)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);

	guard(sim_board)(rail->panel->board);
	if (call_fails(rail->panel))
		return -EIO;

	*selector = 0;
	rail->uv = min_uv;
	sim_power_update(rail->panel);
	return 0;
}

static int sim_rail_get_voltage(struct regulator_dev *rdev)
{
	struct sim_rail *rail = rdev_get_drvdata(rdev);

	guard(sim_board)(rail->panel->board);
	return call_fails(rail->panel) ? -EIO : rail->uv;
}

static const struct regulator_ops sim_rail_ops = {
	.enable = sim_rail_enable,
	.disable = sim_rail_disable,
	.is_enabled = sim_rail_is_enabled,
	.set_voltage = sim_rail_set_voltage,
	.get_voltage = sim_rail_get_voltage,
};

static int register_regulator(struct sim_rail *rail, struct device_node *node)
{
	struct device *dev = rail->panel->board->dev;
	struct regulator_config config = { .dev = dev, .of_node = node, .driver_data = rail };
	struct regulator_desc *desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);

	if (!desc)
		return -ENOMEM;

	*desc = (struct regulator_desc){
		.name = devm_kasprintf(dev, GFP_KERNEL, "%s-%pOFn", rail->panel->name, node),
		.supply_name = of_find_property(node, "vin-supply", NULL) ? "vin" : NULL,
		.ops = &sim_rail_ops,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
		.continuous_voltage_range = true,
	};
	config.init_data = of_get_regulator_init_data(dev, node, desc);
	if (!desc->name || !config.init_data)
		return -ENOMEM;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

static int find_rail(struct sim_panel *panel, struct device_node *node, const char *name)
{
	const struct model_type *type = panel->model->config.type;
	int i = model_find_rail(type, name);

	if (i < 0)
		return dev_err_probe(panel->board->dev, -EINVAL, "%pOF: %s has no rail %s\n", node,
				     type->name, name);

	return i;
}

static int create_rail(struct sim_panel *panel, struct device_node *node)
{
	int i = find_rail(panel, node, node->name);
	struct sim_rail *rail;
	const char *source;
	u32 line;

	if (i < 0)
		return i;

	rail = &panel->rails[i];
	of_property_read_s32(node, "rawpanel,microvolt", &rail->uv);

	if (!of_property_read_u32(node, "rawpanel,line", &line)) {
		if (sim_claim_line(panel, node, line, &rail->line))
			return -EINVAL;
		panel->rail_lines |= rail->line;
		return 0;
	}

	if (!of_property_read_string(node, "rawpanel,follows", &source)) {
		i = find_rail(panel, node, source);
		if (i < 0)
			return i;
		rail->source = &panel->rails[i];
		return 0;
	}

	return register_regulator(rail, node);
}

static int create_monitor(struct sim_panel *panel, struct device_node *node)
{
	struct sim_power_good *monitor = &panel->power_good;
	const char *name;
	int i, rail;
	u32 line;

	monitor->good_from_ns = MODEL_NEVER;
	if (of_property_read_u32(node, "rawpanel,power-good-line", &line))
		return 0;

	for (i = 0; !of_property_read_string_index(node, "rawpanel,power-good-rails", i, &name);
	     i++) {
		rail = find_rail(panel, node, name);
		if (rail < 0)
			return rail;
		monitor->rails |= BIT(rail);
	}

	of_property_read_u32(node, "rawpanel,power-good-delay-us", &monitor->delay_us);
	return sim_claim_line(panel, node, line, &monitor->line);
}

int sim_power_create(struct sim_panel *panel, struct device_node *node)
{
	const struct model_type *type = panel->model->config.type;
	struct device_node *rails, *rail;
	int i, ret;

	for (i = 0; i < type->num_rails; i++)
		panel->rails[i] = (struct sim_rail){
			.panel = panel,
			.source = &panel->rails[i],
			.uv = abs(type->rails[i].typical_mv) * UV_PER_MV,
		};

	ret = create_monitor(panel, node);
	rails = of_get_child_by_name(node, "rails");
	for_each_available_child_of_node(rails, rail)
		ret = ret ?: create_rail(panel, rail);
	of_node_put(rails);

	return ret;
}
