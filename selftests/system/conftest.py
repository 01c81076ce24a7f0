# SPDX-License-Identifier: GPL-2.0
"""Driving whole guests from the host."""
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy
import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT_S = 1500


@pytest.fixture
def share(tmp_path):
    """The folder that the guest has at /share."""
    folder = tmp_path / "share"
    folder.mkdir()
    return folder


@pytest.fixture
def vm(share):
    """vm(command, *arguments of scripts/vm, status=0) runs it in /share under 'set -e'."""
    def run(command, *arguments, status=0):
        result = subprocess.run(
            [ROOT / "scripts/vm", "--timeout", str(TIMEOUT_S), "--share", share,
             *map(str, arguments), "--", f"set -e; cd /share; {command}"],
            cwd=ROOT, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout

    return run


@dataclass
class Replay:
    """What a guest printed, and what a model made of its writes to the GPIO registers."""
    output: str
    glass: numpy.ndarray
    violations: str
    stats: dict[str, str]
    written: set[int]


@pytest.fixture
def raspi3b(vm, tmp_path):
    """raspi3b(command, "MODEL NAME=NUMBER...", *arguments of scripts/vm) gives a Replay.

    The second argument is for selftests/tools/gpio-replay.c. The log runs to gigabytes, so it
    goes through a FIFO.
    """
    def run(command, wiring, *arguments):
        fifo = tmp_path / "gpio.log"
        os.mkfifo(fifo)
        model, *settings = wiring.split()
        reader = os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)
        # Held open, so that the reader sees no end before QEMU has started.
        writer = os.open(fifo, os.O_WRONLY)
        os.set_blocking(reader, True)
        with subprocess.Popen([ROOT / "build/tools/gpio-replay", model, tmp_path, *settings],
                              stdin=reader) as replay:
            os.close(reader)
            try:
                output = vm(command, "--board", "raspi3b", "--gpio-trace", fifo, *arguments)
            finally:
                os.close(writer)
                fifo.unlink()
        assert replay.returncode == 0

        def lines(name):
            return (tmp_path / name).read_text().splitlines()

        return Replay(output, numpy.array(Image.open(tmp_path / "glass.pnm")),
                      "\n".join(lines("violations")), dict(map(str.split, lines("stats"))),
                      set(map(int, lines("written"))))

    return run


@pytest.fixture(scope="session")
def photograph():
    """The path of the demo's photograph, which is 600x400."""
    sys.path.insert(0, str(ROOT / "scripts"))
    from testbed.demo import default_picture

    return default_picture()
