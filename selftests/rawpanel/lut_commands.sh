#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# epdctl lut load, dump and reset, as a user runs them.
#
# vm: --overlay selftests/rawpanel/overlays/lut_commands.dtso
# vm: --overlay selftests/rawpanel/overlays/ht16e07_lut.dtso

# shellcheck source=selftests/rawpanel/libsegment.sh
. "$(dirname "$0")/libsegment.sh"

SAMPLES=/selftests/samples

use_ink() {
	use_panel ink
	epdctl lut reset
}

use_segments() {
	use_chip wired
	load $SAMPLES/ht16e07-v1.lut
}

# waveform NAME: a short one of that name.
waveform() {
	printf '%s\n' "epdctl waveform 1" "name $1" "temperatures 0 50" "mode GC16" "from 0" \
		"1:15 0 1110" "0:14 15 2220"
}

live_is() {
	epdctl lut dump | grep -qx "name $1"
}

need_inotify() {
	[ -d /proc/sys/fs/inotify ] || skip "the kernel has no CONFIG_INOTIFY_USER"
}

# redraws_reach COUNT: the watcher has finished so many.
redraws_reach() {
	[ "$(grep -c redrawn watch.log)" -ge "$1" ]
}

a_dump_loads_back_unchanged() {
	$1
	cp "$device/lut" before
	epdctl lut dump saved.lut
	epdctl lut reset
	load saved.lut
	expect_status lut_source loaded
	cmp before "$device/lut"
	epdctl lut dump saved.bin
	cmp before saved.bin
}

a_real_wbf_reaches_the_driver_whole() {
	wbf=$RAWPANEL_TEST_DATA/waveforms/ed103tc2.wbf
	[ -f "$wbf" ] || skip "there is no $wbf"
	use_ink
	load "$wbf"
	expect_equal "GC16 from 3 to 9" "$(epdctl lut trace "$device/lut" --from 3 --to 9)" \
		22222222222222222211111111111112102220
	epdctl lut reset
	expect_status lut_source built-in
}

a_refused_file_changes_nothing() {
	use_segments
	cp "$device/lut" before
	sed 's/gnd 60/gnd 64/' $SAMPLES/ht16e07-v1.lut >bad.lut
	expect_failure "bad.lut:9: gnd needs 0 to 63 frames" epdctl lut load bad.lut --persist
	expect_failure "needs a set of HT16E07 tables" epdctl lut load $SAMPLES/gamma-v1.lut
	pulse_lut 63 40 >slow.lut
	expect_failure "add --force" epdctl lut load slow.lut
	cmp before "$device/lut"
	[ ! -e "/lib/firmware/$(status firmware)" ]

	load slow.lut --force
	epdctl lut info "$device/lut" | grep -q "7560 frames at 100 Hz"
}

some_tables_change_only_those() {
	use_segments
	epdctl lut dump before.lut
	echo "LUT_KW 22h 81h 42h 03h 0 0 0 0 0 0 0 0 0 0 0 0" >kw.txt
	load kw.txt --temp 5
	grep -q "changes only kw below 10 C; the panel keeps its vcom, kk, wk, ww" load.log
	sed 's/gnd 60    vdl  0    x1/gnd  1    vdh  2    x3/' before.lut >wanted.lut
	epdctl lut dump | cmp - wanted.lut

	load kw.txt
	grep -q "in all 2 ranges" load.log
	expect_equal "the new tables" "$(epdctl lut dump | grep -c 'gnd  1    vdh  2    x3')" 2
	expect_equal "the rates" "$(epdctl lut dump | grep ^rate | xargs)" "rate 20 Hz rate 50 Hz"
}

persist_lasts_until_it_is_reset() {
	use_ink
	waveform kept >kept.lut
	load kept.lut --persist
	unbind_panel
	bind_panel
	expect_status lut_source firmware
	live_is kept

	epdctl lut reset 2>&1 | grep -q "loaded again at the next boot"
	expect_status lut_source built-in
	epdctl lut reset --persist
	[ ! -e /lib/firmware/vendor/panels/ink.bin ]
}

a_full_disk_leaves_the_saved_lut_whole() {
	use_ink
	mkdir -p /lib/firmware/vendor/panels
	mount -t tmpfs -o size=4k none /lib/firmware/vendor/panels
	trap 'umount /lib/firmware/vendor/panels' EXIT
	waveform old >old.lut
	waveform new >new.lut
	load old.lut --persist
	expect_failure "No space left" epdctl lut load new.lut --persist
	expect_equal "the files" "$(ls /lib/firmware/vendor/panels)" ink.bin
	epdctl lut info /lib/firmware/vendor/panels/ink.bin | grep -q "name: *old"
}

reading_needs_no_rights_and_changing_does() {
	use_ink
	chmod 755 .
	waveform theirs >theirs.lut
	su user -c "epdctl -d $card lut dump" | grep -q "^mode GC16"
	expect_failure "no permission" su user -c "epdctl -d $card lut load $PWD/theirs.lut"
	expect_failure "no permission" su user -c "epdctl -d $card lut reset"
	expect_failure "--persist needs root" \
		su member -c "epdctl -d $card lut load $PWD/theirs.lut --persist"
	expect_status lut_source built-in
	su member -c "epdctl -d $card lut load $PWD/theirs.lut"
	live_is theirs
}

watch_loads_and_redraws_at_each_save() {
	need_inotify
	use_ink
	waveform first >tuned.lut
	: >watch.log
	epdctl lut load tuned.lut --watch >watch.log 2>&1 &
	trap 'kill $!' EXIT
	wait_for redraws_reach 1
	live_is first

	frames=$(sim_stat frames)
	waveform in-place >tuned.lut
	wait_for redraws_reach 2
	live_is in-place
	stat_reaches frames $((frames + 4))

	echo "15 0 9" >>tuned.lut
	wait_for grep -q "tuned.lut:8: " watch.log
	live_is in-place

	waveform renamed >editor.tmp
	mv editor.tmp tuned.lut
	wait_for redraws_reach 3
	live_is renamed
	expect_no_violations
}

watch_follows_the_tables_of_an_iwf() {
	need_inotify
	use_ink
	printf '%s\n' [WAVEFORM] VERSION=1.0 PREFIX=t MODES=1 TEMPS=1 T0RANGE=0 [MODE0] NAME=GC16 \
		T0FC=2 >t.iwf
	printf '%s\n' 15,0,1,0 0,15,2,0 >t_M0_T0.csv
	: >watch.log
	epdctl lut load t.iwf --watch >watch.log 2>&1 &
	trap 'kill $!' EXIT
	wait_for redraws_reach 1
	printf '%s\n' 15,0,1,1 0,15,2,2 >t_M0_T0.csv
	wait_for redraws_reach 2
	expect_equal "white to black" "$(epdctl lut trace "$device/lut" --from 15 --to 0)" 11
}

run_tests \
	'a_dump_loads_back_unchanged use_ink' \
	'a_dump_loads_back_unchanged use_segments' \
	a_real_wbf_reaches_the_driver_whole \
	a_refused_file_changes_nothing \
	some_tables_change_only_those \
	reading_needs_no_rights_and_changing_does \
	persist_lasts_until_it_is_reset \
	a_full_disk_leaves_the_saved_lut_whole \
	watch_loads_and_redraws_at_each_save \
	watch_follows_the_tables_of_an_iwf
