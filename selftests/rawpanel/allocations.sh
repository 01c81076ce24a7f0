#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whichever allocation or copy from userspace fails, in the driver or in the kernel around it, each
# chip ends safe and works again. The debug kernel reports what a path of failure leaks or touches
# after freeing.
#
# vm: --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# tier: debug

# shellcheck source=selftests/rawpanel/libchips.sh
. "$(dirname "$0")/libchips.sh"

DEBUG=/sys/kernel/debug
# Each is swept alone: a slab takes pages now and then, which would shift the count.
KINDS="failslab fail_page_alloc fail_usercopy"
FBDEV_EMULATION=/sys/module/drm_kms_helper/parameters/fbdev_emulation

set_up_faults() {
	cat /proc/kallsyms >/tmp/symbols
	echo 0 | tee $DEBUG/fail*/verbose >/dev/null
	echo N | tee $DEBUG/fail*/ignore-gfp-* >/dev/null
	echo 0 >$DEBUG/fail_page_alloc/min-order

	# The checkers' own records come with every allocation.
	echo Y >$DEBUG/failslab/cache-filter
	for cache in /sys/kernel/slab/*; do
		case $cache in
		*/kmemleak_* | */debug_objects_cache) ;;
		*) echo 1 >"$cache/failslab" ;;
		esac
	done
}

# aim [DEPTH]: only calls of this $kind count; with DEPTH, only those so few frames from the driver.
aim() {
	for other in $KINDS; do
		echo 0 >"$DEBUG/$other/require-start"
		echo 0 >"$DEBUG/$other/require-end"
	done
	text=0 size=-1
	if [ -n "$1" ]; then
		text=$(cat /sys/module/rawpanel/sections/.text)
		read -r size </sys/module/rawpanel/coresize
	fi
	echo "$text" >"$DEBUG/$kind/require-start"
	printf '0x%x\n' $((text + size)) >"$DEBUG/$kind/require-end"
	echo "${1:-32}" >"$DEBUG/$kind/stacktrace-depth"
}

# spare 'FUNCTION|...': no call fails that is made from these, or from the code between them.
spare() {
	span=$(grep -A1 -E " ($1)\$" /tmp/symbols | awk 'NR == 1 { from = $1 } { to = $1 }
		END { print "0x" from, "0x" to }')
	for kind in $KINDS; do
		echo "${span% *}" >"$DEBUG/$kind/reject-start"
		echo "${span#* }" >"$DEBUG/$kind/reject-end"
	done
}

# write_failing N FILE: write the device's name to it.
write_failing() {
	{
		echo "$1" >&3
		echo "$device_name" || true
		echo 0 >&3 || true
	} 3>/proc/self/fail-nth >"$2" 2>/dev/null
}

probe_failing() {
	write_failing "$1" "/sys/bus/$device_bus/drivers_probe"
	[ ! -d "$device/driver" ] || unbind_panel
	expect_dead
}

# A probe that bore the failure must have left a panel that works.
own_probe_failing() {
	write_failing "$1" "/sys/bus/$device_bus/drivers_probe"
	if [ -d "$device/driver" ]; then
		find_card
		draws 2.pgm
		unbind_panel
	fi
	expect_dead
}

unbind_failing() {
	[ -d "$device/driver" ] || bind_panel
	! is_lcd || wait_for is_driving
	write_failing "$1" "$device/driver/unbind"
	[ -d "$device/driver" ] || expect_dead
}

# A client that is told of no failure has its picture on the glass.
update_failing() {
	# shellcheck disable=SC2086 # a list of steps
	if drm-client ${buffer:-} draw 1.pgm write /proc/self/fail-nth "$1" modeset wait \
		disable wait 2>>said && ! is_lcd; then
		glass_shows 1.pgm || fail "at point $1, the picture was lost and nobody was told"
	fi
	draws 2.pgm
}

load_failing() {
	sh -c "echo $1 >/proc/self/fail-nth; exec epdctl lut load live.lut" >/dev/null 2>&1 ||
		draws 2.pgm
}

# A new table is made on the scan thread.
thread_failing() {
	thread=$(grep -l '^rawpanel/' /proc/[0-9]*/comm)
	echo "$1" >"${thread%/comm}/fail-nth"
	epdctl lut load live.lut >/dev/null 2>&1 || true
	epdctl show 1.pgm 2>/dev/null || true
	echo 0 >"${thread%/comm}/fail-nth"
	draws 2.pgm
}

# sweep STEP [DEPTH]: for each kind, and n = 1, 2... until the step ends before its n-th call.
sweep() {
	# What is allocated only the first time would shift the count.
	"$1_failing" 0
	swept=0
	for kind in $KINDS; do
		aim "${2:-}"
		point=0 left=0
		while [ "$left" = 0 ]; do
			echo 1 >"$DEBUG/$kind/times"
			"$1_failing" $((point += 1))
			read -r left <"$DEBUG/$kind/times"
		done
		swept=$((swept + point - 1))
	done
	echo "$swept points swept in $1"
}

begin() {
	[ -d $DEBUG/failslab ] || skip "the kernel has no CONFIG_FAILSLAB"
	# It warns if it cannot allocate.
	spare devlink_remove_symlinks
	echo Y >$FBDEV_EMULATION
	choose "$1"
}

any_allocation_may_fail_in_probe_on() {
	begin "$1"
	sweep own_probe 6
	expect_between "the points" $swept 20 100000

	# Deep in three calls, Linux 6.12's own paths of failure oops or warn: in those that allocate
	# and register a DRM device, and in register_framebuffer().
	spare '__devm_drm_dev_alloc|drm_dev_register'
	echo N >$FBDEV_EMULATION
	sweep probe
	expect_between "the points" $swept 100 100000
	expect_recovery
}

any_allocation_may_fail_in_use_on() {
	begin "$1"
	bind_panel
	sweep update
	expect_between "the points" $swept 10 100000
	if [ -e "$device/lut" ]; then
		cat "$device/lut" >live.lut
		# Or the whole start of epdctl would count.
		sweep load 32
		sweep thread
	fi
	sweep unbind
	expect_recovery
}

# udmabuf allocates when it is asked to let the CPU read.
an_import_that_cannot_be_read_fails_the_wait() {
	begin ek79631
	[ -c /dev/udmabuf ] || skip "the kernel has no CONFIG_UDMABUF"
	bind_panel
	buffer=udmabuf
	# It warns if the exporter fails.
	spare dma_buf_vmap
	sweep update
	grep -q "failed: an imported buffer cannot be read" said || fail "$(cat said)"
	expect_recovery
}

[ ! -d $DEBUG/failslab ] || set_up_faults
install_brief_luts
run_lines "$(
	on_each "$CHIPS ek79631_on_spi" any_allocation_may_fail_in_probe_on \
		any_allocation_may_fail_in_use_on
	echo an_import_that_cannot_be_read_fails_the_wait
)"
