# SPDX-License-Identifier: GPL-2.0
"""epdctl plan, against the datasheets' clock counts, the bindings and the overlays."""
import json
import re
import subprocess
from pathlib import Path

import pytest

from bindings import CHIPS, Binding

ROOT = Path(__file__).resolve().parents[2]
SCANNED = [chip for chip in CHIPS if chip != "ht16e07"]


@pytest.fixture
def plan(epdctl):
    return lambda words, status=0: json.loads(
        epdctl("plan", "--json", "--chip", *words.split(), status=status).stdout)


@pytest.mark.parametrize("words, clocks, gpios, chips", [
    ("ek79631 --size 1280x840", (320 + 10) * 840, 16, 1),
    ("ek79631 --size 1280x840 --bus-width 16", (160 + 10) * 840, 24, 1),
    ("ek79631 --size 400x300", (200 + 10) * 300, 16, 1),
    ("ek79631 --size 1920x1080", (480 + 10) * 1080, 16, 2),
    ("ek79631 --bus spi", (200 + 10) * 600, 10, 1),
    ("s6c0641 --size 320x240", (320 + 4) * 240, 24, 4),
    ("st8024 --size 320x240", 80 * 240, 10, 3),
    ("st8024 --size 640x480 --dual-scan --bus-width 16", 80 * 240, 22, 8),
    ("hd66503 --size 240x64", 60 * 120, 10, 2),
    ("hd66503 --master --size 240x64", 60 * 240, 10, 2),
    ("hd66503 --master --dual-scan --size 240x480", 60 * 240, 14, 4),
    ("hd66503 --master --dual-scan --duty 120 --oscillator 16000", 80 * 120, 14, 5),
    ("ht16e07", 0, 3, 1),
    ("ht16e07 --size 121x1", 0, 4, 2),
])
def test_clocks_pins_and_chips_are_counted(plan, words, clocks, gpios, chips):
    found = plan(words)
    assert (found["clocks_per_frame"], found["gpios"], found["chips"]) == (clocks, gpios, chips)
    assert found["works"] and 0 < found["frame_rate_hz"] <= found["wanted_hz"]


@pytest.mark.parametrize("words, clock_ns", [
    ("--bus spi", 8 * 20), ("--bus spi --speed 1e7", 8 * 100), ("--pi 5", 3 * 25),
    ("--bus gpiolib --pi zero2", 2000),
])
def test_a_slow_bus_retimes_the_waveform(plan, words, clock_ns):
    found = plan("ek79631 --size 1280x840 " + words)
    assert found["bus_limit_hz"] == pytest.approx(1e9 / (277200 * clock_ns), abs=0.01)
    assert 0.6 < found["frame_rate_hz"] / found["bus_limit_hz"] < 1
    assert "retimed" in found["verdict"]


@pytest.mark.parametrize("words, cause", [
    ("ek79631 --size 2561x100", "2560x1680"),
    ("ek79631 --bus-width 4", "8 or 16 data pins"),
    ("ek79631 --bus three-wire", "takes line data"),
    ("ek79631 --dual-scan", "dual scan is for"),
    ("ek79631 --bus spi --speed 100000", "under the 0.25 Hz"),
    ("s6c0641 --bus-width 8", "has 18 data pins"),
    ("s6c0641 --bus gpiolib", "under the 30 Hz"),
    ("st8024 --size 640x480 --bus gpiolib", "under the 40 Hz"),
    ("hd66503 --size 640x480", "twice as high in dual scan"),
    ("hd66503 --size 1920x120 --bus gpiolib", "under the 42 Hz"),
    ("hd66503 --master --size 320x121 --duty 120", "1920x120 at this duty"),
    ("hd66503 --master --oscillator 19000", "raise the oscillator to 19200 Hz"),
    ("hd66503 --master --bus gpiolib", "under the 40 Hz"),
    ("st8024 --size 320x14 --dual-scan", "at least 16 rows"),
    ("ht16e07 --size 241x1", "two chips in cascade drive 240"),
    ("ht16e07 --bus registers", "three-wire"),
])
def test_what_cannot_work_fails_with_the_reason(plan, words, cause):
    found = plan(words, status=1)
    assert not found["works"] and cause in found["verdict"]


def test_the_text_calls_the_rate_an_estimate(epdctl):
    assert "about 85 Hz of the usual 85 (an estimate" in epdctl("plan", "--chip", "ek79631").stdout


def test_a_master_runs_at_its_oscillators_rate(plan):
    assert plan("hd66503 --master")["frame_rate_hz"] == 30000 / 2 / 240
    fast = plan("hd66503 --master --size 240x120 --duty 120 --oscillator 48000")
    assert fast["frame_rate_hz"] == 48000 / 2 / 120
    assert "flicker" in plan("hd66503 --master --oscillator 19200")["verdict"]


def test_a_masters_line_must_be_sent_in_one_period_of_its_oscillator(plan):
    verdict = plan("hd66503 --master --size 1920x240 --oscillator 100000", status=1)["verdict"]
    most_hz = int(re.search(r"oscillator of about (\d+) Hz at most", verdict)[1])
    # 480 clocks, at the ST8024's 15 MHz at best.
    assert 0.8 < most_hz / (15e6 / 480) < 1
    plan(f"hd66503 --master --size 1920x240 --oscillator {most_hz - 1}")
    plan(f"hd66503 --master --size 1920x240 --oscillator {most_hz + 1}", status=1)


