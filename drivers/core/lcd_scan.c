// SPDX-License-Identifier: GPL-2.0
/* An LCD's scan thread: starts the glass, scans a frame a call, and stops it. */
#include "core/lcd.h"
#include "core/pipe.h"

/* A console's cursor asks five times a second; a faulty supply is not tried that often. */
#define RETRY_NS	NSEC_PER_SEC

int rawpanel_lcd_scan_lines(struct rawpanel_lcd *lcd)
{
	struct rawpanel_bus *bus = lcd->panel->bus;
	struct rawpanel_rows *rows = lcd->rows;
	int line = lcd->line;

	while (line < rows->lines) {
		lcd->columns->shift(lcd, line);
		rawpanel_bus_flush(bus);
		if (bus->error)
			return rawpanel_check_bus(lcd->panel);

		line = rows->step(lcd, line);
		if (rawpanel_watchdog_tripped(&lcd->watchdog))
			return -ETIME;
		if (line < 0)
			return line;
	}

	lcd->frame = (lcd->frame + line / rows->lines) % lcd->period_frames;
	lcd->line = line % rows->lines;
	return 0;
}

static void set_lit(struct rawpanel_lcd *lcd, bool lit)
{
	if (lcd->lit == lit)
		return;

	WRITE_ONCE(lcd->lit, lit);
	queue_work(lcd->queue, &lcd->backlight_work);
}

/* From any state, and by the shortest way. */
static int switch_off(struct rawpanel_lcd *lcd)
{
	struct rawpanel *panel = lcd->panel;
	int ret;

	if (lcd->scanning) {
		rawpanel_bus_set(panel->bus, lcd->rows->blank_on, lcd->rows->blank_off);
		rawpanel_bus_flush(panel->bus);
		lcd->scanning = false;
	}
	set_lit(lcd, false);
	rawpanel_lcd_stop_watchdog(lcd);
	ret = rawpanel_power_off(panel);

	flush_work(&lcd->backlight_work);
	rawpanel_pace_stop(&lcd->pace);
	if (lcd->glass->rest)
		lcd->glass->rest(lcd);

	return ret;
}

static int switch_on(struct rawpanel_lcd *lcd)
{
	struct rawpanel *panel = lcd->panel;
	struct rawpanel_rows *rows = lcd->rows;
	int ret;

	if (lcd->glass->wake)
		lcd->glass->wake(lcd);
	ret = rawpanel_power_on(panel);
	if (ret)
		return ret;

	/* Until the outputs are on, a stall does no harm. */
	lcd->scanning = true;
	ret = rows->start ? rows->start(lcd) : rows->start_line;
	if (ret < 0)
		return ret;

	lcd->line = ret % rows->lines;
	lcd->frame = 0;
	lcd->dark_frames = rows->lead_frames;
	memset(lcd->in_frame, 0, sizeof(lcd->in_frame));
	rawpanel_pace_start(&lcd->pace);
	rawpanel_watchdog_start(&lcd->watchdog);
	rawpanel_bus_set(panel->bus, rows->blank_off, rows->blank_on);
	rawpanel_scan_set_state(panel, RAWPANEL_SCANNING);
	return 0;
}

static bool is_in_a_pair(const struct rawpanel_lcd *lcd)
{
	return lcd->scanning && lcd->glass->paired_frames && lcd->frame % 2;
}

/* A charge that is left on a TFT's pixels is DC until it has leaked away. */
static int wind_down(struct rawpanel_lcd *lcd)
{
	if (is_in_a_pair(lcd))
		rawpanel_lcd_scan_lines(lcd);

	if (lcd->scanning && lcd->glass->holds_charge) {
		set_lit(lcd, false);
		lcd->emptying = true;
		rawpanel_lcd_scan_lines(lcd);
		lcd->emptying = false;
	}

	return switch_off(lcd);
}

/*
 * Both happen under the lock, so a commit's event never comes before its picture is due.
 * Returns the request that the front picture now fulfils, or 0 if a newer one is waiting.
 */
static u64 vblank_and_flip(struct rawpanel_lcd *lcd)
{
	u64 request;

	spin_lock(&lcd->flip_lock);
	rawpanel_pipe_vblank(lcd->panel);
	if (lcd->ready && !is_in_a_pair(lcd)) {
		swap(lcd->front, lcd->back);
		lcd->ready = false;
		lcd->retracted = false;
	}
	request = lcd->ready || lcd->retracted ? 0 : lcd->request;
	spin_unlock(&lcd->flip_lock);

	return request;
}

static int scan_frame(struct rawpanel_lcd *lcd)
{
	struct rawpanel *panel = lcd->panel;
	u64 request = vblank_and_flip(lcd);
	u64 *slot = &lcd->in_frame[lcd->frame];
	bool whole = !lcd->line;
	int ret;

	ret = rawpanel_lcd_scan_lines(lcd) ?: rawpanel_power_check(panel);
	if (ret)
		return ret;

	if (whole && lcd->dark_frames) {
		lcd->dark_frames--;
	} else if (whole) {
		set_lit(lcd, true);
		rawpanel_scan_count_frames(panel, 1);
		/* A picture has its greys only once it has stood for a whole period. */
		rawpanel_scan_shown(panel, *slot);
		*slot = request;
	}

	return rawpanel_pace_end_frame(&lcd->pace);
}

/* Trouble with time passes by itself. Any other waits for someone to ask again. */
static void give_up(struct rawpanel_lcd *lcd, int error, u64 request)
{
	struct rawpanel *panel = lcd->panel;
	bool stalled = error == -ETIME && rawpanel_watchdog_tripped(&lcd->watchdog);

	switch_off(lcd);
	lcd->retry_ns = rawpanel_clock_ns(&panel->clock) + (stalled ? 0 : RETRY_NS);
	lcd->failed_request = error == -ETIME ? 0 : request;
	if (!stalled)
		rawpanel_scan_failed(panel, request);
}

static bool may_start(struct rawpanel_lcd *lcd, u64 request)
{
	return request > lcd->failed_request &&
	       rawpanel_clock_ns(&lcd->panel->clock) >= lcd->retry_ns;
}

u64 rawpanel_lcd_work(struct rawpanel *panel)
{
	struct rawpanel_lcd *lcd = panel->display_data;
	bool enabled;
	u64 request;
	int ret;

	spin_lock(&lcd->flip_lock);
	enabled = lcd->enabled;
	request = lcd->request;
	spin_unlock(&lcd->flip_lock);

	if (!enabled) {
		if (wind_down(lcd)) {
			rawpanel_scan_failed(panel, request);
		} else {
			rawpanel_scan_set_state(panel, RAWPANEL_OFF);
			rawpanel_scan_shown(panel, request);
		}
		return RAWPANEL_FOREVER;
	}

	if (!lcd->scanning && !may_start(lcd, request)) {
		/* Clients wait for vblanks, and must not hang because the glass is dark. */
		vblank_and_flip(lcd);
		rawpanel_clock_sleep(&panel->clock, panel->frame_ns);
		return 0;
	}

	ret = (lcd->scanning ? 0 : switch_on(lcd)) ?: scan_frame(lcd);
	if (ret)
		give_up(lcd, ret, request);

	return 0;
}

void rawpanel_lcd_stop(struct rawpanel *panel)
{
	wind_down(panel->display_data);
}
