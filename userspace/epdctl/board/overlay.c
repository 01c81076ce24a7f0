// SPDX-License-Identifier: GPL-2.0
#include <libgen.h>
#include <unistd.h>

#include "board/devicetree.h"
#include "board/overlay.h"
#include "safe_text.h"

/* A Pi's whole tree has under 100 KiB and 10 levels, and an overlay a few KiB. */
#define MAX_FILE_SIZE		(256 << 10)
#define MAX_OVERLAY_SIZE	(64 << 10)
#define MAX_DEPTH		32
#define MAX_NODES		2048
#define MAX_LABELS		256
#define MERGED_SIZE		(4 * MAX_OVERLAY_SIZE)

static int check_nodes(const void *fdt, const struct file_data *file)
{
	int depth = 0, nodes = 0;

	for (int node = 0; node >= 0 && depth >= 0; node = fdt_next_node(fdt, node, &depth))
		if (depth > MAX_DEPTH || ++nodes > MAX_NODES)
			return fail("%s: past the limit of %d levels or %d nodes", file->name,
				    MAX_DEPTH, MAX_NODES);
	return 0;
}

/* Each becomes a node of the board, and costs libfdt several walks of it. */
static int check_labels(const void *fdt, const struct file_data *file)
{
	int labels = 0, property;

	fdt_for_each_property_offset(property, fdt, fdt_path_offset(fdt, "/__fixups__"))
		if (++labels > MAX_LABELS)
			return fail("%s: refers to more than the limit of %d labels", file->name,
				    MAX_LABELS);
	return 0;
}

static int check_blob(const void *fdt, const struct file_data *file)
{
	int ret;

	if (file->size < sizeof(struct fdt_header) || fdt_magic(fdt) != FDT_MAGIC)
		return fail("%s: not a compiled overlay (.dtbo) or device tree (.dtb)", file->name);

	/* libfdt 1.6 trusts the node names of older versions. */
	ret = fdt_version(fdt) < FDT_LAST_SUPPORTED_VERSION ? -FDT_ERR_BADVERSION :
							      fdt_check_full(fdt, file->size);
	if (ret)
		return fail("%s: damaged device tree: %s", file->name, fdt_strerror(ret));
	return check_nodes(fdt, file) ?: check_labels(fdt, file);
}

/* libfdt 1.6 follows the offsets in __local_fixups__ without a look at them. */
static bool local_fixups_fit(const void *fdt, int fixups, int node)
{
	int property, child;

	fdt_for_each_property_offset(property, fdt, fixups) {
		int size, room;
		const char *name;
		const fdt32_t *offsets = fdt_getprop_by_offset(fdt, property, &name, &size);

		if (!offsets || !fdt_getprop(fdt, node, name, &room))
			return false;
		for (size_t i = 0; i < size / sizeof(*offsets); i++)
			if ((u64)fdt32_ld(&offsets[i]) + sizeof(*offsets) > room)
				return false;
	}
	fdt_for_each_subnode(child, fdt, fixups) {
		int twin = fdt_subnode_offset(fdt, node, fdt_get_name(fdt, child, NULL) ?: "");

		if (twin < 0 || !local_fixups_fit(fdt, child, twin))
			return false;
	}
	return true;
}

/* An offset in __fixups__, which has "path:property:offset", makes its bounds check wrap. */
static bool fixups_fit(const void *fdt)
{
	int property;

	fdt_for_each_property_offset(property, fdt, fdt_path_offset(fdt, "/__fixups__")) {
		int size;
		const char *list = fdt_getprop_by_offset(fdt, property, NULL, &size);

		if (!list || (size && list[size - 1]))
			return false;
		for (const char *entry = list; entry < list + size; entry += strlen(entry) + 1) {
			const char *colon = strrchr(entry, ':');

			if (!colon || strtoul(colon + 1, NULL, 10) > MAX_OVERLAY_SIZE)
				return false;
		}
	}
	return true;
}

static int add_path(void *board, const char *path)
{
	int node = 0;

	while (node >= 0 && *(path += strspn(path, "/"))) {
		int length = strcspn(path, "/");
		int child = fdt_subnode_offset_namelen(board, node, path, length);

		node = child >= 0 ? child : fdt_add_subnode_namelen(board, node, path, length);
		path += length;
	}
	return node;
}

