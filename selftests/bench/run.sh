#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Runs in the guest. The benchmarks hold a copy of the driver, which therefore must not be loaded.
# vm: --overlay none --no-modules
set -e

modprobe rawpanel
rmmod rawpanel
# What is left of the boot would be counted too.
sleep 5
insmod rawpanel-bench.ko
cat /sys/kernel/debug/rawpanel-bench
