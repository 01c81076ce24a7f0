# SPDX-License-Identifier: GPL-2.0
"""The LCD overlays as users load them: on the simulated board, and on a Raspberry Pi 3."""
import numpy
import pytest
from PIL import Image

PANEL = "/sys/kernel/debug/rawpanel-sim/panel0"
# As overlays/README gives it. The log has no time, so lines are taken to be even.
WIRING = ("st8024 width=320 height=240 d=4,5,6,7 xck=12 lp=13 flm=16 fr=17 dispoff=18 "
          "vdd=21 v0=22 even-lines=1 stall-us=0 write-ns=100")
PANEL_GPIOS = {4, 5, 6, 7, 12, 13, 16, 17, 18, 21, 22}


def save_photograph(photograph, path, size, mode):
    picture = Image.open(photograph).convert(mode).resize(size, Image.BICUBIC)
    picture.save(path)
    return picture


def assert_shows(glass, wanted):
    """Every pixel is within a step of the dither, and small areas are much closer."""
    def error(block):
        return abs(numpy.array(glass.reduce(block), int) - numpy.array(wanted.reduce(block)))

    assert error(1).max() <= 17
    assert error(8).max() <= 6 and error(8).mean() < 1.5


@pytest.mark.parametrize("overlay, size, mode, bus", [
    ("s6c0641", (320, 240), "RGB", "registers"),
    pytest.param("s6c0641-spi", (160, 120), "RGB", "spi", marks=pytest.mark.full),
    pytest.param("st8024", (320, 240), "L", "registers", marks=pytest.mark.full),
    pytest.param("st8024-spi", (320, 240), "L", "spi", marks=pytest.mark.full),
    pytest.param("hd66503", (320, 240), "L", "registers", marks=pytest.mark.full),
    pytest.param("hd66503-spi", (320, 240), "L", "spi", marks=pytest.mark.full),
])
def test_a_photograph_reaches_the_glass(vm, share, photograph, overlay, size, mode, bus):
    wanted = save_photograph(photograph, share / "photograph.png", size, mode)
    output = vm(f"""epdctl show photograph.png
        cat {PANEL}/glass.pnm >glass.pnm
        cat {PANEL}/violations /sys/class/drm/card0/device/status/bus""",
                "--overlay", f"rawpanel-{overlay}")
    assert output == f"{bus}\n"
    assert_shows(Image.open(share / "glass.pnm"), wanted)


def test_the_pi_scans_an_st8024_through_its_registers(raspi3b, share, photograph):
    wanted = save_photograph(photograph, share / "photograph.png", (320, 240), "L")
    # The console is kept off, so that the photograph is there from the first frame.
    replay = raspi3b("""epdctl show photograph.png
        cd /sys/class/drm/card0/device
        cat status/bus status/stalls
        echo st8024 >driver/unbind""", WIRING + " shot-frame=30", "--icount",
                     "--overlay", "rawpanel-st8024", "--append", "fbcon=map:1")
    assert replay.output.split() == ["registers", "0"]
    assert replay.violations == ""
    assert (replay.stats["vdd_mv"], replay.stats["pins_high"]) == ("0", "0")
    assert replay.written == PANEL_GPIOS
    assert_shows(Image.fromarray(replay.glass), wanted)
