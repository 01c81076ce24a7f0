# SPDX-License-Identifier: GPL-2.0
"""Each reader's limits, under a cap of 256 MiB and of one second of CPU time."""
import json
import os
import resource
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image

from lut_files import epdiy, iwf, make_waveform, summed, wbf
from picture_files import chunk, encode, png_file
from tree_files import dtbo, fragment, overlay_of

MIB = 1 << 20
JSON_HEAD = '{"modes": [{"mode": 2, "ranges": [{"index": 0, "phases": ['
JSON_FRAME = json.dumps([[0] * 16] * 16)
TEXT_HEAD = "epdctl waveform 1\ntemperatures " + " ".join(map(str, range(33))) + "\n"
VCD_HEAD = "$timescale 1ns $end " + "".join(
    f"$var wire 1 {name} {name} $end\n" for name in ("csb", "scl", "sda"))
JPEG = encode(Image.new("L", (8, 8)), "JPEG", progressive=True)

LUT = "lut", "info"
PICTURE = "show", "--size", "8x8", "--output", "/dev/null"
CAPTURE = "decode", "--chip", "ht16e07", "--summary"
LAYOUT = "segments", "overlay", "--layout"
OVERLAY = "wiring",


def cap(seconds=1):
    resource.setrlimit(resource.RLIMIT_AS, (256 * MIB, 256 * MIB))
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))


def wbf_of(block, modes=1, ranges=1):
    table = make_waveform(32, 1, 1, 1)[0][0]
    return wbf([[table] * ranges] * modes, range(ranges + 1),
               block=lambda _: summed(block + [0xff]))


def iwf_of(directory, frames, make_table):
    """Every mode and range uses one table."""
    path = iwf(directory, make_waveform(modes=1, ranges=1), 2, range(33))
    path.write_text(path.read_text().split("TB0FC")[0].replace("MODES = 1", "MODES = 32") +
                    f"TB0FC = {frames}\n" + "".join(
                        f"[MODE{mode}]\nT{i}TABLE = 0\n" for mode in range(32) for i in range(32)))
    (directory / "t_TB0.csv").unlink()
    make_table(directory / "t_TB0.csv")
    return path


def rows_of(frames, count):
    return lambda path: path.write_text(("0:15,0:15" + ",1" * frames + "\n") * count)


def sparse(directory, size):
    (directory / "sparse").touch()
    os.truncate(directory / "sparse", size)
    return directory / "sparse"


