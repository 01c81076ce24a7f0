// SPDX-License-Identifier: GPL-2.0
/* Sending commands to an HT16E07, and waiting for it. */
#include <linux/gpio/consumer.h>

#include "chips/ht16e07.h"

#define POLL_MS		10
/* With an interrupt to end the wait, only power-good is left to look at. */
#define WATCH_MS	100

int ht16e07_write(struct ht16e07 *ht, int chip, u8 command, const u8 *data, unsigned int count)
{
	unsigned long chips = chip == HT16E07_ALL ? GENMASK(ht->chips - 1, 0) : BIT(chip);
	int ret = rawpanel_three_wire_write(ht->bus, chips, command, data, count);

	if (ret)
		return rawpanel_error(ht->panel, ret, "SPI failed to send command %02Xh: %pe",
				      command, ERR_PTR(ret));

	return 0;
}

int ht16e07_write_byte(struct ht16e07 *ht, int chip, u8 command, u8 data)
{
	return ht16e07_write(ht, chip, command, &data, 1);
}

int ht16e07_read(struct ht16e07 *ht, int chip, u8 command)
{
	int ret = rawpanel_three_wire_read(ht->bus, chip);

	if (ret < 0)
		return rawpanel_error(ht->panel, ret,
				      "SPI failed to read the answer to command %02Xh: %pe",
				      command, ERR_PTR(ret));

	return ret;
}

int ht16e07_query(struct ht16e07 *ht, int chip, u8 command)
{
	return ht16e07_write(ht, chip, command, NULL, 0) ?: ht16e07_read(ht, chip, command);
}

int ht16e07_read_flags(struct ht16e07 *ht, int chip)
{
	int flags = ht16e07_query(ht, chip, HT16E07_FLG);

	if (flags >= 0 && flags & HT16E07_FLG_ZEROS)
		flags = rawpanel_error(ht->panel, -ENODEV,
				       "chip %d does not answer (status %02Xh): check its supply, CSB, SCL and SDA",
				       chip + 1, flags);
	if (chip == HT16E07_MASTER)
		WRITE_ONCE(ht->flags, flags < 0 ? -ENODATA : flags);

	return flags;
}

void ht16e07_sleep_ms(struct ht16e07 *ht, unsigned int ms)
{
	rawpanel_clock_sleep(&ht->panel->clock, (u64)ms * NSEC_PER_MSEC);
}

/* Returns the level of BUSY_N, from its pin or else from the status, or an error. */
static int busy_level(struct ht16e07 *ht)
{
	int ret;

	if (!ht->busy) {
		ret = ht16e07_read_flags(ht, HT16E07_MASTER);
		return ret < 0 ? ret : !!(ret & HT16E07_FLG_BUSY_N);
	}

	ret = gpiod_get_value_cansleep(ht->busy);
	if (ret < 0)
		return rawpanel_error(ht->panel, ret, "cannot read BUSY_N: %pe", ERR_PTR(ret));

	return !ret;
}

int ht16e07_await(struct ht16e07 *ht, bool level, unsigned int timeout_ms, const char *event)
{
	struct rawpanel *panel = ht->panel;
	u64 deadline_ns = rawpanel_clock_ns(&panel->clock) + (u64)timeout_ms * NSEC_PER_MSEC;

	for (;;) {
		/* The time first: a thread that was held up must look once more. */
		bool late = rawpanel_clock_ns(&panel->clock) >= deadline_ns;
		int ret = busy_level(ht);

		if (ret < 0 || ret == level)
			return min(ret, 0);
		if (late)
			return rawpanel_error(panel, -ETIMEDOUT,
					      "BUSY_N is still %s %u ms after %s: check its wire, and that the chip is there",
					      level ? "low" : "high", timeout_ms, event);
		if (rawpanel_scan_stopping())
			return -EINTR;

		ret = ht->pump_on ? rawpanel_power_check(panel) : 0;
		if (ret)
			return ret;

		if (ht->busy_interrupts)
			rawpanel_scan_sleep(panel, WATCH_MS * NSEC_PER_MSEC);
		else
			ht16e07_sleep_ms(ht, POLL_MS);
	}
}
