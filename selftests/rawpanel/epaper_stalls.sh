#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A late frame of e-paper is counted, and what it adds to a pulse is bounded. Time here is the
# guest's count of instructions, so a busy host changes nothing.
#
# vm: --icount --overlay selftests/rawpanel/overlays/every_epaper.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

PERIOD_NS=11764706
MS=1000000

begin() {
	use_panel ek79631
	unbind_panel
	bind_panel
	echo N >"$sim/skip_sleep"
	echo N >"$sim/oversleep"
	noise 1 >1.pgm
	noise 2 >2.pgm
	epdctl show 1.pgm
	writes=$(sim_stat writes)
	epdctl show 2.pgm
	half_way=$((($(sim_stat writes) - writes) / 2))
	forget_pulses
}

expect_longest_pulse() {
	expect_between "the longest pulse" "$(sim_stat pulse_max_ns)" "$@"
}

spin() {
	while :; do :; done
}

churn_memory() {
	while :; do
		dd if=/dev/zero of=ballast bs=1M count=64 2>/dev/null
		[ ! -e /proc/sys/vm/compact_memory ] || echo 1 >/proc/sys/vm/compact_memory
		echo 3 >/proc/sys/vm/drop_caches
	done
}

# show_beside HOG...
show_beside() {
	begin
	echo Y >"$sim/oversleep"
	hogs=
	for hog; do
		$hog &
		hogs="$hogs $!"
	done
	epdctl show 1.pgm
	# shellcheck disable=SC2086 # a list
	kill $hogs
}

a_busy_cpu_does_not_delay_frames() {
	show_beside spin spin
	# A thread that sleeps as much as this one keeps up with a few hogs anyway.
	expect_equal "the scan threads' policy (1 is FIFO)" \
		"$(cat /proc/[0-9]*/stat 2>/dev/null | awk '$2 ~ /^\(rawpanel\// { print $41 }' | uniq)" 1
	expect_status late_frames 0
	expect_longest_pulse $((PERIOD_NS - MS / 100)) $((PERIOD_NS * 5 / 4))
	expect_glass 1.pgm 4
	expect_off
}

# A kernel that is not preemptible can hold the thread back in its own work on memory.
under_memory_pressure_a_late_frame_is_counted_and_bounded() {
	show_beside spin churn_memory
	echo "$(status late_frames) late frames; the longest pulse had $(sim_stat pulse_max_ns) ns"
	if status_is late_frames 0; then
		expect_longest_pulse $((PERIOD_NS - MS / 100)) $((PERIOD_NS * 5 / 4))
		expect_glass 1.pgm 4
	else
		expect_longest_pulse $PERIOD_NS $((210 * MS + 2 * PERIOD_NS))
	fi
	expect_off
}

a_short_stall_is_counted_and_adds_only_its_own_time() {
	begin
	stall 20 $half_way
	epdctl show 1.pgm
	expect_status late_frames 1
	expect_longest_pulse $((20 * MS)) $((20 * MS + PERIOD_NS + MS))
	expect_off
}

a_long_stall_is_cut_off_and_the_picture_is_drawn_again() {
	begin
	mark_log
	stall 1000 $half_way
	epdctl show 1.pgm
	new_log | grep -q "the scan stalled"
	expect_status late_frames 1
	expect_longest_pulse $((200 * MS)) $((210 * MS + 2 * PERIOD_NS))
	expect_glass 1.pgm
	expect_off
}

run_tests a_busy_cpu_does_not_delay_frames \
	under_memory_pressure_a_late_frame_is_counted_and_bounded \
	a_short_stall_is_counted_and_adds_only_its_own_time \
	a_long_stall_is_cut_off_and_the_picture_is_drawn_again
