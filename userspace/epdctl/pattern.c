// SPDX-License-Identifier: GPL-2.0
#include "pattern.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define GREY(level)	((level) * 0x010101)

/* No bus carries more pixels a clock than this. */
#define STAIR_STEPS	8
#define RULER_STEPS	8

/* A pixel, and the size of the card that it is on. */
struct spot {
	unsigned int x, y;
	unsigned int width, height;
};

static u32 ramp(struct spot at, unsigned int levels)
{
	return GREY(at.x * levels / at.width * 255 / (levels - 1));
}

/*
 * Stairs that take each position in a bus word in turn, black on white and
 * white on black: swapped pins put steps out of order. Where the pins are the
 * bits of one pixel, they break the ramp below instead.
 */
static u32 draw_pins(struct spot at)
{
	unsigned int band = at.y * 3 * STAIR_STEPS / at.height;
	bool on_stair = at.x % (2 * STAIR_STEPS) == band % STAIR_STEPS;

	if (band >= 2 * STAIR_STEPS)
		return ramp(at, 64);
	return on_stair == (band < STAIR_STEPS) ? BLACK : WHITE;
}

/* An F, which looks different under each turn and mirror, with a block at the origin. */
static u32 draw_axes(struct spot at)
{
	static const char art[][12] = {
		"##         ",
		"##         ",
		"   ######  ",
		"   #       ",
		"   #       ",
		"   ####    ",
		"   #       ",
		"   #       ",
		"   #       ",
		"           ",
		"           ",
	};
	unsigned int side = ARRAY_SIZE(art);

	return art[at.y * side / at.height][at.x * side / at.width] == '#' ? BLACK : WHITE;
}

/* Dash n of an edge's ruler lies n pixels in from that edge. */
static bool on_ruler(unsigned int along, unsigned int length, unsigned int inset)
{
	unsigned int slot = along * 4 * RULER_STEPS / length;

	return inset < RULER_STEPS && slot == RULER_STEPS + 2 * inset;
}

/* A picture that is off by n loses n dashes at one edge. */
static u32 draw_edges(struct spot at)
{
	unsigned int x_inset = min(at.x, at.width - 1 - at.x);
	unsigned int y_inset = min(at.y, at.height - 1 - at.y);
	bool corner = x_inset < at.width / 8 && y_inset < at.height / 8 && (!x_inset || !y_inset);

	return corner || on_ruler(at.x, at.width, y_inset) || on_ruler(at.y, at.height, x_inset) ?
	       BLACK : WHITE;
}

static u32 draw_greys(struct spot at)
{
	return ramp(at, at.y < at.height / 2 ? 16 : 256);
}

static u32 draw_colours(struct spot at)
{
	static const u32 bands[] = { 0xff0000, 0x00ff00, 0x0000ff, WHITE };

	return bands[at.y * ARRAY_SIZE(bands) / at.height] & ramp(at, 64);
}

static u32 draw_checker(struct spot at)
{
	return (at.x ^ at.y) & 1 ? WHITE : BLACK;
}

static u32 draw_black(struct spot at)
{
	return BLACK;
}

static u32 draw_white(struct spot at)
{
	return WHITE;
}

const char *const pattern_names[] = {
	"pins", "axes", "edges", "greys", "colours", "checker", "black", "white", NULL
};

static u32 (*const painters[ARRAY_SIZE(pattern_names) - 1])(struct spot at) = {
	draw_pins, draw_axes, draw_edges, draw_greys, draw_colours, draw_checker, draw_black,
	draw_white,
};

void pattern_draw(struct image *image, int index)
{
	struct spot at = { .width = image->width, .height = image->height };

	for (at.y = 0; at.y < at.height; at.y++) {
		for (at.x = 0; at.x < at.width; at.x++) {
			u32 colour = painters[index](at);

			memcpy(image_at(image, at.x, at.y),
			       (u8[]){ colour >> 16, colour >> 8, colour }, IMAGE_RGB);
		}
	}
}
