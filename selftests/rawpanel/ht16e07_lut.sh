#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A LUT reaches the HT16E07 whole and byte for byte, however it was loaded.
#
# vm: --cpus 2 --overlay selftests/rawpanel/overlays/ht16e07_lut.dtso

# shellcheck source=selftests/rawpanel/libsegment.sh
. "$(dirname "$0")/libsegment.sh"

# Five different tables of 26 frames, with every level; as the model reports them.
tables() {
	cat <<-EOF
	vcom 42 82 02 03 03 01 81 81 01 c1 81 01 44 84 01
	kk 42 82 02 03 03 01 81 81 01 81 81 01 44 84 01
	kw 82 82 02 03 83 01 81 81 01 81 81 01 84 84 01
	wk 42 42 02 43 43 01 41 01 01 81 81 01 44 44 01
	ww 42 82 02 03 03 01 81 81 01 81 c1 01 44 84 01
	EOF
}

listing() {
	tables | sed 's/ \(..\)/ 0x\1/g; s/^vcom/LUTV/; s/^\([kw]\)/LUT_\1/'
}

expect_tables() {
	tables | cmp - "$sim/tables"
}

the_next_refresh_is_what_the_file_says() {
	use_chip wired
	epdctl lut reset
	listing >tables.txt
	load tables.txt
	epdctl segments set --only S1
	expect_tables
	expect_refresh length_us 520000
	expect_status refresh_ms 520
	# In frames of 20 ms, against COM: 4 at 12 V, 6 at 8.5, 1 at 12, 1 at 3.5, and 4 at 12.
	expect_refresh wk_mv_ms 3250000
	# 4 at -12 V, 3 at -3.5, and 4 at -12.
	expect_refresh kw_mv_ms -2130000
	expect_off
}

the_datasheets_example_runs_80_frames() {
	example=$RAWPANEL_TEST_DATA/ht16e07-luts/table.txt
	[ -f "$example" ] || skip "there is no $example"
	use_chip polled
	epdctl lut reset
	load "$example"
	epdctl segments set --only S2
	expect_equal "the tables" "$(cut -d' ' -f2- "$sim/tables")" \
		"$(tr -s ' ' <"$example" | cut -d' ' -f3- | tr -d h | tr A-F a-f)"
	expect_refresh length_us 1600000
	expect_off
}

a_lut_loads_while_another_program_is_master() {
	use_chip wired
	load_short_lut
	listing >tables.txt
	cat >tune <<-EOF
	! epdctl segments set S1 2>refusal && epdctl lut load tables.txt >log 2>&1 && epdctl refresh
	EOF
	drm-client new modeset wait run "sh tune"
	grep -q "in use by another program" refusal
	expect_tables
	expect_off
}

loads_that_race_refreshes_are_never_mixed() {
	use_chip wired
	pulse_lut 2 1 >a.lut
	pulse_lut 3 1 | sed 's/rate 100/rate 80/' >b.lut
	for lut in a b; do
		load $lut.lut
		epdctl refresh
		tail -n 1 "$sim/history" | cut -d' ' -f2-
	done | sort >whole

	first=$(sim_stat refreshes)
	while [ ! -e finished ]; do
		load a.lut
		load b.lut
	done &
	seen=
	# At least twenty refreshes, and until both LUTs have had some.
	until [ $(($(sim_stat refreshes) - first)) -ge 20 ] && [ "$(echo "$seen" | wc -l)" -ge 2 ]; do
		epdctl refresh
		seen=$(awk -v first="$first" '$1 > first' "$sim/history" | cut -d' ' -f2- | sort -u)
	done
	touch finished
	wait $!
	expect_equal "what the refreshes ran" "$seen" "$(cat whole)"
	expect_off
}

the_temperature_picks_the_set() {
	use_chip polled
	{
		pulse_lut 5 1
		for set in -10:4 20:3 60:2; do
			echo "from ${set%:*} C"
			pulse_lut "${set#*:}" 1
		done
	} >sets.lut
	load sets.lut
	for case in -20:15 -5:12 15:12 20:9 55:9 70:6; do
		echo $((${case%:*} * 1000)) >"$sim/temperature"
		epdctl refresh
		expect_refresh frames "${case#*:}"
	done
	expect_status lut_set 4
	epdctl set temperature 0
	epdctl refresh
	expect_refresh frames 12
	epdctl set temperature auto
	echo 25000 >"$sim/temperature"
	expect_off
}

a_redraw_leaves_no_charge_with_a_one_way_lut() {
	use_chip wired
	load_short_lut
	shows S1
	printf '%s\n' "rate 100" vcom "vdh 2 gnd 2" kk "vdh 2 gnd 2" ww "vdh 2 gnd 2" \
		kw "gnd 2 gnd 2" wk "vdh 2 vdh 2" >one-way.lut
	load one-way.lut
	charge=$(sim_stat dc_mv_ms)
	refreshes=$(sim_stat refreshes)
	epdctl refresh
	expect_stat refreshes $((refreshes + 2))
	expect_stat dc_mv_ms "$charge"
	expect_dark S1
}

a_persisted_lut_is_loaded_at_probe() {
	use_chip wired
	listing >tables.txt
	load --persist tables.txt
	firmware=/lib/firmware/$(status firmware)
	unbind_panel
	bind_panel
	expect_status lut_source firmware
	epdctl refresh
	expect_tables

	printf X | dd of="$firmware" bs=1 seek=40 conv=notrunc 2>dd.log
	unbind_panel
	mark_log
	bind_panel
	rm "$firmware"
	expect_status lut_source built-in
	new_log | grep -q "using the built-in LUT"
	shows S6
}

run_tests \
	the_next_refresh_is_what_the_file_says \
	the_datasheets_example_runs_80_frames \
	a_lut_loads_while_another_program_is_master \
	loads_that_race_refreshes_are_never_mixed \
	the_temperature_picks_the_set \
	a_redraw_leaves_no_charge_with_a_one_way_lut \
	a_persisted_lut_is_loaded_at_probe
