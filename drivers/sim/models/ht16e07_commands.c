// SPDX-License-Identifier: GPL-2.0
/* The HT16E07's commands (pages 10 to 24). */
#include "sim/models/ht16e07.h"

#define DTM		0x10
#define DSP		0x11
#define DRF		0x12
#define FIRST_LUT	0x20
#define TEST_MODE	0xfe

#define FLG_TS_ON	BIT(4)
#define FLG_DATA	BIT(3)
#define FLG_PON		BIT(2)
#define FLG_POF		BIT(1)
#define FLG_BUSY_N	BIT(0)

enum when {
	ANY_TIME,
	NOT_REFRESHING,
	WHEN_READY,	/* "only active when BUSY_N = 1" */
};

/**
 * struct ht_command - a row of the command table
 * @name: the datasheet's
 * @code: its first byte
 * @parameters: how many bytes the host sends after it
 * @when: when the chip takes it
 * @run: act on it, once the parameters are in; optional
 * @answer: what a read after it gives; NULL if it cannot be read
 */
struct ht_command {
	const char *name;
	u8 code, parameters;
	enum when when;
	void (*run)(struct ht_model *ht, struct ht_chip *chip);
	u8 (*answer)(const struct ht_model *ht, const struct ht_chip *chip);
};

static void run_psr(struct ht_model *ht, struct ht_chip *chip)
{
	const u8 supply_bits = HT_PSR_VDLH_EN | HT_PSR_SHD_N;
	u8 psr = chip->pending.parameters[0];

	if (!(psr & HT_PSR_RST_N)) {
		ht->resets += !chip->index;
		ht_reset(ht, chip);
		return;
	}
	if (chip->index && (psr & supply_bits) != supply_bits) {
		model_violate(&ht->model, HT_SLAVE_PSR, "the slave was sent PSR %02xh", psr);
		psr |= supply_bits;
	}

	chip->registers.psr = psr;
	if (!(psr & HT_PSR_SHD_N) && psr & HT_PSR_VDLH_EN)
		ht_pump_off(ht, chip);
}

static void run_pwr(struct ht_model *ht, struct ht_chip *chip)
{
	chip->registers.pwr[0] = chip->pending.parameters[0] & 0x3f;
	chip->registers.pwr[1] = chip->pending.parameters[1] & 0x3f;
}

static void run_cpof(struct ht_model *ht, struct ht_chip *chip)
{
	chip->registers.cpof = chip->pending.parameters[0] & 0x03;
	ht_pump_off(ht, chip);
}

static void run_cbs(struct ht_model *ht, struct ht_chip *chip)
{
	chip->registers.cbs = chip->pending.parameters[0] & 0x0f;
}

/* A short DTM comes here too: it spoils the old data all the same. */
static void run_dtm(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_registers *registers = &chip->registers;

	memcpy(registers->previous_data, registers->new_data, chip->pending.count);
	memcpy(registers->new_data, chip->pending.parameters, chip->pending.count);
	registers->data_flag = chip->pending.count == HT_DATA_BYTES;
}

static void run_dsp(struct ht_model *ht, struct ht_chip *chip)
{
	if (chip->registers.data_flag && chip->state == HT_IDLE)
		ht_start_refresh(ht, chip);
}

static void run_lut(struct ht_model *ht, struct ht_chip *chip)
{
	memcpy(chip->registers.tables[chip->pending.command->code - FIRST_LUT],
	       chip->pending.parameters, chip->pending.count);
}

static void run_frc(struct ht_model *ht, struct ht_chip *chip)
{
	chip->registers.frc = chip->pending.parameters[0] & 0xf7;
}

static void run_cascade(struct ht_model *ht, struct ht_chip *chip)
{
	if (!chip->index)
		chip->registers.cascade = chip->pending.parameters[0] & 0x01;
}

static u8 answer_dsp(const struct ht_model *ht, const struct ht_chip *chip)
{
	return chip->registers.data_flag << 7;
}

static u8 answer_tsc(const struct ht_model *ht, const struct ht_chip *chip)
{
	return ht_busy_n(chip) << 7 | chip->registers.temperature;
}

static u8 answer_rev(const struct ht_model *ht, const struct ht_chip *chip)
{
	return ht_option(ht, HT_REVISION);
}

static u8 answer_flg(const struct ht_model *ht, const struct ht_chip *chip)
{
	return (chip->conversion_end_ns ? FLG_TS_ON : 0) |
	       (chip->registers.data_flag ? FLG_DATA : 0) |
	       (chip->state >= HT_IDLE ? FLG_PON : FLG_POF) |
	       (ht_busy_n(chip) ? FLG_BUSY_N : 0);
}

static const struct ht_command commands[] = {
	{ "PSR", 0x00, 1, ANY_TIME, run_psr, NULL },
	{ "PWR", 0x01, 2, NOT_REFRESHING, run_pwr, NULL },
	{ "CPOF", 0x02, 1, WHEN_READY, run_cpof, NULL },
	{ "CPON", 0x04, 0, NOT_REFRESHING, ht_pump_on, NULL },
	{ "CBS", 0x05, 1, NOT_REFRESHING, run_cbs, NULL },
	{ "DTM", DTM, HT_DATA_BYTES, WHEN_READY, run_dtm, NULL },
	{ "DSP", DSP, 0, ANY_TIME, run_dsp, answer_dsp },
	{ "DRF", DRF, 0, WHEN_READY, ht_start_refresh, NULL },
	{ "LUTV", FIRST_LUT + HT_VCOM, HT_TABLE_BYTES, WHEN_READY, run_lut, NULL },
	{ "LUT_KK", FIRST_LUT + HT_KK, HT_TABLE_BYTES, WHEN_READY, run_lut, NULL },
	{ "LUT_KW", FIRST_LUT + HT_KW, HT_TABLE_BYTES, WHEN_READY, run_lut, NULL },
	{ "LUT_WK", FIRST_LUT + HT_WK, HT_TABLE_BYTES, WHEN_READY, run_lut, NULL },
	{ "LUT_WW", FIRST_LUT + HT_WW, HT_TABLE_BYTES, WHEN_READY, run_lut, NULL },
	{ "FRC", 0x30, 1, NOT_REFRESHING, run_frc, NULL },
	{ "TSC", 0x40, 0, NOT_REFRESHING, ht_start_conversion, answer_tsc },
	{ "REV", 0x70, 0, ANY_TIME, NULL, answer_rev },
	{ "FLG", 0x71, 0, ANY_TIME, NULL, answer_flg },
	{ "CAS", 0xe0, 1, WHEN_READY, run_cascade, NULL },
};

