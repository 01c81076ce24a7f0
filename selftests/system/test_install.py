# SPDX-License-Identifier: GPL-2.0
"""The ways in which the product reaches a machine: packages, make install and overlays."""
import lzma
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))
from testbed import debian, devicetree, kernels, roots  # noqa: E402
from testbed.common import make, run  # noqa: E402

full = pytest.mark.full
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="a clean root needs root")

PRETEND_PI = "mkdir -p /boot/firmware; touch /boot/firmware/config.txt"
NOTHING_LEFT = """
    test -z "$(find /boot /usr/bin /usr/lib/modules /usr/lib/udev /usr/local /usr/src \\
                    /var/lib/dkms -name '*rawpanel*' -o -name 'epdctl*' | tee /dev/stderr)"
"""


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def test_uninstall_undoes_an_install_under_destdir_and_prefix(tmp_path):
    stage = tmp_path / "a stage"
    theirs = {"boot/firmware/config.txt", "boot/firmware/overlays/other.dtbo"}
    (stage / "boot/firmware/overlays").mkdir(parents=True)
    for name in theirs:
        (stage / name).touch()

    make("install", f"DESTDIR={stage}", "PREFIX=/opt/panel")
    version = run(stage / "opt/panel/bin/epdctl", "--version").split()[1]
    assert files_in(stage) >= {
        "opt/panel/share/man/man1/epdctl.1", "opt/panel/share/bash-completion/completions/epdctl",
        "opt/panel/lib/udev/rules.d/60-rawpanel.rules", f"usr/src/rawpanel-{version}/dkms.conf",
        *(f"boot/firmware/overlays/{name}.dtbo" for name in devicetree.shipped())}
    assert (ROOT / "debian/changelog").read_text().startswith(f"rawpanel ({version})")

    make("uninstall", f"DESTDIR={stage}", "PREFIX=/opt/panel")
    assert files_in(stage) == theirs


@pytest.mark.parametrize("board", ["bcm2837-rpi-3-b", "bcm2711-rpi-4-b", "bcm2837-rpi-zero-2-w"])
def test_each_overlay_merges_onto_a_pi_with_no_pin_used_twice(board, tmp_path):
    make("overlays")
    bare, merged = tmp_path / "bare.dtb", tmp_path / "merged.dtb"
    devicetree.write_pi_tree(kernels.get("stock"), board, [], bare)
    for name in devicetree.shipped():
        devicetree.merge(bare, [devicetree.find_overlay(name)], merged)
        pins = header_pins(merged)
        assert len(pins) >= 4 and len(pins) == len(set(pins)), f"{name} takes {pins}"
        assert not {0, 1} & set(pins), f"{name} takes the pins of a HAT's EEPROM"


def header_pins(tree):
    """The pins of the header that a tree's nodes take, those of an enabled SPI bus among them."""
    def node(label):
        return run("fdtget", tree, "/__symbols__", label).strip()

    gpio = int(run("fdtget", tree, node("gpio"), "phandle"))
    spi_in_use = run("fdtget", tree, node("spi0"), "status").strip() == "okay"
    pins = [9, 10, 11] if spi_in_use else []
    chip_selects = run("fdtget", "-tx", tree, node("spi0"), "cs-gpios").split()
    for line in run("dtc", "-q", "-I", "dtb", tree).splitlines():
        name, _, value = line.strip().partition(" = <")
        if value and name.endswith(("gpio", "gpios")):
            cells = [int(cell, 16) for cell in value.rstrip(">;").split()]
            if spi_in_use or cells != [int(cell, 16) for cell in chip_selects]:
                pins += [pin for owner, pin in zip(cells[::3], cells[1::3]) if owner == gpio]
    return [pin for pin in pins if pin < 28]


@pytest.fixture(scope="module")
def packages():
    run(ROOT / "scripts/build-packages")
    return sorted((ROOT / "build/deb").glob("*.deb"))


@full
def test_the_packages_are_lintian_clean(packages):
    run(ROOT / "scripts/setup", "roots")
    assert {path.stem.rpartition("_")[2] for path in packages} == {"all", "arm64",
                                                                   debian.host_arch()}
    run("lintian", "--fail-on", "error,warning", *packages, stderr=subprocess.DEVNULL)


def install_and_show(vm, share, install, uninstall):
    """What a clean root installs shows a picture, its module being found by the tree's alias."""
    roots.execute(roots.raspberry_pi(), share, f"""
        {PRETEND_PI}
        {install}
        cp /usr/lib/modules/*/updates/dkms/rawpanel.ko* "$(command -v epdctl)" .
        cp /boot/firmware/overlays/rawpanel-ek79631.dtbo .
        {uninstall}
        {NOTHING_LEFT}""", roots.native_compiler())
    for packed in share.glob("rawpanel.ko.xz"):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))

    vm("""
        modprobe "$(cat /sys/bus/platform/devices/ek79631/modalias)"
        test -d /sys/module/rawpanel
        modprobe rawpanel-sim
        cd /selftests/rawpanel
        . ./lib.sh
        wait_for test -e /dev/dri/card0
        use_panel panel0 ek79631
        glass noise 800 600 1 2 >/tmp/picture.pgm
        /share/epdctl show --mode du /tmp/picture.pgm
        expect_glass /tmp/picture.pgm
        expect_safe
        """, "--no-modules", "--module", share / "rawpanel.ko",
       "--overlay", share / "rawpanel-ek79631.dtbo")


@full
@as_root
def test_the_packages_install_in_a_clean_root_and_show_a_picture(packages, vm, share):
    for path in packages:
        if path.stem.endswith(("_all", "_arm64")) and "dbgsym" not in path.stem:
            shutil.copy(path, share)
    install_and_show(vm, share, "dpkg -i ./*.deb", "dpkg --purge rawpanel-dkms epdctl")


@full
@as_root
def test_make_install_from_a_git_url_does_the_same(vm, share):
    run("git", "clone", "--quiet", "--bare", "--no-local", ROOT, share / "rawpanel.git")
    install_and_show(vm, share, """
        git clone --quiet file:///work/rawpanel.git /root/rawpanel
        make -C /root/rawpanel -j"$(nproc)" install""", "make -C /root/rawpanel uninstall")
