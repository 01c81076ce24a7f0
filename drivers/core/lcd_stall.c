// SPDX-License-Identifier: GPL-2.0
/*
 * Takes the voltage off an LCD whose scan has stalled. When the thread runs
 * again, it powers the panel down and up afresh.
 */
#include "core/lcd.h"

#define OVERDUE_MS	20

static void blank(struct rawpanel_lcd *lcd, bool may_sleep)
{
	rawpanel_bus_force(lcd->panel->bus, lcd->rows->blank_on, lcd->rows->blank_off, may_sleep);
}

static void take_drive_down(struct work_struct *work)
{
	struct rawpanel_lcd *lcd = container_of(work, struct rawpanel_lcd, stall_work);

	blank(lcd, true);
	queue_work(lcd->queue, &lcd->backlight_work);
	rawpanel_error(lcd->panel, -ETIME,
		       "the scan stalled for over %d ms: the panel is blank until it runs again",
		       OVERDUE_MS);
	rawpanel_power_down_to(lcd->panel, lcd->drive_step);
	rawpanel_scan_set_state(lcd->panel, RAWPANEL_ERROR);
}

static void bite(struct rawpanel *panel)
{
	struct rawpanel_lcd *lcd = panel->display_data;

	blank(lcd, false);
	WRITE_ONCE(lcd->stalls, lcd->stalls + 1);
	queue_work(lcd->queue, &lcd->stall_work);
}

void rawpanel_lcd_init_watchdog(struct rawpanel_lcd *lcd)
{
	rawpanel_watchdog_init(&lcd->watchdog, lcd->panel, &lcd->pace.due_ns,
			       OVERDUE_MS * NSEC_PER_MSEC, bite);
	INIT_WORK(&lcd->stall_work, take_drive_down);
}

void rawpanel_lcd_stop_watchdog(struct rawpanel_lcd *lcd)
{
	rawpanel_watchdog_stop(&lcd->watchdog);
	flush_work(&lcd->stall_work);
}

/* Some gate drivers are enabled by a low pin. */
void rawpanel_lcd_panic(struct rawpanel *panel)
{
	if (rawpanel_power_any(panel))
		blank(panel->display_data, false);
}
