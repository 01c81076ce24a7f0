# SPDX-License-Identifier: GPL-2.0
"""The guest's file system, made anew for each boot."""
import re
import stat
import tempfile
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from . import debian, kernels
from .common import BUILD, TEST_DATA, TOP, run, symlink

LIBRARIES = "usr/lib/aarch64-linux-gnu"


class Archive:
    """A cpio archive in the kernel's format. All in it belongs to root, and anyone may read it."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.folders = {"."}
        self.count = 0

    def entry(self, name: str, mode: int, data: bytes = b"") -> None:
        self.folder(str(PurePosixPath(name).parent))
        self.count += 1
        path = name.encode(errors="surrogateescape") + b"\0"
        fields = (self.count, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
        for part in (b"070701" + b"%08x" * len(fields) % fields + path, data):
            self.file.write(part + bytes(-len(part) % 4))

    def folder(self, name: str) -> None:
        if name not in self.folders:
            self.folders.add(name)
            self.entry(name, stat.S_IFDIR | 0o755)

    def text(self, name: str, text: str) -> None:
        self.entry(name, stat.S_IFREG | 0o644, text.encode(errors="surrogateescape"))

    def link(self, name: str, target: str) -> None:
        self.entry(name, stat.S_IFLNK | 0o777, target.encode())

    def copy(self, name: str, path: Path) -> None:
        """Add a file, or a folder with all that it holds."""
        if path.is_dir():
            self.folder(name)
            for child in sorted(path.iterdir()):
                self.copy(f"{name}/{child.name}", child)
        elif path.is_file():
            mode = 0o755 if path.stat().st_mode & 0o100 or path.suffix == ".sh" else 0o644
            self.entry(name, stat.S_IFREG | mode, path.read_bytes())

    def close(self) -> None:
        self.entry("TRAILER!!!", 0)


def add_libraries(archive: Archive, programs: list[Path]) -> None:
    folder = debian.sysroot() / LIBRARIES
    added: set[str] = set()
    while programs:
        needed = set(re.findall(r"NEEDED.*\[(.*)\]", run("readelf", "-d", *programs))) - added
        added |= needed
        programs = [folder / name for name in needed]
    for name in sorted(added):
        archive.copy(f"{LIBRARIES}/{name}", folder / name)
    archive.link("usr/lib/ld-linux-aarch64.so.1", f"/{LIBRARIES}/ld-linux-aarch64.so.1")


def add_programs(archive: Archive) -> None:
    sysroot = debian.sysroot()
    programs = {"usr/bin/modetest": sysroot / "usr/bin/modetest",
                "usr/bin/epdctl": BUILD / "guest/epdctl"}
    for source in TOP.glob("selftests/rawpanel/**/*.c"):
        name = source.relative_to(TOP / "selftests").with_suffix("")
        programs[f"selftests/{name}"] = BUILD / "guest" / name
    programs = {name: path for name, path in programs.items() if path.exists()}
    for place, path in programs.items():
        archive.copy(place, path)
    add_libraries(archive, list(programs.values()))
    archive.copy("usr/bin/busybox", sysroot / "usr/bin/busybox")
    archive.link("usr/bin/sh", "busybox")


def add_tests(archive: Archive) -> None:
    for name in ("rawpanel", "samples"):
        archive.copy(f"selftests/{name}", TOP / "selftests" / name)
    archive.copy("selftests/kselftest/ktap_helpers.sh",
                 kernels.source() / "tools/testing/selftests/kselftest/ktap_helpers.sh")
    archive.copy("data", TEST_DATA)


def add_modules(archive: Archive, kernel: kernels.Kernel, ours: list[Path]) -> None:
    release = kernel.modules.name
    with tempfile.TemporaryDirectory() as root:
        folder = Path(root, "lib/modules", release)
        for path in kernels.guest_modules(kernel).iterdir():
            if path.suffix != ".bin":
                symlink(folder / path.name, path)
        for path in ours:
            kernels.strip_module(path, folder / path.name)
        kernels.kmod("depmod", "-b", root, release)
        archive.copy(f"usr/lib/modules/{release}", folder)


def write(path: Path, kernel: kernels.Kernel, modules: list[Path], settings: str,
          share: Path | None) -> None:
    """settings is shell text for scripts/guest/init; share is a folder to copy to /share."""
    with path.open("wb") as file:
        archive = Archive(file)
        for name in ("dev", "proc", "sys", "tmp", "run", "root", "share", "usr/sbin",
                     "usr/lib/firmware"):
            archive.folder(name)
        for name in ("bin", "sbin", "lib"):
            archive.link(name, f"usr/{name}")
        archive.copy("init", TOP / "scripts/guest/init")
        archive.copy("etc", TOP / "scripts/guest/etc")
        archive.text("etc/vm.conf", settings)
        add_programs(archive)
        add_tests(archive)
        add_modules(archive, kernel, modules)
        if share:
            archive.copy("share", share)
        archive.close()
