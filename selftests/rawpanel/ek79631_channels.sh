#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Each bus width, channel count, direction, rotation and cascade of the EK79631 gives the right
# picture, and every pixel exactly its waveform's pulses.
#
# vm: --overlay selftests/rawpanel/overlays/ek79631_channels.dtso

# shellcheck source=selftests/rawpanel/libepaper.sh
. "$(dirname "$0")/libepaper.sh"

the_picture_is_exact_on() {
	use_panel "$1"
	shift
	draws_exactly "$@"
}

a_wrong_property_gives_a_wrong_picture() {
	use_panel misdescribed
	noise 1 >picture.pgm
	epdctl show picture.pgm
	expect_failure differ expect_glass picture.pgm
	expect_off
}

# GL16 ends on the same greys by another way.
other_pulses_are_told_apart() {
	use_panel shortlead
	draws_exactly
	expect_failure 'are not the' expect_pulses GL16 glass1.pgm glass2.pgm
	expect_failure 'are not the' expect_pulses GC16 glass1.pgm glass2.pgm swapped
	expect_failure 'are not the' expect_pulses GC16 glass1.pgm glass2.pgm all
}

set --
for count in 800 960 1024 1200 1280; do
	set -- "$@" "the_picture_is_exact_on sources$count" "the_picture_is_exact_on wide$count"
done
for count in 480 600 640 704 720 758 768 825 840; do
	set -- "$@" "the_picture_is_exact_on gates$count"
done
for panel in rightdown leftdown rightup leftup 'turned90 90' 'turned180 180' 'turned270 270' \
	'turnedback 90' cascade cascadeback gatecascade shortlead 'swapped 0 swapped'; do
	set -- "$@" "the_picture_is_exact_on $panel"
done
run_tests "$@" a_wrong_property_gives_a_wrong_picture other_pulses_are_told_apart
