/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_CORE_PANEL_H
#define RAWPANEL_CORE_PANEL_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_device.h>

#include "bus/bus.h"
#include "core/power.h"
#include "core/scan.h"
#include "pixel/lut_file.h"
#include "pixel/view.h"

/**
 * DOC: The parts of a panel
 *
 * The core is what all panels share: the DRM device, the scan thread, the power
 * sequencer, the LUT and sysfs. A display (&struct rawpanel_display) knows a
 * kind of glass: what it needs of a picture, and when it must be scanned. A chip
 * (&struct rawpanel_chip) knows pins and their timing, and picks its display.
 *
 * Data goes one way. Commits, ioctls and sysfs leave requests with the display
 * and wake the scan thread, which alone touches pins and rails.
 */

struct attribute_group;
struct drm_color_lut;
struct rawpanel;
struct rawpanel_fbdev;
struct rawpanel_lut;
struct rawpanel_pipe;

#define RAWPANEL_HINT_DEFAULT	(-1)

/**
 * struct rawpanel_hints - a client's wishes for one commit
 * @mode: an &enum epd_mode, or RAWPANEL_HINT_DEFAULT
 * @dither: an &enum dither_method, or RAWPANEL_HINT_DEFAULT
 */
struct rawpanel_hints {
	int mode;
	int dither;
};

/**
 * struct rawpanel_display - a kind of glass
 * @persistent: it keeps its picture unpowered, so the console stays off it
 * @non_desktop: it is no screen to put a desktop or a console on
 * @takes_hints: its connector has the properties of &struct rawpanel_hints
 * @realtime: its scan thread needs real-time priority
 * @has_vblank: it calls rawpanel_pipe_vblank() once a frame while enabled
 * @groups: more sysfs files, in groups named "status" or "settings", or unnamed
 * @lut_kind: the RAWPANEL_LUT_* that it takes, or 0 for none
 * @builtin_lut: write the default LUT as a sealed file, unless @file is NULL;
 *	return its size
 * @check_lut: judge a file whose container is sound
 * @lut_changed: rawpanel_lut_get() now gives another; not called during probe
 * @init: finish setting up, with the first LUT loaded and no thread yet
 * @enable: the CRTC was switched on, after the commit that did so was drawn
 * @disable: it was switched off
 * @set_gamma: take GAMMA_LUT, before its commit is drawn: 256 entries, or NULL
 * @begin_commit: a commit is about to be drawn; one is at a time
 * @draw: copy a damaged rectangle, given in scan order, out of the framebuffer
 * @end_commit: the commit is whole
 * @redraw: drive all of the glass again, white if @clear
 * @temperature: the chip's reading, in millidegrees; must not raise a drive rail
 * @work: on the scan thread, do a short piece of work. Returns how long the
 *	thread may then sleep unless woken, in ns, or RAWPANEL_FOREVER
 * @stop: on the scan thread, before unbind, shutdown or suspend: drop what is
 *	under way. The rails go down next. After a suspend, @work follows
 * @panic: make safe what lowering the line bus's pins does not; must not sleep
 *
 * @draw, @end_commit and @work are needed, the rest is optional. None is
 * called once the device is unbound, so their state can be devm memory.
 */
struct rawpanel_display {
	bool persistent;
	bool non_desktop;
	bool takes_hints;
	bool realtime;
	bool has_vblank;
	const struct attribute_group *const *groups;

	unsigned int lut_kind;
	size_t (*builtin_lut)(struct rawpanel *panel, void *file);
	int (*check_lut)(struct rawpanel *panel, const struct rawpanel_lut *lut,
			 struct lut_reason *why);
	void (*lut_changed)(struct rawpanel *panel);

	int (*init)(struct rawpanel *panel);
	void (*enable)(struct rawpanel *panel);
	void (*disable)(struct rawpanel *panel);
	void (*set_gamma)(struct rawpanel *panel, const struct drm_color_lut *lut);
	void (*begin_commit)(struct rawpanel *panel, const struct rawpanel_hints *hints);
	void (*draw)(struct rawpanel *panel, const struct pixel_view *view,
		     const struct pixel_rect *rect);
	void (*end_commit)(struct rawpanel *panel);
	void (*redraw)(struct rawpanel *panel, bool clear);
	int (*temperature)(struct rawpanel *panel, int *millicelsius);

