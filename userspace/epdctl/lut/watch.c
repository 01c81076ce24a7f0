// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "lut/watch.h"
#include "safe_text.h"

#define EVENTS		(IN_CLOSE_WRITE | IN_MOVED_TO | IN_MOVE_SELF)

/* An editor may write, rename and write again for one save. */
#define SETTLE_MS	100

/* The directory is watched, since a save by renaming replaces the file. */
int watch_start(struct watch *watch, const char *path)
{
	char *directory;
	int ret = 0;

	watch->path = realpath(path, NULL);
	watch->fd = watch->path ? inotify_init1(IN_CLOEXEC) : -1;
	if (watch->fd < 0)
		return fail_errno("cannot watch %s", path);

	directory = format_text("%.*s", (int)(basename(watch->path) - watch->path), watch->path);
	if (inotify_add_watch(watch->fd, directory, EVENTS) < 0)
		ret = fail_errno("cannot watch %s", directory);
	free(directory);
	return ret;
}

static bool concerns(const struct watch *watch, const struct inotify_event *event,
		     const char *companions)
{
	if (!event->len)
		return event->mask & IN_Q_OVERFLOW;
	return !strcmp(event->name, basename(watch->path)) ||
	       (companions && !strcasecmp(strrchr(event->name, '.') ?: "", companions));
}

/* Returns whether any of the waiting events is a save, or FAILED. */
static int read_events(struct watch *watch, const char *companions)
{
	union {
		struct inotify_event aligned;
		char bytes[16 * (sizeof(struct inotify_event) + NAME_MAX + 1)];
	} buffer;
	ssize_t size = read(watch->fd, &buffer, sizeof(buffer));
	const struct inotify_event *event;
	bool saved = false;

	if (size < 0)
		return fail_errno("cannot watch %s", watch->path);

	for (ssize_t at = 0; at < size; at += sizeof(*event) + event->len) {
		event = (const void *)&buffer.bytes[at];
		if (event->mask & (IN_IGNORED | IN_MOVE_SELF))
			return fail("the directory of %s has gone", watch->path);
		saved |= concerns(watch, event, companions);
	}
	return saved;
}

int watch_wait(struct watch *watch, const char *companions)
{
	struct pollfd waiting = { .fd = watch->fd, .events = POLLIN };
	int ret;

	do {
		ret = read_events(watch, companions);
	} while (!ret);

	usleep(SETTLE_MS * 1000);
	if (ret >= 0 && poll(&waiting, 1, 0) > 0)
		ret = read_events(watch, companions);
	return min(ret, 0);
}

void watch_stop(struct watch *watch)
{
	if (watch->fd >= 0)
		close(watch->fd);
	free(watch->path);
}
