#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# epdctl's commands on a live panel, as root and as an ordinary user.
#
# vm: --overlay selftests/rawpanel/overlays/epdctl_panels.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

# expect_output TEXT COMMAND...: it succeeds, and says TEXT.
expect_output() {
	wanted=$1
	shift
	said=$("$@")
	case $said in
	*"$wanted"*) ;;
	*) fail "'$*' said '$said', not '$wanted'" ;;
	esac
}

# flat GREY: print a picture of one pixel, which --scale fill spreads over the glass.
flat() {
	echo "P2 1 1 255 $1"
}

expect_mean() {
	expect_between "the mean grey" "$(glass mean "$sim/glass.pnm" 0 0 64 24)" "$1" "$2"
}

list_has_every_panel() {
	use_panel first
	expect_equal "the list" "$(epdctl list | awk 'NR > 1 { print $6, $2, $3 }' | sort | xargs)" \
		"first ek79631 64x24 second ek79631 16x32"
	expect_output "\"device\": \"$card\", \"name\": \"first\"" epdctl list --json
}

a_panel_is_chosen_by_card_name_or_link() {
	use_panel second
	ln -s "$card" link
	unset EPDCTL_DEVICE
	for name in "$card" "${card##*/}" "${card##*card}" second ./link; do
		expect_output '"width": 16, "height": 32' epdctl -d "$name" status --json
	done
	expect_output '"device": "/dev/dri/card0"' env EPDCTL_DEVICE= epdctl status --json
	expect_failure "2 panels have chip ek79631" epdctl -d ek79631 clear
	expect_failure "no panel is called 'third'" epdctl -d third status
}

status_and_temp_follow_the_sensor() {
	use_panel first
	echo -7500 >"$sim/temperature"
	expect_equal temp "$(epdctl temp)" "-7.5 C"
	expect_equal temp "$(epdctl temp --json)" '{ "temperature_c": -7.5 }'
	expect_output '"chip": "ek79631", "bus": "registers", "width": 64' epdctl status --json
	expect_output '"temperature_c": -7.5,' epdctl status --json
	echo 25000 >"$sim/temperature"

	use_panel second
	expect_failure "no temperature" epdctl temp
	expect_output '"temperature_c": null' epdctl status --json
}

watch_reports_changes_and_outlives_an_unbind() {
	use_panel first
	epdctl -d first status --watch --json --interval 0.2 >reports 2>&1 &
	wait_for grep -qs '"temperature_c": 25,' reports
	unbind_panel
	wait_for grep -q '"cause": "not-bound"' reports
	echo 31000 >"$sim/temperature"
	bind_panel
	wait_for grep -q '"temperature_c": 31,' reports
	kill $!
	echo 25000 >"$sim/temperature"
	expect_equal reports "$(epdctl status --watch --json --interval 0.01 --count 3 | wc -l)" 3
}

set_changes_what_get_shows() {
	use_panel second
	epdctl set update-mode DU
	epdctl set idle_ms 250
	epdctl set temperature -2.5
	expect_equal update_mode "$(epdctl get mode)" du
	expect_equal sysfs "$(cat "$device/settings/temperature")" -2500
	expect_output '"idle_ms": 250, "temperature": -2.5, "update_mode": "du"' epdctl get --json
	expect_output "(none ordered blue-noise diffusion)" epdctl get
}

a_wrong_setting_changes_nothing() {
	use_panel second
	before=$(epdctl get)
	expect_failure "one of: none ordered" epdctl set dither dots
	expect_failure "idle_ms cannot be '-1'" epdctl set idle_ms -1
	expect_failure "degrees Celsius" epdctl set temperature 24000
	expect_failure "no setting 'contrast'; it has: " epdctl set contrast 1
	expect_failure "no setting" epdctl get ../status/chip
	expect_equal settings "$(epdctl get)" "$before"
}

a_still_gets_full_greys_whatever_the_setting() {
	use_panel first
	epdctl set update_mode du
	noise 1 >picture.pgm
	epdctl show picture.pgm
	expect_glass picture.pgm
	expect_equal update_mode "$(epdctl get update_mode)" du
	epdctl set update_mode auto
	expect_off
}

