#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The EK79631's timing holds on each bus and at both logic voltages, when only the driver's own
# waits take time.
#
# vm: --overlay selftests/rawpanel/overlays/ek79631_buses.dtso
# vm: --overlay rawpanel-ek79631-spi

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

the_picture_is_exact_on() {
	use_panel "$1"
	expect_status bus "$2"
	draws_exactly
}

# A bus this fast is paced by repeating writes, and a slow one needs none of that.
# Usage: ... PANEL PICOSECONDS WRITES_A_CLOCK
registers_are_padded_on() {
	use_panel "$1"
	unbind_panel
	echo "$2" >"$sim/write_cost_ps"
	bind_panel
	draws_exactly

	writes=$(sim_stat writes)
	lines=$(sim_stat lines)
	frames=$(sim_stat frames)
	epdctl show picture1.pgm
	expect_off
	# Less two for each gate clock, at 210 clocks a line.
	writes=$(($(sim_stat writes) - writes - ($(sim_stat frames) - frames + 1) * 484 * 2))
	expect_equal 'writes a clock' $(((writes / ($(sim_stat lines) - lines) + 105) / 210)) "$3"
}

# The padding above would pass any test if the model could not see it missing.
a_bus_faster_than_at_probe_breaks_the_timing() {
	use_panel registers33
	unbind_panel
	echo 25000 >"$sim/write_cost_ps"
	bind_panel
	echo 3800 >"$sim/write_cost_ps"
	epdctl show --pattern checker
	expect_failure clk-cycle expect_off
}

the_overlay_for_spi_draws() {
	use_panel panel0 ek79631
	expect_status bus spi
	epdctl show --pattern white --output white.png
	noise 1 2 >noise.pgm
	glass paste white.png noise.pgm 5 590 700 3 >picture.pgm
	echo Y >"$sim/skip_sleep"
	epdctl show picture.pgm
	expect_glass picture.pgm
	expect_off
}

run_tests \
	'the_picture_is_exact_on registers33 registers' \
	'the_picture_is_exact_on registers18 registers' \
	'the_picture_is_exact_on plain33 gpiolib' \
	'the_picture_is_exact_on plain18 gpiolib' \
	'the_picture_is_exact_on expander33 gpiolib' \
	'the_picture_is_exact_on expander18 gpiolib' \
	'the_picture_is_exact_on highline gpiolib' \
	'the_picture_is_exact_on allpins registers' \
	'the_picture_is_exact_on activehigh registers' \
	'the_picture_is_exact_on powerchip registers' \
	'the_picture_is_exact_on spi33 spi' \
	'the_picture_is_exact_on spi18 spi' \
	'registers_are_padded_on registers33 3800 7' \
	'registers_are_padded_on registers18 7500 5' \
	'registers_are_padded_on registers33 25000 3' \
	a_bus_faster_than_at_probe_breaks_the_timing \
	the_overlay_for_spi_draws
