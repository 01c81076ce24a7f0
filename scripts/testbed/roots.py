# SPDX-License-Identifier: GPL-2.0
"""Clean Debian systems, in which to install the product as a user would. These need root."""
import os
from pathlib import Path

from . import debian, kernels
from .common import TOP, cached, run

CROSS = kernels.TRIPLETS["arm64"]
# Nothing boots a root, and an emulator takes minutes over each depmod of the kernel's modules.
LEFT_OUT = ("/lib/modules/*/kernel/*", "/usr/lib/modules/*/kernel/*", "/usr/share/locale/*")


def set_up() -> None:
    run(TOP / "scripts/setup", "roots")
    if debian.host_arch() != "arm64" and not Path("/proc/sys/fs/binfmt_misc/qemu-aarch64").exists():
        run("update-binfmts", "--enable", "qemu-aarch64")


def bootstrap(name: str, release: str, arch: str, packages: list[str]) -> Path:
    def fill(folder: Path) -> None:
        set_up()
        run("mmdebstrap", "--quiet", "--variant=apt", f"--arch={arch}", "--skip=check/qemu",
            f"--include={','.join(packages)}", "--dpkgopt=force-unsafe-io",
            *(f"--dpkgopt=path-exclude={pattern}" for pattern in LEFT_OUT), release,
            folder / "root", *debian.sources(release), env=os.environ | {"INITRD": "No"})
    return cached(name, fill, release, arch, packages, LEFT_OUT) / "root"


def raspberry_pi() -> Path:
    """arm64, with the stock kernel's headers and all that building epdctl needs."""
    headers = kernels.get("stock").headers.name
    return bootstrap("root-arm64", debian.host_release(), "arm64",
                     [headers, "git", "make", *debian.package_list("install"),
                      *debian.package_list("libraries")])


def native_compiler() -> list[str]:
    """Paths of this host's, and where they go in an arm64 root, as HOST:ROOT.

    Emulated, the compiler proper and the assembler take a quarter of an hour over the driver.
    The cross compiler's are the same programs, so they stand in; all else in the root is arm64.
    """
    if debian.host_arch() != "amd64":
        return []
    cc1 = run(f"{CROSS}-gcc", "-print-prog-name=cc1").strip()
    shared = ("/usr/lib/x86_64-linux-gnu", "/lib64", "/usr/lib/gcc-cross", f"/usr/bin/{CROSS}-as")
    return [f"{cc1}:{cc1.replace('gcc-cross', 'gcc')}", *(f"{path}:{path}" for path in shared)]


def execute(root: Path, work: Path, script: str, mounts: list[str]) -> str:
    """Run a script in a root that forgets all changes, with work at /work."""
    set_up()
    return run("unshare", "--mount", "--pid", "--fork", "--kill-child", TOP / "scripts/in-root",
               root, script, f"{work}:/work", *mounts)
