# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154 # $sim and $device are use_panel's
#
# What the e-paper suites share, on top of lib.sh.

# shellcheck source=selftests/rawpanel/lib.sh
. "$(dirname "$0")/lib.sh"

# noise SEED [LEVELS]: print a picture of the size that clients see.
noise() {
	glass noise "$(status width)" "$(status height)" "$@"
}

forget_pulses() {
	echo reset >"$sim/pulses"
}

# expect_pulses MODE FROM TO [all] [swapped]: since forget_pulses, each pixel that differs
# between the pictures has had that transition of the live waveform, and no other has had any.
expect_pulses() {
	glass pulses "$sim/pixels" "$device/lut" "$@"
}

# Every pulse since forget_pulses lasted a frame, to within 0.1%.
expect_even_pulses() {
	period_ns=$((1000000000000 / $(status frame_rate_millihz)))
	for end in pulse_min_ns pulse_max_ns; do
		expect_between $end "$(sim_stat $end)" $((period_ns * 999 / 1000)) \
			$((period_ns * 1001 / 1000))
	done
}

# As expect_safe, down to the logic supply, without waiting out the idle time.
expect_off() {
	read -r idle_ms <"$device/settings/idle_ms"
	echo 0 >"$device/settings/idle_ms"
	wait_for stat_is vcc_mv 0
	echo "$idle_ms" >"$device/settings/idle_ms"
	expect_safe
}

# draws_exactly [DEGREES [swapped]]: two pictures in turn arrive on the glass, turned by
# DEGREES, and between them every pixel gets just its waveform's pulses.
# shellcheck disable=SC2120 # the arguments are optional
draws_exactly() {
	for seed in 1 2; do
		noise $seed >picture$seed.pgm
		glass turn picture$seed.pgm "${1:-0}" >glass$seed.pgm
		forget_pulses
		epdctl show --mode gc16 picture$seed.pgm
		expect_glass glass$seed.pgm
	done
	expect_pulses GC16 glass1.pgm glass2.pgm "${2:-}"
	expect_even_pulses
	expect_stat stray_writes 0
	expect_off
}
