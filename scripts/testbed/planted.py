# SPDX-License-Identifier: GPL-2.0
"""Plant each fault of selftests/planted-faults.ini in a copy of the driver; a test must fail."""
import argparse
import configparser
import shlex
import shutil
import subprocess
from pathlib import Path

from . import suites
from .common import BUILD, TOP, Failure, run, run_main, without_make
from .qemu import TROUBLE

COPY = BUILD / "planted"
# A planted fault often makes a test wait for what never comes.
PATIENCE_S = 10


def copy_tree() -> None:
    """Times are kept, so that a second run builds only what has changed."""
    for name in run("git", "-C", TOP, "ls-files", "-co", "--exclude-standard").splitlines():
        if (TOP / name).is_file():
            (COPY / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(TOP / name, COPY / name)


def first_failure(fault: configparser.SectionProxy) -> str:
    """The first test of the fault's suite that fails in the copy, or nothing."""
    suite, kernel = fault["suite"], fault.get("kernel", "stock")
    run("make", "-s", "guest", f"KERNEL={kernel}", cwd=COPY, env=without_make())
    arguments = suites.directives(suites.SELFTESTS / "rawpanel" / suite, "vm")
    command = f"mkfifo /tmp/ktap; export PATIENCE_S={PATIENCE_S} " \
              f"ONLY={shlex.quote(fault.get('only', ''))}; " \
              f"/selftests/rawpanel/{suite} >/tmp/ktap & grep -m1 '^not ok' /tmp/ktap || true"
    result = subprocess.run([COPY / "scripts/vm", "--kernel", kernel, *arguments,
                             "--timeout", fault.get("hangs_after", "900"), "--", command],
                            cwd=COPY, env=without_make(), capture_output=True, text=True)
    if result.stdout or not result.returncode:
        return result.stdout.strip()
    if "the kernel reported a fault" in result.stderr and (found := TROUBLE.search(result.stderr)):
        return f"the kernel logs '{found[0]}'"
    if result.returncode == 124 and "hangs_after" in fault:
        return "the guest hangs"
    raise Failure(f"the guest for {suite} ended with status {result.returncode}: {result.stderr}")


def try_fault(fault: configparser.SectionProxy) -> str:
    path = Path("drivers", fault["file"])
    text = (TOP / path).read_text()
    if text.count(fault["from"]) != 1:
        raise Failure(f"{fault.name}: '{fault['from']}' must stand once in {path}")
    (COPY / path).write_text(text.replace(fault["from"], fault["to"]))
    try:
        return first_failure(fault)
    finally:
        (COPY / path).write_text(text)


def main() -> int:
    parser = argparse.ArgumentParser("make planted", description=__doc__)
    parser.add_argument("words", nargs="*", help="only the faults whose name has one of these")
    words = parser.parse_args().words or [""]
    faults = configparser.ConfigParser(interpolation=None)
    faults.read(suites.SELFTESTS / "planted-faults.ini")
    names = [name for name in faults.sections() if any(word in name for word in words)]

    copy_tree()
    missed = 0
    for name in names:
        failure = try_fault(faults[name])
        print(f"{name}: {failure or 'NOT CAUGHT'}", flush=True)
        missed += not failure
    print(f"{len(names) - missed} caught, {missed} not caught")
    return 1 if missed or not names else 0


if __name__ == "__main__":
    run_main("planted", main)
