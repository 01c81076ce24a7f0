# SPDX-License-Identifier: GPL-2.0
"""A board's device tree with overlays merged in."""
from pathlib import Path

from . import kernels
from .common import BUILD, TOP, Failure, run

BOARDS = TOP / "drivers/sim/boards"
DEFAULT_OVERLAY = "rawpanel-ek79631"


def shipped() -> list[str]:
    """The names of the overlays that users get."""
    return sorted(path.stem for path in TOP.glob("overlays/*.dts"))


def find_overlay(name: str) -> Path:
    """The file that the argument of --overlay stands for."""
    if name in shipped():
        return BUILD / "overlays" / f"{name}.dtbo"
    if Path(name).is_file():
        return Path(name)
    raise Failure(f"overlay '{name}' is no file, and none of: {', '.join(shipped())}")


def compiled(path: Path, output: Path) -> Path:
    if path.suffix not in (".dts", ".dtso"):
        return path
    includes = (TOP / "overlays", BOARDS, TOP, kernels.source() / "scripts/dtc/include-prefixes")
    run(TOP / "scripts/compile-overlay", path, output, *(f"-I{folder}" for folder in includes))
    return output


def with_simulator(overlays: list[Path]) -> list[Path]:
    """Add the simulated board, and the wiring that goes with each overlay's name."""
    result = [BOARDS / "base.dtso"]
    for overlay in overlays:
        wiring = BOARDS / f"{overlay.stem}.dtso"
        result += [overlay, wiring] if wiring != overlay.resolve() else [overlay]
    return [path for path in result if path.exists()]


def merge(base: Path, overlays: list[Path], output: Path) -> None:
    """Write base to output with each overlay applied in turn."""
    output.write_bytes(base.read_bytes())
    for overlay in overlays:
        blob = compiled(overlay, output.with_suffix(".dtbo"))
        try:
            run("fdtoverlay", "-i", output, "-o", output, blob)
        except Failure:
            raise Failure(f"{overlay} does not fit this board's device tree; "
                          "is each label that it refers to there?") from None


def write_pi_tree(kernel: kernels.Kernel, name: str, overlays: list[Path], output: Path) -> None:
    merge(kernel.dtb(name), [TOP / "scripts/guest/pi-labels.dtso", *overlays], output)
