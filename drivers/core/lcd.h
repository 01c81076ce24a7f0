/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_CORE_LCD_H
#define RAWPANEL_CORE_LCD_H

#include "core/lcd_pace.h"
#include "core/panel.h"
#include "core/watchdog.h"

/**
 * DOC: The continuous scan
 *
 * An LCD forgets its picture unless it is scanned without pause. Three parts
 * make one up. The glass (lcd_tft.c, lcd_stn.c) keeps a picture in the form that
 * is cheapest to send. The column drivers take a line of it. The row drivers say
 * when a line ends, and select the next row.
 *
 * There are two pictures. Commits draw in the back one, and the thread swaps
 * them between frames, which is the vertical blank that clients see.
 */

#define RAWPANEL_LCD_MAX_PERIOD	30

struct backlight_device;
struct rawpanel_lcd;

/**
 * struct rawpanel_lcd_picture - one of the two
 * @data: in the glass's own form
 * @size: its length in bytes
 * @stale: a bit for each row in which it lags behind the newest commit
 */
struct rawpanel_lcd_picture {
	void *data;
	size_t size;
	unsigned long *stale;
};

/**
 * struct rawpanel_lcd_glass - a kind of LCD
 * @draw: take a rectangle for the back picture; under the draw lock
 * @finish: leave no row of the back picture stale; likewise
 * @wake: the rails are about to come up; optional, on the scan thread
 * @rest: they have gone down; likewise
 * @holds_charge: its pixels must be emptied before the rails go down
 * @paired_frames: a picture begins, and the scan ends, only after an even number of
 *	frames. Two pictures that took turns would each get one polarity, which is DC
 */
struct rawpanel_lcd_glass {
	void (*draw)(struct rawpanel_lcd *lcd, const struct pixel_view *view,
		     const struct pixel_rect *rect);
	void (*finish)(struct rawpanel_lcd *lcd);
	void (*wake)(struct rawpanel_lcd *lcd);
	void (*rest)(struct rawpanel_lcd *lcd);
	bool holds_charge;
	bool paired_frames;
};

/**
 * struct rawpanel_columns - the column drivers
 * @shift: clock in a line of the front picture, which may lie past its last row
 * @latch: put that line on the outputs; for the row drivers to call
 */
struct rawpanel_columns {
	void (*shift)(struct rawpanel_lcd *lcd, unsigned int line);
	void (*latch)(struct rawpanel_lcd *lcd, unsigned int line);
};

/**
 * struct rawpanel_rows - the row drivers
 * @start: get ready, with the rails up; optional. Returns as @step does
 * @step: wait for a line's turn, latch it and select its row. Returns the line
 *	to shift next, counting on past the frame's end, or an error that
 *	rawpanel_error() has been told
 * @lines: lines in a frame; line 0 is the first row of the glass
 * @start_line: the line that carries the start pulse
 * @lead_frames: the whole frames that it takes on its way to the first row
 * @line_ns: what @step takes beyond its wait and the latch
 * @blank_on: control pins that blank the glass when on
 * @blank_off: those that do when off
 */
struct rawpanel_rows {
	int (*start)(struct rawpanel_lcd *lcd);
	int (*step)(struct rawpanel_lcd *lcd, unsigned int line);
	unsigned int lines;
	unsigned int start_line;
	unsigned int lead_frames;
	u64 line_ns;
	u32 blank_on;
	u32 blank_off;
};

/**
 * struct rawpanel_lcd - a panel that is scanned without pause
 * @panel: the panel
 * @glass: its kind
 * @columns: its column drivers
 * @rows: its row drivers
 * @drive_step: the first power step that puts a voltage on the glass. None from
 *	it on may touch the bus, since the watchdog undoes them
 * @queue: for what the scan thread cannot wait for. Unbound, to get past a held CPU
 * @backlight: from the device tree, or NULL
 * @backlight_work: makes it follow @lit
 * @stall_work: does what @watchdog cannot without sleeping
 * @stalls: how often @watchdog has tripped
 * @pictures: the two
 * @draw_lock: held while the back picture, or what it is made from, changes
 * @flip_lock: guards the next six
 * @front: the picture that is scanned; only the scan thread changes it
 * @back: the other
 * @ready: @back is whole, and newer than @front
 * @retracted: it was, and is being drawn in again
 * @enabled: the CRTC is on
 * @request: the newest request
 * @pace: line times and what was measured
 * @watchdog: blanks the glass when the scan stalls
 * @line: the line to shift next
 * @frame: frames since the rails came up, modulo &rawpanel_lcd.period_frames
 * @period_frames: after how many frames the waveform repeats
 * @dark_frames: frames to go until the first start pulse reaches the glass
 * @in_frame: the request that each frame of the last period showed
 * @scanning: the rails are up and the outputs on
 * @lit: the glass shows a picture
 * @emptying: the frame under way is to take the charge off the pixels
 * @failed_request: the newest request at the last failure; only a later one retries
 * @retry_ns: and not before this time
 *
 * The fields from @pace on are the scan thread's.
 */
