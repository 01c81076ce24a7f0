#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# epdctl status explains a missing panel, and epdctl wiring tests the wires of one.
#
# vm: --no-modules --overlay rawpanel-ek79631
# vm: --overlay selftests/rawpanel/overlays/epdctl_faulty.dtso

# shellcheck source=selftests/rawpanel/lib.sh
. "$(dirname "$0")/lib.sh"

# expect_problem NODE CAUSE TEXT
expect_problem() {
	[ -f report ] || epdctl -d absent status --json 2>&1 | tr '{' '\n' >report
	grep -q "\"cause\": \"$2\", \"node\": \"[^\"]*$1\".*$3" report || fail "$(cat report)"
}

# The lines that epdctl holds and drives high.
raised_lines() {
	grep -c '|epdctl  *) out hi' /sys/kernel/debug/gpio || true
}

need_gpio_lines() {
	! epdctl -d taken wiring 2>&1 | grep -q "no GPIO interface for libgpiod 1" ||
		skip "this kernel needs libgpiod 2"
}

status_tells_that_the_module_is_not_loaded() {
	expect_failure "the module is not loaded" epdctl status
	modprobe rawpanel-sim
	modprobe rawpanel
	wait_for test -d /sys/bus/platform/devices/ek79631/drm
	wait_for test -d /sys/bus/platform/devices/live/drm
}

status_tells_why_each_panel_is_missing() {
	need_gpio_lines
	expect_problem starved supply-missing "vgh-supply: regulator driverless-pmic"
	expect_problem taken pin-taken "LE (taken-gpio line 17) is taken by fan"
	expect_problem doubled pin-twice "OE (doubled-gpio line 17) is also LE"
	expect_problem huge not-bound "width is 9999.*echo huge > /sys/bus/platform/drivers_probe"
	expect_problem lit not-bound "width is missing"
	expect_problem hot supply-missing "vgh-supply: regulator hot-switch"
	expect_problem waiting probe-deferred "deferred: .*thermal-zone is ..absent"
	expect_problem stranded gpio-missing "waits for expander"
	expect_problem unplugged@1 bus-missing "SPI controller"
	expect_equal "the number of missing panels" \
		"$(grep -o '"node": "[^"]*"' report | sort -u | wc -l)" 9
}

status_tells_a_user_what_it_may_not_look_at() {
	expect_failure "no permission to ask /dev/gpiochip" su user -c "epdctl -d absent status"
	expect_failure "waits for vgh-supply" su user -c "epdctl -d absent status"
}

wiring_lists_pins_and_who_holds_them() {
	need_gpio_lines
	use_panel panel0 ek79631
	epdctl wiring | tr -s ' ' >table
	grep -x "CLK output GPIO 12 32 clk" table
	grep -x "VPOS-EN power GPIO 24 18 regulator-ek79631-vpos" table
	epdctl -d taken wiring | tr -s ' ' | grep -x "LE output taken-gpio 17 - fan"
}

pins_are_not_tested_unless_it_is_safe() {
	need_gpio_lines
	expect_failure "several panels; give -d one of:" epdctl wiring --shorts
	use_panel live
	expect_failure "the driver has the panel" epdctl wiring --shorts
	unbind_panel
	expect_failure "vcom is not off" epdctl -d live wiring --walk --hold 0
	expect_failure "cannot tell whether vgh is off" epdctl -d starved wiring --shorts
	expect_failure "cannot tell whether vgh is off" epdctl -d hot wiring --shorts
	expect_failure "vdd2 is not off" epdctl -d lit wiring --shorts
	expect_failure "on the same line" epdctl -d doubled wiring --shorts
	expect_failure "it is held by fan" epdctl -d taken wiring --shorts
}

a_walk_raises_each_output_and_no_rail() {
	need_gpio_lines
	use_panel panel0 ek79631
	unbind_panel
	expect_equal "the walk" "$(epdctl -d ek79631 wiring --walk --hold 0 | cut -d' ' -f1 | xargs)" \
		"D0 D1 D2 D3 D4 D5 D6 D7 CLK GCLK LE MODE OE STL STV"
	expect_stat pins_high 0
	expect_stat rails off
	expect_failure "no output pin called VPOS-EN" epdctl -d ek79631 wiring --walk --pin VPOS-EN
}

an_interrupted_walk_leaves_its_one_high_pin_low() {
	need_gpio_lines
	use_panel panel0 ek79631
	epdctl -d ek79631 wiring --walk --pin stl --hold 3600 >said 2>&1 &
	wait_for grep -qs "STL (GPIO 17, header pin 11) is high" said
	expect_equal "the number of high lines" "$(raised_lines)" 1
	expect_stat pins_high 1
	kill $!
	! wait $! || fail "an interrupted walk succeeded"
	grep "stopped" said
	expect_stat pins_high 0
}

shorts_are_found_and_named() {
	need_gpio_lines
	use_panel panel0 ek79631
	epdctl -d ek79631 wiring --shorts
	echo $((1 << 11 | 1 << 12)) >"$sim/faults/shorted_lines"
	expect_failure '[ { "fault": "short", "pin": "D7", "other": "CLK" } ]' \
		epdctl -d ek79631 wiring --shorts --json

	# Line 22 is a rail's switch, which its regulator drives low.
	echo $((1 << 13 | 1 << 22)) >"$sim/faults/shorted_lines"
	expect_failure "LE (GPIO 13, header pin 33) stays low" epdctl -d ek79631 wiring --shorts
	echo 0 >"$sim/faults/shorted_lines"
	expect_stat pins_high 0
	expect_stat rails off
}

run_tests \
	status_tells_that_the_module_is_not_loaded \
	status_tells_why_each_panel_is_missing \
	status_tells_a_user_what_it_may_not_look_at \
	wiring_lists_pins_and_who_holds_them \
	pins_are_not_tested_unless_it_is_safe \
	a_walk_raises_each_output_and_no_rail \
	an_interrupted_walk_leaves_its_one_high_pin_low \
	shorts_are_found_and_named
