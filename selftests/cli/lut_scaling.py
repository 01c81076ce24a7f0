#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Prints the CPU time and memory of each LUT reader at a usual size and at ten times that."""
import json
import os
import random
import subprocess
import tempfile
from pathlib import Path

from conftest import EPDCTL
from lut_files import epdiy, iwf, make_waveform, wbf

RUNS = 5
TABLE = "uint8_t lut_kk[15] = {" + "0x05, " * 15 + "};\n"


def inputs(directory, scale):
    """Each format's file. A usual waveform has 900 frames, and a usual source file 50 KB."""
    def save(name, data):
        (directory / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return directory / name

    frames, rng = make_waveform(32, modes=1, ranges=1, frames=40)[0][0], random.Random(1)
    waveform = [[rng.choices(frames, k=15 * scale) for _ in range(20)] for _ in range(3)]
    bounds = range(21)
    yield save("wbf", wbf(waveform, bounds))
    for form in ("text", "firmware"):
        subprocess.run([EPDCTL, "lut", "convert", directory / "wbf", directory / form,
                        "--format", form], check=True)
        yield directory / form
    yield iwf(directory, waveform, 2, bounds)
    yield save("json", json.dumps(epdiy(waveform, bounds)))
    yield save("listing", TABLE + "digitalWrite(CS_PIN, 1);\n" * 2000 * scale)


def cost(path):
    """The least CPU milliseconds of some runs, and the peak memory in KiB."""
    times = []
    for _ in range(RUNS):
        with subprocess.Popen(["/usr/bin/time", "-f", "%M", EPDCTL, "lut", "info", path],
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
            _, status, usage = os.wait4(child.pid, 0)
            assert status == 0
            times.append(1000 * (usage.ru_utime + usage.ru_stime))
            peak = int(child.stderr.read())
    return min(times), peak


if __name__ == "__main__":
    for times_usual in (1, 10):
        with tempfile.TemporaryDirectory() as name:
            for file in inputs(Path(name), times_usual):
                print("%-9s x%-2d %6.0f ms %7d KiB" % (file.name, times_usual, *cost(file)))