struct rawpanel_lcd {
	struct rawpanel *panel;
	const struct rawpanel_lcd_glass *glass;
	const struct rawpanel_columns *columns;
	struct rawpanel_rows *rows;
	unsigned int drive_step;
	struct workqueue_struct *queue;
	struct backlight_device *backlight;
	struct work_struct backlight_work;
	struct work_struct stall_work;
	unsigned long stalls;
	struct rawpanel_lcd_picture pictures[2];

	struct mutex draw_lock; /* see above */
	spinlock_t flip_lock; /* see above */
	struct rawpanel_lcd_picture *front;
	struct rawpanel_lcd_picture *back;
	bool ready;
	bool retracted;
	bool enabled;
	u64 request;

	struct rawpanel_pace pace;
	struct rawpanel_watchdog watchdog;
	unsigned int line;
	unsigned int frame;
	unsigned int period_frames;
	unsigned int dark_frames;
	u64 in_frame[RAWPANEL_LCD_MAX_PERIOD];
	bool scanning;
	bool lit;
	bool emptying;
	u64 failed_request;
	u64 retry_ns;
};

static inline struct rawpanel_lcd *dev_to_lcd(struct device *dev)
{
	return dev_to_rawpanel(dev)->display_data;
}

/**
 * rawpanel_lcd_init() - set up what all LCDs share; for a glass to call
 * @lcd: zeroed but for its @glass and @period_frames
 * @panel: with its size and its bus
 * @picture_size: the bytes in a picture
 *
 * Return: 0 or an error.
 */
int rawpanel_lcd_init(struct rawpanel_lcd *lcd, struct rawpanel *panel, size_t picture_size);

/* Have the start pulse come @lead lines before line 0; @rows->lines must be set. */
static inline void rawpanel_rows_set_lead(struct rawpanel_rows *rows, unsigned int lead)
{
	rows->start_line = (rows->lines - lead % rows->lines) % rows->lines;
	rows->lead_frames = lead / rows->lines;
}

/* Between these two, the back picture and the glass's settings may be changed. */
void rawpanel_lcd_begin_change(struct rawpanel_lcd *lcd);
void rawpanel_lcd_end_change(struct rawpanel_lcd *lcd);

/* The members of &struct rawpanel_display that all LCDs have alike. */
void rawpanel_lcd_enable(struct rawpanel *panel);
void rawpanel_lcd_disable(struct rawpanel *panel);
void rawpanel_lcd_begin_commit(struct rawpanel *panel, const struct rawpanel_hints *hints);
void rawpanel_lcd_draw(struct rawpanel *panel, const struct pixel_view *view,
		       const struct pixel_rect *rect);
void rawpanel_lcd_end_commit(struct rawpanel *panel);
void rawpanel_lcd_redraw(struct rawpanel *panel, bool clear);
u64 rawpanel_lcd_work(struct rawpanel *panel);
void rawpanel_lcd_stop(struct rawpanel *panel);
void rawpanel_lcd_panic(struct rawpanel *panel);
extern const struct attribute_group rawpanel_lcd_status_group;

#define RAWPANEL_LCD_DISPLAY				\
	.realtime = true,				\
	.has_vblank = true,				\
	.enable = rawpanel_lcd_enable,			\
	.disable = rawpanel_lcd_disable,		\
	.begin_commit = rawpanel_lcd_begin_commit,	\
	.draw = rawpanel_lcd_draw,			\
	.end_commit = rawpanel_lcd_end_commit,		\
	.redraw = rawpanel_lcd_redraw,			\
	.work = rawpanel_lcd_work,			\
	.stop = rawpanel_lcd_stop,			\
	.panic = rawpanel_lcd_panic

/* Stopping returns once the watchdog has finished whatever it began. */
void rawpanel_lcd_init_watchdog(struct rawpanel_lcd *lcd);
void rawpanel_lcd_stop_watchdog(struct rawpanel_lcd *lcd);

/* Scan from @lcd->line to the frame's end. Returns 0, or an error told to rawpanel_error(). */
int rawpanel_lcd_scan_lines(struct rawpanel_lcd *lcd);

#endif
