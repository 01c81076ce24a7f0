# SPDX-License-Identifier: GPL-2.0
"""Every text reader gives the same result however its file was saved, or names the cause."""
import json
import re

import pytest

import waves
from lut_files import SAMPLES, epdiy, iwf, make_waveform
from tree_files import dtbo, fragment

WAVE = waves.Wave("csb scl sda", csb=1)
waves.send(WAVE, 0x30, 0x87)
SIGROK = ("; Channels (3/3): csb, scl, sda\n; Samplerate: 1 MHz\nmicroseconds,logic,logic,logic\n" +
          "".join(f"{us + 1},{a},{b},{c}\n" for us, (a, b, c) in WAVE.rows))
WAVEFORM = make_waveform(modes=1, ranges=1)


def sample(name):
    return (SAMPLES / name).read_text("utf-8")


@pytest.fixture
def read(epdctl, lut, tmp_path):
    """read(name) gives a reader's sample, and a function from bytes to what they mean."""
    def as_lut(data):
        return lut.text(data).lower()

    def as_layout(data):
        return epdctl("segments", "overlay", "--layout", lut.save(data)).stdout

    def as_capture(data):
        result = epdctl("decode", lut.save(data), "--chip", "ht16e07", "--json")
        return json.loads(result.stdout)["events"]

    def iwf_part(name):
        path = iwf(tmp_path, WAVEFORM, 2, [0, 50])

        def meaning(data):
            (tmp_path / name).write_bytes(data)
            (tmp_path / "T_TB0.csv").write_bytes((tmp_path / "t_TB0.csv").read_bytes())
            return as_lut(path)
        return (tmp_path / name).read_text(), meaning

    readers = {
        "waveform": lambda: (sample("waveform-v1.lut"), as_lut),
        "ht16e07": lambda: (sample("ht16e07-v1.lut"), as_lut),
        "gamma": lambda: (sample("gamma-v1.lut"), as_lut),
        "c": lambda: (lut.run("convert", SAMPLES / "ht16e07-v1.lut", "-", "--format", "c",
                              "--temp", 24).stdout, as_lut),
        "json": lambda: (json.dumps(epdiy(WAVEFORM, [0, 50]), indent=0), as_lut),
        "iwf": lambda: iwf_part("t.iwf"),
        "vcd": lambda: (WAVE.vcd(), as_capture),
        "table sheet": lambda: ("kk," + ",".join(map(str, range(0, 150, 10))) + "\n", as_lut),
        "gamma sheet": lambda: ("volts,light\n1,1\n1.5,0.8\n2.25,0.25\n4,0\n", as_lut),
        "iwf sheet": lambda: iwf_part("t_TB0.csv"),
        "layout sheet": lambda: (sample("layout-v1.csv"), as_layout),
        "saleae sheet": lambda: (WAVE.saleae().replace(" [s]", "[s]"), as_capture),
        "sigrok sheet": lambda: (SIGROK, as_capture),
    }

    def check(name, respell):
        text, meaning = readers[name]()
        expected, saved = meaning(text.encode()), respell(text)
        assert expected and meaning(saved.encode() if isinstance(saved, str) else saved) == expected
    return check


SHEETS = [name + " sheet" for name in ("table", "gamma", "iwf", "layout", "saleae", "sigrok")]
READERS = ["waveform", "ht16e07", "gamma", "c", "json", "iwf", "vcd"] + SHEETS


def whole_numbers(spelling):
    return lambda text: re.sub(r"(?m)(?:^|(?<=,))\d+(?=,|$)",
                               lambda number: spelling % int(number[0]), text)


SAVED = {
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": lambda text: text.replace("\n", "\r"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "code page": lambda text: text.encode("cp1252"),
    "capitals": str.upper,
    "small letters": str.lower,
    "blank rows": lambda text: "\n" * 200 + text.replace("\n", "\n \n").rstrip(),
}
FROM_A_SPREADSHEET = {
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": lambda text: text.replace(",", "\t").replace(".", ","),
    "blanks and decimal commas": lambda text: text.replace(",", " ").replace(".", ","),
    "padded": lambda text: ",,,\n" + text.replace("\n", ",,\n"),
    "whole numbers with a point": whole_numbers("%.1f"),
}
TITLES = ["Run 1", "Thermometer", "[draft] 2024-03-01", "Cell 7, up to 5 V"]


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("reader", READERS)
def test_encoding_line_ends_case_and_blank_rows_do_not_matter(read, reader, way):
    read(reader, SAVED[way])


