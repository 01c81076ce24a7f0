#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Drawing while the glass is busy. Time is counted in instructions, so the host's load has no say.
# vm: --icount --overlay selftests/rawpanel/overlays/epaper_live.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

KEYS='0 1 2 3'

# The pulses of pixel X Y, as frame numbers.
frames_of() {
	awk -v x="$1" -v y="$2" '$1 == x && $2 == y { print $3 }' "$sim/pulses"
}

# The keys land in the block of 64 pixels that the photograph is in. Its pixel 0 0 goes from
# white to light grey, which takes pulses in 29 frames.
typing_starts_within_2_frames_beside_a_grey_update() {
	use_panel live
	epdctl show --pattern white --output white.png
	epdctl show --pattern black --output black.png
	printf 'P2 1 1 255 238\n' >dot.pgm
	epdctl show dot.pgm --scale stretch --output grey.png
	epdctl clear
	glass paste white.png grey.png 0 0 40 4 >page.pgm
	cp page.pgm typed.pgm

	forget_pulses
	echo 0 0 >"$sim/pulses"
	set -- draw white.png modeset wait draw page.pgm dirty 0 0 96 4 \
		run "until [ -n \"\$(cat $sim/pulses)\" ]; do usleep 2000; done"
	for key in $KEYS; do
		glass paste typed.pgm black.png $((40 + key)) 1 1 2 >"key$key.pgm"
		cp "key$key.pgm" typed.pgm
		echo $((40 + key)) 1 >"$sim/pulses"
		set -- "$@" sleep $((20 + 3 * key)) draw "key$key.pgm" \
			print "$sim/stats" dirty 0 0 96 4
	done
	drm-client "$@" wait >stats

	for key in $KEYS; do
		asked=$(awk '$1 == "frames" { print $2 }' stats | sed -n $((key + 1))p)
		started=$(frames_of $((40 + key)) 1 | head -n 1)
		expect_between "key $key's delay in frames" $((started - asked)) 1 2
		expect_between "its start" "$started" "$(frames_of 0 0 | head -n 1)" \
			"$(frames_of 0 0 | tail -n 1)"
	done
	expect_equal "the photograph's pulses" "$(frames_of 0 0 | wc -l)" 29
	expect_glass typed.pgm
	expect_off
}

# commits SECONDS: drm-client's steps for 60 commits a second.
commits() {
	for _ in $(seq $(($1 * 20))); do
		printf 'draw %d.pgm dirty 0 0 96 4 sleep 16\n' 1 2 3
	done
}

kernel_kib() {
	awk '/^(Slab|VmallocUsed):/ { sum += $2 } END { print sum }' "$1"
}

sixty_commits_a_second_hold_memory_flat_and_queue_nothing() {
	use_panel live
	for seed in 1 2 3; do
		noise $seed >$seed.pgm
	done
	# shellcheck disable=SC2046 # a word a step
	drm-client draw 1.pgm modeset $(commits 1) run 'cat /proc/meminfo >early' \
		$(commits 8) run 'cat /proc/meminfo >late' print "$sim/stats" wait >stats

	expect_between "the kernel's growth in KiB" $(($(kernel_kib late) - $(kernel_kib early))) \
		-9999 64
	# At worst, one fast update in flight, one more, and then full greys.
	expect_between "the frames after the last commit" \
		$(($(sim_stat frames) - $(awk '$1 == "frames" { print $2 }' stats))) 1 $((15 + 15 + 30 + 4))
	expect_glass 3.pgm
	expect_off
}

run_tests \
	typing_starts_within_2_frames_beside_a_grey_update \
	sixty_commits_a_second_hold_memory_flat_and_queue_nothing
