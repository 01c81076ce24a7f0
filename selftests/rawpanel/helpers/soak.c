// SPDX-License-Identifier: GPL-2.0
/*
 * soak DEVICE_FOLDER SEED OPERATIONS: commit, write to fbdev, load LUTs, change
 * settings, read status, and unbind and bind, all at once and at random.
 *
 * Any of them may be refused, as the device may be gone or another may be DRM
 * master. Only those that succeed are counted.
 */
#include <fcntl.h>
#include <glob.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "load.h"
#include "uapi/rawpanel_drm.h"

#define COMMITS_A_VISIT	8

struct worker {
	const char *name;
	/* Returns how many operations succeeded. */
	unsigned int (*step)(struct worker *worker);
	unsigned int most_pause_us;
	unsigned int seed;
	unsigned int done;
	pthread_t thread;
};

static const char *folder;
static char driver[PATH_MAX];
static struct file_data lut;
static atomic_int operations_left;

static unsigned int below(struct worker *worker, unsigned int limit)
{
	return rand_r(&worker->seed) % limit;
}

/* Opens one of the device's files at random, or with @in_dev, the node that it names. */
static int open_any(struct worker *worker, const char *pattern, const char *in_dev, int flags)
{
	char path[PATH_MAX];
	glob_t found;

	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	if (glob(path, 0, NULL, &found))
		return -1;

	snprintf(path, sizeof(path), "%s", found.gl_pathv[below(worker, found.gl_pathc)]);
	if (in_dev)
		snprintf(path, sizeof(path), "%s/%s", in_dev, basename(found.gl_pathv[0]));
	globfree(&found);

	return open(path, flags);
}

static int open_card(struct worker *worker)
{
	return open_any(worker, "drm/card*", "/dev/dri", O_RDWR);
}

static void scribble(struct worker *worker, u8 *bytes, size_t size)
{
	size_t from = below(worker, size);

	memset(bytes + from, below(worker, 256), 1 + below(worker, size - from));
}

static unsigned int commit_in(struct worker *worker, int card, u32 crtc, drmModeConnector *output)
{
	drmModeModeInfo *mode = output->modes;
	u32 handle, pitch, framebuffer;
	unsigned int done = 0;
	uint64_t size, offset;
	u8 *pixels;

	if (drmModeCreateDumbBuffer(card, mode->hdisplay, mode->vdisplay, 32, 0, &handle, &pitch,
				    &size) || drmModeMapDumbBuffer(card, handle, &offset) ||
	    drmModeAddFB(card, mode->hdisplay, mode->vdisplay, 24, 32, pitch, handle, &framebuffer))
		return 0;

	pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, card, offset);
	if (pixels == MAP_FAILED)
		return 0;

	for (int i = 0; i < COMMITS_A_VISIT; i++) {
		scribble(worker, pixels, pitch * mode->vdisplay);
		if (!i)
			done += !drmModeSetCrtc(card, crtc, framebuffer, 0, 0,
						&output->connector_id, 1, mode);
		else if (below(worker, 2))
			done += !drmModeDirtyFB(card, framebuffer, NULL, 0);
		else
			done += !drmModePageFlip(card, crtc, framebuffer, 0, NULL);
	}
	munmap(pixels, size);

	return done;
}

static unsigned int commit(struct worker *worker)
{
	int card = open_card(worker);
	drmModeRes *all = drmModeGetResources(card);
	drmModeConnector *output = all ? drmModeGetConnector(card, all->connectors[0]) : NULL;
	unsigned int done = 0;

	if (output && output->count_modes)
		done = commit_in(worker, card, all->crtcs[0], output);

	drmModeFreeConnector(output);
	drmModeFreeResources(all);
	close(card);
	return done;
}

static unsigned int write_fbdev(struct worker *worker)
{
	int fb = open_any(worker, "graphics/fb*", "/dev", O_WRONLY);
	u8 bytes[256] = { };
	ssize_t written;

	scribble(worker, bytes, sizeof(bytes));
	written = pwrite(fb, bytes, sizeof(bytes), 4 * below(worker, 128));
	close(fb);

	return written > 0;
}

static unsigned int load_or_redraw(struct worker *worker)
{
	struct drm_rawpanel_load_lut file = { (uintptr_t)lut.data, lut.size }, built_in = { };
	struct drm_rawpanel_redraw redraw = { below(worker, 2) };
	int card = open_card(worker), ret;

	drmDropMaster(card);
	if (!lut.size || !below(worker, 4))
		ret = drmIoctl(card, DRM_IOCTL_RAWPANEL_REDRAW, &redraw);
	else
		ret = drmIoctl(card, DRM_IOCTL_RAWPANEL_LOAD_LUT,
			       below(worker, 2) ? &file : &built_in);
	close(card);

	return !ret;
}

/* Every setting takes some of these. */
static unsigned int change_setting(struct worker *worker)
{
	static const char *const values[] = {
		"0", "1", "2", "4", "16", "50", "auto", "du", "gc16",
		"none", "ordered", "diffusion",
	};
	int file = open_any(worker, "settings/*", NULL, O_WRONLY);
	const char *value = values[below(worker, ARRAY_SIZE(values))];
	ssize_t written = write(file, value, strlen(value));

	close(file);
	return written > 0;
}

static unsigned int read_status(struct worker *worker)
{
	int file = open_any(worker, below(worker, 8) ? "status/*" : "lut", NULL, O_RDONLY);
	char text[4096];
	ssize_t length = read(file, text, sizeof(text));

	close(file);
	return length > 0;
}

static void tell_driver(const char *what)
{
	const char *name = basename(folder);
	char path[PATH_MAX + 8];
	int file;

	snprintf(path, sizeof(path), "%s/%s", driver, what);
	file = open(path, O_WRONLY);
	if (write(file, name, strlen(name)) < 0)
		err(EXIT_FAILURE, "%s", path);
	close(file);
}

static unsigned int rebind(struct worker *worker)
{
	tell_driver("unbind");
	tell_driver("bind");
	return 2;
}

static struct worker workers[] = {
	{ "commits", commit, 10000 },
	{ "fbdev writes", write_fbdev, 10000 },
	{ "LUT loads and redraws", load_or_redraw, 20000 },
	{ "settings", change_setting, 4000 },
	{ "status reads", read_status, 10000 },
	{ "binds and unbinds", rebind, 800000 },
};

static void *work(void *data)
{
	struct worker *worker = data;

	do {
		unsigned int done;

		usleep(below(worker, worker->most_pause_us));
		done = worker->step(worker);
		worker->done += done;
		operations_left -= done;
	} while (operations_left > 0);

	return NULL;
}

int main(int argc, char **argv)
{
	char path[PATH_MAX];

	if (argc != 4)
		errx(2, "usage: soak DEVICE_FOLDER SEED OPERATIONS");

	folder = argv[1];
	operations_left = load_number(argv[3]);
	snprintf(path, sizeof(path), "%s/driver", folder);
	if (!realpath(path, driver))
		err(EXIT_FAILURE, "%s", path);

	snprintf(path, sizeof(path), "%s/lut", folder);
	if (!access(path, R_OK))
		lut = load_file(path);

	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		workers[i].seed = load_number(argv[2]) * ARRAY_SIZE(workers) + i;
		if (pthread_create(&workers[i].thread, NULL, work, &workers[i]))
			errx(EXIT_FAILURE, "cannot start a thread");
	}
	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		pthread_join(workers[i].thread, NULL);
		printf("%u %s\n", workers[i].done, workers[i].name);
	}

	return EXIT_SUCCESS;
}
