// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <strings.h>
#include <unistd.h>
#include <xf86drm.h>

#include "command.h"
#include "device.h"
#include "file.h"
#include "uapi/rawpanel_drm.h"

/* DRM gives cards the minors below this. */
#define CARD_MINORS	64

#define WAIT_STEP_MS	250
/* HT16E07's longest LUT ends within this, as does a waveform on the slowest bus. */
#define WAIT_LIMIT_MIN	60

int device_status(const struct device *device, const char *key, char *value, size_t size)
{
	return file_read_value(value, size, "%s/status/%s", device->sysfs, key);
}

int device_status_long(const struct device *device, const char *key, long *number)
{
	char text[32];

	return device_status(device, key, text, sizeof(text)) ?:
	       parse_long(text, number) ? 0 : -EINVAL;
}

static bool describe_card(struct device *device, unsigned int minor)
{
	long width, height;
	char *path;

	*device = (struct device){ .fd = -1 };
	snprintf(device->card, sizeof(device->card), "card%u", minor);
	snprintf(device->node, sizeof(device->node), "/dev/dri/card%u", minor);
	snprintf(device->sysfs, sizeof(device->sysfs), "/sys/class/drm/card%u/device", minor);

	if (device_status(device, "chip", device->chip, sizeof(device->chip)) ||
	    device_status_long(device, "width", &width) ||
	    device_status_long(device, "height", &height))
		return false;
	device->width = width;
	device->height = height;

	path = realpath(device->sysfs, NULL);
	if (path)
		snprintf(device->name, sizeof(device->name), "%s", strrchr(path, '/') + 1);
	free(path);
	return true;
}

unsigned int device_list(struct device *devices)
{
	unsigned int count = 0;

	for (unsigned int minor = 0; minor < CARD_MINORS && count < DEVICE_MAX; minor++)
		count += describe_card(&devices[count], minor);
	return count;
}

static bool device_is_called(const struct device *device, const char *wanted)
{
	/* A link, such as one of /dev/dri/by-path, stands for its card. */
	char *path = strchr(wanted, '/') ? realpath(wanted, NULL) : NULL;
	bool match = !strcmp(path ?: wanted, device->node) || !strcmp(wanted, device->card) ||
		     !strcmp(wanted, device->card + strlen("card")) ||
		     !strcmp(wanted, device->name);

	free(path);
	return match;
}

const char *device_wanted(const char *option)
{
	const char *variable = getenv("EPDCTL_DEVICE");

	return option ?: variable && *variable ? variable : NULL;
}

int device_find(struct device *device, const char *wanted)
{
	struct device devices[DEVICE_MAX];
	unsigned int count = device_list(devices), matches = 0;

	*device = (struct device){ .fd = -1 };
	if (!count)
		return fail("no panel found; 'epdctl status' tells why");

	wanted = device_wanted(wanted);
	if (!wanted) {
		*device = devices[0];
		return 0;
	}

	for (unsigned int i = 0; i < count; i++) {
		if (device_is_called(&devices[i], wanted)) {
			*device = devices[i];
			return 0;
		}
		if (!strcasecmp(wanted, devices[i].chip)) {
			*device = devices[i];
			matches++;
		}
	}
	if (!matches)
		return fail("no panel is called '%s'; 'epdctl list' shows them", wanted);
	if (matches > 1)
		return fail("%u panels have chip %s; name a card from 'epdctl list'",
			    matches, wanted);
	return 0;
}

int device_open(struct device *device)
{
	if (device->fd >= 0)
		return 0;

	device->fd = open(device->node, O_RDWR | O_CLOEXEC);
	if (device->fd < 0 && errno == EACCES)
		return fail("no permission to open %s; join the group video, or use sudo",
			    device->node);
	if (device->fd < 0)
		return fail_errno("cannot open %s", device->node);

	/* The first to open a card is made master, which would lock a compositor out. */
	drmDropMaster(device->fd);
	return 0;
}

void device_close(struct device *device)
{
	if (device->fd >= 0)
		close(device->fd);
	device->fd = -1;
}

int device_wait(struct device *device)
{
	struct drm_rawpanel_wait wait = { .timeout_ms = WAIT_STEP_MS };
	u64 deadline_ms = monotonic_ms() + WAIT_LIMIT_MIN * 60 * 1000;
	char cause[DEVICE_VALUE_SIZE];

	while (drmIoctl(device->fd, DRM_IOCTL_RAWPANEL_WAIT, &wait)) {
		if (errno == EIO) {
			device_status(device, "error", cause, sizeof(cause));
			return fail("%s: the update failed: %s", device->card,
				    cause[0] ? cause : "see the kernel's log");
		}
		if (errno != ETIME)
			return fail_errno("%s: cannot wait for the glass", device->card);
		if (monotonic_ms() > deadline_ms)
			return fail("%s: still updating after %d minutes", device->card,
				    WAIT_LIMIT_MIN);
		progress("updating the glass", 0, 0);
	}
	progress_end();
	return 0;
}

int device_redraw(struct device *device, u32 flags)
{
	struct drm_rawpanel_redraw redraw = { .flags = flags };
	int ret = device_open(device);

	if (ret)
		return ret;
	if (drmIoctl(device->fd, DRM_IOCTL_RAWPANEL_REDRAW, &redraw))
		return fail_errno("%s: cannot redraw", device->card);
	return device_wait(device);
}
