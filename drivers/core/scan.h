/* SPDX-License-Identifier: GPL-2.0 */
/* The scan thread, and what it tells the rest of the world. */
#ifndef RAWPANEL_CORE_SCAN_H
#define RAWPANEL_CORE_SCAN_H

#include <linux/limits.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

struct rawpanel;

#define RAWPANEL_FOREVER	U64_MAX
#define RAWPANEL_ERROR_SIZE	192

enum rawpanel_state {
	RAWPANEL_OFF,
	RAWPANEL_IDLE,		/* powered, with nothing to do */
	RAWPANEL_UPDATING,
	RAWPANEL_SCANNING,
	RAWPANEL_ERROR,		/* the last attempt failed */
};

/**
 * struct rawpanel_scan - a panel's thread
 * @thread: runs &rawpanel_display.work
 * @wake: where it sleeps
 * @kicked: someone has left it work
 * @progress: woken when a request ends or the state changes
 * @frames: frames scanned; written by the thread
 * @lock: guards all below
 * @state: what the panel is doing
 * @queued: the newest request. A display numbers its own, upwards from 1
 * @shown: the newest that is on the glass, with all before it
 * @failed: the newest that was given up
 * @refused: a commit that is newer than @queued could not be taken
 * @error: the last failure, until a request succeeds
 */
struct rawpanel_scan {
	struct task_struct *thread;
	wait_queue_head_t wake;
	atomic_t kicked;
	wait_queue_head_t progress;
	unsigned long frames;

	spinlock_t lock; /* see above */
	enum rawpanel_state state;
	u64 queued;
	u64 shown;
	u64 failed;
	bool refused;
	char error[RAWPANEL_ERROR_SIZE];
};

void rawpanel_scan_init(struct rawpanel *panel);

/* Start the thread. It ends, with the rails down, when the device is unbound. */
int rawpanel_scan_start(struct rawpanel *panel);

/* Take the rails down, and keep the thread from the pins until it is resumed. */
void rawpanel_scan_suspend(struct rawpanel *panel);
void rawpanel_scan_resume(struct rawpanel *panel);

/* Have the thread call &rawpanel_display.work soon. Any context. */
void rawpanel_scan_kick(struct rawpanel *panel);

/* The same, for a request that programs can wait for. */
void rawpanel_scan_queue(struct rawpanel *panel, u64 request);

/* A commit never became a request, for the cause told to rawpanel_error(). Waits now fail. */
void rawpanel_scan_refuse(struct rawpanel *panel);

/**
 * rawpanel_scan_wait() - wait for all requests so far
 * @panel: the panel
 * @timeout_ms: for how long at most
 *
 * Return: 0, -EIO if they failed, -ETIME or -ERESTARTSYS.
 */
int rawpanel_scan_wait(struct rawpanel *panel, u32 timeout_ms);

/**
 * rawpanel_error() - tell the user why something failed
 * @panel: the panel
 * @error: the error number to return
 * @format: the cause, with no line end
 *
 * The text goes to status/error, and to the log unless it is there already.
 *
 * Return: @error.
 */
__printf(3, 4) int rawpanel_error(struct rawpanel *panel, int error, const char *format, ...);

/* The rest is for the thread itself. */

/* Whether long work should end early, as &rawpanel_display.stop is due. */
bool rawpanel_scan_stopping(void);

/* Sleep for @ns at most: until kicked, or until rawpanel_scan_stopping(). */
void rawpanel_scan_sleep(struct rawpanel *panel, u64 ns);

void rawpanel_scan_set_state(struct rawpanel *panel, enum rawpanel_state state);
void rawpanel_scan_count_frames(struct rawpanel *panel, unsigned int count);

/* Take the rails down, and set the state to how that went. */
void rawpanel_scan_power_off(struct rawpanel *panel);

/* Returns 0, or -EIO with rawpanel_error() told if the line bus has failed since it was woken. */
int rawpanel_check_bus(struct rawpanel *panel);

/* All requests up to @request are on the glass. */
void rawpanel_scan_shown(struct rawpanel *panel, u64 request);

/* All requests up to @request are given up, for the cause told to rawpanel_error(). */
void rawpanel_scan_failed(struct rawpanel *panel, u64 request);

#endif
