# SPDX-License-Identifier: GPL-2.0
"""epdctl plan, against the datasheets' clock counts and sums done here."""
import json

import pytest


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
    ("hd66503 --size 1920x120 --bus gpiolib", "under the 41.7 Hz"),
    ("ht16e07 --size 241x1", "two chips in cascade drive 240"),
    ("ht16e07 --bus registers", "three-wire"),
])
def test_what_cannot_work_fails_with_the_reason(plan, words, cause):
    found = plan(words, status=1)
    assert not found["works"] and cause in found["verdict"]


def test_the_text_calls_the_rate_an_estimate(epdctl):
    assert "about 85 Hz of the usual 85 (an estimate" in epdctl("plan", "--chip", "ek79631").stdout
