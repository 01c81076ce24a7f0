// SPDX-License-Identifier: GPL-2.0
/* The input is read as a capture, and played into each model whose pins it names. */
#include "decode/listing.h"
#include "report.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

static void decode(const struct model_type *type, const u8 *data, size_t size)
{
	struct replay *replay = must(calloc(1, sizeof(*replay)));
	struct listing listing = { .replay = replay, .json = size & 1 };
	struct text text;

	replay_init(replay, type);
	model_config_set(&replay->config, "width", 8);
	model_config_set(&replay->config, "height", 4);
	if (!text_open_memory(&text, "fuzz", data, size)) {
		if (!capture_open(&replay->capture, &text) && !replay_start(replay)) {
			listing_begin(&listing);
			listing_end(&listing, replay_run(replay, &listing.sink) ? "failed" : NULL);
		}
		text_close(&text);
	}

	free(replay->model);
	free(replay);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static bool silenced;

	silenced = silenced || freopen("/dev/null", "w", stdout);
	report_set_quiet(true);
	for (const struct model_type *const *type = model_types; *type; type++)
		decode(*type, data, size);
	return 0;
}
