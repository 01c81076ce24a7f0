# SPDX-License-Identifier: GPL-2.0
"""The steps of the Makefile that need the cache."""
import argparse
import shutil

from . import debian, kernels
from .common import BUILD, run_main, symlink


def modules(kernel: kernels.Kernel) -> None:
    folder = BUILD / "kernel" / kernel.name
    print(kernels.kbuild(kernel, folder / "src", "", "modules"), end="")
    for module in (folder / "src/drivers").rglob("*.ko"):
        shutil.copy(module, folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("step", choices=("links", "modules"))
    parser.add_argument("kernel", nargs="?", default="stock")
    arguments = parser.parse_args()
    if arguments.step == "links":
        symlink(BUILD / "sysroot", debian.sysroot())
        symlink(BUILD / "linux", kernels.source())
    else:
        modules(kernels.get(arguments.kernel))
    return 0


if __name__ == "__main__":
    run_main("prepare", main)
