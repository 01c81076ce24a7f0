# SPDX-License-Identifier: GPL-2.0
"""E-paper waveforms: .wbf, .iwf, epdiy JSON and our own text."""
import json
from xml.etree import ElementTree

import pytest

from lut_files import (BOUNDS, SAMPLES, decode_firmware, epdiy, greys_of, iwf, make_waveform, real,
                       summed, wbf)

TEXT = """epdctl waveform 1
rate 50
temperatures 0 20 50
mode GC16
from 0
15 0 111110
0 15 222220
from 20
15 0 1113
0 15 2200
"""


@pytest.mark.parametrize("name, mode, celsius, old, new, codes", [
    ("ed103tc2.wbf", "GC16", 24, 15, 0, "00000000000111111111111111111111000000"),
    ("ed103tc2.wbf", "GC16", 24, 3, 9, "22222222222222222211111111111112102220"),
    ("ed103tc2.wbf", "GC16", 24, 9, 3, "00000000000000002222111111111111121200"),
    ("ed103tc2.wbf", "DU", 24, 2, 0, "0000000000001111111110"),
    ("ed103tc2.wbf", "DU", 45, 0, 15, "222222222220"),
    ("gdew101/test_desc.iwf", "GC16", 25, 3, 9, "22222222222000011100000000222221111100"),
    ("ed060sc4.json", "GC16", 25, 15, 0, "111111111111111000000000000000"),
])
def test_real_files_give_their_known_codes(lut, name, mode, celsius, old, new, codes):
    result = lut.run("trace", real("waveforms/" + name), "--mode", mode, "--temp", celsius,
                     "--from", old, "--to", new)
    assert (result.stdout, result.stderr) == (codes + "\n", "")


def test_a_real_wbf_gives_its_known_frames_and_balance(lut):
    info = lut.json("info", real("waveforms/ed103tc2.wbf"))
    assert info["temperatures"] == [0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 38, 43, 48]
    assert {mode["name"]: [mode["frames"][i] for i in (0, 8, 13)] for mode in info["modes"]} == {
        "INIT": [149, 109, 59], "DU": [73, 22, 12], "A2": [35, 10, 10], "DU4": [84, 24, 24],
        **dict.fromkeys(["GC16", "GL16", "GLR16", "GLD16"], [131, 38, 38])}

    net = {mode["name"]: round(mode["black_to_white_ms"] * 85 / 1000)
           for mode in lut.json("check", real("waveforms/ed103tc2.wbf"))["modes"]}
    assert (net["DU"], net["GC16"], net["A2"]) == (-21, -21, -9)


@pytest.mark.parametrize("name", ["ed103tc2.wbf", "gdew101/test_desc.iwf", "ed060sc4.json"])
def test_a_real_file_comes_back_unchanged_from_text(lut, name):
    firmware = lut.firmware(real("waveforms/" + name))
    assert lut.firmware(lut.text(firmware)) == firmware


@pytest.mark.parametrize("form, levels", [("wbf", 16), ("wbf", 32), ("iwf1", 16), ("iwf2", 16),
                                          ("iwf2", 32), ("epdiy", 16), ("epdiy", 32)])
def test_every_code_of_every_format_reaches_the_firmware(lut, tmp_path, form, levels):
    waveform = make_waveform(levels)
    content = (wbf(waveform) if form == "wbf" else json.dumps(epdiy(waveform)) if form == "epdiy"
               else iwf(tmp_path, waveform, int(form[-1])))
    info = lut.json("info", content)
    assert info["temperatures"] == BOUNDS
    assert [(mode["name"], mode["frames"]) for mode in info["modes"]] == [
        ("INIT", [3, 4]), ("DU", [4, 5]), ("GC16", [5, 6])]

    firmware = lut.firmware(content)
    assert decode_firmware(firmware) == greys_of(waveform)
    assert lut.firmware(lut.text(firmware)) == firmware


def test_the_stored_samples_of_version_1_still_read(lut):
    assert lut.firmware(SAMPLES / "waveform-v1.lut") == (SAMPLES / "waveform-v1.bin").read_bytes()
    assert lut.run("trace", SAMPLES / "waveform-v1.bin", "--mode", "du", "--temp", -5, "--from", 7,
                   "--to", 0).stdout == "11113\n"


