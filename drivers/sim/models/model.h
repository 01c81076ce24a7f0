/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_SIM_MODEL_H
#define RAWPANEL_SIM_MODEL_H

#include "pixel/base.h"

/**
 * DOC: Models
 *
 * A model is a set of driver chips and their glass. It sees pin levels, supply
 * voltages, temperature and time, and nothing else. Its host (the simulated
 * board, a test, a decoder of captures) finds a type, fills in a
 * &struct model_config, hands over model_size() bytes of zeroed memory, and
 * feeds it changes in the order of time. The host does all locking.
 *
 * Pins, rails, options and rules are known by their index in the type's
 * tables; pin n is bit n of every mask.
 */

#define MODEL_MAX_PINS		64
#define MODEL_MAX_RAILS		16
#define MODEL_MAX_OPTIONS	48
#define MODEL_MAX_RULES		64
#define MODEL_TEXT_SIZE		160
#define MODEL_NEVER		(~0ULL)

/* With neither of these a pin is an input. */
#define MODEL_PIN_OUT		BIT(0)	/* the chip may drive it */
#define MODEL_PIN_IN_OUT	BIT(1)	/* either side may */
/* Unless it is wired or tied low, it is high. */
#define MODEL_PIN_PULL_UP	BIT(2)
/* A capture that lacks it makes no sense. */
#define MODEL_PIN_NEEDED	BIT(3)

/* What a host may be unable to tell, and a rule may need. */
#define MODEL_TIME		BIT(0)
#define MODEL_RAILS		BIT(1)

struct model;

/**
 * struct model_pin - a logic pin
 * @name: the datasheet's, in lower case; a data bus is d0, d1...
 * @flags: MODEL_PIN_*
 */
struct model_pin {
	const char *name;
	unsigned int flags;
};

/**
 * struct model_rail - a supply; the table lists them in a right power-on order
 * @name: the datasheet's, in lower case
 * @typical_mv: signed; for hosts that are told no better
 */
struct model_rail {
	const char *name;
	s32 typical_mv;
};

/**
 * struct model_option - a strap, or a property of the glass
 * @name: lower case with dashes; also its property in the board's device tree
 * @initial: the default
 * @min: the least value
 * @max: the greatest
 */
struct model_option {
	const char *name;
	s32 initial, min, max;
};

/**
 * struct model_rule - a rule that pins or rails can break
 * @name: lower case with dashes
 * @text: the rule, in a few words
 * @needs: MODEL_TIME and MODEL_RAILS, where it cannot be judged without
 */
struct model_rule {
	const char *name;
	const char *text;
	unsigned int needs;
};

/**
 * struct model_sink - where text or bytes go; embed it to add context
 * @write: take @size bytes
 */
struct model_sink {
	void (*write)(struct model_sink *sink, const void *data, size_t size);
};

/**
 * struct model_report - a named view of the state, and a file in debugfs
 * @name: the file's name
 * @show: write it out
 * @store: take a line from the user, and return 0 or -errno; optional
 */
struct model_report {
	const char *name;
	void (*show)(struct model *model, struct model_sink *out);
	int (*store)(struct model *model, const char *line);
};

/**
 * struct model_config - how a panel is built and connected
 * @type: its chips
 * @option: the value of each option
 * @wired: the pins that go to the host; all of them by default
 * @tied_high: the level of the other pins; by default, their pull-ups
 * @unknown: MODEL_TIME and MODEL_RAILS, where the host cannot tell them. Rules
 *	that need them are not judged, and unknown rails start as typical
 * @resolution_ns: by how much the host's times may be off, as in a sampled capture
 * @log: takes a line an event, violations included, as "NS TEXT"; optional
 */
struct model_config {
	const struct model_type *type;
	s32 option[MODEL_MAX_OPTIONS];
	u64 wired;
	u64 tied_high;
	unsigned int unknown;
	u32 resolution_ns;
	struct model_sink *log;
};

/**
 * struct model_type - one kind of panel
 * @name: the chip's name in lower case
 * @pins: its pins
 * @num_pins: how many
 * @rails: its supplies
 * @num_rails: how many
 * @options: its straps and the properties of its glass
 * @num_options: how many
 * @rules: what it checks
 * @num_rules: how many
 * @reports: what else it can tell
 * @num_reports: how many
 * @size: the bytes that it needs, starting with a &struct model; or 0, with the
 *	reason in @why (MODEL_TEXT_SIZE bytes), if the options do not go together
 * @init: set up zeroed memory, with the picture's size; all rails are off
 * @pins_changed: the pins in @changed have just taken their new levels
 * @rail_changed: that rail has just left @old_mv
 * @event: the time is next_event_ns, which is now MODEL_NEVER again; optional
 * @render_row: give row @y as the eye sees it now: width * channels bytes
 * @stats: write "name value" lines beyond the common ones; optional
 * @driving: whether high voltage is on. Optional: by default, whether any rail
 *	but the first is
 */