@pytest.mark.parametrize("way", FROM_A_SPREADSHEET)
@pytest.mark.parametrize("reader", SHEETS)
def test_separators_and_the_spelling_of_numbers_do_not_matter(read, reader, way):
    read(reader, FROM_A_SPREADSHEET[way])


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("reader", [reader for reader in READERS if reader != "json"])
def test_a_title_does_not_matter(read, reader, title):
    read(reader, lambda text: f"{title}\n{text}")


@pytest.mark.parametrize("title", ["From the datasheet", "VCOM tuning", "Rate test"])
def test_above_the_kinds_line_even_a_keyword_is_a_title(read, title):
    read("ht16e07", lambda text: f"{title}\n{text}")


def test_tables_above_the_kinds_line_are_not_dropped_as_a_title(lut):
    assert list(lut.json("info", "kk\nvdh 5 gnd 5\nepdctl ht16e07 1\nww\nvdh 1\n")["tables"]) == [
        "kk", "ww"]


def test_tables_may_lie_far_down_a_source_file(read):
    read("c", lambda text: "void f(void);\n" * 400 + text)


@pytest.mark.parametrize("reader", ["iwf sheet", "layout sheet", "gamma sheet", "saleae sheet"])
def test_numbers_may_be_as_numpy_saves_them(read, reader):
    read(reader, whole_numbers("%.18e"))


@pytest.mark.parametrize("header, cell", [("note", ""), ("", "x")])
@pytest.mark.parametrize("separator", ",\t")
@pytest.mark.parametrize("reader", ["layout sheet", "gamma sheet", "saleae sheet"])
def test_the_first_column_may_have_empty_cells(read, reader, separator, header, cell):
    read(reader, lambda text: (header + "," + text.rstrip().replace("\n", f"\n{cell},"))
         .replace(",", separator))


def test_an_iwf_may_have_quotes_and_comments_after_values(read):
    read("iwf", lambda text: re.sub(r"= (.*)", r'= "\1"  # checked', text))


def test_a_vcd_may_have_the_values_of_vhdl(read):
    read("vcd", lambda text: text.replace("\n1", "\nH").replace("\n0", "\nU"))


def test_a_title_is_not_sigroks_header(read):
    def with_a_title(text):
        return "Bench, left\n" + re.sub(r"micro.*\n|(?m:^\d+,)", "", text).replace(
            "MHz\n", "MHz\n1,0,0\n")
    read("sigrok sheet", with_a_title)


def test_a_title_does_not_swap_a_curves_columns(lut):
    rows = "1,1\n1.5,0.8\n2.25,0.25\n4,0\n"
    assert lut.text("Cell 7, up to 5 V\n" + rows) == lut.text(rows)
    assert lut.text("Drive voltage\nCell 7\n" + rows) == lut.text(rows)
    assert ":2: the row above could be a title" in lut.refusal("Drive voltage\n" + rows)
    assert lut.text("Light test, up to 5V\n" + rows) == lut.text(rows)
    assert lut.text("T,Voltage at 25 C\n1,1\n0.8,1.5\n0.25,2.25\n0,4\n") == lut.text(rows)


@pytest.mark.parametrize("text, cause", [
    ("Run 1\n" + json.dumps(epdiy(WAVEFORM)), ":1: column 1: found 'Run 1' where JSON needs '{'"),
    ("epdctl;waveform;1\nrate;85\n", ":2: 'rate;85': part the words by blanks"),
    ("volts,light" + ",more" * 15 + "\n1,1\n", ":1: more than the limit of 16 columns"),
], ids=range(3))
def test_what_a_format_cannot_take_is_named(lut, text, cause):
    assert cause in lut.refusal(text)


def test_a_channels_name_stays_text(epdctl, lut):
    path = lut.save(WAVE.saleae().replace("csb", "csb\x1b\u202e\\"))
    shown = "csb\\x1b\\xe2\\x80\\xae\\"
    assert f"csb={shown}," in epdctl("decode", path, "--chip", "ht16e07").stdout
    report = epdctl("decode", path, "--chip", "ht16e07", "--json").stdout
    assert json.loads(report)["pins"]["csb"] == shown


def test_a_nodes_name_stays_text(epdctl, lut):
    data = dtbo(fragment("/SIXBYT")).replace(b"SIXBYT", b'\x1b[2J"\xff')
    shown = '/\\x1b[2J"\\xff/p'
    assert f"hd66503 at {shown}\n" in epdctl("wiring", lut.save(data)).stdout
    assert json.loads(epdctl("wiring", "--json", lut.save(data)).stdout)["node"] == shown
