// SPDX-License-Identifier: GPL-2.0
/* Segment glass as a display: takes pictures and LUTs, and decides when to update. */
#include <linux/cleanup.h>

#include "chips/ht16e07.h"
#include "core/lut.h"
#include "core/thermal.h"
#include "pixel/luma.h"

#define WHITE_FROM_LUMA		128

static size_t builtin_lut(struct rawpanel *panel, void *file)
{
	if (!file)
		return LUT_HEADER_SIZE + SEGMENT_DEFAULT_SIZE;

	segment_lut_write_default(file + LUT_HEADER_SIZE,
				  to_ht16e07(panel)->settings.frame_rate_hz);
	return lut_file_seal(file, RAWPANEL_LUT_SEGMENT, SEGMENT_DEFAULT_SIZE);
}

static int check_lut(struct rawpanel *panel, const struct rawpanel_lut *lut,
		     struct lut_reason *why)
{
	return segment_lut_check(lut->payload.data, lut->payload.size, why);
}

static int temperature(struct rawpanel *panel, int *millicelsius)
{
	int code = ht16e07_sensor_code(to_ht16e07(panel));

	if (code < 0)
		return code;

	return ht16e07_sensor_decode(code, millicelsius) ? 0 : -ENODATA;
}

unsigned int ht16e07_pick_set(struct ht16e07 *ht, struct rawpanel_segment_set *set)
{
	const struct rawpanel_segment_lut *sets;
	int millicelsius = LUT_ROOM_MILLICELSIUS;
	struct rawpanel_lut *lut;
	unsigned int index;

	/* A code at the end of the sensor's range is no reading, but it tells which end. */
	if (rawpanel_temperature(ht->panel, &millicelsius)) {
		int code = ht16e07_sensor_code(ht);

		if (code >= 0)
			ht16e07_sensor_decode(code, &millicelsius);
	}

	lut = rawpanel_lut_get(ht->panel);
	sets = (const void *)lut->payload.data;
	index = segment_lut_pick(sets, millicelsius);
	*set = sets->sets[index];
	rawpanel_lut_put(lut);

	return index;
}

static int init(struct rawpanel *panel)
{
	return ht16e07_sensor_init(to_ht16e07(panel));
}

static void draw(struct rawpanel *panel, const struct pixel_view *view,
		 const struct pixel_rect *rect)
{
	struct ht16e07 *ht = to_ht16e07(panel);
	unsigned int output;

	for_each_set_bit(output, ht->mapped, SEGMENT_MAX_OUTPUTS) {
		unsigned int x = ht->points[output].x, y = ht->points[output].y;
		u8 luma;

		if (x < rect->x1 || x >= rect->x2 || y < rect->y1 || y >= rect->y2)
			continue;

		luma_row(view, x, y, 1, &luma, false);
		__assign_bit(output, ht->drawn, luma < WHITE_FROM_LUMA);
		__set_bit(output, ht->touched);
	}
}

static void end_commit(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);
	unsigned long *black = ht->request.picture.black;

	guard(mutex)(&ht->lock);

	bitmap_replace(black, black, ht->drawn, ht->touched, SEGMENT_MAX_OUTPUTS);
	bitmap_zero(ht->touched, SEGMENT_MAX_OUTPUTS);
	rawpanel_scan_queue(panel, ++ht->request.number);
}

static void redraw(struct rawpanel *panel, bool clear)
{
	struct ht16e07 *ht = to_ht16e07(panel);

	guard(mutex)(&ht->lock);

	if (clear)
		bitmap_zero(ht->request.picture.black, SEGMENT_MAX_OUTPUTS);
	ht->request.redraw = true;
	rawpanel_scan_queue(panel, ++ht->request.number);
}

/* Requests that came during an update have become one. */
static bool take_request(struct ht16e07 *ht, struct ht16e07_request *request)
{
	guard(mutex)(&ht->lock);

	*request = ht->request;
	ht->request.redraw = false;

	return request->number != ht->handled;
}

static bool is_shown(const struct ht16e07 *ht, const struct ht16e07_request *request)
{
	return ht->glass_known && !ht->failed && !request->redraw &&
	       bitmap_equal(ht->glass.black, request->picture.black, SEGMENT_MAX_OUTPUTS);
}

static int show(struct ht16e07 *ht, const struct ht16e07_request *request)
{
	struct rawpanel_segment_set set;

	ht16e07_sensor_work(ht, true);
	ht16e07_pick_set(ht, &set);

	return ht16e07_update(ht, request, &set);
}

static u64 work(struct rawpanel *panel)
{
	struct ht16e07 *ht = to_ht16e07(panel);
	struct ht16e07_request request;
	int ret;

	ht16e07_sensor_work(ht, false);
	if (!take_request(ht, &request))
		return RAWPANEL_FOREVER;

	rawpanel_scan_set_state(panel, RAWPANEL_UPDATING);
	ret = is_shown(ht, &request) ? 0 : show(ht, &request);
	if (ret == -EINTR) {
		/* The request stays open, for after a resume. */
		ht->glass_known = false;
		rawpanel_error(panel, ret, "suspend, unbind or shutdown cut an update short");
		return 0;
	}

	ht->handled = request.number;
	ht->failed = ret;
	if (ret) {
		rawpanel_scan_failed(panel, request.number);
	} else {
		rawpanel_scan_set_state(panel, rawpanel_power_any(panel) ? RAWPANEL_IDLE :
									   RAWPANEL_OFF);
		rawpanel_scan_shown(panel, request.number);
	}

	return 0;
}

const struct rawpanel_display ht16e07_display = {
	.persistent = true,
	.non_desktop = true,
	.groups = ht16e07_groups,
	.lut_kind = RAWPANEL_LUT_SEGMENT,
	.builtin_lut = builtin_lut,
	.check_lut = check_lut,
	.init = init,
	.draw = draw,
	.end_commit = end_commit,
	.redraw = redraw,
	.temperature = temperature,
	.work = work,
	.stop = ht16e07_sensor_stop,
	.panic = ht16e07_panic,
};
