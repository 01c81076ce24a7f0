// SPDX-License-Identifier: GPL-2.0
/* The kernel's firmware reader: the container, each payload, and the tables made from them. */
#include "lut_exercise.h"
#include "pixel/epd_table.h"

#define SLOW_BUS_PERIOD_NS	45000000

static void prepare_tables(const struct waveform *waveform, u32 period_ns)
{
	struct epd_timing timing = { .period_ns = period_ns, .rows = 600 };
	struct lut_reason why;

	if (epd_table_check(waveform, &timing, &why))
		return;

	for (unsigned int range = 0; range < waveform->ranges; range++) {
		void *memory = must(malloc(epd_table_size(waveform, range, &timing)));

		epd_table_prepare(memory, waveform, range, &timing);
		free(memory);
	}
}

static void try_file(const struct file_data *file)
{
	struct lut_payload payload;
	struct lut_reason why;
	struct lut lut;

	if (lut_file_check(file->data, file->size, 0, &payload, &why) ||
	    lut_parse(&lut, file, &lut_default_options))
		return;

	if (lut.kind == &waveform_kind) {
		u32 native_ns = epd_native_period_ns(&lut.waveform);

		prepare_tables(&lut.waveform, native_ns);
		prepare_tables(&lut.waveform, max(native_ns, SLOW_BUS_PERIOD_NS));
	}
	lut_exercise(&lut);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct file_data file = { "input", (u8 *)data, size };

	report_set_quiet(true);
	try_file(&file);
	if (size < LUT_HEADER_SIZE)
		return 0;

	/* Again with a right size and checksum, or few mutations would reach a payload. */
	file = lut_seal(lut_get16(data + offsetof(struct rawpanel_lut_header, kind)),
			data + LUT_HEADER_SIZE, size - LUT_HEADER_SIZE);
	file.name = "input";
	try_file(&file);
	free(file.data);
	return 0;
}
