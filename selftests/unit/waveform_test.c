// SPDX-License-Identifier: GPL-2.0
/* The kernel's reader of waveform files, and the choice of a temperature range. */
#include <setjmp.h>
#include <zlib.h>

#include "epd_rig.h"

#include <cmocka.h>

/* Offsets in the built-in file, which has one range and five modes. */
#define RATE	24
#define MODES	28
#define NAME	32
#define BOUNDS	120
#define TABLES	248

static u8 *builtin_file(void)
{
	u8 *file = malloc(waveform_builtin_size());

	waveform_builtin(file);
	return file;
}

static void assert_refused(const u8 *file, size_t size, const char *reason)
{
	u8 *exact = memcpy(malloc(size), file, size);
	struct waveform waveform;
	struct lut_reason why;

	assert_int_equal(waveform_open(&waveform, exact, size, &why), -EINVAL);
	if (!strstr(why.text, reason))
		fail_msg("'%s' lacks '%s'", why.text, reason);
	free(exact);
}

static void the_checksum_is_zlibs(void **state)
{
	u8 *file = builtin_file();

	assert_int_equal(lut_get32(file + offsetof(struct rawpanel_lut_header, crc32)),
			 crc32(0, file + LUT_HEADER_SIZE,
			       waveform_builtin_size() - LUT_HEADER_SIZE));
	free(file);
}

static void a_bad_field_is_named_with_its_offset(void **state)
{
	static const struct {
		size_t offset;
		u32 value;
		const char *reason;
	} cases[] = {
		{ 0, 0, "not a rawpanel LUT file" },
		{ 8, 0x10002, "offset 8: format version 2" },
		{ 8, 0x20001, "holds a set of segment LUTs" },
		{ 8, 0x90001, "offset 10: unknown kind 9" },
		{ 12, 5, "offset 12: a payload of 5 bytes" },
		{ 16, 0, "offset 16: checksum" },
		{ 20, 1, "offset 20: the reserved field" },
		{ RATE, 0, "offset 24: the frame rate" },
		{ MODES, 0x10021, "the number of modes is 33" },
		{ MODES, 5, "the number of temperature ranges is 0" },
		{ NAME, 0x1b, "offset 32: a name" },
		{ NAME + 84, 0x41000000, "offset 119: a name" },
		{ BOUNDS + 4, 0, "offset 124: a temperature bound" },
		{ TABLES, 1025, "offset 248: the number of frames is 1025" },
		{ TABLES + 4, 0xffffffc0, "offset 252: 2560 bytes at 4294967232" },
		{ TABLES + 4, 8, "outside the waveform's data" },
		{ TABLES + 8, 1000, "a gate-on time" },
	};
	size_t size = waveform_builtin_size();

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		u8 *file = builtin_file();

		lut_put32(file + cases[i].offset, cases[i].value);
		if (cases[i].offset >= LUT_HEADER_SIZE)
			lut_file_seal(file, RAWPANEL_LUT_WAVEFORM, size - LUT_HEADER_SIZE);
		assert_refused(file, size, cases[i].reason);
		free(file);
	}
}

static void a_file_cut_anywhere_is_refused_even_with_a_good_checksum(void **state)
{
	u8 *file = builtin_file();

	for (size_t size = 1; size < waveform_builtin_size(); size += size < 400 ? 1 : 61) {
		if (size >= LUT_HEADER_SIZE)
			lut_file_seal(file, RAWPANEL_LUT_WAVEFORM, size - LUT_HEADER_SIZE);
		assert_refused(file, size, size < 8 ? "not a" : "offset");
	}
	free(file);
}

/* The file's bounds are 0, 3, 6... 24, 27... 43, 48. */
static void the_range_follows_the_temperature_with_hysteresis(void **state)
{
	const struct waveform *waveform = rig_real("ed103tc2.wbf");

	assert_int_equal(waveform_choose_range(waveform, 24000, -1), 8);
	assert_int_equal(waveform_choose_range(waveform, 23999, -1), 7);
	assert_int_equal(waveform_choose_range(waveform, 23001, 8), 8);
	assert_int_equal(waveform_choose_range(waveform, 23000, 8), 7);
	assert_int_equal(waveform_choose_range(waveform, 24999, 7), 7);
	assert_int_equal(waveform_choose_range(waveform, 25000, 7), 8);
	assert_int_equal(waveform_choose_range(waveform, -20000, 8), 0);
	assert_int_equal(waveform_choose_range(waveform, 90000, 8), 13);
}

static void a_temperature_outside_all_ranges_is_told_apart(void **state)
{
	assert_false(waveform_covers(rig_builtin(), -1));
	assert_true(waveform_covers(rig_builtin(), 0));
	assert_true(waveform_covers(rig_builtin(), 49999));
	assert_false(waveform_covers(rig_builtin(), 50000));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_checksum_is_zlibs),
		cmocka_unit_test(a_bad_field_is_named_with_its_offset),
		cmocka_unit_test(a_file_cut_anywhere_is_refused_even_with_a_good_checksum),
		cmocka_unit_test(the_range_follows_the_temperature_with_hysteresis),
		cmocka_unit_test(a_temperature_outside_all_ranges_is_told_apart),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
