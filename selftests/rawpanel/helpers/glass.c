// SPDX-License-Identifier: GPL-2.0
/* Makes pictures for the simulated glass, and judges what arrived there. */
#include "load.h"
#include "pixel/waveform.h"
#include "sim/models/epaper_glass.h"

#define GREY_STEP	17

struct area {
	unsigned int x, y, width, height;
};

static void print_image(const struct image *image)
{
	printf("P%d\n%u %u\n255\n", image->channels == IMAGE_GREY ? 5 : 6, image->width,
	       image->height);
	fwrite(image->pixels, 1, image_bytes(image), stdout);
}

static struct area load_area(char **args, const struct image *image)
{
	struct area area = {
		load_number(args[0]), load_number(args[1]),
		load_number(args[2]), load_number(args[3]),
	};

	if (!area.width || !area.height || area.x + area.width > image->width ||
	    area.y + area.height > image->height)
		errx(EXIT_FAILURE, "the area is not within %ux%u", image->width, image->height);

	return area;
}

static void need_same_size(const struct image *a, const struct image *b)
{
	if (a->width != b->width || a->height != b->height)
		errx(EXIT_FAILURE, "one picture is %ux%u, the other %ux%u", a->width, a->height,
		     b->width, b->height);
}

/* Any shift, mirror or swap of pins changes most pixels of it. */
static void make_noise(char **args)
{
	int levels = args[3] ? load_number(args[3]) : 16;
	struct image image;

	if (levels < 2 ||
	    image_alloc(&image, load_number(args[0]), load_number(args[1]), IMAGE_GREY))
		exit(EXIT_FAILURE);

	srandom(load_number(args[2]));
	for (size_t i = 0; i < image_bytes(&image); i++)
		image.pixels[i] = random() % levels * 255 / (levels - 1);
	print_image(&image);
}

static void turn(char **args)
{
	static const enum orientation turns[] = {
		ORIENT_UPRIGHT, ORIENT_TURN_90, ORIENT_TURN_180, ORIENT_TURN_270
	};
	struct image image = load_image(args[0]);

	if (image_orient(&image, turns[load_number(args[1]) / 90 & 3]))
		exit(EXIT_FAILURE);
	print_image(&image);
}

static void paste(char **args)
{
	struct image base = load_image(args[0]), top = load_image(args[1]);
	struct area area = load_area(args + 2, &base);

	need_same_size(&base, &top);
	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			for (unsigned int c = 0; c < base.channels; c++)
				image_at(&base, x, y)[c] = sample_at(&top, x, y, c);
	print_image(&base);
}

static void print_xrgb(char **args)
{
	struct image image = load_image(args[0]);

	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			printf("%c%c%c%c", sample_at(&image, x, y, 2), sample_at(&image, x, y, 1),
			       sample_at(&image, x, y, 0), 0);
}

static int mean_of(const struct image *image, struct area area, unsigned int channel)
{
	u64 sum = 0, count = (u64)area.width * area.height;

	for (unsigned int y = area.y; y < area.y + area.height; y++)
		for (unsigned int x = area.x; x < area.x + area.width; x++)
			sum += sample_at(image, x, y, channel);

	return (sum + count / 2) / count;
}

static void print_mean(char **args)
{
	struct image image = load_image(args[0]);
	struct area area = load_area(args + 1, &image);

	for (unsigned int c = 0; c < image.channels; c++)
		printf("%d%c", mean_of(&image, area, c), c + 1 < image.channels ? ' ' : '\n');
}

static bool area_differs(const struct image *got, const struct image *wanted, struct area area,
			 int tolerance, bool tell)
{
	for (unsigned int c = 0; c < max(got->channels, wanted->channels); c++) {
		int is = mean_of(got, area, c), should = mean_of(wanted, area, c);

		if (abs(is - should) <= tolerance)
			continue;
		if (tell)
			warnx("at %u,%u it is %d, not %d", area.x, area.y, is, should);
		return true;
	}

	return false;
}

static void compare(char **args)
{
	struct image got = load_image(args[0]), wanted = load_image(args[1]);
	int tolerance = args[2] ? load_number(args[2]) : 0;
	unsigned int block = args[2] && args[3] ? max(load_number(args[3]), 1) : 1;
	unsigned int wrong = 0, all = 0;

	need_same_size(&got, &wanted);
	for (unsigned int y = 0; y < got.height; y += block) {
		for (unsigned int x = 0; x < got.width; x += block, all++) {
			struct area area = {
				x, y, min(block, got.width - x), min(block, got.height - y)
			};

			wrong += area_differs(&got, &wanted, area, tolerance, !wrong);
		}
	}

	if (wrong)
		errx(EXIT_FAILURE, "%u of %u places differ from %s", wrong, all, args[1]);
}

