// SPDX-License-Identifier: GPL-2.0
/* The HT16E07's power sequence: supplies, reset, and the charge pump. */
#include <linux/gpio/consumer.h>

#include "chips/ht16e07.h"

/* The datasheet times a power-on reset only. The same wait serves the other two kinds. */
#define RESET_MS		1
#define RESET_TRIES		3
/* The pump takes about 50 ms, and longer with a slow clock or large capacitors. */
#define PUMP_TIMEOUT_MS		1000
#define RESET_TIMEOUT_MS	100

/* All that a slave's PSR must keep. */
#define PSR_SUPPLY		(HT16E07_PSR_VDLH_EN | HT16E07_PSR_SHD_N)

/* Reports nothing, so that the failure that led here stays the one that the user sees. */
static int send_reset(struct ht16e07 *ht)
{
	const u8 psr = HT16E07_PSR_BWR | PSR_SUPPLY;
	int tries = RESET_TRIES, ret;

	do {
		ret = rawpanel_three_wire_write(ht->bus, ULONG_MAX, HT16E07_PSR, &psr, 1);
	} while (ret && --tries);

	return ret;
}

static int reset(struct ht16e07 *ht)
{
	int ret = 0;

	if (ht->reset) {
		gpiod_set_value_cansleep(ht->reset, 1);
		ht16e07_sleep_ms(ht, RESET_MS);
		gpiod_set_value_cansleep(ht->reset, 0);
	} else {
		ret = send_reset(ht);
	}
	ht16e07_sleep_ms(ht, RESET_MS);

	return ret;
}

static int identify(struct ht16e07 *ht)
{
	int ret;

	for (int chip = 0; chip < ht->chips; chip++) {
		ret = ht16e07_read_flags(ht, chip);
		if (ret < 0)
			return ret;
		if (ret != HT16E07_FLG_POF)
			return rawpanel_error(ht->panel, -ENODEV,
					      "chip %d does not answer (status %02Xh after a reset, not 02h): check its supply, RST_N, CSB, SCL and SDA",
					      chip + 1, ret);
	}

	ret = ht16e07_query(ht, HT16E07_MASTER, HT16E07_REV);
	if (ret < 0)
		return ret;

	WRITE_ONCE(ht->revision, ret);
	return 0;
}

/* These go before CPON, so that the pump never makes a voltage that the glass is not for. */
static int configure(struct ht16e07 *ht)
{
	const struct ht16e07_settings *settings = &ht->settings;
	int ret = 0;

	if (ht->chips > 1)
		ret = ht16e07_write_byte(ht, HT16E07_SLAVE, HT16E07_PSR,
					 settings->psr | PSR_SUPPLY);

	return ret ?: ht16e07_write_byte(ht, HT16E07_MASTER, HT16E07_PSR, settings->psr) ?:
	       ht16e07_write(ht, HT16E07_ALL, HT16E07_PWR, settings->pwr, sizeof(settings->pwr)) ?:
	       ht16e07_write_byte(ht, HT16E07_ALL, HT16E07_FRC,
				  settings->frc | segment_rate_code(SEGMENT_DEFAULT_RATE_HZ));
}

static int logic_on(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);
	int ret;

	/* VDD may be new even where it is not ours to switch. */
	ht16e07_sleep_ms(ht, RESET_MS);
	rawpanel_three_wire_wake(ht->bus);
	ret = reset(ht);
	if (ret)
		return rawpanel_error(panel, ret, "SPI failed to send a reset: %pe", ERR_PTR(ret));

	return (ht16e07_can_read(ht) ? identify(ht) : 0) ?: configure(ht);
}

static void logic_off(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);

	/* Even with a reset pin: this word ends in 0, and controllers leave SDA as it was last. */
	send_reset(ht);
	gpiod_set_value_cansleep(ht->reset, 1);
	rawpanel_three_wire_park(ht->bus);
}

static int pump_on(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);
	int ret;

	/* BUSY_N is low while the pump is off. Were it stuck high, no later wait would wait. */
	ret = ht16e07_await(ht, false, RESET_TIMEOUT_MS, "a reset") ?:
	      rawpanel_power_await_good(panel);
	if (ret)
		return ret;

	gpiod_set_value_cansleep(ht->shutdown, 0);
	WRITE_ONCE(ht->pump_on, true);

	return ht16e07_write(ht, HT16E07_ALL, HT16E07_CPON, NULL, 0) ?:
	       ht16e07_await(ht, true, PUMP_TIMEOUT_MS, "the pump was switched on");
}

int ht16e07_pump_off(struct ht16e07 *ht, unsigned int frame_ms)
{
	int ret;

	ret = ht16e07_write_byte(ht, HT16E07_ALL, HT16E07_CPOF, ht->settings.cpof) ?:
	      ht16e07_await(ht, false, PUMP_TIMEOUT_MS, "the pump was switched off");
	if (ret)
		return ret;

	/* VDH and VDL fall a frame after BUSY_N. */
	ht16e07_sleep_ms(ht, 2 * frame_ms);
	ret = ht16e07_can_read(ht) ? ht16e07_read_flags(ht, HT16E07_MASTER) : 0;
	if (ret < 0)
		return ret;

	WRITE_ONCE(ht->pump_on, false);
	return 0;
}

/* A busy chip ignores CPOF, so an update that ends early ends with a reset. */
static void pump_cut(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);

	gpiod_set_value_cansleep(ht->shutdown, 1);
	if (ht->pump_on && reset(ht) && !ht->shutdown &&
	    !rawpanel_power_has(panel, HT16E07_STEP_VDD)) {
		rawpanel_error(panel, -EIO,
			       "SPI failed, and the pump may still be on: wire RST_N or SHD_N");
		return;
	}

	WRITE_ONCE(ht->pump_on, false);
}

void ht16e07_panic(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);

	if (ht->shutdown && !gpiod_cansleep(ht->shutdown))
		gpiod_set_value(ht->shutdown, 1);
	if (ht->reset && !gpiod_cansleep(ht->reset))
		gpiod_set_value(ht->reset, 1);
}

#define LOGIC_SUPPLY(name) \
	{ .supply = name, .optional = true, .min_mv = 2400, .max_mv = 3600, .rest_ms = 10 }
#define DRIVE_SUPPLY(name, min, max) \
	{ .supply = name, .optional = true, .min_mv = min, .max_mv = max, .on_us = 1000, \
	  .off_us = 1000 }

int ht16e07_power_init(struct ht16e07 *ht)
{
	bool red = !(ht->settings.psr & HT16E07_PSR_BWR);
	/* The datasheet gives no range for outside supplies; these are the pump's. */
	const struct rawpanel_power_step steps[] = {
		[HT16E07_STEP_VDD] = LOGIC_SUPPLY("vdd"),
		[HT16E07_STEP_AVDD] = LOGIC_SUPPLY("avdd"),
		[HT16E07_STEP_LOGIC] = { .on = logic_on, .off = logic_off },
		[HT16E07_STEP_VDH] = DRIVE_SUPPLY("vdh", 4000, red ? 8000 : 12000),
		[HT16E07_STEP_VDL] = DRIVE_SUPPLY("vdl", 2000, 4000),
		[HT16E07_STEP_PUMP] = { .on = pump_on, .off = pump_cut },
	};

	return rawpanel_power_init(ht->panel, steps, ARRAY_SIZE(steps));
}
