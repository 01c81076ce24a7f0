// SPDX-License-Identifier: GPL-2.0
/* An HT16E07 refresh: five tables played side by side onto the glass (pages 17 to 25). */
#include "sim/models/ht16e07.h"

#define SECOND_NS	1000000000
#define PHASE_BYTES	3
#define FRAMES(byte)	((byte) & 0x3f)
#define LEVEL(byte)	((byte) >> 6)

enum level { LEVEL_VDL, LEVEL_VDH, LEVEL_GROUND, LEVEL_FLOATING };

static const u8 frame_rates_hz[] = { 10, 20, 40, 50, 57, 67, 80, 100 };

static u32 phase_frames(const u8 *phase)
{
	return (FRAMES(phase[0]) + FRAMES(phase[1])) * phase[2];
}

static u32 table_frames(const u8 *table)
{
	u32 at, frames = 0;

	for (at = 0; at < HT_TABLE_BYTES; at += PHASE_BYTES)
		frames += phase_frames(table + at);
	return frames;
}

/* The level in @frame; @run is cut to how long it lasts. A table that has ended gives 0 V. */
static enum level table_level(const u8 *table, u32 frame, u32 *run)
{
	const u8 *phase;

	for (phase = table; phase < table + HT_TABLE_BYTES; phase += PHASE_BYTES) {
		u32 first = FRAMES(phase[0]), both = first + FRAMES(phase[1]);

		if (frame < phase_frames(phase)) {
			frame %= both;
			*run = min(*run, (frame < first ? first : both) - frame);
			return LEVEL(phase[frame >= first]);
		}
		frame -= phase_frames(phase);
	}

	return LEVEL_GROUND;
}

/* With either side floating, the ink sees no field. */
static s32 field_mv(const struct ht_refresh *refresh, enum level segment, enum level com)
{
	const s32 mv[] = { refresh->vdl_mv, refresh->vdh_mv, 0 };

	return segment == LEVEL_FLOATING || com == LEVEL_FLOATING ? 0 : mv[segment] - mv[com];
}

static s64 frames_us(const struct ht_refresh *refresh, u32 frames)
{
	return div_u64(frames * 1000000ULL, refresh->rate_hz);
}

/* Play frames until a table changes its level, or until @end. */
static void play_run(struct ht_chip *chip, u32 end)
{
	struct ht_refresh *refresh = &chip->refresh;
	u32 i, run = end - refresh->frames_done;
	s64 push_mv_ms[HT_TABLES + 1] = {}, us;
	enum level level[HT_TABLES];

	for (i = 0; i < HT_TABLES; i++)
		level[i] = table_level(refresh->registers.tables[i], refresh->frames_done, &run);

	us = frames_us(refresh, run);
	for (i = 0; i < HT_TABLES; i++) {
		push_mv_ms[i] = div_s64(field_mv(refresh, level[i], level[chip->com_table]) * us,
					1000);
		refresh->net_mv_ms[i] += push_mv_ms[i];
	}

	for (i = 0; i < DIGIT_GLASS_AREAS; i++)
		digit_glass_push(&chip->glass, i, push_mv_ms[chip->segment_table[i]]);
	refresh->frames_done += run;
}

static void play_until(struct ht_model *ht, struct ht_chip *chip, u32 end)
{
	if (!chip->index)
		ht->model.frames += end - chip->refresh.frames_done;
	while (chip->refresh.frames_done < end)
		play_run(chip, end);
}

/* The ink moves only when somebody looks, or when the refresh ends. */
void ht_move_ink(struct ht_model *ht, struct ht_chip *chip)
{
	const struct ht_refresh *refresh = &chip->refresh;
	u64 ns;

	if (chip->state != HT_REFRESHING || ht->model.now_ns < refresh->start_ns)
		return;

	ns = min(ht->model.now_ns - refresh->start_ns, refresh->length_ns);
	play_until(ht, chip, div_u64(ns * refresh->rate_hz, SECOND_NS));
}

static bool is_white(const struct ht_registers *registers, const u8 *data, unsigned int area)
{
	return !(data[area / 8] & 0x80 >> area % 8) == !(registers->psr & HT_PSR_DDX);
}

