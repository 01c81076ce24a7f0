// SPDX-License-Identifier: GPL-2.0
/* The transfer curve of a TFT's glass: its stored form, and the voltage for a grey. */
#include "pixel/gamma.h"

#define UNIT_SHIFT	30	/* fractions of light are held as multiples of 2^-30 */
#define UNIT		BIT_ULL(UNIT_SHIFT)

const struct gamma_curve gamma_default = {
	.gamma_milli = 2200,
	.count = 16,
	.points = {
		{ 1000, 65535 }, { 1250, 64248 }, { 1500, 60681 }, { 1750, 55295 },
		{ 2000, 48544 }, { 2250, 40883 }, { 2500, 32768 }, { 2750, 24652 },
		{ 3000, 16991 }, { 3250, 10240 }, { 3500, 4854 }, { 3750, 1287 },
		{ 3850, 475 }, { 3920, 137 }, { 3970, 20 }, { 4000, 0 },
	},
};

static bool normally_white(const struct gamma_curve *curve)
{
	return curve->points[0].light > curve->points[curve->count - 1].light;
}

static int check_point(const struct gamma_curve *curve, unsigned int i, struct lut_reason *why)
{
	const struct gamma_point *point = &curve->points[i];
	int rise = point->light - point[-1].light;

	if (point->mv <= point[-1].mv)
		return lut_refuse(why, "point %u is at %u mV, after %u mV; voltages must rise",
				  i + 1, point->mv, point[-1].mv);
	if (point->mv > RAWPANEL_GAMMA_MAX_MV)
		return lut_refuse(why, "point %u is at %u mV; the limit is %u mV", i + 1,
				  point->mv, RAWPANEL_GAMMA_MAX_MV);
	if (normally_white(curve) ? rise > 0 : rise < 0)
		return lut_refuse(why, "the light turns back at point %u (%u mV); it must only %s",
				  i + 1, point->mv, rise > 0 ? "fall" : "rise");

	return 0;
}

int gamma_check(const struct gamma_curve *curve, struct lut_reason *why)
{
	unsigned int i;
	int ret = 0;

	if (curve->count < RAWPANEL_GAMMA_MIN_POINTS || curve->count > RAWPANEL_GAMMA_MAX_POINTS)
		return lut_refuse(why, "the curve has %u points; it needs %u to %u", curve->count,
				  RAWPANEL_GAMMA_MIN_POINTS, RAWPANEL_GAMMA_MAX_POINTS);
	if (curve->gamma_milli < RAWPANEL_GAMMA_MIN_MILLI ||
	    curve->gamma_milli > RAWPANEL_GAMMA_MAX_MILLI)
		return lut_refuse(why, "gamma is %u.%03u; it must be from 0.5 to 4",
				  curve->gamma_milli / 1000, curve->gamma_milli % 1000);
	if (curve->points[0].light == curve->points[curve->count - 1].light)
		return lut_refuse(why, "both ends of the curve pass the same light");

	for (i = 1; i < curve->count && !ret; i++)
		ret = check_point(curve, i, why);

	return ret;
}

#define HEAD(field)	offsetof(struct rawpanel_gamma, field)
#define POINT(i, field)	(GAMMA_PAYLOAD_SIZE(i) + offsetof(struct rawpanel_gamma_point, field))

int gamma_parse(struct gamma_curve *curve, const void *payload, size_t size, struct lut_reason *why)
{
	const u8 *bytes = payload;
	unsigned int i;

	if (size < GAMMA_PAYLOAD_SIZE(0))
		return lut_refuse(why, "the curve is cut short at %zu bytes", size);
	if (lut_get32(bytes + HEAD(reserved)))
		return lut_refuse(why, "a reserved field is set; the curve needs a newer driver");

	curve->gamma_milli = lut_get16(bytes + HEAD(gamma_milli));
	curve->count = lut_get16(bytes + HEAD(count));
	if (size != GAMMA_PAYLOAD_SIZE(curve->count))
		return lut_refuse(why, "a curve of %u points takes %zu bytes, not %zu",
				  curve->count, GAMMA_PAYLOAD_SIZE(curve->count), size);

	for (i = 0; i < curve->count && i < RAWPANEL_GAMMA_MAX_POINTS; i++) {
		curve->points[i].mv = lut_get16(bytes + POINT(i, mv));
		curve->points[i].light = lut_get16(bytes + POINT(i, light));
	}

	return gamma_check(curve, why);
}

size_t gamma_write(const struct gamma_curve *curve, void *payload)
{
	u8 *bytes = payload;
	unsigned int i;

	lut_put16(bytes + HEAD(gamma_milli), curve->gamma_milli);
	lut_put16(bytes + HEAD(count), curve->count);
	lut_put32(bytes + HEAD(reserved), 0);
	for (i = 0; i < curve->count; i++) {
		lut_put16(bytes + POINT(i, mv), curve->points[i].mv);
		lut_put16(bytes + POINT(i, light), curve->points[i].light);
	}

	return GAMMA_PAYLOAD_SIZE(curve->count);
}

static u64 unit_sqrt(u64 x)
{
	u64 root = 0, bit;

	for (bit = UNIT; bit; bit >>= 1)
		if ((root | bit) * (root | bit) <= x << UNIT_SHIFT)
			root |= bit;

	return root;
}

/* Each binary place of the exponent contributes one more square root of @x. */
static u64 unit_pow(u64 x, unsigned int exponent_milli)
{
	unsigned int place;
	u64 power = UNIT;

	for (; exponent_milli >= 1000; exponent_milli -= 1000)
		power = power * x >> UNIT_SHIFT;

	for (place = 0; place < 14 && exponent_milli; place++) {
		x = unit_sqrt(x);
		exponent_milli *= 2;
		if (exponent_milli >= 1000) {
			exponent_milli -= 1000;
			power = power * x >> UNIT_SHIFT;
		}
	}

	return power;
}

u32 gamma_level_uv(const struct gamma_curve *curve, unsigned int level)
{
	const struct gamma_point *last = &curve->points[curve->count - 1];
	const struct gamma_point *at = normally_white(curve) ? last : curve->points;
	const struct gamma_point *brightest = normally_white(curve) ? curve->points : last;
	int step = normally_white(curve) ? -1 : 1;
	u64 share = unit_pow(div_u64(level * UNIT, GAMMA_FULL_LEVEL), curve->gamma_milli);
	/* With 14 bits below the curve's own, as the darkest greys differ by less than 1. */
	u32 light = (at->light << 14) + ((brightest->light - at->light) * share >> 16);
	s64 span_uv;

	/* A flat stretch tells nothing of the voltage, so it is passed over. */
	while (at[step].light == at->light || (u32)at[step].light << 14 < light)
		at += step;

	span_uv = (at[step].mv - at->mv) * 1000;
	return at->mv * 1000 + div_s64(span_uv * (light - (at->light << 14)),
				       (at[step].light - at->light) << 14);
}
