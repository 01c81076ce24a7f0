# SPDX-License-Identifier: GPL-2.0
"""Run selftests/bench/run.sh in a guest whose clock counts instructions."""
import shutil
import subprocess
import tempfile

from . import kernels, suites
from .common import BUILD, TOP, locked, run_main

SOURCES = "selftests/bench"


def main() -> int:
    folder = BUILD / "kernel/stock/bench"
    with tempfile.TemporaryDirectory() as share:
        shutil.copytree(TOP / SOURCES, share, dirs_exist_ok=True)
        with locked(BUILD / "lock"):
            kernels.kbuild(kernels.get("stock"), folder, SOURCES, "modules")
            for module in (folder / SOURCES).glob("*.ko"):
                shutil.copy(module, share)
        return subprocess.call([TOP / "scripts/vm", "--icount", "--share", share,
                                *suites.directives(TOP / SOURCES / "run.sh", "vm"),
                                "--", "cd /share && sh ./run.sh"], cwd=TOP)


if __name__ == "__main__":
    run_main("bench", main)
