// SPDX-License-Identifier: GPL-2.0
#include <libfdt.h>

#include "formats/dtb.h"

/* The standard allows 31. Properties share their names, so a long one would multiply. */
#define MAX_NAME_LENGTH	255

static int fail_damaged(const struct file_data *file, int error)
{
	return fail("%s: damaged device tree: %s", file->name, fdt_strerror(error));
}

static int check_name(const char *name, const struct file_data *file)
{
	if (!name)
		return fail_damaged(file, -FDT_ERR_BADSTRUCTURE);
	if (strlen(name) > MAX_NAME_LENGTH)
		return fail("%s: the name '%.20s...' is past the limit of %d bytes", file->name,
			    name, MAX_NAME_LENGTH);
	return 0;
}

static int read_properties(struct dt_node *node, const void *fdt, int offset,
			   const struct file_data *file)
{
	int property;

	fdt_for_each_property_offset(property, fdt, offset) {
		const char *name = NULL;
		int size;
		const void *data = fdt_getprop_by_offset(fdt, property, &name, &size);

		if (!data || size < 0 || size > file->size)
			return fail_damaged(file, -FDT_ERR_BADSTRUCTURE);
		if (check_name(name, file))
			return FAILED;
		dt_set(node, name, data, size);
	}
	return 0;
}

static int read_nodes(struct dt_node *root, const void *fdt, const struct file_data *file)
{
	struct dt_node *at_depth[DT_MAX_DEPTH + 1] = { root };
	int depth = 0;

	for (int node = 0; node >= 0 && depth >= 0; node = fdt_next_node(fdt, node, &depth)) {
		const char *name = fdt_get_name(fdt, node, NULL);

		if (depth > DT_MAX_DEPTH)
			return dtb_fail_too_deep(file);
		if (check_name(name, file))
			return FAILED;
		if (depth)
			at_depth[depth] = dt_add_child(at_depth[depth - 1], name);
		if (read_properties(at_depth[depth], fdt, node, file))
			return FAILED;
	}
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
	return ret ? fail_damaged(file, ret) : 0;
}

struct dt_node *dtb_parse(const struct file_data *file)
{
	struct dt_node *root = dt_new();

	if (!check_blob(file->data, file) && !read_nodes(root, file->data, file))
		return root;

	dt_free(root);
	return NULL;
}
