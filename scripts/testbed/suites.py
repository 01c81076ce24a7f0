# SPDX-License-Identifier: GPL-2.0
"""The kinds of test suite: where they are, what they need built, and how they are run."""
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from . import kernels, results
from .common import BUILD, TEST_DATA, TOP, Failure, without_make
from .results import Tally

SELFTESTS = TOP / "selftests"
TIMEOUT_S = 2400
NO_TESTS_COLLECTED = 5


def directives(path: Path, name: str) -> list[str]:
    """The words of a file's comment lines 'name: words'."""
    lines = re.findall(rf"^\s*(?:#|//|/?\*)\s*{name}: (.*?)(?:\*/)?$", path.read_text(), re.M)
    return [word for line in lines for word in shlex.split(line)]


class Suite:
    """One process that runs tests. targets are the arguments with which make builds it."""

    def __init__(self, path: Path, *targets: str) -> None:
        self.path = path
        self.name = str(path.relative_to(SELFTESTS))
        self.targets = targets

    def command(self, work: Path) -> list[str | Path]:
        raise NotImplementedError

    def count(self, output: str, work: Path) -> Tally:
        return results.from_ktap(output)

    def may_be_empty(self, status: int) -> bool:
        return False

    def run(self, log: Path) -> Tally:
        environment = without_make() | {
            "CMOCKA_MESSAGE_OUTPUT": "TAP", "EPDCTL": str(BUILD / "epdctl"),
            "RAWPANEL_TEST_DATA": str(TEST_DATA),
        }
        with tempfile.TemporaryDirectory() as work, log.open("w") as file:
            command = ["timeout", "--foreground", "-k60", str(TIMEOUT_S), *self.command(Path(work))]
            status = subprocess.call(command, cwd=TOP, env=environment, stdin=subprocess.DEVNULL,
                                     stdout=file, stderr=file)
            tally = self.count(log.read_text(errors="replace"), Path(work))
        if not tally.failures and not self.may_be_empty(status):
            if status not in (0, 4) or (status and not tally.skips):  # 4 is KSFT_SKIP
                tally.failures.append(f"exit status {status}")
            elif not tally:
                tally.failures.append("no test was run")
        return tally


class Unit(Suite):
    def __init__(self, path: Path) -> None:
        super().__init__(path, f"build/unit/{path.stem}")

    def command(self, work: Path) -> list[str | Path]:
        return [TOP / self.targets[0]]


class Fuzz(Suite):
    """A run from the corpus: brief and with a fixed seed, or of ten minutes."""

    def __init__(self, path: Path, brief: bool) -> None:
        super().__init__(path, f"build/fuzz/{path.stem}")
        self.options = ["-seed=1", "-runs=20000", "-max_total_time=15"] if brief else \
                       ["-max_total_time=600"]

    def command(self, work: Path) -> list[str | Path]:
        corpus = self.path.parent.glob(f"corpus/{self.path.stem.removesuffix('_fuzz')}")
        return [TOP / self.targets[0], *self.options, f"-artifact_prefix={BUILD}/fuzz/", work,
                *corpus]

    def count(self, output: str, work: Path) -> Tally:
        if re.search(r"^Done \d+ runs", output, re.M):
            return Tally(passed=1)
        return Tally(failures=["the fuzzer found a fault"])


class Pytest(Suite):
    def __init__(self, path: Path, tiers: set[str]) -> None:
        super().__init__(path, "epdctl", "tools")
        self.marks = " or ".join("full" if tier == "full" else "not full" for tier in tiers)

    def command(self, work: Path) -> list[str | Path]:
        return [sys.executable, "-m", "pytest", "-q", "--durations=5", "-m", self.marks,
                f"--basetemp={work}/tmp", f"--junitxml={work}/report.xml", self.path]

    def count(self, output: str, work: Path) -> Tally:
        return results.from_junit(work / "report.xml")

    def may_be_empty(self, status: int) -> bool:
        return status == NO_TESTS_COLLECTED


class Guest(Suite):
    def __init__(self, path: Path, kernel: str) -> None:
        super().__init__(path)
        self.kernel = kernel
        if kernel != "stock":
            self.name += f" on {kernel}"

    def command(self, work: Path) -> list[str | Path]:
        program = self.path.name.removesuffix(".c")
        return [TOP / "scripts/vm", "--kernel", self.kernel, "--timeout", str(TIMEOUT_S - 60),
                *directives(self.path, "vm"), "--", f"cd /selftests/rawpanel && ./{program}"]


def guest_suites(path: Path, tiers: set[str], kernel: str | None) -> list[Suite]:
    """Besides the kernels that it names, a suite has the debug one and, in the long tier, all."""
    tier = (directives(path, "tier") or ["quick"])[0]
    named = directives(path, "kernels") or ["debug" if tier == "debug" else "stock"]
    runs = [(name, "full" if tier == "quick" and name != "stock" else tier) for name in named]
    if tier in ("quick", "full") and "raspi3b" not in directives(path, "vm"):
        runs += [(name, "debug" if name == "debug" else "long") for name in kernels.BOOTABLE
                 if name != "stock" and name not in named]
    if unknown := {name for name, _ in runs} - set(kernels.BOOTABLE):
        raise Failure(f"{path}: no kernel is called {unknown.pop()}")
    if kernel:
        return [Guest(path, kernel)] if any(when in tiers for _, when in runs) else []
    return [Guest(path, name) for name, when in runs if when in tiers]


def is_guest(path: Path) -> bool:
    return (path.match("rawpanel/*.sh") or path.match("rawpanel/*.c")) and not path.match("lib*")


def of_file(path: Path, tiers: set[str], kernel: str | None) -> list[Suite]:
    if path.parent.name == "rawpanel":
        return guest_suites(path, tiers, kernel) if is_guest(path) else []
    if path.match("cli/test_*.py") or path.match("system/test_*.py"):
        return [Pytest(path, marked)] if (marked := tiers & {"quick", "full"}) else []
    if path.match("unit/*_test.c"):
        return [Unit(path)] if "quick" in tiers else []
    if path.match("fuzz/*_fuzz.c"):
        return [Fuzz(path, "full" in tiers)] if tiers & {"full", "long"} else []
    raise Failure(f"{os.path.relpath(path)} is no test suite")


def all_files() -> list[Path]:
    """The slow kinds come first, so that the quick ones fill the gaps at the end."""
    patterns = ("system/test_install.py", "system/test_*.py", "rawpanel/*.sh", "rawpanel/*.c",
                "fuzz/*_fuzz.c", "cli/test_*.py", "unit/*_test.c")
    return list(dict.fromkeys(path for pattern in patterns
                              for path in sorted(SELFTESTS.glob(pattern))))
