// SPDX-License-Identifier: GPL-2.0
/* Active-matrix e-paper. Work is done only when a charged row is written again. */
#include "sim/models/epaper_glass.h"

#define SWING_VOLTS	15
#define WHITE		255
/* Sums stop here, so that two of them still fit an s32. */
#define IMPULSE_MAX_UVS	1000000000
#define PULSE_MAX_NS	1000000000000ULL

struct epaper_row {
	u64 written_ns;
	u32 frame;
	s32 mv[3];		/* by enum epaper_drive */
	bool charged;
	bool watched;
};

struct epaper_watch {
	u16 x, y;
};

struct epaper_pulse {
	u32 frame;
	u32 length_ns;
	s16 mv;
	u16 watch;
};

/* What "reset" clears. */
struct epaper_record {
	u64 pulses;
	u64 shortest_ns, longest_ns;
	u64 unlisted;
	unsigned int num_watches, num_listed;
	struct epaper_watch watches[EPAPER_MAX_WATCHES];
};

struct epaper_glass {
	struct epaper_film film;
	s32 swing_uvs;
	unsigned int charged_rows;
	struct epaper_row *rows;
	struct epaper_pixel *pixels;
	struct epaper_record record;
	struct epaper_pulse listed[EPAPER_MAX_PULSES];
};

size_t epaper_glass_size(const struct epaper_film *film)
{
	return sizeof(struct epaper_glass) + film->height * sizeof(struct epaper_row) +
	       (size_t)film->width * film->height * sizeof(struct epaper_pixel);
}

static struct epaper_pixel *row_pixels(const struct epaper_glass *glass, unsigned int y)
{
	return glass->pixels + (size_t)y * glass->film.width;
}

/* Blocks of all greys short of white, so that a missing clear always shows. */
static unsigned int blotch(unsigned int x, unsigned int y)
{
	return (x / 4 * 7 + y / 4 * 11) % 15 * 17;
}

struct epaper_glass *epaper_glass_init(void *memory, const struct epaper_film *film)
{
	struct epaper_glass *glass = memory;
	unsigned int x, y;

	glass->film = *film;
	glass->swing_uvs = film->swing_us * SWING_VOLTS;
	glass->rows = (struct epaper_row *)(glass + 1);
	glass->pixels = (struct epaper_pixel *)(glass->rows + film->height);

	for (y = 0; y < film->height; y++) {
		for (x = 0; x < film->width; x++) {
			u64 grey = film->start_grey < 0 ? blotch(x, y) : (u32)film->start_grey;

			row_pixels(glass, y)[x].ink_uvs = div_u64(grey * glass->swing_uvs, WHITE);
		}
	}

	return glass;
}

/* What each kind of pulse in @row has summed to by @now_ns. */
static void row_impulses(const struct epaper_row *row, u64 now_ns, s32 uvs[3])
{
	s64 length_ns = min(now_ns - row->written_ns, PULSE_MAX_NS);
	unsigned int drive;

	for (drive = EPAPER_GROUND; drive <= EPAPER_NEGATIVE; drive++) {
		s64 sum = div_s64(row->mv[drive] * length_ns, 1000000);

		uvs[drive] = clamp(sum, (s64)-IMPULSE_MAX_UVS, (s64)IMPULSE_MAX_UVS);
	}
}

static s32 moved_ink(const struct epaper_film *film, s32 swing_uvs, s32 ink_uvs, s32 uvs)
{
	ink_uvs += film->positive_lightens ? uvs : -uvs;

	return clamp(ink_uvs, 0, swing_uvs);
}

static void list_pulses(struct epaper_glass *glass, unsigned int y, u64 length_ns)
{
	struct epaper_record *record = &glass->record;
	const struct epaper_row *row = &glass->rows[y];
	unsigned int i;

	for (i = 0; i < record->num_watches; i++) {
		u8 held = row_pixels(glass, y)[record->watches[i].x].held;

		if (record->watches[i].y != y || held == EPAPER_GROUND)
			continue;

		if (record->num_listed == EPAPER_MAX_PULSES)
			record->unlisted++;
		else
			glass->listed[record->num_listed++] = (struct epaper_pulse){
				.frame = row->frame,
				.length_ns = min(length_ns, 0xffffffffULL),
				.mv = row->mv[held],
				.watch = i,
			};
	}
}

static void count_pulse(struct epaper_pixel *pixel, u16 frame)
{
	if (!pixel->pulses) {
		pixel->first_frame = frame;
		pixel->last_frame = frame;
	}
	if (pixel->pulses != 0xffff)
		pixel->pulses++;

	pixel->digest = epaper_digest(pixel->digest, pixel->held, frame - pixel->last_frame);
	pixel->last_frame = frame;
}

