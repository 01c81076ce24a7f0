#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Everything that users can do, at once on two CPUs: 10,000 operations over the five chips.
# SOAK_OPERATIONS, a chip, and SOAK_SEED ask for more or others.
#
# vm: --cpus 2 --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# tier: full
# kernels: debug

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

restore() {
	[ ! -e "$device/settings/$1" ] || echo "$2" >"$device/settings/$1"
}

a_soak_breaks_no_rule_and_ends_on_the_last_picture_on() {
	choose "$1"
	is_lcd && echo 100 >"$sim/sleep_percent"
	bind_panel
	soak "$device" "${SOAK_SEED:-1}" "${SOAK_OPERATIONS:-2000}" >counts
	cat counts
	expect_between "the kinds of operation that never succeeded" \
		"$(grep -v fbdev counts | grep -c '^0 ')" 0 0

	# The driver is not bound afresh: what it believes of the glass must be true.
	find_card
	restore console 0
	restore temperature auto
	expect_recovery
}

run_lines "$(on_each "$CHIPS" a_soak_breaks_no_rule_and_ends_on_the_last_picture_on)"