static void choose_tables(struct ht_model *ht, struct ht_chip *chip)
{
	const struct ht_registers *registers = &chip->registers;
	u8 wiring = ht_option(ht, HT_CAPTURED) ? registers->cbs : ht_option(ht, HT_COMBG);
	unsigned int i;

	for (i = 0; i < DIGIT_GLASS_AREAS; i++)
		chip->segment_table[i] = HT_KK +
					 2 * is_white(registers, registers->previous_data, i) +
					 is_white(registers, registers->new_data, i);

	if (registers->cbs != wiring)
		model_violate(&ht->model, HT_COMBG_WIRING, "CBS is %xh, and the glass needs %xh",
			      registers->cbs, wiring);
	chip->com_table = registers->cbs & ~wiring ? chip->segment_table[DIGIT_GLASS_BACKGROUND] :
						     HT_VCOM;
	if (!wiring || wiring & ~registers->cbs)
		chip->segment_table[DIGIT_GLASS_BACKGROUND] = wiring ? HT_VCOM : HT_TABLES;
}

void ht_start_refresh(struct ht_model *ht, struct ht_chip *chip)
{
	struct ht_refresh *refresh = &chip->refresh;
	struct model *model = &ht->model;
	unsigned int i;

	*refresh = (struct ht_refresh){
		.start_ns = model->now_ns + 1000ULL * ht_option(ht, HT_BUSY_DELAY_US),
		/* A slave counts its master's VSYNC. */
		.rate_hz = frame_rates_hz[ht->chip[0].registers.frc & 7],
		.vdh_mv = ht_vdh_mv(ht),
		.vdl_mv = ht_vdl_mv(ht),
		.registers = chip->registers,
	};
	for (i = 0; i < HT_TABLES; i++)
		refresh->frames = max(refresh->frames, table_frames(chip->registers.tables[i]));
	refresh->length_ns = div_u64((u64)refresh->frames * SECOND_NS, refresh->rate_hz);

	if (!refresh->vdh_mv || !refresh->vdl_mv)
		model_violate(model, HT_SUPPLY_MISSING, "VDLH_EN is 0, and %s is off",
			      refresh->vdh_mv ? "vdl" : "vdh");
	choose_tables(ht, chip);

	chip->state = HT_REFRESHING;
	chip->busy_shown_ns = refresh->start_ns;
	chip->state_start_ns = model->now_ns;
	chip->state_end_ns = refresh->start_ns + refresh->length_ns;
}

/* The slave has just started. Without CL and VSYNC from its master it gets nowhere. */
void ht_check_cascade(struct ht_model *ht)
{
	const struct ht_chip *master = &ht->chip[0];
	struct ht_chip *slave = &ht->chip[1];

	if (!master->registers.cascade)
		model_violate(&ht->model, HT_CASCADE, "the slave refreshes with CAS_EN 0");
	else if (master->state_start_ns != slave->state_start_ns || master->state != HT_REFRESHING)
		model_violate(&ht->model, HT_CASCADE, "the slave refreshes without its master");
	else
		return;

	slave->state = HT_IDLE;
}

void ht_end_refresh(struct ht_model *ht, struct ht_chip *chip, bool whole)
{
	const struct ht_refresh *refresh = &chip->refresh;

	if (whole)
		play_until(ht, chip, refresh->frames);
	else
		ht_move_ink(ht, chip);

	chip->state = HT_IDLE;
	chip->registers.data_flag = false;
	if (!chip->index) {
		ht->history[ht->refreshes++ % HT_HISTORY] = *refresh;
		ht->refreshes_cut += !whole;
	}

	model_log(&ht->model,
		  "refresh %s frames=%u rate_hz=%u vdh_mv=%d vdl_mv=%d predicted_us=%llu busy_us=%llu%s",
		  whole ? "done" : "cut", refresh->frames, refresh->rate_hz, refresh->vdh_mv,
		  refresh->vdl_mv, div_u64(refresh->length_ns, 1000),
		  div_u64(ht->model.now_ns - chip->state_start_ns, 1000), ht_log_suffix(ht, chip));
}
