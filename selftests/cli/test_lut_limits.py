# SPDX-License-Identifier: GPL-2.0
"""Each LUT reader's limits, under a cap of 256 MiB."""
import json
import os
import resource
from pathlib import Path

import pytest

from lut_files import epdiy, iwf, make_waveform, summed, wbf

MIB = 1 << 20
JSON_HEAD = '{"modes": [{"mode": 2, "ranges": [{"index": 0, "phases": ['
JSON_FRAME = json.dumps([[0] * 16] * 16)
TEXT_HEAD = "epdctl waveform 1\ntemperatures " + " ".join(map(str, range(33))) + "\n"


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (256 * MIB, 256 * MIB))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


def wbf_of(block, modes=1, ranges=1):
    table = make_waveform(32, 1, 1, 1)[0][0]
    return wbf([[table] * ranges] * modes, range(ranges + 1),
               block=lambda _: summed(block + [0xff]))


def iwf_with_a_huge_table(directory):
    path = iwf(directory, make_waveform())
    os.truncate(directory / "t_M0_T0.csv", 65 * MIB)
    return path


def iwf_with_a_pipe_for_a_table(directory):
    path = iwf(directory, make_waveform())
    (directory / "t_M0_T0.csv").unlink()
    os.mkfifo(directory / "t_M0_T0.csv")
    return path


PAST = {
    "endless input": (lambda _: Path("/dev/zero"), "limit of 32 MiB"),
    "wbf table": (lambda _: wbf_of([0, 255] * 1025), "limit of 1024 frames"),
    "wbf expansion": (lambda _: wbf_of([0, 255] * 1024, 32, 32), "limit of 60000 frames"),
    "wbf marks": (lambda _: wbf_of([0xfc] * MIB, 32, 32), "switch marks and no data"),
    "wbf search": (lambda _: b"\0" + b"\xff\xfc" * (16 * MIB - 1), "neither .wbf nor firmware"),
    "iwf size": (lambda _: "[WAVEFORM]\n" + ";\n" * MIB, "limit of 1 MiB"),
    "iwf line": (lambda _: "[WAVEFORM]\nNAME = " + "x" * 999, "line is longer than the limit"),
    "iwf index": (lambda _: "[WAVEFORM]\nT99999999999999999999RANGE = 1", "past the limits"),
    "iwf tables": (iwf_with_a_huge_table, "limit of 64 MiB"),
    "iwf pipe": (iwf_with_a_pipe_for_a_table, "not a plain file"),
    "json nesting": (lambda _: '{"modes": [{"x": ' + "[" * MIB, "deeper than the limit of 32"),
    "json frames": (lambda _: JSON_HEAD + ",".join([JSON_FRAME] * 1025), "limit of 1024"),
    "json modes": (lambda _: json.dumps(epdiy(make_waveform(modes=33))), "limit of 32 modes"),
    "text frames": (lambda _: TEXT_HEAD + "mode A\nfrom 0\n0 0 " + "1" * MIB, "limit is 1024"),
    "text expansion": (lambda _: TEXT_HEAD + ("mode A\n" + "".join(
        f"from {i}\n0:15 0:15 {'1' * 1024}\n" for i in range(32))) * 2, "limit of 60000 frames"),
    "listing size": (lambda _: "kk " + "1," * MIB, "limit of 1 MiB"),
    "listing nesting": (lambda _: "kk1 = " + "{" * (MIB - 9), "ends inside kk"),
    "ht16e07 ranges": (lambda _: "epdctl ht16e07 1\n" + "".join(
        f"vcom\nkk\nkw\nwk\nww\nfrom {i}\n" for i in range(16)), "limit of 16 ranges"),
    "gamma points": (lambda _: "1,2\n" * 257, "limit of 256 points"),
    "firmware size": (lambda _: b"RAWPANEL" + bytes(4 * MIB), "the limit is 4194304"),
}


@pytest.mark.parametrize("case", PAST)
def test_past_a_limit_comes_a_refusal(lut, tmp_path, case):
    make, cause = PAST[case]
    assert cause in lut.run("info", make(tmp_path), status=1, preexec_fn=cap).stderr


def test_json_of_the_largest_size_fits_under_the_cap(lut):
    table = [[[1] * 32] * 32] * 80
    text = json.dumps(epdiy([[table] * 14] * 9, range(15)))
    assert 30 * MIB < len(text) < 32 * MIB
    assert lut.json("info", text, preexec_fn=cap)["modes"][8]["frames"] == [80] * 14
