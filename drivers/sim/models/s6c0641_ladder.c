// SPDX-License-Identifier: GPL-2.0
/* The S6C0641's resistor ladder: tables 2 to 5, with their misprints mended. */
#include "sim/models/s6c0641.h"

/* The code at each tap; between taps the steps are equal. */
static const s8 tap_code[S6_REFERENCES] = { -1, 0, 7, 15, 23, 31, 39, 47, 55, 62, 63 };

/* Taps are counted from 0 here, so this is VGMA(@tap + 1). */
static s32 reference_mv(const s32 *option, bool pol, unsigned int tap)
{
	return option[(pol && option[S6_VGMA_POL_MV + 2] ? S6_VGMA_POL_MV : S6_VGMA_MV) + tap];
}

/* Only the last can be at 0 V, so for the others 0 means open. */
static bool is_open(const s32 *option, bool pol, unsigned int tap)
{
	return tap < S6_REFERENCES - 1 && !reference_mv(option, pol, tap);
}

bool s6_ladder_is_whole(const struct model_config *config, char *why)
{
	unsigned int pol, tap, open;

	for (pol = 0; pol < 2; pol++) {
		for (tap = 0, open = 0; tap < S6_REFERENCES; tap++)
			open |= is_open(config->option, pol, tap) << tap;
		if (open && open != BIT(0) && open != BIT(1) && open != (BIT(1) | BIT(9))) {
			snprintf(why, MODEL_TEXT_SIZE,
				 "the references left open (0 mV) may be VGMA1, VGMA2, or VGMA2 and 10");
			return false;
		}
	}
	return true;
}

static s32 code_uv(const s32 *option, bool pol, int code)
{
	unsigned int above = 0, below = 2;
	s32 above_uv, below_uv;

	/* Table 2: with all eleven, code 0 is VGMA1 itself and the first span starts at VGMA2. */
	if (!code && !is_open(option, pol, 0) && !is_open(option, pol, 1))
		return 1000 * reference_mv(option, pol, 0);

	if (!is_open(option, pol, 1))
		above = 1;
	while (tap_code[below] < code) {
		above = below++;
		below += is_open(option, pol, below);
	}

	above_uv = 1000 * reference_mv(option, pol, above);
	below_uv = 1000 * reference_mv(option, pol, below);
	return below_uv + (above_uv - below_uv) * (tap_code[below] - code) /
			  (tap_code[below] - tap_code[above]);
}

void s6_ladder_init(struct s6c0641 *s6)
{
	const s32 *option = s6->model.config.option;
	unsigned int pol, code;

	for (pol = 0; pol < 2; pol++) {
		s32 vcom_uv = 1000 * option[pol ? S6_VCOM_HIGH_MV : S6_VCOM_LOW_MV];

		for (code = 0; code < TFT_GLASS_CODES; code++) {
			s6->source_uv[pol][code] = code_uv(option, pol, code);
			s6->glass.pixel_uv[pol][code] = s6->source_uv[pol][code] - vcom_uv;
		}
	}
}

/* VDD2 >= VGMA1 > VGMA2 > ... > VGMA11. */
void s6_ladder_check(struct s6c0641 *s6)
{
	const s32 *option = s6->model.config.option;
	unsigned int pol, tap;

	for (pol = 0; pol < 2; pol++) {
		s32 most_mv = s6->model.rail_mv[S6_VDD2];

		for (tap = 0; tap < S6_REFERENCES; tap++) {
			s32 mv = reference_mv(option, pol, tap);

			if (is_open(option, pol, tap))
				continue;
			if (mv > most_mv) {
				model_violate(&s6->model, S6_VGMA_ORDER,
					      "VGMA%u is %d mV, and may be %d at most", tap + 1, mv,
					      most_mv);
				return;
			}
			most_mv = mv - 1;
		}
	}
}
