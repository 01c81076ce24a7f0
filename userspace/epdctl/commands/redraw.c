// SPDX-License-Identifier: GPL-2.0
/* clear and refresh, which differ in one flag. */
#include "commands/commands.h"
#include "device.h"
#include "uapi/rawpanel_drm.h"

static int redraw(const struct invocation *call, u32 flags)
{
	struct device device;
	int ret = device_find(&device, call->device) ?: device_redraw(&device, flags);

	device_close(&device);
	return ret;
}

static int clear_run(const struct invocation *call)
{
	return redraw(call, DRM_RAWPANEL_REDRAW_CLEAR);
}

static int refresh_run(const struct invocation *call)
{
	return redraw(call, 0);
}

const struct command clear_command = {
	.name = "clear",
	.summary = "wipe the glass to white",
	.description = "Returns when the glass is done. Works while a compositor runs.\n",
	.examples = "epdctl clear\n",
	.run = clear_run,
};

const struct command refresh_command = {
	.name = "refresh",
	.summary = "drive every pixel again, to remove ghosts",
	.description = "Returns when the glass is done. Works while a compositor runs.\n",
	.examples = "epdctl refresh\n",
	.run = refresh_run,
};
