# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the shell suites share. A test is a function whose name states a behaviour. It runs in
# a subshell under 'set -e', in an empty folder, and what it prints becomes KTAP comments.
#
# A new process costs the debug kernel 50 ms under QEMU, so what is called often starts none.

# shellcheck source=/dev/null
. "$(dirname "$0")/../kselftest/ktap_helpers.sh"

SIM=/sys/kernel/debug/rawpanel-sim
# Generous, since the host may be busy. No passing test waits this long.
: "${PATIENCE_S:=300}"
SILENCE=/tmp/rawpanel-silence
[ -p $SILENCE ] || mkfifo -m 666 $SILENCE

# run_tests 'FUNCTION [ARGUMENT]...'...: all, or those that fit the pattern in $ONLY.
run_tests() {
	for test; do
		shift
		# shellcheck disable=SC2254 # a pattern
		case $test in *${ONLY:-}*) set -- "$@" "$test" ;; esac
	done
	ktap_print_header
	ktap_set_plan $#
	for test; do
		work=$(mktemp -d)
		# shellcheck disable=SC2086 # a function and its arguments
		(set -eu; cd "$work"; $test) >"$work.log" 2>&1
		outcome=$?
		[ ! -s "$work.log" ] || sed 's/^/# /' "$work.log"
		rm -rf "$work" "$work.log"
		# shellcheck disable=SC3060 # busybox has it
		sentence=${test//_/ }
		case $outcome in
		0) ktap_test_pass "$sentence" ;;
		77) ktap_test_skip "$sentence" ;;
		*) ktap_test_fail "$sentence" ;;
		esac
	done
	ktap_finished
}

fail() {
	echo "$*" >&2
	exit 1
}

skip() {
	echo "$*" >&2
	exit 77
}

# expect_equal WHAT ACTUAL EXPECTED
expect_equal() {
	[ "$2" = "$3" ] || fail "$1 is '$2', not '$3'"
}

# expect_between WHAT ACTUAL LEAST MOST
expect_between() {
	{ [ "$2" -ge "$3" ] && [ "$2" -le "$4" ]; } || fail "$1 is $2, not $3 to $4"
}

# expect_failure TEXT COMMAND...: it fails, and says TEXT.
expect_failure() {
	wanted=$1
	shift
	if said=$("$@" 2>&1); then
		fail "'$*' did not fail"
	fi
	case $said in
	*"$wanted"*) ;;
	*) fail "'$*' said '$said', not '$wanted'" ;;
	esac
}

# wait_for COMMAND...: until it succeeds.
wait_for() {
	tries=$((PATIENCE_S * 20))
	until "$@"; do
		[ $((tries -= 1)) -gt 0 ] || fail "gave up waiting for: $*"
		# shellcheck disable=SC3045 # busybox has it
		read -r -t 0.05 _ <>$SILENCE || true
	done
}

# use_panel PANEL [DEVICE]: the functions below, and epdctl, now mean the simulator's PANEL and
# the platform or SPI device whose name, or whose node's name, is DEVICE; by default PANEL.
# Sets $sim and $device to their folders, and $card if the driver is bound.
use_panel() {
	sim=$SIM/$1
	[ -d "$sim" ] || fail "the simulator has no panel $1"
	device_name=${2:-$1}
	for device in /sys/bus/spi/devices/*; do
		[ -e "$device/of_node" ] || continue
		read -r node_name <"$device/of_node/name" || true
		[ "$node_name" != "$device_name" ] || device_name=${device##*/}
	done
	device_bus=platform
	[ ! -d "/sys/bus/spi/devices/$device_name" ] || device_bus=spi
	device=/sys/bus/$device_bus/devices/$device_name
	[ -d "$device" ] || fail "there is no device $device_name"
	find_card
}

