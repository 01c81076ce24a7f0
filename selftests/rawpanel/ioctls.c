// SPDX-License-Identifier: GPL-2.0
/*
 * The ioctls check every size and reserved field. This needs libc alone, so that
 * it can be built for 32 bits too.
 *
 * vm: --overlay selftests/rawpanel/overlays/every_epaper.dtso
 */
#include <fcntl.h>
#include <glob.h>
#include <stdint.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "uapi/rawpanel_drm.h"
#include "uapi/rawpanel_lut.h"

#define DEVICE		"/sys/bus/platform/devices/ek79631"
#define PATIENCE_S	600

/* A failure gives its errno, and success 0. */
#define CALL(name, type, ...) \
	(ioctl(self->card, DRM_IOCTL_RAWPANEL_##name, &(struct type){ __VA_ARGS__ }) ? errno : 0)
#define REDRAW(...)	CALL(REDRAW, drm_rawpanel_redraw, __VA_ARGS__)
#define WAIT(...)	CALL(WAIT, drm_rawpanel_wait, __VA_ARGS__)
#define LOAD(...)	CALL(LOAD_LUT, drm_rawpanel_load_lut, __VA_ARGS__)

static char lut[RAWPANEL_LUT_MAX_SIZE + 1];

static size_t read_file(const char *path, char *to, size_t room)
{
	FILE *file = fopen(path, "r");
	size_t size = file ? fread(to, 1, room, file) : 0;

	if (file)
		fclose(file);
	return size;
}

static bool lut_is_from(const char *source)
{
	char text[32] = "";

	read_file(DEVICE "/status/lut_source", text, sizeof(text) - 1);
	return !strncmp(text, source, strlen(source));
}

/* The harness defines a fixture's functions with no prototype. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

FIXTURE(panel) {
	int card;
	__u64 data;
	__u32 size;
};

FIXTURE_SETUP(panel)
{
	char node[64];
	glob_t cards;

	ASSERT_EQ(0, glob(DEVICE "/drm/card*", 0, NULL, &cards));
	snprintf(node, sizeof(node), "/dev/dri/%s", strrchr(cards.gl_pathv[0], '/') + 1);
	self->card = open(node, O_RDWR);
	ASSERT_GE(self->card, 0);
	ASSERT_EQ(0, LOAD(0));
	self->data = (uintptr_t)lut;
	self->size = read_file(DEVICE "/lut", lut, sizeof(lut));
	ASSERT_GT(self->size, sizeof(struct rawpanel_lut_header));
}

FIXTURE_TEARDOWN(panel)
{
	close(self->card);
}

TEST_F_TIMEOUT(panel, good_calls_succeed, PATIENCE_S)
{
	EXPECT_EQ(0, LOAD(self->data, self->size));
	EXPECT_TRUE(lut_is_from("loaded"));
	EXPECT_EQ(0, REDRAW(DRM_RAWPANEL_REDRAW_CLEAR));
	EXPECT_EQ(0, WAIT(UINT32_MAX));
	EXPECT_EQ(0, WAIT(0));
}

TEST_F_TIMEOUT(panel, every_reserved_bit_is_refused, PATIENCE_S)
{
	for (unsigned int bit = 0; bit < 32; bit++) {
		if (bit)
			EXPECT_EQ(EINVAL, REDRAW(.flags = 1U << bit));
		EXPECT_EQ(EINVAL, REDRAW(.pad = 1U << bit));
		EXPECT_EQ(EINVAL, WAIT(.pad = 1U << bit));
		EXPECT_EQ(EINVAL, LOAD(self->data, self->size, 1U << bit));
	}
	EXPECT_TRUE(lut_is_from("built-in"));
}

TEST_F_TIMEOUT(panel, a_wrong_size_or_address_changes_nothing, PATIENCE_S)
{
	EXPECT_EQ(EINVAL, LOAD(self->data, 0));
	EXPECT_EQ(EINVAL, LOAD(0, self->size));
	EXPECT_EQ(EINVAL, LOAD(self->data, 1));
	EXPECT_EQ(EINVAL, LOAD(self->data, sizeof(struct rawpanel_lut_header)));
	EXPECT_EQ(EINVAL, LOAD(self->data, self->size - 1));
	EXPECT_EQ(EINVAL, LOAD(self->data, self->size + 1));
	EXPECT_EQ(EFBIG, LOAD(self->data, RAWPANEL_LUT_MAX_SIZE + 1));
	EXPECT_EQ(EFBIG, LOAD(self->data, UINT32_MAX));
	EXPECT_EQ(EFAULT, LOAD(1, self->size));
	EXPECT_TRUE(lut_is_from("built-in"));
}

TEST_F_TIMEOUT(panel, every_byte_of_the_header_is_checked, PATIENCE_S)
{
	for (size_t i = 0; i <= sizeof(struct rawpanel_lut_header); i++) {
		lut[i] ^= 0x40;
		EXPECT_EQ(EINVAL, LOAD(self->data, self->size));
		lut[i] ^= 0x40;
	}
	EXPECT_TRUE(lut_is_from("built-in"));
}

TEST_HARNESS_MAIN
