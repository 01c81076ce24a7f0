// SPDX-License-Identifier: GPL-2.0
#include <png.h>

#include "formats/picture.h"

#define IDAT_CHUNK	0x49444154

/* A row has up to 8 bytes a pixel, and libpng reads ahead. */
#define ROW_ROOM(width)	(2 * 8 * (width) + (64 << 10))

/* @row_room is how much more compressed data the row being read may take. */
struct png_reader {
	const struct file_data *file;
	size_t offset, row_room;
	png_struct *png;
	png_info *info;
	u8 *row;
};

static void on_error(png_struct *png, const char *message)
{
	struct png_reader *reader = png_get_error_ptr(png);

	report_error(0, "%s: damaged PNG before byte %zu: %s", reader->file->name, reader->offset,
		     message);
	png_longjmp(png, 1);
}

/* Warnings are about metadata, which does not reach the glass. */
static void on_warning(png_struct *png, const char *message)
{
}

static void read_bytes(png_struct *png, u8 *data, size_t size)
{
	struct png_reader *reader = png_get_io_ptr(png);

	if (size > reader->file->size - reader->offset)
		png_longjmp(png, fail_cut_short(reader->file));

	/* libpng inflates all that follows the last row, which may be a thousand times the file. */
	if (png_get_io_chunk_type(png) == IDAT_CHUNK && png_get_io_state(png) & PNG_IO_CHUNK_DATA) {
		if (size > reader->row_room)
			png_error(png, "far more image data than its size takes");
		reader->row_room -= size;
	}
	memcpy(data, reader->file->data + reader->offset, size);
	reader->offset += size;
}

/* @in is a pixel's samples and then its alpha. */
static void blend_pixel(struct picture *picture, unsigned int x, unsigned int y, const u8 *in)
{
	unsigned int channels = picture->image.channels, alpha = in[channels];
	u8 *out = image_at(&picture->image, x, y);

	for (unsigned int i = 0; i < channels; i++)
		out[i] = (in[i] * alpha + picture->background * (255 - alpha) + 127) / 255;
}

/* Placing the pixels of each pass ourselves saves a second, whole copy with alpha. */
static void read_pass(struct png_reader *reader, struct picture *picture, unsigned int x0,
		      unsigned int x_step, unsigned int y0, unsigned int y_step)
{
	const struct image *image = &picture->image;

	for (unsigned int y = y0; y < image->height && x0 < image->width; y += y_step) {
		const u8 *in = reader->row;

		reader->row_room = ROW_ROOM(image->width);
		png_read_row(reader->png, reader->row, NULL);
		for (unsigned int x = x0; x < image->width; x += x_step, in += image->channels + 1)
			blend_pixel(picture, x, y, in);
		progress("reading", reader->offset, reader->file->size);
	}
}

static void read_pixels(struct png_reader *reader, struct picture *picture)
{
	png_struct *png = reader->png;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
	png_read_update_info(png, reader->info);
	reader->row = must(malloc(png_get_rowbytes(png, reader->info)));

	if (png_get_interlace_type(png, reader->info) == PNG_INTERLACE_NONE) {
		read_pass(reader, picture, 0, 1, 0, 1);
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_pass(reader, picture, PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
			  PNG_PASS_START_ROW(pass), PNG_PASS_ROW_OFFSET(pass));
}

static int read_png(struct png_reader *reader, struct picture *picture)
{
	png_struct *png = reader->png;
	png_info *info = reader->info;
	u32 width, height, exif_size;
	bool colour;
	u8 *exif;

	if (setjmp(png_jmpbuf(png)))
		return FAILED;

	png_set_read_fn(png, reader, read_bytes);
	/* The size is checked below, with a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Text and profiles are compressed, and could swell without bound: skip them unread. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (const u8 *)"eXIf", 1);
	png_read_info(png, info);

	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	colour = png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR;
	if (image_check_size(reader->file->name, width, height) ||
	    image_alloc(&picture->image, width, height, colour ? IMAGE_RGB : IMAGE_GREY))
		return FAILED;

	read_pixels(reader, picture);
	/* What is left is only skipped. */
	reader->row_room = reader->file->size;
	png_read_end(png, info);
	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		picture_read_exif(picture, exif, exif_size);
	return 0;
}

int picture_decode_png(struct picture *picture, const struct file_data *file)
{
	struct png_reader reader = { .file = file };
	int ret;

	reader.png = must(png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error,
						 on_warning));
	reader.info = must(png_create_info_struct(reader.png));
	ret = read_png(&reader, picture);
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.row);
	return ret;
}
