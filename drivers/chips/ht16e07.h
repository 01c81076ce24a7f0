/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_CHIPS_HT16E07_H
#define RAWPANEL_CHIPS_HT16E07_H

#include <linux/bitmap.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include "bus/three_wire.h"
#include "core/panel.h"
#include "pixel/segment.h"
#include "pixel/segment_lut.h"

/**
 * DOC: HT16E07
 *
 * This chip has its own memory, timing and charge pump, so the driver sends
 * commands and waits. It trusts nothing that the chip might remember: every
 * update starts from a reset and sends the settings, the LUT, the picture on
 * the glass and then the new one. That takes a few milliseconds, and leaves
 * no state that a suspend, a brown-out or a failure could put out of step.
 */

enum ht16e07_command {
	HT16E07_PSR	= 0x00,
	HT16E07_PWR	= 0x01,
	HT16E07_CPOF	= 0x02,
	HT16E07_CPON	= 0x04,
	HT16E07_CBS	= 0x05,
	HT16E07_DTM	= 0x10,
	HT16E07_DSP	= 0x11,
	HT16E07_DRF	= 0x12,
	HT16E07_LUTV	= 0x20,
	HT16E07_FRC	= 0x30,
	HT16E07_TSC	= 0x40,
	HT16E07_REV	= 0x70,
	HT16E07_FLG	= 0x71,
	HT16E07_CAS	= 0xe0,
};

#define HT16E07_PSR_BWR		BIT(7)
#define HT16E07_PSR_VDLH_EN	BIT(3)
#define HT16E07_PSR_SHD_N	BIT(1)
#define HT16E07_PSR_RST_N	BIT(0)
#define HT16E07_CPOF_SGM_GROUND	BIT(1)
#define HT16E07_CPOF_COM_GROUND	BIT(0)
#define HT16E07_DSP_DATA	BIT(7)
#define HT16E07_FRC_STARTUP	GENMASK(7, 6)
#define HT16E07_FRC_NORMAL	GENMASK(5, 4)
#define HT16E07_TSC_BUSY_N	BIT(7)
#define HT16E07_TSC_CODE	GENMASK(3, 0)
#define HT16E07_FLG_ZEROS	GENMASK(7, 5)
#define HT16E07_FLG_DATA	BIT(3)
#define HT16E07_FLG_POF		BIT(1)
#define HT16E07_FLG_BUSY_N	BIT(0)
#define HT16E07_CAS_EN		BIT(0)

#define HT16E07_MASTER		0
#define HT16E07_SLAVE		1

/* The power sequence. Up to HT16E07_STEP_VDH there is no drive voltage. */
enum ht16e07_step {
	HT16E07_STEP_VDD,
	HT16E07_STEP_AVDD,
	HT16E07_STEP_LOGIC,
	HT16E07_STEP_VDH,
	HT16E07_STEP_VDL,
	HT16E07_STEP_PUMP,
};

/**
 * struct ht16e07_settings - the device tree's choices, as the chip takes them
 * @psr: the parameter of PSR
 * @pwr: those of PWR
 * @cpof: that of CPOF
 * @cbs: that of CBS
 * @frc: that of FRC, less the frame rate, which comes with each LUT set
 * @vdh_mv: what the pump makes of @psr and @pwr
 * @vdl_mv: likewise
 * @frame_rate_hz: of the built-in LUT
 */
struct ht16e07_settings {
	u8 psr;
	u8 pwr[2];
	u8 cpof;
	u8 cbs;
	u8 frc;
	u32 vdh_mv;
	u32 vdl_mv;
	u32 frame_rate_hz;
};

/* A bit an output, numbered as in pixel/segment.h; set for black or red. */
struct ht16e07_picture {
	DECLARE_BITMAP(black, SEGMENT_MAX_OUTPUTS);
};

/**
 * struct ht16e07_request - what users want on the glass
 * @picture: the picture
 * @number: counts the requests
 * @redraw: segments that stay are to be driven too
 */
struct ht16e07_request {
	struct ht16e07_picture picture;
	u64 number;
	bool redraw;
};

/**
 * struct ht16e07_sensor - the last look at the chip
 * @code: its temperature code, or the error of the attempt
 * @taken: when that was, in jiffies
 * @interval_ms: for how long it answers readers
 * @wanted: someone waits for a new one
 * @asleep: the scan thread is parked or gone, so none will come
 * @done: where they wait
 */
struct ht16e07_sensor {
	int code;
	u64 taken;
	unsigned int interval_ms;
	bool wanted;
	bool asleep;
	wait_queue_head_t done;
};

