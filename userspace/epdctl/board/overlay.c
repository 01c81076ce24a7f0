// SPDX-License-Identifier: GPL-2.0
#include <libgen.h>
#include <unistd.h>

#include <libfdt.h>

#include "board/overlay.h"
#include "formats/dtb.h"
#include "safe_text.h"

static void set_cell(struct dt_node *node, const char *property, u32 value)
{
	fdt32_t cell = cpu_to_fdt32(value);

	dt_set(node, property, &cell, sizeof(cell));
}

/* Whatever the label stands for on a real board, the node will do as a GPIO controller. */
static struct dt_node *add_label(struct dt_node *board, const char *label)
{
	struct dt_node *node = dt_add_child(board, label);
	char *path = dt_path(node);

	set_cell(node, "#gpio-cells", 2);
	dt_set(dt_add_child(board, "__symbols__"), label, path, strlen(path) + 1);
	free(path);
	return node;
}

/* @place is "path:property:offset". */
static bool fix_up(struct dt_node *overlay, const char *place, u32 phandle)
{
	char *copy = must(strdup(place)), *rest = copy, *end;
	const char *path = strsep(&rest, ":"), *property = strsep(&rest, ":");
	unsigned long offset = rest ? strtoul(rest, &end, 10) : 0;
	bool done = rest && end != rest && !*end &&
		    dt_change_cell(dt_at_path(overlay, path), property, offset, phandle);

	free(copy);
	return done;
}

/* The board's phandles avoid the overlay's, which then need no __local_fixups__. */
static int resolve_labels(struct dt_node *board, struct dt_node *overlay,
			  const struct file_data *file)
{
	const struct dt_node *fixups = dt_child(overlay, "__fixups__");
	const struct dt_property *label;
	u32 phandle = 0;

	add_label(board, DT_HEADER_LABEL);
	for (label = fixups ? fixups->properties : NULL; label; label = label->next) {
		const char *place = (const char *)label->data, *end = place + label->size;

		do
			phandle++;
		while (dt_by_phandle(overlay, phandle));
		set_cell(add_label(board, label->name), "phandle", phandle);

		for (; place < end; place += strlen(place) + 1)
			if (!fix_up(overlay, place, phandle))
				return fail("%s: damaged overlay: %s is used at '%.80s', %s",
					    file->name, label->name, place, "which is no cell");
	}
	return 0;
}

static int merge(struct dt_node *to, const struct dt_node *from, const struct file_data *file)
{
	if (!to)
		return dtb_fail_too_deep(file);

	for (const struct dt_property *each = from->properties; each; each = each->next)
		dt_set(to, each->name, each->data, each->size);
	for (const struct dt_node *child = from->children; child; child = child->next)
		if (merge(dt_add_child(to, child->name), child, file))
			return FAILED;
	return 0;
}

static int apply_fragment(struct dt_node *board, const struct dt_node *fragment,
			  const struct file_data *file)
{
	struct dt_node *target = dt_by_phandle(board, dt_cell(fragment, "target", 0, 0));
	const struct dt_node *content = dt_child(fragment, OVERLAY_ACTIVE);
	const char *path = dt_string(fragment, "target-path");

	if (!content)
		return 0;
	if (!target && !path)
		return fail("%s: %s has no target, or one that no earlier fragment made",
			    file->name, fragment->name);
	return merge(target ?: dt_add_path(board, path), content, file);
}

static int apply(struct dt_node *board, struct dt_node *overlay, const struct file_data *file,
		 const char *const *parameters)
{
	if (resolve_labels(board, overlay, file))
		return FAILED;

	for (; *parameters; parameters++)
		if (overlay_set_parameter(overlay, *parameters))
			return FAILED;

	for (const struct dt_node *each = overlay->children; each; each = each->next)
		if (apply_fragment(board, each, file))
			return FAILED;
	return 0;
}

static bool is_overlay(const struct dt_node *root)
{
	for (const struct dt_node *fragment = root->children; fragment; fragment = fragment->next)
		if (dt_child(fragment, OVERLAY_ACTIVE) || dt_child(fragment, OVERLAY_DORMANT))
			return true;
	return false;
}

struct dt_node *overlay_parse(const struct file_data *file, const char *const *parameters)
{
	struct dt_node *tree = dtb_parse(file), *board;
	int ret;

	if (!tree || (!is_overlay(tree) && !*parameters))
		return tree;

	board = dt_new();
	ret = is_overlay(tree) ? apply(board, tree, file, parameters) :
	      fail("%s is a whole device tree, which takes no parameters", file->name);
	dt_free(tree);
	if (!ret)
		return board;

	dt_free(board);
	return NULL;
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

struct dt_node *overlay_read(const char *name, const char *const *parameters)
{
	bool is_path = strpbrk(name, "/.") || !strcmp(name, "-");
	char *path = is_path ? must(strdup(name)) : find_overlay(name);
	struct dt_node *tree = NULL;
	struct file_data file = { };

	if (!path)
		report_error(0, "no overlay '%s' in /boot/firmware/overlays; give its file", name);
	else if (!file_read(path, DTB_MAX_FILE_SIZE, &file))
		tree = overlay_parse(&file, parameters);
	free(file.data);
	free(path);
	return tree;
}
