#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Debian's own programs, unpatched, on e-paper and on an LCD, judged by the glass.
#
# vm: --icount --debian clients --device virtio-gpu-pci
# vm: --overlay rawpanel-ht16e07 --overlay selftests/rawpanel/overlays/real_clients.dtso
# tier: full

# The guest's clock leaps to its next timer whenever a client waits for a file from the host.
: "${PATIENCE_S:=3000}"

# shellcheck source=selftests/rawpanel/liblcd.sh
. "$(dirname "$0")/liblcd.sh"

debian() {
	chroot /debian "$@"
}

# start PROGRAM...: run it on the first console until the test ends.
start() {
	setsid chroot /debian "$@" <>/dev/tty1 >>clients.log 2>&1 &
	clients="$! $clients"
}

end_clients() {
	outcome=$?
	for client in $clients; do
		kill "$client" 2>/dev/null || true
		timeout "$PATIENCE_S" sh -c "while grep -qs ') [RSD]' /proc/$client/stat; do sleep 1; done" ||
			fail "$(cat "/proc/$client/comm") does not end"
	done
	[ "$outcome" = 0 ] || tail -n 40 clients.log
}

# Each test has a picture of its own, so that none passes on what another left on the glass.
prepare() {
	begin "$1"
	clients=
	trap end_clients EXIT
	: >clients.log
	glass noise "$width" "$height" "$2" >picture.pgm
	epdctl show picture.pgm --output picture.png
	! glass_is picture.pgm || fail "the picture is there before the client"
}

expect_picture() {
	for _ in $(seq "$PATIENCE_S"); do
		! glass_is picture.pgm || break
		sleep 1
	done
	expect_glass picture.pgm
	expect_no_violations
}

weston_shows_its_background() {
	prepare "$1" "${2:-1}"
	cat >weston.ini <<-END
		[shell]
		background-image=$PWD/picture.png
		background-type=tile
		panel-position=none
		startup-animation=none
	END
	export XDG_RUNTIME_DIR="$PWD" LIBSEAT_BACKEND=seatd
	start /usr/sbin/seatd
	wait_for test -S /run/seatd.sock
	start /usr/bin/weston --backend=drm-backend.so --use-pixman --continue-without-input \
		--drm-device="${card##*/}" --config="$PWD/weston.ini" --idle-time=0
	expect_picture
}

xorg_shows_its_root_window() {
	prepare "$1" 2
	cat >/debian/etc/X11/xorg.conf <<-END
		Section "Device"
			Identifier "panel"
			Driver "modesetting"
			Option "kmsdev" "$card"
			Option "AccelMethod" "none"
		EndSection
	END
	start /usr/lib/xorg/Xorg :0 vt2 -noreset -nocursor -extension GLX -logfile /tmp/Xorg.log
	export DISPLAY=:0
	wait_for test -S /tmp/.X11-unix/X0
	debian /usr/bin/xwallpaper --no-randr --tile "$PWD/picture.png"
	expect_picture
}

kmssink_shows_a_video_frame() {
	prepare "$1" 3
	# The stream stays open, as at its end kmssink would give the display back.
	mkfifo video
	exec 3<>video 4<>"$card"
	start /usr/bin/gst-launch-1.0 fdsrc fd=3 ! \
		rawvideoparse format=bgrx width="$width" height="$height" ! \
		kmssink fd=4 force-modesetting=true sync=false
	glass xrgb picture.pgm >&3
	expect_picture
}

fbi_shows_a_picture() {
	prepare "$1" 4
	start /usr/bin/fbi -d "$(framebuffer)" -noverbose "$PWD/picture.png"
	expect_picture
}

console_is_drawn() {
	[ "$(glass mean "$sim/glass.pnm" 0 0 32 8)" = 0 ] &&
		[ "$(glass mean "$sim/glass.pnm" 32 0 96 64)" = 170 ]
}

# Four black spaces on a screen of the console's grey.
fbcon_shows_text() {
	prepare "$1" 5
	[ ! -e "$device/settings/console" ] || epdctl set console 1
	chvt 1
	printf '\033[?25l\033[47m\033[2J\033[H\033[40m    ' >/dev/tty1
	wait_for console_is_drawn
	expect_no_violations
}

sensors_reads_the_temperature() {
	unbind_all
	use_panel panel0 "$(basename /sys/bus/spi/devices/*)"
	bind_panel
	echo 35000 >"$sim/temperature"
	debian /usr/bin/sensors -u | tee sensors.txt
	grep -q 'temp1_input: 35.000' sensors.txt
}

weston_shows_on_a_second_drm_device() {
	unbind_all
	modprobe virtio_gpu
	weston_shows_its_background "$1" 7
	readlink /sys/class/drm/card0 | grep -q /pci || fail "virtio-gpu is not the first device"
	[ "$card" != /dev/dri/card0 ] || fail "the panel is the first device"
}

if [ ! -d /debian ]; then
	ktap_print_header
	ktap_skip_all "needs scripts/vm --debian clients"
	exit "$KSFT_SKIP"
fi

run_tests "fbcon_shows_text epaper" "fbcon_shows_text lcd" \
	"kmssink_shows_a_video_frame epaper" "kmssink_shows_a_video_frame lcd" \
	"xorg_shows_its_root_window epaper" "xorg_shows_its_root_window lcd" \
	"fbi_shows_a_picture epaper" "fbi_shows_a_picture lcd" \
	"weston_shows_its_background epaper" "weston_shows_its_background lcd" \
	sensors_reads_the_temperature "weston_shows_on_a_second_drm_device epaper"
