# SPDX-License-Identifier: GPL-2.0
"""epdctl wiring on overlay files. The running panel is tested in the guest."""
import json
import subprocess

import pytest

PANEL = """
&{/} {
    rail: regulator { compatible = "regulator-fixed"; gpio = <&gpio 24 0>; };
    expander: pcf { gpio-controller; #gpio-cells = <3>; };
    spare { compatible = "holtek,ht16e07"; status = "disabled"; };
    glass {
        compatible = "acme,reader", "fitipower,ek79631";
        clk-gpios = <&gpio 12 0>;
        data-gpios = <&gpio 4 0>, <&expander 1 0 9>, <&elsewhere 4 0>;
        stl-gpios = <&gpio 17 1>;
        oe-gpios = <&gpio 12 0>;
        power-good-gpios = <&gpio 27 0>;
        vpos-supply = <&rail>;
        stv-gpios = <&gpio 40 0>;
    };
};
"""

SWITCHES = """
/ {
    fragment@0 {
        target-path = "/soc";
        __overlay__ { p: p { compatible = "hit,hd66503"; clk-gpios = <&gpio 12 0>; }; };
    };
    fragment@1 { target = <&p>; __overlay__ { data-gpios = <&gpio 4 0>, <&gpio 5 0>; }; };
    fragment@10 {
        target-path = "/soc";
        __dormant__ {
            rail: rail { compatible = "regulator-fixed"; gpio = <&gpio 22 0>; };
            p { hit,master; flm-gpios = <&gpio 6 0>; v0-supply = <&rail>; };
        };
    };
    __overrides__ {
        wide = <0>, "!1=10";
        clk-gpio = <&p>, "clk-gpios:4";
        firmware = <&p>, "firmware-name";
    };
};
"""

# The forms of pin group in the Pi 4's own tree, and in the Pi 5's.
BOARD = """
/ {
    pins: pins {
        compatible = "brcm,bcm2711-gpio";
        #gpio-cells = <2>;
        i2c: i2c { brcm,pins = <2 3 44>; brcm,function = <4>; };
        mixed: mixed { brcm,pins = <4 5>; brcm,function = <1 7>; };
        uart: uart { txd { function = "uart0"; pins = "gpio14"; }; };
        spi: spi { function = "spi0"; pins = "gpio9", "gpio10"; };
        key: key { function = "gpio"; pins = "gpio6"; };
        pwm: pwm { function = "pwm0"; pins = "gpio12"; };
    };
    i2c@1 { pinctrl-0 = <&i2c &mixed>; status = "okay"; };
    serial@2 { pinctrl-0 = <&uart>; };
    spi@3 { pinctrl-0 = <&key &spi>; };
    pwm@4 { pinctrl-0 = <&pwm>; status = "disabled"; };
    glass { compatible = "sitronix,st8024"; data-gpios = %s; };
};
"""


@pytest.fixture
def overlay(tmp_path):
    def build(source, kind="/plugin/;"):
        path = tmp_path / "panel.dtbo"
        subprocess.run(["dtc", "-q", "-@", "-O", "dtb", "-o", path], check=True, text=True,
                       input=f"/dts-v1/; {kind} {source}")
        return path
    return build


def pins(epdctl, path, *parameters):
    report = json.loads(epdctl("wiring", "--json", path, *parameters).stdout)
    return [(pin["name"], pin["role"], pin["controller"], pin["gpio"], pin["header_pin"])
            for pin in report["pins"]]


def test_an_overlay_gives_pin_gpio_and_header_pin(epdctl, overlay):
    assert sorted(pins(epdctl, overlay(PANEL))) == sorted([
        ("D0", "output", "gpio", 4, 7),
        ("D1", "output", "pcf", 1, None),
        ("D2", "output", "elsewhere", 4, None),
        ("CLK", "output", "gpio", 12, 32),
        ("STL", "output", "gpio", 17, 11),
        ("OE", "output", "gpio", 12, 32),
        ("POWER-GOOD", "input", "gpio", 27, 13),
        ("STV", "output", "gpio", 40, None),
        ("VPOS-EN", "power", "gpio", 24, 18),
    ])


def test_the_table_marks_a_line_that_is_used_twice(epdctl, overlay):
    lines = epdctl("wiring", overlay(PANEL)).stdout.splitlines()
    assert lines[0].startswith("ek79631 at ")
    assert [line.split()[3:5] for line in lines if "same line as" in line] == [
        ["12", "32"]]


