# SPDX-License-Identifier: GPL-2.0
"""Every file is written whole or not at all. What needs a panel is tested in the guest."""
import resource
import subprocess

import pytest

import waves
from lut_files import SAMPLES

TABLES = SAMPLES / "ht16e07-v1.lut"
WRITERS = {
    "out.lut": ["lut", "convert", SAMPLES / "waveform-v1.bin"],
    "out.bin": ["lut", "convert", SAMPLES / "gamma-v1.lut"],
    "out.c": ["lut", "convert", "--temp", "24", TABLES],
    "out.svg": ["lut", "plot", TABLES, "--svg"],
    "card.png": ["show", "--pattern", "pins", "--size", "64x48", "--output"],
    "glass.png": ["decode", "-", "--chip", "ht16e07", "--summary", "--output"],
}
CAPTURE = waves.ht16e07().vcd()

# The disk is one page, which the old file takes. It goes with the namespace.
ON_A_FULL_DISK = """
mount -t tmpfs -o size=1 full "$1" || exit 77
cd "$1" && name=$2 && shift 2 && echo old >"$name"
"$@" "$name" >/dev/null
echo "status $?" && ls -A && cat "$name"
"""


@pytest.mark.parametrize("name", WRITERS)
def test_a_full_disk_keeps_the_old_file(epdctl, tmp_path, name):
    result = subprocess.run(["unshare", "--map-root-user", "--mount", "sh", "-c", ON_A_FULL_DISK,
                             "sh", tmp_path, name, epdctl.path, *WRITERS[name]],
                            input=CAPTURE, capture_output=True, text=True)
    if result.returncode == 77 or result.stderr.startswith("unshare:"):
        pytest.skip("cannot mount a small disk: " + result.stderr.strip())
    assert result.stdout.splitlines() == ["status 1", name, "old"]
    assert f"cannot write {name}: No space left" in result.stderr


@pytest.mark.parametrize("name", WRITERS)
def test_a_write_that_stops_half_way_leaves_no_file(epdctl, tmp_path, name):
    result = epdctl(*WRITERS[name], tmp_path / name, input=CAPTURE, status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (32, 32)))
    assert "File too large" in result.stderr and not list(tmp_path.iterdir())


def test_a_lack_of_memory_cuts_no_file_short(lut, tmp_path):
    """The text comes to 15 MB, and the program may have 8."""
    rows = "".join(f"{grey} 0:15 {'12'[grey % 2] * 1024}\n" for grey in range(16))
    mode = "mode A\n" + "".join(f"from {celsius}\n{rows}" for celsius in range(28))
    text = f"epdctl waveform 1\ntemperatures {' '.join(map(str, range(29)))}\n" + mode * 2
    result = lut.run("convert", text, tmp_path / "out.lut", status=1,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (8 << 20,) * 2))
    assert "out of memory" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["input"]
