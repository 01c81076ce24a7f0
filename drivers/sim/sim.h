/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_SIM_H
#define RAWPANEL_SIM_H

#include <linux/atomic.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>

#include "bus/virtual.h"
#include "sim/models/model.h"

/**
 * DOC: The simulated board
 *
 * A board is a GPIO controller and the panels that are wired to it. A panel is
 * a model, with its supplies, its own clock, and faults that can be switched
 * on. All of it is described by the controller's node, apart from the nodes
 * that rawpanel.ko binds to, so that the two can disagree.
 *
 * The board's lock covers its lines and everything in its panels, unless a
 * field says otherwise.
 */

#define SIM_MAX_LINES		64
#define SIM_LINE_BYTES		(SIM_MAX_LINES / BITS_PER_BYTE)
#define SIM_MAX_WORD_BYTES	4

struct platform_driver;
struct sim_panel;

/**
 * struct sim_board - a GPIO controller; masks have a bit a line
 * @face: its face to rawpanel.ko, and its driver data
 * @dev: its device
 * @chip: its face to gpiolib
 * @lock: see above
 * @panels: constant after probe
 * @has_registers: offer set and clear registers to the driver
 * @output: the lines that the host drives
 * @latch: the levels that it drives them to
 * @pull_up: the lines that are high when nobody drives them
 * @input: the lines that a panel drives
 * @input_levels: the levels that it drives them to
 * @shorted: lines that are joined, as the host reads them; set without the lock
 * @irq_seen: the levels when edges were last looked for
 * @irq_rising: the lines whose rising edge interrupts
 * @irq_falling: those whose falling edge does
 * @irq_enabled: those that are not masked
 * @irq_pending: edges not yet delivered
 * @irq_work: delivers them outside @lock
 * @panic: logs what the driver left behind
 */
struct sim_board {
	struct rawpanel_virtual_board face;
	struct device *dev;
	struct gpio_chip chip;
	raw_spinlock_t lock;
	struct list_head panels;
	bool has_registers;
	u64 output, latch, pull_up;
	u64 input, input_levels;
	u64 shorted;
	u64 irq_seen, irq_rising, irq_falling, irq_enabled, irq_pending;
	struct irq_work irq_work;
	struct notifier_block panic;
};

/* sparse does not see a guard end, so it is told at once that the lock is released. */
DEFINE_LOCK_GUARD_1(sim_board, struct sim_board,
		    raw_spin_lock_irqsave(&_T->lock->lock, _T->flags); __release(&_T->lock->lock),
		    __acquire(&_T->lock->lock);
		    raw_spin_unlock_irqrestore(&_T->lock->lock, _T->flags),
		    unsigned long flags)

/**
 * struct sim_rail - the supply of one of a model's rails
 * @panel: whose it is
 * @source: the rail whose switch and voltage it shares; usually itself
 * @line: the mask of the line that switches it, or 0
 * @enabled: its switch
 * @uv: its magnitude when on
 */
struct sim_rail {
	struct sim_panel *panel;
	struct sim_rail *source;
	u64 line;
	bool enabled;
	int uv;
};

/**
 * struct sim_power_good - a supply monitor; all but @good_from_ns is constant
 * @line: the mask of its line, or 0
 * @rails: a bit for each rail that it watches
 * @delay_us: from when they are all on
 * @good_from_ns: when it goes high, or MODEL_NEVER
 */
struct sim_power_good {
	u64 line;
	unsigned int rails;
	u32 delay_us;
	u64 good_from_ns;
};

/**
 * struct sim_shifter - shift registers and a counter between SPI and the pins; constant
 * @bytes: in a word, or 0 if there is no such stage
 * @chip_select: the one that it answers to
 * @outputs: the pin on each output, as a mask; the last bit sent is first
 * @clock: the pin that the counter drives, as a mask
 * @pins: @outputs and @clock together
 * @falling_edge: which edge of @clock ends a word
 */
struct sim_shifter {
	unsigned int bytes;
	u32 chip_select;
	u64 outputs[SIM_MAX_WORD_BYTES * BITS_PER_BYTE];
	u64 clock;
	u64 pins;
	bool falling_edge;
};

/**
 * struct sim_faults - what is broken; the plain numbers are set without the lock
 * @stuck: the pins that do not follow whoever drives them
 * @stuck_high: those of them that are high
 * @absent: the chips are not connected
 * @power_good_frame: power-good is low once so many frames have been scanned
 * @regulator_call: counts down to the call that fails
 * @supplies_stuck: no regulator goes off
 * @gpio_request: counts down to the request for a line that fails
 * @spi_transfer: counts down to the transfer that fails
 * @stall_write: counts down to the pin write that stalls
 * @stall_ms: for how long
 * @sensor_error: the errno of the thermal zone, or 0
 * @sensor_offset_mc: added to what it reads
 */
struct sim_faults {
	u64 stuck, stuck_high;
	bool absent;
	u64 power_good_frame;
	u32 regulator_call;
	bool supplies_stuck;
	u32 gpio_request;
	u32 spi_transfer;
	u32 stall_write;
	u32 stall_ms;
	u32 sensor_error;
	s32 sensor_offset_mc;
};

/**
 * struct sim_log - the model's events since the log was last cleared
 * @sink: what the model writes to
 * @size: how much of @text is used
 * @text: the first events; once it is full, the model is spared the work
 */
