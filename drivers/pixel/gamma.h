/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_PIXEL_GAMMA_H
#define RAWPANEL_PIXEL_GAMMA_H

#include "pixel/lut_file.h"
#include "uapi/rawpanel_gamma.h"

#define GAMMA_FULL_LEVEL	65535
#define GAMMA_PAYLOAD_SIZE(count) \
	(sizeof(struct rawpanel_gamma) + (count) * sizeof(struct rawpanel_gamma_point))

struct gamma_point {
	u16 mv;
	u16 light;
};

/* A struct rawpanel_gamma, in the host's byte order. */
struct gamma_curve {
	unsigned int gamma_milli;
	unsigned int count;
	struct gamma_point points[RAWPANEL_GAMMA_MAX_POINTS];
};

/* A generic normally white TN cell at gamma 2.2; no real glass was measured for it. */
extern const struct gamma_curve gamma_default;

/**
 * gamma_check() - test a curve against the rules of rawpanel_gamma.h
 * @curve: the curve
 * @why: receives the cause of a failure; points are counted from 1
 *
 * Return: 0 or -EINVAL.
 */
int gamma_check(const struct gamma_curve *curve, struct lut_reason *why);

/**
 * gamma_parse() - read and check a payload
 * @curve: receives the curve; of no use after a failure
 * @payload: a struct rawpanel_gamma, at any alignment
 * @size: its length in bytes
 * @why: receives the cause of a failure
 *
 * Return: 0 or -EINVAL.
 */
int gamma_parse(struct gamma_curve *curve, const void *payload, size_t size,
		struct lut_reason *why);

/**
 * gamma_write() - make a payload
 * @curve: a checked curve
 * @payload: room for GAMMA_PAYLOAD_SIZE() of its points
 *
 * Return: the payload's length.
 */
size_t gamma_write(const struct gamma_curve *curve, void *payload);

/**
 * gamma_level_uv() - the voltage that shows a grey
 * @curve: a checked curve
 * @level: the grey, from 0, black, to GAMMA_FULL_LEVEL; 8-bit grey g is 257 * g
 *
 * Return: microvolts across the cell, monotonic in @level.
 */
u32 gamma_level_uv(const struct gamma_curve *curve, unsigned int level);

#endif
