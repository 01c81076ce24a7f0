// SPDX-License-Identifier: GPL-2.0
/* What all models have in common: set-up, time, and the record of broken rules. */
#ifdef __KERNEL__
#include <linux/stdarg.h>
#else
#include <stdarg.h>
#endif

#include "sim/models/model.h"

#define ROOM_TEMPERATURE_MC	25000

const struct model_type *model_find_type(const char *name)
{
	const struct model_type *const *type;

	for (type = model_types; *type; type++)
		if (!strcmp((*type)->name, name))
			break;

	return *type;
}

/* The rows of every table start with their name. */
static int find_row(const void *table, unsigned int rows, size_t row_size, const char *name)
{
	unsigned int i;

	for (i = 0; i < rows; i++)
		if (!strcmp(*(const char *const *)((const u8 *)table + i * row_size), name))
			return i;

	return -ENOENT;
}

int model_find_pin(const struct model_type *type, const char *name)
{
	return find_row(type->pins, type->num_pins, sizeof(*type->pins), name);
}

int model_find_rail(const struct model_type *type, const char *name)
{
	return find_row(type->rails, type->num_rails, sizeof(*type->rails), name);
}

int model_find_option(const struct model_type *type, const char *name)
{
	return find_row(type->options, type->num_options, sizeof(*type->options), name);
}

int model_find_rule(const struct model_type *type, const char *name)
{
	return find_row(type->rules, type->num_rules, sizeof(*type->rules), name);
}

const struct model_report *model_find_report(const struct model_type *type, const char *name)
{
	int i = find_row(type->reports, type->num_reports, sizeof(*type->reports), name);

	return i < 0 ? NULL : &type->reports[i];
}

void model_config_init(struct model_config *config, const struct model_type *type)
{
	unsigned int i;

	*config = (struct model_config){ .type = type };
	for (i = 0; i < type->num_options; i++)
		config->option[i] = type->options[i].initial;

	for (i = 0; i < type->num_pins; i++) {
		config->wired |= BIT_ULL(i);
		if (type->pins[i].flags & MODEL_PIN_PULL_UP)
			config->tied_high |= BIT_ULL(i);
	}
}

int model_config_set(struct model_config *config, const char *option, s32 value)
{
	int i = model_find_option(config->type, option);

	if (i < 0)
		return i;
	if (value < config->type->options[i].min || value > config->type->options[i].max)
		return -ERANGE;

	config->option[i] = value;
	return 0;
}

size_t model_size(const struct model_config *config, char *why)
{
	return config->type->size(config, why);
}

struct model *model_init(void *memory, const struct model_config *config)
{
	const struct model_type *type = config->type;
	struct model *model = memory;
	unsigned int i;

	model->config = *config;
	model->levels = config->tied_high & ~config->wired;
	model->next_event_ns = MODEL_NEVER;
	model->channels = 1;
	model->temperature_mc = ROOM_TEMPERATURE_MC;
	type->init(model);

	if (config->unknown & MODEL_RAILS)
		for (i = 0; i < type->num_rails; i++)
			model_set_rail(model, 0, i, type->rails[i].typical_mv);

	return model;
}

void model_advance(struct model *model, u64 now_ns)
{
	while (model->next_event_ns <= now_ns && model->next_event_ns != MODEL_NEVER) {
		model->now_ns = max(model->now_ns, model->next_event_ns);
		model->next_event_ns = MODEL_NEVER;
		model->config.type->event(model);
	}

	model->now_ns = max(model->now_ns, now_ns);
}

void model_set_rail(struct model *model, u64 now_ns, unsigned int rail, s32 mv)
{
	s32 old_mv = model->rail_mv[rail];

	model_advance(model, now_ns);
	if (mv == old_mv)
		return;

	model->rail_mv[rail] = mv;
	if (!(model->config.unknown & MODEL_RAILS))
		model_log(model, "rail %s %d mV", model->config.type->rails[rail].name, mv);
	model->config.type->rail_changed(model, rail, old_mv);
}

bool model_driving(const struct model *model)
{
	const struct model_type *type = model->config.type;
	unsigned int i;

	if (type->driving)
		return type->driving(model);

	for (i = 1; i < type->num_rails; i++)
		if (model->rail_mv[i])
			return true;

	return false;
}

void model_printf(struct model_sink *out, const char *format, ...)
{
	char text[MODEL_TEXT_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	out->write(out, text, strlen(text));
}

static void write_string(struct model_sink *out, const char *text)
{
	out->write(out, text, strlen(text));
}

void model_log(struct model *model, const char *format, ...)
{
	struct model_sink *log = model->config.log;
	char text[MODEL_TEXT_SIZE];
	va_list args;

	if (!log)
		return;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	model_printf(log, "%llu ", model->now_ns);
	write_string(log, text);
	write_string(log, "\n");
}

void model_violate(struct model *model, unsigned int rule, const char *format, ...)
{
	const struct model_rule *info = &model->config.type->rules[rule];
	struct model_violation *record = &model->violations[rule];
	char detail[MODEL_TEXT_SIZE];
	va_list args;

	if (info->needs & model->config.unknown)
		return;
	if (record->count++ && !model->config.log)
		return;

	va_start(args, format);
	vsnprintf(detail, sizeof(detail), format, args);
	va_end(args);
	model_log(model, "violation %s: %s", info->name, detail);

	if (record->count == 1) {
		record->first_ns = model->now_ns;
		memcpy(record->detail, detail, strlen(detail) + 1);
	}
}

u64 model_count_violations(const struct model *model)
{
	unsigned int i;
	u64 count = 0;

	for (i = 0; i < model->config.type->num_rules; i++)
		count += model->violations[i].count;

	return count;
}

void model_clear_violations(struct model *model)
{
	memset(model->violations, 0, sizeof(model->violations));
}

void model_show_violations(struct model *model, struct model_sink *out)
{
	const struct model_type *type = model->config.type;
	unsigned int i;

	for (i = 0; i < type->num_rules; i++) {
		const struct model_violation *record = &model->violations[i];

		if (!record->count)
			continue;

		model_printf(out, "%s: ", type->rules[i].name);
		write_string(out, record->detail);
		model_printf(out, " (%llu times, first at %llu ns)\n", record->count,
			     record->first_ns);
	}
}

unsigned int model_count_high_pins(const struct model *model)
{
	unsigned int count = 0;
	u64 high;

	for (high = model->levels & model->config.wired; high; high &= high - 1)
		count++;

	return count;
}

void model_show_stats(struct model *model, struct model_sink *out)
{
	const struct model_type *type = model->config.type;
	unsigned int i;

	model_printf(out, "frames %llu\nrails %s\ntime_ns %llu\npins_high %u\n", model->frames,
		     model_driving(model) ? "on" : "off", model->now_ns,
		     model_count_high_pins(model));
	for (i = 0; i < type->num_rails; i++)
		model_printf(out, "%s_mv %d\n", type->rails[i].name, model->rail_mv[i]);
	if (type->stats)
		type->stats(model, out);
}

void model_show_pnm(struct model *model, struct model_sink *out, u8 *row)
{
	unsigned int y;

	model_printf(out, "P%d\n%u %u\n255\n", model->channels == 1 ? 5 : 6, model->width,
		     model->height);
	for (y = 0; y < model->height; y++) {
		model->config.type->render_row(model, y, row);
		out->write(out, row, model->width * model->channels);
	}
}
