// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <unistd.h>

#include <libfdt.h>

#include "board/devicetree.h"
#include "safe_text.h"

static const char *const compatibles[] = {
	"fitipower,ek79631", "holtek,ht16e07", "samsung,s6c0641", "sitronix,st8024", "hit,hd66503",
};

const char *dt_string(const struct dt_node *node, const char *property)
{
	const struct dt_property *found = dt_get(node, property);

	return found && found->size ? (const char *)found->data : NULL;
}

bool dt_has_string(const struct dt_node *node, const char *property, const char *string)
{
	const struct dt_property *found = dt_get(node, property);

	return found && fdt_stringlist_contains((const char *)found->data, found->size, string);
}

u32 dt_count_cells(const struct dt_node *node, const char *property)
{
	const struct dt_property *found = dt_get(node, property);

	return found ? found->size / sizeof(fdt32_t) : 0;
}

u32 dt_cell(const struct dt_node *node, const char *property, u32 index, u32 fallback)
{
	const struct dt_property *found = dt_get(node, property);

	if (!found || index >= found->size / sizeof(fdt32_t))
		return fallback;
	return fdt32_ld((const fdt32_t *)found->data + index);
}

bool dt_change_cell(const struct dt_node *node, const char *property, unsigned long offset,
		    u32 value)
{
	struct dt_property *found = dt_get(node, property);

	if (!found || found->size < sizeof(fdt32_t) || offset > found->size - sizeof(fdt32_t))
		return false;

	fdt32_st(found->data + offset, value);
	return true;
}

struct dt_node *dt_follow(const struct dt_node *node, const char *property)
{
	return dt_by_phandle(node, dt_cell(node, property, 0, 0));
}

struct dt_node *dt_labelled(const struct dt_node *any, const char *label)
{
	const char *path = dt_string(dt_child(any->root, "__symbols__"), label);

	return path && path[0] == '/' ? dt_at_path(any->root, path) : NULL;
}

bool dt_is_enabled(const struct dt_node *node)
{
	const char *status = dt_string(node, "status");

	return !status || !strncmp(status, "ok", strlen("ok"));
}

const char *dt_chip(const struct dt_node *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
		if (dt_has_string(node, "compatible", compatibles[i]))
			return strchr(compatibles[i], ',') + 1;
	return NULL;
}

const struct dt_node *dt_next_panel(const struct dt_node *node)
{
	do
		node = dt_next(node);
	while (node && (!dt_chip(node) || !dt_is_enabled(node)));
	return node;
}

char *dt_sysfs_device(const struct dt_node *node, const char *directory)
{
	char *path, *pattern, *found = NULL;
	size_t root = strlen(DT_LIVE_ROOT);
	glob_t links = { };

	if (!node)
		return NULL;

	path = dt_path(node);
	pattern = format_text("%s/*/of_node", directory);
	glob(pattern, 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && !found; i++) {
		const char *link = links.gl_pathv[i];
		char *target = realpath(link, NULL);

		if (target && !strncmp(target, DT_LIVE_ROOT, root) && !strcmp(target + root, path))
			found = must(strndup(link, strrchr(link, '/') - link));
		free(target);
	}
	globfree(&links);
	free(pattern);
	free(path);
	return found;
}

char *dt_panel_device(const struct dt_node *panel)
{
	return dt_sysfs_device(panel, "/sys/bus/platform/devices") ?:
	       dt_sysfs_device(panel, "/sys/bus/spi/devices");
}

bool dt_panel_is_bound(const struct dt_node *panel)
{
	char *device = dt_panel_device(panel);
	char *driver = device ? format_text("%s/driver", device) : NULL;
	bool bound = driver && !access(driver, F_OK);

	free(driver);
	free(device);
	return bound;
}

int dt_suffix_start(const char *name, const char *suffix)
{
	int start = (int)strlen(name) - (int)strlen(suffix);

	return start > 0 && !strcmp(name + start, suffix) ? start : 0;
}
