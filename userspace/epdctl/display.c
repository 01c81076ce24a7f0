// SPDX-License-Identifier: GPL-2.0
#include <strings.h>
#include <sys/mman.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "display.h"

/* Linux 6.8 added this; Debian 12's headers lack it. */
#ifndef DRM_IOCTL_MODE_CLOSEFB
struct drm_mode_closefb {
	__u32 fb_id;
	__u32 pad;
};

#define DRM_IOCTL_MODE_CLOSEFB	DRM_IOWR(0xd0, struct drm_mode_closefb)
#endif

/* A panel's one plane, CRTC and connector, and the commit being built for them. */
struct pipeline {
	struct device *device;
	u32 plane;
	u32 crtc;
	u32 connector;
	u32 mode_blob;
	u32 framebuffer;
	drmModeAtomicReq *request;
};

static int find_pipeline(struct pipeline *pipe)
{
	int fd = pipe->device->fd;
	drmModePlaneRes *planes = drmModeGetPlaneResources(fd);
	drmModeRes *resources = drmModeGetResources(fd);
	drmModeConnector *connector = NULL;

	if (planes && planes->count_planes && resources && resources->count_crtcs &&
	    resources->count_connectors) {
		pipe->plane = planes->planes[0];
		pipe->crtc = resources->crtcs[0];
		pipe->connector = resources->connectors[0];
		connector = drmModeGetConnector(fd, pipe->connector);
	}
	if (connector && connector->count_modes)
		drmModeCreatePropertyBlob(fd, connector->modes, sizeof(*connector->modes),
					  &pipe->mode_blob);

	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
	drmModeFreePlaneResources(planes);
	return pipe->mode_blob ? 0 : fail("%s offers no display mode", pipe->device->card);
}

static void copy_pixels(u8 *out, u32 pitch, const struct image *image)
{
	for (unsigned int y = 0; y < image->height; y++, out += pitch) {
		const u8 *in = image_at(image, 0, y);

		if (image->channels == IMAGE_GREY) {
			memcpy(out, in, image->width);
			continue;
		}
		for (unsigned int x = 0; x < image->width; x++, in += IMAGE_RGB)
			memcpy(out + 4 * x, (u8[]){ in[2], in[1], in[0], 0xff }, 4);
	}
}

static int make_framebuffer(struct pipeline *pipe, const struct image *image)
{
	u32 handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	bool grey = image->channels == IMAGE_GREY;
	int fd = pipe->device->fd, ret = 0;
	void *map = MAP_FAILED;
	uint64_t size, offset;

	if (drmModeCreateDumbBuffer(fd, image->width, image->height, grey ? 8 : 32, 0, handles,
				    pitches, &size))
		return fail_errno("%s: cannot allocate a framebuffer", pipe->device->card);

	if (!drmModeMapDumbBuffer(fd, handles[0], &offset))
		map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, offset);
	if (map != MAP_FAILED) {
		copy_pixels(map, pitches[0], image);
		munmap(map, size);
	}
	if (map == MAP_FAILED ||
	    drmModeAddFB2(fd, image->width, image->height,
			  grey ? DRM_FORMAT_R8 : DRM_FORMAT_XRGB8888, handles, pitches, offsets,
			  &pipe->framebuffer, 0))
		ret = fail_errno("%s: cannot set up a framebuffer", pipe->device->card);

	drmModeDestroyDumbBuffer(fd, handles[0]);
	return ret;
}

static drmModePropertyRes *find_property(const struct pipeline *pipe, u32 object, const char *name)
{
	int fd = pipe->device->fd;
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);
	drmModePropertyRes *property = NULL;

	for (u32 i = 0; all && i < all->count_props && !property; i++) {
		property = drmModeGetProperty(fd, all->props[i]);
		if (property && strcmp(property->name, name)) {
			drmModeFreeProperty(property);
			property = NULL;
		}
	}
	drmModeFreeObjectProperties(all);
	return property;
}