/* Whatever the label stands for on a real board, the node will do as a GPIO controller. */
static void add_label(void *board, const char *label, u32 phandle)
{
	char *path = format_text("/%s", label);
	int node = add_path(board, path);

	fdt_setprop_u32(board, node, "phandle", phandle);
	fdt_setprop_u32(board, node, "#gpio-cells", 2);
	fdt_setprop_string(board, add_path(board, "/__symbols__"), label, path);
	free(path);
}

/* A failure here shows when the overlay is applied. */
static void make_board(void *board, const void *overlay)
{
	int property, fragment;
	u32 phandle = 1;

	fdt_create_empty_tree(board, MERGED_SIZE);
	add_label(board, DT_HEADER_LABEL, phandle);
	fdt_for_each_property_offset(property, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		const char *label;

		if (fdt_getprop_by_offset(overlay, property, &label, NULL))
			add_label(board, label, ++phandle);
	}
	fdt_for_each_subnode(fragment, overlay, 0) {
		const char *path = fdt_stringlist_get(overlay, fragment, "target-path", 0, NULL);

		if (path)
			add_path(board, path);
	}
}

static bool is_overlay(const void *fdt)
{
	int fragment;

	fdt_for_each_subnode(fragment, fdt, 0) {
		if (fdt_subnode_offset(fdt, fragment, "__overlay__") >= 0 ||
		    fdt_subnode_offset(fdt, fragment, "__dormant__") >= 0)
			return true;
	}
	return false;
}

static void *apply(void *overlay, const struct file_data *file, const char *const *parameters)
{
	int fixups = fdt_path_offset(overlay, "/__local_fixups__"), ret = -FDT_ERR_BADOVERLAY;
	void *board;

	if (file->size > MAX_OVERLAY_SIZE) {
		report_error(0, "%s: larger than an overlay's limit of %d KiB", file->name,
			     MAX_OVERLAY_SIZE >> 10);
		return NULL;
	}
	for (; *parameters; parameters++)
		if (overlay_set_parameter(overlay, *parameters))
			return NULL;

	board = must(calloc(MERGED_SIZE, 1));
	make_board(board, overlay);
	if (fixups_fit(overlay) && (fixups < 0 || local_fixups_fit(overlay, fixups, 0))) {
		/* The overlay's own labels are of no use here, and some name dormant nodes. */
		fdt_nop_node(overlay, fdt_path_offset(overlay, "/__symbols__"));
		ret = fdt_overlay_apply(board, overlay);
	}
	if (ret)
		report_error(0, "%s: damaged overlay: %s", file->name, fdt_strerror(ret));
	else if (!check_nodes(board, file))	/* target paths make nodes too */
		return board;

	free(board);
	return NULL;
}

void *overlay_parse(const struct file_data *file, const char *const *parameters)
{
	void *fdt = memcpy(must(malloc(file->size + 1)), file->data, file->size);
	void *tree = NULL;

	if (check_blob(fdt, file)) {
		free(fdt);
		return NULL;
	}
	if (is_overlay(fdt))
		tree = apply(fdt, file, parameters);
	else if (*parameters)
		report_error(0, "%s is a whole device tree, which takes no parameters", file->name);
	else
		return fdt;

	free(fdt);
	return tree;
}

static char *find_overlay(const char *name)
{
	char *program = realpath("/proc/self/exe", NULL), *path = NULL;
	/* The first finds build/overlays from build/epdctl. */
	const char *const parents[] = {
		program ? dirname(program) : ".", "/boot/firmware", "/boot"
	};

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

void *overlay_read(const char *name, const char *const *parameters)
{
	bool is_path = strpbrk(name, "/.") || !strcmp(name, "-");
	char *path = is_path ? must(strdup(name)) : find_overlay(name);
	struct file_data file = { };
	void *tree = NULL;

	if (!path)
		report_error(0, "no overlay '%s' in /boot/firmware/overlays; give its file", name);
	else if (!file_read(path, MAX_FILE_SIZE, &file))
		tree = overlay_parse(&file, parameters);
	free(file.data);
	free(path);
	return tree;
}
