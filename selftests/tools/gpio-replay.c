// SPDX-License-Identifier: GPL-2.0
/*
 * Feeds QEMU's log of writes to a Raspberry Pi's GPIO block to a model.
 *
 * The log has no usable time, so rules that need it are not judged. The glass
 * gets a time that is made up: so much a write, and so much at least a frame.
 */
#include <err.h>
#include <stdlib.h>

#include "report.h"
#include "sim/models/model.h"

#define USAGE \
	"usage: gpio-replay MODEL FOLDER [NAME=NUMBER[,NUMBER]...]... <LOG\n" \
	"NAME is an option, a pin or a rail with its GPIO, a bus such as d=4,5,6,7, a pin\n" \
	"with high or low, write-ns, frame-ns, or shot-frame (when to save the glass, if not\n" \
	"at the end). Rails that are not named are off. FOLDER gets glass.pnm, violations,\n" \
	"stats, unjudged (rules) and written (GPIOs that were set, cleared or made outputs)."

/* BCM2835 ARM Peripherals, 6.1 */
#define GPIO_LINES	54
#define GPFSEL5		0x14
#define GPSET0		0x1c
#define GPSET1		0x20
#define GPCLR0		0x28
#define GPCLR1		0x2c
#define FSEL_OUTPUT	1

static struct model_config config;
static struct model *model;
static const char *folder;
static u64 pins_of_line[GPIO_LINES], line_of_rail[MODEL_MAX_RAILS];
static u64 write_ns, frame_ns, shot_frame;
static u64 outputs, latch, written, now_ns;

static FILE *sink_file;

static void sink_write(struct model_sink *sink, const void *data, size_t size)
{
	fwrite(data, 1, size, sink_file);
}

static void save(const char *name, void (*show)(struct model *, struct model_sink *))
{
	struct model_sink sink = { sink_write };
	char path[4096];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	sink_file = fopen(path, "w");
	if (!sink_file)
		err(EXIT_FAILURE, "%s", path);
	show(model, &sink);
	if (fclose(sink_file))
		err(EXIT_FAILURE, "%s", path);
}

static void show_glass(struct model *unused, struct model_sink *out)
{
	u8 *row = must(malloc(model->width * model->channels));

	model_show_pnm(model, out, row);
	free(row);
}

static void show_unjudged(struct model *unused, struct model_sink *out)
{
	for (unsigned int i = 0; i < config.type->num_rules; i++)
		if (config.type->rules[i].needs & config.unknown)
			model_printf(out, "%s\n", config.type->rules[i].name);
}

static void show_written(struct model *unused, struct model_sink *out)
{
	for (unsigned int line = 0; line < 64; line++)
		if (written & BIT_ULL(line))
			model_printf(out, "%u\n", line);
}

static long parse(const char *text, long least, long most)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < least || value > most)
		errx(2, "'%s' is no number from %ld to %ld", text, least, most);

	return value;
}

static void wire(const char *name, const char *where)
{
	int pin = model_find_pin(config.type, name);

	if (pin < 0)
		errx(2, "%s has no pin, rail or option %s", config.type->name, name);

	if (!strcmp(where, "high")) {
		config.tied_high |= BIT_ULL(pin);
	} else if (!strcmp(where, "low")) {
		config.tied_high &= ~BIT_ULL(pin);
	} else {
		config.wired |= BIT_ULL(pin);
		pins_of_line[parse(where, 0, GPIO_LINES - 1)] |= BIT_ULL(pin);
	}
}

static void wire_bus(const char *name, char *list)
{
	char pin[64];

	for (unsigned int i = 0; list; i++) {
		snprintf(pin, sizeof(pin), "%s%u", name, i);
		wire(pin, strsep(&list, ","));
	}
}

