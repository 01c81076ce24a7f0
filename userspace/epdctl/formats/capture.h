/* SPDX-License-Identifier: GPL-2.0 */
/* A logic analyser's file, a sample at a time: CSV from Saleae or sigrok, or VCD. */
#ifndef EPDCTL_FORMATS_CAPTURE_H
#define EPDCTL_FORMATS_CAPTURE_H

#include "formats/text.h"

#define CAPTURE_MAX_BYTES	(1ULL << 40)
#define CAPTURE_MAX_CHANNELS	1024
#define CAPTURE_MAX_NAME	64
#define CAPTURE_MAX_SECONDS	1000000
#define CAPTURE_CODE_BUCKETS	1021

/**
 * struct capture_channel - one logic signal
 * @name: as in the file, cut to fit; a bit of a VCD vector has its number added
 * @used: set by the caller if it wants @level; other columns may hold anything
 * @level: in the present sample
 * @code: VCD: what the file calls its variable
 * @bit: VCD: its place in that variable, from the right
 * @next_alike: VCD: the next channel whose code has the same hash
 * @changed_in: VCD: the number of the last sample that gave it a value
 */
struct capture_channel {
	char name[CAPTURE_MAX_NAME];
	bool used, level;
	char code[16];
	unsigned int bit;
	struct capture_channel *next_alike;
	u64 changed_in;
};

/**
 * struct capture - a file being read; its opener owns it
 * @text: the file
 * @channels: its signals
 * @channel_count: how many
 * @rate_hz: samples a second, from the caller or else from the file; 0 if neither tells
 * @time_ns: of the present sample, by the file's clock
 * @samples: how many have been read
 */
struct capture {
	struct text *text;
	struct capture_channel channels[CAPTURE_MAX_CHANNELS];
	unsigned int channel_count;
	double rate_hz;
	s64 time_ns;
	u64 samples;
	/* private: */
	int (*next)(struct capture *capture);
	char *rest;
	double tick_ns;
	struct {
		char separator;
		int time_column;
		bool sigrok_ticks, time_moves;
	} csv;
	struct {
		double ticks;
		bool pending;
		char value[CAPTURE_MAX_CHANNELS + 1];
		char *held_code;
		struct capture_channel *by_code[CAPTURE_CODE_BUCKETS];
	} vcd;
};

/**
 * capture_open() - tell the format, and read the header
 * @capture: zeroed, but for rate_hz
 * @text: the file, which stays the caller's to close
 *
 * Return: 0 or FAILED.
 */
int capture_open(struct capture *capture, struct text *text);

/**
 * capture_next() - read a sample
 * @capture: gets its time and levels
 *
 * Return: 1, 0 at the end of the file, or FAILED.
 */
int capture_next(struct capture *capture);

/**
 * capture_find() - look a channel up
 * @capture: the file
 * @name: matched by its letters and digits in either case, so that rst_n finds "RST-N"
 * @from: the first channel to look at
 *
 * Return: its index, or -1.
 */
int capture_find(const struct capture *capture, const char *name, unsigned int from);

/**
 * capture_parse_rate() - read a sample rate, and report nothing
 * @text: such as "24 MHz", "500k" or "1e6"
 *
 * Return: the rate in Hz, or 0 if it is none from 1 Hz to 1000 GHz.
 */
double capture_parse_rate(const char *text);

#endif