def test_the_header_has_each_gpio_once_and_none_on_power_or_ground(epdctl, overlay):
    every = ", ".join(f"<&gpio {line} 0>" for line in range(28))
    path = overlay('&{/} { p { compatible = "sitronix,st8024"; data-gpios = %s; }; };' % every)
    power = {1, 2, 4, 17, 6, 9, 14, 20, 25, 30, 34, 39}
    assert {pin[4] for pin in pins(epdctl, path)} == set(range(1, 41)) - power


def test_spi0_has_its_fixed_pins(epdctl, overlay):
    path = overlay('&spi0 { p@1 { compatible = "sitronix,st8024"; reg = <1>; }; };')
    assert pins(epdctl, path) == [("CS", "spi", "gpio", 7, 26), ("MOSI", "spi", "gpio", 10, 19),
                                  ("SCLK", "spi", "gpio", 11, 23)]
    report = json.loads(epdctl("wiring", "--json", path).stdout)
    assert [pin["active_low"] for pin in report["pins"]] == [True, False, False]


def test_a_pin_that_an_enabled_device_is_muxed_to_is_not_free(epdctl, overlay):
    path = overlay(BOARD % ", ".join(f"<&pins {line} 0>" for line in range(16)), kind="")
    report = json.loads(epdctl("wiring", "--json", path).stdout)
    assert {pin["gpio"]: pin["muxed_to"] for pin in report["pins"] if pin["muxed_to"]} == {
        2: "i2c@1", 3: "i2c@1", 5: "i2c@1", 9: "spi@3", 10: "spi@3", 14: "serial@2"}
    assert "D14 output GPIO 14 8 serial@2 " in " ".join(epdctl("wiring", path).stdout.split())


@pytest.mark.parametrize("parameters, expected", [
    ([], {"CLK output 12", "D0 output 4", "D1 output 5"}),
    (["wide=off", "clk-gpio=0x10", "firmware=a.bin"],
     {"CLK output 16", "D0 output 4", "D1 output 5"}),
    (["wide=y"], {"CLK output 12", "FLM input 6", "V0-EN power 22"}),
])
def test_parameters_move_pins_and_switch_fragments(epdctl, overlay, parameters, expected):
    found = pins(epdctl, overlay(SWITCHES), *parameters)
    assert {f"{name} {role} {line}" for name, role, _, line, _ in found} == expected


def test_a_wrong_parameter_is_refused(epdctl, overlay):
    path = overlay(SWITCHES)
    assert "no parameter 'narrow'" in epdctl("wiring", path, "narrow", status=1).stderr
    assert "give a number" in epdctl("wiring", path, "clk-gpio=five", status=1).stderr


def test_a_fixed_regulator_is_active_low_unless_it_says_otherwise(epdctl, overlay):
    for extra, active_low in [("", True), ("enable-active-high;", False)]:
        path = overlay(PANEL.replace("gpio = <&gpio 24 0>;", "gpio = <&gpio 24 0>;" + extra))
        report = json.loads(epdctl("wiring", "--json", path).stdout)
        assert report["pins"][-1]["active_low"] == active_low


@pytest.mark.parametrize("source, cause", [
    ("&{/} { led { }; };", "has no panel"),
    ('/ { fragment@0 { __dormant__ { p { compatible = "hit,hd66503"; }; }; }; };', "has no panel"),
    (PANEL.replace("<&gpio 17 1>", "<&gpio 17>"), "stl-gpios: entry 0 is not of the form"),
    (PANEL.replace("<&gpio 17 1>", "<99 17 1>"), "stl-gpios: entry 0 is not of the form"),
    (PANEL.replace("<&gpio 17 1>", ",".join(["<&gpio 1 0>"] * 128)), "limit of 128 pins"),
    ("&{/} {" + "a {" * 40 + "};" * 41, "limit of 32 levels"),
    (SWITCHES.replace("<&p>; __overlay__", "<&rail>; __overlay__"), "fragment@1 has no target"),
    ('/ { f { target = <0>; __overlay__ { }; }; __fixups__ { x = "/f:target:4294967295"; }; };',
     "x is used at '/f:target:4294967295', which is no cell"),
], ids=range(8))
def test_a_bad_overlay_is_refused_with_its_cause(epdctl, overlay, source, cause):
    assert cause in epdctl("wiring", overlay(source), status=1).stderr


def test_a_file_that_is_no_whole_overlay_is_refused(epdctl, overlay):
    path = overlay(PANEL)
    for data, cause in [(path.read_bytes()[:-9], "damaged device tree"),
                        (PANEL.encode(), "not a compiled overlay"),
                        (bytes(1 << 20), "limit of 256 KiB")]:
        path.write_bytes(data)
        assert cause in epdctl("wiring", path, status=1).stderr
    assert "no overlay 'absent'" in epdctl("wiring", "absent", status=1).stderr
