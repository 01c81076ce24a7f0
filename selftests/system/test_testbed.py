# SPDX-License-Identifier: GPL-2.0
"""The test bed must not let a failure pass."""
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))
from testbed import qemu, results, suites  # noqa: E402
from testbed.common import Failure  # noqa: E402


class Script(suites.Suite):
    def __init__(self, text):
        super().__init__(Path(__file__).resolve())
        self.text = text

    def command(self, work):
        return ["sh", "-c", self.text]


@pytest.mark.parametrize("text, counts", [
    ("1..3\nok 1 a\nnot ok 2 b\nok 3 c # SKIP why", "1 passed, 1 failed, 1 skipped"),
    ("1..2\nok 1 a\n# ok 2 a comment", "1 passed, 1 failed, 0 skipped"),
    ("ok 1 with no plan", "1 passed, 1 failed, 0 skipped"),
    ("1..0 # SKIP no data", "0 passed, 0 failed, 1 skipped"),
    ("1..1\nok 1 - a\n1..1\nnot ok 1 # SKIP cmocka's way", "1 passed, 0 failed, 1 skipped"),
])
def test_results_are_counted_against_the_plan(text, counts):
    assert str(results.from_ktap(text)) == counts


@pytest.mark.parametrize("script", ["true", "echo 1..1; echo ok 1; kill -SEGV $$",
                                    "echo 1..1; echo ok 1; exit 125"])
def test_a_suite_fails_if_it_runs_nothing_or_ends_badly(script, tmp_path):
    assert Script(script).run(tmp_path / "log").failures


@pytest.mark.parametrize("line", [
    "WARNING: CPU: 0 PID: 1 at drivers/gpu/drm/drm_vblank.c", "BUG: KASAN: use-after-free in f",
    "UBSAN: shift-out-of-bounds", "rawpanel-vm: leak: unreferenced object 0xffff (size 64):"])
def test_a_sound_exit_does_not_hide_a_kernel_fault(line, tmp_path):
    log = tmp_path / "console"
    log.write_text(f"[1.0] rawpanel-vm: started\n[2.0] {line}\n[3.0] rawpanel-vm: exit 0\n")
    with pytest.raises(Failure, match=line[:12]):
        qemu.Console(log).status()


def test_only_the_trace_of_a_failed_allocation_is_no_fault(tmp_path):
    log = tmp_path / "console"
    note = "[1] rawpanel-vm: started\n[2] sh: vmalloc error: size 392\n[2] CPU: 0\n"
    log.write_text(note + "[2] Call trace:\n[3] rawpanel-vm: exit 0\n")
    assert qemu.Console(log).status() == 0
    log.write_text(note + "[2] Call trace:\n[2] Call trace:\n[3] rawpanel-vm: exit 0\n")
    with pytest.raises(Failure, match="Call trace"):
        qemu.Console(log).status()


def vm(*arguments):
    return subprocess.run([ROOT / "scripts/vm", *arguments], stdin=subprocess.DEVNULL,
                          capture_output=True, text=True)


def test_vm_gives_the_commands_output_errors_and_status_and_nothing_else():
    result = vm("--", "echo '<1>noise' >/dev/kmsg; sleep 9999 & seq 9999; echo oh >&2; exit 7")
    assert result.stdout == "".join(f"{number}\n" for number in range(1, 10000))
    assert (result.stderr.splitlines()[-1], result.returncode) == ("oh", 7)


@pytest.mark.full
def test_vm_fails_when_the_kernel_crashes():
    result = vm("--", "echo c >/proc/sysrq-trigger")
    assert result.returncode == 125 and "Kernel panic" in result.stderr


@pytest.mark.parametrize("arguments, status, text", [
    (["--overlay", "rawpanel-nothing"], 125, "rawpanel-ek79631"),
    (["--share", "/no/such/folder"], 2, "is not a folder"),
    (["--gpio-trace", "log"], 2, "needs --board raspi3b"),
    (["--timeout", "0.01"], 124, "no end after"),
])
def test_vm_says_why_it_gave_up(arguments, status, text):
    result = vm(*arguments, "--", "sleep 9999")
    assert result.returncode == status and text in result.stderr
