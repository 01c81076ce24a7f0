// SPDX-License-Identifier: GPL-2.0
/* A panel's folder in debugfs: what the model can tell, and the knobs. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim/sim.h"

#define PNM_HEADER_SIZE	32

struct dentry *sim_debugfs_root;

/*
 * Both functions run under the board's lock, with the model up to date. @store
 * takes one line, without its end.
 */
struct sim_file_type {
	const char *name;
	void (*show)(struct sim_panel *panel, struct model_sink *out);
	int (*store)(struct sim_panel *panel, const char *line);
};

/* A file is the board's or the model's, so it has a @type or a @report. */
struct sim_file {
	struct sim_panel *panel;
	const struct sim_file_type *type;
	const struct model_report *report;
};

struct seq_sink {
	struct model_sink sink;
	struct seq_file *seq;
};

static void seq_sink_write(struct model_sink *sink, const void *data, size_t size)
{
	seq_write(container_of(sink, struct seq_sink, sink)->seq, data, size);
}

static int sim_file_show(struct seq_file *seq, void *unused)
{
	struct seq_sink out = { { seq_sink_write }, seq };
	const struct sim_file *file = seq->private;
	struct sim_panel *panel = file->panel;

	guard(sim_board)(panel->board);
	sim_panel_update(panel);
	if (file->type)
		file->type->show(panel, &out.sink);
	else
		file->report->show(panel->model, &out.sink);

	return 0;
}

static int sim_file_open(struct inode *inode, struct file *filp)
{
	return single_open(filp, sim_file_show, inode->i_private);
}

static ssize_t sim_file_write(struct file *filp, const char __user *text, size_t size, loff_t *at)
{
	const struct sim_file *file = file_inode(filp)->i_private;
	struct sim_panel *panel = file->panel;
	char line[MODEL_TEXT_SIZE] = "";
	int ret = -EPERM;

	if (size >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, text, size))
		return -EFAULT;

	guard(sim_board)(panel->board);
	sim_panel_update(panel);
	if (file->type && file->type->store)
		ret = file->type->store(panel, strim(line));
	else if (file->report && file->report->store)
		ret = file->report->store(panel->model, strim(line));
	sim_panel_update(panel);
	sim_panel_publish(panel);

	return ret ?: size;
}

