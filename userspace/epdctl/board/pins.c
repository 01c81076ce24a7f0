// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "board/gpio.h"
#include "board/header.h"
#include "board/pins.h"
#include "safe_text.h"

#define GPIO_ACTIVE_LOW	1
#define MAX_GPIO_CELLS	8

/* SPI0's pins are fixed by the SoC, and so are not in an overlay. */
#define SPI0_SCLK	11
#define SPI0_MOSI	10
#define SPI0_CE0	8

/* @root is the panel's tree, @header the header's controller in it, and @muxed by line. */
struct gatherer {
	struct pinout *pinout;
	const struct dt_node *root, *live, *header;
	const char *muxed[HEADER_LINES];
};

/* A GPIO property, and the names of its pins: @stem, with a number if there are several. */
struct pin_list {
	const struct dt_node *node;
	const char *property;
	const char *stem;
	enum pin_role role;
};

static void find_holder(struct pin *pin, const struct dt_node *controller)
{
	char *device = dt_sysfs_device(controller, "/sys/bus/gpio/devices");

	pin->holder_error = -ENODEV;
	if (!device)
		return;

	snprintf(pin->chip, sizeof(pin->chip), "/dev%s", strrchr(device, '/'));
	pin->holder_error = gpio_holder(pin->chip, pin->line, pin->holder, sizeof(pin->holder));
	free(device);
}

static int add_pin(struct gatherer *gatherer, struct pin pin, const struct dt_node *controller)
{
	const struct dt_node *live = gatherer->live;
	struct pinout *pinout = gatherer->pinout;
	bool on_header = controller == gatherer->header;

	if (pinout->count == MAX_PINS)
		return fail("the panel has more than the limit of %d pins", MAX_PINS);

	for (char *c = pin.name; *c; c++)
		*c = toupper((u8)*c);
	snprintf(pin.controller, sizeof(pin.controller), "%s",
		 on_header ? DT_HEADER_LABEL : controller->name);
	pin.header = on_header ? header_pin(pin.line) : 0;
	if (pin.header && gatherer->muxed[pin.line])
		snprintf(pin.muxed_to, sizeof(pin.muxed_to), "%s", gatherer->muxed[pin.line]);

	if (!live)
		controller = NULL;
	else if (gatherer->root != live)
		controller = on_header ? header_controller(live) :
					 dt_labelled(live, pin.controller);
	find_holder(&pin, controller);
	pinout->pins[pinout->count++] = pin;
	return 0;
}

/* For these regulators the kernel ignores the flag in the specifier. */
static bool is_active_low(const struct dt_node *node, u32 flags)
{
	if (dt_has_string(node, "compatible", "regulator-fixed") ||
	    dt_has_string(node, "compatible", "regulator-gpio"))
		return !dt_get(node, "enable-active-high");
	return flags & GPIO_ACTIVE_LOW;
}

/* Adds every pin of @list, or with @only not negative just that one. */
static int add_list(struct gatherer *gatherer, struct pin_list list, int only)
{
	u32 total = dt_count_cells(list.node, list.property);
	int index = 0;

	for (u32 at = 0, cells; at < total; at += 1 + cells, index++) {
		u32 phandle = dt_cell(list.node, list.property, at, 0), flags;
		const struct dt_node *controller = dt_by_phandle(list.node, phandle);
		struct pin pin = { .role = list.role };

		if (index == MAX_PINS)
			return fail("%s is past the limit of %d pins", list.property, MAX_PINS);
		/* A phandle of 0 is a hole in the list. */
		cells = phandle ? dt_cell(controller, "#gpio-cells", 0, 2) : 0;
		if (!phandle || (only >= 0 && index != only && cells <= MAX_GPIO_CELLS))
			continue;
		if (!controller || !cells || cells > MAX_GPIO_CELLS || at + cells >= total)
			return fail("%s: entry %d is not of the form <&controller line flags>",
				    list.property, index);

		pin.line = dt_cell(list.node, list.property, at + 1, 0);
		flags = cells > 1 ? dt_cell(list.node, list.property, at + 2, 0) : 0;
		pin.active_low = is_active_low(list.node, flags);
		snprintf(pin.name, sizeof(pin.name), only < 0 && total > 1 + cells ? "%s%d" : "%s",
			 list.stem, index);
		if (add_pin(gatherer, pin, controller))
			return FAILED;
	}
	return 0;
}

static int add_fixed_spi_pin(struct gatherer *gatherer, const char *name, unsigned int line)
{
	struct pin pin = { .role = PIN_SPI, .line = line, .active_low = line <= SPI0_CE0 };

	snprintf(pin.name, sizeof(pin.name), "%s", name);
	return add_pin(gatherer, pin, gatherer->header);
}

