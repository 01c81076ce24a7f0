/* SPDX-License-Identifier: GPL-2.0 */
/* One GPIO line at a time, over libgpiod 1 or 2. Errors are -errno, for the caller to report. */
#ifndef EPDCTL_BOARD_GPIO_H
#define EPDCTL_BOARD_GPIO_H

#include "report.h"

#define GPIO_CONSUMER	"epdctl"

enum gpio_mode {
	GPIO_PULL_DOWN,
	GPIO_PULL_UP,
	GPIO_DRIVE_LOW,
	GPIO_DRIVE_HIGH,
};

struct gpio_line;

/**
 * gpio_holder() - ask who has a line
 * @chip: such as "/dev/gpiochip0"
 * @offset: the line
 * @holder: gets the name, "" for a free line, or "kernel" for a holder with none
 * @size: the room in @holder
 */
int gpio_holder(const char *chip, unsigned int offset, char *holder, size_t size);

/**
 * gpio_claim() - take a line
 * @chip: such as "/dev/gpiochip0"
 * @offset: the line
 * @mode: what it starts as
 *
 * Return: the line, for gpio_release(), or NULL with errno set.
 */
struct gpio_line *gpio_claim(const char *chip, unsigned int offset, enum gpio_mode mode);
void gpio_release(struct gpio_line *line);

int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode);

/**
 * gpio_read() - the level at a line: 0, 1 or -errno
 * @line: a claimed line
 */
int gpio_read(struct gpio_line *line);

#endif
