# SPDX-License-Identifier: GPL-2.0
"""The simulator's VCD, read by epdctl decode and by sigrok."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy
import pytest
from PIL import Image

HERE = Path(__file__).resolve().parent
EPDCTL = os.environ.get("EPDCTL", HERE.parents[1] / "build" / "epdctl")
PANEL = "/sys/kernel/debug/rawpanel-sim/panel0"
KEEP = f"cat {PANEL}/trace.vcd > trace.vcd; cat {PANEL}/glass.pnm > glass.pnm"


def decode(share, chip, *words):
    """What decode reports, and by how much its picture is off the simulator's at most."""
    result = json.loads(subprocess.check_output(
        [EPDCTL, "decode", "trace.vcd", "--chip", chip, "--json", "--output", "decoded.png",
         *words], cwd=share))
    decoded, glass = (numpy.asarray(Image.open(share / name), dtype=int)
                      for name in ("decoded.png", "glass.pnm"))
    assert numpy.ptp(glass) > 200
    assert result["violations"] == []
    return result, abs(decoded - glass).max()


@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="no sigrok-cli")
def test_sigrok_reads_the_same_ht16e07_words(vm, share):
    idle = "until grep -q off /sys/class/drm/card0/device/status/state; do sleep 0.1; done"
    vm(f"epdctl temp; {idle}; echo 100000 > {PANEL}/trace.vcd; epdctl segments set S1-S7 S120;"
       f"{idle}; {KEEP}", "--overlay", "rawpanel-ht16e07")
    result, difference = decode(share, "ht16e07")
    ours = []
    for event in result["events"]:
        ours += [event["code"]] if event["event"] == "command" else []
        ours += [0x100 | byte for byte in event.get("data", [])]

    # At a sample a nanosecond, the waits between words must be cut short.
    theirs = subprocess.check_output(
        ["sigrok-cli", "-I", "vcd:compress=200", "-i", share / "trace.vcd",
         "-P", "spi:clk=scl:mosi=sda:cs=csb:wordsize=9", "-A", "spi=mosi-data"], text=True)
    assert [int(line.split()[-1], 16) for line in theirs.splitlines()] == ours
    assert len(ours) == result["stats"]["words"] > 100
    assert any(event["event"] == "read" for event in result["events"])
    assert difference == 0


@pytest.mark.full
def test_an_e_paper_update_decodes_to_what_the_glass_shows(vm, share):
    vm(f"echo 2000000 > {PANEL}/trace.vcd; epdctl show --pattern greys; {KEEP}",
       "--overlay", HERE / "decode-ek79631.dtso")
    result, difference = decode(share, "ek79631", "--set", "width=32,height=8")
    assert difference == 0 and result["not_judged"] == []
