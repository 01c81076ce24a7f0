// SPDX-License-Identifier: GPL-2.0
/* What the HT16E07 model tells of its state. A slave's lines start with "slave_". */
#include "sim/models/ht16e07.h"

#define DARK_PERCENT	90
#define LIGHT_PERCENT	10

static const char *const table_names[HT_TABLES] = { "vcom", "kk", "kw", "wk", "ww" };

static const char *prefix(const struct ht_chip *chip)
{
	return chip->index ? "slave_" : "";
}

static void show_bytes(struct model_sink *out, const struct ht_chip *chip, const char *name,
		       const u8 *bytes, size_t count)
{
	model_printf(out, "%s%s", prefix(chip), name);
	while (count--)
		model_printf(out, " %02x", *bytes++);
	model_printf(out, "\n");
}

/* As they stood at the last refresh, since a driver may reset the chip after each. */
static void show_tables(struct model *model, struct model_sink *out)
{
	struct ht_model *ht = to_ht_model(model);
	unsigned int i;

	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++)
		for (i = 0; i < HT_TABLES; i++)
			show_bytes(out, chip, table_names[i], chip->refresh.registers.tables[i],
				   HT_TABLE_BYTES);
}

static void show_register_set(struct model_sink *out, const struct ht_chip *chip,
			      const struct ht_registers *registers)
{
	show_bytes(out, chip, "psr", &registers->psr, 1);
	show_bytes(out, chip, "pwr", registers->pwr, sizeof(registers->pwr));
	show_bytes(out, chip, "cbs", &registers->cbs, 1);
	show_bytes(out, chip, "frc", &registers->frc, 1);
	show_bytes(out, chip, "cas", &registers->cascade, 1);
	show_bytes(out, chip, "previous_data", registers->previous_data, HT_DATA_BYTES);
	show_bytes(out, chip, "new_data", registers->new_data, HT_DATA_BYTES);
}

static void show_registers(struct model *model, struct model_sink *out)
{
	struct ht_model *ht = to_ht_model(model);
	unsigned int i;

	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		show_register_set(out, chip, &chip->registers);
		show_bytes(out, chip, "cpof", &chip->registers.cpof, 1);
		for (i = 0; i < HT_TABLES; i++)
			show_bytes(out, chip, table_names[i], chip->registers.tables[i],
				   HT_TABLE_BYTES);
	}
}

static void show_segments(struct model *model, struct model_sink *out)
{
	struct ht_model *ht = to_ht_model(model);
	unsigned int i, dark;

	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		ht_move_ink(ht, chip);
		for (i = 0; i < DIGIT_GLASS_AREAS; i++) {
			dark = digit_glass_darkness(&chip->glass, i, 100);
			model_printf(out, "%c", dark >= DARK_PERCENT ? '1' :
						dark <= LIGHT_PERCENT ? '0' : '?');
		}
		model_printf(out, "\n");
	}
}

static void show_refresh(struct model *model, struct model_sink *out)
{
	struct ht_model *ht = to_ht_model(model);
	const struct ht_refresh *refresh = &ht->chip[0].refresh;
	unsigned int i;

	ht_move_ink(ht, &ht->chip[0]);
	model_printf(out, "frames %u\nframes_done %u\nrate_hz %u\nlength_us %llu\n",
		     refresh->frames, refresh->frames_done, refresh->rate_hz,
		     div_u64(refresh->length_ns, 1000));
	model_printf(out, "vdh_mv %d\nvdl_mv %d\n", refresh->vdh_mv, refresh->vdl_mv);
	for (i = HT_KK; i < HT_TABLES; i++)
		model_printf(out, "%s_mv_ms %lld\n", table_names[i], refresh->net_mv_ms[i]);
	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++)
		show_register_set(out, chip, &chip->refresh.registers);
}

static void show_history(struct model *model, struct model_sink *out)
{
	struct ht_model *ht = to_ht_model(model);
	u32 n, table, i;

	for (n = ht->refreshes - min_t(u32, ht->refreshes, HT_HISTORY); n < ht->refreshes; n++) {
		const struct ht_refresh *refresh = &ht->history[n % HT_HISTORY];

		model_printf(out, "%u %u %u", n + 1, refresh->frames_done, refresh->rate_hz);
		for (table = 0; table < HT_TABLES; table++)
			for (i = 0; i < HT_TABLE_BYTES; i++)
				model_printf(out, "%s%02x", i ? "" : " ",
					     refresh->registers.tables[table][i]);
		model_printf(out, "\n");
	}
}

const struct model_report ht_reports[HT_REPORTS] = {
	{ "tables", show_tables, NULL },
	{ "registers", show_registers, NULL },
	{ "segments", show_segments, NULL },
	{ "refresh", show_refresh, NULL },
	{ "history", show_history, NULL },
};

void ht_stats(struct model *model, struct model_sink *out)
{
	struct ht_model *ht = to_ht_model(model);
	s64 dc_mv_ms = 0;

	for (struct ht_chip *chip = ht->chip; chip < ht->chip + ht->chips; chip++) {
		ht_move_ink(ht, chip);
		dc_mv_ms = max(dc_mv_ms, digit_glass_worst_dc(&chip->glass));
	}

	model_printf(out, "pump %s\nwords %llu\nresets %llu\n",
		     ht->chip[0].state == HT_OFF ? "off" : "on", ht->words, ht->resets);
	model_printf(out, "refreshes %u\nrefreshes_cut %u\ndc_mv_ms %lld\n", ht->refreshes,
		     ht->refreshes_cut, dc_mv_ms);
}
