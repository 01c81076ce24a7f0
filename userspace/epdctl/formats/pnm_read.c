// SPDX-License-Identifier: GPL-2.0
/* Netpbm's P1 to P6. Of a file with several pictures, the first is read. */
#include <ctype.h>
#include <stdint.h>

#include "formats/picture.h"

#define MAX_MAXVAL	65535

struct pnm_reader {
	const struct file_data *file;
	size_t offset;
	bool plain;
	bool bitmap;
	u32 maxval;
};

static int peek(const struct pnm_reader *reader)
{
	return reader->offset < reader->file->size ? reader->file->data[reader->offset] : EOF;
}

static void skip_comment(struct pnm_reader *reader)
{
	if (peek(reader) != '#')
		return;
	while (peek(reader) != EOF && peek(reader) != '\n' && peek(reader) != '\r')
		reader->offset++;
}

/* Pixels of a plain bitmap are one digit each, and need no space between them. */
static int read_number(struct pnm_reader *reader, const char *what, bool one_digit, u32 *number)
{
	const char *name = reader->file->name;
	u64 value = 0;

	for (skip_comment(reader); isspace(peek(reader)); skip_comment(reader))
		reader->offset++;
	if (peek(reader) == EOF)
		return fail_cut_short(reader->file);

	do {
		if (!isdigit(peek(reader)))
			return fail("%s: byte %zu: the PNM's %s is not a whole number", name,
				    reader->offset, what);
		value = value * 10 + peek(reader) - '0';
		if (value > UINT32_MAX)
			return fail("%s: byte %zu: the PNM's %s is too large", name,
				    reader->offset, what);
		reader->offset++;
	} while (!one_digit && peek(reader) != EOF && peek(reader) != '#' &&
		 !isspace(peek(reader)));

	*number = value;
	return 0;
}

static int read_sample(struct pnm_reader *reader, u32 *sample)
{
	const u8 *data = reader->file->data;

	if (reader->plain)
		return read_number(reader, "sample", reader->bitmap, sample);

	*sample = data[reader->offset++];
	if (reader->maxval > 0xff)
		*sample = *sample << 8 | data[reader->offset++];
	return 0;
}

static int read_samples(struct pnm_reader *reader, struct image *image)
{
	size_t count = image_bytes(image);

	for (size_t i = 0; i < count; i++) {
		u32 sample;

		if (read_sample(reader, &sample))
			return FAILED;
		if (sample > reader->maxval)
			return fail("%s: byte %zu: sample %u is above the file's maximum, %u",
				    reader->file->name, reader->offset, sample, reader->maxval);
		if (reader->bitmap)
			sample = !sample;
		image->pixels[i] = (sample * 255 + reader->maxval / 2) / reader->maxval;
	}
	return 0;
}

static void read_bits(const u8 *row, struct image *image)
{
	for (unsigned int y = 0; y < image->height; y++, row += DIV_ROUND_UP(image->width, 8))
		for (unsigned int x = 0; x < image->width; x++)
			*image_at(image, x, y) = row[x / 8] & (0x80 >> x % 8) ? 0 : 255;
}

/* Steps from the header's last number to the first of @size bytes of pixels. */
static int find_raster(struct pnm_reader *reader, size_t size)
{
	const struct file_data *file = reader->file;

	skip_comment(reader);
	reader->offset++;
	if (reader->offset + size > file->size)
		return fail_cut_short(file);

	/* One byte ends the header, but programs on Windows write two. */
	if (reader->offset + size < file->size &&
	    !memcmp(file->data + reader->offset - 1, "\r\n", 2))
		reader->offset++;
	return 0;
}

int picture_decode_pnm(struct picture *picture, const struct file_data *file)
{
	int type = file->data[1] - '0';
	unsigned int channels = type % 3 ? IMAGE_GREY : IMAGE_RGB;
	struct pnm_reader reader = {
		.file = file, .offset = 2, .plain = type <= 3, .bitmap = type % 3 == 1, .maxval = 1,
	};
	u32 width, height;
	size_t row_bytes;

	if (read_number(&reader, "width", false, &width) ||
	    read_number(&reader, "height", false, &height) ||
	    image_check_size(file->name, width, height) ||
	    (!reader.bitmap && read_number(&reader, "maximum", false, &reader.maxval)))
		return FAILED;
	if (!reader.maxval || reader.maxval > MAX_MAXVAL)
		return fail("%s: the PNM's maximum is %u; it must be 1 to %d", file->name,
			    reader.maxval, MAX_MAXVAL);

	row_bytes = reader.bitmap ? DIV_ROUND_UP(width, 8) :
				    width * channels * (reader.maxval > 0xff ? 2 : 1);
	if ((!reader.plain && find_raster(&reader, row_bytes * height)) ||
	    image_alloc(&picture->image, width, height, channels))
		return FAILED;

	if (reader.plain || !reader.bitmap)
		return read_samples(&reader, &picture->image);
	read_bits(file->data + reader.offset, &picture->image);
	return 0;
}
