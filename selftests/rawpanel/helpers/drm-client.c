// SPDX-License-Identifier: GPL-2.0
/*
 * A DRM client that knows nothing of raw panels, but for the step "wait". It
 * takes the steps on its command line in turn, on the panel in $EPDCTL_DEVICE.
 */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include <drm_fourcc.h>
#include <linux/udmabuf.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "device.h"
#include "load.h"

#define CHECK(call) \
	do { \
		if (call) \
			err(EXIT_FAILURE, "%s", #call); \
	} while (0)

static const struct format {
	const char *name;
	u32 fourcc;
	unsigned int bytes;
} formats[] = {
	{ "xrgb8888", DRM_FORMAT_XRGB8888, 4 },
	{ "rgb565", DRM_FORMAT_RGB565, 2 },
	{ "r8", DRM_FORMAT_R8, 1 },
};

static struct device device;
static u32 crtc, connector, plane;
static drmModeModeInfo mode;
static const struct format *format = formats;
/* The card that allocates. */
static int owner;
/* The newest buffer. */
static u32 framebuffer, pitch;
static u8 *pixels;

static void set_format(char **args)
{
	for (format = formats; strcmp(format->name, args[0]);)
		if (++format == formats + ARRAY_SIZE(formats))
			errx(EXIT_FAILURE, "there is no format %s", args[0]);
}

static void set_owner(char **args)
{
	owner = open(args[0], O_RDWR);
	CHECK(owner < 0);
}

static void add_framebuffer(u32 handle)
{
	u32 handles[4] = { handle }, pitches[4] = { pitch }, offsets[4] = { };

	CHECK(drmModeAddFB2(device.fd, mode.hdisplay, mode.vdisplay, format->fourcc, handles,
			    pitches, offsets, &framebuffer, 0));
}

/* It is wider than the mode, so that a driver which ignores the pitch is found out. */
static void new_buffer(char **args)
{
	uint64_t size, offset;
	int dma_buf;
	u32 handle;

	CHECK(drmModeCreateDumbBuffer(owner, mode.hdisplay + 12, mode.vdisplay, format->bytes * 8,
				      0, &handle, &pitch, &size));
	CHECK(drmModeMapDumbBuffer(owner, handle, &offset));
	pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, owner, offset);
	CHECK(pixels == MAP_FAILED);

	if (owner != device.fd) {
		CHECK(drmPrimeHandleToFD(owner, handle, DRM_RDWR, &dma_buf));
		CHECK(drmPrimeFDToHandle(device.fd, dma_buf, &handle));
	}
	add_framebuffer(handle);
}

static void new_udmabuf(char **args)
{
	struct udmabuf_create create = { .memfd = memfd_create("pixels", MFD_ALLOW_SEALING) };
	u32 handle;

	pitch = mode.hdisplay * format->bytes;
	create.size = DIV_ROUND_UP(pitch * mode.vdisplay, getpagesize()) * getpagesize();
	CHECK(ftruncate(create.memfd, create.size));
	CHECK(fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	pixels = mmap(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, create.memfd, 0);
	CHECK(pixels == MAP_FAILED);

	CHECK(drmPrimeFDToHandle(device.fd,
				 ioctl(open("/dev/udmabuf", O_RDWR), UDMABUF_CREATE, &create),
				 &handle));
	add_framebuffer(handle);
}

static u32 pack(u32 red, u32 green, u32 blue)
{
	if (format->fourcc == DRM_FORMAT_RGB565)
		return (red * 31 + 127) / 255 << 11 | (green * 63 + 127) / 255 << 5 |
		       (blue * 31 + 127) / 255;

	return red << 16 | green << 8 | blue;
}

static void draw(char **args)
{
	struct image image = load_image(args[0]);

	if (image.width != mode.hdisplay || image.height != mode.vdisplay)
		errx(EXIT_FAILURE, "%s is not %ux%u", args[0], mode.hdisplay, mode.vdisplay);
	if (!pixels)
		new_buffer(NULL);

	for (unsigned int y = 0; y < image.height; y++) {
		for (unsigned int x = 0; x < image.width; x++) {
			u32 value = pack(sample_at(&image, x, y, 0), sample_at(&image, x, y, 1),
					 sample_at(&image, x, y, 2));

			memcpy(pixels + y * pitch + x * format->bytes, &value, format->bytes);
		}
	}
	image_free(&image);
}

static void modeset(char **args)
{
	CHECK(drmModeSetCrtc(device.fd, crtc, framebuffer, 0, 0, &connector, 1, &mode));
}

static void disable(char **args)
{
	CHECK(drmModeSetCrtc(device.fd, crtc, 0, 0, 0, NULL, 0, NULL));
}

static void flip(char **args)
{
	drmEventContext ignore = { .version = 2 };

	CHECK(drmModePageFlip(device.fd, crtc, framebuffer, DRM_MODE_PAGE_FLIP_EVENT, NULL));
	CHECK(drmHandleEvent(device.fd, &ignore));
}

static u64 monotonic_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

/* Prints the number of the vblank, whose time must lie within the wait for it. */
static void wait_for_vblank(char **args)
{
	drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE, load_number(args[0]) } };
	u64 before_us = monotonic_us(), stamp_us;

	CHECK(drmWaitVBlank(device.fd, &vblank));
	stamp_us = vblank.reply.tval_sec * 1000000ULL + vblank.reply.tval_usec;
	CHECK(stamp_us < before_us || stamp_us > monotonic_us());
	printf("%u\n", vblank.reply.sequence);
	fflush(stdout);
}

