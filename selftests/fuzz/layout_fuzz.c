// SPDX-License-Identifier: GPL-2.0
/* The input is read as a layout, and its last bytes are then spelt on that layout. */
#include "report.h"
#include "seven_segment.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct layout layout;
	bool black[SEGMENT_MAX_OUTPUTS] = { };
	char string[8] = "";
	size_t tail = min(size, sizeof(string) - 1);
	struct text text;

	report_set_quiet(true);
	if (text_open_memory(&text, "fuzz", data, size) || layout_read(&layout, &text))
		return 0;

	memcpy(string, data + size - tail, tail);
	seven_segment_spell(&layout, string, size & 1, black);
	return 0;
}
