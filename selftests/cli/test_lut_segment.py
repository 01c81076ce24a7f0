# SPDX-License-Identifier: GPL-2.0
"""HT16E07 tables: our own text, and listings as people hold them."""
import json
import re
from xml.etree import ElementTree

import pytest

from lut_files import SAMPLES, real

NAMES = ["LUTV", "LUT_KK", "LUT_KW", "LUT_WK", "LUT_WW"]
TABLES = {name: [0x47, 0x81 + i, 1, 0xc5, 0x0a, 2 + i, 0x10, 0x93, 0, 0xff, 0, 1, 0, 0, 0]
          for i, name in enumerate(["vcom", "kk", "kw", "wk", "ww"])}

# With VDH 7 V and VDL 3.5 V at 50 Hz: kk 0, kw -2.1, wk +1.4 and ww +0.35 volt-seconds.
TEXT = """epdctl ht16e07 1
rate 50 Hz
vcom
  vdh 5 gnd 5 x3
kk
  vdh 5 gnd 5 x3
kw
  gnd 30
wk
  vdh 20
  float 5 gnd 5
ww
  vdh 5 vdl 5
  vdh 5 gnd 5 x2
"""


def listing(row, number, gap, end="\n", head=""):
    return head + "".join(row.format(name=name, command=number.format(0x20 + i),
                                     values=gap.join(map(number.format, values))) + end
                          for i, (name, values) in enumerate(zip(NAMES, TABLES.values())))


SHEET = listing("{name},{values}", "0x{:02X}", ",")
DATASHEET = listing("{name} {command} {values}", "{:02X}h", " ")
C = listing("const uint8_t {name}_2[15] = {{ // 1, 2\n{values}, /* 3 */\n}};", "0x{:02x}", ", ")

FORMS = {
    "sheet": SHEET,
    "datasheet": DATASHEET,
    "c": C,
    "lower case": DATASHEET.lower(),
    "upper case": SHEET.upper(),
    "markdown": listing("| {name} | {command} | {values} |", "{:02X}h", " | ",
                        head="| LUT Registers | | Phase 1 | | | Phase 2 |\n|---|---|\n"),
    "a value a line": listing("{name}\n{command}\n{values}", "{:02X}h", "\n"),
    "no names": listing("{command} {values}", "{:02X}h", " "),
    "command first": listing("{command} {name} {values}", "{:02X}h", " "),
    "bare hex": listing("{name}: {values}", "{:02X}", " "),
    "bare decimal": listing('"{name}";{values};;', "{}", ";", "\r\n;;;\r\n", "sep=;\r\n"),
    "decimals of a spreadsheet": listing("{name}\t{values}", "{}.0", "\t"),
    "titles and notes": listing("{name},{values},tuned 3 times", "{:#x}", ",",
                                head="VCOM and KK at 25 \u00b0C, 50 Hz\n2024-03-01\ntable,1,2,3\n"),
    "a comment like a curve's header": "// lighter, at 7 V\n" + C,
    "a title like a phase": "VDH 8, VDL 4\n" + SHEET,
    "a header of numbers": "table," + ",".join(map(str, range(1, 16))) + "\n" + SHEET,
    "colour words": SHEET.replace("LUTV", "COM").replace("LUT_KK", "Black -> Black")
    .replace("LUT_KW", "BlackWhite LUT (LUT_KW)").replace("LUT_WK", "white to black"),
    "waveshare names": C.replace("LUTV", "lut_vcom0").replace("_KK", "_bb").replace("_KW", "_bw")
    .replace("LUT_WK", "lutWb"),
    "a whole sketch": "#define LUT_KK 0x21\nint pins[] = {1, 2};\n"
    + C.replace("] =", "] PROGMEM =")
    + "void f(void) { for (i = 0; i < 15; i++) send(LUT_KK_2[i], 15); }\n",
    "c, broken before the sign": C.replace("] =", "]\n="),
    "binary": listing("byte {name}[] = {{{values}}};", "0b{:08b}", ","),
    "python": listing("{name}: list[int] = [{values},]  # 15", "{}", ", ", head='"""kk = [1]"""\n'),
    "micropython": "KK = const(0x21)\n"
    + listing("{name} = bytearray(b'{values}')", "\\x{:02x}", ""),
    "dictionary": "LUTS = " + json.dumps(TABLES, indent=1),
}


@pytest.mark.parametrize("name", ["arrays.c", "lists.py", "sheet.csv", "table.txt"])
def test_the_datasheets_example_reads_alike_four_ways(lut, name):
    rows = real("ht16e07-luts/table.txt").read_text().splitlines()
    info = lut.json("info", real("ht16e07-luts/" + name))
    assert list(info["tables"].values()) == [[int(word[:2], 16) for word in row.split()[2:]]
                                             for row in rows]
    assert (info["frames"], info["duration_s"]) == (80, 1.6)
    assert "not DC balanced" in lut.run("check", real("ht16e07-luts/" + name)).stderr


