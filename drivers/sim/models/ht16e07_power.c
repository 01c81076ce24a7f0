// SPDX-License-Identifier: GPL-2.0
/* The HT16E07's supplies, reset, pump and sensor, and BUSY_N, which tells of them (page 26). */
#include "sim/models/ht16e07.h"

#define VDD_MIN_MV		2400
#define VDD_MAX_MV		3600
#define DRIVE_MAX_MV		13200
#define VDD_OFF_NS		10000000
#define POWER_ON_WAIT_NS	1000000
#define SUPPLY_GAP_NS		1000
#define BLACK_WHITE_VDH_MV	12000
#define TOP_LEVEL_CODE		40

/* An SPI controller holds CSB high, and leaves SDA as it was, whatever its driver wants. */
#define UNPOWERED_PINS		(HT_PIN(SCL) | HT_PIN(RST_N) | HT_PIN(SHD_N))

const char *ht_log_suffix(const struct ht_model *ht, const struct ht_chip *chip)
{
	if (ht->chips == 1)
		return "";
	return chip->index ? " chip=slave" : " chip=master";
}

static bool pump_chosen(const struct ht_model *ht)
{
	return ht->chip[0].registers.psr & HT_PSR_VDLH_EN;
}

/* Page 12. A slave takes both voltages from its master. */
s32 ht_vdh_mv(const struct ht_model *ht)
{
	const struct ht_registers *master = &ht->chip[0].registers;

	if (!pump_chosen(ht))
		return ht->model.rail_mv[HT_VDH];
	if (master->psr & HT_PSR_BWR)
		return BLACK_WHITE_VDH_MV;
	return 4000 + 100 * min_t(s32, master->pwr[0], TOP_LEVEL_CODE);
}

s32 ht_vdl_mv(const struct ht_model *ht)
{
	if (!pump_chosen(ht))
		return ht->model.rail_mv[HT_VDL];
	return 2000 + 50 * min_t(s32, ht->chip[0].registers.pwr[1], TOP_LEVEL_CODE);
}

static void check_clash(struct ht_model *ht)
{
	const s32 *mv = ht->model.rail_mv;

	if (ht->chip[0].state != HT_OFF && pump_chosen(ht) && (mv[HT_VDH] || mv[HT_VDL]))
		model_violate(&ht->model, HT_SUPPLY_CLASH, "VDLH_EN is 1 with %s on",
			      mv[HT_VDH] ? "vdh" : "vdl");
}

void ht_pump_on(struct ht_model *ht, struct ht_chip *chip)
{
	struct model *model = &ht->model;
	bool pin = model->levels & HT_PIN(SHD_N);

	if (chip->state != HT_OFF)
		return;
	if (pump_chosen(ht) && !(pin && ht->chip[0].registers.psr & HT_PSR_SHD_N)) {
		model_violate(model, HT_SHUT_DOWN, "CPON is sent with the SHD_N %s low",
			      pin ? "bit" : "pin");
		return;
	}

	chip->state = HT_STARTING;
	chip->state_start_ns = model->now_ns;
	chip->state_end_ns = model->now_ns + 1000ULL * ht_option(ht, HT_PUMP_US);
	check_clash(ht);
}

static void stop_chip(struct ht_model *ht, struct ht_chip *chip)
{
	if (chip->state == HT_REFRESHING)
		ht_end_refresh(ht, chip, false);
	if (chip->state != HT_OFF)
		model_log(&ht->model, "pump off%s", ht_log_suffix(ht, chip));

	chip->state = HT_OFF;
	chip->conversion_end_ns = 0;
	chip->busy_shown_ns = 0;
}

void ht_pump_off(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_chip *slave = &ht->chip[1];

	stop_chip(ht, chip);
	/* The slave's voltages and clock go with the master's. */
	if (slave->state == HT_REFRESHING)
		ht_end_refresh(ht, slave, false);
}

