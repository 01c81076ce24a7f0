# SPDX-License-Identifier: GPL-2.0
"""A TFT's transfer curve and gamma."""
import random
import struct
import zlib

import pytest

from lut_files import SAMPLES

POINTS = [(1, 100), (1.5, 80), (2.25, 25), (4, 0)]
TEXT = "epdctl gamma 1\ngamma 2\n1 V 100 %\n1.5 V 80 %\n2.25 V 25 %\n4 V 0 %\n"


@pytest.mark.parametrize("text", [
    TEXT,
    "1,100\n1.5,80\n2.25,25\n4,0\n",
    "Cell 7, at 25 \u00b0C\r\nVolts;Light\r\n1,0;100\r\n;\r\n1,5;80,0\r\n2,25;25\r\n4;0\r\n",
    "1,0 100\n1,5 80,0\n2,25 25\n4 0\n",
    '"1,0","1"\n"1,5","0,8"\n"2,25","0,25"\n4,0\n',
    "U (mV)\tcd/m2\n1000\t400\n1500\t320\n2250\t100\n4000\t0\n",
    "1000 100\n1500 80\n2250 25\n4000 0\n",
    "light,voltage\n0,4\n25,2.25\n80,1.5\n100,1\n",
    "1000mv 100%\n1.5v 80%\n2.25V 25%\n4e0 0\n",
    "step;Transmission (%);note;U (V)\n1;100;;1\n2;80;a b;1,5\n3;25;;2,25\n4;0;;4\n",
], ids=range(10))
@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_a_curve_reads_however_it_is_written(lut, text, encoding):
    points = lut.json("info", text.encode(encoding))["points"]
    assert [point["volts"] for point in points] == [volts for volts, _ in POINTS]
    assert [point["light_percent"] for point in points] == pytest.approx(
        [light for _, light in POINTS], abs=0.002)


@pytest.mark.parametrize("brightest", [65535, 300])
def test_any_curve_comes_back_unchanged_from_text(lut, brightest):
    rng = random.Random(1)
    points = zip(sorted(rng.sample(range(10001), 256)), sorted(rng.sample(range(brightest), 256)))
    payload = struct.pack("<HHI", 2345, 256, 0) + b"".join(struct.pack("<HH", *p) for p in points)
    firmware = struct.pack("<8sHHIII", b"RAWPANEL", 1, 3, len(payload), zlib.crc32(payload), 0)
    assert lut.firmware(lut.text(firmware + payload)) == firmware + payload


def test_the_stored_samples_of_version_1_still_read(lut):
    assert lut.firmware(SAMPLES / "gamma-v1.lut") == (SAMPLES / "gamma-v1.bin").read_bytes()
    assert lut.json("info", SAMPLES / "gamma-v1.bin")["gamma"] == 2.4


def test_a_file_may_hold_the_gamma_alone(lut):
    info = lut.json("info", "Gamma = 1,8\n")
    assert (info["gamma"], info["points"]) == (1.8, [])


@pytest.mark.parametrize("old, new, cause", [
    ("gamma 2\n", "gamma 9\n", ":2: gamma is 9"),
    ("gamma 2\n", "gamma 2.2x\n", ":2: 'gamma 2.2x' is neither"),
    ("1 V 100", "1 V 1OO", ":3: '1 V 1OO %' is neither"),
    ("1 V 100 %", "n/a,100", ":3: 'n/a,100' is neither"),
    ("1.5 V", "#VALUE!", ":4: '#VALUE! 80 %' is neither"),
    ("25 %", "90 %", ":5: the light turns back"),
    ("2.25 V", "1.5 V", ":5: point 3 is at 1500 mV"),
    ("4 V", "40 V", ":6: 40 is not a voltage"),
    ("80 %", "-8 %", ":4: the light is -8"),
    ("1.5 V 80 %", "1.5 V", ":4: '1.5 V' is neither"),
    ("1 V 100 %\n1.5 V", "750 100 %\n1.500", ":4: 1.5 could be volts, or millivolts"),
])
def test_a_bad_curve_is_refused_with_its_line(lut, old, new, cause):
    assert cause in lut.refusal(TEXT.replace(old, new))


def test_check_gives_each_greys_voltage(lut):
    volts = lut.json("check", TEXT)["grey_volts"]
    # At gamma 2, grey 51 wants 4 % of the light, which is 4/25 of the way from 4 V to 2.25 V.
    assert [volts[grey] for grey in (0, 51, 255)] == pytest.approx([4, 3.72, 1], abs=0.001)


def test_plot_draws_the_curve_falling(lut):
    rows = lut.run("plot", TEXT, env={"LANG": "C"}).stdout.splitlines()[3:14]
    ends = [len(row) for row in rows]
    assert rows[0].startswith("    100 %") and ends == sorted(ends) and ends[0] < 35 < 75 < ends[-1]
