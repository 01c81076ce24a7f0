# SPDX-License-Identifier: GPL-2.0
"""Build what is stale, boot an emulated arm64 machine, load the driver and run COMMAND there
with 'sh -c'. With no COMMAND, give a shell."""
import argparse
import os
import shlex
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from . import debian, demo, devicetree, initramfs, kernels, qemu
from .common import BUILD, make, note, run_main

EPILOG = """The exit status is COMMAND's; 124 if the time ran out; 125 if the guest could not be
run, or its kernel reported a warning, an oops or a leak.
Example: scripts/vm --share ~/Pictures -- epdctl show /share/cat.jpg"""

# The devices of the command's output and of its errors. A Pi has one UART to spare.
PORTS = {"virt": ("/dev/vport0p1", "/dev/vport0p2"), "raspi3b": ("/dev/ttyS1", "")}
CONSOLES = {"virt": ["console=ttyAMA0"],
            "raspi3b": ["earlycon=pl011,0x3f201000", "keep_bootcon", "console=null"]}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/vm", description=__doc__, epilog=EPILOG)
    add = parser.add_argument
    add("--board", choices=PORTS, default="virt",
        help="virt, the default, has the simulator; raspi3b has the Pi's GPIO block")
    add("--kernel", choices=kernels.BOOTABLE, default="stock",
        help="stock, the default, is Debian's 6.12")
    add("--overlay", action="append", metavar="NAME|FILE",
        help=f"a name from overlays/, a .dts, .dtso or .dtbo file, or 'none'; may be repeated "
             f"(default: {devicetree.DEFAULT_OVERLAY})")
    add("--share", type=Path, metavar="DIR",
        help="at /share: read-write on virt, a copy on raspi3b")
    add("--photographs", action="store_true", help="share scikit-image's sample pictures")
    add("--gpio-trace", type=Path, metavar="FILE",
        help="raspi3b: QEMU's log of register writes; may be a FIFO")
    add("--timeout", type=float, metavar="SECONDS", help="default: 900, and a day for a shell")
    add("--cpus", type=int, default=1, choices=range(1, 9), metavar="N", help="virt (default: 1)")
    add("--icount", action="store_true", help="make one instruction take one nanosecond")
    add("--no-modules", action="store_true", help="leave it to COMMAND to modprobe the driver")
    add("--module", action="append", type=Path, default=[], metavar="FILE",
        help="a module for the guest, in place of ours if it has the same name")
    add("--console", type=Path, metavar="FILE", help="keep the kernel's warnings and errors")
    add("--append", action="append", default=[], metavar="WORD", help="a kernel parameter")
    add("--device", action="append", default=[], help="virt: one more of QEMU's devices")
    add("--debian", metavar="LIST",
        help="virt: the arm64 packages of scripts/packages/LIST, for 'chroot /debian'")
    add("command", nargs="*", metavar="-- COMMAND")
    arguments = parser.parse_args()
    if arguments.photographs:
        if arguments.share:
            parser.error("--photographs takes the place of --share")
        arguments.share = demo.default_picture().parent
    if arguments.share and not arguments.share.is_dir():
        parser.error(f"--share: {arguments.share} is not a folder")
    if arguments.gpio_trace and arguments.board != "raspi3b":
        parser.error("--gpio-trace needs --board raspi3b")
    if arguments.board != "virt" and (arguments.kernel == "debug" or arguments.debian):
        parser.error("--kernel debug and --debian need --board virt")
    return arguments


def write_tree(arguments: argparse.Namespace, kernel: kernels.Kernel, overlays: list[Path],
               output: Path) -> None:
    if arguments.board == "raspi3b":
        devicetree.write_pi_tree(kernel, "bcm2837-rpi-3-b", overlays, output)
    else:
        qemu.dump_virt_tree(arguments.cpus, output)
        devicetree.merge(output, devicetree.with_simulator(overlays), output)


