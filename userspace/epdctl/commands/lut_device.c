// SPDX-License-Identifier: GPL-2.0
/* lut load, dump and reset: the commands that need a panel. */
#include <unistd.h>

#include "commands/lut.h"
#include "lut/live.h"
#include "lut/watch.h"
#include "safe_text.h"

/* @firmware is where --persist saves; @is_iwf tells of the latest file that could be read. */
struct loader {
	const struct invocation *call;
	struct lut_options options;
	struct device device;
	char *firmware;
	bool is_iwf;
};

static int prepare(struct loader *loader, struct lut *lut, const struct lut *live,
		   struct file_data *file)
{
	if (lut->kind != live->kind)
		return fail("%s is %s, but the %s of %s needs %s", lut->name, lut->kind->noun,
			    loader->device.chip, loader->device.card, live->kind->noun);

	return lut->kind->complete(lut, live, &loader->options) ?:
	       lut_approve(lut, &loader->options, option_given(loader->call, "force"), NULL) ?:
	       lut->kind->pack(lut, file);
}

static int install(struct loader *loader, const char *name, const struct file_data *file)
{
	if ((loader->firmware && live_prepare_firmware(loader->firmware)) ||
	    live_load(&loader->device, file))
		return FAILED;
	print_line(stdout, "%s: loaded %s", loader->device.card, name);

	if (!loader->firmware)
		return 0;
	if (file_write(loader->firmware, file->data, file->size))
		return FAILED;
	print_line(stdout, "%s: saved as %s", loader->device.card, loader->firmware);
	return 0;
}

static int load(struct loader *loader)
{
	struct lut lut = {}, live = {};
	struct file_data file = {};
	int ret = lut_read(&lut, loader->call->operands[0], &loader->options);

	if (lut.format)
		loader->is_iwf = !strcmp(lut.format, "iwf");
	ret = ret ?: live_read(&loader->device, &live) ?: prepare(loader, &lut, &live, &file) ?:
	      install(loader, lut.name, &file);

	free(file.data);
	lut_free(&live);
	lut_free(&lut);
	return ret;
}

/* A bad save is reported and leaves the LUT as it was; the next may mend it. */
static int load_at_each_save(struct loader *loader)
{
	struct watch watch;
	int ret = watch_start(&watch, loader->call->operands[0]);

	setlinebuf(stdout);
	while (!ret) {
		ret = load(loader);
		if (!ret && !device_redraw(&loader->device, 0))
			print_line(stdout, "%s: redrawn; waiting for the next save",
				   loader->device.card);
		if (ret != WRONG_USAGE)
			ret = watch_wait(&watch, loader->is_iwf ? ".csv" : NULL);
	}
	watch_stop(&watch);
	return ret;
}

static int load_run(const struct invocation *call)
{
	struct loader loader = { .call = call };
	bool watching = option_given(call, "watch");
	int ret;

	if (watching && !strcmp(call->operands[0], "-"))
		return fail_usage("--watch needs a file, not standard input");
	ret = lut_parse_options(call, &loader.options) ?: device_find(&loader.device, call->device);
	if (ret)
		return ret;

	live_describe(&loader.device, &loader.options);
	ret = device_open(&loader.device);
	if (!ret && option_given(call, "persist"))
		ret = live_firmware_path(&loader.device, &loader.firmware);
	ret = ret ?: watching ? load_at_each_save(&loader) : load(&loader);

	free(loader.firmware);
	device_close(&loader.device);
	return ret;
}

static int dump_run(const struct invocation *call)
{
	struct lut_options options;
	struct device device;
	struct lut live = {};
	int ret = lut_parse_options(call, &options) ?: device_find(&device, call->device) ?:
		  live_read(&device, &live) ?:
		  lut_write_as_asked(call, &live, call->operands[0] ?: "-", &options);

	lut_free(&live);
	return ret;
}

static int reset(struct device *device, const char *firmware, bool persist)
{
	bool saved = !access(firmware, F_OK);

	if ((persist && saved && live_prepare_firmware(firmware)) ||
	    live_load(device, &(struct file_data) {}))
		return FAILED;

	if (saved && !persist)
		warning("%s will be loaded again at the next boot; --persist removes it", firmware);
	else if (saved && unlink(firmware))
		return fail_errno("cannot remove %s", firmware);
	return 0;
}

static int reset_run(const struct invocation *call)
{
	struct device device;
	char *firmware = NULL;
	int ret = device_find(&device, call->device) ?: live_firmware_path(&device, &firmware) ?:
		  reset(&device, firmware, option_given(call, "persist"));

	free(firmware);
	device_close(&device);
	return ret;
}

const struct command lut_load_command = {
	.name = "load",
	.operands = "FILE",
	.summary = "make a file the panel's waveform, tables or gamma curve",
	.description = "It takes effect whole, between updates, also while a compositor runs.\n"
		       "After any error the panel keeps what it had. A file with only some\n"
		       "of the HT16E07's tables changes those.\n",
	.examples = "epdctl lut load panel.wbf --persist\n"
		    "epdctl lut load my.lut --watch\n"
		    "epdctl lut load cold.c --temp 5\n",
	.options = (const struct command_option[]) {
		{ "persist", NULL, "also save it as firmware, for every boot" },
		{ "watch", NULL, "load and redraw at each save, until interrupted" },
		OPTION_FORCE,
		{ "temp", "CELSIUS", "change only the HT16E07 range that serves this" },
		OPTION_HEX, OPTION_DECIMAL, OPTION_RATE,
		{ }
	},
	.min_operands = 1,
	.max_operands = 1,
	.run = load_run,
};

const struct command lut_dump_command = {
	.name = "dump",
	.operands = "[FILE]",
	.summary = "write out what the panel runs",
	.description = "It is text that load reads back unchanged, unless --format or the end\n"
		       "of FILE asks for another format, as for convert.\n",
	.examples = "epdctl lut dump my.lut\n"
		    "epdctl lut dump | epdctl lut plot -\n",
	.options = (const struct command_option[]) {
		OPTION_FORMAT, OPTION_RANGE,
		{ }
	},
	.max_operands = 1,
	.run = dump_run,
};

const struct command lut_reset_command = {
	.name = "reset",
	.summary = "go back to the driver's built-in LUT",
	.examples = "epdctl lut reset\n",
	.options = (const struct command_option[]) {
		{ "persist", NULL, "also remove the firmware that load --persist saved" },
		{ }
	},
	.run = reset_run,
};
