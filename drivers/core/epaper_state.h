/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the e-paper display share. */
#ifndef RAWPANEL_CORE_EPAPER_STATE_H
#define RAWPANEL_CORE_EPAPER_STATE_H

#include <linux/cleanup.h>
#include <linux/rtmutex.h>

#include "core/epaper.h"
#include "core/watchdog.h"
#include "pixel/epd.h"

/* Rows that are converted or looked up at once, in one turn at the lock and the SIMD unit. */
#define EPAPER_BAND_ROWS	16

/**
 * struct epaper_choice - the table in use, and what it was made from
 * @lut: the waveform's file, with a reference
 * @waveform: that file, opened
 * @table: one range of it, at the frame period that the bus holds
 * @range: which
 * @row_ns: a row's turn
 * @period_ns: that period
 * @out_of_range: the temperature is in none of the waveform's ranges
 */
struct epaper_choice {
	struct rawpanel_lut *lut;
	struct waveform waveform;
	struct epd_table *table;
	unsigned int range;
	u32 row_ns;
	u32 period_ns;
	bool out_of_range;
};

/**
 * struct epaper - an e-paper display
 * @panel: its panel; constant, as are the next two
 * @ops: its chip
 * @margin_ns: what a frame takes beyond its rows
 * @mode: the setting; this and the next three are read and written singly
 * @dither: the setting
 * @idle_ms: the setting
 * @disabled: the CRTC went off, so the rails need not wait for @idle_ms
 * @lock: guards the engine, @cleanup_budget and writes to @choice
 * @epd: the engine
 * @cleanup_budget: the setting
 * @choice: written by the scan thread only
 * @bus_row_ns: the shortest turn that the bus is known to keep to. This and the
 *	rest are written by the scan thread only
 * @late_frames: frames that were drawn out
 * @overruns: how many of the last frames took longer than the period
 * @overrun_ns: the shortest of those
 * @millicelsius: the last good temperature
 * @sensed_ns: when the sensor was last read
 * @sensor_failed: that reading failed
 * @running: a run of frames is under way
 * @interrupted: a run was cut short by a suspend or a stall, and is to be made good
 * @stalls: the runs that stalled since one ended well
 * @watchdog: finds them, and halts the chip
 * @due_ns: when the frame under way must have ended, for @watchdog
 * @forgotten: the newest request that was dropped with its run
 * @next_frame_ns: when the next frame of the run is due
 * @idle_since_ns: when the last run ended
 * @charged: a flag for each row that the last frame left with a voltage
 * @any_charged: one of them is set
 * @band: the lines of one band
 */
struct epaper {
	struct rawpanel *panel;
	const struct rawpanel_epaper_ops *ops;
	u64 margin_ns;

	enum epd_mode mode;
	enum dither_method dither;
	unsigned int idle_ms;
	bool disabled;

	struct rt_mutex lock;
	struct epd *epd;
	unsigned int cleanup_budget;
	struct epaper_choice choice;

	u32 bus_row_ns;
	unsigned long late_frames;
	unsigned int overruns;
	u64 overrun_ns;
	int millicelsius;
	u64 sensed_ns;
	bool sensor_failed;
	bool running;
	bool interrupted;
	unsigned int stalls;
	struct rawpanel_watchdog watchdog;
	atomic64_t due_ns;
	u64 forgotten;
	u64 next_frame_ns;
	u64 idle_since_ns;
	bool *charged;
	bool any_charged;
	u8 *band;
};

DEFINE_GUARD(epaper, struct epaper *, rt_mutex_lock(&_T->lock), rt_mutex_unlock(&_T->lock))

static inline struct epaper *to_epaper(const struct rawpanel *panel)
{
	return panel->display_data;
}

static inline u64 epaper_now_ms(const struct epaper *ep)
{
	return div_u64(rawpanel_clock_ns(&ep->panel->clock), NSEC_PER_MSEC);
}

static inline u64 epaper_scan_ns(const struct epaper *ep, u32 row_ns)
{
	return (u64)ep->panel->height * row_ns + ep->margin_ns;
}

/* epaper_table.c */
int epaper_check_lut(struct rawpanel *panel, const struct rawpanel_lut *lut,
		     struct lut_reason *why);
bool epaper_table_is_current(const struct epaper *ep);
int epaper_update_table(struct epaper *ep);
void epaper_release_table(struct epaper *ep);

/* epaper_frame.c: scan the engine's frame, or with @drive false, one of ground. */
int epaper_scan_frame(struct epaper *ep, bool drive);

/* epaper_run.c */
u64 epaper_work(struct rawpanel *panel);
void epaper_stop(struct rawpanel *panel);

/* epaper_sysfs.c */
extern const struct attribute_group *const epaper_groups[];

#endif
