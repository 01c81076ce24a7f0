// SPDX-License-Identifier: GPL-2.0
/* Questions to a device tree. */
#include <glob.h>
#include <unistd.h>

#include "board/devicetree.h"
#include "safe_text.h"

static const char *const compatibles[] = {
	"fitipower,ek79631", "holtek,ht16e07", "samsung,s6c0641", "sitronix,st8024", "hit,hd66503",
};

const char *dt_chip(const void *fdt, int node)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
		if (fdt_stringlist_search(fdt, node, "compatible", compatibles[i]) >= 0)
			return strchr(compatibles[i], ',') + 1;
	return NULL;
}

static bool is_enabled(const void *fdt, int node)
{
	const char *status = fdt_stringlist_get(fdt, node, "status", 0, NULL);

	return !status || !strncmp(status, "ok", strlen("ok"));
}

int dt_next_panel(const void *fdt, int node)
{
	/* libfdt ends the walk at depth -1, so count from deeper than any tree goes. */
	int depth = DT_PATH_SIZE;
	/* A chip below a panel's node is that panel's row driver, not another panel. */
	int skip_below = node >= 0 ? depth : INT32_MAX;

	while ((node = fdt_next_node(fdt, node, &depth)) >= 0) {
		if (depth > skip_below)
			continue;
		skip_below = INT32_MAX;

		if (!strcmp(fdt_get_name(fdt, node, NULL) ?: "", "__dormant__"))
			skip_below = depth;
		else if (dt_chip(fdt, node) && is_enabled(fdt, node))
			break;
	}
	return node;
}

u32 dt_cell(const void *fdt, int node, const char *property, u32 index, u32 fallback)
{
	int size;
	const fdt32_t *cells = fdt_getprop(fdt, node, property, &size);

	return cells && index < size / sizeof(*cells) ? fdt32_ld(&cells[index]) : fallback;
}

int dt_follow(const void *fdt, int node, const char *property)
{
	return fdt_node_offset_by_phandle(fdt, dt_cell(fdt, node, property, 0, 0));
}

const char *dt_outside_label(const void *fdt, int node, const char *property, u32 index)
{
	int fixups = fdt_path_offset(fdt, "/__fixups__"), fixup;
	char path[DT_PATH_SIZE], *place;
	const char *found = NULL;

	if (fixups < 0 || fdt_get_path(fdt, node, path, sizeof(path)))
		return NULL;

	place = format_text("%s:%s:%zu", path, property, index * sizeof(fdt32_t));
	fdt_for_each_property_offset(fixup, fdt, fixups) {
		const char *label, *places;
		int size;

		places = fdt_getprop_by_offset(fdt, fixup, &label, &size);
		if (places && size && !places[size - 1] &&
		    fdt_stringlist_contains(places, size, place))
			found = label;
	}
	free(place);
	return found;
}

int dt_labelled(const void *fdt, const char *label)
{
	const char *path = fdt_stringlist_get(fdt, fdt_path_offset(fdt, "/__symbols__"), label, 0,
					      NULL);

	return path && path[0] == '/' ? fdt_path_offset(fdt, path) : -FDT_ERR_NOTFOUND;
}

bool dt_is_label(const void *fdt, int node, const char *label)
{
	const char *target = dt_outside_label(fdt, fdt_parent_offset(fdt, node), "target", 0);

	if (target && !strcmp(fdt_get_name(fdt, node, NULL) ?: "", "__overlay__"))
		return !strcmp(target, label);
	return node >= 0 && dt_labelled(fdt, label) == node;
}

char *dt_sysfs_device(const void *live, int node, const char *directory)
{
	char path[DT_PATH_SIZE] = DT_LIVE_ROOT, *pattern, *found = NULL;
	size_t root = strlen(path);
	glob_t links = { };

	if (fdt_get_path(live, node, path + root, sizeof(path) - root))
		return NULL;

	pattern = format_text("%s/*/of_node", directory);
	glob(pattern, 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && !found; i++) {
		const char *link = links.gl_pathv[i];
		char *target = realpath(link, NULL);

		if (target && !strcmp(target, path))
			found = must(strndup(link, strrchr(link, '/') - link));
		free(target);
	}
	globfree(&links);
	free(pattern);
	return found;
}

char *dt_panel_device(const void *live, int node)
{
	return dt_sysfs_device(live, node, "/sys/bus/platform/devices") ?:
	       dt_sysfs_device(live, node, "/sys/bus/spi/devices");
}

bool dt_panel_is_bound(const void *live, int node)
{
	char *device = dt_panel_device(live, node);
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
