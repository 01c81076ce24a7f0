# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154 # $sim and $device are use_panel's
#
# For the suites that hold every chip to one promise. The panels are those of
# overlays/every_*.dtso, and only the one under test is bound.

# shellcheck source=selftests/rawpanel/libsegment.sh
. "$(dirname "$0")/libsegment.sh"
# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

# shellcheck disable=SC2034 # for the suites
CHIPS="ek79631 ht16e07 s6c0641 st8024 hd66503"
FIRMWARE=/lib/firmware/rawpanel

# on_each PANELS TEST...: print a line for each test on each panel, for run_lines.
on_each() {
	panels=$1
	shift
	for test; do
		for panel in $panels; do
			echo "$test $panel"
		done
	done
}

# run_lines TEXT: run_tests, with a test a line.
run_lines() {
	IFS='
'
	# shellcheck disable=SC2086 # split at line ends
	set -- $1
	unset IFS
	run_tests "$@"
}

is_lcd() {
	case $panel in
	ek79631* | ht16e07*) return 1 ;;
	esac
}

# Black and white in a few frames, so that an update has few steps to fail at.
install_brief_luts() {
	mkdir -p $FIRMWARE
	pulse_lut 2 1 >/tmp/ht16e07.lut
	cat >/tmp/ek79631.lut <<-EOF
	epdctl waveform 1
	rate 5
	temperatures 0 50
	mode INIT
	from 0
	0:15 0:15 12
	mode GC16
	from 0
	15 0 1
	0 15 2
	EOF
	for chip in ek79631 ht16e07; do
		epdctl lut convert /tmp/$chip.lut $FIRMWARE/$chip.bin >/dev/null
	done
}

use_any() {
	if [ "$1" = ht16e07 ]; then
		use_chip "$1"
	else
		use_panel "$1"
	fi
}

# choose PANEL: as use_panel, with the driver unbound, no fault left, and two pictures made.
choose() {
	panel=$1
	unbind_all
	use_any "$panel"
	for name in regulator_call supplies_stuck spi_transfer gpio_request stall_write \
		sensor_error sensor_offset; do
		fault $name 0
	done
	fault power_good none
	echo >"$sim/violations"
	set_pace quick

	bind_panel || fail "$(dmesg | tail -n 3)"
	for seed in 1 2; do
		glass noise "$(status width)" "$(status height)" $seed 2 >$seed.pgm
	done
	unbind_panel
}

# set_pace quick|slow: how the driver's sleeps go in real time. An LCD never stops asking for more.
set_pace() {
	if is_lcd; then
		echo 25 >"$sim/sleep_percent"
	elif [ "$1" = quick ]; then
		echo Y >"$sim/skip_sleep"
	else
		echo 1000 >"$sim/sleep_percent"
		echo N >"$sim/skip_sleep"
	fi
}

glass_shows() {
	if [ "$panel" = ht16e07 ]; then
		[ "$(tail -c 121 "$1" | tr '\000\377' 10)" = "$(cat "$sim/segments")" ]
	else
		glass_is "$1" 8
	fi
}

# draws PICTURE. An LCD's eye takes some frames to forget the last.
draws() {
	epdctl show "$1"
	if is_lcd; then
		wait_for glass_shows "$1"
	else
		glass_shows "$1" || fail "the glass does not show $1"
	fi
}

# The promise, once the driver has let go: no rail up, no pin high, no rule broken.
expect_dead() {
	while read -r stat_name stat_value; do
		case "$stat_name $stat_value" in
		*" 0") ;;
		v*_mv\ * | pins_high\ * | "rails on") fail "left on: $stat_name $stat_value" ;;
		esac
	done <"$sim/stats"
	expect_no_violations
}

# The same of a driver that is still bound, and has failed.
expect_given_up() {
	wait_for status_is rails off
	expect_dead
	status error | grep -q "$1" || fail "the cause is '$(status error)', not '$1'"
}

# The panel works, and is left unbound.
expect_recovery() {
	[ -d "$device/driver" ] || bind_panel
	draws 2.pgm
	unbind_panel
	expect_dead
}

# With the built-in LUT and at a tenth of the speed, an update lasts many seconds.
is_driving() {
	case $panel in
	ek79631*) ! stat_is rows_charged 0 ;;
	ht16e07*) stat_reaches frames $((frames_before + 1)) ;;
	*) stat_is rails on && status_is state scanning ;;
	esac
}

# Leaves the bound panel so that its next update can be caught half way, by wait_for is_driving.
slow_down() {
	frames_before=$(sim_stat frames)
	set_pace slow
}