/* What the glass records of a pixel that gets one transition of @table. */
static struct epaper_pixel expect_pulses(const struct waveform_table *table, unsigned int from,
					 unsigned int to, bool swapped)
{
	struct epaper_pixel pixel = { };

	for (unsigned int frame = 0; frame < table->frames; frame++) {
		unsigned int code = waveform_code(table, frame, from, to);
		bool positive = (code == RAWPANEL_WAVEFORM_DARKEN) != swapped;

		if (code != RAWPANEL_WAVEFORM_DARKEN && code != RAWPANEL_WAVEFORM_LIGHTEN)
			continue;

		pixel.digest = epaper_digest(pixel.digest,
					     positive ? EPAPER_POSITIVE : EPAPER_NEGATIVE,
					     pixel.pulses++ ? frame - pixel.last_frame : 0);
		pixel.last_frame = frame;
	}

	return pixel;
}

static struct waveform_table load_table(const char *path, const char *mode_name, int millicelsius)
{
	struct file_data file = load_file(path);
	struct waveform waveform;
	struct lut_reason why;
	int mode;

	if (waveform_open(&waveform, file.data, file.size, &why))
		errx(EXIT_FAILURE, "%s is no waveform", path);

	mode = waveform_find_mode(&waveform, mode_name);
	if (mode < 0)
		errx(EXIT_FAILURE, "%s has no mode %s", path, mode_name);

	return waveform_table(&waveform, mode, waveform_choose_range(&waveform, millicelsius, -1));
}

static void check_pulses(char **args)
{
	struct file_data report = load_file(args[0]);
	const struct epaper_pixel *got = (void *)report.data;
	int millicelsius = LUT_ROOM_MILLICELSIUS;
	struct waveform_table table;
	struct image from = load_image(args[3]), to = load_image(args[4]);
	bool all = false, swapped = false;
	struct epaper_pixel wanted[16][16] = { };

	for (char **arg = args + 5; *arg; arg++) {
		all |= !strcmp(*arg, "all");
		swapped |= !strcmp(*arg, "swapped");
		if (!strncmp(*arg, "celsius=", 8))
			millicelsius = 1000 * load_number(*arg + 8);
	}
	table = load_table(args[1], args[2], millicelsius);

	need_same_size(&from, &to);
	if (report.size != image_bytes(&from) * sizeof(*got))
		errx(EXIT_FAILURE, "the pictures must be grey, and of the glass's size");

	for (unsigned int i = 0; i < 16 * 16; i++)
		if (all || i / 16 != i % 16)
			wanted[i / 16][i % 16] = expect_pulses(&table, i / 16, i % 16, swapped);

	for (size_t i = 0; i < image_bytes(&from); i++) {
		unsigned int old = from.pixels[i] / GREY_STEP, new = to.pixels[i] / GREY_STEP;

		if (got[i].pulses != wanted[old][new].pulses ||
		    got[i].digest != wanted[old][new].digest)
			errx(EXIT_FAILURE,
			     "the %u pulses at %zu,%zu are not the %u from grey %u to %u",
			     got[i].pulses, i % from.width, i / from.width, wanted[old][new].pulses,
			     old, new);
	}
}

static const struct {
	const char *name;
	void (*run)(char **args);
	int needs;
	const char *usage;
} commands[] = {
	{ "noise", make_noise, 3, "WIDTH HEIGHT SEED [LEVELS]: print random greys" },
	{ "turn", turn, 2, "IMAGE DEGREES: print it turned clockwise" },
	{ "paste", paste, 6, "BASE TOP X Y WIDTH HEIGHT: print BASE with that area of TOP" },
	{ "xrgb", print_xrgb, 1, "IMAGE: print it as a framebuffer holds it" },
	{ "mean", print_mean, 5, "IMAGE X Y WIDTH HEIGHT: print the area's mean in each channel" },
	{ "compare", compare, 2,
	  "IMAGE WANTED [TOLERANCE [BLOCK]]: compare the means of squares of BLOCK pixels a side" },
	{ "pulses", check_pulses, 5,
	  "PIXELS LUT MODE FROM TO [all] [swapped] [celsius=N]: check changed pixels, or all" },
};

int main(int argc, char **argv)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (argc - 2 >= commands[i].needs && !strcmp(argv[1], commands[i].name)) {
			commands[i].run(argv + 2);
			return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
		}
	}

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(stderr, "glass %s %s\n", commands[i].name, commands[i].usage);
	return 2;
}
