// SPDX-License-Identifier: GPL-2.0
/* Holtek HT16E07, one chip or a master and its slave, on segment e-paper. AVDD is tied to VDD. */
#include "sim/models/ht16e07.h"

static const struct model_pin pins[] = {
	[HT_PIN_CSB] = { "csb", MODEL_PIN_PULL_UP | MODEL_PIN_NEEDED },
	[HT_PIN_CSB_S] = { "csb_s", MODEL_PIN_PULL_UP },
	[HT_PIN_SCL] = { "scl", MODEL_PIN_NEEDED },
	[HT_PIN_SDA] = { "sda", MODEL_PIN_IN_OUT | MODEL_PIN_NEEDED },
	[HT_PIN_RST_N] = { "rst_n", MODEL_PIN_PULL_UP },
	/* It is the board that ties this one high when the host has no pin for it. */
	[HT_PIN_SHD_N] = { "shd_n", MODEL_PIN_PULL_UP },
	[HT_PIN_BUSY_N] = { "busy_n", MODEL_PIN_OUT },
};

/* VDH and VDL are those from outside, and stay off where the pump makes them. */
static const struct model_rail rails[] = {
	[HT_VDD] = { "vdd", 3300 },
	[HT_VDH] = { "vdh", 12000 },
	[HT_VDL] = { "vdl", 3500 },
};

static const struct model_option options[] = {
	[HT_CHIPS] = { "chips", 1, 1, HT_MAX_CHIPS },
	[HT_RED] = { "red", 0, 0, 1 },
	/* As CBS: a 1 for each COMBG pin that goes to the background, a 0 for the common plane. */
	[HT_COMBG] = { "combg", 0xb, 0, 0xe },
	[HT_SWING_MV_MS] = { "swing-mv-ms", 2000000, 1000, 100000000 },
	[HT_START_DARK] = { "start-dark", 0, 0, 100 },
	/* A real chip took 52 to 55 ms. */
	[HT_PUMP_US] = { "pump-us", 53000, 1, 10000000 },
	/* Page 23 draws a few frames and gives no figure. */
	[HT_CONVERSION_US] = { "conversion-us", 40000, 1, 10000000 },
	/* Pages 16 and 23 let BUSY_N wait for the next frame; a real chip did not. */
	[HT_BUSY_DELAY_US] = { "busy-delay-us", 0, 0, 100000 },
	[HT_REVISION] = { "revision", 0, 0, 255 },
	/* BUSY_N and the answers on SDA come from a real chip, and the model follows them. */
	[HT_CAPTURED] = { "captured", 0, 0, 1 },
};

