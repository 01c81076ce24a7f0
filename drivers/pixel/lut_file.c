// SPDX-License-Identifier: GPL-2.0
#include "pixel/lut_file.h"

#define FIELD(name)	offsetof(struct rawpanel_lut_header, name)
#define MAGIC_SIZE	(sizeof(RAWPANEL_LUT_MAGIC) - 1)

static const char *const kind_names[] = {
	[RAWPANEL_LUT_WAVEFORM] = "an e-paper waveform",
	[RAWPANEL_LUT_SEGMENT] = "a set of segment LUTs",
	[RAWPANEL_LUT_GAMMA] = "a gamma curve",
};

/* The kernel's crc32() and zlib's are each missing on one side of this code. */
static u32 checksum(const u8 *data, size_t size)
{
	u32 crc = ~0U;

	while (size--) {
		crc ^= *data++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return ~crc;
}

int lut_refuse(struct lut_reason *why, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(why->text, sizeof(why->text), format, args);
	va_end(args);
	return -EINVAL;
}

static int check_header(const u8 *file, size_t size, struct lut_reason *why)
{
	if (size < MAGIC_SIZE || memcmp(file, RAWPANEL_LUT_MAGIC, MAGIC_SIZE))
		return lut_refuse(why,
				  "not a rawpanel LUT file; make one with epdctl lut convert");
	if (size < LUT_HEADER_SIZE)
		return lut_refuse(why, "cut short at offset %zu, inside the header", size);
	if (size > RAWPANEL_LUT_MAX_SIZE)
		return lut_refuse(why, "%zu bytes long; the limit is %u", size,
				  RAWPANEL_LUT_MAX_SIZE);
	if (lut_get16(file + FIELD(version)) != RAWPANEL_LUT_VERSION)
		return lut_refuse(why, "offset %zu: format version %u; only version %u is known",
				  FIELD(version), lut_get16(file + FIELD(version)),
				  RAWPANEL_LUT_VERSION);
	if (lut_get32(file + FIELD(reserved)))
		return lut_refuse(why, "offset %zu: the reserved field is not 0", FIELD(reserved));
	if (lut_get32(file + FIELD(size)) != size - LUT_HEADER_SIZE)
		return lut_refuse(why,
				  "offset %zu: a payload of %u bytes is stated, but %zu follow",
				  FIELD(size), lut_get32(file + FIELD(size)),
				  size - LUT_HEADER_SIZE);
	return 0;
}

int lut_file_check(const void *file, size_t size, unsigned int kind, struct lut_payload *payload,
		   struct lut_reason *why)
{
	const u8 *bytes = file;
	unsigned int found;
	u32 crc;
	int ret;

	ret = check_header(bytes, size, why);
	if (ret)
		return ret;

	found = lut_get16(bytes + FIELD(kind));
	if (!found || found >= ARRAY_SIZE(kind_names))
		return lut_refuse(why, "offset %zu: unknown kind %u", FIELD(kind), found);
	if (kind && found != kind)
		return lut_refuse(why, "holds %s, where %s is needed", kind_names[found],
				  kind_names[kind]);

	crc = checksum(bytes + LUT_HEADER_SIZE, size - LUT_HEADER_SIZE);
	if (crc != lut_get32(bytes + FIELD(crc32)))
		return lut_refuse(why,
				  "offset %zu: checksum %08x, but the data gives %08x; the file is damaged",
				  FIELD(crc32), lut_get32(bytes + FIELD(crc32)), crc);

	payload->data = bytes + LUT_HEADER_SIZE;
	payload->size = size - LUT_HEADER_SIZE;
	payload->kind = found;
	return 0;
}

size_t lut_file_seal(void *file, unsigned int kind, size_t payload_size)
{
	u8 *bytes = file;

	memcpy(bytes, RAWPANEL_LUT_MAGIC, MAGIC_SIZE);
	lut_put16(bytes + FIELD(version), RAWPANEL_LUT_VERSION);
	lut_put16(bytes + FIELD(kind), kind);
	lut_put32(bytes + FIELD(size), payload_size);
	lut_put32(bytes + FIELD(crc32), checksum(bytes + LUT_HEADER_SIZE, payload_size));
	lut_put32(bytes + FIELD(reserved), 0);
	return LUT_HEADER_SIZE + payload_size;
}