static const struct file_operations sim_file_fops = {
	.owner = THIS_MODULE,
	.open = sim_file_open,
	.read = seq_read,
	.write = sim_file_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static int glass_show(struct seq_file *seq, void *unused)
{
	struct seq_sink out = { { seq_sink_write }, seq };
	struct sim_panel *panel = seq->private;
	u8 *row = kmalloc_array(panel->model->width, panel->model->channels, GFP_KERNEL);

	if (!row)
		return -ENOMEM;

	scoped_guard(sim_board, panel->board) {
		sim_panel_update(panel);
		model_show_pnm(panel->model, &out.sink, row);
	}

	kfree(row);
	return 0;
}

/* With a buffer of the right size, the picture is rendered once. */
static int glass_open(struct inode *inode, struct file *filp)
{
	struct sim_panel *panel = inode->i_private;
	const struct model *model = panel->model;

	return single_open_size(filp, glass_show, panel,
				PNM_HEADER_SIZE + model->width * model->height * model->channels);
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE,
	.open = glass_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = single_release,
};

static void show_violations(struct sim_panel *panel, struct model_sink *out)
{
	model_show_violations(panel->model, out);
}

static int clear_violations(struct sim_panel *panel, const char *line)
{
	model_clear_violations(panel->model);
	return 0;
}

static void show_stats(struct sim_panel *panel, struct model_sink *out)
{
	model_show_stats(panel->model, out);
	model_printf(out, "writes %llu\nstray_writes %llu\n", panel->writes, panel->stray_writes);
	model_printf(out, "regulator_calls %llu\nspi_transfers %llu\n", panel->regulator_calls,
		     panel->spi_transfers);
}

static void show_log(struct sim_panel *panel, struct model_sink *out)
{
	out->write(out, panel->log.text, panel->log.size);
}

static int clear_log(struct sim_panel *panel, const char *line)
{
	panel->log.size = 0;
	panel->model->config.log = &panel->log.sink;
	return 0;
}

static void show_temperature(struct sim_panel *panel, struct model_sink *out)
{
	model_printf(out, "%d\n", panel->model->temperature_mc);
}

static int store_temperature(struct sim_panel *panel, const char *line)
{
	return kstrtos32(line, 10, &panel->model->temperature_mc);
}

static const struct sim_file_type panel_files[] = {
	{ "violations", show_violations, clear_violations },
	{ "stats", show_stats },
	{ "log", show_log, clear_log },
	{ "temperature", show_temperature, store_temperature },
};

static void show_stuck(struct sim_panel *panel, struct model_sink *out)
{
	const struct model_type *type = panel->model->config.type;
	unsigned int pin;

	for (pin = 0; pin < type->num_pins; pin++)
		if (panel->faults.stuck & BIT_ULL(pin))
			model_printf(out, "%s %d\n", type->pins[pin].name,
				     !!(panel->faults.stuck_high & BIT_ULL(pin)));
}

static int store_stuck(struct sim_panel *panel, const char *line)
{
	struct sim_faults *faults = &panel->faults;
	unsigned int level;
	char name[32];
	int pin;

	if (!strcmp(line, "none")) {
		faults->stuck = 0;
		return 0;
	}

	if (sscanf(line, "%31s %u", name, &level) != 2 || level > 1)
		return -EINVAL;
	pin = model_find_pin(panel->model->config.type, name);
	if (pin < 0 || !(panel->model->config.wired & BIT_ULL(pin)))
		return -EINVAL;

	faults->stuck |= BIT_ULL(pin);
	faults->stuck_high = sim_replace_bits(faults->stuck_high, BIT_ULL(pin), (u64)level << pin);
	return 0;
}

static void show_absent(struct sim_panel *panel, struct model_sink *out)
{
	model_printf(out, "%d\n", panel->faults.absent);
}

static int store_absent(struct sim_panel *panel, const char *line)
{
	return kstrtobool(line, &panel->faults.absent);
}

static void show_power_good(struct sim_panel *panel, struct model_sink *out)
{
	u64 frame = panel->faults.power_good_frame;

	if (frame == U64_MAX)
		model_printf(out, "none\n");
	else
		model_printf(out, "%llu\n", frame - min(frame, panel->model->frames));
}

static int store_power_good(struct sim_panel *panel, const char *line)
{
	u32 frames;

	if (!strcmp(line, "none"))
		panel->faults.power_good_frame = U64_MAX;
	else if (!kstrtou32(line, 10, &frames))
		panel->faults.power_good_frame = panel->model->frames + frames;
	else
		return -EINVAL;

	return 0;
}

static void show_sensor_offset(struct sim_panel *panel, struct model_sink *out)
{
	model_printf(out, "%d\n", panel->faults.sensor_offset_mc);
}

static int store_sensor_offset(struct sim_panel *panel, const char *line)
{
	return kstrtos32(line, 10, &panel->faults.sensor_offset_mc);
}

static const struct sim_file_type fault_files[] = {
	{ "stuck", show_stuck, store_stuck },
	{ "absent", show_absent, store_absent },
	{ "power_good", show_power_good, store_power_good },
	{ "sensor_offset", show_sensor_offset, store_sensor_offset },
};

static int add_file(struct dentry *folder, struct sim_file file)
{
	struct sim_file *copy = devm_kmemdup(file.panel->board->dev, &file, sizeof(file),
					     GFP_KERNEL);
	bool writable = file.type ? !!file.type->store : !!file.report->store;

	if (!copy)
		return -ENOMEM;

	debugfs_create_file(file.type ? file.type->name : file.report->name,
			    writable ? 0644 : 0444, folder, copy, &sim_file_fops);
	return 0;
}

static int add_faults(struct sim_panel *panel, struct dentry *folder)
{
	struct sim_faults *faults = &panel->faults;
	int i, ret = 0;

	debugfs_create_u32("regulator_call", 0644, folder, &faults->regulator_call);
	debugfs_create_bool("supplies_stuck", 0644, folder, &faults->supplies_stuck);
	debugfs_create_u32("gpio_request", 0644, folder, &faults->gpio_request);
	debugfs_create_u32("spi_transfer", 0644, folder, &faults->spi_transfer);
	debugfs_create_u32("stall_write", 0644, folder, &faults->stall_write);
	debugfs_create_u32("stall_ms", 0644, folder, &faults->stall_ms);
	debugfs_create_u32("sensor_error", 0644, folder, &faults->sensor_error);
	debugfs_create_x64("shorted_lines", 0644, folder, &panel->board->shorted);
	for (i = 0; !ret && i < ARRAY_SIZE(fault_files); i++)
		ret = add_file(folder, (struct sim_file){ panel, &fault_files[i] });

	return ret;
}

static void remove_folder(void *folder)
{
	debugfs_remove_recursive(folder);
}

int sim_debugfs_create(struct sim_panel *panel)
{
	const struct model_type *type = panel->model->config.type;
	struct dentry *folder = debugfs_create_dir(panel->name, sim_debugfs_root);
	int i, ret;

	debugfs_create_file("glass.pnm", 0444, folder, panel, &glass_fops);
	debugfs_create_file("trace.vcd", 0644, folder, panel, &sim_trace_fops);
	debugfs_create_u32("write_cost_ps", 0644, folder, &panel->write_cost_ps);
	debugfs_create_bool("skip_sleep", 0644, folder, &panel->skip_sleep);
	debugfs_create_u32("sleep_percent", 0644, folder, &panel->sleep_percent);
	debugfs_create_bool("oversleep", 0644, folder, &panel->oversleep);

	ret = add_faults(panel, debugfs_create_dir("faults", folder));
	for (i = 0; !ret && i < ARRAY_SIZE(panel_files); i++)
		ret = add_file(folder, (struct sim_file){ panel, &panel_files[i] });
	for (i = 0; !ret && i < type->num_reports; i++)
		ret = add_file(folder, (struct sim_file){ panel, NULL, &type->reports[i] });

	/* Added last, so that the files go before what they point to. */
	return devm_add_action_or_reset(panel->board->dev, remove_folder, folder) ?: ret;
}