static int add_scanout(struct pipeline *pipe, u32 width, u32 height)
{
	const struct {
		u32 object;
		const char *name;
		u32 value;
	} values[] = {
		{ pipe->connector, "CRTC_ID", pipe->crtc },
		{ pipe->crtc, "MODE_ID", pipe->mode_blob },
		{ pipe->crtc, "ACTIVE", 1 },
		{ pipe->plane, "CRTC_ID", pipe->crtc },
		{ pipe->plane, "FB_ID", pipe->framebuffer },
		{ pipe->plane, "SRC_X", 0 },
		{ pipe->plane, "SRC_Y", 0 },
		{ pipe->plane, "SRC_W", width << 16 },
		{ pipe->plane, "SRC_H", height << 16 },
		{ pipe->plane, "CRTC_X", 0 },
		{ pipe->plane, "CRTC_Y", 0 },
		{ pipe->plane, "CRTC_W", width },
		{ pipe->plane, "CRTC_H", height },
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		drmModePropertyRes *property = find_property(pipe, values[i].object,
							     values[i].name);

		if (!property)
			return fail("%s lacks the property %s", pipe->device->card, values[i].name);
		drmModeAtomicAddProperty(pipe->request, values[i].object, property->prop_id,
					 values[i].value);
		drmModeFreeProperty(property);
	}
	return 0;
}

/* Return: whether the connector has the property, and the property that value. */
static bool add_choice(struct pipeline *pipe, const char *name, const char *choice)
{
	drmModePropertyRes *property = find_property(pipe, pipe->connector, name);
	bool found = false;

	for (int i = 0; property && i < property->count_enums && !found; i++) {
		found = !strcasecmp(property->enums[i].name, choice);
		if (found)
			drmModeAtomicAddProperty(pipe->request, pipe->connector, property->prop_id,
						 property->enums[i].value);
	}
	drmModeFreeProperty(property);
	return found;
}

static int add_style(struct pipeline *pipe, const char *name, const char *asked,
		     const char *fallback)
{
	if (asked && !add_choice(pipe, name, asked))
		return fail("%s (%s) has no %s '%s'", pipe->device->card, pipe->device->chip,
			    name, asked);
	if (!asked && fallback)
		add_choice(pipe, name, fallback);
	return 0;
}

static int commit(struct pipeline *pipe, const struct image *image,
		  const struct display_style *style)
{
	int ret;

	pipe->request = must(drmModeAtomicAlloc());
	ret = add_scanout(pipe, image->width, image->height) ?:
	      add_style(pipe, "update mode", style->mode, style->still ? "gc16" : NULL) ?:
	      add_style(pipe, "dither", style->dither, style->still ? "diffusion" : NULL);
	if (!ret && drmModeAtomicCommit(pipe->device->fd, pipe->request,
					DRM_MODE_ATOMIC_ALLOW_MODESET, NULL))
		ret = fail_errno("%s refused the picture", pipe->device->card);
	drmModeAtomicFree(pipe->request);
	return ret;
}

/*
 * Closing the card removes its framebuffers, which turns the pipe off. That
 * suits e-paper, but an LCD must go on scanning.
 */
static void keep_scanning(const struct pipeline *pipe)
{
	struct drm_mode_closefb request = { .fb_id = pipe->framebuffer };
	char state[32];

	device_status(pipe->device, "state", state, sizeof(state));
	if (!strcmp(state, "scanning") &&
	    drmIoctl(pipe->device->fd, DRM_IOCTL_MODE_CLOSEFB, &request))
		warning("the picture will go when epdctl exits: %m");
}

static int become_master(struct device *device)
{
	if (!drmIsMaster(device->fd) && drmSetMaster(device->fd))
		return fail("%s is in use by another program, such as a compositor; stop it first",
			    device->card);
	if (drmSetClientCap(device->fd, DRM_CLIENT_CAP_ATOMIC, 1))
		return fail_errno("%s: no atomic mode setting", device->card);
	return 0;
}

int display_show(struct device *device, const struct image *image,
		 const struct display_style *style)
{
	static const struct display_style plain;
	struct pipeline pipe = { .device = device };
	int ret;

	ret = device_open(device) ?: become_master(device) ?: find_pipeline(&pipe);
	if (ret)
		return ret;

	ret = make_framebuffer(&pipe, image) ?: commit(&pipe, image, style ?: &plain) ?:
	      device_wait(device);
	if (!ret)
		keep_scanning(&pipe);
	drmModeDestroyPropertyBlob(device->fd, pipe.mode_blob);
	return ret;
}
