// SPDX-License-Identifier: GPL-2.0
/*
 * The Raspberry Pi's __overrides__. A parameter is a list of pairs: a phandle and
 * "property:offset", or 0 and switches for fragments, such as "!1=2". Its other
 * forms set strings and flags, which move no pin.
 */
#include <strings.h>

#include "board/devicetree.h"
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

static void switch_fragment(void *overlay, unsigned long number, bool on)
{
	char *path = format_text("/fragment@%lu/%s", number, on ? "__dormant__" : "__overlay__");
	char *fixup_path = format_text("/__local_fixups__%s", path);
	const char *name = on ? "__overlay__" : "__dormant__";
	int fixups = fdt_path_offset(overlay, "/__fixups__"), property;
	int nodes[] = { fdt_path_offset(overlay, path), fdt_path_offset(overlay, fixup_path) };
	size_t length = strlen(name), stem = strlen(path) - length;

	/* Both names have one length, so they change in place: the node's, and in paths to it. */
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		if (nodes[i] >= 0)
			memcpy((char *)fdt_get_name(overlay, nodes[i], NULL), name, length);

	fdt_for_each_property_offset(property, overlay, fixups) {
		int size;
		char *places = (char *)fdt_getprop_by_offset(overlay, property, NULL, &size), *at;

		while (places && (at = memmem(places, size, path, stem + length)))
			memcpy(at + stem, name, length);
	}
	free(fixup_path);
	free(path);
}

static void switch_fragments(void *overlay, const char *switches, bool value)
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
static void set_cell(void *overlay, u32 phandle, const char *target, u32 value)
{
	int node = fdt_node_offset_by_phandle(overlay, phandle);
	int length = strcspn(target, ":"), size;
	unsigned long offset = strtoul(target + length + 1, NULL, 10);
	u8 *cells = fdt_getprop_namelen_w(overlay, node, target, length, &size);

	if (cells && size >= sizeof(value) && offset <= size - sizeof(value))
		fdt32_st(cells + offset, value);
}

static int set_target(void *overlay, u32 phandle, const char *target, const char *name,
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
		set_cell(overlay, phandle, target, value);
	else
		switch_fragments(overlay, target, value);
	return 0;
}

int overlay_set_parameter(void *overlay, const char *parameter)
{
	char *name = must(strndup(parameter, strcspn(parameter, "="))), *pairs;
	const char *equals = strchr(parameter, '='), *text = equals ? equals + 1 : "on";
	const char *found;
	int size, ret = 0;

	found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name, &size);
	if (!found) {
		ret = fail("the overlay has no parameter '%s'; 'dtoverlay -h' lists them", name);
		size = 0;
	}

	/* A copy, ended by a NUL whatever the file holds. */
	pairs = memcpy(must(calloc(size + 1, 1)), found ?: "", size);
	for (int at = 0; !ret && at + sizeof(u32) < size;) {
		const char *target = pairs + at + sizeof(u32);
		fdt32_t phandle;

		memcpy(&phandle, pairs + at, sizeof(phandle));
		ret = set_target(overlay, fdt32_to_cpu(phandle), target, name, text);
		at += sizeof(u32) + strlen(target) + 1;
	}
	free(pairs);
	free(name);
	return ret;
}
