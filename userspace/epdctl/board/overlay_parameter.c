// SPDX-License-Identifier: GPL-2.0
/*
 * The Raspberry Pi's __overrides__. A parameter is a list of pairs: a phandle and
 * "property:offset", or 0 and switches for fragments, such as "!1=2". Its other
 * forms set strings and flags, which move no pin.
 */
#include <strings.h>

#include <libfdt.h>

#include "board/overlay.h"
#include "safe_text.h"

static bool parse_value(const char *text, u32 *value)
{
	static const char *const truths[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };
	unsigned long long number;
	char *end;

	for (size_t i = 0; i < ARRAY_SIZE(truths); i++) {
		if (!strcasecmp(text, truths[i])) {
			*value = i % 2;
			return true;
		}
	}
	number = strtoull(text, &end, 0);
	*value = number;
	return end != text && !*end && number <= UINT32_MAX;
}

static void switch_fragment(struct dt_node *overlay, unsigned long number, bool on)
{
	char *path = format_text("fragment@%lu/%s", number, on ? OVERLAY_DORMANT : OVERLAY_ACTIVE);

	dt_rename(dt_at_path(overlay, path), on ? OVERLAY_ACTIVE : OVERLAY_DORMANT);
	free(path);
}

static void switch_fragments(struct dt_node *overlay, const char *switches, bool value)
{
	while (*switches) {
		char how = *switches++, *end;
		unsigned long number = strtoul(switches, &end, 10);

		switch_fragment(overlay, number,
				how == '+' || (how == '=' && value) || (how == '!' && !value));
		switches = end;
	}
}

/* A cell that the property does not have yet is no pin's. */
static void set_cell(const struct dt_node *node, const char *target, u32 value)
{
	size_t length = strcspn(target, ":");
	char *property = must(strndup(target, length));

	dt_change_cell(node, property, strtoul(target + length + 1, NULL, 10), value);
	free(property);
}

static int set_target(struct dt_node *overlay, u32 phandle, const char *target, const char *name,
		      const char *text)
{
	const char *literal = phandle ? strchr(target, '=') : NULL;
	u32 value;

	if (phandle && strchr(target, '{') && strstr(target, "gpio"))
		return fail("parameter %s has a lookup table; give a tree that dtmerge has made",
			    name);
	if (phandle && (!strchr(target, ':') || !strstr(target, "gpio")))
		return 0;
	if (!parse_value(literal ? literal + 1 : text, &value))
		return fail("parameter %s is '%s'; give a number, on or off", name, text);

	if (phandle)
		set_cell(dt_by_phandle(overlay, phandle), target, value);
	else
		switch_fragments(overlay, target, value);
	return 0;
}

int overlay_set_parameter(struct dt_node *overlay, const char *parameter)
{
	const char *equals = strchr(parameter, '='), *text = equals ? equals + 1 : "on";
	char *name = must(strndup(parameter, strcspn(parameter, "=")));
	const struct dt_property *pairs = dt_get(dt_child(overlay, "__overrides__"), name);
	int ret = 0;

	if (!pairs)
		ret = fail("the overlay has no parameter '%s'; 'dtoverlay -h' lists them", name);

	for (size_t at = 0; !ret && at + sizeof(fdt32_t) < pairs->size;) {
		const char *target = (const char *)pairs->data + at + sizeof(fdt32_t);
		fdt32_t phandle;

		memcpy(&phandle, pairs->data + at, sizeof(phandle));
		at += sizeof(phandle) + strlen(target) + 1;
		ret = set_target(overlay, fdt32_to_cpu(phandle), target, name, text);
	}
	free(name);
	return ret;
}
