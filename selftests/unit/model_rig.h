/* SPDX-License-Identifier: GPL-2.0 */
/* A host for any model, in which only the waits that a test asks for take time. */
#ifndef MODEL_RIG_H
#define MODEL_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include "sim/models/model.h"

#include <cmocka.h>

#define US	1000ULL
#define MS	1000000ULL

/* The model under test. Opening the next one frees it. */
extern struct model *rig;

/* @options is "name=value ...". Pins with pull-ups start low like the rest. */
void rig_open(const char *type, const char *options);
/* Why the model refuses these options, or NULL. */
const char *rig_refusal(const char *type, const char *options);
void rig_wait(u64 ns);
/* Set a pin, then wait. */
void rig_set(const char *pin, bool level, u64 ns);
/* Set d0 to d(@width - 1), then wait. */
void rig_data(unsigned int width, u32 word, u64 ns);
/* Raise a pin and lower it, with a wait after each. */
void rig_pulse(const char *pin, u64 high_ns, u64 low_ns);
/* Set a rail, then wait. */
void rig_rail(const char *rail, int mv, u64 ns);
bool rig_get(const char *pin);

/* A report, or "stats" or "violations", as a string that lasts until the next call. */
const char *rig_report(const char *name);
void rig_store(const char *name, const char *line);
/* The number after @key at the start of a report's line. */
long long rig_value(const char *report, const char *key);
u8 rig_glass(unsigned int x, unsigned int y, unsigned int channel);

/* That rule was broken, and no other. It is then forgotten. */
#define assert_broke(rule)	do {					\
	assert_string_equal(rig_broken_rules(), rule);			\
	model_clear_violations(rig);					\
} while (0)
#define assert_clean()		assert_string_equal(rig_report("violations"), "")

/* The names of the broken rules, with spaces between. */
const char *rig_broken_rules(void);

#endif
