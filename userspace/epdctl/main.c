// SPDX-License-Identifier: GPL-2.0
#include <signal.h>

#include "commands/commands.h"

static const struct command *const commands[] = {
	&list_command,
	&status_command,
	&temp_command,

	&show_command,
	&clear_command,
	&refresh_command,
	&get_command,
	&set_command,

	&segments_command,
	&text_command,

	&lut_command,

	&wiring_command,
	&plan_command,
	&decode_command,
	NULL
};

static const struct command epdctl = {
	.name = "epdctl",
	.summary = "draw on, tune and bring up the panels of the rawpanel driver",
	.description = "Each command has its own --help.\n"
		       "Exit status: 0 done, 1 failed, 2 wrong usage.\n",
	.options = (const struct command_option[]) {
		{ "version", NULL, "show the version" },
		{ }
	},
	.examples = "epdctl status\n"
		    "epdctl show photo.jpg\n"
		    "epdctl -d card1 clear\n",
	.subcommands = commands,
};

int main(int argc, char **argv)
{
	/* A write past the file size limit must fail like any other, and be undone. */
	signal(SIGXFSZ, SIG_IGN);

	return command_main(&epdctl, argv);
}
