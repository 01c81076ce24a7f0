#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# epdctl with the Pi's own pin controller, and a panel on the pins of I2C and the serial port.
#
# vm: --board raspi3b --no-modules --overlay rawpanel-s6c0641 --append fbcon=map:1
# tier: full

# shellcheck source=selftests/rawpanel/lib.sh
. "$(dirname "$0")/lib.sh"

# row PIN [USER]: a line of the table.
row() {
	su "${2:-root}" -c "epdctl wiring" | tr -s ' ' | grep "^$1 "
}

a_muxed_pin_shows_its_device_to_any_user() {
	grep "^pin 14 (gpio14): 3f215040.serial " /sys/kernel/debug/pinctrl/*.gpio-*/pinmux-pins
	expect_equal D12 "$(row D12)" "D12 output GPIO 14 8 serial@7e215040"
	expect_equal D0 "$(row D0 user)" "D0 output GPIO 2 3 i2c@7e804000"
	expect_equal D2 "$(row D2)" "D2 output GPIO 4 7 -"
}

status_names_a_muxed_pin() {
	expect_failure "D13 (GPIO 15, header pin 10) is muxed to serial@7e215040" epdctl status
}

a_muxed_pin_is_not_tested() {
	expect_failure "D0 (GPIO 2, header pin 3): it is held by i2c@7e804000" epdctl wiring --shorts
}

a_pin_that_the_driver_has_taken_from_its_device_shows_both() {
	modprobe rawpanel
	wait_for test -d /sys/bus/platform/devices/s6c0641/drm
	expect_equal D0 "$(row D0)" "D0 output GPIO 2 3 data also muxed to i2c@7e804000"
}

run_tests \
	a_muxed_pin_shows_its_device_to_any_user \
	status_names_a_muxed_pin \
	a_muxed_pin_is_not_tested \
	a_pin_that_the_driver_has_taken_from_its_device_shows_both