void ht_reset(struct ht_model *ht, struct ht_chip *chip)
{
	ht_pump_off(ht, chip);
	/* A capture may begin among a command's parameters. */
	chip->pending = (struct ht_pending){ .ignored = ht_option(ht, HT_CAPTURED) && !ht->words };
	chip->registers = (struct ht_registers){
		.psr = 0x8f, .pwr = { 0x1e, 0x1e }, .cpof = 0x03, .cbs = 0x0b, .frc = 0x83,
	};
}

static void reset_all(struct ht_model *ht)
{
	ht->model.out_driven &= ~HT_PIN(SDA);
	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		chip->serial = (struct ht_serial){};
		ht_reset(ht, chip);
	}
}

void ht_start_conversion(struct ht_model *ht, struct ht_chip *chip)
{
	if (chip->conversion_end_ns)
		return;

	chip->busy_shown_ns = ht->model.now_ns + 1000ULL * ht_option(ht, HT_BUSY_DELAY_US);
	chip->conversion_end_ns = chip->busy_shown_ns + 1000ULL * ht_option(ht, HT_CONVERSION_US);
}

/* Page 23 has no code for -10 or 60 C, and two for below -10, which part here at -15. */
static u8 temperature_code(s32 mc)
{
	if (mc < -10000)
		return mc >= -15000;
	if (mc > 60000)
		return 15;
	return clamp((mc + 17500) / 5000, 2, 14);
}

static bool is_up(const struct ht_chip *chip)
{
	return chip->state >= HT_IDLE;
}

/* Low until the pump is up; a refresh or a conversion turns it over, whichever way it stands. */
bool ht_busy_n(const struct ht_chip *chip)
{
	bool working = chip->state == HT_REFRESHING || chip->conversion_end_ns;

	return is_up(chip) ^ (working && !chip->busy_shown_ns);
}

static bool follows_busy_n(const struct ht_model *ht)
{
	return ht_option(ht, HT_CAPTURED) && ht->model.config.wired & HT_PIN(BUSY_N);
}

static bool captured_as_busy(const struct ht_model *ht, const struct ht_chip *chip)
{
	bool high = ht->model.levels & HT_PIN(BUSY_N);

	return follows_busy_n(ht) && (chip->conversion_end_ns ? high != is_up(chip) : !high);
}

static bool state_will_end(const struct ht_chip *chip)
{
	return chip->state == HT_STARTING || chip->state == HT_REFRESHING;
}

static void end_state(struct ht_model *ht, struct ht_chip *chip)
{
	if (chip->state == HT_REFRESHING) {
		ht_end_refresh(ht, chip, true);
		return;
	}

	chip->state = HT_IDLE;
	model_log(&ht->model, "pump on vdh_mv=%d vdl_mv=%d predicted_us=%d busy_us=%llu%s",
		  ht_vdh_mv(ht), ht_vdl_mv(ht), ht_option(ht, HT_PUMP_US),
		  div_u64(ht->model.now_ns - chip->state_start_ns, 1000), ht_log_suffix(ht, chip));
}

static void end_conversion(struct ht_model *ht, struct ht_chip *chip)
{
	chip->conversion_end_ns = 0;
	chip->registers.temperature = temperature_code(ht->model.temperature_mc);
}

/* Whether @when_ns has come; if not, the model is to be woken then. */
static bool is_due(struct model *model, u64 when_ns)
{
	if (when_ns > model->now_ns)
		model->next_event_ns = min(model->next_event_ns, when_ns);
	return when_ns <= model->now_ns;
}

static void update_outputs(struct ht_model *ht)
{
	struct model *model = &ht->model;

	model->next_event_ns = MODEL_NEVER;
	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		if (is_due(model, chip->busy_shown_ns))
			chip->busy_shown_ns = 0;
		if (captured_as_busy(ht, chip))
			continue;
		if (chip->conversion_end_ns && is_due(model, chip->conversion_end_ns))
			end_conversion(ht, chip);
		if (state_will_end(chip) && is_due(model, chip->state_end_ns))
			end_state(ht, chip);
	}

	model->out_driven |= HT_PIN(BUSY_N);
	model->out_levels &= ~HT_PIN(BUSY_N);
	if (ht_busy_n(&ht->chip[0]))
		model->out_levels |= HT_PIN(BUSY_N);
}

void ht_event(struct model *model)
{
	update_outputs(to_ht_model(model));
}

