#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# An ordinary user can read all and change nothing, and no setting takes a rail past its limits.
#
# vm: --icount --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

as_user() {
	su user -c "EPDCTL_DEVICE=$card; export EPDCTL_DEVICE; $*"
}

begin_shared() {
	choose "$1"
	bind_panel
	chmod -R a+rX .
}

a_user_reads_all_and_changes_nothing_on() {
	begin_shared "$1"
	as_user epdctl status --json | grep -q "\"$panel\""
	epdctl get >settings
	expect_equal "what a user gets" "$(as_user epdctl get)" "$(cat settings)"
	expect_equal "the files that others may write" \
		"$(find "$device/" -type f -perm +002)" ""
	for command in "show 1.pgm" clear refresh "set temperature 30"; do
		expect_failure ermission as_user epdctl "$command"
	done
	if [ -e "$device/lut" ]; then
		as_user epdctl lut dump >live.lut
		chmod a+r live.lut
		expect_failure ermission as_user epdctl lut load live.lut
		expect_status lut_source built-in
	fi
	expect_equal "the settings" "$(epdctl get)" "$(cat settings)"
	unbind_panel
}

reading_raises_no_drive_rail_on() {
	begin_shared "$1"
	# An LCD's console keeps it lit until it is blanked.
	for blank in "$device"/graphics/fb*/blank; do
		[ ! -e "$blank" ] || echo 4 >"$blank"
	done
	wait_for status_is rails off
	frames=$(sim_stat frames)
	for _ in 1 2 3; do
		as_user "cat $device/status/* $device/settings/* $device/lut $device/hwmon/*/temp*" \
			>/dev/null 2>&1 || true
		expect_stat rails off
	done
	expect_stat frames "$frames"
	wait_for status_is rails off
	expect_dead
	unbind_panel
}

# The models raise a violation for a rail outside the datasheet's range.
extreme_settings_keep_the_rails_in_range_on() {
	begin_shared "$1"
	draws 1.pgm
	for value in -2147483648 -40000 0 100 100000 4294967295; do
		for setting in "$device"/settings/*; do
			[ "${setting##*/}" = console ] || echo $value 2>/dev/null >"$setting" || true
		done
		epdctl refresh
		expect_no_violations
	done
	unbind_panel
	expect_dead
}

run_lines "$(on_each "$CHIPS" a_user_reads_all_and_changes_nothing_on \
	reading_raises_no_drive_rail_on extreme_settings_keep_the_rails_in_range_on)"
