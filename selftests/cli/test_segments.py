# SPDX-License-Identifier: GPL-2.0
"""What epdctl does with a layout when there is no panel."""
import subprocess
from pathlib import Path

import pytest

SAMPLE = Path(__file__).parents[1] / "samples/layout-v1.csv"


def cells(blob, name):
    node = "/fragment@0/__overlay__"
    return [int(cell) for cell in subprocess.check_output(["fdtget", blob, node, name]).split()]


def test_the_overlay_compiles_and_holds_the_points(epdctl, tmp_path):
    source = epdctl("segments", "overlay", "--layout", SAMPLE).stdout
    blob = tmp_path / "glass.dtbo"
    subprocess.run(["dtc", "-o", blob], input=source, text=True, check=True)
    assert cells(blob, "width") + cells(blob, "height") == [11, 5]
    points = cells(blob, "holtek,segment-points")
    assert len(points) == 16 * 3
    assert points[:3] + points[-3:] == [1, 2, 0, 240, 10, 0]
    assert cells(blob, "holtek,background-points") == [0, 0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spreadsheets_copy_gives_the_same_overlay(epdctl, tmp_path, encoding):
    text = "My glass;;;\n;;;\n" + SAMPLE.read_text("utf-8").upper().replace(",", ";")
    copy = tmp_path / "glass.csv"
    copy.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert (epdctl("segments", "overlay", "--layout", copy).stdout ==
            epdctl("segments", "overlay", "--layout", SAMPLE).stdout)


def test_an_overlay_needs_every_point(epdctl, tmp_path):
    layout = tmp_path / "glass.txt"
    layout.write_text("segment name x y\nS1 1a 0 0\nS2 1b\n")
    result = epdctl("segments", "overlay", "--layout", layout, status=1)
    assert "line 3 of the layout gives S2 no x and y" in result.stderr
    assert result.stdout == ""


def test_a_size_must_hold_the_points(epdctl):
    result = epdctl("segments", "overlay", "--layout", SAMPLE, "--size", "10x5", status=2)
    assert "takes 11x5 to 1000x1000" in result.stderr
