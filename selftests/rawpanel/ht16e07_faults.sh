#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whatever befalls an HT16E07, the update ends with a cause, the pump off and the pins low, and
# the next one works.
#
# vm: --overlay selftests/rawpanel/overlays/ht16e07_faults.dtso

# shellcheck source=selftests/rawpanel/libsegment.sh
. "$(dirname "$0")/libsegment.sh"

expect_recovery() {
	load_short_lut
	shows S2 S3
	expect_status error ""
	expect_status state off
}

# fails_then_recovers PANEL FAULT VALUE CURE CAUSE
fails_then_recovers() {
	use_chip "$1"
	load_short_lut
	shows S1 S2
	began_ns=$(sim_stat time_ns)
	fault "$2" "$3"
	expect_failure "$5" epdctl segments set --only S2 S3
	expect_status state error
	expect_stat pump off
	fault "$2" "$4"
	expect_off
	# On the panel's own clock, which a busy host moves only while the driver sleeps.
	[ "$1" != polled ] ||
		expect_between "the time taken" $(($(sim_stat time_ns) - began_ns)) 0 2000000000
	expect_recovery
	expect_refresh previous_data "c0 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"
}

busy_stuck_low_is_reported_on() {
	fails_then_recovers "$1" stuck "busy_n 0" none "BUSY_N is still low 1000 ms after the pump"
}

busy_stuck_high_is_reported_on() {
	fails_then_recovers "$1" stuck "busy_n 1" none "BUSY_N is still high 100 ms after a reset"
}

an_absent_chip_is_reported_on() {
	cause="chip 1 does not answer"
	[ "$1" != bytes ] || cause="that the chip is there"
	fails_then_recovers "$1" absent 1 0 "$cause"
}

an_absent_slave_is_reported() {
	use_chip external
	fault stuck "csb_s 1"
	expect_failure "chip 2 does not answer" epdctl refresh
	fault stuck none
	# The fault itself held a pin high with VDD off.
	echo >"$sim/violations"
	expect_recovery
}

a_supply_that_is_never_good_is_reported() {
	fails_then_recovers external power_good 0 none "power-good did not come"
}

a_chip_absent_at_probe_works_once_it_is_there() {
	use_chip wired
	unbind_panel
	fault absent 1
	bind_panel
	expect_status sensor failed
	status error | grep -q "does not answer"
	fault absent 0
	expect_recovery
}

a_sensor_that_hangs_does_not_stop_updates() {
	use_chip sluggish
	expect_status sensor failed
	status error | grep -q "sensor is busy"
	expect_recovery
}

# has_begun REFRESHES: a refresh is running, or more than that many have ended.
has_begun() {
	[ "$(report refresh frames_done)" -lt "$(report refresh frames)" ] ||
		stat_reaches refreshes $(($1 + 1))
}

# Starts a refresh of eight minutes, and leaves the client that waits for it in $client.
start_long_refresh() {
	load_short_lut
	shows S1 S2
	pulse_lut 63 255 >long.lut
	load --force long.lut
	cut=$(sim_stat refreshes_cut)
	ended=$(sim_stat refreshes)
	epdctl segments set --only S2 S3 2>said &
	client=$!
	wait_for has_begun "$ended"
}

expect_client_told() {
	if wait "$client"; then
		fail "the client was told of no failure"
	fi
	grep -q "$1" said || fail "the client said '$(cat said)', not '$1'"
	expect_stat refreshes_cut $((cut + 1))
	expect_stat pump off
	fault stuck none
	expect_off
}

busy_rising_in_mid_refresh_is_reported() {
	use_chip wired
	start_long_refresh
	fault stuck "busy_n 1"
	expect_client_told "into a refresh of 481950 ms"
	expect_recovery
}

busy_staying_low_after_a_refresh_times_out_by_the_lut() {
	use_chip wired
	load_short_lut
	shows S1
	pulse_lut 50 2 >long.lut
	load long.lut
	# A busy host may let a refresh end before the pin sticks.
	for try in 1 2 3 4 5; do
		ended=$(sim_stat refreshes)
		epdctl segments set --only S1$try 2>said &
		wait_for has_begun "$ended"
		fault stuck "busy_n 0"
		wait $! || break
		fault stuck none
	done
	fault stuck none
	grep -q "still low 4250 ms after the refresh began" said || fail "$(cat said)"
	expect_off
	expect_recovery
}

power_lost_in_mid_refresh_is_reported() {
	use_chip external
	start_long_refresh
	fault power_good 0
	expect_client_told "power-good was lost"
	fault power_good none
	expect_recovery
}

