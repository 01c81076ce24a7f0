#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Prints what each reader costs at a usual size and at ten times that. Needs valgrind and time."""
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

import waves
from conftest import EPDCTL
from lut_files import epdiy, iwf, make_waveform, wbf
from picture_files import encode
from tree_files import overlay_of

LUT = "lut", "info"
SHOW = "show", "--scale", "none", "--size", "8x8", "--output", "-"


def waveforms(directory, scale):
    """900 frames of a 5-bit waveform."""
    frames, rng = make_waveform(32, modes=1, ranges=1, frames=40)[0][0], random.Random(1)
    waveform = [[rng.choices(frames, k=15 * scale) for _ in range(20)] for _ in range(3)]
    bounds = range(21)
    data = wbf(waveform, bounds)
    yield ".wbf", LUT, data
    yield ".iwf", LUT, iwf(directory, waveform, 2, bounds)
    yield "epdiy JSON", LUT, json.dumps(epdiy(waveform, bounds))
    for name, form in ("Waveform text", "text"), ("Firmware", "firmware"):
        yield name, LUT, subprocess.check_output(
            [EPDCTL, "lut", "convert", "-", "-", "--format", form], input=data)


def tables(_, scale):
    """One range, a C file of 50 KB, 25 points and 24 segments."""
    five = "".join(name + "\n" + "vdh 5 gnd 5 x2\n" * 5 for name in "vcom kk kw wk ww".split())
    yield "HT16E07 text", LUT, five + "".join(f"from {i}\n{five}" for i in range(1, scale))
    yield "Listing", LUT, ("uint8_t lut_kk[15] = {" + "0x05, " * 15 + "};\n" +
                           "digitalWrite(CS_PIN, 1);\n" * 2000 * scale)
    yield "Gamma text", LUT, "".join(f"{i / 50},{i}\n" for i in range(25 * scale))
    yield "Layout", ("segments", "overlay", "--layout"), "segment,x,y\n" + "".join(
        f"S{i + 1},{i},0\n" for i in range(24 * scale))


def captures(_, scale):
    """500 words on the HT16E07's bus."""
    wave, command = waves.Wave("csb scl sda", csb=1), ("decode", "--chip", "ht16e07")
    for _ in range(250 * scale):
        waves.send(wave, 0x30, 0x87)
    yield "Capture CSV", command, wave.saleae()
    yield "VCD", command, wave.vcd()


def pictures(_, scale):
    """800x600 in colour."""
    tile = Image.frombytes("RGB", (40, 30), random.Random(1).randbytes(3600)).resize((800, 600))
    image = Image.new("RGB", (800, 600 * scale))
    for i in range(scale):
        image.paste(tile, (0, 600 * i))
    for name, kind in ("PNG", "PNG"), ("JPEG", "JPEG"), ("PNM", "PPM"):
        yield name, SHOW, encode(image, kind)


def overlays(_, scale):
    """24 fragments, which come to 5 KB."""
    yield ".dtbo", ("wiring",), overlay_of(24 * scale)


def cost(*words):
    """Millions of instructions, and the peak of resident memory in MiB."""
    def last_number(pattern, *tool):
        report = subprocess.run([*tool, EPDCTL, *words], stdout=subprocess.DEVNULL,
                                stderr=subprocess.PIPE, text=True, check=True).stderr
        return int(re.findall(pattern, report)[-1].replace(",", ""))

    return (last_number(r"I +refs: +([\d,]+)", "valgrind", "--tool=cachegrind", "--cache-sim=no",
                        "--cachegrind-out-file=/dev/null") / 1e6,
            last_number(r"\d+", "/usr/bin/time", "-f", "%M") / 1024)


def costs(maker, scale):
    with tempfile.TemporaryDirectory() as directory:
        for name, command, content in maker(Path(directory), scale):
            path = content if isinstance(content, Path) else Path(directory, "input")
            if path is not content:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
            yield name, *cost(*command, path)


def main():
    start = cost("--version")[0]
    for maker in waveforms, tables, captures, pictures, overlays:
        for (name, work, mib), (_, more, more_mib) in zip(costs(maker, 1), costs(maker, 10)):
            print(f"{name:<14} {work - start:8.2f} {more - start:8.2f} "
                  f"{(more - start) / (work - start):5.1f} {mib:5.1f} {more_mib:5.1f}")


if __name__ == "__main__":
    main()
