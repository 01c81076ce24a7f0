# SPDX-License-Identifier: GPL-2.0
"""Show a picture on a simulated panel of each chip, and save what the glass looks like."""
import argparse
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from . import debian, devicetree
from .common import BUILD, JOBS, TOP, Failure, make, run, run_main

CREDIT = "the photograph is by Rachel Michetti (CC0), from scikit-image's sample data"
PANEL = "/sys/kernel/debug/rawpanel-sim/panel0"
DIGITS = TOP / "drivers/sim/boards/ht16e07-digits.txt"


def default_picture() -> Path:
    root = debian.unpacked("photographs", ["python3-skimage"], dependencies=False)
    return root / "usr/lib/python3/dist-packages/skimage/data/coffee.png"


def show(picture: Path, overlay: str) -> Path:
    from PIL import Image  # main() has installed it by now

    chip = overlay.removeprefix("rawpanel-")
    output = BUILD / "demo" / f"{chip}.png"
    # Segment glass has digits, not pixels.
    source, draw = (DIGITS, "text 'HELLO  21.5°C 48' --layout") if chip == "ht16e07" else \
        (picture, "show")
    with tempfile.TemporaryDirectory() as share:
        shutil.copyfile(source, Path(share, source.name))
        run(TOP / "scripts/vm", "--overlay", overlay, "--share", share, "--", "sh", "-c",
            f'epdctl {draw} "/share/$0" && cat {PANEL}/glass.pnm >/share/.glass && '
            f"! grep . {PANEL}/violations", source.name)
        Image.open(Path(share, ".glass")).save(output)
    return output


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", nargs="?", type=Path)
    picture = parser.parse_args().picture
    if picture and not picture.is_file():
        raise Failure(f"IMAGE={picture} is not a file")
    run(TOP / "scripts/setup", "demo")
    if not picture:
        picture = default_picture()
        print(CREDIT)
    print("building the driver and epdctl for arm64", flush=True)
    make("guest")
    (BUILD / "demo").mkdir(exist_ok=True)
    overlays = [name for name in devicetree.shipped() if name.count("-") == 1]
    print(f"booting a guest for each of {', '.join(overlays)}", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        for output in pool.map(partial(show, picture), overlays):
            print(f"wrote {output.relative_to(TOP)}", flush=True)
    return 0


if __name__ == "__main__":
    run_main("demo", main)
