// SPDX-License-Identifier: GPL-2.0
/* Brings a panel's rails up in order, and down in reverse. */
#include <linux/cleanup.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "core/panel.h"
#include "core/trace.h"

#define GOOD_TIMEOUT_MS		250
#define DISABLE_TRIES		3
#define RETRY_NS		NSEC_PER_SEC
/* Adjustable regulators move in steps; this covers the coarsest in use for VCOM or bias. */
#define SET_TOLERANCE_UV	100000

/**
 * struct rawpanel_rail - the supply of one step
 * @regulator: NULL if the step has none
 * @off_ns: when it last went off. Nothing is known of the time before probe
 * @uv: its voltage when that was last checked, or 0
 * @enabled: this panel has it enabled
 */
struct rawpanel_rail {
	struct regulator *regulator;
	u64 off_ns;
	int uv;
	bool enabled;
};

bool rawpanel_power_has(const struct rawpanel *panel, unsigned int step)
{
	return panel->power.rails[step].regulator;
}

static int read_uv(const struct rawpanel_rail *rail)
{
	return rail->regulator ? regulator_get_voltage(rail->regulator) : 0;
}

u32 rawpanel_power_mv(const struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_rail *rail = &panel->power.rails[step];
	int uv = read_uv(rail);

	return DIV_ROUND_CLOSEST(uv < 0 ? READ_ONCE(rail->uv) : uv, 1000);
}

int rawpanel_power_set_uv(struct rawpanel *panel, unsigned int step, u32 uv)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	struct regulator *regulator = panel->power.rails[step].regulator;
	int min_uv = s->min_mv * 1000, max_uv = s->max_mv * 1000;

	if (!regulator)
		return -ENODEV;
	if (uv < min_uv || uv > max_uv)
		return -ERANGE;

	return regulator_set_voltage_triplet(regulator, max(min_uv, (int)uv - SET_TOLERANCE_UV), uv,
					     min(max_uv, (int)uv + SET_TOLERANCE_UV));
}

bool rawpanel_power_offers_uv(const struct rawpanel *panel, unsigned int step, u32 uv)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];

	return uv >= s->min_mv * 1000 && uv <= s->max_mv * 1000 &&
	       regulator_is_supported_voltage(panel->power.rails[step].regulator, uv,
					      uv + SET_TOLERANCE_UV) > 0;
}

static int check_voltage(struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	struct rawpanel_rail *rail = &panel->power.rails[step];
	int uv = read_uv(rail);
	u32 mv;

	/* A plain switch has no voltage to tell. */
	if (uv == -EINVAL)
		return 0;
	if (uv < 0)
		return rawpanel_error(panel, uv, "cannot read the voltage of %s-supply: %pe",
				      s->supply, ERR_PTR(uv));

	WRITE_ONCE(rail->uv, uv);
	mv = DIV_ROUND_CLOSEST(uv, 1000);
	if (mv && (mv < s->min_mv || mv > s->max_mv))
		return rawpanel_error(panel, -ERANGE,
				      "%s-supply is %u mV: the chip allows %u to %u mV",
				      s->supply, mv, s->min_mv, s->max_mv);

	return 0;
}

static int apply_stated_voltage(struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	char property[32];
	u32 uv;
	int ret;

	snprintf(property, sizeof(property), "%s-microvolt", s->supply);
	if (device_property_read_u32(panel->dev, property, &uv))
		return 0;

	ret = rawpanel_power_set_uv(panel, step, uv);
	if (ret == -ERANGE)
		return rawpanel_error(panel, ret, "%s is %u: give a magnitude from %u to %u",
				      property, uv, s->min_mv * 1000, s->max_mv * 1000);
	if (ret)
		return rawpanel_error(panel, ret, "%s is %u, which %s-supply cannot be set to: %pe",
				      property, uv, s->supply, ERR_PTR(ret));

	return 0;
}

