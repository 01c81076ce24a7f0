// SPDX-License-Identifier: GPL-2.0
/* Reads from a panel's node which model it is, how it is strapped, and where its pins go. */
#include <linux/device.h>
#include <linux/of.h>

#include "sim/sim.h"

#define refuse(panel, node, format, ...) \
	dev_err_probe((panel)->board->dev, -EINVAL, "%pOF: " format "\n", node, ##__VA_ARGS__)

typedef int (*property_reader)(struct sim_panel *panel, struct device_node *node, const char *name,
			       struct model_config *config);

/* Give @read each property of a child whose properties are named by the model. */
static int read_child(struct sim_panel *panel, struct device_node *parent, const char *name,
		      struct model_config *config, property_reader read)
{
	struct device_node *node = of_get_child_by_name(parent, name);
	struct property *property;
	int ret = 0;

	if (!node)
		return 0;

	for_each_property_of_node(node, property)
		if (!ret && strcmp(property->name, "name") && strcmp(property->name, "phandle"))
			ret = read(panel, node, property->name, config);

	of_node_put(node);
	return ret;
}

static int read_option(struct sim_panel *panel, struct device_node *node, const char *name,
		       struct model_config *config)
{
	int i = model_find_option(config->type, name);
	s32 value;

	if (i < 0)
		return refuse(panel, node, "%s has no option %s", config->type->name, name);
	if (of_property_read_s32(node, name, &value) || model_config_set(config, name, value))
		return refuse(panel, node, "%s must be a number from %d to %d", name,
			      config->type->options[i].min, config->type->options[i].max);

	return 0;
}

/* Count @line among the panel's, and give its mask. */
int sim_claim_line(struct sim_panel *panel, struct device_node *node, u32 line, u64 *mask)
{
	if (line >= panel->board->chip.ngpio)
		return refuse(panel, node, "there is no line %u: the last is %u", line,
			      panel->board->chip.ngpio - 1);

	*mask = BIT_ULL(line);
	panel->port.lines |= *mask;
	return 0;
}

static int find_pin(struct sim_panel *panel, struct device_node *node,
		    const struct model_config *config, const char *name)
{
	int pin = model_find_pin(config->type, name);

	return pin >= 0 ? pin : refuse(panel, node, "%s has no pin %s", config->type->name, name);
}

static int wire(struct sim_panel *panel, struct device_node *node, struct model_config *config,
		const char *name, u32 line)
{
	int pin = find_pin(panel, node, config, name);
	unsigned int value;

	if (pin < 0 || sim_claim_line(panel, node, line, &panel->line_of_pin[pin]))
		return -EINVAL;

	config->wired |= BIT_ULL(pin);
	if (config->type->pins[pin].flags & MODEL_PIN_OUT)
		return 0;

	for (value = 0; value < 256; value++)
		if (value & BIT(line % BITS_PER_BYTE))
			panel->pins_of_lines[line / BITS_PER_BYTE][value] |= BIT_ULL(pin);

	return 0;
}

/* "clk = <12>" is one pin; "d = <4 5>" is the pins d0 and d1. */
static int read_pin(struct sim_panel *panel, struct device_node *node, const char *name,
		    struct model_config *config)
{
	int i, count = of_property_count_u32_elems(node, name);
	char numbered[32];
	u32 line;

	if (count < 1)
		return refuse(panel, node, "%s must be a line's number, or a list of them", name);

	for (i = 0; i < count; i++) {
		snprintf(numbered, sizeof(numbered), "%s%d", name, i);
		if (of_property_read_u32_index(node, name, i, &line) ||
		    wire(panel, node, config, count == 1 ? name : numbered, line))
			return -EINVAL;
	}

	return 0;
}

/* The pins that a property names. An empty name gives an empty mask in @each. */
static int read_pin_list(struct sim_panel *panel, struct device_node *node, const char *property,
			 const struct model_config *config, u64 *all, u64 *each)
{
	const char *name;
	int i, pin;

	*all = 0;
	for (i = 0; !of_property_read_string_index(node, property, i, &name); i++) {
		if (!*name)
			continue;

		pin = find_pin(panel, node, config, name);
		if (pin < 0)
			return pin;

		*all |= BIT_ULL(pin);
		if (each)
			each[i] = BIT_ULL(pin);
	}

	return 0;
}

static int read_ties(struct sim_panel *panel, struct device_node *node, struct model_config *config)
{
	u64 high, low, pulled;

	if (read_pin_list(panel, node, "rawpanel,tied-high", config, &high, NULL) ||
	    read_pin_list(panel, node, "rawpanel,tied-low", config, &low, NULL) ||
	    read_pin_list(panel, node, "rawpanel,pulled-up", config, &pulled, NULL))
		return -EINVAL;
	if ((high | low) & config->wired || high & low)
		return refuse(panel, node, "a pin is tied and wired, or tied both ways");

	config->tied_high = (config->tied_high | high) & ~low;
	for (; pulled; pulled &= pulled - 1)
		panel->board->pull_up |= panel->line_of_pin[__ffs64(pulled)];

	return 0;
}

static int read_shifter(struct sim_panel *panel, struct device_node *node,
			struct model_config *config)
{
	int outputs = of_property_count_strings(node, "rawpanel,shift-outputs");
	struct sim_shifter *shifter = &panel->shifter;

	if (outputs < 0)
		return 0;
	if (outputs > ARRAY_SIZE(shifter->outputs))
		return refuse(panel, node, "rawpanel,shift-outputs has %d names: the most is %zu",
			      outputs, ARRAY_SIZE(shifter->outputs));

	if (read_pin_list(panel, node, "rawpanel,shift-outputs", config, &shifter->pins,
			  shifter->outputs) ||
	    read_pin_list(panel, node, "rawpanel,shift-clock", config, &shifter->clock, NULL))
		return -EINVAL;

	shifter->pins |= shifter->clock;
	if (!shifter->clock || shifter->pins & config->wired)
		return refuse(panel, node,
			      "the shift registers need rawpanel,shift-clock, and pins of their own");

	shifter->bytes = DIV_ROUND_UP(outputs, BITS_PER_BYTE);
	shifter->falling_edge = of_property_read_bool(node, "rawpanel,shift-falling-edge");
	of_property_read_u32(node, "rawpanel,shift-chip-select", &shifter->chip_select);
	config->wired |= shifter->pins;
	return 0;
}

int sim_read_wiring(struct sim_panel *panel, struct device_node *node, struct model_config *config)
{
	const struct model_type *type;
	const char *name = "";

	of_property_read_string(node, "rawpanel,model", &name);
	type = model_find_type(name);
	if (!type)
		return refuse(panel, node, "there is no model \"%s\"", name);

	model_config_init(config, type);
	config->wired = 0;

	return read_child(panel, node, "straps", config, read_option) ?:
	       read_child(panel, node, "pins", config, read_pin) ?:
	       read_shifter(panel, node, config) ?: read_ties(panel, node, config);
}
