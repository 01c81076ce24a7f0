/* SPDX-License-Identifier: GPL-2.0 */
/* A waveform while a reader puts it together. */
#ifndef EPDCTL_FORMATS_WAVEFORM_DRAFT_H
#define EPDCTL_FORMATS_WAVEFORM_DRAFT_H

#include "formats/lut_formats.h"

#define GREYS			RAWPANEL_WAVEFORM_GREYS
#define FRAME_SIZE		RAWPANEL_WAVEFORM_FRAME_SIZE
#define MAX_MODES		RAWPANEL_WAVEFORM_MAX_MODES
#define MAX_RANGES		RAWPANEL_WAVEFORM_MAX_RANGES
#define MAX_FRAMES		RAWPANEL_WAVEFORM_MAX_FRAMES
#define MAX_CELSIUS		(RAWPANEL_WAVEFORM_MAX_MILLICELSIUS / 1000)

/* Over all modes and ranges, shared or not. It bounds what a small file can expand to. */
#define MAX_TOTAL_FRAMES	60000

/* A five-bit file has this many levels; grey g is level 2g, and the odd ones are not greys. */
#define FIVE_BIT_LEVELS		32

/**
 * struct draft_table - one mode in one range
 * @frames: how many frames
 * @times: how many gate-on times: 0, or in the end as many as frames
 * @codes: the frames, laid out as in the kernel's format
 * @times_ns: the gate-on times
 */
struct draft_table {
	unsigned int frames;
	unsigned int times;
	u8 codes[MAX_FRAMES][FRAME_SIZE];
	u32 times_ns[MAX_FRAMES];
};

/**
 * struct draft - the reader sets the public fields, within the kernel's limits
 * @rate_millihz: the frame rate; starts at the usual 85 Hz
 * @modes: how many modes
 * @ranges: how many temperature ranges
 * @bounds: in millidegrees Celsius; one more than @ranges
 * @table: the table being read, empty at first and after draft_commit()
 */
struct draft {
	u32 rate_millihz;
	unsigned int modes;
	unsigned int ranges;
	int bounds[MAX_RANGES + 1];
	struct draft_table table;
	/* private: */
	struct rawpanel_waveform_header header;
	struct rawpanel_waveform_mode names[MAX_MODES];
	struct draft_entry {
		u32 frames, codes_at, times_at, crc;
		bool timed;
	} entries[MAX_MODES][MAX_RANGES];
	unsigned int total_frames;
	u8 *data;
	size_t data_size;
};

struct draft *draft_new(void);

/* What is not printable ASCII becomes '?'. A mode that gets no name is MODE and its number. */
void draft_name(struct draft *draft, const char *name);
void draft_name_mode(struct draft *draft, unsigned int mode, const char *name);

/* Some pairs of an old grey and a new one: the bits of a frame that are theirs. */
struct draft_pairs {
	u8 mask[FRAME_SIZE];
};

/**
 * draft_read_pairs() - read the two fields that begin a row of codes
 * @text: the file, for the message
 * @fields: from and to, each a level "3" or an inclusive range "0:15"; they are changed
 * @levels: GREYS or FIVE_BIT_LEVELS
 * @pairs: gets the pairs of greys among those levels
 *
 * Return: 0 or FAILED.
 */
int draft_read_pairs(struct text *text, char *const fields[2], unsigned int levels,
		     struct draft_pairs *pairs);

/* Set @frame's code for each of @pairs. */
void draft_put(struct draft *draft, unsigned int frame, const struct draft_pairs *pairs,
	       unsigned int code);

/* Add a gate-on time to the table being read; false if it is out of range or one too many. */
bool draft_add_time(struct draft *draft, double microseconds);

/* Return: 0, or -EINVAL with @why filled in if one waveform cannot have so many frames. */
int draft_check_total(unsigned int frames, struct lut_reason *why);

/**
 * draft_commit() - file the table that was read, and start an empty one
 * @draft: the waveform
 * @mode: where it goes
 * @range: likewise
 * @why: filled in on failure
 *
 * Return: 0 or -EINVAL.
 */
int draft_commit(struct draft *draft, unsigned int mode, unsigned int range,
		 struct lut_reason *why);

/**
 * draft_finish() - turn a draft into a checked LUT, and free it
 * @draft: the waveform
 * @lut: the result
 * @ret: the reader's outcome; if it is not 0, the draft is only freed
 *
 * Return: 0 or FAILED.
 */
int draft_finish(struct draft *draft, struct lut *lut, int ret);

#endif
