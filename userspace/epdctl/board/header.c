// SPDX-License-Identifier: GPL-2.0
#include "board/header.h"

/* In brcm,function, 0 and 1 are a GPIO's input and output. */
#define BRCM_FIRST_ALTERNATE	2
/* The BCM2711's, which has the most. */
#define BRCM_LINES		58

int header_controller(const void *fdt)
{
	static const char *const compatibles[] = {
		"brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio",
	};
	int node = dt_labelled(fdt, DT_HEADER_LABEL);

	for (size_t i = 0; i < ARRAY_SIZE(compatibles) && node < 0; i++)
		node = fdt_node_offset_by_compatible(fdt, -1, compatibles[i]);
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
static u32 brcm_lines(const void *fdt, int group)
{
	u32 first = dt_cell(fdt, group, "brcm,function", 0, 0), lines = 0;

	for (u32 i = 0; i < BRCM_LINES; i++) {
		u32 line = dt_cell(fdt, group, "brcm,pins", i, HEADER_LINES);

		if (line < HEADER_LINES &&
		    dt_cell(fdt, group, "brcm,function", i, first) >= BRCM_FIRST_ALTERNATE)
			lines |= BIT(line);
	}
	return lines;
}

/* The generic binding has names: function = "uart0"; pins = "gpio14". */
static u32 generic_lines(const void *fdt, int group)
{
	const char *function = fdt_stringlist_get(fdt, group, "function", 0, NULL);
	int size;
	const char *names = fdt_getprop(fdt, group, "pins", &size);
	u32 lines = 0;

	if (!names || !function || !strncmp(function, "gpio", strlen("gpio")))
		return 0;

	for (unsigned int line = 0; line < HEADER_LINES; line++) {
		char name[16];

		snprintf(name, sizeof(name), "gpio%u", line);
		if (fdt_stringlist_contains(names, size, name))
			lines |= BIT(line);
	}
	return lines;
}

static u32 group_lines(const void *fdt, int group)
{
	u32 lines = brcm_lines(fdt, group) | generic_lines(fdt, group);
	int part;

	fdt_for_each_subnode(part, fdt, group) {
		lines |= generic_lines(fdt, part);
	}
	return lines;
}

/* The name of the first enabled node whose default state has the group, or NULL. */
static const char *group_user(const void *fdt, int group)
{
	u32 phandle = fdt_get_phandle(fdt, group);

	for (int node = 0; phandle && node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		int size;
		const fdt32_t *groups = fdt_getprop(fdt, node, "pinctrl-0", &size);

		if (!groups || !dt_is_enabled(fdt, node))
			continue;
		for (size_t i = 0; i < size / sizeof(*groups); i++)
			if (fdt32_ld(&groups[i]) == phandle)
				return fdt_get_name(fdt, node, NULL);
	}
	return NULL;
}

void header_find_muxed(const void *fdt, const char *devices[HEADER_LINES])
{
	int controller = header_controller(fdt), group;

	if (controller < 0)
		return;

	fdt_for_each_subnode(group, fdt, controller) {
		u32 lines = group_lines(fdt, group);
		const char *user = lines ? group_user(fdt, group) : NULL;

		for (unsigned int line = 0; user && line < HEADER_LINES; line++)
			if (lines & BIT(line))
				devices[line] = user;
	}
}
