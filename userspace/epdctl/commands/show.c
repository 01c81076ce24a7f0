// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "display.h"
#include "formats/picture.h"
#include "pattern.h"
#include "scale.h"

#define NOT_GIVEN	(-1)

static const char *const scale_names[] = {
	[SCALE_FIT] = "fit", [SCALE_FILL] = "fill", [SCALE_STRETCH] = "stretch",
	[SCALE_NONE] = "none", NULL
};

static const char *const mode_names[] = {
	"default", "auto", "init", "du", "gc16", "gl16", "glr16", "gld16", "gcc16", "a2", "du4",
	"gc4", "gl4", NULL
};

static const char *const dither_names[] = {
	"default", "none", "ordered", "blue-noise", "diffusion", NULL
};

static const char *const background_names[] = { "white", "black", NULL };
static const char *const turn_names[] = { "0", "90", "180", "270", NULL };

static const enum orientation turns[] = {
	ORIENT_UPRIGHT, ORIENT_TURN_90, ORIENT_TURN_180, ORIENT_TURN_270
};

/* The ints are places in the lists of names. */
struct show_request {
	const char *path;
	const char *output;
	int pattern;
	int scale;
	int turn;
	int background;
	unsigned int width;
	unsigned int height;
	struct display_style style;
};

static int parse_request(const struct invocation *call, struct show_request *request)
{
	int mode = NOT_GIVEN, dither = NOT_GIVEN;

	*request = (struct show_request){
		.path = call->operands[0],
		.output = option_text(call, "output"),
		.pattern = NOT_GIVEN,
		.style.still = true,
	};
	if (option_choice(call, "pattern", pattern_names, &request->pattern) ||
	    option_choice(call, "scale", scale_names, &request->scale) ||
	    option_choice(call, "rotate", turn_names, &request->turn) ||
	    option_choice(call, "background", background_names, &request->background) ||
	    option_choice(call, "mode", mode_names, &mode) ||
	    option_choice(call, "dither", dither_names, &dither) ||
	    option_size(call, "size", &request->width, &request->height))
		return WRONG_USAGE;

	if (call->operand_count + option_given(call, "pattern") != 1)
		return fail_usage("show needs either IMAGE or --pattern");
	if (request->width && !request->output)
		return fail_usage("--size goes with --output; a panel has its own size");
	if (request->output && (mode != NOT_GIVEN || dither != NOT_GIVEN))
		return fail_usage("--mode and --dither are the driver's work, not --output's");

	request->style.mode = mode == NOT_GIVEN ? NULL : mode_names[mode];
	request->style.dither = dither == NOT_GIVEN ? NULL : dither_names[dither];
	return 0;
}

/* The canvas is turned last, when the picture is smallest, so it may start on its side. */
static int make_canvas(struct image *canvas, const struct show_request *request,
		       enum orientation orientation, unsigned int channels)
{
	if (orientation_swaps_sides(orientation) != orientation_swaps_sides(turns[request->turn]))
		return image_alloc(canvas, request->height, request->width, channels);
	return image_alloc(canvas, request->width, request->height, channels);
}

static int read_picture(const struct show_request *request, struct picture *picture)
{
	struct file_data file;
	int ret;

	picture->background = request->background ? 0 : 255;
	if (request->scale != SCALE_NONE)
		picture->enough_side = max(request->width, request->height);

	ret = file_read(request->path, PICTURE_MAX_FILE_SIZE, &file) ?:
	      picture_decode(picture, &file);
	free(file.data);
	return ret;
}

static int draw_picture(const struct show_request *request, struct image *canvas)
{
	struct picture picture = { };
	int ret;

	ret = read_picture(request, &picture) ?:
	      make_canvas(canvas, request, picture.orientation, picture.image.channels);
	if (!ret) {
		memset(canvas->pixels, picture.background, image_bytes(canvas));
		scale_image(canvas, &picture.image, request->scale);
	}
	image_free(&picture.image);
	return ret ?: image_orient(canvas, picture.orientation);
}

static int draw_pattern(const struct show_request *request, struct image *canvas)
{
	int ret = make_canvas(canvas, request, ORIENT_UPRIGHT, IMAGE_RGB);

	if (!ret)
		pattern_draw(canvas, request->pattern);
	return ret;
}

static int show_run(const struct invocation *call)
{
	struct device device = { .fd = -1 };
	struct show_request request;
	struct image canvas = { };
	int ret;

	ret = parse_request(call, &request);
	if (!ret && !request.width) {
		ret = device_find(&device, call->device);
		request.width = device.width;
		request.height = device.height;
	}
	if (ret)
		return ret;

	ret = request.path ? draw_picture(&request, &canvas) : draw_pattern(&request, &canvas);
	ret = ret ?: image_orient(&canvas, turns[request.turn]);
	if (!ret && request.output)
		ret = image_write_png(&canvas, request.output);
	else if (!ret)
		ret = display_show(&device, &canvas, &request.style);

	image_free(&canvas);
	device_close(&device);
	return ret;
}

const struct command show_command = {
	.name = "show",
	.operands = "[IMAGE]",
	.summary = "show a picture or a test card",
	.description =
		"IMAGE is a PNG, JPEG or PNM file, or - for standard input, of at most\n"
		"128 MiB, 128 megapixels and 32768 pixels a side. Returns when the glass is\n"
		"done; the picture stays. The value 'default' of --mode and --dither stands\n"
		"for the panel's setting.\n"
		"\n"
		"Test cards:\n"
		"  pins     even stairs above a smooth ramp; swapped data pins break them\n"
		"  axes     an F, with a block at the top left; shows mirrors and turns\n"
		"  edges    8 dashes at each edge; a picture off by n loses n of them\n"
		"  greys    16 steps from black to white, above a ramp\n"
		"  colours  ramps of red, green, blue and white, from the top\n"
		"  checker, black, white\n",
	.options = (const struct command_option[]) {
		{ "scale", "HOW", "fit (default), fill, stretch or none" },
		{ "rotate", "DEGREES", "turn clockwise by 0, 90, 180 or 270" },
		{ "background", "SHADE", "margins and transparency: white (default) or black" },
		{ "dither", "KIND", "none, ordered, blue-noise or diffusion (default)" },
		{ "mode", "MODE", "e-paper update mode: gc16 (default), gl16, du, a2..." },
		{ "pattern", "CARD", "show a test card instead of IMAGE" },
		{ "output", "FILE", "write the fitted picture as a PNG; leave the glass" },
		{ "size", "WxH", "with --output: fit to this size, with no panel" },
		{ }
	},
	.examples = "epdctl show photo.jpg\n"
		    "epdctl show --scale fill --rotate 90 photo.jpg\n"
		    "epdctl show --mode du --dither none page.png\n"
		    "epdctl show --pattern pins\n"
		    "epdctl show --pattern pins --size 800x600 --output pins.png\n",
	.max_operands = 1,
	.run = show_run,
};
