# SPDX-License-Identifier: GPL-2.0
"""A 32-bit program on a 64-bit kernel, as Raspberry Pi OS often has it."""
import subprocess

import pytest

from conftest import ROOT

HARNESS = "build/linux/tools/testing/selftests"


@pytest.mark.full
def test_the_ioctls_work_from_a_32_bit_program(vm, share):
    subprocess.run([ROOT / "scripts/setup", "matrix"], check=True)
    subprocess.run(["make", "-s", "links"], cwd=ROOT, check=True)
    subprocess.run(["arm-linux-gnueabihf-gcc", "-static", "-D_GNU_SOURCE", "-Idrivers",
                    f"-I{HARNESS}", f"-I{HARNESS}/kselftest", "-Ibuild/sysroot/usr/include/libdrm",
                    "-o", share / "ioctls", "selftests/rawpanel/ioctls.c"], cwd=ROOT, check=True)
    output = vm("./ioctls", "--overlay", "selftests/rawpanel/overlays/every_epaper.dtso")
    assert "Totals: pass:4 fail:0" in output
