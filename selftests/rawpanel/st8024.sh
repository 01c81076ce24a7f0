#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Noise and modetest's bars, on each arrangement of the ST8024 and each bus.
#
# vm: --icount --photographs --overlay selftests/rawpanel/overlays/st8024.dtso

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

run_on_every_bus nibbles reversed dual dual_mode
