# SPDX-License-Identifier: GPL-2.0
"""The kernels that the driver is built for and run on."""
import lzma
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import debian
from .common import (BUILD, CACHE, JOBS, TOP, Failure, cached, note, read_list, run, symlink,
                     without_make)

TRIPLETS = {"arm64": "aarch64-linux-gnu", "armhf": "arm-linux-gnueabihf",
            "amd64": "x86_64-linux-gnu"}
BOOTABLE = ("stock", "debug", "oldest", "newest")
BUILD_ONLY = ("armhf", "amd64")
# The checkers' own code, which runs at every lock and allocation, is not checked in its turn.
UNSANITIZED = ("lockdep", "trace_preemptirq", "return_address", "stacktrace", "context_tracking",
               "debugobjects", "kmemleak")


@dataclass(frozen=True)
class Kernel:
    """A kernel in the cache: root has boot/, usr/lib/modules/ and usr/src/, as on Debian."""
    name: str
    root: Path
    arch: str
    suite: str

    def find(self, *patterns: str) -> Path:
        for pattern in patterns:
            for path in self.root.glob(pattern):
                return path
        raise Failure(f"the {self.name} kernel, in {self.root}, has no {patterns[0]}")

    @property
    def image(self) -> Path:
        return self.find("boot/vmlinuz-*", "usr/lib/modules/*/vmlinuz*")

    @property
    def modules(self) -> Path:
        return self.find("usr/lib/modules/*")

    @property
    def headers(self) -> Path:
        return self.find("usr/src/*/Module.symvers").parent

    @property
    def common_headers(self) -> Path:
        return self.find("usr/src/*-common")

    def dtb(self, name: str) -> Path:
        return self.find(f"usr/lib/linux-image-*/broadcom/{name}.dtb",
                         f"usr/lib/modules/*/dtb/broadcom/{name}.dtb")


def source() -> Path:
    """The source of Linux 6.12: checkpatch, the kselftest helpers and the debug kernel."""
    def fill(folder: Path) -> None:
        package = folder / "package"
        debian.Apt(debian.host_release(), debian.host_arch()).unpack(package, ["linux-source-6.12"])
        run("tar", "-xf", package / "usr/src/linux-source-6.12.tar.xz", "-C", folder,
            "--strip-components=1", "--no-same-owner", "--use-compress-program=xz -T0",
            "--exclude=*/drivers/gpu/drm/amd/include")
        shutil.rmtree(package)
    return cached("linux-source", fill, debian.host_release())


def emulate_modpost(root: Path, apt: debian.Apt, kbuild: str) -> None:
    """A 64-bit host's modpost misreads the device tables of a 32-bit module."""
    apt.unpack(root / "armhf", [kbuild])
    modpost = Path("usr/lib", kbuild, "scripts/mod/modpost")
    (root / modpost).write_text(f'#!/bin/sh\nexec qemu-arm-static -L /usr/{TRIPLETS["armhf"]} '
                                f'"{root}/armhf/{modpost}.real-lsb-32" "$@"\n')


def packaged(name: str, suite: str, flavour: str, arch: str = "arm64") -> Kernel:
    """The kernel that Debian's linux-headers-<flavour> stands for today."""
    def fill(root: Path) -> None:
        apt = debian.Apt(suite, arch)
        headers = apt.dependency(f"linux-headers-{flavour}", r"linux-headers-\d\S*")
        # From Linux 6.19 on, Debian splits a kernel over more packages.
        parts = "image|binary|modules|base" if name in BOOTABLE else "base"
        release = re.escape(headers.removeprefix("linux-headers-"))
        apt.unpack(root, [headers, apt.dependency(headers, r"linux-headers-\S*-common"),
                          *apt.search(f"^linux-({parts})-{release}$".replace(r"\-", "-"))])
        kbuild = apt.dependency(headers, r"linux-kbuild-\S*")
        debian.Apt(suite, debian.host_arch()).unpack(root, [kbuild])
        if arch == "armhf":
            emulate_modpost(root, apt, kbuild)
    return Kernel(name, cached(f"kernel-{name}", fill, suite, flavour, arch), arch, suite)


