// SPDX-License-Identifier: GPL-2.0
/* What the commands do with an e-paper waveform. */
#include <math.h>

#include "formats/fields.h"
#include "formats/waveform_draft.h"
#include "lut/chart.h"
#include "pixel/epd_table.h"
#include "safe_text.h"

#define DEFAULT_MODE	"GC16"

/* One table of a waveform on one panel, whose rows give timed frames their length. */
struct view {
	const struct waveform *waveform;
	unsigned int mode, range;
	struct waveform_table table;
	long rows;
};

/* Drive is counted in milliseconds of darkening less those of lightening. */
struct balance {
	double to_white_ms, to_black_ms, worst_trip_ms;
	unsigned int worst_a, worst_b;
};

static struct view view_of(const struct lut *lut, const struct lut_options *options,
			   unsigned int mode, unsigned int range)
{
	return (struct view) { &lut->waveform, mode, range,
			       waveform_table(&lut->waveform, mode, range), options->rows };
}

static double bound_c(const struct waveform *waveform, unsigned int index)
{
	return waveform_bound(waveform, index) / 1000.0;
}

static double frame_ms(const struct view *view, unsigned int frame)
{
	if (view->table.times)
		return lut_get32(view->table.times + 4 * frame) / 1000000.0 * view->rows;
	return 1e6 / view->waveform->frame_rate_millihz;
}

static double duration_ms(const struct view *view)
{
	double total = 0;

	for (unsigned int frame = 0; frame < view->table.frames; frame++)
		total += frame_ms(view, frame);
	return total;
}

static int drive(const struct view *view, unsigned int frame, unsigned int from, unsigned int to)
{
	unsigned int code = waveform_code(&view->table, frame, from, to);

	return (code == RAWPANEL_WAVEFORM_DARKEN) - (code == RAWPANEL_WAVEFORM_LIGHTEN);
}

/* A pair that is driven one way only, as in DU, makes no round trip in this mode. */
static struct balance balance_of(const struct view *view)
{
	double net_ms[GREYS][GREYS] = {};
	bool driven[GREYS][GREYS] = {};
	struct balance balance = {};

	for (unsigned int frame = 0; frame < view->table.frames; frame++) {
		double ms = frame_ms(view, frame);

		for (unsigned int i = 0; i < GREYS * GREYS; i++) {
			int sign = drive(view, frame, i / GREYS, i % GREYS);

			net_ms[i / GREYS][i % GREYS] += sign * ms;
			driven[i / GREYS][i % GREYS] |= sign;
		}
	}

	for (unsigned int a = 0; a < GREYS; a++) {
		for (unsigned int b = a; b < GREYS; b++) {
			double trip_ms = lut_round(net_ms[a][b] + (a == b ? 0 : net_ms[b][a]));

			if (driven[a][b] && driven[b][a] &&
			    fabs(trip_ms) > fabs(balance.worst_trip_ms))
				balance = (struct balance) { 0, 0, trip_ms, a, b };
		}
	}
	balance.to_white_ms = lut_round(net_ms[WAVEFORM_BLACK][WAVEFORM_WHITE]);
	balance.to_black_ms = lut_round(net_ms[WAVEFORM_WHITE][WAVEFORM_BLACK]);
	return balance;
}

static bool is_timed(const struct waveform *waveform)
{
	for (unsigned int i = 0; i < waveform->modes * waveform->ranges; i++)
		if (waveform_table(waveform, i / waveform->ranges, i % waveform->ranges).times)
			return true;
	return false;
}

static struct file_data copy_file(const struct file_data *file)
{
	return (struct file_data) {
		.data = memcpy(must(malloc(file->size)), file->data, file->size),
		.size = file->size,
	};
}

static int waveform_unpack(struct lut *lut, const struct file_data *file)
{
	struct waveform *waveform = &lut->waveform;
	unsigned int frames = 0;
	struct lut_reason why;

	lut->kind = &waveform_kind;
	lut->sealed = copy_file(file);
	if (waveform_open(waveform, lut->sealed.data, lut->sealed.size, &why))
		return fail("%s: %s", lut->name, why.text);

	for (unsigned int mode = 0; mode < waveform->modes; mode++)
		for (unsigned int range = 0; range < waveform->ranges; range++)
			frames += waveform_table(waveform, mode, range).frames;
	if (!frames)
		return fail("%s: the waveform has no frames", lut->name);
	return draft_check_total(frames, &why) ? fail("%s: %s", lut->name, why.text) : 0;
}

static int waveform_pack(const struct lut *lut, struct file_data *file)
{
	*file = copy_file(&lut->sealed);
	return 0;
}

