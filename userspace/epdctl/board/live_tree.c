// SPDX-License-Identifier: GPL-2.0
/* The running device tree, gathered from sysfs. */
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include "board/devicetree.h"

/* A Pi's tree is under 100 KiB. */
#define LIVE_SIZE		(4 << 20)
#define MAX_PROPERTY_SIZE	4096

static void copy_property(void *fdt, int directory, const char *name)
{
	int fd = openat(directory, name, O_RDONLY | O_CLOEXEC);
	char value[MAX_PROPERTY_SIZE];
	ssize_t size;

	if (fd < 0)
		return;
	size = read(fd, value, sizeof(value));
	if (size >= 0)
		fdt_property(fdt, name, value, size);
	close(fd);
}

/* /sys/firmware/fdt is for root alone, and lacks overlays applied since boot. */
static void copy_node(void *fdt, int parent, const char *path, const char *name)
{
	int directory = openat(parent, path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	struct dirent **entries = NULL;
	int count;

	if (directory < 0)
		return;

	count = scandirat(directory, ".", &entries, NULL, versionsort);
	fdt_begin_node(fdt, name);
	for (int i = 0; i < count; i++)
		if (entries[i]->d_type == DT_REG)
			copy_property(fdt, directory, entries[i]->d_name);
	for (int i = 0; i < count; i++) {
		if (entries[i]->d_type == DT_DIR && entries[i]->d_name[0] != '.')
			copy_node(fdt, directory, entries[i]->d_name, entries[i]->d_name);
		free(entries[i]);
	}
	fdt_end_node(fdt);
	free(entries);
	close(directory);
}

void *dt_read_live(void)
{
	void *fdt;

	if (access(DT_LIVE_ROOT, R_OK))
		return NULL;

	fdt = must(malloc(LIVE_SIZE));
	fdt_create(fdt, LIVE_SIZE);
	fdt_finish_reservemap(fdt);
	copy_node(fdt, AT_FDCWD, DT_LIVE_ROOT, "");
	if (fdt_finish(fdt) || fdt_check_full(fdt, LIVE_SIZE)) {
		warning("cannot copy the device tree from %s", DT_LIVE_ROOT);
		free(fdt);
		return NULL;
	}
	return fdt;
}