static void set_gamma(char **args)
{
	u16 ramps[3][256];

	for (int channel = 0; channel < 3; channel++)
		for (int i = 0; i < 256; i++)
			ramps[channel][i] = 257 * (strchr(args[0], "rgb"[channel]) ? 255 - i : i);
	CHECK(drmModeCrtcSetGamma(device.fd, crtc, 256, ramps[0], ramps[1], ramps[2]));
}

static struct drm_mode_rect load_rect(char **args)
{
	int x = load_number(args[0]), y = load_number(args[1]);

	return (struct drm_mode_rect){ x, y, x + load_number(args[2]), y + load_number(args[3]) };
}

static void dirty(char **args)
{
	struct drm_mode_rect rect = load_rect(args);
	drmModeClip clip = { rect.x1, rect.y1, rect.x2, rect.y2 };

	CHECK(drmModeDirtyFB(device.fd, framebuffer, &clip, 1));
}

static u32 plane_property(const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(device.fd, plane,
								  DRM_MODE_OBJECT_PLANE);

	for (u32 i = 0; all && i < all->count_props; i++)
		if (!strcmp(drmModeGetProperty(device.fd, all->props[i])->name, name))
			return all->props[i];

	errx(EXIT_FAILURE, "the plane has no property %s", name);
}

static void damage(char **args)
{
	struct drm_mode_rect rects[] = { load_rect(args), load_rect(args + 4) };
	drmModeAtomicReq *request = must(drmModeAtomicAlloc());
	u32 blob;

	CHECK(drmModeCreatePropertyBlob(device.fd, rects, sizeof(rects), &blob));
	drmModeAtomicAddProperty(request, plane, plane_property("FB_ID"), framebuffer);
	drmModeAtomicAddProperty(request, plane, plane_property("FB_DAMAGE_CLIPS"), blob);
	CHECK(drmModeAtomicCommit(device.fd, request, 0, NULL));
	drmModeAtomicFree(request);
}

static void wait_for_glass(char **args)
{
	if (device_wait(&device))
		exit(EXIT_FAILURE);
}

static void run_shell(char **args)
{
	if (system(args[0]))
		errx(EXIT_FAILURE, "'%s' failed", args[0]);
}

static void sleep_ms(char **args)
{
	usleep(1000 * load_number(args[0]));
}

static void print_file(char **args)
{
	struct file_data file = load_file(args[0]);

	fwrite(file.data, 1, file.size, stdout);
	free(file.data);
}

static void write_file(char **args)
{
	int file = open(args[0], O_WRONLY);

	CHECK(write(file, args[1], strlen(args[1])) < 0);
	close(file);
}

static const struct step {
	const char *name;
	void (*run)(char **args);
	int needs;
	const char *usage;
} steps[] = {
	{ "format", set_format, 1, "xrgb8888|rgb565|r8: for new buffers" },
	{ "import", set_owner, 1, "CARD: new buffers come from there, by PRIME" },
	{ "new", new_buffer, 0, "- use a new buffer" },
	{ "udmabuf", new_udmabuf, 0, "- use a new buffer of udmabuf's" },
	{ "draw", draw, 1, "IMAGE: fill the buffer, and tell nobody" },
	{ "modeset", modeset, 0, "- turn the CRTC on with it" },
	{ "flip", flip, 0, "- flip to it, and wait for the event" },
	{ "dirty", dirty, 4, "X Y WIDTH HEIGHT: tell of a change with DIRTYFB" },
	{ "damage", damage, 8, "X Y WIDTH HEIGHT X Y WIDTH HEIGHT: commit with two damage clips" },
	{ "vblank", wait_for_vblank, 1, "COUNT: wait for so many, and print the last's number" },
	{ "invert", set_gamma, 1, "[r][g][b]|-: have the gamma table invert these channels" },
	{ "disable", disable, 0, "- turn the CRTC off" },
	{ "wait", wait_for_glass, 0, "- until the picture is on the glass" },
	{ "sleep", sleep_ms, 1, "MILLISECONDS" },
	{ "print", print_file, 1, "FILE: without the delay of a new process" },
	{ "write", write_file, 2, "FILE TEXT: from this process" },
	{ "run", run_shell, 1, "COMMAND: while this is DRM master" },
};

static const struct step *find_step(const char *name, int arguments)
{
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (!strcmp(name, steps[i].name) && arguments >= steps[i].needs)
			return &steps[i];

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		fprintf(stderr, "%s %s\n", steps[i].name, steps[i].usage);
	exit(2);
}

static void open_panel(void)
{
	drmModeRes *resources;

	if (device_find(&device, NULL) || device_open(&device))
		exit(EXIT_FAILURE);

	owner = device.fd;
	CHECK(drmSetMaster(device.fd));
	CHECK(drmSetClientCap(device.fd, DRM_CLIENT_CAP_ATOMIC, 1));
	resources = must(drmModeGetResources(device.fd));
	crtc = resources->crtcs[0];
	connector = resources->connectors[0];
	plane = drmModeGetPlaneResources(device.fd)->planes[0];
	mode = drmModeGetConnector(device.fd, connector)->modes[0];
}

int main(int argc, char **argv)
{
	open_panel();
	for (int i = 1; i < argc;) {
		const struct step *step = find_step(argv[i], argc - i - 1);

		step->run(argv + i + 1);
		i += 1 + step->needs;
	}

	return EXIT_SUCCESS;
}
