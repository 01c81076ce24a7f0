// SPDX-License-Identifier: GPL-2.0
/* HT16E07 tables for other programs. */
#include "formats/lut_formats.h"

void listing_write(const struct rawpanel_segment_set *set, unsigned int tables, const char *style,
		   FILE *out)
{
	static const struct listing_style {
		const char *name, *rate, *head, *phase, *tail;
	} styles[] = {
		{ "c", "/* For a frame rate of %u Hz. */\n",
		  "static const uint8_t lut_%s[15] = {\n",
		  "\t0x%02x, 0x%02x, 0x%02x,\n", "};\n" },
		{ "python", "# For a frame rate of %u Hz.\n", "lut_%s = [\n",
		  "    0x%02x, 0x%02x, 0x%02x,\n", "]\n" },
		{ "csv", "# For a frame rate of %u Hz.\n", "%s", ",0x%02x,0x%02x,0x%02x", "\n" },
	};
	const struct listing_style *chosen = styles;

	while (strcmp(chosen->name, style))
		chosen++;

	if (set->frame_rate_hz)
		fprintf(out, chosen->rate, set->frame_rate_hz);
	for (int table = 0; table < RAWPANEL_SEGMENT_TABLES; table++) {
		const u8 *bytes = set->tables[table];

		if (!(tables & BIT(table)))
			continue;
		fprintf(out, chosen->head, segment_table_names[table]);
		for (size_t i = 0; i < sizeof(set->tables[table]); i += RAWPANEL_SEGMENT_PHASE_SIZE)
			fprintf(out, chosen->phase, bytes[i], bytes[i + 1], bytes[i + 2]);
		fputs(chosen->tail, out);
	}
}
