#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Whichever SPI transfer fails, from probe to power-down, each chip ends safe, says why, and
# works again.
#
# vm: --icount --overlay selftests/rawpanel/overlays/every_epaper.dtso
# vm: --overlay selftests/rawpanel/overlays/every_segment.dtso
# vm: --overlay selftests/rawpanel/overlays/every_lcd.dtso
# vm: --overlay selftests/rawpanel/overlays/every_on_spi.dtso
# tier: full

# shellcheck source=selftests/rawpanel/libsweep.sh
. "$(dirname "$0")/libsweep.sh"

any_spi_transfer_may_fail_on() {
	sweep spi_transfer "$1"
}

install_brief_luts
run_lines "$(on_each "ht16e07 ek79631_on_spi s6c0641_on_spi st8024_on_spi hd66503_on_spi" \
	any_spi_transfer_may_fail_on)"
