#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The continuous scan: greys and DC, settings, vblanks, stalls and refusals.
# With --icount, the watchdog's timer does not depend on how busy the host is.
#
# vm: --icount --overlay selftests/rawpanel/overlays/lcd_scan.dtso

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

# ramp STEP: print a picture whose columns rise by STEP, and begin again past white.
ramp() {
	awk -v w="$width" -v h="$height" -v step="$1" 'BEGIN {
		print "P2", w, h, 255
		for (i = 0; i < w * h; i++)
			print i % w % (int(255 / step) + 1) * step
	}'
}

greys_are_exact_and_leave_no_dc() {
	begin stn
	epdctl set greys "$1"
	ramp $((255 / ($1 - 1))) >ramp.pgm
	epdctl show ramp.pgm
	expect_glass ramp.pgm
	echo clear >"$sim/measures"
	wait_frames 32
	expect_between "the frames until no pixel has DC" "$(sim_stat dc_zero_frames)" 2 30
	expect_equal "the longest line" "$(sim_stat line_max_ns)" "$(sim_stat line_min_ns)"
	finish
}

# Each frame has one polarity, so black on the odd ones alone would be 4.4 V of DC.
pictures_that_take_turns_leave_no_dc() {
	begin stn_spi
	flat 0
	flat 255
	steps="new draw 0.pgm modeset wait run 'echo clear >$sim/measures'"
	for _ in $(seq 30); do
		steps="$steps new draw 255.pgm flip new draw 0.pgm flip"
	done
	eval "drm-client $steps run 'cat $sim/stats'" >stats
	# One frame that still waits for its opposite, and the line that is under way.
	expect_between "the DC in lines" "$(sed -n 's/^dc_lines //p' stats)" 0 $((3 * height))
	finish
}

fewer_greys_take_effect_with_no_new_picture() {
	begin stn
	flat 102
	epdctl show 102.pgm
	epdctl set dither none
	epdctl set greys 4
	drm-client wait
	expect_mean 0 0 64 16 0 85
	finish
}

# The ladder's steps are 63.5 mV.
a_tft_ramp_rises_and_leaves_little_dc() {
	begin tft
	ramp 4 >ramp.pgm
	epdctl show ramp.pgm
	expect_glass ramp.pgm 6 2
	before=-1
	for x in $(seq 0 4 60); do
		now=$(glass mean "$sim/glass.pnm" "$x" 0 4 32)
		[ "${now%% *}" -gt "$before" ] || fail "the ramp does not rise at $x"
		before=${now%% *}
	done
	expect_between "the DC in uV" "$(sim_stat dc_uv)" 0 31750
	finish
}

gamma_lut_acts_on_each_channel() {
	begin tft
	flat 64
	drm-client new draw 64.pgm modeset invert g wait run "cp $sim/glass.pnm green.ppm" \
		invert rb wait run "cp $sim/glass.pnm purple.ppm"
	expect_mean_of green.ppm 0 0 64 32 3 64 191 64
	expect_mean_of purple.ppm 0 0 64 32 3 191 64 191
	finish
}

# With gamma 1, grey 128 passes half the light, which the eye sees as 186.
a_loaded_curve_changes_the_picture() {
	begin tft
	flat 128
	epdctl show 128.pgm
	epdctl lut dump curve.lut
	sed -i 's/^gamma .*/gamma 1/' curve.lut
	epdctl lut load curve.lut
	drm-client wait
	expect_mean 0 0 64 32 3 186 186 186
	printf 'gamma 2.2\n6 V 100 %%\n9 V 0 %%\n' >high.lut
	expect_failure refused epdctl lut load high.lut
	expect_failure_cause "outside the 500 to 4500 mV"
	epdctl lut reset
	drm-client wait
	expect_mean 0 0 64 32 3 128 128 128
	finish
}

# Each commit goes to the other picture, which must catch up with the one before.
only_the_damage_is_taken_on() {
	begin "$1"
	for seed in 1 2; do
		glass noise "$width" "$height" $seed >$seed.pgm
	done
	glass paste 1.pgm 2.pgm 3 1 9 5 >half.pgm
	glass paste half.pgm 2.pgm 6 4 7 9 >all.pgm
	glass turn all.pgm "$2" >wanted.pgm
	drm-client format "$3" new draw 1.pgm modeset draw 2.pgm dirty 3 1 9 5 dirty 6 4 7 9 \
		wait run "cp $sim/glass.pnm seen.pnm"
	glass compare seen.pnm wanted.pgm "$4"
	finish
}

vblanks_count_the_frames_on_the_glass() {
	begin stn
	flat 0
	frames="run 'cat $device/status/frames'"
	eval "drm-client new draw 0.pgm modeset wait $frames vblank 1 $frames vblank 40 $frames" >said
	# shellcheck disable=SC2046 # five numbers
	set -- $(cat said)
	expect_between "the vblanks" $(($4 - $2)) 40 $(($5 - $1))
	expect_between "the frames" $(($5 - $3)) 40 100000
	finish
}

