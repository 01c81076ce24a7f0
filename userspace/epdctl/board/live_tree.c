// SPDX-License-Identifier: GPL-2.0
/* The running device tree, gathered from sysfs. */
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include "board/devicetree.h"

#define MAX_PROPERTY_SIZE	4096

static void copy_property(struct dt_node *node, int directory, const char *name)
{
	int fd = openat(directory, name, O_RDONLY | O_CLOEXEC);
	char value[MAX_PROPERTY_SIZE];
	ssize_t size;

	if (fd < 0)
		return;
	size = read(fd, value, sizeof(value));
	if (size >= 0)
		dt_set(node, name, value, size);
	close(fd);
}

/* /sys/firmware/fdt is for root alone, and lacks overlays applied since boot. */
static void copy_node(struct dt_node *node, int parent, const char *path)
{
	int directory = node ? openat(parent, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
	struct dirent **entries = NULL;
	int count;

	if (directory < 0)
		return;

	count = scandirat(directory, ".", &entries, NULL, versionsort);
	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;

		if (entries[i]->d_type == DT_REG)
			copy_property(node, directory, name);
		else if (entries[i]->d_type == DT_DIR && name[0] != '.')
			copy_node(dt_add_child(node, name), directory, name);
		free(entries[i]);
	}
	free(entries);
	close(directory);
}

struct dt_node *dt_read_live(void)
{
	struct dt_node *root;

	if (access(DT_LIVE_ROOT, R_OK))
		return NULL;

	root = dt_new();
	copy_node(root, AT_FDCWD, DT_LIVE_ROOT);
	return root;
}
