# SPDX-License-Identifier: GPL-2.0
"""The reader of QEMU's GPIO log finds what a wrong driver would do."""
import subprocess
from pathlib import Path

TOOL = Path(__file__).resolve().parents[2] / "build/tools/gpio-replay"
GPFSEL1, GPFSEL2, GPSET0, GPSET1 = 0x04, 0x08, 0x1c, 0x20


def replay(folder, *writes):
    log = "".join(f"memory_region_ops_write cpu 0 mr 0x1 addr {0x3f200000 + offset:#x} "
                  f"value {value:#x} size 4 name '{block}'\n" for block, offset, value in writes)
    subprocess.run([TOOL, "ek79631", folder, "width=8", "height=8", "le=13", "vcc=21"],
                   input=log, text=True, check=True, timeout=300)
    return {name: (folder / name).read_text() for name in ("violations", "written", "unjudged")}


def test_a_pin_counts_once_it_is_an_output(tmp_path):
    le_high = ("bcm2835_gpio", GPSET0, 1 << 13)
    assert replay(tmp_path, le_high)["violations"] == ""
    found = replay(tmp_path, le_high, ("bcm2835_gpio", GPFSEL1, 1 << 9))
    assert found["violations"].startswith("pins-unpowered: le is high")


def test_every_written_line_of_the_gpio_block_is_listed(tmp_path):
    found = replay(tmp_path, ("bcm2835_gpio", GPFSEL2, 1 << 3), ("bcm2835_gpio", GPSET1, 1 << 15),
                   ("pl011", GPSET0, 1))
    assert found["written"].split() == ["21", "47"]


def test_only_rules_of_time_go_unjudged(tmp_path):
    unjudged = replay(tmp_path)["unjudged"].split()
    assert "le-width" in unjudged and "dummy-clocks" not in unjudged