def write_initramfs(arguments: argparse.Namespace, kernel: kernels.Kernel, output: Path) -> None:
    virt = arguments.board == "virt"
    ours = {path.name: path for path in (BUILD / "kernel" / kernel.name).glob("*.ko")}
    ours |= {path.name: path for path in arguments.module}
    load = ["rawpanel"] + ["rawpanel_sim"] * (virt and "rawpanel-sim.ko" in ours)
    words = arguments.command
    out, err = PORTS[arguments.board]
    if virt and not words:
        out = "/dev/hvc0"
    settings = {
        "board": arguments.board, "out": out,
        # Where both go to one place, one port keeps their order.
        "err": "" if os.path.sameopenfile(1, 2) else err,
        "command": words[0] if len(words) == 1 else shlex.join(words),
        "load": "" if arguments.no_modules else " ".join(load),
        "mount_share": "yes" if virt and arguments.share else "",
        "mount_debian": arguments.debian or "",
    }
    text = "".join(f"{name}={shlex.quote(value)}\n" for name, value in settings.items())
    initramfs.write(output, kernel, list(ours.values()), text, None if virt else arguments.share)


def qemu_command(arguments: argparse.Namespace, kernel: kernels.Kernel, work: Path) -> list[str]:
    append = CONSOLES[arguments.board] + qemu.KERNEL_ARGUMENTS + arguments.append
    # KASAN's start and kmemleak's scans take seconds for each gigabyte.
    memory = "768M" if kernel.name == "debug" else "2G"
    command = [qemu.PROGRAM, *qemu.machine(arguments.board, arguments.cpus, memory),
               "-kernel", str(kernel.image), "-dtb", str(work / "board.dtb"),
               "-initrd", str(work / "initramfs"), "-append", " ".join(append)]
    for name in ("console", "out", "err"):
        backend = f"file,path={qemu.escaped(work / name)}"
        if name == "out" and not arguments.command:
            backend = "stdio,signal=off"
        command += ["-chardev", f"{backend},id={name}"]
    command += ["-serial", "chardev:console"]
    if arguments.board == "raspi3b":
        command += ["-serial", "chardev:out"]
    else:
        out = "virtserialport,nr=1" if arguments.command else "virtconsole"
        # With no ioeventfd, output has reached us by the time the guest's write returns.
        for device in ("virtio-serial-pci,max_ports=3,ioeventfd=off", f"{out},chardev=out",
                       "virtserialport,nr=2,chardev=err", *arguments.device):
            command += ["-device", device]
        if arguments.share:
            command += ["-virtfs", f"local,path={qemu.escaped(arguments.share.resolve())},"
                                   "mount_tag=share,security_model=none,multidevs=remap"]
        if arguments.debian:
            command += ["-virtfs", f"local,path={qemu.escaped(debian.programs(arguments.debian))},"
                                   "mount_tag=debian,security_model=none,readonly=on"]
    if arguments.gpio_trace:
        command += ["-trace", "memory_region_ops_write", "-D", str(arguments.gpio_trace)]
    if arguments.icount:
        command += ["-icount", "shift=0,sleep=off"]
    return command


def main() -> int:
    arguments = parse_arguments()
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    names = arguments.overlay or [devicetree.DEFAULT_OVERLAY]
    overlays = [devicetree.find_overlay(name) for name in names if name != "none"]
    make("guest", f"KERNEL={arguments.kernel}")
    kernel = kernels.get(arguments.kernel)
    with tempfile.TemporaryDirectory(prefix="rawpanel-vm-") as folder:
        work = Path(folder)
        write_tree(arguments, kernel, overlays, work / "board.dtb")
        write_initramfs(arguments, kernel, work / "initramfs")
        timeout_s = arguments.timeout or (900 if arguments.command else 86400)
        outputs = {work / "out": sys.stdout.buffer, work / "err": sys.stderr.buffer}
        try:
            return qemu.watch(qemu_command(arguments, kernel, work), work / "console", outputs,
                              timeout_s, interactive=not arguments.command)
        except qemu.Timeout as error:
            note(f"vm: {error}")
            return 124
        finally:
            if arguments.console:
                shutil.copyfile(work / "console", arguments.console)


if __name__ == "__main__":
    run_main("vm", main, 125)