def many_zeros():
    """8 GB, compressed."""
    packer = zlib.compressobj()
    first, other = (packer.compress(bytes(MIB)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    return first + other * 8000


def jpeg_of(side, data=JPEG):
    at = data.index(b"\xff\xc2") + 5
    return data[:at] + struct.pack(">HH", side, side) + data[at + 4:]


def jpeg_of_101_scans():
    first = JPEG.index(b"\xff\xda")
    scan = JPEG[first:first + 9] + b"\0" + JPEG[first + 10:JPEG.index(b"\xff\xc4", first)]
    return jpeg_of(11000, JPEG[:first] + scan * 101 + b"\xff\xd9")


def numbered(pattern, count):
    return "".join(pattern % i for i in range(count))


# Each case is a function that is given a directory and makes the input, and the cause.
PAST_LUT = {
    "endless input": (lambda _: Path("/dev/zero"), "limit of 32 MiB"),
    "wbf table": (lambda _: wbf_of([0, 255] * 1025), "limit of 1024 frames"),
    "wbf expansion": (lambda _: wbf_of([0, 255] * 1024, 32, 32), "limit of 60000 frames"),
    "wbf marks": (lambda _: wbf_of([0xfc] * MIB, 32, 32), "switch marks and no data"),
    "wbf search": (lambda _: b"\0" + b"\xff\xfc" * (16 * MIB - 1), "neither .wbf nor firmware"),
    "iwf size": (lambda _: "[WAVEFORM]\n" + ";\n" * MIB, "limit of 1 MiB"),
    "iwf line": (lambda _: "[WAVEFORM]\nNAME = " + "x" * 999, "line is longer than the limit"),
    "iwf index": (lambda _: "[WAVEFORM]\nT99999999999999999999RANGE = 1", "past the limits"),
    "iwf tables": (lambda at: iwf_of(at, 8, rows_of(8, 3000)), "limit of 64 MiB"),
    "iwf expansion": (lambda at: iwf_of(at, 59, rows_of(59, 500)), "limit of 60000 frames"),
    "iwf pipe": (lambda at: iwf_of(at, 1, os.mkfifo), "not a plain file"),
    "json nesting": (lambda _: '{"modes": [{"x": ' + "[" * MIB, "deeper than the limit of 32"),
    "json frames": (lambda _: JSON_HEAD + ",".join([JSON_FRAME] * 1025), "limit of 1024"),
    "json modes": (lambda _: json.dumps(epdiy(make_waveform(modes=33))), "limit of 32 modes"),
    "text frames": (lambda _: TEXT_HEAD + "mode A\nfrom 0\n0 0 " + "1" * MIB, "limit is 1024"),
    "text lines": (lambda _: TEXT_HEAD + "mode A\nfrom 0\n" + "0 0 1\n" * 5 * MIB,
                   "limit of 1000000 lines"),
    "text at its end": (lambda _: TEXT_HEAD + "mode A\nfrom 0\n" +
                        f"0:15 0:15 {'1' * 1024}\n" * 32000 + "0 0 " + "1" * 1025, "limit is 1024"),
    "text expansion": (lambda _: TEXT_HEAD + ("mode A\n" + "".join(
        f"from {i}\n0:15 0:15 {'1' * 1024}\n" for i in range(32))) * 2, "limit of 60000 frames"),
    "listing size": (lambda _: "kk " + "1," * MIB, "limit of 1 MiB"),
    "listing nesting": (lambda _: "kk1 = " + "{" * (MIB - 9), "ends inside kk"),
    "ht16e07 ranges": (lambda _: "epdctl ht16e07 1\n" + "".join(
        f"vcom\nkk\nkw\nwk\nww\nfrom {i}\n" for i in range(16)), "limit of 16 ranges"),
    "ht16e07 size": (lambda _: "epdctl ht16e07 1" + "\n" * MIB, "limit of 1 MiB"),
    "gamma size": (lambda _: "1,2" + "\n" * 31 * MIB, "limit of 1 MiB"),
    "gamma points": (lambda _: "1,2\n" * 257, "limit of 256 points"),
    "firmware size": (lambda _: b"RAWPANEL" + bytes(4 * MIB), "the limit is 4194304"),
}
PAST_PICTURE = {
    "endless picture": (lambda _: Path("/dev/zero"), "limit of 128 MiB"),
    "png pixels": (lambda _: png_file((20000, 20000), 8, 6, b""), "20000x20000 is too large"),
    "png side": (lambda _: png_file((2 ** 31 - 1, 1), 16, 6, b""), "is too large"),
    "png expansion": (lambda _: png_file((1, 1), 8, 0, b"", compress=lambda _: many_zeros()),
                      "far more image data than its size takes"),
    "jpeg pixels": (lambda _: jpeg_of(30000), "30000x30000 is too large"),
    "jpeg scans": (lambda _: jpeg_of_101_scans(), "limit of 100 scans"),
    "pnm side": (lambda _: b"P6 32769 1 255\n", "32769x1 is too large"),
}
PAST_CAPTURE = {
    "capture size": (lambda at: sparse(at, 2 ** 40 + 1), "limit of 1099511627776 bytes"),
    "capture line": (lambda _: "x" * MIB, "limit of 65536 bytes"),
    "csv titles": (lambda _: "title\n" * MIB, "among the first 100"),
    "csv channels": (lambda _: "a," * 1025 + "\n0,1\n", "more than 1024 channels"),
    "vcd channels": (lambda _: VCD_HEAD + "$var wire 1022 v v $end", "more than 1024 channels"),
    "vcd width": (lambda _: "$var wire 999999999 v v $end", "a width up to 1024"),
    "vcd time": (lambda _: VCD_HEAD + "$enddefinitions $end #" + "9" * 16, "beyond the limit"),
}
PAST_LAYOUT = {
    "layout size": (lambda _: "segment name" + "\n" * MIB, "limit of 1048576 bytes"),
    "layout line": (lambda _: "x" * 70000, "limit of 65536 bytes"),
    "layout columns": (lambda _: "segment,name" + ",more" * 31, "limit of 32 columns"),
}
PAST_OVERLAY = {
    "endless tree": (lambda _: Path("/dev/zero"), "limit of 256 KiB"),
    "tree names": (lambda _: dtbo(numbered("n%%d { %s; };" % ("x" * 256), 1000)),
                   "limit of 255 bytes"),
    "overlay path": (lambda _: dtbo(fragment("/a" * 20000)), "limit of 32 levels"),
    "overlay depth": (lambda _: dtbo(fragment("/a" * 32)), "limit of 32 levels"),
}


def cases(*groups):
    return [pytest.param(command, *case, id=name)
            for command, group in groups for name, case in group.items()]


@pytest.mark.parametrize("command, make, cause", cases(
    (LUT, PAST_LUT), (PICTURE, PAST_PICTURE), (CAPTURE, PAST_CAPTURE), (LAYOUT, PAST_LAYOUT),
    (OVERLAY, PAST_OVERLAY)))
def test_past_a_limit_comes_a_refusal(epdctl, lut, tmp_path, command, make, cause):
    assert cause in epdctl(*command, lut.save(make(tmp_path)), status=1, preexec_fn=cap).stderr


@pytest.mark.parametrize("command, make", cases((PICTURE, {
    "jpeg segments": [lambda: JPEG[:2] + b"\xff\xe1\0\2" * MIB + JPEG[2:]],
    "png text": [lambda: png_file((1, 1), 8, 0, bytes(2),
                                  extra=chunk(b"zTXt", b"k\0\0" + many_zeros()))],
}), (CAPTURE, {
    "vcd variables": [lambda: VCD_HEAD + numbered("$var wire 1 v%d n $end\n", 1000) +
                      "$enddefinitions $end\n" + numbered("#%d 1v7\n", 600000)],
}), (OVERLAY, {
    "overlay fragments": [lambda: overlay_of(1000)],
})))
def test_what_is_repeated_within_the_limits_costs_little(epdctl, lut, command, make):
    assert "epdctl:" not in epdctl(*command, lut.save(make()), preexec_fn=cap).stderr


def test_json_of_the_largest_size_fits_under_the_cap(lut):
    table = [[[1] * 32] * 32] * 80
    text = json.dumps(epdiy([[table] * 14] * 9, range(15)))
    assert 30 * MIB < len(text) < 32 * MIB
    assert lut.json("info", text,
                    preexec_fn=lambda: cap(20))["modes"][8]["frames"] == [80] * 14
