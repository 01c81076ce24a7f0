// SPDX-License-Identifier: GPL-2.0
/* The HT16E07's three-wire interface: edges into nine-bit words, and answers back (pages 8, 9). */
#include "sim/models/ht16e07.h"

#define WORD_BITS		9
#define CSB_SETUP_NS		60
#define CSB_HOLD_NS		100
#define CSB_READ_HOLD_NS	60
#define CSB_HIGH_NS		60
#define SDA_SETUP_NS		50
#define SDA_HOLD_NS		50
#define SDA_FLOAT_NS		50

/* For a write, then for a read. */
static const struct {
	u32 cycle_ns, half_ns;
} scl[] = { { 100, 35 }, { 150, 60 } };

static u64 csb_pin(const struct ht_chip *chip)
{
	return chip->index ? HT_PIN(CSB_S) : HT_PIN(CSB);
}

static void release_sda(struct ht_model *ht, struct ht_serial *serial)
{
	if (serial->reading)
		ht->model.out_driven &= ~HT_PIN(SDA);
	serial->reading = false;
	serial->bits = 0;
	serial->word = 0;
}

static void select_changed(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_serial *serial = &chip->serial;
	struct model *model = &ht->model;

	if (!(model->levels & csb_pin(chip))) {
		model_check_time(model, HT_CSB_HIGH, serial->select_ok_ns);
		serial->first_clock_ok_ns = model->now_ns + CSB_SETUP_NS;
		return;
	}

	model_check_time(model, HT_CSB_HOLD, serial->deselect_ok_ns);
	if (serial->bits % WORD_BITS)
		model_violate(model, HT_PARTIAL_WORD, "CSB rose after %u bits of a word",
			      serial->bits);
	if (serial->has_read && !ht_option(ht, HT_CAPTURED))
		serial->float_ok_ns = model->now_ns + SDA_FLOAT_NS;

	release_sda(ht, serial);
	serial->select_ok_ns = model->now_ns + CSB_HIGH_NS;
	serial->has_read = false;
	serial->clocked = false;
}

static void check_rise(struct ht_model *ht, struct ht_serial *serial)
{
	struct model *model = &ht->model;

	model_check_time(model, HT_POWER_ON_WAIT, ht->access_ok_ns);
	model_check_time(model, HT_CSB_SETUP, serial->first_clock_ok_ns);
	if (serial->clocked) {
		model_check_time(model, HT_SCL_CYCLE,
				 serial->rise_ns + scl[serial->reading].cycle_ns);
		model_check_time(model, HT_SCL_LOW, serial->fall_ns + scl[serial->reading].half_ns);
	}
	if (!serial->reading) {
		model_check_time(model, HT_SDA_SETUP, ht->setup_ok_ns);
		serial->hold_ok_ns = model->now_ns + SDA_HOLD_NS;
	}

	serial->clocked = true;
	serial->rise_ns = model->now_ns;
	serial->deselect_ok_ns = model->now_ns + CSB_HOLD_NS;
}

static void word_done(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_serial *serial = &chip->serial;
	unsigned int word = serial->word;

	ht->words += !chip->index;
	if (serial->reading) {
		ht_end_read(ht, chip, ht_option(ht, HT_CAPTURED) ? word : serial->answer);
		return;
	}

	release_sda(ht, serial);
	if (ht->model.levels & HT_PIN(RST_N))
		ht_take_word(ht, chip, word >> 8, word);
	else
		model_violate(&ht->model, HT_IN_RESET, "word %03xh was sent with RST_N low", word);
}

static void scl_rose(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_serial *serial = &chip->serial;

	check_rise(ht, serial);
	serial->word = serial->word << 1 | (ht->model.levels >> HT_PIN_SDA & 1);
	serial->bits++;

	/* D/CX = 1 after a command that answers turns the word into a read. */
	if (serial->bits == 1 && serial->word) {
		serial->reading = ht_begin_read(ht, chip, &serial->answer);
		if (serial->reading && chip->index && ht->chip[0].serial.reading)
			model_violate(&ht->model, HT_READ_CLASH, "both chips drive SDA");
	}
	if (serial->bits == WORD_BITS)
		word_done(ht, chip);
}

static void scl_fell(struct ht_model *ht, struct ht_serial *serial)
{
	struct model *model = &ht->model;

	if (serial->clocked)
		model_check_time(model, HT_SCL_HIGH,
				 serial->rise_ns + scl[serial->reading].half_ns);
	serial->fall_ns = model->now_ns;
	if (!serial->reading)
		return;

	if (serial->bits == WORD_BITS) {
		serial->deselect_ok_ns = max(serial->deselect_ok_ns,
					     model->now_ns + CSB_READ_HOLD_NS);
		serial->has_read = true;
		release_sda(ht, serial);
		return;
	}

	model->out_driven |= HT_PIN(SDA);
	model->out_levels &= ~HT_PIN(SDA);
	if (serial->answer << serial->bits & 0x100)
		model->out_levels |= HT_PIN(SDA);
}

void ht_serial_pins_changed(struct ht_model *ht, u64 changed)
{
	struct model *model = &ht->model;

	if (changed & HT_PIN(SDA))
		ht->setup_ok_ns = model->now_ns + SDA_SETUP_NS;

	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		if (changed & HT_PIN(SDA)) {
			model_check_time(model, HT_SDA_HOLD, chip->serial.hold_ok_ns);
			model_check_time(model, HT_SDA_FLOAT, chip->serial.float_ok_ns);
		}
		if (changed & csb_pin(chip))
			select_changed(ht, chip);
		if (!(changed & HT_PIN(SCL)) || model->levels & csb_pin(chip))
			continue;

		if (model->levels & HT_PIN(SCL))
			scl_rose(ht, chip);
		else
			scl_fell(ht, &chip->serial);
	}
}
