#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whichever call to a regulator or a GPIO controller fails, from probe to power-down, each chip
# ends safe, says why, and works again.
#
# vm: --icount --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# tier: full

# shellcheck source=selftests/rawpanel/libsweep.sh
. "$(dirname "$0")/libsweep.sh"

any_regulator_call_may_fail_on() {
	sweep regulator_call "$1"
}

any_gpio_request_may_fail_on() {
	sweep gpio_request "$1"
}

install_brief_luts
run_lines "$(on_each "$CHIPS" any_regulator_call_may_fail_on any_gpio_request_may_fail_on)"
