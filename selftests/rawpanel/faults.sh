#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whichever call to a regulator, a GPIO controller or SPI fails, from probe to power-down, each
# chip ends safe, says why, and works again.
#
# vm: --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# tier: full
# kernels: debug

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

# live_once FAULT: one life of the driver, in which it strikes once. Counts in $felt if users saw it.
live_once() {
	# Lives of a frame or two are too short for an LCD's polarities to even out.
	[ ! -e "$sim/measures" ] || echo clear >"$sim/measures"
	mark_log
	if ! bind_panel; then
		new_log | grep -q "rawpanel $device_name: [a-z]" || fail "the probe gave no cause"
		felt=$((felt + 1))
	elif ! drm-client draw 1.pgm modeset wait disable wait 2>said; then
		grep -q "failed: [a-zA-Z]" said || fail "the client was told no cause: $(cat said)"
		felt=$((felt + 1))
		draws 2.pgm
	elif new_log | grep -q "rawpanel $device_name: cannot"; then
		# It struck while the console had the LCD.
		felt=$((felt + 1))
	fi
	[ ! -d "$device/driver" ] || unbind_panel
	# A transfer that fails takes its clocks with it, whatever the driver does.
	[ "$1" != spi_transfer ] || forgive 'partial-word|clk1-width'
	expect_dead
}

# sweep FAULT PANEL: fail the n-th call for n = 1, 2... until a life ends before it comes.
sweep() {
	choose "$2"
	points=0 felt=0
	while :; do
		fault "$1" $((points + 1))
		(live_once "$1"; echo "$felt" >count) &
		wait $! || fail "at point $((points + 1))"
		read -r felt <count
		read -r unspent <"$sim/faults/$1"
		[ "$unspent" = 0 ] || break
		points=$((points + 1))
	done
	fault "$1" 0
	echo "$points points swept; $felt ended in an error, and the rest were borne"
	expect_between "the errors" "$felt" 1 $points
	expect_recovery
}

any_regulator_call_may_fail_on() {
	sweep regulator_call "$1"
}

any_gpio_request_may_fail_on() {
	sweep gpio_request "$1"
}

any_spi_transfer_may_fail_on() {
	sweep spi_transfer "$1"
}

install_brief_luts
run_lines "$(
	on_each "$CHIPS" any_regulator_call_may_fail_on any_gpio_request_may_fail_on
	on_each "ht16e07 ek79631_on_spi s6c0641_on_spi" any_spi_transfer_may_fail_on
)"
