# SPDX-License-Identifier: GPL-2.0
"""The driver and its selftests, as other machines and the kernel's own tree take them."""
import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))
from testbed import kernels, suites  # noqa: E402
from testbed.common import JOBS, make, run  # noqa: E402

pytestmark = pytest.mark.full


@pytest.mark.parametrize("kernel", kernels.BUILD_ONLY)
def test_the_driver_builds_without_warnings_for(kernel):
    make("modules", f"KERNEL={kernel}")
    header = run("readelf", "-h", ROOT / "build/kernel" / kernel / "rawpanel.ko")
    assert {"armhf": "ELF32", "amd64": "X86-64"}[kernel] in header


def test_the_driver_can_be_dropped_into_a_kernel_tree(tmp_path):
    """By the manual's steps; built in, and with no more than its Kconfig asks for."""
    run(ROOT / "scripts/setup", "kernel")
    tree, drm = tmp_path / "linux", tmp_path / "linux/drivers/gpu/drm"
    run("cp", "-rs", kernels.source(), tree)
    shutil.copytree(ROOT / "drivers", drm / "rawpanel")
    for name, line in (("Kconfig", 'source "drivers/gpu/drm/rawpanel/Kconfig"'),
                       ("Makefile", "obj-y += rawpanel/")):
        text = (drm / name).read_text()
        (drm / name).unlink()
        (drm / name).write_text(f"{text}{line}\n")
    needs = "DRM GPIOLIB SPI REGULATOR HWMON THERMAL BACKLIGHT_CLASS_DEVICE DRM_RAWPANEL WERROR"
    (tmp_path / "config").write_text("".join(f"CONFIG_{name}=y\n" for name in needs.split()))

    kbuild = ("make", "-s", f"-j{JOBS}", "-C", tree, f"O={tmp_path}/out", "ARCH=arm64",
              f"CROSS_COMPILE={kernels.TRIPLETS['arm64']}-")
    run(*kbuild, f"KCONFIG_ALLCONFIG={tmp_path}/config", "allnoconfig")
    assert "CONFIG_DRM_RAWPANEL=y" in (tmp_path / "out/.config").read_text()
    # The files that depend most on the kernel's options.
    run(*kbuild, *(f"drivers/gpu/drm/rawpanel/core/{name}.o"
                   for name in ("compat", "fbdev", "module", "panel")))


def test_installed_selftests_run_under_the_kernels_runner(vm, share):
    make("install-selftests", f"INSTALL_PATH={share}")
    options = suites.directives(ROOT / "selftests/rawpanel/ek79631_errors.sh", "vm")
    # The runner can do without timeout, but not with busybox's.
    output = vm("rm /usr/bin/timeout; ./run_kselftest.sh -t rawpanel:ek79631_errors.sh",
                *options)
    assert "\nok 1 selftests: rawpanel: ek79631_errors.sh\n" in output
    assert "# timeout set to 2400" in output