static int add_spi_pins(struct gatherer *gatherer, const struct dt_node *panel)
{
	const struct dt_node *bus = panel->parent;
	u32 select = dt_cell(panel, "reg", 0, 0) % MAX_PINS;
	bool spi0 = bus == dt_labelled(panel, "spi0");
	/* The HT16E07 is on the bus itself; the other chips are behind shift registers. */
	bool direct = !strcmp(dt_chip(panel), "ht16e07");
	const char *clock = direct ? "scl" : "sclk", *data = direct ? "sda" : "mosi";

	if (spi0 && (add_fixed_spi_pin(gatherer, clock, SPI0_SCLK) ||
		     add_fixed_spi_pin(gatherer, data, SPI0_MOSI)))
		return FAILED;
	if (spi0 && select < 2 && !dt_get(bus, "cs-gpios"))
		return add_fixed_spi_pin(gatherer, "cs", SPI0_CE0 - select);

	return add_list(gatherer, (struct pin_list){ bus, "sck-gpios", clock, PIN_SPI }, 0) ?:
	       add_list(gatherer, (struct pin_list){ bus, "mosi-gpios", data, PIN_SPI }, 0) ?:
	       add_list(gatherer, (struct pin_list){ bus, "miso-gpios", "miso", PIN_SPI }, 0) ?:
	       add_list(gatherer, (struct pin_list){ bus, "cs-gpios", "cs", PIN_SPI }, select);
}

static int add_power_pins(struct gatherer *gatherer, const struct dt_node *node, const char *name)
{
	static const char *const properties[] = { "gpio", "gpios", "enable-gpios" };
	char *stem = format_text("%s-en", name);
	int ret = 0;

	for (size_t i = 0; i < ARRAY_SIZE(properties) && !ret; i++)
		ret = add_list(gatherer, (struct pin_list){ node, properties[i], stem, PIN_POWER },
			       -1);
	free(stem);
	return ret;
}

static int add_supply(struct gatherer *gatherer, const struct dt_node *regulator, const char *name)
{
	struct pinout *pinout = gatherer->pinout;
	struct supply *supply = &pinout->supplies[pinout->supply_count];

	for (unsigned int i = 0; i < pinout->supply_count; i++)
		if (regulator && pinout->supplies[i].node == regulator)
			return 0;
	if (pinout->supply_count == MAX_SUPPLIES)
		return fail("the panel has more than the limit of %d supplies", MAX_SUPPLIES);

	pinout->supply_count++;
	snprintf(supply->name, sizeof(supply->name), "%s", name);
	supply->node = regulator;
	return 0;
}

static enum pin_role role_of(const struct dt_node *node, const char *stem)
{
	if (!strcmp(stem, "power-good") || !strcmp(stem, "busy-n"))
		return PIN_INPUT;
	if (dt_get(node, "hit,master") && (!strcmp(stem, "cl1") || !strcmp(stem, "flm")))
		return PIN_INPUT;
	return PIN_OUTPUT;
}

static int add_node(struct gatherer *gatherer, const struct dt_node *node)
{
	for (const struct dt_property *each = node->properties; each; each = each->next) {
		const char *name = each->name;
		int pins = dt_suffix_start(name, "-gpios");
		int supply = dt_suffix_start(name, "-supply"), ret = 0;
		char stem[PIN_NAME_SIZE];

		snprintf(stem, sizeof(stem), "%.*s", pins ?: supply, name);
		if (supply)
			ret = add_supply(gatherer, dt_follow(node, name), stem);
		else if (pins)
			ret = add_list(gatherer, (struct pin_list){
				node, name, strcmp(stem, "data") ? stem : "d", role_of(node, stem)
			}, -1);
		if (ret)
			return ret;
	}
	return 0;
}

static bool is_data(const struct pin *pin)
{
	return pin->name[0] == 'D' && isdigit((u8)pin->name[1]);
}

static int compare_pins(const void *left, const void *right)
{
	const struct pin *a = left, *b = right;

	return is_data(b) - is_data(a) ?: (int)a->role - (int)b->role ?:
	       strverscmp(a->name, b->name);
}

int pinout_read(struct pinout *pinout, const struct dt_node *panel, const struct dt_node *live)
{
	struct gatherer gatherer = { pinout, panel->root, live, header_controller(panel->root) };

	if (live && live != panel->root)
		header_find_muxed(live, gatherer.muxed);
	header_find_muxed(panel->root, gatherer.muxed);

	memset(pinout, 0, sizeof(*pinout));
	if (add_spi_pins(&gatherer, panel) || add_node(&gatherer, panel))
		return FAILED;

	for (unsigned int i = 0; i < pinout->supply_count; i++) {
		struct supply *supply = &pinout->supplies[i];
		unsigned int before = pinout->count;

		if (add_power_pins(&gatherer, supply->node, supply->name))
			return FAILED;
		supply->switch_is_free = pinout->count > before;
		for (; before < pinout->count; before++)
			if (pin_is_taken(&pinout->pins[before]))
				supply->switch_is_free = false;
	}
	if (add_power_pins(&gatherer, dt_follow(panel, "backlight"), "backlight"))
		return FAILED;

	qsort(pinout->pins, pinout->count, sizeof(*pinout->pins), compare_pins);
	return 0;
}

const struct pin *pinout_twin(const struct pinout *pinout, const struct pin *pin)
{
	for (const struct pin *other = pinout->pins; other < pin; other++)
		if (other->line == pin->line && !strcmp(other->controller, pin->controller))
			return other;
	return NULL;
}

const char *pin_user(const struct pin *pin)
{
	if (!pin->holder[0] && pin->muxed_to[0])
		return pin->muxed_to;
	return pin->holder_error ? NULL : pin->holder;
}

char *pin_describe(const struct pin *pin)
{
	if (pin->header)
		return format_text("%s (GPIO %u, header pin %u)", pin->name, pin->line,
				   pin->header);
	return format_text("%s (%s line %u)", pin->name, pin->controller, pin->line);
}