static int waveform_complete(struct lut *lut, const struct lut *live,
			     const struct lut_options *options)
{
	if (!options->rate_hz)
		return 0;

	lut->waveform.frame_rate_millihz = lround(options->rate_hz * 1000);
	lut_put32(lut->sealed.data + LUT_HEADER_SIZE +
		  offsetof(struct rawpanel_waveform_header, frame_rate_millihz),
		  lut->waveform.frame_rate_millihz);
	lut_file_seal(lut->sealed.data, RAWPANEL_LUT_WAVEFORM, lut->sealed.size - LUT_HEADER_SIZE);
	return 0;
}

static void print_info(const struct waveform *waveform)
{
	if (waveform->name[0])
		print_line(stdout, "name:   %s", waveform->name);
	printf("rate:   %g Hz%s\n\n%-14s", waveform->frame_rate_millihz / 1000.0,
	       is_timed(waveform) ? ", with gate-on times for each frame" : "", "frames from C");
	for (unsigned int range = 0; range < waveform->ranges; range++)
		printf(" %3g", bound_c(waveform, range));
	printf("  to %g\n", bound_c(waveform, waveform->ranges));

	for (unsigned int mode = 0; mode < waveform->modes; mode++) {
		print_safe(stdout, "%-14s", waveform_mode_name(waveform, mode));
		for (unsigned int range = 0; range < waveform->ranges; range++)
			printf(" %3u", waveform_table(waveform, mode, range).frames);
		putchar('\n');
	}
}

static void waveform_info(const struct lut *lut, struct json_object *json)
{
	const struct waveform *waveform = &lut->waveform;
	struct json_object *array;

	if (!json) {
		print_info(waveform);
		return;
	}

	json_add_string(json, "name", waveform->name);
	json_add_double(json, "frame_rate_hz", waveform->frame_rate_millihz / 1000.0);
	json_add_bool(json, "gate_times", is_timed(waveform));
	array = json_add_array(json, "temperatures");
	for (unsigned int i = 0; i <= waveform->ranges; i++)
		json_add_double(array, NULL, bound_c(waveform, i));

	array = json_add_array(json, "modes");
	for (unsigned int mode = 0; mode < waveform->modes; mode++) {
		struct json_object *entry = json_add_object(array, NULL), *frames;

		json_add_string(entry, "name", waveform_mode_name(waveform, mode));
		frames = json_add_array(entry, "frames");
		for (unsigned int range = 0; range < waveform->ranges; range++)
			json_add_int(frames, NULL, waveform_table(waveform, mode, range).frames);
	}
}

static unsigned int choose_range(const struct lut *lut, const struct lut_options *options)
{
	const struct waveform *waveform = &lut->waveform;
	bool asked = !isnan(options->celsius);
	int millicelsius = asked ? lround(options->celsius * 1000) : LUT_ROOM_MILLICELSIUS;

	if (asked && !waveform_covers(waveform, millicelsius))
		warning("%s covers %g C to below %g C; the nearest range stands in for %g C",
			lut->name, bound_c(waveform, 0), bound_c(waveform, waveform->ranges),
			options->celsius);
	return waveform_choose_range(waveform, millicelsius, -1);
}

static void waveform_figures(const struct lut *lut, const struct lut_options *options,
			     struct json_object *json)
{
	struct json_object *modes = json ? json_add_array(json, "modes") : NULL, *entry;
	unsigned int range = choose_range(lut, options);

	if (json)
		json_add_double(json, "from_c", bound_c(&lut->waveform, range));
	else
		printf("From %g to %g C, in ms; net drive is darkening less lightening.\n\n"
		       "mode           frames duration black>white white>black worst round trip\n",
		       bound_c(&lut->waveform, range), bound_c(&lut->waveform, range + 1));

	for (unsigned int mode = 0; mode < lut->waveform.modes; mode++) {
		const char *name = waveform_mode_name(&lut->waveform, mode);
		struct view view = view_of(lut, options, mode, range);
		struct balance balance = balance_of(&view);

		if (!json) {
			print_line(stdout, "%-14s %6u %8.1f %+11.1f %+11.1f %+16.1f", name,
				   view.table.frames, duration_ms(&view), balance.to_white_ms,
				   balance.to_black_ms, balance.worst_trip_ms);
			continue;
		}
		entry = json_add_object(modes, NULL);
		json_add_string(entry, "name", name);
		json_add_int(entry, "frames", view.table.frames);
		json_add_double(entry, "duration_ms", duration_ms(&view));
		json_add_double(entry, "black_to_white_ms", balance.to_white_ms);
		json_add_double(entry, "white_to_black_ms", balance.to_black_ms);
		json_add_double(entry, "worst_round_trip_ms", balance.worst_trip_ms);
	}
}

static void review_mode(const struct lut *lut, const struct lut_options *options, unsigned int mode,
			struct lut_review *review)
{
	unsigned int worst_range = 0;
	struct balance worst = {};

