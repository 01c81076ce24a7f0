/* SPDX-License-Identifier: GPL-2.0 */
/* The bias voltage of a passive LCD, which sets its contrast. */
#ifndef RAWPANEL_CORE_LCD_BIAS_H
#define RAWPANEL_CORE_LCD_BIAS_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#define RAWPANEL_MAX_CONTRAST	100

struct rawpanel;

/**
 * struct rawpanel_bias - V0, following contrast and temperature
 * @panel: the panel
 * @step: the power step that has the supply
 * @nominal_uv: for half contrast at 25 degrees; 0 if the supply is left alone
 * @drop_uv: how much less is needed for each degree more
 * @min_uv: the least that chips and regulator allow
 * @max_uv: the most
 * @work: follows the temperature. A regulator may be too slow for the scan thread
 * @lock: guards the rest
 * @contrast: the setting
 * @millicelsius: the last temperature that could be read
 */
struct rawpanel_bias {
	struct rawpanel *panel;
	unsigned int step;
	u32 nominal_uv;
	u32 drop_uv;
	u32 min_uv;
	u32 max_uv;
	struct delayed_work work;

	struct mutex lock; /* see above */
	unsigned int contrast;
	int millicelsius;
};

/* After rawpanel_power_init(). Returns 0, or an error that has been logged. */
int rawpanel_bias_init(struct rawpanel_bias *bias, struct rawpanel *panel, unsigned int step);

/* Set the voltage now, and keep it right until stopped. */
void rawpanel_bias_start(struct rawpanel_bias *bias);
void rawpanel_bias_stop(struct rawpanel_bias *bias);

/* Returns 0, or an error that rawpanel_error() has been told, with nothing changed. */
int rawpanel_bias_set_contrast(struct rawpanel_bias *bias, unsigned int contrast);

#endif