def debug() -> Kernel:
    """A small kernel with every check that is of use to a driver, built here."""
    fragment = TOP / "scripts/guest/debug.config"
    spared = [f"{checker}_SANITIZE_{name}.o=n" for checker in ("KASAN", "UBSAN")
              for name in UNSANITIZED]

    def fill(root: Path) -> None:
        note("building the debug kernel takes about ten minutes, once")
        run(TOP / "scripts/setup", "kernel")
        objects = root / "usr/src/linux"
        kbuild = ("make", "-s", f"-j{JOBS}", f"-C{source()}", f"O={objects}", "ARCH=arm64",
                  f"CROSS_COMPILE={TRIPLETS['arm64']}-", *spared)
        run(*kbuild, f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig", env=without_make())
        lost = set(read_list(fragment)) - set(read_list(objects / ".config"))
        if lost:
            raise Failure(f"{fragment} asks for what Kconfig refuses: {' '.join(sorted(lost))}")
        run("nice", *kbuild, "Image", "modules", env=without_make())
        run(*kbuild, f"INSTALL_MOD_PATH={root}/usr", "modules_install", env=without_make())
        symlink(root / "boot/vmlinuz-debug", objects / "arch/arm64/boot/Image")

    suite = debian.host_release()
    root = cached("kernel-debug", fill, suite, read_list(fragment), spared)
    return Kernel("debug", root, "arm64", suite)


def get(name: str) -> Kernel:
    host = debian.host_release()
    series = "6.12-" if host == "bookworm" else ""
    match name:
        case "stock":
            return packaged(name, host, f"{series}arm64")
        case "armhf":
            return packaged(name, host, f"{series}armmp", "armhf")
        case "amd64":
            return packaged(name, host, f"{series}amd64", "amd64")
        case "oldest":
            return packaged(name, debian.RELEASES[0], "arm64")
        case "newest":
            return packaged(name, f"{debian.RELEASES[-1]}-backports", "arm64")
        case "debug":
            return debug()
    raise Failure(f"no kernel is called '{name}'; there are {', '.join(BOOTABLE + BUILD_ONLY)}")


def headers_in_build(kernel: Kernel) -> Path:
    """A copy, made of links, of the folder that kbuild runs in.

    Debian's Makefile there holds an absolute path. Being under build/ also makes the
    compiler's arguments alike in all checkouts, which lets them share ccache.
    """
    if kernel.name == "debug":
        return kernel.headers
    folder = BUILD / "kernel" / kernel.name / "headers"
    for entry in kernel.headers.iterdir():
        if entry.name != "Makefile":
            symlink(folder / entry.name, entry)
    text = (kernel.headers / "Makefile").read_text()
    text = text.replace(f"/usr/src/{kernel.headers.name}", str(folder))
    (folder / "Makefile").write_text(text.replace(" /usr/src/", f" {kernel.root}/usr/src/"))
    return folder


def mirror_sources(folder: Path) -> None:
    """Link the sources into folder: before Linux 6.13, kbuild writes beside them."""
    for pattern in ("Kbuild", "drivers/**/*", "selftests/bench/**/*"):
        for path in TOP.glob(pattern):
            if path.is_file():
                symlink(folder / path.relative_to(TOP), path)
    for link in folder.rglob("*"):
        if link.is_symlink() and not link.exists():
            link.unlink()


def kbuild(kernel: Kernel, folder: Path, subfolder: str, *arguments: str) -> str:
    """Build modules from the sources, or a subfolder of them, in folder. Warnings are errors."""
    mirror_sources(folder)
    triplet = TRIPLETS[kernel.arch]
    ccache = "ccache " if shutil.which("ccache") else ""
    if kernel.name in BUILD_ONLY:
        run(TOP / "scripts/setup", "matrix")
    return run(*debian.tools_of(kernel.suite), "make", "-s", f"-j{JOBS}",
               "-C", headers_in_build(kernel), f"M={folder / subfolder}",
               *(["ARCH=arm64"] if kernel.name == "debug" else []),
               f"CROSS_COMPILE={triplet}-", f"CC={ccache}{triplet}-gcc", "W=1", "KCFLAGS=-Werror",
               "CONFIG_DEBUG_INFO_BTF_MODULES=",
               # W=1 would run kernel-doc on each file, which is slow, and which lint does.
               "cmd_checkdoc=", *arguments,
               env=without_make() | {"CCACHE_BASEDIR": str(TOP), "CCACHE_NOHASHDIR": "1"})


def guest_modules(kernel: Kernel) -> Path:
    """The kernel's own modules that a guest may load, in a folder like /lib/modules/<release>.

    They are unpacked and lose their BTF here, which would take an emulator seconds.
    """
    names = read_list(TOP / "scripts/guest/modules")

    def fill(folder: Path) -> None:
        paths = {path.name.split(".")[0].replace("-", "_"): path
                 for path in kernel.modules.rglob("*.ko*")}
        wanted = set(names)
        while wanted:
            name = wanted.pop().replace("-", "_")
            target = folder / f"{name}.ko"
            if name not in paths or target.exists():
                continue
            data = paths[name].read_bytes()
            target.write_bytes(lzma.decompress(data) if paths[name].suffix == ".xz" else data)
            strip_module(target, target)
            wanted.update(filter(None, kmod("modinfo", "-F", "depends", target).strip().split(",")))
        for path in kernel.modules.glob("modules.builtin*"):
            shutil.copy(path, folder)
        (folder / "modules.order").touch()
    return cached(f"modules-{kernel.name}", fill, kernel.root.relative_to(CACHE), names)


def strip_module(path: Path, target: Path) -> None:
    run(f"{TRIPLETS['arm64']}-objcopy", "--strip-debug", "-R.BTF", "-R.BTF.base", path, target)


def kmod(*command: str | Path) -> str:
    """Run one of kmod's programs, which are not on an ordinary user's PATH."""
    return run(*command, env=os.environ | {"PATH": os.environ["PATH"] + ":/usr/sbin:/sbin"})
