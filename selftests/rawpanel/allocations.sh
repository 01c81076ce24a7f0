#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whichever allocation fails that the driver makes or asks the kernel for, each chip ends safe
# and works again. The debug kernel reports what a path of failure leaks or touches after freeing.
#
# vm: --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# tier: long
# kernels: debug

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

FAILSLAB=/sys/kernel/debug/failslab
# fail-nth counts the calls of all three.
KINDS="$FAILSLAB /sys/kernel/debug/fail_page_alloc /sys/kernel/debug/fail_usercopy"
# An allocation counts if the driver's code is within so many frames of it. That takes in the
# kernel's helpers, and leaves out drm_minor_alloc(), whose own error path oopses in Linux 6.12.
DEPTH=6

aim_at_the_driver() {
	[ -d $FAILSLAB ] || skip "the kernel has no CONFIG_FAILSLAB"
	text=$(cat /sys/module/rawpanel/sections/.text)
	read -r size </sys/module/rawpanel/coresize
	for kind in $KINDS; do
		echo "$text" >"$kind/require-start"
		printf '0x%x\n' $((text + size)) >"$kind/require-end"
		echo $DEPTH >"$kind/stacktrace-depth"
		echo 0 >"$kind/verbose"
	done
	echo N >$FAILSLAB/ignore-gfp-wait
}

arm() {
	for kind in $KINDS; do
		echo 1 >"$kind/times"
	done
}

has_struck() {
	for kind in $KINDS; do
		read -r left <"$kind/times"
		[ "$left" != 0 ] || return 0
	done
	return 1
}

# failing N COMMAND: a shell command, whose n-th allocation fails.
failing() {
	sh -c "echo $1 >/proc/self/fail-nth; $2"
}

probe_failing() {
	failing "$1" "echo $device_name >/sys/bus/$device_bus/drivers_probe" 2>/dev/null || true
	[ -d "$device/driver" ] || return 0
	# A probe that bore the failure must have left a panel that works.
	find_card
	draws 2.pgm
	unbind_panel
}

# The commit and the LUT allocate in the client, a new table on the scan thread.
update_failing() {
	failing "$1" "exec epdctl show 1.pgm" 2>/dev/null || draws 2.pgm
}

load_failing() {
	failing "$1" "exec epdctl lut reset" >/dev/null 2>&1 || draws 2.pgm
}

thread_failing() {
	thread=$(grep -l '^rawpanel/' /proc/[0-9]*/comm)
	echo "$1" >"${thread%/comm}/fail-nth"
	epdctl lut reset >/dev/null 2>&1 || true
	epdctl show 1.pgm 2>/dev/null || true
	echo 0 >"${thread%/comm}/fail-nth"
	draws 2.pgm
}

# sweep STEP: for n = 1, 2... until the step ends before its n-th allocation.
sweep() {
	swept=0
	while :; do
		arm
		"$1" $((swept + 1))
		has_struck || break
		swept=$((swept + 1))
		[ -d "$device/driver" ] || expect_dead
	done
	points=$((points + swept))
}

any_allocation_may_fail_on() {
	choose "$1"
	aim_at_the_driver
	points=0
	sweep probe_failing
	expect_between "the points in probe" $points 20 100000

	bind_panel
	sweep update_failing
	if [ -e "$device/lut" ]; then
		sweep load_failing
		sweep thread_failing
	fi
	echo "$points points swept"
	expect_recovery
}

run_lines "$(on_each "$CHIPS ek79631_on_spi" any_allocation_may_fail_on)"
