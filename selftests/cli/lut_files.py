# SPDX-License-Identifier: GPL-2.0
"""Writers of other people's LUT formats, which share nothing with epdctl's readers."""
import itertools
import json
import os
import random
import struct
import zlib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "selftests" / "samples"
BOUNDS = [0, 20, 50]


def real(name):
    """A file of the test data, or a skip."""
    path = Path(os.environ.get("RAWPANEL_TEST_DATA", ROOT.parent / "shared" / "data")) / name
    if not path.exists():
        pytest.skip(f"no {name} in $RAWPANEL_TEST_DATA")
    return path


def make_waveform(levels=16, modes=3, ranges=2, frames=3):
    """waveform[mode][range][frame][to][from], with noise and with runs of rest."""
    rng = random.Random(levels)
    return [[[[[rng.randrange(4) if to % 5 else 0 for _ in range(levels)] for to in range(levels)]
              for _ in range(frames + mode + index)] for index in range(ranges)]
            for mode in range(modes)]


def greys_of(waveform):
    step = len(waveform[0][0][0]) // 16
    return [[[[row[::step] for row in frame[::step]] for frame in table] for table in mode]
            for mode in waveform]


def decode_firmware(data):
    """The tables of a file in the kernel's format, shaped as by make_waveform()."""
    payload = data[24:]
    assert struct.unpack_from("<8sHHIII", data) == (b"RAWPANEL", 1, 1, len(payload),
                                                    zlib.crc32(payload), 0)
    modes, ranges = struct.unpack_from("<HH", payload, 4)
    index = 96 + 4 * (ranges + 1) + 24 * modes

    def table(number):
        frames, at, _ = struct.unpack_from("<III", payload, index + 12 * number)
        return [[[payload[at + 64 * frame + to * 4 + old // 4] >> 2 * (old % 4) & 3
                  for old in range(16)] for to in range(16)] for frame in range(frames)]

    return [[table(mode * ranges + i) for i in range(ranges)] for mode in range(modes)]


def summed(data):
    return bytes(data) + bytes([sum(data) % 256])


def pointer(offset):
    return summed(offset.to_bytes(3, "little"))


def wbf_block(table):
    """FCh and FFh mark the stream, so a .wbf cannot hold them; they are changed in the table."""
    raw = []
    for row in itertools.chain.from_iterable(table):
        for at in range(0, len(row), 4):
            if row[at + 1:at + 4] == [3, 3, 3] and row[at] in (0, 3):
                row[at + 1] = 1
            raw.append(sum(code << 2 * i for i, code in enumerate(row[at:at + 4])))

    out, pairs = [], True
    for value, run in itertools.groupby(raw):
        count = len(list(run))
        if (count > 1) != pairs:
            out.append(0xfc)
            pairs = not pairs
        while count:
            out += [value, min(count, 256) - 1] if pairs else [value]
            count -= min(count, 256)
    return summed(out + [0xff])


def wbf(waveform, bounds=BOUNDS, name=b"test", header=(), sized=True, block=wbf_block):
    """header maps offsets to bytes that replace the usual ones."""
    modes, ranges = len(waveform), len(bounds) - 1
    head = bytearray(0x30)
    lead = summed([bound % 256 for bound in bounds]) + summed(bytes([len(name)]) + name)
    first = 0x30 + len(lead)
    head[0x10], head[0x17], head[0x18] = 0x19, 0x85, 85
    head[0x1c:0x1f] = (0x30 + ranges + 2).to_bytes(3, "little")
    head[0x20:0x23] = first.to_bytes(3, "little")
    head[0x24:0x2a] = [4 * (len(waveform[0][0][0]) == 32), modes - 1, ranges - 1, 0, 0xff, 0xfc]
    for offset, value in dict(header).items():
        head[offset] = value
    head[8:0x20], head[0x20:] = summed(head[8:0x1f]), summed(head[0x20:0x2f])

    pointers = b"".join(pointer(first + 4 * modes + 4 * ranges * mode) for mode in range(modes))
    blocks, placed = b"", {}
    for table in itertools.chain.from_iterable(waveform):
        if id(table) not in placed:
            placed[id(table)] = first + 4 * modes * (1 + ranges) + len(blocks)
            blocks += block(table) + b"\xa5"
        pointers += pointer(placed[id(table)])

    data = head + lead + pointers + blocks
    if sized:
        data[4:8] = struct.pack("<I", len(data))
        data[0:4] = struct.pack("<I", zlib.crc32(data))
    return bytes(data)


def iwf(directory, waveform, version=1, bounds=BOUNDS):
    levels = len(waveform[0][0][0])
    head = ["[WAVEFORM]", "; a comment", f"VERSION = {version}.0", "PREFIX = t",
            f"MODES = {len(waveform)}", f"TEMPS = {len(bounds) - 1}"]
    head += [f"T{i}RANGE = {bound}" for i, bound in enumerate(bounds[:-1])]
    if version == 2:
        head += [f"TUPBOUND = {bounds[-1]}", f"BPP = {levels.bit_length() - 1}"]

    tail, numbers = [], itertools.count()
    for mode, tables in enumerate(waveform):
        tail += [f"[MODE{mode}]", "NAME = " + ["INIT", "DU", "GC16"][mode % 3]]
        for index, table in enumerate(tables):
            number = next(numbers)
            if version == 2:
                head.append(f"TB{number}FC = {len(table)}")
            tail.append(f"T{index}TABLE = {number}" if version == 2 else
                        f"T{index}FC = {len(table)}")
            name = f"t_TB{number}.csv" if version == 2 else f"t_M{mode}_T{index}.csv"
            (directory / name).write_text("".join(
                f"{old},{to},{','.join(str(frame[to][old]) for frame in table)}"
                f"{',' * (version - 1)}\n" for old in range(levels) for to in range(levels)))

    (directory / "t.iwf").write_text("\n".join(head + tail) + "\n")
    return directory / "t.iwf"


def epdiy(waveform, bounds=BOUNDS):
    return {"temperature_ranges": {"range_bounds": [{"from": low, "to": high} for low, high
                                                    in zip(bounds, bounds[1:])]},
            "modes": [{"mode": mode, "ranges": [{"index": index, "phases": table}
                                                for index, table in enumerate(tables)]}
                      for mode, tables in enumerate(waveform)]}


class Lut:
    """Runs `epdctl lut` on a path, or on text or bytes that it saves first."""

    def __init__(self, epdctl, directory):
        self.epdctl, self.directory = epdctl, directory

    def save(self, content):
        if isinstance(content, Path):
            return content
        path = self.directory / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def run(self, command, content, *words, **arguments):
        return self.epdctl("lut", command, self.save(content), *words, **arguments)

    def json(self, command, content, *words, **arguments):
        return json.loads(self.run(command, content, "--json", *words, **arguments).stdout)

    def firmware(self, content, *words):
        return self.run("convert", content, "-", "--format", "firmware", *words, text=False).stdout

    def text(self, content):
        return self.run("convert", content, "-").stdout

    def refusal(self, content, *words):
        result = self.run("info", content, *words, status=1)
        assert not result.stdout and len(result.stderr.splitlines()) == 1
        return result.stderr
