# SPDX-License-Identifier: GPL-2.0
"""Places, commands and the cache."""
import contextlib
import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NoReturn

TOP = Path(__file__).resolve().parents[2]
BUILD = TOP / "build"
CACHE = Path(os.environ.get("RAWPANEL_CACHE") or
             Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "rawpanel")
TEST_DATA = Path(os.environ.get("RAWPANEL_TEST_DATA") or TOP.parent / "shared/data").resolve()
JOBS = len(os.sched_getaffinity(0))


class Failure(Exception):
    """An error whose text is all that the user needs."""


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run(*command: str | Path, **options: Any) -> str:
    """Return what a command prints. Its errors go to the user."""
    words = [str(word) for word in command]
    try:
        result = subprocess.run(words, stdout=subprocess.PIPE, text=True, **options)
    except FileNotFoundError:
        raise Failure(f"{words[0]} is not installed; see scripts/packages/") from None
    if result.returncode:
        raise Failure(f"{result.stdout}'{' '.join(words)}' exited with {result.returncode}")
    return str(result.stdout)


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def without_make() -> dict[str, str]:
    """The environment, less what a make above us would pass to one below."""
    return {name: value for name, value in os.environ.items()
            if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}


def make(*arguments: str) -> None:
    """Bring targets up to date. Guests start side by side, so they take turns here."""
    with locked(BUILD / "lock"):
        run("make", "-s", f"-j{JOBS}", "-C", TOP, "V=1", *arguments, env=without_make())


def cached(name: str, fill: Callable[[Path], object], *inputs: object) -> Path:
    """Return a folder of the cache, calling fill() once for each value of inputs.

    Several checkouts may share the cache, so a finished folder never changes.
    """
    digest = hashlib.sha256(repr(inputs).encode()).hexdigest()[:10]
    folder = CACHE / f"{name}-{digest}"
    done = folder / ".done"
    if done.exists():
        return folder
    with locked(CACHE / "locks" / folder.name):
        if not done.exists():
            note(f"preparing {folder}")
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)
            done.touch()
    return folder


def symlink(link: Path, target: Path) -> None:
    """Point link at target, leaving it untouched if it does so already."""
    if link.is_symlink() and link.readlink() == target:
        return
    link.parent.mkdir(parents=True, exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(target)


def read_list(path: Path) -> list[str]:
    """The lines of a file, less comments."""
    return [line for line in path.read_text().splitlines() if line and not line.startswith("#")]


def run_main(name: str, main: Callable[[], int], failure_status: int = 1) -> NoReturn:
    try:
        sys.exit(main())
    except (Failure, OSError) as error:
        note(f"{name}: {error}")
        sys.exit(failure_status)
    except KeyboardInterrupt:
        sys.exit(130)