static int get_supply(struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	struct regulator *regulator = devm_regulator_get_optional(panel->dev, s->supply);
	int ret = PTR_ERR_OR_ZERO(regulator);

	if (ret == -ENODEV && s->optional)
		regulator = NULL;
	else if (ret == -ENODEV)
		return dev_err_probe(panel->dev, -EINVAL,
				     "%s-supply is missing: the chip needs it\n", s->supply);
	else if (ret)
		return dev_err_probe(panel->dev, ret, "cannot get %s-supply\n", s->supply);

	panel->power.rails[step].regulator = regulator;
	panel->power.rails[step].off_ns = rawpanel_clock_ns(&panel->clock);

	return apply_stated_voltage(panel, step) ?: check_voltage(panel, step);
}

int rawpanel_power_init(struct rawpanel *panel, const struct rawpanel_power_step *steps,
			unsigned int count)
{
	struct rawpanel_power *power = &panel->power;
	unsigned int i;
	int ret;

	power->rails = devm_kcalloc(panel->dev, count, sizeof(*power->rails), GFP_KERNEL);
	power->steps = devm_kmemdup(panel->dev, steps, count * sizeof(*steps), GFP_KERNEL);
	if (!power->rails || !power->steps)
		return -ENOMEM;

	power->count = count;

	for (i = 0; i < count; i++) {
		ret = steps[i].supply ? get_supply(panel, i) : 0;
		if (ret)
			return ret;
	}

	power->good = devm_gpiod_get_optional(panel->dev, "power-good", GPIOD_IN);
	if (IS_ERR(power->good))
		return dev_err_probe(panel->dev, PTR_ERR(power->good),
				     "cannot get power-good-gpios\n");

	return 0;
}

static void pause_us(struct rawpanel *panel, u32 us)
{
	if (us)
		rawpanel_clock_sleep(&panel->clock, (u64)us * NSEC_PER_USEC);
}

static int enable_supply(struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	struct rawpanel_rail *rail = &panel->power.rails[step];
	int ret;

	ret = check_voltage(panel, step);
	if (ret)
		return ret;

	/* A supply that never went off, being shared or always on, has no rest to take. */
	if (s->rest_ms && regulator_is_enabled(rail->regulator) <= 0)
		rawpanel_clock_wait_until(&panel->clock,
					  rail->off_ns + (u64)s->rest_ms * NSEC_PER_MSEC);

	ret = regulator_enable(rail->regulator);
	if (ret)
		return rawpanel_error(panel, ret, "cannot switch on %s-supply: %pe", s->supply,
				      ERR_PTR(ret));

	rail->enabled = true;
	return 0;
}

static int disable_supply(struct rawpanel *panel, unsigned int step)
{
	struct rawpanel_rail *rail = &panel->power.rails[step];
	int tries = DISABLE_TRIES, ret;

	do {
		ret = regulator_disable(rail->regulator);
		/* If only its own supply failed, it is off, and another try would be unbalanced. */
		if (ret && !regulator_is_enabled(rail->regulator))
			ret = 0;
	} while (ret && --tries);
	if (ret)
		return rawpanel_error(panel, ret, "cannot switch off %s-supply: %pe",
				      panel->power.steps[step].supply, ERR_PTR(ret));

	rail->enabled = false;
	return 0;
}

static bool is_absent(const struct rawpanel_power *power, unsigned int step)
{
	return power->steps[step].supply && !power->rails[step].regulator;
}

static int take_step(struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	int ret = s->supply ? enable_supply(panel, step) : 0;

	if (!ret && s->on)
		ret = s->on(panel);
	trace_rawpanel_power(panel->dev, step, s->supply, true, ret);
	if (!ret)
		pause_us(panel, s->on_us);

	return ret;
}

