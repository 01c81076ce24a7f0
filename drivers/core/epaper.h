/* SPDX-License-Identifier: GPL-2.0 */
/* Active-matrix e-paper, as a chip's back end sees it. */
#ifndef RAWPANEL_CORE_EPAPER_H
#define RAWPANEL_CORE_EPAPER_H

#include "core/panel.h"

/**
 * struct rawpanel_epaper_ops - how a chip scans a frame; on the scan thread, powered
 * @begin_frame: open a frame in which row n's turn is a fixed time after
 *	@start_ns, plus n times @row_ns. A pixel is driven from one turn of its row
 *	to the next, so keeping to the turns is what makes pulses even
 * @put_row: give the next row a line in the engine's packing, at its turn. NULL
 *	is ground. The line may be reused on return
 * @pass_rows: go past rows whose pixels are at ground and stay there
 * @end_frame: after all rows; returns 0 or an error told to rawpanel_error()
 * @halt: stop driving as many pixels as can be, at once. Any context, any time
 */
struct rawpanel_epaper_ops {
	void (*begin_frame)(struct rawpanel *panel, u64 start_ns, u64 row_ns);
	void (*put_row)(struct rawpanel *panel, const u8 *line);
	void (*pass_rows)(struct rawpanel *panel, unsigned int count);
	int (*end_frame)(struct rawpanel *panel);
	void (*halt)(struct rawpanel *panel);
};

/**
 * rawpanel_epaper_init() - make a panel an e-paper display
 * @panel: a panel whose size is known
 * @ops: its chip
 * @row_ns: the shortest turn that chip and bus can keep to
 * @margin_ns: what a frame takes beyond its rows' turns
 *
 * Return: 0 or an error.
 */
int rawpanel_epaper_init(struct rawpanel *panel, const struct rawpanel_epaper_ops *ops, u64 row_ns,
			 u64 margin_ns);

#endif
