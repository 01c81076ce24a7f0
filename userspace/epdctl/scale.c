// SPDX-License-Identifier: GPL-2.0
/*
 * Bicubic resampling. When shrinking, the kernel widens to cover every source
 * pixel, so fine lines turn grey and neither vanish nor beat.
 */
#include <math.h>

#include "scale.h"

#define KERNEL_RADIUS	2

/* The source pixels that make one pixel of the result, along one axis. */
struct taps {
	unsigned int first;
	unsigned int count;
	float *weights;
};

/* Pixels @start to @start + @length - 1 of the canvas, each with its @taps. */
struct axis {
	unsigned int start;
	unsigned int length;
	struct taps *taps;
};

/* Catmull-Rom: 1 at 0, and 0 at every other whole distance. */
static double kernel(double distance)
{
	double x = fabs(distance);

	if (x < 1)
		return (1.5 * x - 2.5) * x * x + 1;
	return x < KERNEL_RADIUS ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
}

static void make_taps(struct taps *taps, double centre, double step, unsigned int source_length)
{
	double width = fmax(step, 1), sum = 0;

	taps->first = fmax(centre - KERNEL_RADIUS * width + 0.5, 0);
	taps->count = fmin(floor(centre + KERNEL_RADIUS * width + 0.5), source_length) -
		      taps->first;
	taps->weights = must(calloc(taps->count, sizeof(*taps->weights)));

	for (unsigned int i = 0; i < taps->count; i++) {
		taps->weights[i] = kernel((taps->first + i + 0.5 - centre) / width);
		sum += taps->weights[i];
	}
	for (unsigned int i = 0; i < taps->count; i++)
		taps->weights[i] /= sum;
}

static struct axis make_axis(unsigned int source_length, double zoom, unsigned int canvas_length)
{
	unsigned int scaled_length = fmax(round(source_length * zoom), 1);
	double step = (double)source_length / scaled_length;
	struct axis axis = { .length = min(scaled_length, canvas_length) };
	unsigned int cropped = (scaled_length - axis.length) / 2;

	axis.start = (canvas_length - axis.length) / 2;
	axis.taps = must(calloc(axis.length, sizeof(*axis.taps)));
	for (unsigned int i = 0; i < axis.length; i++)
		make_taps(&axis.taps[i], (cropped + i + 0.5) * step, step, source_length);
	return axis;
}

static void free_axis(struct axis *axis)
{
	for (unsigned int i = 0; i < axis->length; i++)
		free(axis->taps[i].weights);
	free(axis->taps);
}

static void mix_rows(float *row, const struct image *source, const struct taps *taps)
{
	size_t samples = source->width * source->channels;

	memset(row, 0, samples * sizeof(*row));
	for (unsigned int i = 0; i < taps->count; i++) {
		const u8 *in = image_at(source, 0, taps->first + i);
		float weight = taps->weights[i];

		for (size_t x = 0; weight != 0 && x < samples; x++)
			row[x] += weight * in[x];
	}
}

static void mix_columns(u8 *out, const float *row, unsigned int channels, const struct axis *across)
{
	for (const struct taps *taps = across->taps; taps < across->taps + across->length; taps++) {
		for (unsigned int channel = 0; channel < channels; channel++) {
			const float *in = row + taps->first * channels + channel;
			float sum = 0.5f;

			for (unsigned int i = 0; i < taps->count; i++)
				sum += taps->weights[i] * in[i * channels];
			*out++ = clamp(sum, 0, 255);
		}
	}
}

void scale_image(struct image *canvas, const struct image *source, enum scale_mode mode)
{
	double x_ratio = (double)canvas->width / source->width;
	double y_ratio = (double)canvas->height / source->height;
	double zoom = mode == SCALE_FIT ? fmin(x_ratio, y_ratio) :
		      mode == SCALE_FILL ? fmax(x_ratio, y_ratio) : 1;
	bool stretch = mode == SCALE_STRETCH;
	struct axis across = make_axis(source->width, stretch ? x_ratio : zoom, canvas->width);
	struct axis down = make_axis(source->height, stretch ? y_ratio : zoom, canvas->height);
	float *row = must(calloc(source->width * source->channels, sizeof(*row)));

	for (unsigned int y = 0; y < down.length; y++) {
		mix_rows(row, source, &down.taps[y]);
		mix_columns(image_at(canvas, across.start, down.start + y), row, source->channels,
			    &across);
		progress("scaling", y, down.length);
	}
	progress_end();

	free(row);
	free_axis(&down);
	free_axis(&across);
}
