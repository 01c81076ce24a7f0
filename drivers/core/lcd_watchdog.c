// SPDX-License-Identifier: GPL-2.0
/*
 * A stalled scan leaves one row with the whole drive voltage, as DC. This is the
 * one place outside the scan thread that moves pins and rails, and it only turns
 * them off. When the thread runs again, it powers the panel down and up afresh.
 */
#include <linux/gpio/consumer.h>

#include "core/compat.h"
#include "core/lcd.h"

#define OVERDUE_MS	20
#define LOOK_EVERY_MS	5

static void blank(struct rawpanel_lcd *lcd, bool may_sleep)
{
	struct rawpanel_bus *bus = lcd->panel->bus;
	unsigned long pins = (lcd->rows->blank_on | lcd->rows->blank_off) & bus->wired;
	unsigned int i;

	for_each_set_bit(i, &pins, RAWPANEL_BUS_MAX_CONTROLS) {
		bool on = lcd->rows->blank_on & BIT(i);

		if (!gpiod_cansleep(bus->controls[i]))
			gpiod_set_value(bus->controls[i], on);
		else if (may_sleep)
			gpiod_set_value_cansleep(bus->controls[i], on);
	}
}

static void take_drive_down(struct work_struct *work)
{
	struct rawpanel_lcd *lcd = container_of(work, struct rawpanel_lcd, watchdog.work);

	blank(lcd, true);
	queue_work(lcd->queue, &lcd->backlight_work);
	rawpanel_error(lcd->panel, -ETIME,
		       "the scan stalled for over %d ms: the panel is blank until it runs again",
		       OVERDUE_MS);
	rawpanel_power_down_to(lcd->panel, lcd->drive_step);
	rawpanel_scan_set_state(lcd->panel, RAWPANEL_ERROR);
}

static enum hrtimer_restart look(struct hrtimer *timer)
{
	struct rawpanel_lcd *lcd = container_of(timer, struct rawpanel_lcd, watchdog.timer);
	struct rawpanel_watchdog *watchdog = &lcd->watchdog;
	u64 now_ns = rawpanel_clock_ns(&lcd->panel->clock);

	if (now_ns <= atomic64_read(&lcd->pace.due_ns) + OVERDUE_MS * NSEC_PER_MSEC) {
		hrtimer_forward_now(timer, ms_to_ktime(LOOK_EVERY_MS));
		return HRTIMER_RESTART;
	}

	blank(lcd, false);
	WRITE_ONCE(watchdog->tripped, true);
	WRITE_ONCE(watchdog->stalls, watchdog->stalls + 1);
	queue_work(lcd->queue, &watchdog->work);
	return HRTIMER_NORESTART;
}

void rawpanel_watchdog_init(struct rawpanel_watchdog *watchdog)
{
	hrtimer_setup(&watchdog->timer, look, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	INIT_WORK(&watchdog->work, take_drive_down);
}

void rawpanel_watchdog_start(struct rawpanel_watchdog *watchdog)
{
	hrtimer_start(&watchdog->timer, ms_to_ktime(LOOK_EVERY_MS), HRTIMER_MODE_REL);
}

void rawpanel_watchdog_stop(struct rawpanel_watchdog *watchdog)
{
	hrtimer_cancel(&watchdog->timer);
	flush_work(&watchdog->work);
	WRITE_ONCE(watchdog->tripped, false);
}
