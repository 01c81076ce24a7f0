/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_SIM_EPAPER_GLASS_H
#define RAWPANEL_SIM_EPAPER_GLASS_H

#include "sim/models/model.h"

/**
 * DOC: E-paper glass
 *
 * An active matrix under electrophoretic ink. A pixel keeps the voltage that it
 * was given until its row is next written; the time between is one pulse. The
 * ink moves in proportion to volts times time, and stops at black and white.
 * Real ink is not linear, and has memory and a temperature; this has none.
 */

#define EPAPER_MAX_WATCHES	256
#define EPAPER_MAX_PULSES	65536

enum epaper_drive {
	EPAPER_GROUND,
	EPAPER_POSITIVE,
	EPAPER_NEGATIVE,
};

/**
 * struct epaper_pixel - a pixel, and a record of the "pixels" report
 * @ink_uvs: how far it is from black, in microvolt-seconds
 * @dc_uvs: the sum of all its pulses
 * @digest: of the pulses since the last reset, by epaper_digest()
 * @pulses: how many those were
 * @first_frame: the frame of the first of them, modulo 65536
 * @last_frame: that of the last
 * @held: its enum epaper_drive now
 * @pad: 0
 */
struct epaper_pixel {
	s32 ink_uvs;
	s32 dc_uvs;
	u32 digest;
	u16 pulses;
	u16 first_frame;
	u16 last_frame;
	u8 held;
	u8 pad;
};

/* Add a pulse that came @gap frames after the one before; the first has a gap of 0. */
static inline u32 epaper_digest(u32 digest, enum epaper_drive drive, u16 gap)
{
	digest = (digest ^ (gap << 2 | drive)) * 0x9e3779b1;

	return digest ^ digest >> 15;
}

/**
 * struct epaper_film - the make of the glass
 * @width: in pixels
 * @height: in pixels
 * @swing_us: how long 15 V takes from black to white
 * @start_grey: 0 to 255, or -1 for the blotches of glass with an unknown past
 * @positive_lightens: the film is the other way round
 */
struct epaper_film {
	unsigned int width, height;
	u32 swing_us;
	int start_grey;
	bool positive_lightens;
};

/**
 * struct epaper_write - what the sources offer a row
 * @now_ns: when its gate closes
 * @frame: the frame's number
 * @drive: an enum epaper_drive for each column, or NULL if all are grounded
 * @positive_mv: the voltage of EPAPER_POSITIVE
 * @negative_mv: that of EPAPER_NEGATIVE
 */
struct epaper_write {
	u64 now_ns;
	u32 frame;
	const u8 *drive;
	s32 positive_mv, negative_mv;
};

struct epaper_glass;

size_t epaper_glass_size(const struct epaper_film *film);
/* @memory is zeroed, and aligned for a u64. */
struct epaper_glass *epaper_glass_init(void *memory, const struct epaper_film *film);
void epaper_glass_write(struct epaper_glass *glass, unsigned int y,
			const struct epaper_write *write);
/* The number of rows in which a pixel holds a voltage. */
unsigned int epaper_glass_charged_rows(const struct epaper_glass *glass);
void epaper_glass_render(struct epaper_glass *glass, u64 now_ns, unsigned int y, u8 *row);

void epaper_glass_show_stats(const struct epaper_glass *glass, struct model_sink *out);
/* Every struct epaper_pixel, row by row. */
void epaper_glass_show_pixels(const struct epaper_glass *glass, struct model_sink *out);
/* "X Y FRAME MV NS" for each pulse that a watched pixel has had. */
void epaper_glass_show_pulses(const struct epaper_glass *glass, struct model_sink *out);
/* "X Y" watches a pixel; "reset" forgets watches, pulses and digests, but not DC. */
int epaper_glass_command(struct epaper_glass *glass, const char *line);

#endif