	for (unsigned int range = 0; range < lut->waveform.ranges; range++) {
		struct view view = view_of(lut, options, mode, range);
		struct balance balance = balance_of(&view);

		review->longest_s = fmax(review->longest_s, duration_ms(&view) / 1000);
		if (fabs(balance.worst_trip_ms) > fabs(worst.worst_trip_ms)) {
			worst = balance;
			worst_range = range;
		}
	}
	if (worst.worst_trip_ms)
		lut_warn(review,
			 "%s is not DC balanced: at %g C, grey %u to %u%s leaves %+.1f ms of drive",
			 waveform_mode_name(&lut->waveform, mode),
			 bound_c(&lut->waveform, worst_range), worst.worst_a, worst.worst_b,
			 worst.worst_a == worst.worst_b ? "" : " and back", worst.worst_trip_ms);
}

static int waveform_review(const struct lut *lut, const struct lut_options *options,
			   struct lut_review *review)
{
	struct epd_timing timing = { epd_native_period_ns(&lut->waveform), options->rows };
	struct lut_reason why;

	if (epd_table_check(&lut->waveform, &timing, &why))
		return fail("%s: the driver cannot use it: %s", lut->name, why.text);

	if (is_timed(&lut->waveform))
		lut_warn(review,
			 "the gate-on times (phase_times) cannot be honoured row by row; each frame lasts its time for all %ld rows, rounded to the bus's frame period, so greys may shift or merge",
			 options->rows);
	for (unsigned int mode = 0; mode < lut->waveform.modes; mode++)
		review_mode(lut, options, mode, review);
	return 0;
}

static int choose_view(const struct lut *lut, const struct lut_options *options, struct view *view)
{
	const char *name = options->mode ?: DEFAULT_MODE;
	long mode = waveform_find_mode(&lut->waveform, name);

	if (mode < 0 && !field_long(name, 0, lut->waveform.modes - 1, &mode))
		return fail("%s has no mode %s; give --mode one that 'epdctl lut info' lists",
			    lut->name, name);

	*view = view_of(lut, options, mode, choose_range(lut, options));
	if (!view->table.frames)
		return fail("%s has no table for %s from %g C", lut->name, name,
			    bound_c(&lut->waveform, view->range));
	return 0;
}

static void plot_transition(const struct view *view, unsigned int from, unsigned int to,
			    struct chart *chart)
{
	struct chart_lane *lane = chart_add_lane(chart, 3, "grey %u to %u", from, to);
	double ms = 0;

	chart_add_mark(lane, -1, "lighten");
	chart_add_mark(lane, 0, "rest");
	chart_add_mark(lane, 1, "darken");
	for (unsigned int frame = 0; frame < view->table.frames; frame++) {
		chart_add_step(lane, ms, ms + frame_ms(view, frame), drive(view, frame, from, to));
		ms += frame_ms(view, frame);
	}
}

/* One end that is left open stands for all greys; with both open, black and white will do. */
static bool is_plotted(long wanted, long other, unsigned int grey)
{
	if (wanted != LUT_NO_GREY)
		return grey == wanted;
	return other != LUT_NO_GREY || grey == WAVEFORM_BLACK || grey == WAVEFORM_WHITE;
}

static int waveform_plot(const struct lut *lut, const struct lut_options *options,
			 struct chart *chart)
{
	struct view view;

	if (choose_view(lut, options, &view))
		return FAILED;

	snprintf(chart->title, sizeof(chart->title), "%s: %s from %g to %g C, %u frames",
		 basename(lut->name), waveform_mode_name(view.waveform, view.mode),
		 bound_c(view.waveform, view.range), bound_c(view.waveform, view.range + 1),
		 view.table.frames);
	chart->x_unit = "ms";
	chart->x_end = fmax(duration_ms(&view), 0.001);

	for (unsigned int from = 0; from < GREYS; from++)
		for (unsigned int to = 0; to < GREYS; to++)
			if (is_plotted(options->from, options->to, from) &&
			    is_plotted(options->to, options->from, to))
				plot_transition(&view, from, to, chart);
	return 0;
}

static int waveform_trace(const struct lut *lut, const struct lut_options *options, char *codes)
{
	struct view view;

	if (choose_view(lut, options, &view))
		return FAILED;
	waveform_text_spell(&view.table, options->from, options->to, codes);
	return 0;
}

const struct lut_kind waveform_kind = {
	.name = "waveform",
	.noun = "an e-paper waveform",
	.unpack = waveform_unpack,
	.pack = waveform_pack,
	.complete = waveform_complete,
	.write_text = waveform_text_write,
	.info = waveform_info,
	.figures = waveform_figures,
	.review = waveform_review,
	.plot = waveform_plot,
	.trace = waveform_trace,
};
