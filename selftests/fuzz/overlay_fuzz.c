// SPDX-License-Identifier: GPL-2.0
/* What `wiring` does with an overlay file. */
#include "board/overlay.h"
#include "board/pins.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct file_data file = { .name = "input", .data = (u8 *)data, .size = size };
	static const char *const parameters[] = { "wide", "clk-gpio=5", NULL };
	static struct pinout pinout;
	struct dt_node *tree;

	report_set_quiet(true);
	tree = overlay_parse(&file, parameters + size % ARRAY_SIZE(parameters));
	for (const struct dt_node *panel = tree; (panel = dt_next_panel(panel));)
		if (!pinout_read(&pinout, panel, NULL))
			for (unsigned int i = 0; i < pinout.count; i++)
				free(pin_describe(&pinout.pins[i]));
	dt_free(tree);
	return 0;
}
