#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Full-sized glass, whose rows leave the least time to spare at 85 Hz.
#
# tier: long
# vm: --overlay selftests/rawpanel/overlays/ek79631_largest.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

the_picture_is_exact_at_85_hz_on() {
	use_panel "$1"
	draws_exactly
	expect_status frame_rate_millihz 85000
}

run_tests 'the_picture_is_exact_at_85_hz_on whole' 'the_picture_is_exact_at_85_hz_on cascade'
