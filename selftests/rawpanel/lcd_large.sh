#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Noise and modetest's bars, on the largest LCDs.
#
# vm: --icount --photographs --overlay selftests/rawpanel/overlays/lcd_large.dtso
# tier: long

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

run_tests 'draws_on xga_registers' 'draws_on vga_registers' 'draws_on tall_registers'
