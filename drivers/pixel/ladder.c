// SPDX-License-Identifier: GPL-2.0
/* The resistor ladder of the S6C0641's converter. */
#include "pixel/ladder.h"

/* The code at which VGMAn feeds the ladder. The resistors between two taps are equal. */
static int tap_code(u32 open, unsigned int n)
{
	switch (n) {
	case 1:
		/* With VGMA2 open, VGMA1 lies one resistor above code 0. */
		return open & BIT(2) ? -1 : 0;
	case 2:
		return 0;
	case 10:
		return 62;
	case 11:
		return 63;
	default:
		return 8 * (n - 2) - 1;
	}
}

int ladder_init(struct ladder *ladder, u32 open, const u32 *references_uv, unsigned int count)
{
	int taps[LADDER_REFERENCES], code;
	unsigned int n, driven = 0;

	if (open != LADDER_ALL_DRIVEN && open != LADDER_OPEN_1 && open != LADDER_OPEN_2 &&
	    open != LADDER_OPEN_2_AND_10)
		return -EINVAL;

	for (n = 1; n <= LADDER_REFERENCES; n++)
		if (!(open & BIT(n)))
			taps[driven++] = tap_code(open, n);
	if (count != driven)
		return -EINVAL;

	for (n = 1; n < count; n++) {
		u32 low_uv = references_uv[n];
		u32 steps = taps[n] - taps[n - 1];
		u64 span_uv = references_uv[n - 1] - low_uv;

		if (low_uv >= references_uv[n - 1])
			return -ERANGE;

		for (code = taps[n - 1] + 1; code <= taps[n]; code++)
			ladder->uv[code] = low_uv + div_u64(span_uv * (taps[n] - code), steps);
	}

	/* Where VGMA1 and VGMA2 are both driven, code 0 gives the former. */
	if (taps[0] == 0)
		ladder->uv[0] = references_uv[0];

	return 0;
}
