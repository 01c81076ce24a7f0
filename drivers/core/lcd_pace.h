/* SPDX-License-Identifier: GPL-2.0 */
/* When an LCD's lines are due, and how well that was kept. */
#ifndef RAWPANEL_CORE_LCD_PACE_H
#define RAWPANEL_CORE_LCD_PACE_H

#include <linux/atomic.h>
#include <linux/types.h>

struct rawpanel;

/**
 * struct rawpanel_pace_limits - what glass and chips ask of the scan
 * @lines: lines in a frame
 * @work_ns: what the host needs for one
 * @usual_hz: the frame rate, unless the device tree has frame-rate-hz
 * @safe_hz: the least that is safe, unless it has min-frame-rate-hz
 * @burst_line_ns: if not 0, lines follow this closely where the bus allows, and
 *	the rest of the frame is blank. Otherwise they are spread over all of it
 * @max_line_ns: the longest line that the chips allow, or 0
 * @chip_line_ns: if not 0, a chip times the lines, and takes data in half of this
 */
struct rawpanel_pace_limits {
	unsigned int lines;
	u64 work_ns;
	u32 usual_hz;
	u32 safe_hz;
	u32 burst_line_ns;
	u32 max_line_ns;
	u32 chip_line_ns;
};

/**
 * struct rawpanel_pace - the scan thread's; others only read the last four
 * @panel: the panel
 * @line_ns: the time from a line to the next
 * @max_frame_ns: the longest frame that is safe
 * @burst: the thread rests between frames, and not between lines
 * @wake_ns: how late a sleep tends to end
 * @frame_start_ns: when the frame under way began
 * @window_start_ns: when the measurement under way began
 * @window_frames: the frames in it
 * @window_slept_ns: the sleep in it
 * @due_ns: when the next line is due
 * @rate_millihz: the frame rate over the last measurement
 * @cpu_percent: the part of it for which the thread was not asleep
 * @late_lines: lines that missed their time, since probe
 */
struct rawpanel_pace {
	struct rawpanel *panel;
	u32 line_ns;
	u32 max_frame_ns;
	bool burst;

	u32 wake_ns;
	u64 frame_start_ns;
	u64 window_start_ns;
	unsigned int window_frames;
	u64 window_slept_ns;

	atomic64_t due_ns;
	unsigned long rate_millihz;
	unsigned long cpu_percent;
	unsigned long late_lines;
};

/**
 * rawpanel_pace_init() - choose the frame rate
 * @pace: what to set up
 * @panel: gets its &rawpanel.frame_ns
 * @limits: what is asked for
 *
 * Return: 0, or an error that has been logged, as when the bus is too slow.
 */
int rawpanel_pace_init(struct rawpanel_pace *pace, struct rawpanel *panel,
		       const struct rawpanel_pace_limits *limits);

void rawpanel_pace_start(struct rawpanel_pace *pace);
void rawpanel_pace_stop(struct rawpanel_pace *pace);

/* Wait until the next line is due. */
void rawpanel_pace_line(struct rawpanel_pace *pace);

/* For rows that keep their own time: leave the CPU to others until @due_ns, if still ahead. */
void rawpanel_pace_rest(struct rawpanel_pace *pace, u64 due_ns);

static inline void rawpanel_pace_count_late(struct rawpanel_pace *pace, unsigned int lines)
{
	WRITE_ONCE(pace->late_lines, pace->late_lines + lines);
}

/**
 * rawpanel_pace_end_frame() - wait out the vertical blank, and take stock
 * @pace: the pace
 *
 * Return: 0, or -ETIME, told to rawpanel_error(), if the rate has become unsafe.
 */
int rawpanel_pace_end_frame(struct rawpanel_pace *pace);

#endif
