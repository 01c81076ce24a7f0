/* SPDX-License-Identifier: GPL-2.0 */
/* Between capture.c and the reader of each format. */
#ifndef EPDCTL_FORMATS_CAPTURE_FORMATS_H
#define EPDCTL_FORMATS_CAPTURE_FORMATS_H

#include "formats/capture.h"

/**
 * struct capture_preamble - what stands above the data
 * @header: the last row that is no comment, or NULL
 * @separator: what parts @header
 * @channels: the names in sigrok's comment, or NULL
 * @rate_hz: the rate in sigrok's comment, or 0
 */
struct capture_preamble {
	char *header;
	char separator;
	char *channels;
	double rate_hz;
};

/* Whether @row is the first of a format's data. */
bool capture_is_csv_sample(const struct capture *capture, const char *row);
bool capture_is_vcd(const char *row);

/* Start to read at that row. Return: 0 or FAILED. */
int capture_open_csv(struct capture *capture, struct capture_preamble *preamble, char *row);
int capture_open_vcd(struct capture *capture, char *row);

/* Return: the length of "ms" or "microseconds", or 0 for what is no unit of time. */
double capture_unit_ns(const char *unit);

/* Return: the new channel, or NULL with the fault reported. */
struct capture_channel *capture_add_channel(struct capture *capture, const char *name);

/* Move on to a time that is given in the file's unit. Return: 0 or FAILED. */
int capture_set_time(struct capture *capture, double ticks);

#endif
