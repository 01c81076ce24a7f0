/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tests of the wires, for a panel that no driver has and whose rails are off.
 * They drive only pins of role PIN_OUTPUT, one at a time, and leave all of them low.
 */
#ifndef EPDCTL_BOARD_PIN_TESTS_H
#define EPDCTL_BOARD_PIN_TESTS_H

#include "board/pins.h"
#include "json_out.h"

/**
 * pins_check_safe() - refuse a panel that is bound, or has a rail that may be on
 * @pinout: its pins and supplies
 * @panel: its node in the running tree
 *
 * Return: 0 or FAILED.
 */
int pins_check_safe(const struct pinout *pinout, const struct dt_node *panel);

/**
 * pins_walk() - raise each pin in turn, for a meter
 * @pinout: the pins
 * @only: the name of the one pin to raise, or NULL for all
 * @hold_ms: how long each stays high; negative waits for Enter
 *
 * Return: 0 or FAILED.
 */
int pins_walk(const struct pinout *pinout, const char *only, int hold_ms);

/**
 * pins_find_shorts() - look for pins that are tied to each other or to a level
 * @pinout: the pins
 * @faults: a JSON array to add the finds to, or NULL to print them
 *
 * Return: the number of finds, or FAILED.
 */
int pins_find_shorts(const struct pinout *pinout, struct json_object *faults);

#endif
