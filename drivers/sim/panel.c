// SPDX-License-Identifier: GPL-2.0
/* A model on the board: its clock, and the way from lines to pins and back. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/vmalloc.h>

#include "core/compat.h"
#include "sim/sim.h"

#define PSEC_PER_NS	1000
#define LEAST_SLEEP_US	4000

static struct sim_panel *to_panel(struct rawpanel_virtual_port *port)
{
	return container_of(port, struct sim_panel, port);
}

static u64 with_stuck_pins(const struct sim_panel *panel, u64 pins)
{
	return sim_replace_bits(pins, panel->faults.stuck, panel->faults.stuck_high);
}

static void drive_line(struct sim_board *board, u64 line, bool driven, bool high)
{
	board->input = sim_replace_bits(board->input, line, driven ? line : 0);
	board->input_levels = sim_replace_bits(board->input_levels, line, high ? line : 0);
}

static void follow_next_event(struct sim_panel *panel)
{
	u64 event_ns = panel->model->next_event_ns, now_ns = atomic64_read(&panel->now_ns);

	if (event_ns == panel->timer_event_ns)
		return;

	panel->timer_event_ns = event_ns;
	if (event_ns != MODEL_NEVER)
		hrtimer_start(&panel->timer, event_ns - min(event_ns, now_ns), HRTIMER_MODE_REL);
}

/* Show the host, and the trace, what the chips and the supply monitor drive. */
void sim_panel_publish(struct sim_panel *panel)
{
	const struct model *model = panel->model;
	u64 pins = with_stuck_pins(panel, model_get_pins(model));
	u64 driven = (panel->faults.absent ? 0 : model->out_driven) | panel->faults.stuck;
	const struct model_type *type = model->config.type;
	struct sim_board *board = panel->board;
	unsigned int pin;

	for (pin = 0; pin < type->num_pins; pin++)
		if (type->pins[pin].flags & (MODEL_PIN_OUT | MODEL_PIN_IN_OUT))
			drive_line(board, panel->line_of_pin[pin], driven & BIT_ULL(pin),
				   pins & BIT_ULL(pin));
	drive_line(board, panel->power_good.line, true, sim_power_is_good(panel));
	sim_irq_find_edges(board);

	if (panel->trace)
		sim_trace_record(panel, pins);
	if (panel->real_time)
		follow_next_event(panel);
}

/* One at a time, so that no edge is lost and each is traced at its own time. */
static noinline void run_events(struct sim_panel *panel, u64 now_ns)
{
	while (panel->model->next_event_ns <= now_ns) {
		model_advance(panel->model, panel->model->next_event_ns);
		sim_panel_publish(panel);
	}
}

static __always_inline void update(struct sim_panel *panel)
{
	u64 now_ns = atomic64_read(&panel->now_ns);
	struct model *model = panel->model;
	u64 driven = model->out_driven, levels = model->out_levels;

	if (unlikely(model->next_event_ns <= now_ns))
		run_events(panel, now_ns);

	model_set_pins(model, now_ns,
		       panel->faults.absent ? 0 : with_stuck_pins(panel, panel->pins));

	if (unlikely(panel->trace || panel->real_time || driven != model->out_driven ||
		     levels != model->out_levels))
		sim_panel_publish(panel);
}

/* Bring the model up to the clock and to @panel->pins. */
void sim_panel_update(struct sim_panel *panel)
{
	update(panel);
}

static void charge_write(struct sim_panel *panel)
{
	u32 cost_ps = panel->cost_rest_ps + panel->write_cost_ps;

	atomic64_add(cost_ps / PSEC_PER_NS, &panel->now_ns);
	panel->cost_rest_ps = cost_ps % PSEC_PER_NS;
}

/* The host has written, and left its lines at @lines. Returns whether it must now stall. */
bool sim_panel_write(struct sim_panel *panel, u64 lines)
{
	u64 changed = (lines ^ panel->lines) & panel->port.lines, rest;
	unsigned int byte;

	panel->writes++;
	if (panel->write_cost_ps)
		charge_write(panel);

	if (changed) {
		panel->lines ^= changed;
		for (byte = 0, rest = changed; rest; byte++, rest >>= BITS_PER_BYTE)
			panel->pins ^= panel->pins_of_lines[byte][rest & 0xff];

		update(panel);
		if (unlikely(changed & panel->rail_lines))
			sim_power_update(panel);
	}

	return sim_fault_due(&panel->faults.stall_write);
}

void sim_panel_advance(struct sim_panel *panel, u64 ns)
{
	u64 now_ns = atomic64_add_return_relaxed(ns, &panel->now_ns);

	/* A stale look only puts the event off until the lines are next read or written. */
	if (unlikely(data_race(panel->model->next_event_ns) <= now_ns))
		sim_board_read(panel->board);
}

/* The CPU is really held, and the clock runs along, so that a watchdog can act meanwhile. */
void sim_panel_stall(struct sim_panel *panel)
{
	u32 ms;

	for (ms = READ_ONCE(panel->faults.stall_ms); ms; ms--) {
		if (!READ_ONCE(panel->skip_sleep))
			mdelay(1);
		sim_panel_advance(panel, NSEC_PER_MSEC);
	}
}

static enum hrtimer_restart event_is_due(struct hrtimer *timer)
{
	struct sim_panel *panel = container_of(timer, struct sim_panel, timer);
	u64 now_ns;

	guard(sim_board)(panel->board);
	/* It may have been set for another event while we waited for the lock. */
	if (hrtimer_is_queued(timer) || panel->timer_event_ns == MODEL_NEVER)
		return HRTIMER_NORESTART;

