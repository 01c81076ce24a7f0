#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A wrong device tree or a dead supply gives one clear line in the log, with the rails off.
#
# vm: --overlay selftests/rawpanel/overlays/ek79631_errors.dtso
# kernels: stock debug

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

# The driver core adds a line of its own when a probe fails, which says nothing.
expect_one_line() {
	lines=$(new_log | grep "$device_name" | grep -v 'probe .*failed with error') || true
	expect_equal 'the count of lines' "$(echo "$lines" | grep -c .)" 1
	for word; do
		case $lines in
		*"$word"*) ;;
		*) fail "no '$word' in: $lines" ;;
		esac
	done
}

# ... PANEL WORD...
the_probe_refuses() {
	use_panel "$1"
	shift
	mark_log
	! bind_panel || fail "the driver took it"
	expect_one_line "$@"
	expect_stat vcc_mv 0
	expect_stat rails off
	expect_stat pins_high 0
	expect_no_violations
}

# ... FRAMES TEXT
power_good_fails_after() {
	use_panel good
	noise 3 >picture.pgm
	fault power_good "$1"
	mark_log
	expect_failure "$2" epdctl show picture.pgm
	expect_one_line power-good "$2"
	expect_status state error
	expect_stat vcc_mv 0
	expect_safe

	fault power_good none
	draws_exactly
}

a_failing_supply_of_a_supply_does_not_keep_the_rails_up() {
	use_panel nole
	fault supplies_stuck 1
	use_panel fed
	draws_exactly
}

run_tests \
	'the_probe_refuses nole le-gpios missing' \
	'the_probe_refuses noclk clk-gpios missing' \
	'the_probe_refuses nodata data-gpios missing' \
	'the_probe_refuses ninebits data-gpios 9 8,16' \
	'the_probe_refuses otherwidth bus-width 16 8' \
	'the_probe_refuses toowide width 2561 2560' \
	'the_probe_refuses noheight height 0 1680' \
	'the_probe_refuses offtheend width 737 800' \
	'the_probe_refuses oddcount gate-channels 500 480 840' \
	'the_probe_refuses highvcc vcc-supply 5000 1700 3600' \
	'the_probe_refuses highvpos vpos-supply 15100 15000' \
	'the_probe_refuses highvgh vgh-supply 29100 29000' \
	'the_probe_refuses shallowvgl vgl-supply 18900 19000' \
	'the_probe_refuses lowoe oe-gpios GPIO_ACTIVE_HIGH' \
	'the_probe_refuses highxon xon-gpios GPIO_ACTIVE_LOW' \
	a_failing_supply_of_a_supply_does_not_keep_the_rails_up \
	'power_good_fails_after 0 come' \
	'power_good_fails_after 7 lost'
