# SPDX-License-Identifier: GPL-2.0
"""epdctl and its udev rule, with parts of Debian that the usual guest lacks."""
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))
from testbed import common, debian  # noqa: E402

pytestmark = pytest.mark.full

LIBRARIES = "usr/lib/aarch64-linux-gnu"
GPIOD_RELEASES = {1: "bookworm", 2: "trixie"}


def link_with_gpiod(major, output):
    """The guest's epdctl, with its two files that use libgpiod built anew and linked first."""
    common.make("guest")
    gpiod = debian.unpacked("libgpiod", ["libgpiod-dev"], suite=GPIOD_RELEASES[major],
                            dependencies=False)
    subprocess.run(
        ["aarch64-linux-gnu-gcc", "--sysroot=build/sysroot", "-Wall", "-Werror", "-O2",
         f"-DGPIOD_MAJOR={major}", "-Idrivers", "-Iuserspace/epdctl", f"-I{gpiod}/usr/include",
         "-o", output, f"userspace/epdctl/board/gpio_v{major}.c",
         "build/arm64/userspace/epdctl/main.o", "build/arm64/shared.a",
         gpiod / LIBRARIES / "libgpiod.a", "-ldrm", "-lpng", "-ljpeg", "-lexif", "-ljson-c", "-lz",
         "-linih", "-lfdt", "-lm"], cwd=ROOT, check=True)


def test_wiring_works_with_the_libgpiod_that_this_host_lacks(vm, share):
    major = next(major for major, release in GPIOD_RELEASES.items()
                 if release != debian.host_release())
    link_with_gpiod(major, share / "epdctl")
    assert (b"gpiod_chip_request_lines" in (share / "epdctl").read_bytes()) == (major == 2)

    output = vm("cp epdctl /usr/bin; cd /selftests/rawpanel; ./epdctl_bringup.sh", "--no-modules",
                "--kernel", "newest" if major == 2 else "stock", "--overlay", "rawpanel-ek79631",
                "--overlay", "selftests/rawpanel/overlays/epdctl_faulty.dtso")
    assert "shorts are found" in output and "fail:0 xfail:0 xpass:0 skip:0" in output


def test_udev_lets_the_group_video_change_settings(vm, share):
    udev = debian.unpacked("udev", ["udev"])
    shutil.copytree(udev / LIBRARIES, share / "lib", symlinks=True,
                    ignore=shutil.ignore_patterns("gconv"))
    shutil.copy(udev / "usr/bin/udevadm", share / "systemd-udevd")
    shutil.copy(ROOT / "userspace/udev/60-rawpanel.rules", share)

    output = vm("""
        mkdir -p /etc/udev/rules.d /run/udev
        cp 60-rawpanel.rules /etc/udev/rules.d
        LD_LIBRARY_PATH=/share/lib ./systemd-udevd --daemon
        modprobe rawpanel-sim
        modprobe rawpanel
        for try in $(seq 300); do
            su member -c 'epdctl set idle_ms 123' && break
            sleep 1
        done
        su user -c 'epdctl set idle_ms 456' || epdctl get idle_ms
        """, "--no-modules")
    assert output.split() == ["123"]
