#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Each chip's node may come and go with an overlay at run time, in mid-update too.
#
# vm: --icount --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# vm: --overlay selftests/rawpanel/overlays/every_disabled.dtso
# tier: full
# kernels: debug

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

# The disabled node that the guest booted with is the pattern for the overlay's.
apply() {
	node=/$panel
	[ "$panel" != ht16e07 ] || node=/ht16e07-spi/ht16e07@0
	node-overlay "$node" "live-${node##*/}" >overlay.dtbo
	cat overlay.dtbo >$SIM/overlay
	use_panel "$panel" "live-$panel"
}

remove() {
	echo remove >$SIM/overlay
	[ ! -d "$device" ] || fail "the device is still there"
	expect_dead
}

the_overlay_may_be_removed_in_mid_update_on() {
	[ -e $SIM/overlay ] || skip "the kernel has no CONFIG_OF_OVERLAY"
	panel=$1
	apply
	glass noise "$(status width)" "$(status height)" 1 2 >1.pgm
	slow_down
	# An open card holds its device's node, which the kernel's overlay code would then leak.
	drm-client draw 1.pgm modeset
	wait_for is_driving
	remove

	set_pace quick
	apply
	draws 1.pgm
	remove
}

run_lines "$(on_each "$CHIPS" the_overlay_may_be_removed_in_mid_update_on)"
