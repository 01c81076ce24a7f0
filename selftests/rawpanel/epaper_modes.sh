#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Modes, dither and retiming, with the built-in waveform.
# vm: --overlay selftests/rawpanel/overlays/epaper.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

# flat TONE
flat() {
	awk -v width="$(status width)" -v height="$(status height)" -v tone="$1" \
		'BEGIN { print "P2", width, height, 255; for (i = width * height; i; i--) print tone }'
}

# The glass starts white, with the default settings.
start() {
	use_panel "$1"
	epdctl set update_mode auto
	epdctl set dither blue-noise
	flat 255 >white.pgm
	epdctl show white.pgm
	forget_pulses
}

a_commits_property_overrides_the_setting_once() {
	start plain
	epdctl set update_mode gl16
	noise 1 2 >first.pgm
	noise 2 >second.pgm
	epdctl show --mode du first.pgm
	expect_pulses DU white.pgm first.pgm
	forget_pulses
	drm-client draw second.pgm modeset wait
	expect_pulses GL16 first.pgm second.pgm
	expect_off
}

dither_is_set_for_the_panel_or_for_a_commit() {
	start plain
	flat 110 >between.pgm
	flat 102 >nearest.pgm
	epdctl set dither none
	epdctl show --dither default between.pgm
	expect_glass nearest.pgm
	for dither in ordered blue-noise diffusion; do
		cp "$sim/glass.pnm" before.pgm
		epdctl show --dither $dither between.pgm
		expect_glass between.pgm 2 64
		expect_failure differ expect_glass before.pgm
	done
	expect_off
}

# The mark is grey 12, on black. DU takes it to white in 15 pulses, and GC16 back in 15 + 12.
auto_draws_a_small_change_fast_and_waiting_ends_with_its_greys() {
	start plain
	epdctl set dither none
	flat 0 >black.pgm
	flat 204 >grey.pgm
	glass paste black.pgm grey.pgm 9 1 2 2 >marked.pgm
	epdctl show black.pgm
	forget_pulses
	drm-client draw marked.pgm modeset wait
	expect_glass marked.pgm
	expect_stat pixels_pulsed 4
	expect_stat pulses $((4 * (15 + 15 + 12)))
	expect_off
}

auto_cleans_what_it_drew_fast_once_the_budget_is_spent() {
	start plain
	epdctl set cleanup_budget 2
	flat 0 >black.pgm
	glass paste white.pgm black.pgm 30 1 2 2 >marked.pgm
	drm-client draw marked.pgm modeset wait draw white.pgm dirty 0 0 64 4 wait
	wait_for stat_reaches pulses $((4 * (15 + 15 + 30)))
	expect_off
	expect_stat pixels_pulsed 4
	expect_glass white.pgm
}

# The net drive of the watched pixel, in microseconds.
impulse_us() {
	awk '{ sum += $4 > 0 ? $5 : -$5 } END { printf "%d", sum / 1000 }' "$sim/pulses"
}

a_slow_bus_keeps_impulses_and_balance() {
	start slow
	expect_status retimed 1
	expect_between "the frame rate" "$(status frame_rate_millihz)" 20000 45000
	period_us=$((1000000000 / $(status frame_rate_millihz)))
	swing_us=$((15 * 1000000 / 85))

	echo 5 5 >"$sim/pulses"
	epdctl show --pattern black
	expect_between "the impulse" "$(impulse_us)" $((swing_us - period_us)) \
		$((swing_us + period_us))
	for tone in 120 200 255; do
		flat $tone >flat.pgm
		epdctl show --mode gl16 flat.pgm
	done
	expect_between "the round trip's impulse" "$(impulse_us)" -100 100
	expect_even_pulses
	expect_status late_frames 0
	expect_off
}

a_slow_bus_reports_its_greys_and_dithers_to_them() {
	start slow
	epdctl show --pattern black
	noise 1 >noise.pgm
	epdctl show noise.pgm
	expect_between "the number of greys" "$(status greys)" 5 9
	expect_equal "the tones on the glass" \
		"$(tail -c 512 "$sim/glass.pnm" | od -An -v -tu1 | xargs -n 1 | sort -u | wc -l)" \
		"$(status greys)"
	flat 110 >flat.pgm
	epdctl show flat.pgm
	expect_glass flat.pgm 9 64
	expect_off
}

# From white to black, DU drives to its very last frame, and a pixel holds what it was last given.
the_last_pulse_is_ended_by_a_frame_of_ground() {
	start plain
	flat 0 >black.pgm
	epdctl show --mode du black.pgm
	expect_off
	expect_pulses DU white.pgm black.pgm
	expect_even_pulses
}

run_tests \
	the_last_pulse_is_ended_by_a_frame_of_ground \
	a_commits_property_overrides_the_setting_once \
	dither_is_set_for_the_panel_or_for_a_commit \
	auto_draws_a_small_change_fast_and_waiting_ends_with_its_greys \
	auto_cleans_what_it_drew_fast_once_the_budget_is_spent \
	a_slow_bus_keeps_impulses_and_balance \
	a_slow_bus_reports_its_greys_and_dithers_to_them
