// SPDX-License-Identifier: GPL-2.0
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "formats/picture.h"

/* Encoders write about ten. Each, however short, costs a pass over the picture. */
#define MAX_SCANS	100
#define MAX_SHRINK	8
#define MARKER_LEAD	0xff
#define EXIF_MARKER	(JPEG_APP0 + 1)
#define SCAN_MARKER	0xda
#define CMYK_CHANNELS	4

struct jpeg_reader {
	const struct file_data *file;
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr monitor;
	jmp_buf escape;
};

static void on_error(j_common_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		longjmp(reader->escape, fail_cut_short(reader->file));

	jpeg->err->format_message(jpeg, message);
	longjmp(reader->escape, fail("%s: cannot decode this JPEG: %s", reader->file->name,
				     message));
}

/* libjpeg only warns of lost pixels, and makes up grey ones. */
static void on_message(j_common_ptr jpeg, int level)
{
	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
	case JWRN_BOGUS_PROGRESSION:
		on_error(jpeg);
	}
}

static void on_progress(j_common_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;
	const struct file_data *file = reader->file;

	progress("reading", file->size - reader->jpeg.src->bytes_in_buffer, file->size);
}

/* The others are stuffing, padding, restarts and the start of the image. */
static bool starts_segment(u8 marker)
{
	return marker > 1 && marker != MARKER_LEAD && (marker < JPEG_RST0 || marker > JPEG_EOI);
}

/*
 * Counts the scans and reads the first EXIF data; damage is left for libjpeg to name. It would tell
 * of a scan only after decoding those before, and takes quadratic time to save markers.
 */
static int survey(struct picture *picture, const struct file_data *file)
{
	const u8 *at = file->data, *end = at + file->size;
	const size_t head = 2 + sizeof(EXIF_HEADER);
	unsigned int scans = 0;
	bool oriented = false;

	while ((at = memchr(at, MARKER_LEAD, end - at)) && end - ++at > 2 && *at != JPEG_EOI) {
		size_t length = min(at[1] << 8 | at[2], end - at - 1);

		if (!starts_segment(*at))
			continue;
		if (*at == SCAN_MARKER && ++scans > MAX_SCANS)
			return fail("%s: more than the limit of %d scans", file->name, MAX_SCANS);
		if (*at == EXIF_MARKER && !oriented && length > head &&
		    !memcmp(at + 3, EXIF_HEADER, sizeof(EXIF_HEADER))) {
			picture_read_exif(picture, at + 1 + head, length - head);
			oriented = true;
		}
		at += 1 + max(length, 2);
	}
	return 0;
}

/* Decoding at a half, a quarter or an eighth costs that much less time and memory. */
static void choose_scale(struct jpeg_decompress_struct *jpeg, unsigned int enough_side)
{
	unsigned int side = min(jpeg->image_width, jpeg->image_height);

	jpeg->scale_num = 1;
	jpeg->scale_denom = 1;
	while (enough_side && jpeg->scale_denom < MAX_SHRINK &&
	       side / (jpeg->scale_denom * 2) >= enough_side)
		jpeg->scale_denom *= 2;
}

static void read_cmyk_row(struct jpeg_decompress_struct *jpeg, u8 *inks, u8 *out)
{
	/* Adobe's files store the light that is left, others the ink. */
	u8 flip = jpeg->saw_Adobe_marker ? 0 : 0xff;

	jpeg_read_scanlines(jpeg, &inks, 1);
	for (unsigned int x = 0; x < jpeg->output_width; x++, inks += CMYK_CHANNELS)
		for (unsigned int i = 0; i < IMAGE_RGB; i++)
			*out++ = ((inks[i] ^ flip) * (inks[3] ^ flip) + 127) / 255;
}

static void read_pixels(struct jpeg_decompress_struct *jpeg, struct image *image)
{
	u8 *inks = jpeg->mem->alloc_large((j_common_ptr)jpeg, JPOOL_IMAGE,
					  image->width * CMYK_CHANNELS);

	while (jpeg->output_scanline < jpeg->output_height) {
		u8 *row = image_at(image, 0, jpeg->output_scanline);

		if (jpeg->out_color_space == JCS_CMYK)
			read_cmyk_row(jpeg, inks, row);
		else
			jpeg_read_scanlines(jpeg, &row, 1);
	}
}

static int read_jpeg(struct jpeg_reader *reader, struct picture *picture)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	const struct file_data *file = reader->file;

	if (setjmp(reader->escape))
		return FAILED;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->monitor;
	jpeg_mem_src(jpeg, file->data, file->size);
	jpeg_read_header(jpeg, TRUE);

	if (image_check_size(file->name, jpeg->image_width, jpeg->image_height))
		return FAILED;
	if (jpeg->out_color_space == JCS_UNKNOWN)
		return fail("%s: %d colour components make no grey, RGB or CMYK picture",
			    file->name, jpeg->num_components);

	choose_scale(jpeg, picture->enough_side);
	jpeg_start_decompress(jpeg);
	if (image_alloc(&picture->image, jpeg->output_width, jpeg->output_height,
			jpeg->out_color_space == JCS_GRAYSCALE ? IMAGE_GREY : IMAGE_RGB))
		return FAILED;

	read_pixels(jpeg, &picture->image);
	jpeg_finish_decompress(jpeg);
	return 0;
}

int picture_decode_jpeg(struct picture *picture, const struct file_data *file)
{
	struct jpeg_reader reader = { .file = file, .monitor.progress_monitor = on_progress };
	int ret;

	reader.jpeg.client_data = &reader;
	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;

	ret = survey(picture, file) ?: read_jpeg(&reader, picture);
	jpeg_destroy_decompress(&reader.jpeg);
	return ret;
}