	now_ns = atomic64_read(&panel->now_ns);
	if (panel->timer_event_ns > now_ns)
		atomic64_add(panel->timer_event_ns - now_ns, &panel->now_ns);
	sim_panel_update(panel);

	return HRTIMER_NORESTART;
}

static u64 port_now_ns(struct rawpanel_virtual_port *port)
{
	return atomic64_read(&to_panel(port)->now_ns);
}

static void port_advance(struct rawpanel_virtual_port *port, u64 ns)
{
	sim_panel_advance(to_panel(port), ns);
}

/* Slow motion is for catching an update half way, so it spares the waits with the rails down. */
static u32 sleep_percent(struct sim_panel *panel)
{
	u32 percent = READ_ONCE(panel->sleep_percent);

	/* A stale answer only changes the pace of one sleep. */
	return data_race(model_driving(panel->model)) ? percent : min(percent, 100U);
}

/* Short sleeps are saved up: a timer for each line of an LCD would be all that an emulator did. */
static void sleep_in_real_time(struct sim_panel *panel, u64 ns)
{
	u64 us = div_u64(ns * sleep_percent(panel), 100 * NSEC_PER_USEC) + 1;

	if (atomic64_add_return(us, &panel->owed_us) < LEAST_SLEEP_US &&
	    !READ_ONCE(panel->oversleep))
		return;

	us = atomic64_xchg(&panel->owed_us, 0);
	usleep_range(us, us + 1);
}

static void port_sleep(struct rawpanel_virtual_port *port, u64 ns)
{
	struct sim_panel *panel = to_panel(port);
	u64 end_ns = port_now_ns(port) + ns, began_ns = ktime_get_ns(), now_ns;

	might_sleep();
	if (READ_ONCE(panel->skip_sleep))
		cond_resched();
	else
		sleep_in_real_time(panel, ns);

	if (READ_ONCE(panel->oversleep))
		end_ns += max(ktime_get_ns() - began_ns, ns) - ns;

	/* The timer, or a transfer, may have moved the clock meanwhile. */
	now_ns = port_now_ns(port);
	if (now_ns < end_ns)
		atomic64_add(end_ns - now_ns, &panel->now_ns);
	sim_board_read(panel->board);
}

static void port_set(struct rawpanel_virtual_port *port, u32 mask)
{
	sim_board_write(to_panel(port)->board, to_panel(port), mask, mask);
}

static void port_clear(struct rawpanel_virtual_port *port, u32 mask)
{
	sim_board_write(to_panel(port)->board, to_panel(port), mask, 0);
}

static const struct rawpanel_virtual_ops clock_ops = {
	.now_ns = port_now_ns,
	.advance = port_advance,
	.sleep = port_sleep,
};

static const struct rawpanel_virtual_ops register_ops = {
	.now_ns = port_now_ns,
	.advance = port_advance,
	.sleep = port_sleep,
	.set = port_set,
	.clear = port_clear,
};

static void log_write(struct model_sink *sink, const void *data, size_t size)
{
	struct sim_panel *panel = container_of(sink, struct sim_panel, log.sink);
	struct sim_log *log = &panel->log;

	size = min(size, sizeof(log->text) - log->size);
	memcpy(log->text + log->size, data, size);
	log->size += size;
	if (log->size == sizeof(log->text))
		panel->model->config.log = NULL;
}

static int create_model(struct sim_panel *panel, struct device_node *node)
{
	struct model_config config;
	char why[MODEL_TEXT_SIZE];
	size_t size;
	int ret;

	ret = sim_read_wiring(panel, node, &config);
	if (ret)
		return ret;

	size = model_size(&config, why);
	if (!size)
		return dev_err_probe(panel->board->dev, -EINVAL, "%pOFn: %s\n", node, why);

	panel->model = vzalloc(size);
	if (!panel->model)
		return -ENOMEM;

	panel->log.sink.write = log_write;
	config.log = &panel->log.sink;
	model_init(panel->model, &config);
	return 0;
}

static void destroy_panel(void *data)
{
	struct sim_panel *panel = data;

	scoped_guard(sim_board, panel->board) {
		list_del(&panel->link);
		panel->real_time = false;
	}
	hrtimer_cancel(&panel->timer);
	sim_trace_restart(panel, 0);
	vfree(panel->model);
	vfree(panel);
}

int sim_panel_create(struct sim_board *board, struct device_node *node)
{
	struct sim_panel *panel = vzalloc(sizeof(*panel));
	int ret;

	if (!panel)
		return -ENOMEM;

	panel->name = node->name;
	panel->board = board;
	panel->port.ops = board->has_registers ? &register_ops : &clock_ops;
	panel->port.controller = board->dev->of_node;
	panel->faults.power_good_frame = U64_MAX;
	panel->timer_event_ns = MODEL_NEVER;
	panel->sleep_percent = 100;
	panel->skip_sleep = of_property_read_bool(node, "rawpanel,skip-sleep");
	panel->real_time = of_property_read_bool(node, "rawpanel,real-time");
	of_property_read_u32(node, "rawpanel,write-cost-ps", &panel->write_cost_ps);
	INIT_LIST_HEAD(&panel->link);
	mutex_init(&panel->trace_lock);
	hrtimer_setup(&panel->timer, event_is_due, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	ret = devm_add_action_or_reset(board->dev, destroy_panel, panel) ?:
	      create_model(panel, node) ?: sim_power_create(panel, node) ?:
	      sim_thermal_create(panel, node) ?: sim_debugfs_create(panel);
	if (ret)
		return ret;

	scoped_guard(sim_board, board)
		list_add_tail(&panel->link, &board->panels);
	return 0;
}
