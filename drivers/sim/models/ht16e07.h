/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the HT16E07 model share. Pages are those of the datasheet, Rev. 1.00. */
#ifndef RAWPANEL_SIM_HT16E07_H
#define RAWPANEL_SIM_HT16E07_H

#include "sim/models/checks.h"
#include "sim/models/digit_glass.h"

#define HT_MAX_CHIPS		2
#define HT_DATA_BYTES		16
#define HT_TABLE_BYTES		15
#define HT_HISTORY		64

#define HT_PSR_BWR		BIT(7)
#define HT_PSR_VDLH_EN		BIT(3)
#define HT_PSR_DDX		BIT(2)
#define HT_PSR_SHD_N		BIT(1)
#define HT_PSR_RST_N		BIT(0)

#define HT_PIN(name)		BIT_ULL(HT_PIN_##name)

enum ht_pin {
	HT_PIN_CSB, HT_PIN_CSB_S, HT_PIN_SCL, HT_PIN_SDA, HT_PIN_RST_N, HT_PIN_SHD_N, HT_PIN_BUSY_N,
};

enum ht_rail { HT_VDD, HT_VDH, HT_VDL };

enum ht_option {
	HT_CHIPS, HT_RED, HT_COMBG, HT_SWING_MV_MS, HT_START_DARK, HT_PUMP_US, HT_CONVERSION_US,
	HT_BUSY_DELAY_US, HT_REVISION, HT_CAPTURED,
};

enum ht_rule {
	HT_PINS_UNPOWERED, HT_RAIL_RANGE, HT_POWER_ORDER, HT_VDD_OFF_TIME, HT_POWER_ON_WAIT,
	HT_SUPPLY_CLASH, HT_SUPPLY_MISSING, HT_IN_RESET, HT_SHUT_DOWN, HT_CSB_SETUP, HT_CSB_HOLD,
	HT_CSB_HIGH, HT_SCL_CYCLE, HT_SCL_HIGH, HT_SCL_LOW, HT_SDA_SETUP, HT_SDA_HOLD, HT_SDA_FLOAT,
	HT_PARTIAL_WORD, HT_READ_CLASH, HT_UNKNOWN_COMMAND, HT_TEST_MODE, HT_STRAY_PARAMETER,
	HT_SHORT_COMMAND, HT_SHORT_DATA, HT_BUSY, HT_PUMP_OFF, HT_COMBG_WIRING, HT_CASCADE,
	HT_SLAVE_PSR,
};

/* In the order of commands 20h to 24h. */
enum ht_table { HT_VCOM, HT_KK, HT_KW, HT_WK, HT_WW, HT_TABLES };

enum ht_state { HT_OFF, HT_STARTING, HT_IDLE, HT_REFRESHING };

struct ht_command;

/* What a reset sets to its default. */
struct ht_registers {
	u8 psr, pwr[2], cpof, cbs, frc, cascade, temperature;
	u8 tables[HT_TABLES][HT_TABLE_BYTES];
	u8 new_data[HT_DATA_BYTES], previous_data[HT_DATA_BYTES];
	bool data_flag;
};

/* One chip's end of the three wires. Times are the earliest for that edge. */
struct ht_serial {
	unsigned int bits, word;
	bool reading, has_read;
	u8 answer;
	u64 rise_ns, fall_ns;
	bool clocked;
	u64 select_ok_ns, first_clock_ok_ns, deselect_ok_ns, hold_ok_ns, float_ok_ns;
};

/* The command whose parameters are coming in; @ignored ones are heard to their end. */
struct ht_pending {
	const struct ht_command *command;
	u8 parameters[HT_DATA_BYTES];
	unsigned int count;
	bool ignored;
};

/* A refresh with the settings that it started with. @net_mv_ms is segment minus COM. */
struct ht_refresh {
	u64 start_ns, length_ns;
	u32 frames, frames_done, rate_hz;
	s32 vdh_mv, vdl_mv;
	s64 net_mv_ms[HT_TABLES];
	struct ht_registers registers;
};

/**
 * struct ht_chip - the master or the slave
 * @index: 0 for the master
 * @serial: its interface
 * @pending: its command decoder
 * @registers: its settings and data
 * @state: of the pump and the outputs
 * @state_end_ns: when a start or a refresh is due to end
 * @state_start_ns: when it began
 * @conversion_end_ns: when the temperature is ready, or 0 with the sensor off
 * @busy_shown_ns: when BUSY_N follows the latest refresh or conversion, or 0 once it has
 * @refresh: the one running, or else the last
 * @com_table: what the glass's common plane gets in it
 * @segment_table: what each segment and the background get; HT_TABLES is nothing
 * @glass: its part of the glass
 */
struct ht_chip {
	unsigned int index;
	struct ht_serial serial;
	struct ht_pending pending;
	struct ht_registers registers;
	enum ht_state state;
	u64 state_end_ns, state_start_ns;
	u64 conversion_end_ns, busy_shown_ns;
	struct ht_refresh refresh;
	u8 com_table, segment_table[DIGIT_GLASS_AREAS];
	struct digit_glass glass;
};

/* The panel; the host's lock covers all of it. Counts and @history are the master's. */
struct ht_model {
	struct model model;
	struct ht_chip chip[HT_MAX_CHIPS];
	unsigned int chips;
	u64 setup_ok_ns, access_ok_ns, vdd_on_ok_ns, vdd_off_ok_ns, supply_ok_ns;
	u64 words, resets;
	u32 refreshes, refreshes_cut;
	struct ht_refresh history[HT_HISTORY];
};

extern const struct model_type ht16e07_model;

static inline struct ht_model *to_ht_model(const struct model *model)
{
	return (struct ht_model *)model;
}

static inline s32 ht_option(const struct ht_model *ht, enum ht_option option)
{
	return ht->model.config.option[option];
}

/* ht16e07_serial.c */
void ht_serial_pins_changed(struct ht_model *ht, u64 changed);

/* ht16e07_commands.c */
void ht_take_word(struct ht_model *ht, struct ht_chip *chip, bool parameter, u8 byte);
bool ht_begin_read(struct ht_model *ht, struct ht_chip *chip, u8 *answer);
void ht_end_read(struct ht_model *ht, struct ht_chip *chip, u8 byte);

/* ht16e07_power.c */
const char *ht_log_suffix(const struct ht_model *ht, const struct ht_chip *chip);
void ht_reset(struct ht_model *ht, struct ht_chip *chip);
void ht_pump_on(struct ht_model *ht, struct ht_chip *chip);
void ht_pump_off(struct ht_model *ht, struct ht_chip *chip);
void ht_start_conversion(struct ht_model *ht, struct ht_chip *chip);
bool ht_busy_n(const struct ht_chip *chip);
s32 ht_vdh_mv(const struct ht_model *ht);
s32 ht_vdl_mv(const struct ht_model *ht);
void ht_event(struct model *model);
void ht_pins_changed(struct model *model, u64 changed);
void ht_rail_changed(struct model *model, unsigned int rail, s32 old_mv);

/* ht16e07_refresh.c */
void ht_start_refresh(struct ht_model *ht, struct ht_chip *chip);
void ht_move_ink(struct ht_model *ht, struct ht_chip *chip);
void ht_end_refresh(struct ht_model *ht, struct ht_chip *chip, bool whole);
void ht_check_cascade(struct ht_model *ht);

/* ht16e07_reports.c */
#define HT_REPORTS	5
extern const struct model_report ht_reports[HT_REPORTS];
void ht_stats(struct model *model, struct model_sink *out);

#endif