	u64 (*work)(struct rawpanel *panel);
	void (*stop)(struct rawpanel *panel);
	void (*panic)(struct rawpanel *panel);
};

/**
 * struct rawpanel_chip - a driver chip
 * @name: as status/chip shows it
 * @probe: read the device tree, claim pins and supplies, and fill in the
 *	panel's chip part. Moves no pin and no rail. Logs its own failure
 */
struct rawpanel_chip {
	const char *name;
	int (*probe)(struct rawpanel *panel);
};

/**
 * struct rawpanel - one panel; lives as long as its DRM device
 * @drm: that device
 * @dev: the platform or SPI device
 * @chip: its chip
 * @clock: its time
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @chip_data: the chip's own
 * @display: the kind of glass
 * @display_data: the display's own
 * @bus: the line bus, if the chip has one
 * @bus_name: what status/bus shows where it has none
 * @width: pixels in a line of the glass
 * @height: its lines
 * @flip_x: lines are shifted in from the glass's right end
 * @flip_y: the scan begins at the bottom
 * @frame_ns: the frame period; the scan thread may change it
 * @power: the sequencer
 * @scan: the thread
 * @pipe: the DRM objects
 * @fbdev: the fbdev emulation's gate, on persistent glass
 * @restore_due: a client has closed the card, so the emulation's next commit is a restore
 * @lut_lock: guards the @lut pointer
 * @lut: the live LUT
 * @firmware: the name of the LUT file that probe tries
 * @thermal_zone: the name of the zone that the glass is in, or NULL
 * @set_millicelsius: the user's temperature, or THERMAL_TEMP_INVALID
 * @panic: for making the pins safe
 *
 * The chip's probe fills in @chip_data to @frame_ns. Unless said otherwise,
 * fields are constant after probe.
 */
struct rawpanel {
	struct drm_device drm;
	struct device *dev;
	const struct rawpanel_chip *chip;
	struct rawpanel_clock clock;
	u32 rotation;

	void *chip_data;
	const struct rawpanel_display *display;
	void *display_data;
	struct rawpanel_bus *bus;
	const char *bus_name;
	u32 width;
	u32 height;
	bool flip_x;
	bool flip_y;
	u32 frame_ns;

	struct rawpanel_power power;
	struct rawpanel_scan scan;
	struct rawpanel_pipe *pipe;
	struct rawpanel_fbdev *fbdev;
	atomic_t restore_due;

	struct mutex lut_lock; /* see above */
	struct rawpanel_lut *lut;
	const char *firmware;
	const char *thermal_zone;
	int set_millicelsius;
	struct notifier_block panic;
};

static inline struct rawpanel *drm_to_rawpanel(struct drm_device *drm)
{
	return container_of(drm, struct rawpanel, drm);
}

static inline struct rawpanel *dev_to_rawpanel(struct device *dev)
{
	return dev_get_drvdata(dev);
}

static inline bool rawpanel_is_updating(const struct rawpanel *panel)
{
	return READ_ONCE(panel->scan.state) == RAWPANEL_UPDATING;
}

static inline bool rawpanel_is_sideways(const struct rawpanel *panel)
{
	return panel->rotation % 180;
}

/* The size that clients see. */
static inline u32 rawpanel_mode_width(const struct rawpanel *panel)
{
	return rawpanel_is_sideways(panel) ? panel->height : panel->width;
}

static inline u32 rawpanel_mode_height(const struct rawpanel *panel)
{
	return rawpanel_is_sideways(panel) ? panel->width : panel->height;
}

/* The life of a device, for the bus drivers in module.c. */
int rawpanel_probe(struct device *dev, const struct rawpanel_chip *chip);
void rawpanel_shutdown(struct device *dev);
extern const struct dev_pm_ops rawpanel_pm_ops;

#endif
