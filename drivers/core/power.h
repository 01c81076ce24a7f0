/* SPDX-License-Identifier: GPL-2.0 */
/* The power sequencer: a list of steps, undone in reverse from wherever it got to. */
#ifndef RAWPANEL_CORE_POWER_H
#define RAWPANEL_CORE_POWER_H

#include <linux/mutex.h>
#include <linux/types.h>

struct gpio_desc;
struct rawpanel;
struct rawpanel_rail;

/**
 * struct rawpanel_power_step - a supply, or something for the chip to do
 * @supply: the device tree calls it <supply>-supply. A <supply>-microvolt
 *	property sets its voltage. Negative rails are given as magnitudes
 * @optional: the board may lack it, or switch it along with another
 * @min_mv: the least that the chip allows
 * @max_mv: the most
 * @rest_ms: how long it must stay off before it comes on again
 * @on: called on the way up; tells rawpanel_error() of a failure
 * @off: called on the way down, also if @on failed
 * @on_us: the wait after the step, on the way up
 * @off_us: the wait after it is undone
 */
struct rawpanel_power_step {
	const char *supply;
	bool optional;
	u32 min_mv;
	u32 max_mv;
	u32 rest_ms;
	int (*on)(struct rawpanel *panel);
	void (*off)(struct rawpanel *panel);
	u32 on_us;
	u32 off_us;
};

/**
 * struct rawpanel_power - a panel's sequence; private to power.c
 * @steps: the chip's list
 * @count: its length
 * @good: the power-good input, or NULL
 * @lock: guards the rest, and is held while steps run
 * @rails: the state of each step's supply
 * @done: the steps that would have to be undone
 * @goal: the step that the last descent was making for
 * @retry_ns: when to try again, if a supply has stopped that descent; or 0
 */
struct rawpanel_power {
	const struct rawpanel_power_step *steps;
	unsigned int count;
	struct gpio_desc *good;
	struct mutex lock; /* see above */
	struct rawpanel_rail *rails;
	unsigned int done;
	unsigned int goal;
	u64 retry_ns;
};

/**
 * rawpanel_power_init() - get the supplies and check their voltages
 * @panel: the panel
 * @steps: its sequence, which is copied
 * @count: the number of steps
 *
 * Return: 0, or an error that has been logged.
 */
int rawpanel_power_init(struct rawpanel *panel, const struct rawpanel_power_step *steps,
			unsigned int count);

/**
 * rawpanel_power_up_to() - take the steps before @step that are not yet taken
 * @panel: the panel
 * @step: an index in the sequence, or its length
 *
 * Return: 0, or an error that rawpanel_error() has been told, with all undone.
 */
int rawpanel_power_up_to(struct rawpanel *panel, unsigned int step);

/**
 * rawpanel_power_down_to() - undo @step and all after it
 * @panel: the panel
 * @step: an index in the sequence
 *
 * A supply that will not go off stops the descent, as those below it protect
 * the chip from it. rawpanel_power_retry() takes it up, as does any ascent.
 *
 * Return: 0, or an error that rawpanel_error() has been told.
 */
int rawpanel_power_down_to(struct rawpanel *panel, unsigned int step);

/* Go on with a stopped descent if it is time. Returns the ns until the next try, or U64_MAX. */
u64 rawpanel_power_retry(struct rawpanel *panel);

int rawpanel_power_on(struct rawpanel *panel);
int rawpanel_power_off(struct rawpanel *panel);

/* Whether any step is taken, and whether all are. */
bool rawpanel_power_any(const struct rawpanel *panel);
bool rawpanel_power_all(const struct rawpanel *panel);

/* Whether the board has @step's supply. */
bool rawpanel_power_has(const struct rawpanel *panel, unsigned int step);

/* The voltage of @step's supply, as last read, or 0 if it is absent or cannot tell. */
u32 rawpanel_power_mv(const struct rawpanel *panel, unsigned int step);

/* Set it, within the step's limits and the device tree's. Returns 0 or an error. */
int rawpanel_power_set_uv(struct rawpanel *panel, unsigned int step, u32 uv);

/* Whether it can be set to @uv. */
bool rawpanel_power_offers_uv(const struct rawpanel *panel, unsigned int step, u32 uv);

/* Between frames: 0, or an error told to rawpanel_error() if power-good has dropped. */
int rawpanel_power_check(struct rawpanel *panel);

/* Steps that most chips need: wait for power-good; bring the bus out of and into its park. */
int rawpanel_power_await_good(struct rawpanel *panel);
int rawpanel_power_wake_pins(struct rawpanel *panel);
void rawpanel_power_park_pins(struct rawpanel *panel);

#endif
