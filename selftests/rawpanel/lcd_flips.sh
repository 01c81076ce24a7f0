#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Commits that come in mid-frame, which takes a second CPU that truly runs at the same time.
#
# vm: --cpus 2 --overlay selftests/rawpanel/overlays/lcd_scan.dtso
# tier: full

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

# Each picture is lighter than the last, so a frame that is torn is darker at its top.
flips_do_not_tear() {
	begin tall
	steps='new draw 0.pgm modeset wait run :>flipping'
	flat 0
	for grey in $(seq 16 16 240); do
		flat "$grey"
		steps="$steps new draw $grey.pgm flip"
	done
	# shellcheck disable=SC2086 # a list of steps
	{ drm-client $steps run 'rm flipping' && touch flipped; } &
	wait_for test -e flipping -o -e flipped
	shots=0
	while cat "$sim/glass.pnm" >shot && [ -e flipping ]; do
		mv shot shot$((shots += 1)).ppm
	done
	wait
	[ -e flipped ]
	for shot in shot*.ppm; do
		top=$(glass mean "$shot" 0 0 64 2)
		bottom=$(glass mean "$shot" 0 $((height - 2)) 64 2)
		[ "${top%% *}" -ge "${bottom%% *}" ] || fail "$top lies above $bottom"
	done
	finish
}

run_tests flips_do_not_tear
