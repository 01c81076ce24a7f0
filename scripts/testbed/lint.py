# SPDX-License-Identifier: GPL-2.0
"""Run every checker that applies to the files given, or to all that git knows."""
import argparse
import os
import re
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from . import kernels, schemas
from .common import BUILD, JOBS, TOP, Failure, locked, make, run, run_main

# A check returns its complaints.
Check = Callable[[], str]

# checkpatch's advice that holds only where the kernel's headers and functions are at hand.
KERNEL_ONLY = ("CAMELCASE,PREFER_DEFINED_ATTRIBUTE_MACRO,PREFER_KERNEL_TYPES,PREFER_FALLTHROUGH,"
               "STRCPY,STRNCPY,SSCANF_TO_KSTRTO,NAKED_SSCANF,VOLATILE,BIT_MACRO,MINMAX")

# Advice that a file of the driver cannot take.
EXEMPTIONS = {
    # It takes __has_include's brackets for operators, and older kernels lack some arguments.
    "drivers/core/compat.h": "SPACING,MACRO_ARG_UNUSED",
    # It fills in a copy of the fbdev emulation's operations at run time.
    "drivers/core/fbdev.c": "CONST_STRUCT",
    # It defines these macros for programs.
    "drivers/pixel/base.h": "PREFER_DEFINED_ATTRIBUTE_MACRO",
    # Its loop macros begin with a pragma.
    "drivers/pixel/neon.h": "CAMELCASE,COMPLEX_MACRO,MACRO_ARG_REUSE",
    # Programs have no BIT().
    "drivers/uapi/rawpanel_drm.h": "BIT_MACRO",
}


def complaints(*command: str | Path) -> str:
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return (result.stdout or f"exit status {result.returncode}") if result.returncode else ""


def checkpatch(files: list[str], *options: str) -> str:
    return complaints(kernels.source() / "scripts/checkpatch.pl", "--no-tree", "--strict",
                      "--terse", "--no-summary", "--show-types", *options, "--file", *files)


def kernel_doc(files: list[str]) -> str:
    return complaints(kernels.source() / "scripts/kernel-doc", "-none", "-Werror", *files)


def sparse(files: list[str]) -> str:
    make("modules")
    folder = BUILD / "kernel/stock/src"
    objects = [name.removesuffix(".c") + ".o" for name in files]
    objects = [name for name in objects if (folder / name).exists()]
    if not objects:
        return ""
    with locked(BUILD / "lock"):
        return kernels.kbuild(kernels.get("stock"), folder, "", "-k", "C=2",
                              f"CHECK={TOP}/scripts/sparse-strict", *objects)


def cppcheck(files: list[str]) -> str:
    return complaints("cppcheck", "--quiet", "--error-exitcode=1", "--std=c11", "--inline-suppr",
                      "--enable=warning,performance,portability", "--library=posix,gnu",
                      "--template=gcc", "-U__KERNEL__", "-DGPIOD_MAJOR=2", '-DEPDCTL_VERSION=""',
                      "-Idrivers", "-Iuserspace/epdctl", *files)


def sphinx() -> str:
    return complaints("sphinx-build", "-q", "-E", "-W", "--keep-going", "Documentation",
                      BUILD / "html")


def is_shell(name: str) -> bool:
    with open(name, "rb") as file:
        return name.endswith((".sh", ".bash")) or bool(re.match(rb"#!.*sh\b", file.readline()))


def checks(files: list[str]) -> Iterator[tuple[str, Check]]:
    def having(pattern: str) -> list[str]:
        return [name for name in files if re.fullmatch(pattern, name)]

    def batches(name: str, check: Callable[[list[str]], str], names: list[str],
                size: int = 1000) -> Iterator[tuple[str, Check]]:
        for start in range(0, len(names), size):
            yield name, partial(check, names[start:start + size])

    def plain(*command: str) -> Callable[[list[str]], str]:
        return lambda names: complaints(*command, *names)

    # sparse cannot read the compiler's arm_neon.h.
    yield from batches("sparse", sparse, having(r"drivers/.*(?<!_neon)\.c"))
    yield from batches("checkpatch", checkpatch,
                       [name for name in having(r"(drivers|selftests/bench)/.*\.[ch]")
                        if name not in EXEMPTIONS], 20)
    for name in EXEMPTIONS.keys() & files:
        yield "checkpatch", partial(checkpatch, [name], f"--ignore={EXEMPTIONS[name]}")
    # Headers among overlays hold device tree text, not C.
    yield from batches("checkpatch", lambda names: checkpatch(names, f"--ignore={KERNEL_ONLY}"),
                       having(r"(userspace|selftests(?!/bench|/fuzz/corpus|/samples|.*/overlays/))"
                              r"/.*\.[ch]"), 20)
    yield from batches("kernel-doc", kernel_doc, having(r"(drivers|userspace)/.*\.[ch]"))
    yield from batches("cppcheck", cppcheck,
                       having(r"(userspace|drivers/pixel|drivers/sim/models)/.*(?<!_neon)\.c"), 20)
    yield from batches("shellcheck", plain("shellcheck", "-x", "-P", "SCRIPTDIR"),
                       [name for name in files if is_shell(name)])
    yield from batches("flake8", plain("flake8", "--max-line-length=100"),
                       having(r"(?!selftests/(fuzz|samples)/).*\.py"))
    yield from batches("mypy", plain("mypy", "--strict", "--ignore-missing-imports",
                                     f"--cache-dir={BUILD}/mypy"), having(r"scripts/.*\.py"))
    if having(r"(dt-bindings|overlays)/.*"):
        yield "dt-schema", schemas.check
    if having(r"Documentation/.*"):
        yield "sphinx", sphinx


def attempt(check: tuple[str, Check]) -> tuple[str, str]:
    try:
        return check[0], check[1]()
    except Failure as error:
        return check[0], str(error)


def main() -> int:
    parser = argparse.ArgumentParser("scripts/lint", description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, metavar="FILE|FOLDER")
    paths = [path.resolve(strict=True) for path in parser.parse_args().paths]
    os.chdir(TOP)
    run("scripts/setup", "libraries", "lint")
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", *paths)
    files = [name for name in listed.split("\0") if os.path.isfile(name)]
    failed = set()
    with ThreadPoolExecutor(JOBS) as pool:
        for name, text in pool.map(attempt, checks(files)):
            if text:
                print(f"--- {name}\n{text.rstrip()}", flush=True)
                failed.add(name)
    print(f"lint: {len(files)} files; complaints from: {', '.join(sorted(failed)) or 'none'}")
    return 1 if failed else 0


if __name__ == "__main__":
    run_main("lint", main)
