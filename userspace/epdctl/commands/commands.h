/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_COMMANDS_H
#define EPDCTL_COMMANDS_H

#include "command.h"

extern const struct command list_command;
extern const struct command status_command;
extern const struct command temp_command;

extern const struct command show_command;
extern const struct command clear_command;
extern const struct command refresh_command;
extern const struct command get_command;
extern const struct command set_command;

extern const struct command segments_command;
extern const struct command segments_walk_command;
extern const struct command segments_overlay_command;
extern const struct command text_command;

extern const struct command lut_command;

extern const struct command wiring_command;
extern const struct command plan_command;
extern const struct command decode_command;

#endif