struct sim_log {
	struct model_sink sink;
	size_t size;
	char text[256 << 10];
};

/**
 * struct sim_panel - a model on a board
 * @port: its face to rawpanel.ko
 * @name: that of its node
 * @board: what it is wired to
 * @link: in the board's list
 * @model: its chips and glass
 * @now_ns: its clock; needs no lock
 * @lines: the host's levels on its lines
 * @pins: the same, and the shifter's, in the model's order
 * @rail_lines: the lines that switch a rail
 * @write_cost_ps: how far a pin write moves the clock; set without the lock
 * @cost_rest_ps: the part of a nanosecond that is left over
 * @skip_sleep: sleeps move the clock and return at once; set without the lock
 * @sleep_percent: how long a sleep takes in real time; likewise
 * @owed_us: real sleep that is saved up; needs no lock
 * @oversleep: the clock counts how late the driver wakes, too; likewise
 * @real_time: the chips' own events come in real time, through @timer
 * @timer: see @real_time
 * @timer_event_ns: the event that @timer is set for
 * @writes: pin writes so far
 * @stray_writes: register writes that named a line which is not its own
 * @regulator_calls: so far
 * @spi_transfers: so far
 * @faults: what is broken
 * @rails: by the model's index
 * @power_good: its supply monitor
 * @shifter: its SPI stage
 * @trace: the recording of its pins, or NULL; replaced under @trace_lock too
 * @trace_lock: keeps @trace from being freed
 * @line_of_pin: for each pin, its line as a mask
 * @pins_of_lines: for each byte of a line mask and each value, the pins there
 * @log: its events
 */
struct sim_panel {
	struct rawpanel_virtual_port port;
	const char *name;
	struct sim_board *board;
	struct list_head link;
	struct model *model;
	atomic64_t now_ns;
	u64 lines, pins, rail_lines;
	u32 write_cost_ps, cost_rest_ps;
	u32 sleep_percent;
	atomic64_t owed_us;
	bool skip_sleep, oversleep, real_time;
	struct hrtimer timer;
	u64 timer_event_ns;
	u64 writes, stray_writes, regulator_calls, spi_transfers;
	struct sim_faults faults;
	struct sim_rail rails[MODEL_MAX_RAILS];
	struct sim_power_good power_good;
	struct sim_shifter shifter;
	struct sim_trace *trace;
	struct mutex trace_lock;	/* taken before the board's */
	u64 line_of_pin[MODEL_MAX_PINS];
	u64 pins_of_lines[SIM_LINE_BYTES][256];
	struct sim_log log;
};

static inline u64 sim_replace_bits(u64 word, u64 mask, u64 bits)
{
	return (word & ~mask) | (bits & mask);
}

/* Count one step towards a fault, and return whether this is the one. */
static inline bool sim_fault_due(u32 *countdown)
{
	return unlikely(*countdown) && !--*countdown;
}

/* The lines as the host and the pull-ups leave them. */
static inline u64 sim_host_levels(const struct sim_board *board)
{
	return sim_replace_bits(board->pull_up, board->output, board->latch);
}

/* The lines as the host reads them. */
static inline u64 sim_read_levels(const struct sim_board *board)
{
	return sim_replace_bits(sim_host_levels(board), board->input & ~board->output,
				board->input_levels);
}

/* gpio.c; these take the lock. */
extern struct platform_driver sim_gpio_driver;
void sim_board_write(struct sim_board *board, struct sim_panel *through, u64 mask, u64 levels);
void sim_board_direct(struct sim_board *board, u64 mask, bool output, u64 levels);
u64 sim_board_read(struct sim_board *board);

/* irq.c */
void sim_irq_init(struct sim_board *board);
void sim_irq_find_edges(struct sim_board *board);

/* panel.c; the first three need the lock, and the others must not have it. */
bool sim_panel_write(struct sim_panel *panel, u64 lines);
void sim_panel_update(struct sim_panel *panel);
void sim_panel_publish(struct sim_panel *panel);
void sim_panel_advance(struct sim_panel *panel, u64 ns);
void sim_panel_stall(struct sim_panel *panel);
int sim_panel_create(struct sim_board *board, struct device_node *node);

/* wiring.c */
int sim_read_wiring(struct sim_panel *panel, struct device_node *node, struct model_config *config);
int sim_claim_line(struct sim_panel *panel, struct device_node *node, u32 line, u64 *mask);

/* power.c; the first two need the lock. */
void sim_power_update(struct sim_panel *panel);
bool sim_power_is_good(const struct sim_panel *panel);
int sim_power_create(struct sim_panel *panel, struct device_node *node);

/* thermal.c */
int sim_thermal_create(struct sim_panel *panel, struct device_node *node);

/* spi.c */
extern struct platform_driver sim_spi_driver;

/* trace.c; the first needs the lock. */
void sim_trace_record(struct sim_panel *panel, u64 pins);
int sim_trace_restart(struct sim_panel *panel, unsigned int changes);
extern const struct file_operations sim_trace_fops;

/* debugfs.c */
extern struct dentry *sim_debugfs_root;
int sim_debugfs_create(struct sim_panel *panel);

/* NULL until the controller has probed. */
static inline struct sim_board *dev_to_sim_board(struct device *dev)
{
	struct rawpanel_virtual_board *face = dev_get_drvdata(dev);

	return face ? container_of(face, struct sim_board, face) : NULL;
}

void sim_overlay_init(void);

#endif