static const struct model_rule rules[] = {
	[HT_PINS_UNPOWERED] = { "pins-unpowered", "no pin is raised while VDD is off",
				MODEL_RAILS },
	[HT_RAIL_RANGE] = { "rail-range", "rails are in their operating range", MODEL_RAILS },
	[HT_POWER_ORDER] = { "power-order", "VDD is on 1 us before VDH and VDL, and 1 us after",
			     MODEL_RAILS },
	[HT_VDD_OFF_TIME] = { "vdd-off-time", "VDD stays off for 10 ms", MODEL_RAILS | MODEL_TIME },
	[HT_POWER_ON_WAIT] = { "power-on-wait", "the bus is quiet for 1 ms after VDD comes on",
			       MODEL_RAILS | MODEL_TIME },
	[HT_SUPPLY_CLASH] = { "supply-clash", "the pump does not run against an outside supply",
			      MODEL_RAILS },
	[HT_SUPPLY_MISSING] = { "supply-missing", "without the pump, a refresh has VDH and VDL",
				MODEL_RAILS },
	[HT_IN_RESET] = { "in-reset", "no word is sent while RST_N is low", 0 },
	[HT_SHUT_DOWN] = { "shut-down", "the SHD_N pin and bit are high at CPON", 0 },
	[HT_CSB_SETUP] = { "csb-setup", "chip select set-up time", MODEL_TIME },
	[HT_CSB_HOLD] = { "csb-hold", "chip select hold time", MODEL_TIME },
	[HT_CSB_HIGH] = { "csb-high", "chip select pulse width", MODEL_TIME },
	[HT_SCL_CYCLE] = { "scl-cycle", "SCL cycle time", MODEL_TIME },
	[HT_SCL_HIGH] = { "scl-high", "SCL high time", MODEL_TIME },
	[HT_SCL_LOW] = { "scl-low", "SCL low time", MODEL_TIME },
	[HT_SDA_SETUP] = { "sda-setup", "data set-up time", MODEL_TIME },
	[HT_SDA_HOLD] = { "sda-hold", "data hold time", MODEL_TIME },
	[HT_SDA_FLOAT] = { "sda-float", "output floating time after a read", MODEL_TIME },
	[HT_PARTIAL_WORD] = { "partial-word", "CSB rises between nine-bit words only", 0 },
	[HT_READ_CLASH] = { "read-clash", "one chip is read at a time", 0 },
	[HT_UNKNOWN_COMMAND] = { "unknown-command", "commands are those of the datasheet", 0 },
	[HT_TEST_MODE] = { "test-mode", "the test mode is left alone", 0 },
	[HT_STRAY_PARAMETER] = { "stray-parameter", "each parameter belongs to a command", 0 },
	[HT_SHORT_COMMAND] = { "short-command", "a command has all its parameters", 0 },
	[HT_SHORT_DATA] = { "short-data", "DTM carries 16 data bytes", 0 },
	[HT_BUSY] = { "busy", "commands wait until the chip is idle", 0 },
	[HT_PUMP_OFF] = { "pump-off", "commands that need BUSY_N high come after CPON", 0 },
	[HT_COMBG_WIRING] = { "combg-wiring", "CBS agrees with the glass's wiring", 0 },
	[HT_CASCADE] = { "cascade", "a slave refreshes with its master, and after CAS_EN", 0 },
	[HT_SLAVE_PSR] = { "slave-psr", "a slave's VDLH_EN and SHD_N are not changed", 0 },
};

static size_t ht_size(const struct model_config *config, char *why)
{
	return sizeof(struct ht_model);
}

static void ht_init(struct model *model)
{
	struct ht_model *ht = to_ht_model(model);

	ht->chips = ht_option(ht, HT_CHIPS);
	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		chip->index = chip - ht->chip;
		digit_glass_init(&chip->glass, ht_option(ht, HT_SWING_MV_MS),
				 ht_option(ht, HT_START_DARK));
		ht_reset(ht, chip);
	}

	model->width = DIGIT_GLASS_WIDTH;
	model->height = DIGIT_GLASS_HEIGHT * ht->chips;
	model->channels = ht_option(ht, HT_RED) ? 3 : 1;
}

static void ht_render_row(struct model *model, unsigned int y, u8 *row)
{
	struct ht_model *ht = to_ht_model(model);
	struct ht_chip *chip = &ht->chip[y / DIGIT_GLASS_HEIGHT];

	ht_move_ink(ht, chip);
	digit_glass_render(&chip->glass, y % DIGIT_GLASS_HEIGHT, ht_option(ht, HT_RED), row);
}

static bool ht_driving(const struct model *model)
{
	bool outside = model->rail_mv[HT_VDH] || model->rail_mv[HT_VDL];

	return to_ht_model(model)->chip[0].state != HT_OFF ||
	       (outside && !(model->config.unknown & MODEL_RAILS));
}

const struct model_type ht16e07_model = {
	.name = "ht16e07",
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rails = rails,
	.num_rails = ARRAY_SIZE(rails),
	.options = options,
	.num_options = ARRAY_SIZE(options),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.reports = ht_reports,
	.num_reports = ARRAY_SIZE(ht_reports),
	.size = ht_size,
	.init = ht_init,
	.pins_changed = ht_pins_changed,
	.rail_changed = ht_rail_changed,
	.event = ht_event,
	.render_row = ht_render_row,
	.stats = ht_stats,
	.driving = ht_driving,
};
