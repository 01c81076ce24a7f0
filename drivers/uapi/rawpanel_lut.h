/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The one file format that the kernel reads: a header, then a payload whose
 * layout follows from its kind. It is loaded as firmware or by ioctl, and read
 * back from sysfs. epdctl makes it from everyone else's formats.
 */
#ifndef RAWPANEL_LUT_H
#define RAWPANEL_LUT_H

#include <linux/types.h>

#define RAWPANEL_LUT_MAGIC	"RAWPANEL"
#define RAWPANEL_LUT_VERSION	1
#define RAWPANEL_LUT_MAX_SIZE	(4 << 20)

#define RAWPANEL_LUT_WAVEFORM	1	/* rawpanel_waveform.h */
#define RAWPANEL_LUT_SEGMENT	2	/* rawpanel_segment.h */
#define RAWPANEL_LUT_GAMMA	3	/* rawpanel_gamma.h */

/**
 * struct rawpanel_lut_header - the start of a file
 * @magic: RAWPANEL_LUT_MAGIC, with no terminator
 * @version: RAWPANEL_LUT_VERSION
 * @kind: what the payload is
 * @size: the payload's length in bytes; the file ends with it
 * @crc32: the payload's CRC-32, as zlib computes it
 * @reserved: must be 0
 */
struct rawpanel_lut_header {
	__u8 magic[8];
	__le16 version;
	__le16 kind;
	__le32 size;
	__le32 crc32;
	__le32 reserved;
};

#endif