the_rate_is_as_the_mode_says() {
	begin "$1"
	epdctl show --pattern greys
	wait_frames 32
	millihz=$((1000000000000 / $(sim_stat frame_ns)))
	expect_between "the rate on the glass" $millihz "$2" "$3"
	expect_between "the measured rate" "$(status frame_rate_millihz)" $((millihz - 5)) \
		$((millihz + 5))
	# A clock in whole kHz is coarse for so few pixels.
	mode=$(modetest -M rawpanel -c | awk '$1 == "#0" { print $3 * 1000 }')
	expect_between "the mode's rate" "$mode" $((millihz * 39 / 40)) $((millihz * 41 / 40))
	# Three quarters at most, and the figure is rounded up.
	expect_between "the CPU share" "$(status cpu_percent)" 1 76
	expect_status late_lines 0
	finish
}

LIGHT_ON=0
LIGHT_OFF=4

backlight_is() {
	[ "$(cat /sys/class/backlight/light/bl_power)" = "$1" ]
}

dpms_drops_rails_and_backlight_and_brings_them_back() {
	begin stn
	flat 51
	mkfifo go
	drm-client new draw 51.pgm modeset wait run 'cat go' disable wait run 'touch off; cat go' \
		modeset wait run 'touch on; cat go' &
	wait_for backlight_is $LIGHT_ON
	: >go
	wait_for test -e off
	expect_status state off
	backlight_is $LIGHT_OFF
	expect_safe
	: >go
	wait_for test -e on
	expect_glass 51.pgm
	wait_for backlight_is $LIGHT_ON
	: >go
	wait $!
	finish
}

contrast_and_temperature_move_the_bias_within_its_limits() {
	begin stn
	flat 119
	epdctl show 119.pgm
	epdctl set contrast 55
	expect_stat v0_mv 22220
	wait_frames 31
	expect_between "the grey" "$(glass mean "$sim/glass.pnm" 0 0 64 16)" 0 116
	epdctl set contrast 100
	expect_between V0 "$(sim_stat v0_mv)" 22900 23000
	epdctl set contrast 50
	echo 45000 >"$sim/temperature"
	wait_for stat_is v0_mv 21120
	wait_frames 31
	expect_glass 119.pgm 2
	echo 25000 >"$sim/temperature"
	finish
}

# 1 ms is 11.75 lines.
a_master_counts_late_lines_and_is_caught_up_with() {
	begin master
	shows_noise
	expect_status late_lines 0
	stall 1 150
	wait_frames 33
	expect_between "the late lines" "$(status late_lines)" 11 13
	expect_glass noise.pgm
	finish
}

a_picture_stays_until_the_console_is_switched_to() {
	begin stn
	shows_noise
	printf '\033[Hunseen' >/dev/tty1
	wait_frames 32
	expect_glass noise.pgm
	chvt 2
	chvt 1
	printf '\033[?25l\033[H\033[2J\033[7m    ' >/dev/tty1
	wait_for console_has_a_bar
	finish
}

console_has_a_bar() {
	(expect_mean 0 0 32 8 0 170 && expect_mean 32 0 32 8 0 0) 2>/dev/null
}

the_probe_refuses() {
	unbind_all
	use_panel "$1"
	shift
	! bind_panel || fail "it was bound"
	dmesg | grep "$device_name: " | grep -q -- "$*" || fail "$(dmesg | tail -n 3)"
	expect_safe
}

run_tests \
	'greys_are_exact_and_leave_no_dc 2' \
	'greys_are_exact_and_leave_no_dc 4' \
	'greys_are_exact_and_leave_no_dc 16' \
	pictures_that_take_turns_leave_no_dc \
	fewer_greys_take_effect_with_no_new_picture \
	a_tft_ramp_rises_and_leaves_little_dc \
	gamma_lut_acts_on_each_channel \
	a_loaded_curve_changes_the_picture \
	'only_the_damage_is_taken_on stn 0 r8 0' \
	'only_the_damage_is_taken_on tft 0 xrgb8888 16' \
	'only_the_damage_is_taken_on turned 90 rgb565 16' \
	vblanks_count_the_frames_on_the_glass \
	'the_rate_is_as_the_mode_says stn 69990 70010' \
	'the_rate_is_as_the_mode_says tft 59990 60010' \
	'the_rate_is_as_the_mode_says slower 35000 45000' \
	dpms_drops_rails_and_backlight_and_brings_them_back \
	contrast_and_temperature_move_the_bias_within_its_limits \
	'a_stall_is_blanked_on stn 30' \
	a_master_counts_late_lines_and_is_caught_up_with \
	a_picture_stays_until_the_console_is_switched_to \
	'the_probe_refuses too_slow reaches 4.. Hz, and the panel needs 30.0 Hz' \
	'the_probe_refuses leaves_dc hit,meor 0 leaves DC' \
	'the_probe_refuses off_centre <0 9500000>, which leaves DC' \
	'the_probe_refuses short_ladder has 7 voltages: give 11' \
	'the_probe_refuses lit_when_low dispoff-gpios is active high'
