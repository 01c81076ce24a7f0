// SPDX-License-Identifier: GPL-2.0
/* Sums would stop nearly every mutation, so each that the reader objects to is put right. */
#include "lut_exercise.h"

#define MAX_REPAIRS	8

static bool repair(struct file_data *file)
{
	const char *complaint = strstr(report_last_error(), "sums to ");
	unsigned int sum;
	size_t at;

	if (!complaint ||
	    sscanf(complaint, "sums to %x, not to the %*x stated at %zx", &sum, &at) != 2)
		return false;
	file->data[at] = sum;
	return true;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct file_data file = { "input", memcpy(must(malloc(size)), data, size), size };
	struct lut lut;

	report_set_quiet(true);
	for (int repairs = 0; repairs < MAX_REPAIRS; repairs++) {
		if (!lut_parse(&lut, &file, &lut_default_options)) {
			lut_exercise(&lut);
			break;
		}
		if (!repair(&file))
			break;
	}
	free(file.data);
	return 0;
}
