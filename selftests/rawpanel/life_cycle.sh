#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whatever befalls the driver or its client in mid-update, each chip ends safe and works again.
#
# vm: --icount --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# tier: full
# kernels: debug oldest newest

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

# begin_update PANEL [STEP...]: leaves $client with the card open and a buffer mapped, and the
# glass half way to its picture. After go_on, the client takes the steps.
begin_update() {
	choose "$1"
	shift
	bind_panel
	slow_down
	mkfifo go
	drm-client draw 1.pgm modeset run 'touch drawn; read -r word <go' "$@" 2>said &
	client=$!
	wait_for test -e drawn
	wait_for is_driving
}

go_on() {
	set_pace quick
	echo on >go
}

unbinding_with_the_card_open_and_mapped_is_safe_on() {
	begin_update "$1" draw 2.pgm run 'touch wrote' flip
	for fb in "$device"/graphics/fb*; do
		[ ! -d "$fb" ] || exec 3<>"/dev/${fb##*/}"
	done
	unbind_panel
	expect_dead

	go_on
	! wait $client || fail "a flip on an unbound card succeeded"
	[ -e wrote ] || fail "the mapping did not outlive the driver: $(cat said)"
	(echo pixels >&3) 2>/dev/null || true
	exec 3>&-
	expect_dead
	expect_recovery
}

a_killed_client_leaves_a_whole_picture_on() {
	begin_update "$1"
	kill -9 $client
	go_on
	wait $client || true
	if ! is_lcd; then
		wait_for status_is state off
		glass_shows 1.pgm || fail "the picture was not finished"
		expect_dead
	fi
	expect_recovery
}

unloading_the_module_is_safe_on() {
	begin_update "$1"
	expect_failure rawpanel rmmod rawpanel
	kill -9 $client
	echo on >go
	wait $client || true
	wait_for rmmod rawpanel 2>/dev/null
	expect_dead

	set_pace quick
	modprobe rawpanel
	unbind_all
	expect_recovery
}

suspend_drops_the_rails_and_resume_finishes_the_picture_on() {
	can_suspend || skip "this guest cannot suspend"
	begin_update "$1" wait run 'touch shown; read -r word <go'
	mark_log
	suspend_devices
	new_log | grep -q "$panel sleeps with rails off, 0 pins high and 0 violations" ||
		fail "$(new_log | grep "$panel sleeps")"

	go_on
	wait_for test -e shown
	wait_for glass_shows 1.pgm
	go_on
	wait $client
	expect_recovery
}

power_good_may_be_lost_on() {
	begin_update "$1" wait
	fault power_good 0
	set_pace quick
	wait_for status_is state error
	expect_given_up power-good

	fault power_good none
	go_on
	wait $client || true
	expect_recovery
}

a_supply_that_will_not_go_off_is_asked_until_it_does_on() {
	begin_update "$1" wait
	fault supplies_stuck 1
	mark_log
	fault power_good 0
	set_pace quick
	wait_for status_is state error
	new_log | grep -q "cannot switch off [a-z0-9]*-supply"
	expect_status rails on
	if can_suspend; then
		! suspend_devices || fail "the machine slept with the rails on"
	fi

	# A TFT that could not be emptied stays charged for as long as its rails are up.
	[ "$panel" != s6c0641 ] || wait_for grep -q ^stall "$sim/violations"
	[ "$panel" != s6c0641 ] || forgive stall
	fault supplies_stuck 0
	expect_given_up "cannot switch off\|power-good"
	fault power_good none
	go_on
	wait $client || true
	expect_recovery
}

a_sensor_may_fail_or_read_nonsense_on() {
	choose "$1"
	bind_panel
	expect_status temperature "$(cat "$sim/temperature")"
	fault sensor_error 5
	expect_failure "Input/output error" status temperature
	draws 2.pgm
	fault sensor_error 0
	fault sensor_offset 500000
	expect_failure "out of range" status temperature
	draws 1.pgm
	expect_recovery
}

bad_firmware_gives_way_to_the_built_in_lut_on() {
	choose "$1"
	bind_panel
	cat "$device/lut" >good
	size=$(wc -c <good)
	: >empty
	head -c $((size - 1)) good >short
	{ cat good; echo; } >long
	{ head -c $((size - 1)) good; printf '\252'; } >flipped
	cp 1.pgm picture
	cp /selftests/samples/waveform-v1.bin other
	[ "$panel" != ek79631 ] || cp /selftests/samples/gamma-v1.bin other

	mkdir -p $FIRMWARE
	for file in good empty short long flipped picture other; do
		cp $file "$FIRMWARE/$panel.bin"
		unbind_panel
		mark_log
		bind_panel
		rm "$FIRMWARE/$panel.bin"
		if [ $file = good ]; then
			expect_status lut_source firmware
		else
			expect_status lut_source built-in
			new_log | grep -q "using the built-in LUT, not rawpanel/$panel.bin: ." ||
				fail "no cause was given for '$file'"
		fi
	done
	expect_recovery
}

run_lines "$(
	on_each "$CHIPS" unbinding_with_the_card_open_and_mapped_is_safe_on \
		a_killed_client_leaves_a_whole_picture_on unloading_the_module_is_safe_on \
		suspend_drops_the_rails_and_resume_finishes_the_picture_on \
		power_good_may_be_lost_on a_supply_that_will_not_go_off_is_asked_until_it_does_on \
		a_sensor_may_fail_or_read_nonsense_on
	on_each "ek79631 ht16e07 s6c0641" bad_firmware_gives_way_to_the_built_in_lut_on
)"