find_card() {
	card=/dev/dri/none
	for node in "$device"/drm/card*; do
		[ ! -d "$node" ] || card=/dev/dri/${node##*/}
	done
	export EPDCTL_DEVICE="$card"
}

unbind_panel() {
	echo "$device_name" >"$device/driver/unbind"
}

# Fails if the probe does.
bind_panel() {
	echo "$device_name" >"/sys/bus/$device_bus/drivers_probe"
	find_card
	[ -d "$device/driver" ]
}

# read_stat NAME: a value of the simulator's, in $stat_value.
read_stat() {
	while read -r stat_name stat_value; do
		[ "$stat_name" != "$1" ] || return 0
	done <"$sim/stats"
	fail "the simulator has no stat $1"
}

sim_stat() {
	read_stat "$1"
	echo "$stat_value"
}

# read_status NAME: a value of the driver's, in $status_value.
read_status() {
	read -r status_value <"$device/status/$1"
}

# Where that fails, cat tells why.
status() {
	if read_status "$1"; then
		echo "$status_value"
	else
		cat "$device/status/$1"
	fi
}

# These three are conditions for wait_for.
stat_is() {
	read_stat "$1" && [ "$stat_value" = "$2" ]
}

stat_reaches() {
	read_stat "$1" && [ "$stat_value" -ge "$2" ]
}

status_is() {
	read_status "$1" && [ "$status_value" = "$2" ]
}

expect_stat() {
	read_stat "$1"
	expect_equal "the simulator's $1" "$stat_value" "$2"
}

expect_status() {
	read_status "$1" || fail "cannot read the driver's $1"
	expect_equal "the driver's $1" "$status_value" "$2"
}

# Each is reported once, so that it fails one test only.
expect_no_violations() {
	[ -r "$sim/violations" ] || fail "there is no $sim/violations"
	read -r broken <"$sim/violations" || return 0
	broken=$(cat "$sim/violations")
	echo >"$sim/violations"
	fail "$broken"
}

# forgive RULE|RULE...: forget these violations, and fail on any other.
forgive() {
	read -r broken <"$sim/violations" || return 0
	broken=$(grep -Ev "^($1):" "$sim/violations") || true
	[ -z "$broken" ] || fail "$broken"
	echo >"$sim/violations"
}

# Wait until the drive rails are off and the pins low, and check that no rule was broken.
expect_safe() {
	wait_for stat_is rails off
	wait_for stat_is pins_high 0
	expect_no_violations
}

# expect_glass IMAGE [TOLERANCE [BLOCK]]: see 'glass compare'.
expect_glass() {
	glass compare "$sim/glass.pnm" "$@"
}

# The same, as a condition.
glass_is() {
	expect_glass "$@" 2>/dev/null
}

# fault NAME VALUE: see Documentation/simulator.rst.
fault() {
	echo "$2" >"$sim/faults/$1"
}

# sweep_calls FAULT TRIAL [CHECK]: run TRIAL with the n-th call failing, for n = 1, 2... until it
# ends before that call comes. TRIAL counts in $felt if users saw it. CHECK follows with no fault.
sweep_calls() {
	points=0 felt=0 unspent=0
	trap 'echo "at point $points"' EXIT
	while [ "$unspent" = 0 ]; do
		fault "$1" $((points += 1))
		$2
		read -r unspent <"$sim/faults/$1"
		fault "$1" 0
		${3:-}
	done
	trap - EXIT
	echo "$((points -= 1)) points swept; $felt ended in an error, and the rest were borne"
	expect_between "the errors" $felt 1 $points
}

# stall MS WRITES: hold the scan thread, after so many more writes to the pins.
stall() {
	fault stall_ms "$1"
	fault stall_write "$2"
}

# It takes CONFIG_PM_DEBUG. On Linux 7, the virtio port that carries the results would not resume.
can_suspend() {
	[ -e /sys/power/pm_test ] && [ "$(uname -r | cut -d. -f1)" -lt 7 ]
}

suspend_devices() {
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	echo freeze >/sys/power/state
}

framebuffer() {
	echo "/dev/$(ls "$device/graphics")"
}

# new_log prints what the kernel has logged since mark_log, up to 16 KiB, without the times.
mark_log() {
	echo "<7>selftest mark" >/dev/kmsg
}

new_log() {
	dmesg -s 16384 | awk '{ sub(/^\[[^]]*\] /, ""); text = /selftest mark$/ ? "" : text $0 "\n" }
		END { printf "%s", text }'
}
