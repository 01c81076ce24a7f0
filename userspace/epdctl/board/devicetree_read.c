// SPDX-License-Identifier: GPL-2.0
/* Getting a device tree into memory. */
#include <dirent.h>
#include <fcntl.h>
#include <libgen.h>
#include <unistd.h>

#include "board/devicetree.h"
#include "safe_text.h"

/* A Pi's tree is under 100 KiB and 10 levels. */
#define LIVE_SIZE		(4 << 20)
#define MAX_DEPTH		32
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

int dt_check(const struct file_data *file)
{
	const void *fdt = file->data;
	int depth = 0, ret;

	if (file->size < sizeof(struct fdt_header) || fdt_magic(fdt) != FDT_MAGIC)
		return fail("%s: not a compiled overlay (.dtbo) or device tree (.dtb)", file->name);

	/* libfdt 1.6 can crash on the node names of versions that dtc gave up in 2007. */
	ret = fdt_version(fdt) < FDT_LAST_SUPPORTED_VERSION ? -FDT_ERR_BADVERSION :
							      fdt_check_full(fdt, file->size);
	if (ret)
		return fail("%s: damaged device tree: %s", file->name, fdt_strerror(ret));

	for (int node = 0; node >= 0 && depth >= 0; node = fdt_next_node(fdt, node, &depth))
		if (depth > MAX_DEPTH)
			return fail("%s: nested past the limit of %d levels", file->name,
				    MAX_DEPTH);
	return 0;
}

static char *find_overlay(const char *name)
{
	char *program = realpath("/proc/self/exe", NULL), *path = NULL;
	/* The last finds build/overlays from build/epdctl. */
	const char *const parents[] = { "/boot/firmware", "/boot", program ? dirname(program) : "." };

	for (size_t i = 0; i < ARRAY_SIZE(parents) && !path; i++) {
		path = format_text("%s/overlays/%s.dtbo", parents[i], name);
		if (access(path, F_OK)) {
			free(path);
			path = NULL;
		}
	}
	free(program);
	return path;
}

void *dt_read_file(const char *name)
{
	bool is_path = strpbrk(name, "/.") || !strcmp(name, "-");
	char *path = is_path ? must(strdup(name)) : find_overlay(name);
	struct file_data file = { };

	if (!path) {
		report_error(0, "no overlay '%s' in /boot/firmware/overlays; give its file", name);
	} else if (file_read(path, DT_MAX_FILE_SIZE, &file) || dt_check(&file)) {
		free(file.data);
		file.data = NULL;
	}
	free(path);
	return file.data;
}