/* A real chip's oscillator is a few percent off, so in a capture its BUSY_N ends each wait. */
static void follow_busy_n(struct ht_model *ht)
{
	bool high = ht->model.levels & HT_PIN(BUSY_N);

	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		if (chip->conversion_end_ns) {
			if (high == is_up(chip))
				end_conversion(ht, chip);
		} else if (high && state_will_end(chip)) {
			end_state(ht, chip);
		} else if (high && chip->state == HT_OFF) {
			/* The capture began after CPON. */
			chip->state = HT_IDLE;
		}
	}
}

void ht_pins_changed(struct model *model, u64 changed)
{
	struct ht_model *ht = to_ht_model(model);
	u64 fell = changed & ~model->levels;
	bool was_refreshing = ht->chip[1].state == HT_REFRESHING;

	if (!model->rail_mv[HT_VDD]) {
		model_check_unpowered(model, HT_PINS_UNPOWERED, changed & UNPOWERED_PINS);
		return;
	}

	if (fell & HT_PIN(RST_N)) {
		model_log(model, "reset");
		ht->resets++;
		reset_all(ht);
	}
	if (fell & HT_PIN(SHD_N) && pump_chosen(ht))
		for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++)
			ht_pump_off(ht, chip);
	if (changed & HT_PIN(BUSY_N) && follows_busy_n(ht))
		follow_busy_n(ht);

	ht_serial_pins_changed(ht, changed);
	if (!was_refreshing && ht->chip[1].state == HT_REFRESHING)
		ht_check_cascade(ht);
	update_outputs(ht);
}

/* Pages 9 and 28. */
static void vdd_switched(struct ht_model *ht)
{
	struct model *model = &ht->model;

	reset_all(ht);
	if (model->rail_mv[HT_VDD]) {
		model_check_time(model, HT_VDD_OFF_TIME, ht->vdd_on_ok_ns);
		ht->access_ok_ns = model->now_ns + POWER_ON_WAIT_NS;
		ht->supply_ok_ns = model->now_ns + SUPPLY_GAP_NS;
	} else {
		model_check_time(model, HT_POWER_ORDER, ht->vdd_off_ok_ns);
		model_check_unpowered(model, HT_PINS_UNPOWERED, UNPOWERED_PINS);
		ht->vdd_on_ok_ns = model->now_ns + VDD_OFF_NS;
	}
}

static void supply_switched(struct ht_model *ht, unsigned int rail)
{
	struct model *model = &ht->model;

	if (model->rail_mv[rail]) {
		model_check_time(model, HT_POWER_ORDER, ht->supply_ok_ns);
		check_clash(ht);
		return;
	}

	ht->vdd_off_ok_ns = model->now_ns + SUPPLY_GAP_NS;
	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		if (chip->state != HT_REFRESHING || pump_chosen(ht))
			continue;
		model_violate(model, HT_SUPPLY_MISSING, "%s went off in a refresh",
			      model->config.type->rails[rail].name);
		ht_end_refresh(ht, chip, false);
	}
}

void ht_rail_changed(struct model *model, unsigned int rail, s32 old_mv)
{
	struct ht_model *ht = to_ht_model(model);
	const s32 *mv = model->rail_mv;

	if (rail == HT_VDD)
		model_check_rail(model, HT_RAIL_RANGE, rail, VDD_MIN_MV, VDD_MAX_MV);
	else
		model_check_rail(model, HT_RAIL_RANGE, rail, 0, DRIVE_MAX_MV);
	if (mv[HT_VDH] && mv[HT_VDL] > mv[HT_VDH])
		model_violate(model, HT_RAIL_RANGE, "vdl is above vdh");
	if (!mv[HT_VDD] && (mv[HT_VDH] || mv[HT_VDL]))
		model_violate(model, HT_POWER_ORDER, "%s is on without vdd",
			      mv[HT_VDH] ? "vdh" : "vdl");
	if (mv[rail] && old_mv)
		return;

	if (rail == HT_VDD)
		vdd_switched(ht);
	else
		supply_switched(ht, rail);
	update_outputs(ht);
}
