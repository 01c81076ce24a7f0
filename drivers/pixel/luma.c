// SPDX-License-Identifier: GPL-2.0
#include "pixel/luma.h"
#include "pixel/convert_neon.h"

static u8 luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (red * LUMA_RED + green * LUMA_GREEN + blue * LUMA_BLUE) >> 8;
}

static u8 luma_rgb565(const u8 *pixel)
{
	unsigned int red = pixel[1] >> 3;
	unsigned int green = (pixel[1] & 7) << 3 | pixel[0] >> 5;
	unsigned int blue = pixel[0] & 31;

	return luma(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

static void luma_xrgb8888(const u8 *pixels, long step, unsigned int count, u8 *out, bool simd)
{
	long i = 0;

	if (PIXEL_HAS_NEON && simd && (step == 4 || step == -4)) {
		if (step > 0)
			luma_xrgb8888_neon(pixels, out, count / CONVERT_GROUP);
		else
			luma_xrgb8888_mirrored_neon(pixels, out, count / CONVERT_GROUP);
		i = count - count % CONVERT_GROUP;
	}
	for (; i < count; i++)
		out[i] = luma(pixels[i * step + 2], pixels[i * step + 1], pixels[i * step]);
}

void luma_row(const struct pixel_view *view, unsigned int x, unsigned int y, unsigned int count,
	      u8 *out, bool simd)
{
	const u8 *pixels = pixel_view_at(view, x, y);
	long step = view->x_step;

	switch (view->format) {
	case PIXEL_XRGB8888:
		luma_xrgb8888(pixels, step, count, out, simd);
		break;
	case PIXEL_RGB565:
		for (long i = 0; i < count; i++)
			out[i] = luma_rgb565(pixels + i * step);
		break;
	case PIXEL_R8:
		if (step == 1) {
			memcpy(out, pixels, count);
			break;
		}
		for (long i = 0; i < count; i++)
			out[i] = pixels[i * step];
		break;
	}
}
