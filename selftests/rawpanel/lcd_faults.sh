#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Faults in an LCD's scan. The watchdog's worker needs a second CPU while a stall holds the first.
#
# vm: --icount --cpus 2 --overlay selftests/rawpanel/overlays/lcd_scan.dtso
# tier: full

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

# fails_safely_on PANEL FAULT VALUE CURE CAUSE
fails_safely_on() {
	begin "$1"
	epdctl show --pattern greys
	echo "$3" | tr : ' ' >"$sim/faults/$2"
	wait_for status_is state error
	expect_failure_cause "$5"
	expect_stat rails off
	[ "$2" = spi_transfer ] || expect_failure "$5" epdctl show --pattern checker
	echo "$4" >"$sim/faults/$2"
	# A pin that is stuck high breaks rules by itself.
	[ "$3" != flm:1 ] || echo >"$sim/violations"
	expect_safe
	shows_noise
	finish
}

run_tests \
	'a_stall_is_blanked_on expander 70' \
	'a_stall_is_blanked_on tft 70' \
	'fails_safely_on stn power_good 0 none power-good' \
	'fails_safely_on stn_spi spi_transfer 100 0 send' \
	'fails_safely_on master stuck cl1:0 none CL1' \
	'fails_safely_on master stuck flm:0 none FLM' \
	'fails_safely_on master stuck flm:1 none FLM'
