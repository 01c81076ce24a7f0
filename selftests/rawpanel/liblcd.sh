# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154 # $sim and $device are use_panel's
#
# What the LCD suites share, on top of lib.sh. A lit LCD keeps the emulator busy, so a
# panel is bound for its own test only.

# shellcheck source=selftests/rawpanel/lib.sh
. "$(dirname "$0")/lib.sh"

unbind_all() {
	for bound in /sys/bus/*/drivers/rawpanel/*/of_node; do
		[ -e "$bound" ] || continue
		bound=${bound%/of_node}
		echo "${bound##*/}" >"${bound%/*}/unbind"
	done
}

# begin NAME: have that panel bound, and no other.
begin() {
	unbind_all
	use_panel "$1"
	bind_panel || fail "$(dmesg | tail -n 3)"
	width=$(status width)
	height=$(status height)
}

finish() {
	unbind_panel
	expect_safe
}

is_tft() {
	status_is chip s6c0641
}

# wait_frames COUNT
wait_frames() {
	wait_for stat_reaches frames $(($(sim_stat frames) + $1))
}

# expect_mean_of IMAGE X Y WIDTH HEIGHT TOLERANCE VALUE...: a value for each channel.
expect_mean_of() {
	means=$(glass mean "$1" "$2" "$3" "$4" "$5")
	place="$2,$3" slack=$6
	shift 6
	for mean in $means; do
		expect_between "a channel of ($means) at $place" "$mean" $(($1 - slack)) $(($1 + slack))
		shift
	done
}

expect_mean() {
	expect_mean_of "$sim/glass.pnm" "$@"
}

# flat GREY: make GREY.pgm.
flat() {
	{
		echo "P5 $width $height 255"
		head -c $((width * height)) /dev/zero | tr '\0' "\\$(printf %o "$1")"
	} >"$1.pgm"
}

expect_failure_cause() {
	status error | grep -q "$1" || fail "the error is '$(status error)', with no '$1'"
}

# Noise, in which every pixel must be right. Its greys are 17 apart; a TFT's dither moves less.
shows_noise() {
	glass noise "$width" "$height" 1 >noise.pgm
	epdctl show noise.pgm
	if is_tft; then
		expect_glass noise.pgm 16
	else
		expect_glass noise.pgm
	fi
}

# Needs --photographs. No pixel is off by more than a step of the dither.
shows_a_photograph() {
	name=camera
	! is_tft || name=coffee
	fitted=/tmp/$name-${width}x$height.png
	[ -e "$fitted" ] ||
		epdctl show /share/$name.png --scale fill --size "${width}x$height" --output "$fitted"
	epdctl show "$fitted"
	wait_for glass_is "$fitted" 17
}

# The bars are 75% white, yellow, cyan, green, magenta, red and blue, here with their lumas.
expect_colour_bars() {
	bar=0
	for colour in '192 192 192 192' '170 192 192 0' '135 0 192 192' '113 0 192 0' \
		'79 192 0 192' '57 192 0 0' '22 0 0 192'; do
		area="$(((bar * width + 6) / 7)) 0 $((width / 7 & ~1)) $((height * 2 / 3 & ~1))"
		# shellcheck disable=SC2086 # lists of numbers
		if is_tft; then
			expect_mean $area 3 ${colour#* }
		else
			expect_mean $area 4 ${colour%% *}
		fi
		bar=$((bar + 1))
	done
}

glass_has_colour_bars() {
	(expect_colour_bars) 2>/dev/null
}

# modetest keeps its picture up until its input ends.
shows_modetest() {
	{
		wait_for glass_has_colour_bars
		touch seen
	} | modetest -M rawpanel -r >/dev/null 2>&1
	[ -e seen ] || expect_colour_bars
}

# a_stall_is_blanked_on PANEL MS: no row is driven for longer, and the picture returns unasked.
a_stall_is_blanked_on() {
	begin "$1"
	shows_noise
	stall $(($2 + 20)) 150
	wait_for status_is stalls 1
	wait_for status_is state scanning
	wait_frames 32
	expect_glass noise.pgm 16
	expect_between "the longest line" "$(sim_stat longest_line_ns)" 20000000 $(($2 * 1000000))
	expect_failure_cause stalled
	finish
}

# The whole test of an arrangement. Its name ends in that of its bus.
draws_on() {
	begin "$1"
	expect_status bus "${1##*_}"
	shows_noise
	shows_a_photograph
	shows_modetest
	expect_stat stray_writes 0
	expect_status late_lines 0
	finish
}

# run_on_every_bus ARRANGEMENT...
run_on_every_bus() {
	for arrangement; do
		shift
		for bus in registers gpiolib spi; do
			set -- "$@" "draws_on ${arrangement}_$bus"
		done
	done
	run_tests "$@"
}
