// SPDX-License-Identifier: GPL-2.0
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
		if (!fdt_node_check_compatible(fdt, node, compatibles[i]))
			return strchr(compatibles[i], ',') + 1;
	return NULL;
}

bool dt_is_enabled(const void *fdt, int node)
{
	const char *status = fdt_stringlist_get(fdt, node, "status", 0, NULL);

	return !status || !strncmp(status, "ok", strlen("ok"));
}

bool dt_next_panel(const void *fdt, int *panel)
{
	int node = *panel;

	do
		node = fdt_next_node(fdt, node, NULL);
	while (node >= 0 && (!dt_chip(fdt, node) || !dt_is_enabled(fdt, node)));
	*panel = node;
	return node >= 0;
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

int dt_labelled(const void *fdt, const char *label)
{
	const char *path = fdt_stringlist_get(fdt, fdt_path_offset(fdt, "/__symbols__"), label, 0,
					      NULL);

	return path && path[0] == '/' ? fdt_path_offset(fdt, path) : -FDT_ERR_NOTFOUND;
}

bool dt_is_label(const void *fdt, int node, const char *label)
{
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