static void end_pulses(struct epaper_glass *glass, unsigned int y, u64 now_ns)
{
	const struct epaper_film film = glass->film;
	struct epaper_pixel *pixel = row_pixels(glass, y), *end = pixel + film.width;
	struct epaper_record *record = &glass->record;
	struct epaper_row *row = &glass->rows[y];
	u64 length_ns = now_ns - row->written_ns;
	s32 swing_uvs = glass->swing_uvs, uvs[3];
	unsigned int count = 0;

	if (row->watched)
		list_pulses(glass, y, length_ns);

	row_impulses(row, now_ns, uvs);
	for (; pixel < end; pixel++) {
		s32 impulse = uvs[pixel->held];

		if (pixel->held == EPAPER_GROUND)
			continue;

		pixel->ink_uvs = moved_ink(&film, swing_uvs, pixel->ink_uvs, impulse);
		pixel->dc_uvs = clamp(pixel->dc_uvs + impulse, -IMPULSE_MAX_UVS, IMPULSE_MAX_UVS);
		count_pulse(pixel, row->frame);
		pixel->held = EPAPER_GROUND;
		count++;
	}

	record->shortest_ns = record->pulses ? min(record->shortest_ns, length_ns) : length_ns;
	record->longest_ns = max(record->longest_ns, length_ns);
	record->pulses += count;
	row->charged = false;
	glass->charged_rows--;
}

void epaper_glass_write(struct epaper_glass *glass, unsigned int y,
			const struct epaper_write *write)
{
	struct epaper_pixel *pixels = row_pixels(glass, y);
	unsigned int x, width = glass->film.width;
	struct epaper_row *row = &glass->rows[y];
	const u8 *drive = write->drive;

	if (row->charged)
		end_pulses(glass, y, write->now_ns);
	if (!drive)
		return;

	for (x = 0; x < width; x++)
		pixels[x].held = drive[x];

	row->written_ns = write->now_ns;
	row->frame = write->frame;
	row->mv[EPAPER_POSITIVE] = write->positive_mv;
	row->mv[EPAPER_NEGATIVE] = write->negative_mv;
	row->charged = true;
	glass->charged_rows++;
}

unsigned int epaper_glass_charged_rows(const struct epaper_glass *glass)
{
	return glass->charged_rows;
}

void epaper_glass_render(struct epaper_glass *glass, u64 now_ns, unsigned int y, u8 *row)
{
	const struct epaper_pixel *pixels = row_pixels(glass, y);
	s32 swing_uvs = glass->swing_uvs, uvs[3];
	unsigned int x;

	row_impulses(&glass->rows[y], now_ns, uvs);
	for (x = 0; x < glass->film.width; x++) {
		u64 ink = moved_ink(&glass->film, swing_uvs, pixels[x].ink_uvs,
				    uvs[pixels[x].held]);

		row[x] = div_u64(ink * WHITE + swing_uvs / 2, swing_uvs);
	}
}

void epaper_glass_show_stats(const struct epaper_glass *glass, struct model_sink *out)
{
	const struct epaper_pixel *pixel, *end = row_pixels(glass, glass->film.height);
	const struct epaper_record *record = &glass->record;
	unsigned int pulsed = 0;
	s32 worst_uvs = 0;

	for (pixel = glass->pixels; pixel < end; pixel++) {
		worst_uvs = max(worst_uvs, pixel->dc_uvs < 0 ? -pixel->dc_uvs : pixel->dc_uvs);
		pulsed += pixel->pulses != 0;
	}

	model_printf(out, "pulses %llu\npixels_pulsed %u\npulses_unlisted %llu\n", record->pulses,
		     pulsed, record->unlisted);
	model_printf(out, "pulse_min_ns %llu\npulse_max_ns %llu\n", record->shortest_ns,
		     record->longest_ns);
	model_printf(out, "rows_charged %u\ndc_max_uvs %d\n", glass->charged_rows, worst_uvs);
}

void epaper_glass_show_pixels(const struct epaper_glass *glass, struct model_sink *out)
{
	out->write(out, glass->pixels,
		   (size_t)glass->film.width * glass->film.height * sizeof(*glass->pixels));
}

void epaper_glass_show_pulses(const struct epaper_glass *glass, struct model_sink *out)
{
	unsigned int i;

	for (i = 0; i < glass->record.num_listed; i++) {
		const struct epaper_pulse *pulse = &glass->listed[i];
		const struct epaper_watch *watch = &glass->record.watches[pulse->watch];

		model_printf(out, "%u %u %u %d %u\n", watch->x, watch->y, pulse->frame, pulse->mv,
			     pulse->length_ns);
	}
}

static void reset_record(struct epaper_glass *glass)
{
	struct epaper_pixel *pixel, *end = row_pixels(glass, glass->film.height);
	unsigned int y;

	memset(&glass->record, 0, sizeof(glass->record));
	for (y = 0; y < glass->film.height; y++)
		glass->rows[y].watched = false;

	for (pixel = glass->pixels; pixel < end; pixel++)
		*pixel = (struct epaper_pixel){
			.ink_uvs = pixel->ink_uvs,
			.dc_uvs = pixel->dc_uvs,
			.held = pixel->held,
		};
}

int epaper_glass_command(struct epaper_glass *glass, const char *line)
{
	struct epaper_record *record = &glass->record;
	unsigned int x, y, i;
	char more;

	if (!strcmp(line, "reset")) {
		reset_record(glass);
		return 0;
	}

	if (sscanf(line, "%5u %5u%c", &x, &y, &more) != 2 || x >= glass->film.width ||
	    y >= glass->film.height)
		return -EINVAL;

	for (i = 0; i < record->num_watches; i++)
		if (record->watches[i].x == x && record->watches[i].y == y)
			return 0;
	if (i == EPAPER_MAX_WATCHES)
		return -ENOSPC;

	record->watches[record->num_watches++] = (struct epaper_watch){ x, y };
	glass->rows[y].watched = true;
	return 0;
}
