// SPDX-License-Identifier: GPL-2.0
/* What the commands do with a TFT's gamma curve. */
#include <math.h>

#include "formats/lut_formats.h"
#include "lut/chart.h"

#define WHITE		255
#define PLOT_ROWS	11
/* Below this, straight lines between the points are a poor likeness of a cell's curve. */
#define FEW_POINTS	6

static double percent_of(const struct gamma_point *point)
{
	return 100.0 * point->light / RAWPANEL_GAMMA_FULL_LIGHT;
}

static double volts_for(const struct gamma_curve *curve, unsigned int grey)
{
	return gamma_level_uv(curve, grey * GAMMA_FULL_LEVEL / WHITE) / 1e6;
}

/* @given, with what it leaves out taken from @other. */
static struct gamma_curve filled(const struct gamma_curve *given, const struct gamma_curve *other)
{
	struct gamma_curve curve = given->count ? *given : *other;

	curve.gamma_milli = given->gamma_milli ?: other->gamma_milli;
	return curve;
}

static int gamma_unpack(struct lut *lut, const struct file_data *file)
{
	struct lut_reason why;

	lut->kind = &gamma_kind;
	if (gamma_parse(&lut->gamma, file->data + LUT_HEADER_SIZE,
			file->size - LUT_HEADER_SIZE, &why))
		return fail("%s: %s", lut->name, why.text);
	return 0;
}

static int gamma_pack(const struct lut *lut, struct file_data *file)
{
	struct gamma_curve curve = filled(&lut->gamma, &gamma_default);
	u8 payload[GAMMA_PAYLOAD_SIZE(RAWPANEL_GAMMA_MAX_POINTS)];

	*file = lut_seal(RAWPANEL_LUT_GAMMA, payload, gamma_write(&curve, payload));
	return 0;
}

static int gamma_complete(struct lut *lut, const struct lut *live,
			  const struct lut_options *options)
{
	if (options->rate_hz)
		return fail_usage("a gamma curve has no frame rate for --rate to change");
	if (!live)
		return 0;

	if (!lut->gamma.count)
		warning("%s changes only the gamma; the panel keeps its transfer curve", lut->name);
	if (!lut->gamma.gamma_milli)
		warning("%s changes only the transfer curve; the panel keeps its gamma of %g",
			lut->name, live->gamma.gamma_milli / 1000.0);
	lut->gamma = filled(&lut->gamma, &live->gamma);
	return 0;
}

static void gamma_info(const struct lut *lut, struct json_object *json)
{
	const struct gamma_curve *curve = &lut->gamma;
	struct json_object *points = NULL, *entry;

	if (json) {
		json_add_double(json, "gamma",
				curve->gamma_milli ? curve->gamma_milli / 1000.0 : NAN);
		points = json_add_array(json, "points");
	} else if (curve->gamma_milli) {
		printf("gamma:  %g\n", curve->gamma_milli / 1000.0);
	}

	for (const struct gamma_point *p = curve->points; p < curve->points + curve->count; p++) {
		if (!json) {
			printf("%6.3f V %8.3f %%\n", p->mv / 1000.0, percent_of(p));
			continue;
		}
		entry = json_add_object(points, NULL);
		json_add_double(entry, "volts", p->mv / 1000.0);
		json_add_double(entry, "light_percent", round(percent_of(p) * 1000) / 1000);
	}
}

static void gamma_figures(const struct lut *lut, const struct lut_options *options,
			  struct json_object *json)
{
	struct gamma_curve curve = filled(&lut->gamma, &gamma_default);
	struct json_object *volts = json ? json_add_array(json, "grey_volts") : NULL;

	for (unsigned int grey = 0; grey <= WHITE; grey++) {
		if (json)
			json_add_double(volts, NULL, volts_for(&curve, grey));
		else if (grey % 17 == 0)
			printf("grey %3u  %.3f V\n", grey, volts_for(&curve, grey));
	}
}

static int gamma_review(const struct lut *lut, const struct lut_options *options,
			struct lut_review *review)
{
	if (!lut->gamma.count || !lut->gamma.gamma_milli)
		lut_warn(review,
			 "%s has no %s; the built-in one is assumed here, and loading keeps the panel's",
			 lut->name, lut->gamma.count ? "gamma" : "transfer curve");
	if (lut->gamma.count && lut->gamma.count < FEW_POINTS)
		lut_warn(review,
			 "the transfer curve has only %u points, so greys between them may be off",
			 lut->gamma.count);
	return 0;
}

static int gamma_plot(const struct lut *lut, const struct lut_options *options, struct chart *chart)
{
	struct gamma_curve curve = filled(&lut->gamma, &gamma_default);
	struct chart_lane *light = chart_add_lane(chart, PLOT_ROWS, "light passed");
	struct chart_lane *greys = chart_add_lane(chart, PLOT_ROWS, "grey shown");

	snprintf(chart->title, sizeof(chart->title), "%s: gamma %g", basename(lut->name),
		 curve.gamma_milli / 1000.0);
	chart->x_unit = "V";
	chart->x_end = ceil(curve.points[curve.count - 1].mv / 500.0) / 2;

	for (int half = 0; half <= 2; half++) {
		chart_add_mark(light, half * 50, "%d %%", half * 50);
		chart_add_mark(greys, (half * WHITE + 1) / 2, "%d", (half * WHITE + 1) / 2);
	}
	for (unsigned int i = 0; i < curve.count; i++)
		chart_add_point(light, curve.points[i].mv / 1000.0, percent_of(&curve.points[i]));

	for (unsigned int i = 0; i <= WHITE; i++) {
		unsigned int grey = curve.points[0].light > curve.points[curve.count - 1].light ?
				    WHITE - i : i;

		chart_add_point(greys, volts_for(&curve, grey), grey);
	}
	return 0;
}

const struct lut_kind gamma_kind = {
	.name = "gamma",
	.noun = "a gamma curve",
	.unpack = gamma_unpack,
	.pack = gamma_pack,
	.complete = gamma_complete,
	.write_text = gamma_text_write,
	.info = gamma_info,
	.figures = gamma_figures,
	.review = gamma_review,
	.plot = gamma_plot,
};
