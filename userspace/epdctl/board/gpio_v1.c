// SPDX-License-Identifier: GPL-2.0
#include "board/gpio.h"

#if GPIOD_MAJOR == 1
#include <gpiod.h>

struct gpio_line {
	struct gpiod_chip *chip;
	struct gpiod_line *line;
};

static const int mode_flags[] = {
	[GPIO_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
	[GPIO_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
	[GPIO_DRIVE_LOW] = 0,
	[GPIO_DRIVE_HIGH] = 0,
};

static int mode_direction(enum gpio_mode mode)
{
	return mode >= GPIO_DRIVE_LOW ? GPIOD_LINE_REQUEST_DIRECTION_OUTPUT :
					GPIOD_LINE_REQUEST_DIRECTION_INPUT;
}

void gpio_release(struct gpio_line *line)
{
	int cause = errno;

	if (line->chip)
		gpiod_chip_close(line->chip);
	free(line);
	errno = cause;
}

/* A kernel without CONFIG_GPIO_CDEV_V1 lists its chips, and refuses all else. */
static void explain_refusal(struct gpiod_chip *chip, unsigned int offset)
{
	static bool said;

	if (errno != EINVAL || offset >= gpiod_chip_num_lines(chip))
		return;
	if (!said)
		warning("this kernel has no GPIO interface for libgpiod 1: build epdctl with 2");
	said = true;
	errno = EOPNOTSUPP;
}

static struct gpio_line *open_line(const char *chip, unsigned int offset)
{
	struct gpio_line *line = must(calloc(1, sizeof(*line)));

	line->chip = gpiod_chip_open(chip);
	if (line->chip)
		line->line = gpiod_chip_get_line(line->chip, offset);
	if (line->line)
		return line;
	if (line->chip)
		explain_refusal(line->chip, offset);
	gpio_release(line);
	return NULL;
}

int gpio_holder(const char *chip, unsigned int offset, char *holder, size_t size)
{
	struct gpio_line *line = open_line(chip, offset);

	if (!line)
		return -errno;
	snprintf(holder, size, "%s",
		 gpiod_line_is_used(line->line) ? gpiod_line_consumer(line->line) ?: "kernel" : "");
	gpio_release(line);
	return 0;
}

struct gpio_line *gpio_claim(const char *chip, unsigned int offset, enum gpio_mode mode)
{
	struct gpiod_line_request_config config = {
		.consumer = GPIO_CONSUMER,
		.request_type = mode_direction(mode),
		.flags = mode_flags[mode],
	};
	struct gpio_line *line = open_line(chip, offset);

	if (line && gpiod_line_request(line->line, &config, mode == GPIO_DRIVE_HIGH)) {
		gpio_release(line);
		return NULL;
	}
	return line;
}

int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode)
{
	return gpiod_line_set_config(line->line, mode_direction(mode), mode_flags[mode],
				     mode == GPIO_DRIVE_HIGH) ? -errno : 0;
}

int gpio_read(struct gpio_line *line)
{
	int level = gpiod_line_get_value(line->line);

	return level < 0 ? -errno : level;
}
#endif
