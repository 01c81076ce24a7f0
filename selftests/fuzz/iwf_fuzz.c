// SPDX-License-Identifier: GPL-2.0
/* The input is an .iwf, a form feed, and the CSV file that its tables are read from. */
#include <assert.h>
#include <unistd.h>

#include "lut_exercise.h"
#include "safe_text.h"

static const char *const names[] = { "t_M0_T0.csv", "t_M0_T1.csv", "t_TB0.csv", "t.iwf" };
static char *directory, *paths[ARRAY_SIZE(names)];

static void remove_files(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		unlink(paths[i]);
	rmdir(directory);
}

static void make_files(void)
{
	directory = must(mkdtemp(format_text("%s/iwf_fuzz.XXXXXX", getenv("TMPDIR") ?: "/tmp")));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		paths[i] = format_text("%s/%s", directory, names[i]);
		assert(!i || !symlink(names[0], paths[i]));
	}
	atexit(remove_files);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const u8 *split = memchr(data, '\f', size) ?: data + size;
	FILE *csv;

	if (!directory)
		make_files();

	unlink(paths[0]);
	csv = must(fopen(paths[0], "w"));
	fwrite(split, 1, data + size - split, csv);
	fclose(csv);
	return lut_exercise_text(&iwf_format, paths[ARRAY_SIZE(names) - 1], data, split - data);
}