unbinding_in_mid_refresh_is_safe_on() {
	use_chip "$1"
	start_long_refresh
	unbind_panel
	expect_client_told .
	bind_panel
	expect_recovery
}

readers_do_not_wait_for_a_refresh() {
	use_chip wired
	start_long_refresh
	expect_status temperature 25000
	expect_status pump on
	expect_status state updating
	kill $client
	unbind_panel
	bind_panel
	expect_recovery
}

an_update_cut_by_suspend_is_done_after_it() {
	can_suspend || skip "this guest cannot suspend"
	use_chip wired
	start_long_refresh
	load_short_lut
	suspend_devices
	wait $client || fail "$(cat said)"
	expect_stat refreshes_cut $((cut + 1))
	expect_dark S2 S3
	expect_off

	# A finished picture is remembered.
	suspend_devices
	shows S3
	expect_refresh previous_data "60 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"
}

update_once() {
	epdctl segments set --only S1 2>said && return
	grep -q "$1" said || fail "$(cat said)"
	felt=$((felt + 1))
}

next_update_works() {
	# A read that fails after its first bit is a broken word, whatever the driver does.
	forgive partial-word
	expect_off
	shows S2
}

# sweep PANEL FAULT CAUSE: for the wirings that libsweep.sh lacks.
sweep() {
	use_chip "$1"
	load_short_lut
	shows S2
	sweep_calls "$2" "update_once $3" next_update_works
	expect_between "the errors" $felt $((points / 4)) "$points"
}

every_spi_transfer_may_fail_on() {
	sweep "$1" spi_transfer SPI.failed
}

every_regulator_call_may_fail() {
	sweep external regulator_call supply
}

a_bad_device_tree_fails_the_probe_and_says_why() {
	while read -r panel cause; do
		use_chip "$panel"
		mark_log
		if bind_panel; then
			fail "$panel was bound"
		fi
		new_log | grep -qF "$cause" || fail "$panel: '$(new_log)' lacks '$cause'"
		expect_off
	done <<-EOF
	deaf give busy-n-gpios, or put the panel on spi-gpio
	fast spi-max-frequency is 10000000: allowed are 1 to 6666666
	highvdh holtek,vdh-microvolt is 8100000: allowed are 4000000 to 8000000
	highrail vdh-supply is 8100 mV: the chip allows 4000 to 8000 mV
	highreset rst-n-gpios is active high: it must be GPIO_ACTIVE_LOW
	highshutdown shd-n-gpios is active high: it must be GPIO_ACTIVE_LOW
	highselect csb-gpios is active high: it must be GPIO_ACTIVE_LOW
	monovdh holtek,vdh-microvolt needs holtek,red
	oddvdl holtek,vdl-microvolt is 3010000: give a multiple of 50000
	rate holtek,frame-rate-hz is 60: allowed are 10, 20,
	pump holtek,pump-hz is 1000000: allowed are 2000000,
	nocom holtek,background-mask is 15: allowed are 0 to 14
	onerail give both vdh-supply and vdl-supply
	outside holtek,segment-points puts S1 at 2,0
	noslave holtek,segment-points has segment 121: allowed are 1 to 120
	EOF
}

run_tests \
	"busy_stuck_low_is_reported_on wired" \
	"busy_stuck_low_is_reported_on bytes" \
	"busy_stuck_high_is_reported_on wired" \
	"busy_stuck_high_is_reported_on bytes" \
	"an_absent_chip_is_reported_on wired" \
	"an_absent_chip_is_reported_on polled" \
	"an_absent_chip_is_reported_on bytes" \
	an_absent_slave_is_reported \
	a_supply_that_is_never_good_is_reported \
	a_chip_absent_at_probe_works_once_it_is_there \
	a_sensor_that_hangs_does_not_stop_updates \
	busy_rising_in_mid_refresh_is_reported \
	busy_staying_low_after_a_refresh_times_out_by_the_lut \
	power_lost_in_mid_refresh_is_reported \
	"unbinding_in_mid_refresh_is_safe_on wired" \
	"unbinding_in_mid_refresh_is_safe_on bytes" \
	readers_do_not_wait_for_a_refresh \
	an_update_cut_by_suspend_is_done_after_it \
	"every_spi_transfer_may_fail_on polled" \
	"every_spi_transfer_may_fail_on external" \
	every_regulator_call_may_fail \
	a_bad_device_tree_fails_the_probe_and_says_why
