// SPDX-License-Identifier: GPL-2.0
/* The one thread that owns a panel's pins and rails. */
#include <linux/kthread.h>
#include <linux/sched.h>

#include "core/panel.h"

bool rawpanel_scan_stopping(void)
{
	return kthread_should_stop() || kthread_should_park();
}

void rawpanel_scan_sleep(struct rawpanel *panel, u64 ns)
{
	struct rawpanel_scan *scan = &panel->scan;
	u64 start_ns = ktime_get_ns();

	wait_event_interruptible_hrtimeout(scan->wake,
					   atomic_read(&scan->kicked) || rawpanel_scan_stopping(),
					   ns > KTIME_MAX ? KTIME_MAX : ns_to_ktime(ns));
	/* A full barrier: what was left before a kick that this swallows is seen next. */
	atomic_xchg(&scan->kicked, 0);
	rawpanel_clock_slept(&panel->clock, ktime_get_ns() - start_ns);
}

static int scan_thread(void *data)
{
	struct rawpanel *panel = data;
	const struct rawpanel_display *display = panel->display;

	while (!kthread_should_stop()) {
		while (!rawpanel_scan_stopping()) {
			u64 rest_ns = display->work(panel);

			rest_ns = min(rest_ns, rawpanel_power_retry(panel));
			if (rest_ns)
				rawpanel_scan_sleep(panel, rest_ns);
		}

		if (display->stop)
			display->stop(panel);
		rawpanel_scan_power_off(panel);

		if (kthread_should_park())
			kthread_parkme();
	}

	return 0;
}

void rawpanel_scan_init(struct rawpanel *panel)
{
	init_waitqueue_head(&panel->scan.wake);
	init_waitqueue_head(&panel->scan.progress);
	spin_lock_init(&panel->scan.lock);
}

static void scan_end(void *data)
{
	struct rawpanel *panel = data;

	kthread_stop(panel->scan.thread);
	rawpanel_scan_failed(panel, U64_MAX);
}

int rawpanel_scan_start(struct rawpanel *panel)
{
	struct task_struct *thread;

	thread = kthread_create(scan_thread, panel, "rawpanel/%s", panel->chip->name);
	if (IS_ERR(thread))
		return dev_err_probe(panel->dev, PTR_ERR(thread), "cannot start the scan thread\n");

	if (panel->display->realtime)
		sched_set_fifo(thread);
	panel->scan.thread = thread;
	wake_up_process(thread);

	return devm_add_action_or_reset(panel->dev, scan_end, panel);
}

void rawpanel_scan_suspend(struct rawpanel *panel)
{
	kthread_park(panel->scan.thread);
}

void rawpanel_scan_resume(struct rawpanel *panel)
{
	kthread_unpark(panel->scan.thread);
}

void rawpanel_scan_kick(struct rawpanel *panel)
{
	atomic_xchg(&panel->scan.kicked, 1);
	wake_up(&panel->scan.wake);
}

void rawpanel_scan_queue(struct rawpanel *panel, u64 request)
{
	struct rawpanel_scan *scan = &panel->scan;
	unsigned long flags;

	spin_lock_irqsave(&scan->lock, flags);
	scan->queued = max(scan->queued, request);
	scan->refused = false;
	spin_unlock_irqrestore(&scan->lock, flags);
	rawpanel_scan_kick(panel);
}

void rawpanel_scan_refuse(struct rawpanel *panel)
{
	spin_lock_irq(&panel->scan.lock);
	panel->scan.refused = true;
	spin_unlock_irq(&panel->scan.lock);
}

static int outcome(struct rawpanel_scan *scan, u64 request)
{
	int ret = 0;

	spin_lock_irq(&scan->lock);
	if (scan->refused)
		ret = -EIO;
	else if (scan->shown < request)
		ret = scan->failed >= request ? -EIO : -ETIME;
	spin_unlock_irq(&scan->lock);

	return ret;
}

int rawpanel_scan_wait(struct rawpanel *panel, u32 timeout_ms)
{
	struct rawpanel_scan *scan = &panel->scan;
	u64 request;
	long ret;

	spin_lock_irq(&scan->lock);
	request = scan->queued;
	spin_unlock_irq(&scan->lock);

	ret = wait_event_interruptible_timeout(scan->progress, outcome(scan, request) != -ETIME,
					       msecs_to_jiffies(min_t(u32, timeout_ms, INT_MAX)));

	return ret < 0 ? ret : outcome(scan, request);
}

int rawpanel_error(struct rawpanel *panel, int error, const char *format, ...)
{
	struct rawpanel_scan *scan = &panel->scan;
	char text[RAWPANEL_ERROR_SIZE];
	unsigned long flags;
	va_list args;
	bool news;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	spin_lock_irqsave(&scan->lock, flags);
	news = strcmp(scan->error, text);
	strscpy(scan->error, text, sizeof(scan->error));
	spin_unlock_irqrestore(&scan->lock, flags);

	if (news)
		dev_err(panel->dev, "%s\n", text);

	return error;
}

void rawpanel_scan_set_state(struct rawpanel *panel, enum rawpanel_state state)
{
	struct rawpanel_scan *scan = &panel->scan;

	spin_lock_irq(&scan->lock);
	/* Rails that went down after a failure are no news. */
	if (scan->state != RAWPANEL_ERROR || state != RAWPANEL_OFF)
		scan->state = state;
	spin_unlock_irq(&scan->lock);
	wake_up_all(&scan->progress);
}

void rawpanel_scan_count_frames(struct rawpanel *panel, unsigned int count)
{
	WRITE_ONCE(panel->scan.frames, panel->scan.frames + count);
}

void rawpanel_scan_power_off(struct rawpanel *panel)
{
	rawpanel_scan_set_state(panel, rawpanel_power_off(panel) ? RAWPANEL_ERROR : RAWPANEL_OFF);
}

int rawpanel_check_bus(struct rawpanel *panel)
{
	struct rawpanel_bus *bus = panel->bus;

	if (!bus->error)
		return 0;

	return rawpanel_error(panel, -EIO, "cannot send line data over the %s bus: %pe",
			      bus->ops->name, ERR_PTR(bus->error));
}

void rawpanel_scan_shown(struct rawpanel *panel, u64 request)
{
	struct rawpanel_scan *scan = &panel->scan;

	spin_lock_irq(&scan->lock);
	if (request > max(scan->shown, scan->failed)) {
		scan->shown = request;
		if (!scan->refused)
			scan->error[0] = '\0';
	}
	spin_unlock_irq(&scan->lock);
	wake_up_all(&scan->progress);
}

void rawpanel_scan_failed(struct rawpanel *panel, u64 request)
{
	struct rawpanel_scan *scan = &panel->scan;

	spin_lock_irq(&scan->lock);
	scan->failed = max(scan->failed, request);
	scan->state = RAWPANEL_ERROR;
	spin_unlock_irq(&scan->lock);
	wake_up_all(&scan->progress);
}
