// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "model_rig.h"

struct model *rig;

static char text[1 << 16];
static size_t text_used;

static void append(struct model_sink *sink, const void *data, size_t size)
{
	assert_true(text_used + size < sizeof(text));
	memcpy(text + text_used, data, size);
	text_used += size;
	text[text_used] = '\0';
}

static struct model_sink *empty_text(void)
{
	static struct model_sink sink = { append };

	text_used = 0;
	text[0] = '\0';
	return &sink;
}

static size_t configure(struct model_config *config, const char *type, const char *options)
{
	int value, used;
	char name[32];

	model_config_init(config, model_find_type(type));
	for (; sscanf(options, " %31[^=]=%i%n", name, &value, &used) == 2; options += used)
		assert_int_equal(model_config_set(config, name, value), 0);
	assert_string_equal(options + strspn(options, " "), "");
	empty_text();
	return model_size(config, text);
}

void rig_open(const char *type, const char *options)
{
	struct model_config config;
	size_t size = configure(&config, type, options);

	assert_string_equal(text, "");
	free(rig);
	rig = model_init(calloc(1, size), &config);
}

const char *rig_refusal(const char *type, const char *options)
{
	struct model_config config;

	return configure(&config, type, options) ? NULL : text;
}

void rig_wait(u64 ns)
{
	model_advance(rig, rig->now_ns + ns);
}

static int pin_index(const char *name)
{
	int pin = model_find_pin(rig->config.type, name);

	assert_true(pin >= 0);
	return pin;
}

static void set_pins(u64 mask, u64 levels, u64 ns)
{
	model_set_pins(rig, rig->now_ns, (rig->levels & ~mask) | (levels & mask));
	rig_wait(ns);
}

void rig_set(const char *pin, bool level, u64 ns)
{
	set_pins(BIT_ULL(pin_index(pin)), level ? ~0ULL : 0, ns);
}

void rig_data(unsigned int width, u32 word, u64 ns)
{
	int first = pin_index("d0");

	set_pins((BIT_ULL(width) - 1) << first, (u64)word << first, ns);
}

void rig_pulse(const char *pin, u64 high_ns, u64 low_ns)
{
	rig_set(pin, true, high_ns);
	rig_set(pin, false, low_ns);
}

void rig_rail(const char *rail, int mv, u64 ns)
{
	int index = model_find_rail(rig->config.type, rail);

	assert_true(index >= 0);
	model_set_rail(rig, rig->now_ns, index, mv);
	rig_wait(ns);
}

bool rig_get(const char *pin)
{
	return model_get_pins(rig) & BIT_ULL(pin_index(pin));
}

const char *rig_report(const char *name)
{
	if (!strcmp(name, "stats"))
		model_show_stats(rig, empty_text());
	else if (!strcmp(name, "violations"))
		model_show_violations(rig, empty_text());
	else
		model_find_report(rig->config.type, name)->show(rig, empty_text());
	return text;
}

void rig_store(const char *name, const char *line)
{
	assert_int_equal(model_find_report(rig->config.type, name)->store(rig, line), 0);
}

long long rig_value(const char *report, const char *key)
{
	size_t length = strlen(key);

	for (const char *line = rig_report(report); *line; line = strchr(line, '\n') + 1)
		if (!strncmp(line, key, length) && line[length] == ' ')
			return strtoll(line + length, NULL, 10);

	fail_msg("%s has no %s", report, key);
	return 0;
}

u8 rig_glass(unsigned int x, unsigned int y, unsigned int channel)
{
	assert_true(x < rig->width && y < rig->height && channel < rig->channels);
	rig->config.type->render_row(rig, y, (u8 *)text);
	return text[x * rig->channels + channel];
}

const char *rig_broken_rules(void)
{
	struct model_sink *out = empty_text();

	for (unsigned int i = 0; i < rig->config.type->num_rules; i++)
		if (rig->violations[i].count)
			model_printf(out, "%s%s", text_used ? " " : "",
				     rig->config.type->rules[i].name);
	return text;
}