static void log_command(struct ht_model *ht, const struct ht_chip *chip)
{
	const struct ht_pending *pending = &chip->pending;
	char data[sizeof(" data=") + HT_DATA_BYTES * sizeof("0x00")] = "";
	unsigned int i, used = 0;

	if (!ht->model.config.log)
		return;

	for (i = 0; i < pending->count; i++)
		used += snprintf(data + used, sizeof(data) - used, "%s0x%02x", i ? "," : " data=",
				 pending->parameters[i]);
	model_log(&ht->model, "command %s code=0x%02x%s%s", pending->command->name,
		  pending->command->code, data, ht_log_suffix(ht, chip));
}

static void run_command(struct ht_model *ht, struct ht_chip *chip)
{
	log_command(ht, chip);
	if (!chip->pending.ignored && chip->pending.command->run)
		chip->pending.command->run(ht, chip);
}

/* The next command has come before the last parameter. */
static void cut_short(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_pending *pending = &chip->pending;
	const struct ht_command *command = pending->command;

	if (command->run != run_dtm && command->run != run_lut)
		pending->ignored = true;
	run_command(ht, chip);
	model_violate(&ht->model, command->code == DTM ? HT_SHORT_DATA : HT_SHORT_COMMAND,
		      "%s carries %u data bytes, not %u", command->name, pending->count,
		      command->parameters);
}

static bool may_run(struct ht_model *ht, const struct ht_chip *chip,
		    const struct ht_command *command)
{
	const char *doing = NULL;

	if (command->when == WHEN_READY && chip->state == HT_OFF) {
		model_violate(&ht->model, HT_PUMP_OFF, "%s is sent with the pump off",
			      command->name);
		return false;
	}

	if (command->when != ANY_TIME && chip->state == HT_REFRESHING)
		doing = "refreshing";
	else if (command->when == WHEN_READY && chip->state == HT_STARTING)
		doing = "starting its pump";
	else if (command->when == WHEN_READY && chip->conversion_end_ns)
		doing = "measuring the temperature";

	if (doing)
		model_violate(&ht->model, HT_BUSY, "%s is sent while the chip is busy %s",
			      command->name, doing);
	return !doing;
}

static const struct ht_command *find_command(struct ht_model *ht, u8 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].code == code)
			return &commands[i];

	if (code == TEST_MODE)
		model_violate(&ht->model, HT_TEST_MODE, "command FEh enters the test mode");
	else
		model_violate(&ht->model, HT_UNKNOWN_COMMAND, "%02xh is no command", code);
	return NULL;
}

static void take_command(struct ht_model *ht, struct ht_chip *chip, u8 code)
{
	struct ht_pending *pending = &chip->pending;
	bool blind_dsp = pending->command && pending->command->code == DSP && !pending->count;
	const struct ht_command *command;

	if (pending->command && pending->count < pending->command->parameters)
		cut_short(ht, chip);

	command = find_command(ht, code);
	*pending = (struct ht_pending){
		.command = command,
		.ignored = !command || !may_run(ht, chip, command),
	};

	/*
	 * Page 16: DTM and DSP make the chip busy. After a short DTM it stays idle and takes the
	 * DRF, but a host that has not read data_flag cannot know that.
	 */
	if (code == DRF && blind_dsp && !pending->ignored)
		model_violate(&ht->model, HT_BUSY,
			      "DRF is sent straight after DSP, which makes the chip busy");
	if (command && !command->parameters)
		run_command(ht, chip);
}

void ht_take_word(struct ht_model *ht, struct ht_chip *chip, bool parameter, u8 byte)
{
	struct ht_pending *pending = &chip->pending;

	if (!parameter) {
		take_command(ht, chip, byte);
	} else if (pending->command && pending->count < pending->command->parameters) {
		pending->parameters[pending->count++] = byte;
		if (pending->count == pending->command->parameters)
			run_command(ht, chip);
	} else if (pending->command || !pending->ignored) {
		model_violate(&ht->model, HT_STRAY_PARAMETER, "%02xh is one too many for %s", byte,
			      pending->command ? pending->command->name : "no command");
	}
}

/* Each read after a command gives its answer afresh, which is how the sensor is polled. */
bool ht_begin_read(struct ht_model *ht, struct ht_chip *chip, u8 *answer)
{
	const struct ht_command *command = chip->pending.command;

	if (!command || !command->answer)
		return false;

	*answer = command->answer(ht, chip);
	return true;
}

void ht_end_read(struct ht_model *ht, struct ht_chip *chip, u8 byte)
{
	chip->pending.count = 1;
	model_log(&ht->model, "read %s data=0x%02x%s", chip->pending.command->name, byte,
		  ht_log_suffix(ht, chip));
}