@pytest.mark.parametrize("form", FORMS)
def test_tables_read_however_people_hold_them(lut, form):
    assert lut.json("info", FORMS[form])["tables"] == TABLES


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_tables_read_however_they_are_saved(lut, encoding, end):
    for text in (DATASHEET, TEXT):
        saved = ("At 25 \u00b0C\n" + text).replace("\n", end).replace(" ", "\u00a0")
        assert lut.firmware(saved.encode(encoding)) == lut.firmware(text)


@pytest.mark.parametrize("form", ["text", "firmware", "c", "python", "csv"])
def test_every_output_reads_back_unchanged(lut, tmp_path, form):
    lut.run("convert", SHEET, tmp_path / "out", "--format", form)
    assert lut.json("info", tmp_path / "out")["tables"] == TABLES


def test_bare_numbers_of_either_base_are_not_guessed(lut):
    row = "kk 45 45 01 10 10 01 00 00 00 00 00 00 00 00 00\n"
    assert ":1: '45' could be hex or decimal; say which with --hex or --decimal" in lut.refusal(row)
    assert "could be hex or decimal" in lut.refusal("kk = {%s};" % ",".join(row.split()[1:]))
    assert lut.json("info", row, "--hex")["tables"]["kk"][:4] == [0x45, 0x45, 1, 0x10]
    assert lut.json("info", row, "--decimal")["tables"]["kk"][:4] == [45, 45, 1, 10]


def test_a_command_byte_or_a_language_settles_the_base(lut):
    values = "45 45 1 10 10 1 0 0 0 0 0 0 0 0 0"
    assert lut.json("info", "kk 21 " + values)["tables"]["kk"][0] == 0x45
    assert lut.json("info", "kk 33 " + values)["tables"]["kk"][0] == 45
    assert lut.json("info", "kk = [%s]" % values.replace(" ", ","))["tables"]["kk"][0] == 45


@pytest.mark.parametrize("text, old, new, cause", [
    (SHEET, "0x82,", "", ":2: kk has 14 values"),
    (SHEET, "0x82,", ",", ":2: kk has 14 values"),
    (SHEET, "0x82,", "0x82,1,", ":2: kk has 16 values, and the first, 0x47, is not its command"),
    (SHEET, "0x82,", "0x82,1,1,", ":2: kk has 17 values"),
    (SHEET, "0x82", "0x182", ":2: '0x182' in kk is not a byte"),
    (SHEET, "0x82", "256", ":2: '256' in kk is not a byte"),
    (SHEET, "0x82", "-1", ":2: '-1' in kk is not a byte"),
    (SHEET, "0x82", "1.5", ":2: '1.5' in kk is not a byte"),
    (SHEET, "0x82", "Ox82", ":2: 'Ox82' in kk is not a number"),
    (SHEET, "KK,0x47", "KK,Ox47", ":2: 'Ox47' in kk is not a number"),
    (SHEET, "0x82,0x01", "4A,130", "'4A' on line 2 can only be hex, but '130' on line 2 only"),
    (SHEET, "LUT_KK", "LUT_KX", ":2: a row of 15 values belongs to no table"),
    (SHEET, "LUT_KK,0x47", "LUT_KX", ":2: a row of 14 values belongs to no table"),
    (SHEET, "LUTV", "take 2 of x", ":1: a row of 15 values belongs to no table"),
    (SHEET, "0x82", "\0", f"offset {SHEET.index('0x82'):#x} holds a zero byte"),
    (SHEET, "LUT_WW", "LUT_KK", ":5: a second kk table; the first is on line 2"),
    (SHEET + "LUT_WW\n", SHEET.splitlines()[4], "", ":6: ww has 0 values"),
    (DATASHEET, "82h ", "", ":2: kk has 14 values after its command byte"),
    (DATASHEET.splitlines()[1], "82h ", "", ":1: kk has 14 values after its command byte"),
    (DATASHEET, "21h", "22h", ":2: kk has 16 values, and the first, 22h, is not its command"),
    (C, "0x82", "VDH | 2", ":5: 'VDH' in kk is not a number"),
    (C[:-4], "", "", ":13: the file ends inside ww"),
    (C + "/* ", "", "", "ends inside a comment"),
    (TEXT, "gnd 30", "gnd 64", ":8: gnd needs 0 to 63 frames, not '64'"),
    (TEXT, "x2", "x256", ":14: a phase runs 0 to 255 times"),
    (TEXT, "x2", "2", ":14: '2' is too much"),
    (TEXT, "float", "flaot", ":11: 'flaot' is not rate, from, a table"),
    (TEXT, "50 Hz", "60 Hz", ":2: the rate must be 10, 20"),
    (TEXT, "wk", "kw", ":9: kw is given twice"),
    (TEXT, "  gnd 30\n", "  gnd 5\n" * 6, ":13: kw has more than the chip's 5 phases"),
    (TEXT + "from 10 C\nkk\nvdh 1\n", "", "", ":15: this range lacks the table vcom"),
    ("Dear diary, 3 days of rain.\n", "", "", "holds no waveform"),
], ids=lambda value: value[:24])
def test_a_doubtful_file_is_refused_with_line_and_cause(lut, text, old, new, cause):
    assert cause in lut.refusal(text.replace(old, new))


