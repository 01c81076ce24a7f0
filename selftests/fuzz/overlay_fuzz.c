// SPDX-License-Identifier: GPL-2.0
/* What `wiring` does with an overlay file. */
#include "board/pins.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct file_data file = { .name = "input", .data = (u8 *)data, .size = size };
	static struct pinout pinout;

	report_set_quiet(true);
	if (dt_check(&file))
		return 0;

	dt_for_each_panel(data, panel)
		if (!pinout_read(&pinout, data, panel, NULL))
			for (unsigned int i = 0; i < pinout.count; i++)
				free(pin_describe(&pinout.pins[i]));
	return 0;
}
