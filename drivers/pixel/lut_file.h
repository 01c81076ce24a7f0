/* SPDX-License-Identifier: GPL-2.0 */
/* The container of uapi/rawpanel_lut.h, whatever its payload. */
#ifndef RAWPANEL_PIXEL_LUT_FILE_H
#define RAWPANEL_PIXEL_LUT_FILE_H

#include "pixel/base.h"
#include "uapi/rawpanel_lut.h"

#define LUT_HEADER_SIZE		sizeof(struct rawpanel_lut_header)
/* What to assume of a panel that has no sensor and no set value. */
#define LUT_ROOM_MILLICELSIUS	24000

/**
 * struct lut_reason - why a file was refused
 * @text: a phrase for the user, with no line end
 */
struct lut_reason {
	char text[128];
};

/**
 * struct lut_payload - what a checked file holds
 * @data: points into the file
 * @size: its length in bytes
 * @kind: RAWPANEL_LUT_WAVEFORM, RAWPANEL_LUT_SEGMENT or RAWPANEL_LUT_GAMMA
 */
struct lut_payload {
	const u8 *data;
	size_t size;
	unsigned int kind;
};

/**
 * lut_file_check() - check a file's header and checksum
 * @file: the whole file, at any alignment
 * @size: its length in bytes
 * @kind: the kind that is wanted, or 0 for any known one
 * @payload: filled in on success
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int lut_file_check(const void *file, size_t size, unsigned int kind, struct lut_payload *payload,
		   struct lut_reason *why);

/**
 * lut_file_seal() - write the header in front of a finished payload
 * @file: LUT_HEADER_SIZE bytes of room, then the payload
 * @kind: what the payload is
 * @payload_size: its length in bytes
 *
 * Return: the length of the file.
 */
size_t lut_file_seal(void *file, unsigned int kind, size_t payload_size);

/**
 * lut_refuse() - put a reason into words
 * @why: where to
 * @format: as for printf()
 *
 * Return: -EINVAL.
 */
__printf(2, 3) int lut_refuse(struct lut_reason *why, const char *format, ...);

/* Little-endian fields at any alignment. */
static inline u16 lut_get16(const void *field)
{
	const u8 *bytes = field;

	return bytes[0] | bytes[1] << 8;
}

static inline u32 lut_get32(const void *field)
{
	return lut_get16(field) | (u32)lut_get16((const u8 *)field + 2) << 16;
}

static inline void lut_put16(void *field, u16 value)
{
	u8 *bytes = field;

	bytes[0] = value & 0xff;
	bytes[1] = value >> 8;
}

static inline void lut_put32(void *field, u32 value)
{
	lut_put16(field, value & 0xffff);
	lut_put16((u8 *)field + 2, value >> 16);
}

#endif
