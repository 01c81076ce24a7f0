# SPDX-License-Identifier: GPL-2.0
"""Build and run test suites, one for each processor at a time. Their logs go to build/logs/."""
import argparse
import re
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from . import kernels, suites
from .common import BUILD, JOBS, TOP, Failure, make, run, run_main
from .results import Tally

LOGS = BUILD / "logs"
TIERS = {"quick": {"quick"}, "full": {"full"}, "debug": {"debug"},
         "all": {"quick", "full", "debug"}, "long": {"long"}}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/run-tests", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE",
        help="suites under selftests/, to run whatever their tier (default: every suite)")
    add("--tier", choices=TIERS,
        help="quick is 'make test'; 'make test-full' is all, which adds full and debug")
    add("--kernel", choices=kernels.BOOTABLE, help="run guest suites on this kernel alone")
    add("--jobs", "-j", type=int, default=JOBS, metavar="N")
    add("--verbose", "-v", action="store_true", help="print the logs of suites that pass too")
    return parser.parse_args()


def select(arguments: argparse.Namespace) -> list[suites.Suite]:
    tiers = TIERS[arguments.tier or "quick"]
    if arguments.files and not arguments.tier:
        tiers = set().union(*TIERS.values())
    selected = []
    for path in arguments.files or suites.all_files():
        if not path.is_file():
            raise Failure(f"{path} is not a file")
        found = suites.of_file(path.resolve(), tiers, arguments.kernel)
        # A suite asked for by name runs once, on the first of its kernels.
        selected += found[:1] if arguments.files and not arguments.tier else found
    return selected


def build(selected: list[suites.Suite]) -> None:
    lists = ["libraries", "test"]
    if any(isinstance(suite, suites.Fuzz) for suite in selected):
        lists.append("fuzz")
    run(TOP / "scripts/setup", *lists)
    if targets := {target for suite in selected for target in suite.targets}:
        make(*sorted(targets))
    for kernel in sorted({suite.kernel for suite in selected if isinstance(suite, suites.Guest)}):
        make("guest", f"KERNEL={kernel}")


def run_suite(suite: suites.Suite) -> tuple[suites.Suite, Tally, Path, float]:
    log = LOGS / (re.sub(r"[/ ]", "-", suite.name) + ".log")
    start = time.monotonic()
    return suite, suite.run(log), log, time.monotonic() - start


def run_all(selected: list[suites.Suite], jobs: int, verbose: bool) -> Tally:
    total = Tally()
    LOGS.mkdir(parents=True, exist_ok=True)
    pool = ThreadPoolExecutor(jobs)
    try:
        for future in as_completed([pool.submit(run_suite, suite) for suite in selected]):
            suite, tally, log, seconds = future.result()
            if tally.failures or verbose:
                for line in log.read_text(errors="replace").splitlines()[-300:]:
                    print(f"  | {line}")
            if tally:
                verdict = "FAIL" if tally.failures else "ok" if tally.passed else "skip"
                print(f"{verdict:4} {suite.name} ({tally}; {seconds:.0f} s)", flush=True)
            total.add(tally, suite.name)
    finally:
        pool.shutdown(cancel_futures=True)
    return total


def main() -> int:
    arguments = parse_arguments()
    selected = select(arguments)
    print(f"building {len(selected)} suites", flush=True)
    build(selected)
    total = run_all(selected, arguments.jobs, arguments.verbose)
    for heading, names in (("skipped", total.skips), ("FAILED", total.failures)):
        for name in names:
            print(f"{heading}: {name}")
    print(total)
    return 1 if total.failures or not total else 0


if __name__ == "__main__":
    run_main("run-tests", main)
