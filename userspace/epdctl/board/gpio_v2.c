// SPDX-License-Identifier: GPL-2.0
#include "board/gpio.h"

#if GPIOD_MAJOR >= 2
#include <gpiod.h>

struct gpio_line {
	struct gpiod_line_request *request;
	unsigned int offset;
};

int gpio_holder(const char *chip, unsigned int offset, char *holder, size_t size)
{
	struct gpiod_chip *opened = gpiod_chip_open(chip);
	struct gpiod_line_info *info = opened ? gpiod_chip_get_line_info(opened, offset) : NULL;
	int ret = info ? 0 : -errno;

	if (info)
		snprintf(holder, size, "%s", gpiod_line_info_is_used(info) ?
			 gpiod_line_info_get_consumer(info) ?: "kernel" : "");
	gpiod_line_info_free(info);
	gpiod_chip_close(opened);
	return ret;
}

static struct gpiod_line_config *make_config(unsigned int offset, enum gpio_mode mode)
{
	struct gpiod_line_settings *settings = must(gpiod_line_settings_new());
	struct gpiod_line_config *config = must(gpiod_line_config_new());

	if (mode >= GPIO_DRIVE_LOW) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, mode == GPIO_DRIVE_HIGH ?
						     GPIOD_LINE_VALUE_ACTIVE :
						     GPIOD_LINE_VALUE_INACTIVE);
	} else {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
		gpiod_line_settings_set_bias(settings, mode == GPIO_PULL_UP ?
					     GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN);
	}
	if (gpiod_line_config_add_line_settings(config, &offset, 1, settings))
		must(NULL);
	gpiod_line_settings_free(settings);
	return config;
}

struct gpio_line *gpio_claim(const char *chip, unsigned int offset, enum gpio_mode mode)
{
	struct gpiod_request_config *request = must(gpiod_request_config_new());
	struct gpiod_line_config *config = make_config(offset, mode);
	struct gpio_line *line = must(calloc(1, sizeof(*line)));
	struct gpiod_chip *opened = gpiod_chip_open(chip);
	int cause;

	gpiod_request_config_set_consumer(request, GPIO_CONSUMER);
	line->offset = offset;
	if (opened)
		line->request = gpiod_chip_request_lines(opened, request, config);
	cause = errno;

	gpiod_chip_close(opened);
	gpiod_line_config_free(config);
	gpiod_request_config_free(request);
	if (line->request)
		return line;
	free(line);
	errno = cause;
	return NULL;
}

void gpio_release(struct gpio_line *line)
{
	gpiod_line_request_release(line->request);
	free(line);
}

int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode)
{
	struct gpiod_line_config *config = make_config(line->offset, mode);
	int ret = gpiod_line_request_reconfigure_lines(line->request, config) ? -errno : 0;

	gpiod_line_config_free(config);
	return ret;
}

int gpio_read(struct gpio_line *line)
{
	enum gpiod_line_value value = gpiod_line_request_get_value(line->request, line->offset);

	return value == GPIOD_LINE_VALUE_ERROR ? -errno : value == GPIOD_LINE_VALUE_ACTIVE;
}
#endif
