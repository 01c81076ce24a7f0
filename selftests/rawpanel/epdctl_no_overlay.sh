#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# epdctl on a machine that has the driver but no panel in its device tree.
#
# vm: --overlay none

# shellcheck source=selftests/rawpanel/lib.sh
. "$(dirname "$0")/lib.sh"

status_asks_for_the_overlay_and_nothing_else() {
	expect_failure "add dtoverlay=rawpanel-CHIP" epdctl status
	expect_equal causes "$(epdctl status --json | grep -o '"cause": [^,]*')" \
		'"cause": "overlay-not-applied"'
}

the_list_is_empty() {
	expect_equal "the list" "$(epdctl list --json)" "[ ]"
	expect_failure "has no panel" epdctl wiring
}

a_machine_with_no_device_tree_is_told_so() {
	mount -t tmpfs none /sys/firmware
	trap 'umount /sys/firmware' EXIT
	expect_failure '"cause": "no-device-tree"' epdctl status --json
	expect_failure "no device tree; name an overlay" epdctl wiring
}

run_tests \
	status_asks_for_the_overlay_and_nothing_else \
	the_list_is_empty \
	a_machine_with_no_device_tree_is_told_so