@pytest.mark.parametrize("padding", [b"\xff", b"\0"])
@pytest.mark.parametrize("sized", [True, False])
def test_a_flash_dump_reads_as_the_wbf_in_it(lut, padding, sized):
    waveform = make_waveform()
    dump = wbf(waveform, sized=sized) + padding * 99999
    assert lut.firmware(dump) == lut.firmware(padding * 0x886 + dump) == lut.firmware(wbf(waveform))


def test_a_run_count_may_equal_a_mark(lut):
    waveform = [[[[[0] * 16] * 16]]]
    data = wbf(waveform, [0, 50], block=lambda _: summed([0x55, 0xff, 0xaa, 0xfc, 0, 2, 0xff]))
    assert lut.run("trace", data, "--mode", 0, "--from", 0, "--to", 0).stdout == "11112222\n"


@pytest.mark.parametrize("bcd, binary, hertz", [(0, 0, 85), (0x50, 0, 50), (0, 120, 120)])
def test_a_wbf_states_its_rate_in_either_field(lut, bcd, binary, hertz):
    data = wbf(make_waveform(), header={0x17: bcd, 0x18: binary})
    assert lut.json("info", data)["frame_rate_hz"] == hertz
    assert lut.json("info", lut.firmware(data, "--rate", 60))["frame_rate_hz"] == 60


def test_wbf_bounds_may_lie_below_zero(lut):
    assert lut.json("info", wbf(make_waveform(), [-15, 0, 50]))["temperatures"] == [-15, 0, 50]


@pytest.mark.parametrize("version, names", [
    (0x09, "INIT DU GC16 GL16 A2"), (0x09, "INIT DU GC16 A2"), (0x12, "INIT DU MODE2 GC16 A2"),
    (0x54, "INIT DU GC16 GL16 GLR16 A2 MODE6"), (0x77, "MODE0 MODE1")])
def test_the_mode_version_names_the_modes(lut, version, names):
    data = wbf(make_waveform(modes=len(names.split())), header={0x10: version})
    assert [mode["name"] for mode in lut.json("info", data)["modes"]] == names.split()
    assert ("is not known" in lut.run("info", data).stderr) == (version == 0x77)


def test_damage_anywhere_in_a_wbf_is_refused_with_an_offset(lut):
    good = wbf(make_waveform(modes=1, frames=1))
    for at in [*range(0x50), *range(0x50, len(good), 13)]:
        assert ": offset 0x" in lut.refusal(good[:at] + bytes([good[at] ^ 4]) + good[at + 1:]), at
    assert "cut short" in lut.refusal(good[:-9])
    assert "past the file's end" in lut.refusal(wbf(make_waveform(), sized=False)[:-9])


@pytest.mark.parametrize("changes, cause", [
    ({"header": {0x24: 0x15}}, "offset 0x24: type 0x15 is a multi-voltage"),
    ({"header": {0x24: 0x1d}}, "multi-voltage"),
    ({"header": {0x25: 40}}, "41 modes"),
    ({"bounds": [0, 0, 50]}, "offset 0x31: the temperature bounds do not rise"),
    ({"block": lambda _: summed([0, 64, 0xff])}, "65 bytes, which is not whole frames"),
    ({"block": lambda _: summed([0xff])}, "no frames"),
])
def test_an_unsupported_wbf_is_refused(lut, changes, cause):
    assert cause in lut.refusal(wbf(make_waveform(), **changes))


