# SPDX-License-Identifier: GPL-2.0
"""What the whole machine's end leaves on the pins, with all five chips in mid-update."""
import re

import pytest

CHIPS = ["ek79631", "ht16e07", "s6c0641", "st8024", "hd66503"]
OVERLAYS = [word for family in ("epaper", "segment", "lcd")
            for word in ("--overlay", f"selftests/rawpanel/overlays/every_{family}.dtso")]
DRIVE = """
    . "$(dirname "$0")/libchips.sh"
    set -e
    unbind_all
    for panel in {panels}; do
        use_any $panel
        bind_panel
        slow_down
        drm-client new modeset run 'sleep 1000' &
        wait_for is_driving
    done
"""


def last_states(vm, share, tmp_path, ending, panels=CHIPS):
    (share / "ending.sh").write_text(DRIVE.format(panels=" ".join(reversed(panels))) + ending)
    console = tmp_path / "console"
    vm("cp ending.sh /selftests/rawpanel; sh /selftests/rawpanel/ending.sh", *OVERLAYS,
       "--overlay", "selftests/system/endings.dtso", "--console", console, status=125)
    found = re.findall(r"(\w+) ends with rails (\w+), (\d+) pins high and (\d+) violations",
                       console.read_text(errors="replace"))
    return {name: (rails, int(high), int(broken)) for name, rails, high, broken in found}


@pytest.mark.parametrize("ending", ["reboot -f",
                                    pytest.param("poweroff -f", marks=pytest.mark.full)])
def test_an_orderly_end_leaves_every_panel_dead(vm, share, tmp_path, ending):
    states = last_states(vm, share, tmp_path, ending)
    assert {chip: states[chip] for chip in CHIPS} == {chip: ("off", 0, 0) for chip in CHIPS}


@pytest.mark.full
def test_a_panic_lowers_the_pins_that_need_no_sleep(vm, share, tmp_path):
    high = {"ek79631": 0, "s6c0641": 0, "st8024": 0, "hd66503": 0, "st8024_on_gpiolib": 0,
            "low_enable": 1,
            # With OE out of reach, STL, STV and XON stay high too: XON would open every gate.
            "ek79631_far_oe": 4}
    states = last_states(vm, share, tmp_path, "echo c >/proc/sysrq-trigger",
                         ["ht16e07_pumped", *high])
    assert {panel: states[panel][1] for panel in high} == high
    # The SPI pins are the controller's and stay as they were, so RST_N and SHD_N stop the pump.
    assert states["ht16e07_pumped"][0] == "off"