static void take_argument(char *value)
{
	const char *name = strsep(&value, "=");
	int rail = model_find_rail(config.type, name);

	if (!value)
		errx(2, USAGE);

	if (!strcmp(name, "write-ns"))
		write_ns = parse(value, 0, 1000000000);
	else if (!strcmp(name, "frame-ns"))
		frame_ns = parse(value, 0, 1000000000);
	else if (!strcmp(name, "shot-frame"))
		shot_frame = parse(value, 1, 1000000000);
	else if (rail >= 0)
		line_of_rail[rail] = BIT_ULL(parse(value, 0, GPIO_LINES - 1));
	else if (strchr(value, ','))
		wire_bus(name, value);
	else if (model_find_option(config.type, name) < 0)
		wire(name, value);
	else if (model_config_set(&config, name, parse(value, -1000000000, 1000000000)))
		errx(2, "%s cannot be %s", name, value);
}

/* A register of ten lines' functions. */
static void select_functions(unsigned int first, u32 value)
{
	for (unsigned int line = first; line < min(first + 10, GPIO_LINES); line++, value >>= 3)
		outputs = (outputs & ~BIT_ULL(line)) | (u64)((value & 7) == FSEL_OUTPUT) << line;
	written |= outputs;
}

static void write_register(unsigned int offset, u32 value)
{
	u64 mask = (u64)value << (offset == GPSET1 || offset == GPCLR1 ? 32 : 0);

	if (offset <= GPFSEL5) {
		select_functions(offset / 4 * 10, value);
	} else if (offset == GPSET0 || offset == GPSET1) {
		latch |= mask;
		written |= mask;
	} else if (offset == GPCLR0 || offset == GPCLR1) {
		latch &= ~mask;
		written |= mask;
	}
}

/* As on the simulated board: off in reverse, then on in the model's order. */
static void switch_rails(u64 lines)
{
	for (unsigned int i = config.type->num_rails; i--;)
		if (!(lines & line_of_rail[i]))
			model_set_rail(model, now_ns, i, 0);
	for (unsigned int i = 0; i < config.type->num_rails; i++)
		if (lines & line_of_rail[i])
			model_set_rail(model, now_ns, i, config.type->rails[i].typical_mv);
}

static void update_model(void)
{
	static u64 frame_end_ns;
	u64 lines = latch & outputs, frames = model->frames, pins = 0;

	for (u64 rest = lines; rest; rest &= rest - 1)
		pins |= pins_of_line[__builtin_ctzll(rest)];

	now_ns += write_ns;
	model_set_pins(model, now_ns, pins);
	switch_rails(lines);
	if (model->frames == frames)
		return;

	now_ns = max(now_ns, frame_end_ns);
	frame_end_ns = now_ns + frame_ns;
	if (model->frames == shot_frame)
		save("glass.pnm", show_glass);
}

/* "memory_region_ops_write cpu 0 mr 0x1 addr 0x3f20001c value 0x10 size 4 name 'bcm2835_gpio'" */
static void replay(FILE *log)
{
	char line[256];

	while (fgets(line, sizeof(line), log)) {
		const char *address = strstr(line, " addr "), *value = strstr(line, " value ");

		if (!address || !value || !strstr(value, "'bcm2835_gpio'"))
			continue;

		write_register(strtoul(address + strlen(" addr "), NULL, 16) & 0xfff,
			       strtoul(value + strlen(" value "), NULL, 16));
		update_model();
	}
}

int main(int argc, char **argv)
{
	char why[MODEL_TEXT_SIZE];
	size_t size;

	if (argc < 3 || !model_find_type(argv[1]))
		errx(2, USAGE);

	model_config_init(&config, model_find_type(argv[1]));
	config.wired = 0;
	config.unknown = MODEL_TIME;
	folder = argv[2];
	for (int i = 3; i < argc; i++)
		take_argument(argv[i]);

	size = model_size(&config, why);
	if (!size)
		errx(2, "%s", why);

	model = model_init(must(calloc(1, size)), &config);
	replay(stdin);

	if (!shot_frame)
		save("glass.pnm", show_glass);
	save("violations", model_show_violations);
	save("stats", model_show_stats);
	save("unjudged", show_unjudged);
	save("written", show_written);
	return EXIT_SUCCESS;
}