struct model_type {
	const char *name;
	const struct model_pin *pins;
	unsigned int num_pins;
	const struct model_rail *rails;
	unsigned int num_rails;
	const struct model_option *options;
	unsigned int num_options;
	const struct model_rule *rules;
	unsigned int num_rules;
	const struct model_report *reports;
	unsigned int num_reports;

	size_t (*size)(const struct model_config *config, char *why);
	void (*init)(struct model *model);
	void (*pins_changed)(struct model *model, u64 changed);
	void (*rail_changed)(struct model *model, unsigned int rail, s32 old_mv);
	void (*event)(struct model *model);
	void (*render_row)(struct model *model, unsigned int y, u8 *row);
	void (*stats)(struct model *model, struct model_sink *out);
	bool (*driving)(const struct model *model);
};

/**
 * struct model_violation - the record of one rule
 * @count: how often it was broken
 * @first_ns: when first
 * @detail: how, that time
 */
struct model_violation {
	u64 count;
	u64 first_ns;
	char detail[MODEL_TEXT_SIZE];
};

/**
 * struct model - the first member of every model
 * @now_ns: the time; never goes back
 * @levels: the pins as the host or the board sets them
 * @next_event_ns: when the chip next acts by itself, or MODEL_NEVER
 * @out_driven: the pins that the chip drives now
 * @out_levels: their levels
 * @frames: frames scanned so far
 * @width: of the picture
 * @height: of the picture
 * @channels: 1 for grey, the default, or 3 for RGB
 * @temperature_mc: in millidegrees Celsius
 * @rail_mv: each supply, signed; 0 is off
 * @config: a copy
 * @violations: for each rule
 *
 * The type writes the fields from @next_event_ns to @channels, and the host
 * writes @temperature_mc. The rest belongs to the functions below.
 */
struct model {
	u64 now_ns;
	u64 levels;
	u64 next_event_ns;
	u64 out_driven;
	u64 out_levels;
	u64 frames;
	unsigned int width, height, channels;
	s32 temperature_mc;
	s32 rail_mv[MODEL_MAX_RAILS];
	struct model_config config;
	struct model_violation violations[MODEL_MAX_RULES];
};

/* Every type, then NULL. */
extern const struct model_type *const model_types[];

/* Look-ups by name give NULL or -ENOENT where there is none. */
const struct model_type *model_find_type(const char *name);
int model_find_pin(const struct model_type *type, const char *name);
int model_find_rail(const struct model_type *type, const char *name);
int model_find_option(const struct model_type *type, const char *name);
int model_find_rule(const struct model_type *type, const char *name);
const struct model_report *model_find_report(const struct model_type *type, const char *name);

/* Start from the defaults. */
void model_config_init(struct model_config *config, const struct model_type *type);
/* Returns 0, -ENOENT or -ERANGE. */
int model_config_set(struct model_config *config, const char *option, s32 value);
/* Returns the bytes needed, or 0 with the reason in @why (MODEL_TEXT_SIZE bytes). */
size_t model_size(const struct model_config *config, char *why);
/* @memory is model_size() bytes, zeroed, and is what the host frees afterwards. */
struct model *model_init(void *memory, const struct model_config *config);

/* Let time pass until @now_ns, running the chip's own events on the way. */
void model_advance(struct model *model, u64 now_ns);
/* Let time pass, then set one rail. */
void model_set_rail(struct model *model, u64 now_ns, unsigned int rail, s32 mv);

/* Let time pass, then set all wired pins at once. */
static inline void model_set_pins(struct model *model, u64 now_ns, u64 levels)
{
	u64 changed = (levels ^ model->levels) & model->config.wired;

	if (model->next_event_ns <= now_ns)
		model_advance(model, now_ns);
	else if (now_ns > model->now_ns)
		model->now_ns = now_ns;

	if (changed) {
		model->levels ^= changed;
		model->config.type->pins_changed(model, changed);
	}
}

/* The pins as a probe would find them: where the chip drives, it wins. */
static inline u64 model_get_pins(const struct model *model)
{
	return (model->levels & ~model->out_driven) | (model->out_levels & model->out_driven);
}

bool model_driving(const struct model *model);
/* Among the wired pins. */
unsigned int model_count_high_pins(const struct model *model);
/* How often any rule was broken. */
u64 model_count_violations(const struct model *model);
void model_clear_violations(struct model *model);

/* A line a broken rule: "NAME: DETAIL (N times, first at NS ns)". */
void model_show_violations(struct model *model, struct model_sink *out);
/* "name value" lines: frames, rails, time_ns, pins_high, each RAIL_mv, then the type's. */
void model_show_stats(struct model *model, struct model_sink *out);
/* A binary PGM or PPM. @row is scratch of width * channels bytes. */
void model_show_pnm(struct model *model, struct model_sink *out, u8 *row);

/* For types. A call's text is cut to MODEL_TEXT_SIZE. The last two take no newline. */
__printf(2, 3) void model_printf(struct model_sink *out, const char *format, ...);
__printf(2, 3) void model_log(struct model *model, const char *format, ...);
__printf(3, 4)
void model_violate(struct model *model, unsigned int rule, const char *format, ...);

#endif
