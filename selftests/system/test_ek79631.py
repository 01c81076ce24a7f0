# SPDX-License-Identifier: GPL-2.0
"""The EK79631 overlay as users load it: on the simulated board, and on a Raspberry Pi 3."""
import shutil
import subprocess

import numpy
import pytest
from PIL import Image

PANEL = "/sys/kernel/debug/rawpanel-sim/panel0"
SMALL = "selftests/rawpanel/overlays/ek79631_clients.dtso"
# As overlays/README gives it.
WIRING = ("ek79631 width=800 height=600 source-channels=800 gate-channels=600 d=4,5,6,7,8,9,10,11 "
          "clk=12 le=13 oe=16 stl=17 gclk=18 stv=19 mode=20 "
          "vcc=21 vgl=22 vneg=23 vpos=24 vgh=25 vcom=26 frame-ns=11764706")
PANEL_GPIOS = {*range(4, 14), *range(16, 27)}


def block_means(pixels):
    return pixels.reshape(75, 8, 100, 8).mean(axis=(1, 3))


def assert_shows(glass, photograph):
    """Dither aside, the glass is what Pillow makes of the photograph."""
    wanted = Image.new("L", (800, 600), 255)
    wanted.paste(Image.open(photograph).convert("L").resize((800, 533), Image.BICUBIC), (0, 33))
    error = abs(block_means(glass) - block_means(numpy.array(wanted)))
    assert error.max() < 17 and error.mean() < 2
    assert set(numpy.unique(glass)) == set(range(0, 256, 17))


def test_a_photograph_reaches_the_glass_and_the_rails_go_down(vm, share, photograph):
    shutil.copy(photograph, share / "photograph.png")
    output = vm(f"""epdctl show photograph.png
        until grep -qx 'vcc_mv 0' {PANEL}/stats; do usleep 100000; done
        cat {PANEL}/glass.pnm >glass.pnm
        cat {PANEL}/violations
        grep -E '^(rails|pins_high|stray_writes) ' {PANEL}/stats""")
    assert output == "rails off\npins_high 0\nstray_writes 0\n"
    assert_shows(numpy.array(Image.open(share / "glass.pnm")), photograph)


def test_a_reboot_in_an_update_leaves_the_panel_safe(vm, tmp_path):
    console = tmp_path / "console"
    vm("""cd /sys/kernel/debug/rawpanel-sim/main
        echo N >skip_sleep
        while epdctl -d main refresh; do :; done &
        while grep -qx 'rows_charged 0' stats; do :; done
        reboot -f""", "--overlay", SMALL, "--console", console, status=125)
    log = console.read_text().partition("rawpanel-vm: started")[2]
    assert "main ends with rails off, 0 pins high and 0 violations" in log
    assert "Call trace" not in log


def show_on_the_pi(raspi3b, picture):
    # Counting instructions spares the driver's frames the time that logging takes.
    replay = raspi3b(f"""epdctl show {picture}
        cd /sys/class/drm/card0/device/status
        until grep -qx off rails; do usleep 100000; done
        cat bus frame_rate_millihz""", WIRING, "--icount", "--overlay", "rawpanel-ek79631",
                     "--overlay", "selftests/system/raspi3b-power-good.dtso")
    assert replay.output.split() == ["registers", "85000"]
    assert replay.violations == ""
    assert (replay.stats["vcc_mv"], replay.stats["pins_high"]) == ("0", "0")
    assert replay.written == PANEL_GPIOS
    return replay.glass


def test_the_pi_draws_through_its_registers_and_writes_no_other_pin(raspi3b, share):
    picture = numpy.full((600, 800), 255, numpy.uint8)
    for rows in (slice(0, 2), slice(200, 205), slice(599, 600)):
        picture[rows] = numpy.random.default_rng(rows.start).integers(
            16, size=picture[rows].shape) * 17
    Image.fromarray(picture).save(share / "bands.png")
    assert (show_on_the_pi(raspi3b, "bands.png") == picture).all()


@pytest.mark.full
def test_the_pi_draws_a_photograph(raspi3b, share, photograph):
    shutil.copy(photograph, share / "photograph.png")
    assert_shows(show_on_the_pi(raspi3b, "photograph.png"), photograph)


@pytest.mark.full
@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="needs sigrok-cli")
def test_a_trace_holds_the_picture_and_opens_in_sigrok(vm, share):
    vm("""cd /sys/kernel/debug/rawpanel-sim/fresh
        echo 2000000 >trace.vcd
        glass noise 32 16 1 >/share/noise.pgm
        epdctl -d fresh show /share/noise.pgm
        cat trace.vcd >/share/trace.vcd
        cat stats >/share/stats""", "--overlay", SMALL)
    stats = dict(map(str.split, (share / "stats").read_text().splitlines()))
    latches = subprocess.run(
        ["sigrok-cli", "-I", "vcd:compress=100", "-i", share / "trace.vcd",
         "-P", "counter:data=le:data_edge=rising", "-A", "counter=edge_count"],
        check=True, capture_output=True, text=True, timeout=900).stdout
    assert latches.split()[-1] == stats["lines"]
