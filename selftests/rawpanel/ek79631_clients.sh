#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# DRM and fbdev clients on e-paper, judged by the glass, and the rails when they are gone.
#
# vm: --overlay selftests/rawpanel/overlays/ek79631_clients.dtso
# kernels: stock oldest newest

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

# Each test starts from a picture of its own, and has two more.
begin() {
	use_panel "${1:-main}"
	echo Y >"$sim/skip_sleep"
	epdctl set dither none
	epdctl set update_mode gc16
	epdctl set idle_ms 100
	noise 1 >old.pgm
	noise 2 >new.pgm
	noise 3 >third.pgm
	epdctl show old.pgm
	forget_pulses
}

nothing_moves_until_a_client_draws() {
	use_panel fresh
	expect_stat frames 0
	expect_stat vcc_mv 0
	expect_stat pins_high 0
}

# A white picture changes no pixel, so all that the glass gets is the wipe.
the_first_update_wipes_unknown_glass() {
	use_panel fresh
	epdctl show --pattern white --output white.png
	expect_failure differ expect_glass white.png
	drm-client draw white.png modeset wait
	expect_glass white.png
	expect_off
}

a_round_trip_leaves_no_dc() {
	use_panel fresh
	noise 1 >greys.pgm
	noise 2 2 >text.pgm
	epdctl show --mode gc16 greys.pgm
	epdctl show --mode du text.pgm
	expect_glass text.pgm
	[ "$(sim_stat dc_max_uvs)" -gt 2600000 ] || fail "black should be 15 V for 15 frames"
	epdctl show --mode gc16 --pattern white
	# A thousandth of one frame's 176,470.
	expect_between dc_max_uvs "$(sim_stat dc_max_uvs)" 0 176
	expect_off
}

the_picture_stays_and_the_rails_go_down() {
	begin
	epdctl show new.pgm
	wait_for stat_is vcc_mv 0
	writes=$(sim_stat writes)
	# Another client comes and goes, and a console would blink.
	modetest -M rawpanel -D main >/dev/null
	printf 'hello\n' >/dev/tty1
	sleep 2
	expect_stat writes "$writes"
	expect_glass new.pgm
	expect_pulses GC16 old.pgm new.pgm
	expect_safe
}

# The bars are 75% white, yellow, cyan, green, magenta, red and blue; these are their BT.601 lumas.
modetest_draws_its_colour_bars() {
	begin
	epdctl set update_mode auto
	modetest -M rawpanel -D main -r </dev/null >modetest.log 2>&1
	drm-client wait
	x=0
	for luma in 192 170 135 113 79 57 22; do
		expect_between "the bar at $x" "$(glass mean "$sim/glass.pnm" $x 0 10 16)" \
			$((luma - 9)) $((luma + 9))
		x=$((x + 10))
	done
	expect_off
}

a_write_to_fbdev_shows() {
	begin
	glass xrgb new.pgm >"$(framebuffer)"
	wait_for glass_is new.pgm
	expect_off
	expect_glass new.pgm
}

a_mapped_fbdev_shows_and_the_driver_can_then_be_unbound() {
	begin
	glass xrgb new.pgm >new.xrgb
	map-write new.xrgb "$(framebuffer)"
	wait_for glass_is new.pgm
	expect_off
	unbind_panel
	bind_panel
}

a_buffer_shows_in() {
	begin "$2"
	drm-client format "$1" draw new.pgm modeset wait new draw third.pgm flip wait
	glass turn third.pgm "$3" >expected.pgm
	expect_glass expected.pgm
	expect_off
}

# The whole buffer changes, so whatever is read outside the clips would show.
only_the_damage_is_taken_on() {
	begin "$1"
	drm-client draw old.pgm modeset wait draw new.pgm damage 3 1 7 5 12 9 5 8 wait \
		draw third.pgm dirty 1 15 9 2 wait
	glass paste old.pgm new.pgm 3 1 7 5 >one.pgm
	glass paste one.pgm new.pgm 12 9 5 8 >two.pgm
	glass paste two.pgm third.pgm 1 15 9 2 >three.pgm
	glass turn old.pgm "$2" >before.pgm
	glass turn three.pgm "$2" >after.pgm
	expect_glass after.pgm
	expect_pulses GC16 before.pgm after.pgm
	expect_off
}

a_buffer_of_another_driver_shows() {
	modprobe vgem || skip "this kernel has no vgem"
	begin
	for exporter in /sys/class/drm/card*; do
		case $(readlink "$exporter") in */vgem/*) break ;; esac
	done
	drm-client import "/dev/dri/${exporter##*/}" draw new.pgm modeset wait \
		draw third.pgm dirty 0 0 70 24 wait
	expect_glass third.pgm
	expect_off
}

two_panels_update_at_once() {
	for panel in main turned; do
		begin $panel
		echo N >"$sim/skip_sleep"
		mv new.pgm $panel.pgm
	done
	use_panel main
	epdctl show main.pgm &
	use_panel turned
	epdctl show turned.pgm
	wait $!
	glass turn turned.pgm 270 >expected.pgm
	expect_glass expected.pgm
	expect_off
	use_panel main
	expect_glass main.pgm
	expect_off
}

# The idle time is too long to be what drops the rails.
disabling_finishes_the_picture_and_drops_the_rails() {
	begin
	epdctl set idle_ms 10000
	started_ns=$(sim_stat time_ns)
	mkfifo fifo
	drm-client draw new.pgm modeset wait run "grep -qx 'rails on' $sim/stats" \
		new draw third.pgm flip disable run "touch disabled; cat >/dev/null <fifo" &
	wait_for test -e disabled
	wait_for stat_is vcc_mv 0
	[ $(($(sim_stat time_ns) - started_ns)) -lt 10000000000 ] || fail "it took the idle time"
	: >fifo
	wait $!
	expect_glass third.pgm
	expect_safe
}

unbinding_in_an_update_ends_safely() {
	begin
	echo N >"$sim/skip_sleep"
	(while epdctl refresh; do :; done) 2>/dev/null &
	wait_for stat_reaches rows_charged 1
	unbind_panel
	expect_stat vcc_mv 0
	expect_safe
	wait $!
	bind_panel
	echo Y >"$sim/skip_sleep"
	draws_exactly
}

run_tests \
	nothing_moves_until_a_client_draws \
	the_first_update_wipes_unknown_glass \
	a_round_trip_leaves_no_dc \
	the_picture_stays_and_the_rails_go_down \
	modetest_draws_its_colour_bars \
	a_write_to_fbdev_shows \
	a_mapped_fbdev_shows_and_the_driver_can_then_be_unbound \
	'a_buffer_shows_in xrgb8888 main 0' \
	'a_buffer_shows_in rgb565 main 0' \
	'a_buffer_shows_in r8 main 0' \
	'a_buffer_shows_in xrgb8888 turned 270' \
	'a_buffer_shows_in rgb565 turned 270' \
	'only_the_damage_is_taken_on main 0' \
	'only_the_damage_is_taken_on turned 270' \
	a_buffer_of_another_driver_shows \
	two_panels_update_at_once \
	disabling_finishes_the_picture_and_drops_the_rails \
	unbinding_in_an_update_ends_safely
