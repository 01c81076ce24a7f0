#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A vendor's waveform, from the file to the pulses at the pixels.
# vm: --overlay selftests/rawpanel/overlays/epaper.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

WBF=$RAWPANEL_TEST_DATA/waveforms/ed103tc2.wbf

use_wbf() {
	[ -r "$WBF" ] || skip "there is no $WBF"
	use_panel pairs
	status_is lut_source loaded || epdctl lut load "$WBF"
}

# picture EXPRESSION: pixel i, of 256, has the grey that this comes to.
picture() {
	awk "BEGIN { print \"P2 64 4 255\"; for (i = 0; i < 256; i++) print 17 * ($1) }"
}

# The codes that the one watched pixel had, from its first pulse to its last.
codes_received() {
	awk '{ while (NR > 1 && ++frame < $3) printf 0; frame = $3; printf ($4 > 0 ? 1 : 2) }' \
		"$sim/pulses"
}

# expect_trace MODE CELSIUS FROM TO
expect_trace() {
	expect_equal "$1 from $3 to $4" "$(codes_received)" \
		"$(epdctl lut trace "$WBF" --mode "$1" --temp "$2" --from "$3" --to "$4" |
			tr 3 0 | sed 's/^0*//; s/0*$//')"
}

# plays MODE CELSIUS FROM TO: pictures, in which pixel 15 goes from white to black.
plays() {
	epdctl show --mode gc16 "$3"
	forget_pulses
	echo 15 0 >"$sim/pulses"
	epdctl show --mode "$(echo "$1" | tr '[:upper:]' '[:lower:]')" "$4"
	expect_pulses "$1" "$3" "$4" "celsius=$2"
	expect_trace "$1" "$2" 15 0
}

every_transition_of_every_mode_is_played_as_traced_at() {
	use_wbf
	picture 15 >white.pgm
	picture 'i % 16' >from.pgm
	picture 'int(i / 16)' >to16.pgm
	picture 'int(i / 64) * 5' >to4.pgm
	picture 'int(i / 128) * 15' >to2.pgm
	picture 'i % 2 * 15' >from2.pgm

	echo $(($1 * 1000)) >"$sim/temperature"
	forget_pulses
	echo 15 0 >"$sim/pulses"
	epdctl clear
	expect_pulses INIT white.pgm white.pgm all "celsius=$1"
	expect_trace INIT "$1" 15 15

	for mode in GC16 GL16 GLR16 GLD16; do
		plays $mode "$1" from.pgm to16.pgm
	done
	plays DU "$1" from.pgm to2.pgm
	plays DU4 "$1" from.pgm to4.pgm
	plays A2 "$1" from2.pgm to2.pgm
	expect_even_pulses

	epdctl show --mode gc16 white.pgm
	expect_off
}

# range_becomes MILLIDEGREES RANGE OUT_OF_RANGE, once the next commit has read the zone.
range_becomes() {
	echo "$1" >"$sim/temperature"
	epdctl show --pattern white
	expect_status temperature_range "$2"
	expect_status out_of_range "$3"
}

the_range_follows_the_zone_with_hysteresis() {
	use_wbf
	range_becomes 25000 24..27 0
	range_becomes 23500 24..27 0
	range_becomes 22900 21..24 0
	range_becomes 24500 21..24 0
}

outside_all_ranges_the_nearest_is_used_and_that_is_said() {
	use_wbf
	mark_log
	range_becomes -8000 0..3 1
	new_log | grep -q -- '-8 C is outside' || fail "the log has no warning"
	range_becomes 60000 43..48 1
	range_becomes 44000 43..48 0
}

a_set_temperature_overrides_the_zone() {
	use_wbf
	epdctl set temperature 10
	range_becomes 31000 9..12 0
	epdctl set temperature auto
	range_becomes 31000 30..33 0
}

run_tests \
	'every_transition_of_every_mode_is_played_as_traced_at 24' \
	'every_transition_of_every_mode_is_played_as_traced_at 0' \
	'every_transition_of_every_mode_is_played_as_traced_at 45' \
	the_range_follows_the_zone_with_hysteresis \
	outside_all_ranges_the_nearest_is_used_and_that_is_said \
	a_set_temperature_overrides_the_zone
