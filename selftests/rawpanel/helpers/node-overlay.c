// SPDX-License-Identifier: GPL-2.0
/* node-overlay NODE NAME: print an overlay that adds an enabled copy of a live node beside it. */
#include <dirent.h>
#include <libgen.h>

#include <libfdt.h>

#include "load.h"

#define TREE	"/sys/firmware/devicetree/base"

static char blob[8192];

static void check(int error)
{
	if (error)
		errx(EXIT_FAILURE, "%s", fdt_strerror(error));
}

static void copy_properties(const char *node)
{
	char path[PATH_MAX];
	struct dirent *entry;
	DIR *folder;

	snprintf(path, sizeof(path), TREE "%s", node);
	folder = opendir(path);
	if (!folder)
		err(EXIT_FAILURE, "%s", path);

	while ((entry = readdir(folder))) {
		const char *name = entry->d_name;
		struct file_data value = { };

		if (entry->d_type != DT_REG || !strcmp(name, "name") || !strcmp(name, "phandle") ||
		    !strcmp(name, "status"))
			continue;

		snprintf(path, sizeof(path), TREE "%s/%s", node, name);
		value = load_file(path);
		check(fdt_property(blob, name, value.data, value.size));
		free(value.data);
	}
	closedir(folder);
}

int main(int argc, char **argv)
{
	const char *parent;

	if (argc != 3)
		errx(2, "usage: node-overlay NODE NAME");

	parent = dirname(strdupa(argv[1]));
	check(fdt_create(blob, sizeof(blob)));
	check(fdt_finish_reservemap(blob));
	check(fdt_begin_node(blob, ""));
	check(fdt_begin_node(blob, "fragment@0"));
	check(fdt_property_string(blob, "target-path", parent));
	check(fdt_begin_node(blob, "__overlay__"));
	check(fdt_begin_node(blob, argv[2]));
	copy_properties(argv[1]);
	for (int depth = 4; depth; depth--)
		check(fdt_end_node(blob));
	check(fdt_finish(blob));

	return fwrite(blob, fdt_totalsize(blob), 1, stdout) != 1 || fflush(stdout);
}