/**
 * struct ht16e07 - one chip, or two in cascade
 * @panel: its panel
 * @bus: the command bus
 * @chips: how many
 * @reset: RST_N, or NULL
 * @shutdown: SHD_N, or NULL
 * @busy: the master's BUSY_N, or NULL
 * @busy_interrupts: each edge of @busy kicks the scan thread
 * @settings: from the device tree
 * @mapped: the outputs that have a point in the picture; the others stay white
 * @points: those points, in scan order
 * @glass: what the glass shows; the scan thread's
 * @glass_known: false at first, and after a refresh that was cut short; likewise
 * @handled: the last request that was shown or given up; likewise
 * @failed: it was given up; likewise
 * @pump_on: CPON may have reached the chip, and CPOF has not; written by that thread
 * @flags: the master's last answer to FLG, or -ENODATA; likewise
 * @revision: its answer to REV, or -ENODATA; likewise
 * @drawn: the pixels of the commit being drawn; the committer's
 * @touched: which of them it has drawn; likewise
 * @lock: guards @request and @sensor
 * @request: the newest
 * @sensor: the temperature
 *
 * The fields down to @points are constant after probe.
 */
struct ht16e07 {
	struct rawpanel *panel;
	struct rawpanel_three_wire *bus;
	unsigned int chips;
	struct gpio_desc *reset;
	struct gpio_desc *shutdown;
	struct gpio_desc *busy;
	bool busy_interrupts;
	struct ht16e07_settings settings;
	DECLARE_BITMAP(mapped, SEGMENT_MAX_OUTPUTS);
	struct {
		u16 x, y;
	} points[SEGMENT_MAX_OUTPUTS];

	struct ht16e07_picture glass;
	bool glass_known;
	u64 handled;
	bool failed;
	bool pump_on;
	int flags;
	int revision;

	DECLARE_BITMAP(drawn, SEGMENT_MAX_OUTPUTS);
	DECLARE_BITMAP(touched, SEGMENT_MAX_OUTPUTS);

	struct mutex lock; /* see above */
	struct ht16e07_request request;
	struct ht16e07_sensor sensor;
};

static inline struct ht16e07 *to_ht16e07(struct rawpanel *panel)
{
	return panel->chip_data;
}

static inline bool ht16e07_can_read(const struct ht16e07 *ht)
{
	return rawpanel_three_wire_can_read(ht->bus);
}

/* ht16e07_layout.c: size the picture and fill in the points. Logs its own failure. */
int ht16e07_read_layout(struct ht16e07 *ht);

/*
 * ht16e07_commands.c, for the scan thread. A failure has been told to
 * rawpanel_error(). @chip counts from 0.
 */
#define HT16E07_ALL	(-1)
int ht16e07_write(struct ht16e07 *ht, int chip, u8 command, const u8 *data, unsigned int count);
int ht16e07_write_byte(struct ht16e07 *ht, int chip, u8 command, u8 data);
/* Return the byte: the answer to @command, which the second has sent already. */
int ht16e07_query(struct ht16e07 *ht, int chip, u8 command);
int ht16e07_read(struct ht16e07 *ht, int chip, u8 command);
int ht16e07_read_flags(struct ht16e07 *ht, int chip);
/* Wait until BUSY_N is at @level. @event completes "BUSY_N stayed low after ...". */
int ht16e07_await(struct ht16e07 *ht, bool level, unsigned int timeout_ms, const char *event);
void ht16e07_sleep_ms(struct ht16e07 *ht, unsigned int ms);

/* ht16e07_power.c */
int ht16e07_power_init(struct ht16e07 *ht);
/* The orderly way to end an update, whose frames last @frame_ms. */
int ht16e07_pump_off(struct ht16e07 *ht, unsigned int frame_ms);
/* Stop the outputs and the pump by their pins, where that needs no sleep. Any context. */
void ht16e07_panic(struct rawpanel *panel);

/* ht16e07_update.c: put @request on the glass with @set, from power-up to power-down. */
int ht16e07_update(struct ht16e07 *ht, const struct ht16e07_request *request,
		   const struct rawpanel_segment_set *set);

/* ht16e07_sensor.c */
int ht16e07_sensor_init(struct ht16e07 *ht);
/* On the scan thread: take a reading if one is wanted, or is @needed and the last is old. */
void ht16e07_sensor_work(struct ht16e07 *ht, bool needed);
/* On the scan thread, as it stops: let no reader wait for it. */
void ht16e07_sensor_stop(struct rawpanel *panel);
/* Return a recent temperature code, or an error. Waits for one, unless the glass is driven. */
int ht16e07_sensor_code(struct ht16e07 *ht);
/* The temperature that a code stands for. Returns false if it is only a bound. */
bool ht16e07_sensor_decode(int code, int *millicelsius);

/* ht16e07_display.c */
extern const struct rawpanel_display ht16e07_display;
/* Copy the live LUT's set for the present temperature, and return its index. */
unsigned int ht16e07_pick_set(struct ht16e07 *ht, struct rawpanel_segment_set *set);

/* ht16e07_sysfs.c */
extern const struct attribute_group *const ht16e07_groups[];

#endif
