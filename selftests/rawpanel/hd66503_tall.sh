#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Noise and modetest's bars, with 240 lines of HD66503, on each bus.
#
# vm: --icount --photographs --overlay selftests/rawpanel/overlays/hd66503_tall.dtso
# tier: long

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

run_on_every_bus slave480 master240 master480
