// SPDX-License-Identifier: GPL-2.0
/* A plain gate driver. No datasheet stands behind it, so its times are generous. */
#include <linux/property.h>

#include "chips/gate.h"
#include "core/property.h"

#define STV_SETUP_NS		500
/* Also the time that a row has to close before the sources move on. */
#define CKV_PULSE_NS		2500
#define MAX_LEAD_CLOCKS		512

void rawpanel_gate_empty(struct rawpanel_lcd *lcd)
{
	struct rawpanel_bus *bus = lcd->panel->bus;

	rawpanel_bus_pulse(bus, BIT(GATE_CKV), lcd->rows->lines, CKV_PULSE_NS, CKV_PULSE_NS);
	rawpanel_bus_set(bus, 0, BIT(GATE_CKV));
}

static int gate_step(struct rawpanel_lcd *lcd, unsigned int line)
{
	struct rawpanel_bus *bus = lcd->panel->bus;

	if (line == lcd->rows->start_line) {
		rawpanel_bus_set(bus, BIT(GATE_STV), 0);
		rawpanel_bus_hold(bus, STV_SETUP_NS);
	}

	rawpanel_pace_line(&lcd->pace);
	rawpanel_bus_set(bus, BIT(GATE_CKV), 0);
	rawpanel_bus_hold(bus, CKV_PULSE_NS);
	rawpanel_bus_set(bus, 0, BIT(GATE_CKV) | BIT(GATE_STV));
	lcd->columns->latch(lcd, line);

	return line + 1;
}

int rawpanel_gate_init(struct rawpanel_rows *rows, struct rawpanel *panel)
{
	u32 lead = 0;
	int ret = rawpanel_read_range(panel->dev, "gate-lead-clocks", &lead, 0, MAX_LEAD_CLOCKS);

	if (ret)
		return ret;

	panel->flip_y = device_property_read_bool(panel->dev, "gate-reversed");
	*rows = (struct rawpanel_rows) {
		.step = gate_step,
		/* One more clock closes the last row. */
		.lines = panel->height + 1 + lead,
		.line_ns = STV_SETUP_NS + CKV_PULSE_NS + 3 * rawpanel_bus_set_ns(panel->bus),
		.blank_off = BIT(GATE_OE),
	};
	rawpanel_rows_set_lead(rows, lead);
	return 0;
}
