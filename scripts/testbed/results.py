# SPDX-License-Identifier: GPL-2.0
"""Counting what a suite has reported."""
import re
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree


@dataclass
class Tally:
    passed: int = 0
    failures: list[str] = field(default_factory=list)
    skips: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.passed} passed, {len(self.failures)} failed, {len(self.skips)} skipped"

    def __len__(self) -> int:
        return self.passed + len(self.failures) + len(self.skips)

    def add(self, other: "Tally", prefix: str) -> None:
        self.passed += other.passed
        self.failures += [f"{prefix}: {text}" for text in other.failures]
        self.skips += [f"{prefix}: {text}" for text in other.skips]


def from_ktap(text: str) -> Tally:
    """Results at the top level of KTAP or TAP. Fewer or more than were planned is a failure."""
    tally = Tally()
    for verdict, name in re.findall(r"^(ok|not ok) \d+ ?(.*)$", text, re.M):
        if re.search(r"# SKIP", name, re.I):
            tally.skips.append(name)
        elif verdict == "ok":
            tally.passed += 1
        else:
            tally.failures.append(name)
    # cmocka prints a plan for each group.
    planned = sum(int(count) for count in re.findall(r"^1\.\.(\d+)", text, re.M))
    if planned != len(tally):
        tally.failures.append(f"{planned} tests planned, {len(tally)} reported")
    tally.skips += re.findall(r"^1\.\.0 (# SKIP.*)$", text, re.M)
    tally.failures += re.findall(r"^Bail out!.*$", text, re.M)
    return tally


def from_junit(path: Path) -> Tally:
    tally = Tally()
    if not path.exists():
        return Tally(failures=["pytest wrote no report"])
    for case in ElementTree.parse(path).iter("testcase"):
        name = case.get("name", "")
        skipped = case.find("skipped")
        if case.find("failure") is not None or case.find("error") is not None:
            tally.failures.append(name)
        elif skipped is not None:
            tally.skips.append(f"{name} # SKIP {skipped.get('message')}")
        else:
            tally.passed += 1
    return tally
