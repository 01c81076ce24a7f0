/* SPDX-License-Identifier: GPL-2.0 */
/* Flattened device trees: .dtb and .dtbo files. */
#ifndef EPDCTL_FORMATS_DTB_H
#define EPDCTL_FORMATS_DTB_H

#include "board/tree.h"
#include "file.h"

/* A Pi's whole tree has under 100 KiB, and an overlay a few. */
#define DTB_MAX_FILE_SIZE	(256 << 10)

/* Return: the file's tree as it stands, for dt_free(); or NULL with the error reported. */
struct dt_node *dtb_parse(const struct file_data *file);

static inline int dtb_fail_too_deep(const struct file_data *file)
{
	return fail("%s: past the limit of %d levels", file->name, DT_MAX_DEPTH);
}

#endif
