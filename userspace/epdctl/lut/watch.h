/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_LUT_WATCH_H
#define EPDCTL_LUT_WATCH_H

#include "report.h"

/**
 * struct watch - a file whose saves are awaited
 * @fd: an inotify instance
 * @path: the file, with links resolved
 */
struct watch {
	int fd;
	char *path;
};

/**
 * watch_start() - begin to note saves, whether in place or by renaming
 * @watch: the result; needs watch_stop() in any case
 * @path: a file that exists
 *
 * Return: 0 or FAILED.
 */
int watch_start(struct watch *watch, const char *path);

/**
 * watch_wait() - wait until the file has been saved and the editor is done
 * @watch: from watch_start()
 * @companions: the ending of files beside it whose saves count too, or NULL
 *
 * Return: 0, or FAILED if its directory has gone.
 */
int watch_wait(struct watch *watch, const char *companions);

void watch_stop(struct watch *watch);

#endif
