#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The HT16E07 on each kind of bus and board: pictures, settings, temperature and epdctl.
#
# vm: --overlay rawpanel-ht16e07 --overlay selftests/rawpanel/overlays/ht16e07.dtso

# shellcheck source=selftests/rawpanel/libsegment.sh
. "$(dirname "$0")/libsegment.sh"

LAYOUT=/selftests/samples/layout-v1.csv

busy_interrupts() {
	awk '/ht16e07-busy/ { count += $2 } END { print count }' /proc/interrupts
}

the_shipped_overlay_works_through_spi_gpio() {
	use_chip panel0 panel
	expect_stat refreshes 0
	before=$(busy_interrupts)
	shows S1 S120 BG
	[ "$(busy_interrupts)" -gt "$before" ] || fail "BUSY_N raised no interrupt"
	expect_status busy_source interrupt
	expect_status bus three-wire
	expect_status frames 60
	expect_refresh length_us 1200000
	expect_refresh vdh_mv 12000
	expect_stat dc_mv_ms 0
	expect_equal "the temperature" "$(epdctl temp)" "25.0 C"
}

it_is_no_desktop_and_has_no_console() {
	use_chip wired
	[ ! -e "$device/graphics" ] || fail "it has an fbdev device"
	value=$(modetest -M rawpanel -c | sed -n '/non-desktop/,/value:/s/.*value: //p')
	expect_equal non-desktop "$value" 1
}

# Picture n has bit n of each output's number, so eight of them tell all outputs apart.
every_output_shows_its_own_pixel_on() {
	use_chip "$1"
	load_short_lut
	expect_status width 121
	expect_status height "$2"
	for weight in 1 2 4 8 16 32 64 128; do
		awk -v weight=$weight -v rows="$2" 'BEGIN {
			for (i = 1; i <= 121 * rows; i++)
				printf "%d%s", int(i / weight) % 2, i % 121 ? "" : "\n"
		}' >wanted
		{ echo "P1 121 $2"; cat wanted; } >picture.pbm
		epdctl show picture.pbm
		cmp wanted "$sim/segments"
	done
	expect_stat pump off
	expect_no_violations
}

a_bus_that_cannot_read_offers_no_readings_on() {
	use_chip "$1"
	[ ! -e "$device/hwmon" ] || fail "it has a hwmon device"
	expect_status sensor none
	expect_failure "No data" status revision
	expect_failure temperature epdctl temp
}

settings_reach_the_chip_in_its_own_codes() {
	use_chip red
	shows S2
	expect_refresh psr 0b
	expect_refresh pwr "14 01"
	expect_refresh cbs 06
	expect_refresh frc d5
	expect_refresh vdh_mv 6000
	expect_status vdh_mv 6000
	expect_status vdl_mv 2050
	expect_status revision 7
	expect_status flags 0x02
	expect_status busy_source status
}

outside_supplies_take_the_place_of_the_pump() {
	use_chip external
	load_short_lut
	shows S3 S130 BG2
	expect_refresh psr 83
	expect_refresh cas 01
	expect_stat vdh_mv 0
	expect_stat vdd_mv 0
}

floating_outputs_stay_so_between_updates() {
	use_chip floating
	epdctl segments set S1
	epdctl segments set S2
	expect_status temperature 25000
	expect_equal CPOF "$(report registers cpof)" 01
	expect_dark S1 S2
	expect_stat pump off
	unbind_panel
	expect_off
}

# The picture lies turned clockwise on the glass, so its top left is the glass's top right.
a_layout_makes_a_picture_of_points() {
	use_chip laid
	load_short_lut
	expect_status width 2
	expect_status height 4
	echo "P1 2 4  1 0  0 0  0 1  0 0" >picture.pbm
	epdctl show picture.pbm
	expect_dark S120 S121
	for segment in S1 BG S121 S240 BG2; do
		shows $segment
	done
	expect_failure "has no S2" epdctl segments set S2
}