@pytest.fixture
def fits(epdctl):
    """Whether plan accepts a shape, however slow it finds it."""
    def run(chip, *words):
        result = subprocess.run([epdctl.path, "plan", "--chip", chip, *map(str, words)],
                                capture_output=True, text=True)
        return not result.returncode or bool(re.search("glass needs|bus follows", result.stderr))

    return run


@pytest.mark.parametrize("chip", SCANNED)
def test_sizes_and_bus_widths_are_those_of_the_binding(fits, chip):
    binding = Binding(chip)
    scans = [[], ["--dual-scan"]] if "dual-scan" in binding.properties else [[]]

    def takes(*words):
        return any(fits(chip, *words, *scan) for scan in scans)

    (width,), (height,) = (binding.numbers(side, "maximum") for side in ("width", "height"))
    least, = binding.numbers("height", "minimum")
    assert takes("--size", f"{width}x{height}") and takes("--size", f"1x{least}")
    for size in (width + 1, height), (width, height + 1), (width, height + 2), (1, least - 1):
        assert not takes("--size", "%dx%d" % size)
    assert ([bits for bits in range(1, 25) if takes("--bus-width", bits)] ==
            binding.numbers("bus-width", "enum", "const"))


def test_a_master_and_the_segments_have_the_limits_of_their_bindings(fits):
    binding = Binding("hd66503")
    for keyword, beyond in ("minimum", -1), ("maximum", 1):
        limit, = binding.numbers("clock-frequency", keyword)
        assert fits("hd66503", "--master", "--oscillator", limit)
        assert not fits("hd66503", "--master", "--oscillator", limit + beyond)
    assert [duty for duty in range(60, 500, 60)
            if fits("hd66503", "--master", "--size", "8x8", "--duty", duty)
            ] == binding.numbers("hit,duty", "enum")

    most, = Binding("ht16e07").numbers("holtek,segment-points", "maxItems")
    assert fits("ht16e07", "--size", f"{most}x1") and not fits("ht16e07", "--size", f"{most + 1}x1")


@pytest.mark.parametrize("chip", ["s6c0641", "st8024", "hd66503"])
def test_an_lcds_usual_and_least_rate_are_those_of_the_binding(plan, chip):
    kind = "TFT" if chip == "s6c0641" else "passive LCD"
    usual, least = (re.search(rf"(\d+)\s+for\s+a\s+{kind}", Binding(chip).properties[name])[1]
                    for name in ("frame-rate-hz", "min-frame-rate-hz"))
    found = plan(f"{chip} --bus spi --speed 1000", status=1)
    assert found["wanted_hz"] == int(usual) and f"under the {least} Hz" in found["verdict"]


def signals(names):
    """Pins as one set whichever command names them, less the switches of rails."""
    alike = {"DIO1": "DIO", "DIO2": "DIO", "CS": "CE0", "CSB0": "CSB", "CSB1": "CSB2"}
    found = set()
    for name in names:
        bus = re.fullmatch(r"D0-D(\d+)", name)
        found |= {f"D{bit}" for bit in range(int(bus[1]) + 1)} if bus else {alike.get(name, name)}
    return {name for name in found if not name.endswith("-EN")}


@pytest.mark.parametrize("chip", CHIPS)
def test_the_control_pins_are_those_of_the_binding(plan, chip):
    def pins(properties):
        return signals(name.removesuffix("-gpios").upper() for name in properties
                       if name.endswith("-gpios") and name != "data-gpios")

    binding, named = Binding(chip), set()
    for role in ["", "--master"] if "hit,master" in binding.properties else [""]:
        found = plan(f"{chip} {role}")
        assert pins(binding.required) <= signals(found["pins"])
        named |= signals(found["pins"] + found["optional_pins"])
    assert {name for name in named if not re.fullmatch(r"D\d+|SCL|SDA", name)} == pins(
        binding.properties)


@pytest.mark.parametrize("overlay, words", [
    *((path.stem.removeprefix("rawpanel-"), "") for path in sorted(ROOT.glob("overlays/*.dts"))),
    ("ek79631 bus16", "--bus-width 16"),
    ("ht16e07 cascade", "--size 240x1"),
    ("st8024 bus8", "--bus-width 8"),
    ("st8024 bus16 dual-scan", "--bus-width 16 --dual-scan"),
    ("hd66503 master", "--master"),
    ("hd66503-spi master", "--master --bus-width 8"),
])
def test_an_overlay_wires_what_plan_asks_for(epdctl, plan, tmp_path, overlay, words):
    name, *parameters = overlay.split()
    path = tmp_path / "panel.dtbo"
    subprocess.run([ROOT / "scripts/compile-overlay", ROOT / f"overlays/rawpanel-{name}.dts", path],
                   check=True)
    report = json.loads(epdctl("wiring", "--json", path, *parameters).stdout)
    wired = [pin["name"] for pin in report["pins"]]
    assert all(pin["header_pin"] and not pin["same_line_as"] for pin in report["pins"])

    if name.endswith("-spi"):
        words = f"--bus spi --size 160x120 {words}"
    found = plan(f"{report['chip']} {words}")
    switches = [pin for pin in found["pins"] if pin.endswith("-EN")]
    assert signals(wired) - signals(found["optional_pins"]) == signals(found["pins"])
    assert found["gpios"] == len(signals(found["pins"])) + len(switches) <= len(wired)