static int undo_step(struct rawpanel *panel, unsigned int step)
{
	const struct rawpanel_power_step *s = &panel->power.steps[step];
	struct rawpanel_rail *rail = &panel->power.rails[step];
	int ret = 0;

	if (s->off)
		s->off(panel);
	if (rail->enabled)
		ret = disable_supply(panel, step);
	trace_rawpanel_power(panel->dev, step, s->supply, false, ret);
	pause_us(panel, s->off_us);
	rail->off_ns = rawpanel_clock_ns(&panel->clock);

	return ret;
}

static int descend(struct rawpanel *panel, unsigned int step)
{
	struct rawpanel_power *power = &panel->power;

	power->goal = step;
	WRITE_ONCE(power->retry_ns, 0);
	while (power->done > step) {
		unsigned int last = power->done - 1;
		int ret = is_absent(power, last) ? 0 : undo_step(panel, last);

		if (ret) {
			WRITE_ONCE(power->retry_ns, rawpanel_clock_ns(&panel->clock) + RETRY_NS);
			return ret;
		}
		WRITE_ONCE(power->done, last);
	}

	return 0;
}

int rawpanel_power_up_to(struct rawpanel *panel, unsigned int step)
{
	struct rawpanel_power *power = &panel->power;
	int ret;

	guard(mutex)(&power->lock);

	ret = power->retry_ns ? descend(panel, power->goal) : 0;
	if (ret)
		return ret;

	while (power->done < step) {
		unsigned int next = power->done;

		WRITE_ONCE(power->done, next + 1);
		ret = is_absent(power, next) ? 0 : take_step(panel, next);
		if (ret) {
			descend(panel, 0);
			return ret;
		}
	}

	return 0;
}

int rawpanel_power_down_to(struct rawpanel *panel, unsigned int step)
{
	guard(mutex)(&panel->power.lock);

	return descend(panel, step);
}

u64 rawpanel_power_retry(struct rawpanel *panel)
{
	struct rawpanel_power *power = &panel->power;
	u64 now_ns;

	/* This comes with every frame. */
	if (!READ_ONCE(power->retry_ns))
		return U64_MAX;

	guard(mutex)(&power->lock);

	now_ns = rawpanel_clock_ns(&panel->clock);
	if (power->retry_ns && now_ns >= power->retry_ns)
		descend(panel, power->goal);

	return power->retry_ns ? power->retry_ns - now_ns : U64_MAX;
}

int rawpanel_power_on(struct rawpanel *panel)
{
	return rawpanel_power_up_to(panel, panel->power.count);
}

int rawpanel_power_off(struct rawpanel *panel)
{
	return rawpanel_power_down_to(panel, 0);
}

bool rawpanel_power_any(const struct rawpanel *panel)
{
	return READ_ONCE(panel->power.done);
}

bool rawpanel_power_all(const struct rawpanel *panel)
{
	return READ_ONCE(panel->power.done) == panel->power.count;
}

static bool is_good(const struct rawpanel *panel)
{
	return !panel->power.good || gpiod_get_value_cansleep(panel->power.good) > 0;
}

int rawpanel_power_await_good(struct rawpanel *panel)
{
	int waited_ms;

	for (waited_ms = 0; !is_good(panel); waited_ms++) {
		if (waited_ms == GOOD_TIMEOUT_MS)
			return rawpanel_error(panel, -ETIMEDOUT,
					      "power-good did not come within %d ms: check the supplies and power-good-gpios",
					      GOOD_TIMEOUT_MS);
		pause_us(panel, USEC_PER_MSEC);
	}

	return 0;
}

int rawpanel_power_check(struct rawpanel *panel)
{
	if (is_good(panel))
		return 0;

	return rawpanel_error(panel, -EIO,
			      "power-good was lost with the panel driven: check the supplies for overload");
}

int rawpanel_power_wake_pins(struct rawpanel *panel)
{
	rawpanel_bus_wake(panel->bus);
	return 0;
}

void rawpanel_power_park_pins(struct rawpanel *panel)
{
	rawpanel_bus_park(panel->bus);
}