mode_holds_for_one_picture() {
	use_panel first
	noise 2 2 >old.pgm
	noise 3 2 >new.pgm
	epdctl show old.pgm
	forget_pulses
	epdctl show --mode du new.pgm
	expect_pulses DU old.pgm new.pgm
	expect_equal update_mode "$(epdctl get update_mode)" auto
}

# 127 lies between the glass's greys 119 and 136.
a_still_is_dithered_unless_asked_not_to_be() {
	use_panel first
	flat 127 | epdctl show --scale fill --dither none -
	expect_mean 119 119
	flat 127 | epdctl show --scale fill -
	expect_mean 126 128
}

a_colour_picture_shows_as_its_luma() {
	use_panel first
	echo "P3 1 1 255 255 0 0" | epdctl show --scale fill -
	expect_mean 50 80
	echo "P3 1 1 255 0 0 255" | epdctl show --scale fill -
	expect_mean 15 32
}

a_test_card_is_upright_on_turned_glass() {
	use_panel second
	epdctl show --pattern axes
	epdctl show --pattern axes --output card.png
	glass turn card.png 90 >wanted.ppm
	expect_glass wanted.ppm
}

a_bad_file_leaves_the_panel_as_it_was() {
	use_panel first
	noise 4 >picture.pgm
	epdctl show picture.pgm
	expect_off
	frames=$(sim_stat frames)
	noise 5 | head -c 1000 >short.pgm
	expect_failure "cut short" epdctl show short.pgm
	expect_failure "not a PNG" epdctl show /proc/version
	expect_stat frames "$frames"
	expect_glass picture.pgm
}

refresh_keeps_the_picture_and_clear_wipes_it() {
	use_panel first
	noise 6 >picture.pgm
	epdctl show picture.pgm
	frames=$(sim_stat frames)
	epdctl refresh
	stat_reaches frames $((frames + 10))
	expect_glass picture.pgm
	epdctl clear
	expect_mean 255 255
	expect_off
}

all_but_show_works_under_a_compositor() {
	use_panel first
	noise 7 >picture.pgm
	drm-client new draw picture.pgm modeset wait \
		run 'epdctl set dither ordered && epdctl refresh && epdctl status >/dev/null' \
		run 'epdctl show --pattern black 2>refusal; [ $? = 1 ]' wait
	grep -q "in use by another program" refusal
	expect_glass picture.pgm
}

a_failed_update_is_reported_with_its_cause() {
	use_panel first
	expect_off
	echo 0 >"$sim/faults/power_good"
	expect_failure "power-good" epdctl show --pattern black
	expect_output "power-good" epdctl status
	echo none >"$sim/faults/power_good"
	epdctl show --pattern black
	expect_mean 0 0
}

a_user_may_read_and_the_group_video_may_draw() {
	use_panel second
	cd /
	expect_output "no permission to draw" su user -c "epdctl status"
	expect_output "idle_ms" su user -c "epdctl get"
	expect_failure "join the group video" su user -c "epdctl clear"
	expect_failure "join the group video" su user -c "epdctl set idle_ms 1"
	su member -c "epdctl show --pattern white"
}

run_tests \
	list_has_every_panel \
	a_panel_is_chosen_by_card_name_or_link \
	status_and_temp_follow_the_sensor \
	a_user_may_read_and_the_group_video_may_draw \
	a_test_card_is_upright_on_turned_glass \
	set_changes_what_get_shows \
	a_wrong_setting_changes_nothing \
	a_still_gets_full_greys_whatever_the_setting \
	mode_holds_for_one_picture \
	a_still_is_dithered_unless_asked_not_to_be \
	a_colour_picture_shows_as_its_luma \
	a_bad_file_leaves_the_panel_as_it_was \
	refresh_keeps_the_picture_and_clear_wipes_it \
	all_but_show_works_under_a_compositor \
	a_failed_update_is_reported_with_its_cause \
	watch_reports_changes_and_outlives_an_unbind
