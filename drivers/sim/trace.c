// SPDX-License-Identifier: GPL-2.0
/* A logic analyser on a panel's pins and rails, read out as a value change dump (VCD). */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include "sim/sim.h"

#define MAX_CHANGES	(16 << 20)
/* A signal's code is one printable character: pins first, then rails. */
#define FIRST_CODE	'%'
/* Readers drop a change that no later time follows. */
#define TAIL_NS		1000

struct sim_sample {
	u64 ns;
	u64 pins;
	u32 rails;
};

/* A sample never changes once a later one is there. */
struct sim_trace {
	unsigned int capacity, count;
	struct sim_sample samples[];
};

/* An open file. It ends where the trace did when it was opened. */
struct trace_reader {
	struct sim_panel *panel;
	unsigned int count;
};

void sim_trace_record(struct sim_panel *panel, u64 pins)
{
	const struct model *model = panel->model;
	struct sim_sample sample = { model->now_ns, pins & model->config.wired };
	struct sim_trace *trace = panel->trace;
	unsigned int i;

	for (i = 0; i < model->config.type->num_rails; i++)
		if (model->rail_mv[i])
			sample.rails |= BIT(i);

	if (trace->count && trace->samples[trace->count - 1].pins == sample.pins &&
	    trace->samples[trace->count - 1].rails == sample.rails)
		return;
	if (trace->count < trace->capacity)
		trace->samples[trace->count++] = sample;
}

/* Forget what was recorded, and record the next @changes. */
int sim_trace_restart(struct sim_panel *panel, unsigned int changes)
{
	struct sim_trace *trace = NULL;

	if (changes > MAX_CHANGES)
		return -EFBIG;

	if (changes) {
		trace = vzalloc(struct_size(trace, samples, changes));
		if (!trace)
			return -ENOMEM;
		trace->capacity = changes;
	}

	guard(mutex)(&panel->trace_lock);
	scoped_guard(sim_board, panel->board) {
		swap(panel->trace, trace);
		if (panel->trace)
			sim_panel_update(panel);
	}

	vfree(trace);
	return 0;
}

static unsigned int count_samples(struct sim_panel *panel)
{
	guard(sim_board)(panel->board);
	return panel->trace ? panel->trace->count : 0;
}

static void *sample_at(const struct trace_reader *reader, loff_t index)
{
	if (index >= min(reader->count, count_samples(reader->panel)))
		return NULL;

	return &reader->panel->trace->samples[index];
}

static void *trace_start(struct seq_file *seq, loff_t *index)
{
	const struct trace_reader *reader = seq->private;

	mutex_lock(&reader->panel->trace_lock);
	return sample_at(reader, *index);
}

static void *trace_next(struct seq_file *seq, void *sample, loff_t *index)
{
	return sample_at(seq->private, ++*index);
}

static void trace_stop(struct seq_file *seq, void *sample)
{
	const struct trace_reader *reader = seq->private;

	mutex_unlock(&reader->panel->trace_lock);
}

static void show_header(struct seq_file *seq, const struct model_config *config)
{
	const struct model_type *type = config->type;
	unsigned int i;

	seq_printf(seq, "$version rawpanel-sim $end\n$timescale 1 ns $end\n$scope module %s $end\n",
		   type->name);
	for (i = 0; i < type->num_pins; i++)
		if (config->wired & BIT_ULL(i))
			seq_printf(seq, "$var wire 1 %c %s $end\n", FIRST_CODE + i,
				   type->pins[i].name);
	for (i = 0; i < type->num_rails; i++)
		seq_printf(seq, "$var wire 1 %c %s $end\n", FIRST_CODE + MODEL_MAX_PINS + i,
			   type->rails[i].name);
	seq_puts(seq, "$upscope $end\n$enddefinitions $end\n");
}

static void show_changes(struct seq_file *seq, u64 changed, u64 levels, char first_code)
{
	for (; changed; changed &= changed - 1)
		seq_printf(seq, "%d%c\n", !!(levels & BIT_ULL(__ffs64(changed))),
			   first_code + (char)__ffs64(changed));
}

static int trace_show(struct seq_file *seq, void *item)
{
	const struct trace_reader *reader = seq->private;
	const struct sim_panel *panel = reader->panel;
	const struct model_config *config = &panel->model->config;
	const struct sim_sample *sample = item, *first = panel->trace->samples;
	u64 pins = config->wired, rails = BIT(config->type->num_rails) - 1;

	if (sample == first) {
		show_header(seq, config);
	} else {
		pins = sample->pins ^ sample[-1].pins;
		rails = sample->rails ^ sample[-1].rails;
	}

	if (sample == first || sample->ns != sample[-1].ns)
		seq_printf(seq, "#%llu\n", sample->ns - first->ns);
	show_changes(seq, pins, sample->pins, FIRST_CODE);
	show_changes(seq, rails, sample->rails, FIRST_CODE + MODEL_MAX_PINS);
	if (sample - first + 1 == reader->count)
		seq_printf(seq, "#%llu\n", sample->ns - first->ns + TAIL_NS);

	return 0;
}

static const struct seq_operations trace_ops = {
	.start = trace_start,
	.next = trace_next,
	.stop = trace_stop,
	.show = trace_show,
};

static int trace_open(struct inode *inode, struct file *file)
{
	struct trace_reader *reader = __seq_open_private(file, &trace_ops, sizeof(*reader));

	if (!reader)
		return -ENOMEM;

	reader->panel = inode->i_private;
	reader->count = count_samples(reader->panel);
	return 0;
}

static ssize_t trace_write(struct file *file, const char __user *text, size_t size, loff_t *at)
{
	unsigned int changes;

	return kstrtouint_from_user(text, size, 10, &changes) ?:
	       sim_trace_restart(file_inode(file)->i_private, changes) ?: size;
}

const struct file_operations sim_trace_fops = {
	.owner = THIS_MODULE,
	.open = trace_open,
	.read = seq_read,
	.write = trace_write,
	.llseek = seq_lseek,
	.release = seq_release_private,
};
