# SPDX-License-Identifier: GPL-2.0
"""Debian's packages for any release and architecture, unpacked and never installed."""
import functools
import os
import platform
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .common import CACHE, JOBS, TOP, Failure, cached, locked, read_list, run, symlink

RELEASES = ("bookworm", "trixie")
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def host_release() -> str:
    release = platform.freedesktop_os_release().get("VERSION_CODENAME", "")
    if release not in RELEASES:
        raise Failure(f"the test bed needs Debian 12 or 13, and this is '{release}'")
    return release


@functools.cache
def host_arch() -> str:
    return run("dpkg", "--print-architecture").strip()


def package_list(name: str) -> list[str]:
    return read_list(TOP / "scripts/packages" / name)


@functools.cache
def mirror(label: str) -> str:
    """The address from which this machine gets the archive with that label."""
    query = ("apt-get", "indextargets", "--format", "$(REPO_URI)", f"Label: {label}")
    addresses = run(*query).split()
    if addresses:
        return addresses[0].rstrip("/")
    if label == "Debian-Security":
        return mirror("Debian") + "-security"
    raise Failure("apt knows no Debian mirror; run 'apt-get update'")


def sources(suite: str) -> list[str]:
    """Lines of sources.list for a release, or for its backports on top of it."""
    release = suite.removesuffix("-backports")
    archives = [("Debian", release), ("Debian-Security", f"{release}-security")]
    if suite != release:
        archives.append(("Debian", suite))
    return [f"deb [signed-by={KEYRING}] {mirror(label)} {name} main" for label, name in archives]


class Apt:
    """apt, with a state of its own in which nothing is installed."""

    def __init__(self, suite: str, arch: str) -> None:
        state = CACHE / "apt" / f"{suite}-{arch}"
        self.lock = state / "lock"
        settings = {
            "APT::Architecture": arch, "APT::Architectures": arch,
            "APT::Install-Recommends": "false", "APT::Sandbox::User": "root",
            "Acquire::Languages": "none", "Acquire::Retries": "3", "Debug::NoLocking": "true",
            "Dir::State": state, "Dir::State::status": "/dev/null", "Dir::Cache": state,
            "Dir::Etc::sourcelist": state / "sources.list", "Dir::Etc::sourceparts": "-",
            "Dir::Etc::preferences": state / "none", "Dir::Etc::preferencesparts": "/dev/null",
        }
        self.options = [f"-o{name}={value}" for name, value in settings.items()]
        if suite.endswith("-backports"):
            self.options += ["-t", suite]
        with locked(self.lock):
            (state / "lists/partial").mkdir(parents=True, exist_ok=True)
            (state / "sources.list").write_text("\n".join(sources(suite)) + "\n")
            run("apt-get", *self.options, "-qq", "--error-on=any", "update")

    def query(self, *arguments: str) -> str:
        with locked(self.lock):
            return run("apt-cache", *self.options, *arguments)

    def dependency(self, package: str, pattern: str) -> str:
        """The package that another depends on and whose name fits a pattern."""
        match = re.search(rf"Depends: ({pattern})$", self.query("depends", package), re.M)
        if not match:
            raise Failure(f"Debian's {package} depends on nothing like {pattern}")
        return match[1]

    def search(self, pattern: str) -> list[str]:
        found = self.query("search", "--names-only", pattern)
        names = [line.split()[0] for line in found.splitlines()]
        # apt also finds packages by the names that they provide.
        return [name for name in names if re.search(pattern, name)]

    def unpack(self, root: Path, packages: list[str], dependencies: bool = False) -> None:
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            action = ["download"]
            if dependencies:
                (Path(folder) / "partial").mkdir()
                action = ["install", "--download-only", f"-oDir::Cache::archives={folder}"]
            with locked(self.lock):
                run("apt-get", *self.options, "-qq", *action, *packages, cwd=folder)
            extract(root, sorted(Path(folder).glob("*.deb")))


def extract(root: Path, debs: list[Path]) -> None:
    """Unpack packages into a root with a merged /usr, whose links hold wherever it lies."""
    for name in ("bin", "sbin", "lib", "lib64"):
        (root / "usr" / name).mkdir(parents=True, exist_ok=True)
        if not (root / name).is_symlink():
            (root / name).symlink_to(f"usr/{name}")
    script = 'set -o pipefail; dpkg-deb --fsys-tarfile "$0" | tar -xC "$1" "${@:2}"'
    options = ("--keep-directory-symlink", "--no-same-owner", "--exclude=./usr/share/locale")
    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(lambda deb: run("bash", "-c", script, deb, root, *options), debs))
    for link in root.rglob("*"):
        if link.is_symlink() and link.readlink().is_absolute():
            target = root / link.readlink().relative_to("/")
            link.unlink()
            link.symlink_to(os.path.relpath(target, link.parent))


def unpacked(name: str, packages: list[str], arch: str = "arm64", suite: str = "",
             dependencies: bool = True) -> Path:
    """A folder of the cache that holds these packages."""
    suite = suite or host_release()
    return cached(name, lambda root: Apt(suite, arch).unpack(root, packages, dependencies),
                  packages, arch, suite, dependencies)


def programs(name: str) -> Path:
    """A root with the arm64 packages of a list; those in brackets without their dependencies."""
    packages = package_list(name)
    alone = [package.strip("()") for package in packages if package.startswith("(")]

    def fill(root: Path) -> None:
        apt = Apt(host_release(), "arm64")
        apt.unpack(root, [package for package in packages if not package.startswith("(")], True)
        if alone:
            apt.unpack(root, alone)
    return cached(name, fill, host_release(), packages)


def sysroot() -> Path:
    """What arm64 programs are built against, and the guest's own programs."""
    return unpacked("sysroot", package_list("libraries") + package_list("sysroot"))


def tools_of(suite: str) -> list[str | Path]:
    """What to put before a build command, so that it gets tools that are new enough for a suite."""
    release = suite.removesuffix("-backports")
    if RELEASES.index(release) <= RELEASES.index(host_release()):
        return []
    run(TOP / "scripts/setup", "matrix")
    packages = package_list("toolchain")

    def fill(root: Path) -> None:
        Apt(release, host_arch()).unpack(root, packages, dependencies=True)
        symlink(root / "usr/bin/awk", Path("mawk"))

    root = cached("toolchain", fill, release, packages)
    mounts: list[str | Path] = ["--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp"]
    for name in ("usr", "bin", "lib", "lib64"):
        mounts += ["--ro-bind", root / name, f"/{name}"]
    ccache = CACHE / f"ccache-{release}"
    return ["bwrap", *mounts, "--bind", TOP, TOP, "--bind", CACHE, CACHE, "--chdir", TOP,
            "--setenv", "PATH", "/usr/bin", "--setenv", "CCACHE_DIR", ccache,
            "--unsetenv", "TMPDIR", "--setenv", "LC_ALL", "C"]
