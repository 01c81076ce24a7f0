# SPDX-License-Identifier: GPL-2.0
"""QEMU's command line, and the watch over a running guest."""
import contextlib
import re
import subprocess
import time
from pathlib import Path
from typing import BinaryIO

from .common import Failure, run

PROGRAM = "qemu-system-aarch64"

KERNEL_ARGUMENTS = [
    "loglevel=5", "printk.devkmsg=on", "oops=panic", "panic=-1", "nokaslr", "mitigations=off",
    # A busy host stalls a sound guest.
    "nowatchdog", "rcupdate.rcu_cpu_stall_suppress=1", "sysctl.kernel.hung_task_timeout_secs=0",
    # Seconds of each boot.
    "cryptomgr.notests", "lsm=capability", "audit=0",
    "initcall_blacklist=init_kprobe_trace,load_system_certificate_list,init_ima,crypto_kdf108_init",
]

TROUBLE = re.compile(r"WARNING:|BUG:|UBSAN:|Oops|Kernel panic|Call trace:|rawpanel-vm: leak")
# The kernel's note of an allocation that failed, as tests make them do, has a trace too.
NO_MEMORY = re.compile(r"(vmalloc error|page allocation failure).*\n"
                       r"(.*\] (CPU:|Tainted:|Hardware name:|Workqueue:).*\n)*.*Call trace:")
LAST_LINE = re.compile(r"rawpanel-vm: (exit|failed)|end Kernel panic|Rebooting in|reboot: ")


def machine(board: str, cpus: int, memory: str = "2G") -> list[str]:
    common = ["-nodefaults", "-display", "none", "-no-reboot"]
    if board == "raspi3b":
        return ["-M", "raspi3b", *common]
    return ["-M", "virt", "-cpu", "cortex-a53", "-smp", str(cpus), "-m", memory, "-nic", "none",
            *common]


def dump_virt_tree(cpus: int, output: Path) -> None:
    run(PROGRAM, *machine("virt", cpus), "-M", f"dumpdtb={output}", stderr=subprocess.STDOUT)
    # The dump is padded, and QEMU would pad it again, past the 2 MiB that Linux takes.
    run("dtc", "-q", "-I", "dtb", "-O", "dtb", "-o", output, output)


def escaped(path: Path) -> str:
    """A path as the value of an option."""
    return str(path).replace(",", ",,")


class Console:
    """What the kernel has logged so far."""

    def __init__(self, path: Path) -> None:
        self.text = path.read_text(errors="replace").replace("\r", "")

    def has_ended(self) -> bool:
        return bool(LAST_LINE.search(self.text.rpartition("\n")[0]))

    def tail(self) -> str:
        return "\n".join(self.text.splitlines()[-40:])

    def status(self) -> int:
        """The command's exit status, provided that the kernel stayed sound."""
        # What a kernel says of QEMU's boards while it boots is not the driver's doing.
        log = NO_MEMORY.sub(r"\1", self.text.partition("rawpanel-vm: started")[2])
        if trouble := TROUBLE.search(log):
            lines = log[log.rfind("\n", 0, trouble.start()):].splitlines()
            raise Failure("the kernel reported a fault:" + "\n".join(lines[:150]))
        if end := re.search(r"rawpanel-vm: exit (\d+)", log):
            return int(end[1])
        raise Failure(f"the guest stopped before its command ended. Its log:\n{self.tail()}")


class Port:
    """Passes on what the guest has written to a port since its first STX."""

    def __init__(self, file: BinaryIO, stream: BinaryIO) -> None:
        self.file = file
        self.stream = stream
        self.started = False

    def forward(self) -> None:
        data = self.file.read()
        if not self.started:
            _, start, data = data.partition(b"\x02")
            self.started = bool(start)
        self.stream.write(data)
        self.stream.flush()


class Timeout(Failure):
    pass


def watch(command: list[str], console: Path, outputs: dict[Path, BinaryIO],
          timeout_s: float, interactive: bool) -> int:
    """Run QEMU until the guest is done, copying files that it writes to their streams."""
    deadline = time.monotonic() + timeout_s
    with contextlib.ExitStack() as stack:
        for path in (console, *outputs):
            path.touch()
        ports = [Port(stack.enter_context(path.open("rb")), to) for path, to in outputs.items()]
        errors = stack.enter_context(console.with_name("errors").open("w+"))
        # The guest must not outlive us, however we die.
        qemu = subprocess.Popen(["setpriv", "--pdeathsig", "KILL", *command], stderr=errors,
                                stdin=None if interactive else subprocess.DEVNULL)
        stack.callback(stop, qemu)
        ended = False
        while not ended:
            time.sleep(0.1)
            ended = qemu.poll() is not None or Console(console).has_ended()
            for port in ports:
                port.forward()
            if not ended and time.monotonic() > deadline:
                raise Timeout(f"no end after {timeout_s:g} s (see --timeout). "
                              f"The kernel's log:\n{Console(console).tail()}")
        if qemu.returncode:
            errors.seek(0)
            raise Failure(f"QEMU exited with {qemu.returncode}: {errors.read()}")
    return Console(console).status()


def stop(qemu: subprocess.Popen[bytes]) -> None:
    """SIGTERM comes first, since it lets QEMU flush its trace and restore the terminal."""
    qemu.terminate()
    try:
        qemu.wait(60)
    except subprocess.TimeoutExpired:
        qemu.kill()
        qemu.wait()
