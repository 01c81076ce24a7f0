// SPDX-License-Identifier: GPL-2.0
#include <search.h>

#include "board/header.h"

/* In brcm,function, 0 and 1 are a GPIO's input and output. */
#define BRCM_FIRST_ALTERNATE	2
/* The BCM2711's, which has the most. */
#define BRCM_LINES		58

const struct dt_node *header_controller(const struct dt_node *root)
{
	static const char *const compatibles[] = {
		"brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio",
	};
	const struct dt_node *node = dt_labelled(root, DT_HEADER_LABEL);

	for (size_t i = 0; i < ARRAY_SIZE(compatibles) && !node; i++) {
		node = root;
		while (node && !dt_has_string(node, "compatible", compatibles[i]))
			node = dt_next(node);
	}
	return node;
}

unsigned int header_pin(unsigned int line)
{
	static const u8 pins[HEADER_LINES] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return line < HEADER_LINES ? pins[line] : 0;
}

/* brcm,pins has numbers, and brcm,function one for each, or one for all. */
static u32 brcm_lines(const struct dt_node *group)
{
	u32 first = dt_cell(group, "brcm,function", 0, 0), lines = 0;

	for (u32 i = 0; i < BRCM_LINES; i++) {
		u32 line = dt_cell(group, "brcm,pins", i, HEADER_LINES);

		if (line < HEADER_LINES &&
		    dt_cell(group, "brcm,function", i, first) >= BRCM_FIRST_ALTERNATE)
			lines |= BIT(line);
	}
	return lines;
}

/* The generic binding has names: function = "uart0"; pins = "gpio14". */
static u32 generic_lines(const struct dt_node *group)
{
	const char *function = dt_string(group, "function");
	u32 lines = 0;

	if (!function || !strncmp(function, "gpio", strlen("gpio")))
		return 0;

	for (unsigned int line = 0; line < HEADER_LINES; line++) {
		char name[16];

		snprintf(name, sizeof(name), "gpio%u", line);
		if (dt_has_string(group, "pins", name))
			lines |= BIT(line);
	}
	return lines;
}

static u32 group_lines(const struct dt_node *group)
{
	u32 lines = brcm_lines(group) | generic_lines(group);

	for (const struct dt_node *part = group->children; part; part = part->next)
		lines |= generic_lines(part);
	return lines;
}

static int compare_addresses(const void *a, const void *b)
{
	return (a > b) - (a < b);
}

static bool is_new(void **seen, const struct dt_node *node)
{
	if (tfind(node, seen, compare_addresses))
		return false;

	must(tsearch(node, seen, compare_addresses));
	return true;
}

static void keep(void *node)
{
}

/* A group goes to the first enabled node whose default state has it. */
void header_find_muxed(const struct dt_node *root, const char *devices[HEADER_LINES])
{
	const struct dt_node *controller = header_controller(root);
	void *seen = NULL;

	for (const struct dt_node *node = root; controller && node; node = dt_next(node)) {
		u32 count = dt_is_enabled(node) ? dt_count_cells(node, "pinctrl-0") : 0, lines = 0;

		for (u32 i = 0; i < count; i++) {
			u32 phandle = dt_cell(node, "pinctrl-0", i, 0);
			const struct dt_node *group = dt_by_phandle(root, phandle);

			if (group && group->parent == controller && is_new(&seen, group))
				lines |= group_lines(group);
		}
		for (unsigned int line = 0; line < HEADER_LINES; line++)
			if (lines & BIT(line))
				devices[line] = node->name;
	}
	tdestroy(seen, keep);
}
