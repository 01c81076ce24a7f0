# SPDX-License-Identifier: GPL-2.0
"""Install the guest's suites as the kernel's 'make kselftest-install' lays its own out."""
import argparse
import shutil
from pathlib import Path

from . import kernels, suites
from .common import BUILD, TOP, run_main


def install(folder: Path) -> None:
    kernel = kernels.source() / "tools/testing/selftests"
    ours = folder / "rawpanel"
    shutil.copytree(kernel / "kselftest", folder / "kselftest", dirs_exist_ok=True)
    shutil.copy(kernel / "run_kselftest.sh", folder)
    shutil.copytree(TOP / "selftests/samples", folder / "samples", dirs_exist_ok=True)
    shutil.copytree(TOP / "selftests/rawpanel", ours, ignore=shutil.ignore_patterns("*.c"),
                    dirs_exist_ok=True)
    shutil.copytree(BUILD / "guest/rawpanel", ours, dirs_exist_ok=True)
    names = [path.name.removesuffix(".c") for path in suites.all_files() if suites.is_guest(path)]
    for name in names:
        (ours / name).chmod(0o755)
    (folder / "kselftest-list.txt").write_text("".join(f"rawpanel:{name}\n" for name in names))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    install(parser.parse_args().folder)
    return 0


if __name__ == "__main__":
    run_main("install-selftests", main)
