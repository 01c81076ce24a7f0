# SPDX-License-Identifier: GPL-2.0
"""The simulator's VCD of the driver at work, read by epdctl decode and by sigrok."""
import json
import os
import re
import subprocess
from pathlib import Path

import numpy
import pytest
from PIL import Image

HERE = Path(__file__).resolve().parent
EPDCTL = os.environ.get("EPDCTL", HERE.parents[1] / "build" / "epdctl")
SIM = "/sys/kernel/debug/rawpanel-sim"
PANEL = f"{SIM}/panel0"
KEEP = f"cat {PANEL}/trace.vcd > trace.vcd; cat {PANEL}/glass.pnm > glass.pnm"

# The panels of decode-lcds.dtso, with their chips and straps.
STN = "width=16,height=8,settle-us=10000,dc-limit-mv=200"
LCDS = {
    "tft": ("s6c0641", "width=16,height=8"),
    "stn": ("st8024", STN),
    "slave": ("hd66503", f"{STN},bus-width=8"),
    "master": ("hd66503", f"{STN},bus-width=8,master=1,duty=120,mws=13,meor=1"),
}


def pixels(path):
    return numpy.asarray(Image.open(path).convert("RGB"), dtype=int)


def decode(trace, chip, *words):
    """What decode reports of a trace that breaks no rule, and its picture."""
    picture = trace.with_suffix(".png")
    result = json.loads(subprocess.check_output(
        [EPDCTL, "decode", trace, "--chip", chip, "--json", "--output", picture, *words]))
    assert result["violations"] == [], trace.name
    return result, pixels(picture)


def assert_equals_glass(picture, path):
    assert numpy.ptp(picture) > 200 and (picture == pixels(path)).all(), path.name


def sigrok(trace, *words):
    # At a sample a nanosecond, the waits between edges must be cut short.
    return subprocess.check_output(["sigrok-cli", "-I", "vcd:compress=200", "-i", trace, *words],
                                   text=True)


def test_sigrok_reads_the_same_ht16e07_words(vm, share):
    idle = "until grep -q off /sys/class/drm/card0/device/status/state; do sleep 0.1; done"
    vm(f"epdctl temp; {idle}; echo 100000 > {PANEL}/trace.vcd; epdctl segments set S1-S7 S120;"
       f"{idle}; {KEEP}", "--overlay", "rawpanel-ht16e07")
    result, picture = decode(share / "trace.vcd", "ht16e07")
    ours = []
    for event in result["events"]:
        ours += [event["code"]] if event["event"] == "command" else []
        ours += [0x100 | byte for byte in event.get("data", [])]

    theirs = sigrok(share / "trace.vcd", "-P", "spi:clk=scl:mosi=sda:cs=csb:wordsize=9",
                    "-A", "spi=mosi-data")
    assert [int(line.split()[-1], 16) for line in theirs.splitlines()] == ours
    assert len(ours) == result["stats"]["words"] > 100
    assert any(event["event"] == "read" for event in result["events"])
    assert_equals_glass(picture, share / "glass.pnm")


@pytest.mark.full
def test_an_e_paper_update_decodes_to_what_the_glass_shows(vm, share):
    vm(f"echo 2000000 > {PANEL}/trace.vcd; epdctl show --pattern greys; {KEEP}",
       "--overlay", HERE / "decode-ek79631.dtso")
    result, picture = decode(share / "trace.vcd", "ek79631", "--set", "width=32,height=8")
    assert result["not_judged"] == []
    assert_equals_glass(picture, share / "glass.pnm")


@pytest.mark.full
def test_each_lcd_decodes_from_power_on_and_from_within_a_scan(vm, share):
    noise = numpy.random.default_rng(1).integers(16, size=(8, 16), dtype=numpy.uint8) * 17
    Image.fromarray(noise).save(share / "noise.png")
    vm(f"""
        frames() {{ sed -n 's/^frames //p' $panel/stats; }}
        await_frames() {{
            last=$(($(frames) + $1))
            until [ $(frames) -ge $last ]; do usleep 20000; done
        }}
        for name in {" ".join(LCDS)}; do
            panel={SIM}/$name
            echo 1000000 >$panel/trace.vcd
            epdctl -d $name show noise.png
            await_frames 4
            cat $panel/glass.pnm >$name.pnm
            cat $panel/trace.vcd >$name-on.vcd
            echo 1000000 >$panel/trace.vcd
            await_frames 4
            echo $name >/sys/bus/platform/drivers/rawpanel/unbind
            cat $panel/trace.vcd >$name-off.vcd
        done""", "--overlay", HERE / "decode-lcds.dtso", "--append", "fbcon=map:9")

    for name, (chip, straps) in LCDS.items():
        result, picture = decode(share / f"{name}-on.vcd", chip, "--set", straps)
        assert result["not_judged"] == [] and result["stats"]["display"] == "on", name
        assert_equals_glass(picture, share / f"{name}.pnm")
        assert abs(picture - noise[..., None]).max() <= (16 if name == "tft" else 0), name

        trace = share / f"{name}-off.vcd"
        result, _ = decode(trace, chip, "--set", straps)
        assert result["stats"]["frames"] >= 2 and result["stats"]["display"] == "off", name
        # PulseView opens files with the same library.
        assert (re.findall(r"^- (\w+): logic", sigrok(trace, "--show"), re.M) ==
                re.findall(r"^\$var wire 1 \S (\w+)", trace.read_text(), re.M) != [])
