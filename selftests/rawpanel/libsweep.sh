# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154 # $sim and $device are use_panel's
#
# Fails each call of a kind in turn, on top of libchips.sh.

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

# A passive LCD's update takes 30 frames. On an HD66503, whose frames have 240 lines however small
# the glass, that is 7,200 transfers, by the same code as an ST8024's; so it stops at the first.
first_update() {
	case $panel in
	hd66503_on_spi) drm-client draw 1.pgm modeset disable wait ;;
	*) drm-client draw 1.pgm modeset wait disable wait ;;
	esac
}

# live_once FAULT: one life of the driver, in which it strikes once.
live_once() {
	# Lives of a frame or two are too short for an LCD's polarities to even out.
	[ ! -e "$sim/measures" ] || echo clear >"$sim/measures"
	mark_log
	if ! bind_panel; then
		new_log | grep -q "rawpanel $device_name: [a-z]" || fail "the probe gave no cause"
		felt=$((felt + 1))
	elif ! first_update 2>said; then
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

# sweep FAULT PANEL
sweep() {
	choose "$2"
	sweep_calls "$1" "live_once $1"
	expect_recovery
}
