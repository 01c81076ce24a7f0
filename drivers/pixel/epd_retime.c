// SPDX-License-Identifier: GPL-2.0
/*
 * Retiming rounds the running sum of a transition's drive, not each pulse, so
 * the net drive is less than one frame off however many pulses there are.
 *
 * Where the net drive is the difference of the two greys' potentials, the sum
 * starts at the first one's. Each grey then has one rounded potential, and every
 * tour of greys, in any mix of such modes, still sums to zero. Other transitions
 * start at zero and round symmetrically, which keeps there-and-back at zero.
 */
#include "pixel/epd_retime.h"
#include "pixel/epd_plan.h"

static int polarity(const struct waveform_table *source, unsigned int frame, unsigned int from,
		    unsigned int to)
{
	unsigned int code = waveform_code(source, frame, from, to);

	return (code == RAWPANEL_WAVEFORM_LIGHTEN) - (code == RAWPANEL_WAVEFORM_DARKEN);
}

static s64 frame_ns(const struct epd_retimer *retimer, const struct waveform_table *source,
		    unsigned int frame)
{
	if (!source->times)
		return retimer->native_ns;
	return (s64)lut_get32(source->times + frame * sizeof(__le32)) * retimer->timing.rows;
}

static u64 frames_up(const struct epd_retimer *retimer, u64 ns)
{
	return div_u64(ns + retimer->timing.period_ns - 1, retimer->timing.period_ns);
}

/* Darkening rounds up, so that black stays black on the slowest bus. */
static int round_drive(const struct epd_retimer *retimer, s64 ns, bool symmetric)
{
	if (ns < 0)
		return -(int)frames_up(retimer, -ns);
	return symmetric ? frames_up(retimer, ns) : div_u64(ns, retimer->timing.period_ns);
}

int epd_potential(const struct epd_retimer *retimer, unsigned int grey)
{
	return round_drive(retimer, retimer->potential_ns[grey], false);
}

bool epd_source_drives(const struct waveform_table *source, unsigned int from, unsigned int to)
{
	for (unsigned int frame = 0; frame < source->frames; frame++)
		if (polarity(source, frame, from, to))
			return true;
	return false;
}

s64 epd_source_net_ns(const struct epd_retimer *retimer, const struct waveform_table *source,
		      unsigned int from, unsigned int to)
{
	s64 net_ns = 0;

	for (unsigned int frame = 0; frame < source->frames; frame++)
		net_ns += polarity(source, frame, from, to) * frame_ns(retimer, source, frame);
	return net_ns;
}

u64 epd_source_frames(const struct epd_retimer *retimer, const struct waveform_table *source)
{
	u64 length_ns = 0;

	for (unsigned int frame = 0; frame < source->frames; frame++)
		length_ns += frame_ns(retimer, source, frame);
	return frames_up(retimer, length_ns);
}

void epd_pen_drive(struct epd_pen *pen, int frames)
{
	unsigned int code = frames > 0 ? RAWPANEL_WAVEFORM_LIGHTEN : RAWPANEL_WAVEFORM_DARKEN;

	pen->net += frames;
	for (int left = abs(frames); left; left--, pen->frames++) {
		pen->shape = pen->shape * 3 + code;
		if (pen->codes)
			epd_put_code(pen->codes + pen->frames * EPD_FRAME_SIZE, pen->transition,
				     code);
	}
}

void epd_pen_copy(struct epd_pen *pen, const struct epd_retimer *retimer,
		  const struct waveform_table *source, unsigned int from, unsigned int to)
{
	const s64 *potential_ns = retimer->potential_ns;
	bool symmetric = epd_source_net_ns(retimer, source, from, to) !=
			 potential_ns[to] - potential_ns[from];
	s64 sum_ns = symmetric ? 0 : potential_ns[from];
	int rounded = round_drive(retimer, sum_ns, symmetric);
	unsigned int first = pen->frames;
	u64 elapsed_ns = 0;

	for (unsigned int frame = 0; frame < source->frames; frame++) {
		s64 length_ns = frame_ns(retimer, source, frame);
		int sign = polarity(source, frame, from, to);
		int before = rounded;

		elapsed_ns += length_ns;
		if (!sign) {
			/* A pause lasts until the pen has caught up with the source. */
			unsigned int due = first + div_u64(elapsed_ns, retimer->timing.period_ns);

			pen->frames = max(pen->frames, due);
			continue;
		}
		sum_ns += sign * length_ns;
		rounded = round_drive(retimer, sum_ns, symmetric);
		epd_pen_drive(pen, rounded - before);
	}
}
