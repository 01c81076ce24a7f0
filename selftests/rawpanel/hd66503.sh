#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Noise and modetest's bars, with the HD66503 as slave and as master, on each bus.
#
# vm: --icount --photographs --overlay selftests/rawpanel/overlays/hd66503.dtso

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

run_on_every_bus slave master120
