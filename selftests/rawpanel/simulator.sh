#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The simulator's own knobs and refusals.
#
# vm: --overlay selftests/rawpanel/overlays/simulator.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

a_board_is_refused() {
	board=$1
	shift
	[ ! -e "$SIM/$board" ] || fail "it has a folder"
	dmesg | grep "sim-gpio $board-gpio" | grep -qF "$*" || fail "no '$*' in the log"
}

the_zone_reads_the_temperature_and_can_fail() {
	use_panel good
	zone=$(dirname "$(grep -lx glass /sys/class/thermal/*/type)")
	echo -7500 >"$sim/temperature"
	expect_equal temp "$(cat "$zone/temp")" -7500
	echo 25000 >"$sim/temperature"
	fault sensor_offset 900000
	expect_equal temp "$(cat "$zone/temp")" 925000
	fault sensor_error 5
	expect_failure 'read error' cat "$zone/temp"
}

a_watched_pixel_lists_its_pulses() {
	use_panel good
	epdctl show --pattern white
	echo 63 3 >"$sim/pulses"
	epdctl show --mode du --pattern black
	expect_equal pulses "$(cut -d' ' -f1,2,4 "$sim/pulses" | uniq -c | tr -s ' ')" \
		' 15 63 3 15000'
	expect_off
}

a_stuck_pin_spoils_the_picture() {
	use_panel good
	noise 1 >picture.pgm
	echo d0 0 >"$sim/faults/stuck"
	epdctl show --mode init picture.pgm
	fault stuck none
	expect_failure differ expect_glass picture.pgm
	epdctl clear
	draws_exactly
}

a_stall_lengthens_the_pulses() {
	use_panel good
	forget_pulses
	fault stall_ms 50
	fault stall_write 10000
	epdctl clear
	expect_between pulse_max_ns "$(sim_stat pulse_max_ns)" 50000000 62000000
	expect_off
}

a_regulator_call_can_fail() {
	use_panel good
	calls=$(sim_stat regulator_calls)
	# After the rails have been read, the next call switches VCC on.
	for call in 1 2 3 4 5 6 7 8; do
		fault regulator_call $call
		epdctl clear 2>error || ! grep -q 'cannot switch on' error || break
		expect_off
	done
	grep -q 'cannot switch on vcc-supply' error || fail "no call failed"
	[ "$(sim_stat regulator_calls)" -gt "$calls" ] || fail "calls are not counted"
	expect_safe
}

put() {
	echo "$2" >"$sim/$1"
}

bad_lines_are_refused() {
	use_panel good
	expect_failure Invalid put faults/stuck 'sda 1'
	expect_failure Invalid put faults/stuck 'clk 2'
	expect_failure Invalid put faults/power_good soon
	expect_failure Invalid put pulses '64 0'
	expect_failure Invalid put temperature "$(printf '%0200d' 1)"
	expect_failure large put trace.vcd 99999999
	expect_equal stuck "$(cat "$sim/faults/stuck")" ''
}

run_tests \
	'a_board_is_refused nomodel there is no model "ssd1306"' \
	'a_board_is_refused nooption ek79631 has no option depth' \
	'a_board_is_refused badoption gate-chips must be a number from 1 to 2' \
	'a_board_is_refused badstraps source-channels is 800, 960' \
	'a_board_is_refused nopin ek79631 has no pin sda' \
	'a_board_is_refused noline there is no line 64' \
	'a_board_is_refused norail ek79631 has no rail vdd' \
	'a_board_is_refused tiedtoo a pin is tied and wired' \
	'a_board_is_refused nokind it can be registers, plain or expander' \
	the_zone_reads_the_temperature_and_can_fail \
	a_watched_pixel_lists_its_pulses \
	a_stuck_pin_spoils_the_picture \
	a_stall_lengthens_the_pulses \
	a_regulator_call_can_fail \
	bad_lines_are_refused
