// SPDX-License-Identifier: GPL-2.0
#include <sys/stat.h>
#include <unistd.h>
#include <xf86drm.h>

#include "lut/live.h"
#include "safe_text.h"
#include "uapi/rawpanel_drm.h"

#define FIRMWARE_DIRECTORY	"/lib/firmware"
#define READ_ATTEMPTS		20

/* Sysfs gives a page at a time, so a load by someone else can tear the file. */
static int read_whole(const char *path, struct file_data *file)
{
	struct lut_payload payload;
	struct lut_reason why;

	for (int attempt = 1;; attempt++) {
		if (file_read(path, RAWPANEL_LUT_MAX_SIZE, file))
			return FAILED;
		if (attempt == READ_ATTEMPTS ||
		    !lut_file_check(file->data, file->size, 0, &payload, &why))
			return 0;
		free(file->data);
	}
}

int live_read(const struct device *device, struct lut *lut)
{
	char *path = format_text("%s/lut", device->sysfs);
	struct file_data file = {};
	int ret;

	if (access(path, F_OK))
		ret = fail("%s: the %s has no LUT", device->card, device->chip);
	else
		ret = read_whole(path, &file);

	file.name = device->card;
	ret = ret ?: lut_parse(lut, &file, &lut_default_options);
	free(file.data);
	free(path);
	return ret;
}

void live_describe(const struct device *device, struct lut_options *options)
{
	long mv;

	if (!device_status_long(device, "vdh_mv", &mv))
		options->vdh_volts = mv / 1000.0;
	if (!device_status_long(device, "vdl_mv", &mv))
		options->vdl_volts = mv / 1000.0;
	options->rows = device->height;
}

int live_load(struct device *device, const struct file_data *file)
{
	struct drm_rawpanel_load_lut load = { .data = (uintptr_t)file->data, .size = file->size };
	char cause[DEVICE_VALUE_SIZE];

	if (device_open(device))
		return FAILED;
	if (!drmIoctl(device->fd, DRM_IOCTL_RAWPANEL_LOAD_LUT, &load))
		return 0;
	if (errno != EINVAL)
		return fail_errno("%s: cannot load the LUT", device->card);

	device_status(device, "error", cause, sizeof(cause));
	return fail("%s: %s", device->card, cause[0] ? cause : "LUT refused; see the kernel's log");
}

int live_firmware_path(const struct device *device, char **path)
{
	char name[DEVICE_VALUE_SIZE];

	if (device_status(device, "firmware", name, sizeof(name)) || !name[0])
		return fail("%s: the %s has no LUT", device->card, device->chip);
	if (strstr(name, "../"))
		return fail("%s: its firmware-name, %s, leads out of " FIRMWARE_DIRECTORY,
			    device->card, name);

	*path = format_text(FIRMWARE_DIRECTORY "/%s", name);
	return 0;
}

int live_prepare_firmware(const char *path)
{
	char *directory = must(strdup(path));
	int ret = 0;

	for (char *slash = directory; !ret && (slash = strchr(slash + 1, '/'));) {
		bool last = !strchr(slash + 1, '/');

		*slash = '\0';
		if ((mkdir(directory, 0755) && errno != EEXIST) ||
		    (last && access(directory, W_OK)))
			ret = fail_errno("--persist needs root: cannot write in %s", directory);
		*slash = '/';
	}
	free(directory);
	return ret;
}