every_temperature_code_reads_rightly() {
	use_chip "$1"
	for celsius in -5 0 5 10 15 20 25 30 35 40 45 50 55; do
		echo $((celsius * 1000)) >"$sim/temperature"
		expect_equal temp1_input "$(cat "$hwmon/temp1_input")" $((celsius * 1000))
	done
	expect_status temperature 55000
	expect_status sensor ok
	expect_equal alarms "$(cat "$hwmon/temp1_min_alarm" "$hwmon/temp1_max_alarm" | xargs)" "0 0"

	# The model's codes for these are 0, 1 and 15.
	for case in -20000:too-cold:min -12000:too-cold:min 65000:too-hot:max; do
		echo "${case%%:*}" >"$sim/temperature"
		expect_failure "No data" cat "$hwmon/temp1_input"
		expect_failure "No data" status temperature
		expect_equal "the alarm" "$(cat "$hwmon/temp1_${case##*:}_alarm")" 1
		expect_equal "the sensor" "${case#*:}" "$(status sensor):${case##*:}"
	done
	echo 25000 >"$sim/temperature"
	expect_off
}

readers_share_one_reading_an_interval() {
	use_chip wired
	expect_status temperature 25000
	echo 3600000 >"$hwmon/update_interval"
	words=$(sim_stat words)
	su user -c "epdctl -d $card status; cat $hwmon/temp1_input" | grep -qx 25000
	expect_stat words "$words"
}

the_chip_is_told_the_picture_on_the_glass() {
	use_chip wired
	load_short_lut
	shows S1 S9
	shows S9 S120 BG
	zeros="00 00 00 00 00 00 00 00 00 00 00 00"
	expect_refresh previous_data "80 80 $zeros 00 00"
	expect_refresh new_data "00 80 $zeros 01 80"

	refreshes=$(sim_stat refreshes)
	shows S9 S120 BG
	expect_stat refreshes "$refreshes"
}

glass_of_unknown_colour_is_driven_all_over() {
	use_chip slow
	shows S4
	unbind_panel
	bind_panel
	shows S5
}

segments_are_set_and_cleared_by_range_and_name() {
	use_chip cascade
	load_short_lut
	epdctl segments clear
	epdctl segments set s119-s122 7
	expect_dark S7 S119 S120 S121 S122
	epdctl segments clear S120 S7
	epdctl segments set --layout $LAYOUT PAPER
	expect_dark S119 BG S121 S122
	expect_equal "the list" "$(epdctl segments list --json --layout $LAYOUT BG | tr -d ' ')" \
		'[{"segment":"BG","name":"paper","x":120,"y":0,"black":true}]'
	expect_failure "is not a segment" epdctl segments set S1 S241
	expect_dark S119 BG S121 S122
	epdctl clear
	expect_dark
}

text_lights_the_digits_and_keeps_the_rest() {
	use_chip cascade
	load_short_lut
	shows S1 S240
	epdctl text --layout $LAYOUT 4.7
	expect_dark S2 S3 S6 S7 S8 S120 S121 S122 S240
	expect_failure "does not fit" epdctl text --layout $LAYOUT 100
	use_chip wired
	expect_failure "needs S121" epdctl text --layout $LAYOUT 11
}

a_walk_shows_each_alone_and_writes_a_layout() {
	use_chip wired
	load_short_lut
	shows S50
	printf '1b\n\nS9\nlow battery\n' | epdctl segments walk --output glass.txt S1-S4 2>prompts
	expect_dark S4
	expect_refresh previous_data "20 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"
	epdctl segments set --only --layout glass.txt 1b "low battery"
	expect_dark S1 S3
	expect_equal "the walk" "$(epdctl segments walk --delay 0 S7 BG | xargs)" "S7 BG"
	expect_dark BG
}

run_tests \
	the_shipped_overlay_works_through_spi_gpio \
	it_is_no_desktop_and_has_no_console \
	"every_output_shows_its_own_pixel_on wired 1" \
	"every_output_shows_its_own_pixel_on polled 1" \
	"every_output_shows_its_own_pixel_on cascade 2" \
	"every_output_shows_its_own_pixel_on bytes 1" \
	"every_output_shows_its_own_pixel_on ninebit 2" \
	"a_bus_that_cannot_read_offers_no_readings_on bytes" \
	"a_bus_that_cannot_read_offers_no_readings_on ninebit" \
	settings_reach_the_chip_in_its_own_codes \
	outside_supplies_take_the_place_of_the_pump \
	floating_outputs_stay_so_between_updates \
	a_layout_makes_a_picture_of_points \
	"every_temperature_code_reads_rightly wired" \
	"every_temperature_code_reads_rightly cascade" \
	readers_share_one_reading_an_interval \
	the_chip_is_told_the_picture_on_the_glass \
	glass_of_unknown_colour_is_driven_all_over \
	segments_are_set_and_cleared_by_range_and_name \
	text_lights_the_digits_and_keeps_the_rest \
	a_walk_shows_each_alone_and_writes_a_layout