def test_a_list_with_a_mistyped_name_is_not_dropped_in_silence(lut):
    assert ":4: a list of 15 values is left out" in lut.run("info", C.replace("_KK", "_KX")).stderr


def test_a_file_with_some_tables_says_which_it_lacks(lut, tmp_path):
    some = "".join(SHEET.splitlines(True)[2:4])
    info = lut.json("info", lut.text(some))
    assert (list(info["tables"]), info["missing"]) == (["kw", "wk"], ["vcom", "kk", "ww"])
    assert "lacks vcom, kk, ww" in lut.run("check", some).stderr
    assert "needs all five" in lut.run("convert", some, tmp_path / "a.bin", status=1).stderr
    assert not (tmp_path / "a.bin").exists()


def test_the_stored_samples_of_version_1_still_read(lut):
    firmware = (SAMPLES / "ht16e07-v1.bin").read_bytes()
    assert lut.firmware(SAMPLES / "ht16e07-v1.lut") == firmware
    assert lut.firmware(lut.text(firmware)) == firmware

    info = lut.json("info", firmware)
    assert [(entry["from_c"], entry["frame_rate_hz"], entry["frames"])
            for entry in info["ranges"]] == [(None, 20, 60), (10, 50, 40)]
    assert info["tables"]["kw"] == [0x4a, 0x8a, 1, 0x05, 0xc5, 2] + [0] * 9


def test_a_listing_holds_the_one_range_that_is_chosen(lut):
    lut.run("convert", SAMPLES / "ht16e07-v1.lut", "-", "--format", "c", status=2)
    cold = lut.run("convert", SAMPLES / "ht16e07-v1.lut", "-", "--format", "c", "--temp", 9).stdout
    assert lut.json("info", cold)["frames"] == 60


def test_check_gives_volt_seconds_for_each_transition_and_round_trip(lut):
    report = lut.json("check", TEXT)
    assert (report["frames"], report["duration_s"], report["ok"]) == (30, 0.6, True)
    assert report["volt_seconds"] == {"kk": 0, "kw": -2.1, "wk": 1.4, "ww": 0.35}
    assert report["round_trip_volt_seconds"] == {"kk": 0, "ww": 0.35, "kw+wk": -0.7}
    assert len(report["warnings"]) == 2

    other = lut.json("check", TEXT, "--vdh", 6, "--vdl", 2, "--rate", 100)
    assert other["volt_seconds"] == {"kk": 0, "kw": -0.9, "wk": 0.6, "ww": 0.1}


def test_check_warns_of_unequal_tables(lut):
    assert "kw runs 29 frames, the longest 30" in lut.run("check", TEXT.replace("30", "29")).stderr


def test_a_refresh_of_over_a_minute_needs_force(lut):
    lut.run("check", TEXT.replace("gnd 30", "gnd 30 x100"))
    longer = TEXT.replace("gnd 30", "gnd 30 x100\ngnd 1")
    assert "add --force" in lut.run("check", longer, status=1).stderr
    assert "a refresh takes 60.0 s" in lut.run("check", longer, "--force").stderr


def test_check_fails_tables_with_no_frames(lut):
    assert "has any frames" in lut.run("check", re.sub(r"(vd.|gnd|float) \d+", r"\1 0", TEXT),
                                       status=1).stderr


def test_plot_draws_com_each_segment_and_their_difference(lut):
    text = lut.run("plot", TEXT, env={"LC_ALL": "", "LANG": "C.UTF-8"}).stdout
    titles = re.findall(r"^(.*):", text, re.M)[1:]
    assert titles == ["vcom"] + [name + tail for name in ("kk", "kw", "wk", "ww")
                                 for tail in ("", " - vcom")]
    assert "kk - vcom: across the glass\n     +7 V\n\n      0 V " + "\u2500" * 69 + "\n" in text

    svg = ElementTree.fromstring(lut.run("plot", TEXT, "--svg", "-").stdout)
    lines = [element.get("d") for element in svg if element.get("fill") == "none"]
    heights = [len(set(re.findall(r" ([\d.]+)", line))) for line in lines]
    assert heights == [2, 2, 1, 1, 2, 2, 2, 3, 2]
    assert [line.count("M") for line in lines] == [1, 1, 1, 1, 1, 2, 2, 1, 1]


def test_a_format_that_is_only_read_is_not_written(lut, tmp_path):
    assert "only read" in lut.run("convert", TEXT, tmp_path / "out.wbf", status=2).stderr
