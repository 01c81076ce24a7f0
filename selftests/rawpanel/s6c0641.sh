#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Noise and modetest's bars, on each arrangement of the S6C0641 and each bus.
#
# vm: --icount --photographs --overlay selftests/rawpanel/overlays/s6c0641.dtso

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

run_on_every_bus cascade reversed open1 open2 lopsided swapped
