# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What the HT16E07 suites share.

# shellcheck source=selftests/rawpanel/lib.sh
. "$(dirname "$0")/lib.sh"

# use_chip PANEL [DEVICE]: use_panel, and set $hwmon. Every read is then a new reading.
use_chip() {
	use_panel "$@"
	for hwmon in "$device"/hwmon/hwmon*; do
		[ ! -d "$hwmon" ] || echo 0 >"$hwmon/update_interval"
	done
}

# pulse_lut FRAMES REPEATS: the built-in LUT's shape at 100 Hz, with pulses of that length.
pulse_lut() {
	high="vdh $1 vdh 0 x$2"
	low="gnd $1 gnd 0 x$2"
	echo "rate 100"
	for table in vcom kk ww; do
		printf '%s\n' $table "$high" "$low" "$high"
	done
	printf '%s\n' kw "$high" "$high" "$low" wk "$low" "$high" "$high"
}

load() {
	epdctl lut load "$@" >load.log 2>&1 || fail "$(cat load.log)"
}

load_short_lut() {
	pulse_lut 2 1 >short.lut
	load short.lut
}

# report FILE NAME: the rest of the model's line that starts with NAME.
report() {
	sed -n "s/^$2 //p" "$sim/$1"
}

expect_refresh() {
	expect_equal "the last refresh's $1" "$(report refresh "$1")" "$2"
}

# The segments whose ink is not white, by name; one that is half dark has a question mark.
dark_segments() {
	awk '{
		for (i = 1; i <= 121; i++) {
			ink = substr($0, i, 1)
			name = i <= 120 ? "S" (i + 120 * (NR - 1)) : NR == 1 ? "BG" : "BG2"
			if (ink != "0")
				list = list (list ? " " : "") name (ink == "1" ? "" : "?")
		}
	} END { print list }' "$sim/segments"
}

expect_dark() {
	expect_equal "what is dark" "$(dark_segments)" "$*"
}

# No waiting here: by the time a command returns, the driver has powered down.
expect_off() {
	expect_stat pump off
	expect_stat rails off
	expect_stat pins_high 0
	expect_no_violations
}

# shows SEGMENT...: in the order of the outputs.
shows() {
	epdctl segments set --only "$@"
	expect_dark "$@"
	expect_off
}