@pytest.mark.parametrize("rows", [
    "0:3,8:9,1,2,0\n5,5,2,2,2,\n",
    "Export 2\r\nfrom;to;1;2;3\r\n\r\n0:3;8:9;1;2;0;;\r\n;;;;\r\n\"5\";5;2;2;2\r\n",
    "0:15\t0:15\t0\t0\t0\r0:3\t8:9\t1\t2\t0\r5\t5\t2\t2\t2"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_iwf_rows_may_span_levels_and_leave_pairs_out(lut, tmp_path, rows, encoding):
    path = iwf(tmp_path, make_waveform(modes=1, ranges=1), bounds=[25, 0])
    path.write_text("A title\n" + path.read_text().lower(), encoding)
    (tmp_path / "t_M0_T0.csv").write_bytes(rows.encode(encoding))
    assert lut.text(path).endswith("temperatures 25 50\n\nmode init\n\nfrom 25\t# 3 frames\n"
                                   "    5  5 222\n  0:3  8 120\n  0:3  9 120\n")


@pytest.mark.parametrize("name, old, new, cause", [
    ("t.iwf", "VERSION = 1.0", "VERSION = 3.0", "t.iwf:3: VERSION is '3.0'"),
    ("t.iwf", "T1RANGE = 20", "T1RANGE = -1", "bounds must rise"),
    ("t.iwf", "T1RANGE = 20", "T0RANGE = 20", "t.iwf:8: T0RANGE is given twice"),
    ("t.iwf", "T1RANGE = 20", "T1RANGE", "t.iwf:8: neither"),
    ("t.iwf", "MODES = 3", "MODES = 4", "[MODE3] lacks T0FC"),
    ("t.iwf", "PREFIX = t", "PREFIX = u", "u_M0_T0.csv: No such file"),
    ("t.iwf", "T0FC = 3", "T0FC = 4", "t_M0_T0.csv:1: the row has 5 fields"),
    ("t_M0_T0.csv", "0,0,0,0,0", "0,0,0,4,0", "t_M0_T0.csv:1: field 4 is '4'"),
    ("t_M0_T0.csv", "0,0,0,0,0", "O,0,0,0,0", "t_M0_T0.csv:1: 'O' is not a level"),
    ("t_M0_T0.csv", "\n0,1,", "\n0,16,", "t_M0_T0.csv:2: '16' is not a level"),
])
def test_a_bad_iwf_is_refused_with_its_line(lut, tmp_path, name, old, new, cause):
    path = iwf(tmp_path, make_waveform())
    (tmp_path / name).write_text((tmp_path / name).read_text().replace(old, new, 1))
    assert cause in lut.refusal(path)


def test_an_empty_iwf_table_is_refused(lut, tmp_path):
    path = iwf(tmp_path, make_waveform())
    (tmp_path / "t_M1_T1.csv").write_text("")
    assert "t_M1_T1.csv: the table has no rows" in lut.refusal(path)


def test_json_reads_alike_in_any_order_layout_and_encoding(lut):
    document = epdiy(make_waveform())
    expected = lut.firmware(json.dumps(document))
    document["note"] = {"a\"]": [None, -1.5e3, "\\", {}]}
    text = json.dumps(document, indent=1, sort_keys=True)
    assert lut.firmware(text.replace("  1,", " true,").replace("  0,", " false,")) == expected
    assert lut.firmware(text.replace("\n", "\r\n").encode("utf-16")) == expected


def test_phase_times_are_kept_and_the_user_is_told_what_becomes_of_them(lut):
    waveform = make_waveform()
    for table in waveform[2]:
        table[0][0][15], table[0][15][0] = 1, 2
    document = epdiy(waveform)
    document["modes"][2]["ranges"][1]["phase_times"] = [0.8, 1, 2, 10, 30, 100]
    firmware = lut.firmware(json.dumps(document))
    assert "\ntimes 0.8 1 2 10 30 100\n" in lut.text(firmware)

    report = lut.json("check", firmware, "--rows", 1000)
    assert report["modes"][2]["duration_ms"] == pytest.approx(143.8)
    assert "phase_times" in report["warnings"][0]


@pytest.mark.parametrize("old, new, cause", [
    ("[[[0, 0,", "[[[4, 0,", "a drive code is 4"),
    ("[[[0, 0,", "[[[0,", "a row has 15 codes"),
    ("[[[0, 0,", '[[["0", 0,', "where JSON needs a number"),
    ("[[[0, 0,", "[[[" + "0, " * 15 + "0], [0, 0,", "a phase has 17 rows"),
    ('"index": 1', '"index": 0', "for this temperature range already"),
    ('"index": 1', '"index": 2', "range_bounds has only 2"),
    ('"index": 1,', "", 'needs "index"'),
    ('"index": 0', '"index": 0, "phase_times": [1]', "3 frames but 1 gate-on times"),
    ('"index": 0', '"index": 0, "phase_times": [1, 0, 1]', "a phase time of 0"),
    ('"from": 20', '"from": 10', "overlaps"),
    ("]}]}]}", "]}]}", "the file ends where JSON needs"),
])
def test_bad_json_is_refused_with_its_cause(lut, old, new, cause):
    assert cause in lut.refusal(json.dumps(epdiy(make_waveform())).replace(old, new, 1))


@pytest.mark.parametrize("old, new, cause", [
    ("waveform 1", "waveform 2", ":1: 'epdctl waveform 2': this epdctl knows version 1 only"),
    ("222220", "22222", ":7: 5 frames, but the table's first row has 6"),
    ("1113", "1114", ":9: frame 4 has no drive code"),
    ("from 20", "from 21", ":8: no range"),
    ("from 20", "from 0", ":8: the mode has a table for this temperature range already"),
    ("from 0\n", "", ":5: a table needs a line 'from"),
    ("rate 50", "rat 50", ":2: 'rat' is none of"),
    ("0 20 50", "0 20 20", ":3: temperatures must rise"),
])
def test_bad_text_is_refused_with_its_line(lut, old, new, cause):
    assert cause in lut.refusal(TEXT.replace(old, new))


@pytest.mark.parametrize("celsius, codes, outside", [
    (-1, "111110", True), (0, "111110", False), (19.9, "111110", False), (20, "1113", False),
    (50, "1113", True)])
def test_trace_takes_the_nearest_range_and_says_so(lut, celsius, codes, outside):
    result = lut.run("trace", TEXT, "--temp", celsius, "--from", 15, "--to", 0)
    assert (result.stdout, "nearest range" in result.stderr) == (codes + "\n", outside)


def test_trace_refuses_what_the_file_lacks(lut):
    assert "no mode A2" in lut.run("trace", TEXT, "--mode", "A2", "--from", 0, "--to", 0,
                                   status=1).stderr
    lut.run("trace", TEXT, "--from", 16, "--to", 0, status=2)
    lut.run("trace", TEXT, "--from", 1, status=2)


def test_check_gives_duration_and_balance(lut):
    report = lut.json("check", TEXT)
    assert report["modes"] == [{"name": "GC16", "frames": 4, "duration_ms": 80,
                                "black_to_white_ms": -40, "white_to_black_ms": 60,
                                "worst_round_trip_ms": 20}]
    assert report["warnings"] == [
        "GC16 is not DC balanced: at 20 C, grey 0 to 15 and back leaves +20.0 ms of drive"]
    assert lut.json("check", TEXT.replace("2200", "2220"))["warnings"] == []


def test_check_fails_a_waveform_that_cannot_draw(lut):
    assert "cannot use it" in lut.run("check", TEXT.replace("2200", "0000"), status=1).stderr


def test_plot_draws_a_transition(lut):
    lines = lut.run("plot", TEXT, "--from", 0, "--to", 15, env={"LANG": "C"}).stdout.splitlines()
    assert lines[2:6] == ["grey 0 to 15", "   darken", "     rest " + " " * 34 + "+" + "-" * 34,
                          "  lighten " + "-" * 34 + "+"]


def test_names_stay_text_everywhere(lut, tmp_path):
    path = tmp_path / "<b>&\x1b[2J"
    path.write_bytes(wbf(make_waveform(), name=b'<a> "#\x1b[2J\xff'))
    assert lut.json("info", lut.text(path))["name"] == '<a> "#?[2J?'
    assert "\x1b" not in lut.run("info", path).stdout + lut.run("plot", path).stdout

    svg = ElementTree.fromstring(lut.run("plot", path, "--svg", "-").stdout)
    assert any((element.text or "").startswith("<b>&\\x1b[2J: GC16") for element in svg)
