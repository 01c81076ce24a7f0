# SPDX-License-Identifier: GPL-2.0
"""epdctl decode."""
import json
import os
import pty
import re
import resource
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import waves
from bindings import CHIPS

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("RAWPANEL_TEST_DATA", ROOT.parent / "shared" / "data"))
REAL = DATA / "captures" / "ht16e07-power-on.csv"
SPI = "time,csb,scl,sda\n"
VCD = ("$timescale 1ns $end $var wire 1 a csb $end $var wire 1 b scl $end $var wire 1 c sda $end\n"
       "$enddefinitions $end\n")


@pytest.fixture
def decode(epdctl):
    def run(text, *words, chip="ht16e07"):
        return json.loads(epdctl("decode", "-", "--chip", chip, "--json", *words,
                                 input=text).stdout)

    return run


def events(result, kind):
    return [event for event in result["events"] if event["event"] == kind]


def broken(result):
    return {entry["rule"]: entry["count"] for entry in result["violations"]}


@pytest.mark.skipif(not REAL.exists(), reason="no test data")
def test_a_real_thermometer_gives_its_known_values_and_two_departures(decode):
    result = decode(REAL.read_text(), "--rail", "vdh=0,vdl=0")
    refreshes = events(result, "refresh")
    pumps = [event for event in events(result, "pump") if event["name"] == "on"]

    assert result["stats"]["words"] == 224
    assert [(each["frames"], each["rate_hz"]) for each in refreshes] == [
        (58, 20), (32, 67), (68, 67)]
    assert [each["busy_us"] for each in refreshes] == pytest.approx(
        [3030000, 501000, 1009000], rel=0.001)
    assert len(pumps) == 3
    for each in refreshes + pumps:
        assert each["predicted_us"] == pytest.approx(each["busy_us"], rel=0.06)
    assert broken(result) == {"short-data": 3, "busy": 3}
    assert result["not_judged"] == []
    assert "13 data bytes, not 16" in result["violations"][0]["detail"]
    assert "DRF" in result["violations"][1]["detail"]


def test_commands_reads_and_refreshes_are_listed(decode, tmp_path):
    result = decode(waves.ht16e07().saleae(), "--output", tmp_path / "glass.png")
    commands = events(result, "command")
    refresh, = events(result, "refresh")

    assert [each["name"] for each in commands] == "CPON FRC LUTV LUT_KK DTM DRF FLG".split()
    assert (commands[1]["code"], commands[1]["data"]) == (0x30, [0x87])
    assert events(result, "read")[0]["data"] == [0x05]
    assert (refresh["vdh_mv"], refresh["predicted_us"]) == (12000, 200000)
    assert refresh["busy_us"] == pytest.approx(210000, abs=10)
    assert not broken(result) and "power-order" in result["not_judged"]
    glass = Image.open(tmp_path / "glass.png")
    assert glass.getpixel((25, 12)) == 0 and glass.getpixel((25, 40)) > 0


def test_without_busy_n_the_model_keeps_its_own_time(decode):
    result = decode(waves.ht16e07().saleae(), "--pin", "busy_n=high", "--set", "pump-us=50000")
    assert events(result, "refresh")[0]["busy_us"] == 200000


def test_a_capture_may_begin_within_a_command_and_busy_n_may_never_fall(decode):
    wave = waves.Wave("csb scl sda busy_n", csb=1, busy_n=1)
    waves.send(wave, 0x1ff)
    waves.send(wave, 0x12)
    waves.send(wave, 0x02, 0x03)
    result = decode(wave.saleae())
    assert not broken(result) and events(result, "refresh")[0]["frames"] == 0


def test_the_listing_reads_as_text(epdctl):
    text = epdctl("decode", "-", "--chip", "HT16E07", input=waves.ht16e07().vcd()).stdout
    assert re.search(r"^ +0\.0520\d+  command FRC code=0x30 data=0x87$", text, re.M)
    assert "rst_n=high" in text and "No rule is broken." in text and "Power is not" in text


@pytest.mark.parametrize("chip, wave, dark", [
    ("ek79631", waves.ek79631, 0),
    ("st8024", lambda: waves.stn("lp", "fr", 4), 0),
    ("hd66503", lambda: waves.stn("cl1", "m", 240), 0),
    ("s6c0641", waves.s6c0641, (255, 0, 0)),
])
def test_each_chip_gives_its_picture_from_csv_and_vcd(decode, tmp_path, chip, wave, dark):
    options = "width=8,height=4" + ",start-grey=255" * (chip == "ek79631")
    wave = wave()
    for text in wave.saleae(), wave.vcd():
        result = decode(text, "--set", options, "--output", tmp_path / "glass.png", chip=chip)
        glass = np.asarray(Image.open(tmp_path / "glass.png"))
        want = np.full_like(glass, 255)
        want[2, 1] = dark
        assert glass.shape[:2] == (4, 8) and (glass == want).all()
        assert not broken(result) and len(events(result, "frame")) == 2


@pytest.mark.parametrize("form", ["csv", "csv:time=true", "vcd",
                                  "csv:time=true:dedup=true:label=channel"])
def test_what_sigrok_writes_reads_the_same(decode, tmp_path, form):
    text = waves.ht16e07().vcd()
    (tmp_path / "a.vcd").write_text(text)
    subprocess.run("sigrok-cli -I vcd -i a.vcd -o a.sr".split(), cwd=tmp_path, check=True)
    converted = subprocess.check_output(["sigrok-cli", "-i", tmp_path / "a.sr", "-O", form],
                                        text=True)
    ours, theirs = decode(text)["events"], decode(converted)["events"]
    assert [each["text"] for each in theirs] == [each["text"] for each in ours]


def test_sigrok_times_that_are_rounded_down_are_mended(decode):
    head = "; Channels (4/4): csb, scl, sda, rst_n\n; Samplerate: 24 MHz\n"
    rows = f"nanoseconds,logic,logic,logic,logic\n41,1,0,0,1\n{41 * 24000},1,0,0,0\n"
    for text in head + rows, (head + rows).replace(",", ";"):
        assert decode(text)["events"][0]["time_s"] == 0.001


@pytest.mark.parametrize("respell", [
    lambda text: text.replace(",", ";").replace(".", ",").encode(),
    lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    lambda text: ("Bench 2, 1 May\n\n" + text.upper().replace(",", ", ")).encode("utf-8-sig"),
])
def test_a_capture_may_have_been_through_a_spreadsheet(epdctl, decode, tmp_path, respell):
    text = waves.ht16e07().saleae()
    (tmp_path / "capture").write_bytes(respell(text))
    result = epdctl("decode", tmp_path / "capture", "--chip", "ht16e07", "--json")
    assert json.loads(result.stdout)["events"] == decode(text)["events"]


def test_a_pin_map_takes_names_and_numbers(decode):
    text = waves.ht16e07().saleae()
    renamed = text.replace("csb,scl,sda,busy_n", "Channel 0,Channel 1,MOSI,/BUSY-N", 1)
    result = decode(renamed, "--pin", "CSB=0,scl=Channel 1", "--pin", "sda=mosi")
    assert result["events"] == decode(text)["events"]
    assert result["pins"]["busy_n"] == "/BUSY-N"


def test_a_vcd_may_have_vectors_and_pulses_of_no_length(decode, tmp_path):
    names = "".join(f"$var reg 1 {name[:2]} {name} $end\n" for name in "xck lp fr flm".split())
    text = ("$timescale\n 10 ns\n$end\n$var wire 4 !! d [3:0] $end\n$var real 64 r volts $end\n"
            f"{names}$enddefinitions $end\n$dumpvars bx !! r3.3 r 1fl $end\n"
            "#9 b100 !! 1xc 0xc #10 b0 !! 1xc 0xc 1lp 0lp #20 0fl $comment ! $end 1lp 0lp\n")
    result = decode(text, "--set", "width=8,height=1", "--no-timing",
                    "--output", tmp_path / "glass.png", chip="st8024")
    assert list(Image.open(tmp_path / "glass.png").getdata()) == [255, 0] + [255] * 6
    assert not broken(result)


def test_edges_within_one_sample_break_no_rule_once_the_rate_is_known(decode):
    text = SPI + "0,0,0,0\n0.000001,0,1,1\n"
    assert broken(decode(text)) == {"sda-setup": 1}
    assert broken(decode(text, "--samplerate", "100 MHz")) == {"sda-setup": 1}
    assert not broken(decode(text, "--samplerate", "1M"))


def test_rails_are_judged_once_all_are_known(epdctl, decode):
    text = "time,csb,scl,sda,VCC\n0,1,0,0,0\n1,1,0,0,1\n"
    assert not broken(decode(text, "--rail", "vdd=5000"))
    words = "--rail", "vdd=5000", "--pin", "vdh=low,vdl=low"
    assert broken(decode(text, *words)) == {"rail-range": 1}
    epdctl("decode", "-", "--chip", "ht16e07", "--strict", *words, input=text, status=1)


def test_memory_does_not_grow_with_the_capture(epdctl):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (4 << 20, 4 << 20))

    words = 30000
    text = "csb,scl,sda\n" + ("0,0,0\n0,1,0\n" * 9 + "0,0,1\n0,1,1\n" * 9) * words
    assert len(text) > 6 << 20
    output = epdctl("decode", "-", "--chip", "ht16e07", "--json", "--samplerate", "1k",
                    input=text, preexec_fn=limit).stdout
    assert len(events(json.loads(output), "command")) == words


def read_screen(terminal):
    screen = b""
    try:
        while piece := os.read(terminal, 65536):
            screen += piece
    except OSError:  # The last writer has gone.
        pass
    return screen.decode()


def decode_slowly(epdctl, *words, stdout=None):
    """What a terminal gets while a capture with a command in every part comes in slowly."""
    part = "0,0,0\n0,1,0\n" * 9 + "0,0,1\n0,1,1\n" * 9 + "1,0,0\n1,0,1\n" * 20000
    terminal, device = pty.openpty()
    command = [epdctl.path, "decode", "-", "--chip", "ht16e07", "--samplerate", "1k", *words]
    with ThreadPoolExecutor() as pool, subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=stdout or device, stderr=device,
            text=True) as process:
        os.close(device)
        screen = pool.submit(read_screen, terminal)
        process.stdin.write("csb,scl,sda\n1,0,0\n")
        for _ in range(8):
            process.stdin.write(part)
            time.sleep(0.15)
    os.close(terminal)
    assert process.returncode == 0
    return screen.result()


def test_a_terminal_shows_progress_while_the_listing_goes_to_a_file(epdctl, tmp_path):
    with open(tmp_path / "listing", "w") as listing:
        screen = decode_slowly(epdctl, stdout=listing)
    assert re.fullmatch(r"(\r\x1b\[Kdecoding: \d+\.\d s)+\r\x1b\[K", screen)
    assert (tmp_path / "listing").read_text().count("command PSR") == 8


def test_progress_leaves_json_on_a_terminal_whole(epdctl):
    screen = decode_slowly(epdctl, "--json", "--summary")
    assert json.loads(screen)["stats"]["words"] == 16


def test_a_rule_that_is_broken_without_end_is_counted_and_not_listed(decode):
    result = decode("csb,scl,sda\n" + "1,0,0\n0,0,0\n0,1,0\n" * 101, "--samplerate", "1k")
    assert broken(result) == {"partial-word": 100}
    assert len(events(result, "violation")) == 20


@pytest.mark.parametrize("text, message", [
    ("", "the file is empty"),
    (SPI, "no row of 0s and 1s"),
    ("0,1,0,0\n", ":1: no header"),
    ("csb,scl,sda\n1,0,0\n", "give --samplerate"),
    (SPI + "0,1,0,0\n1,1,3.3,0\n", ":3: channel 'scl' is '3.3', not 0 or 1"),
    (SPI + "0,1,0,0\n1,1,0", ":3: channel 'sda' is '', not 0 or 1"),
    (SPI + "0,1,0,0\n1,5,1,0,0\n", ":3: channel 'csb' is '5'"),
    (SPI + "0,1,0,0\n1,1,1,0,0\n", ":3: the row has more than the header's 4 fields"),
    (SPI + "2,1,0,0\n1,1,0,0\n", ":3: the time goes back"),
    (SPI + "0,1,0,0\n0,0,0,0\n", "every row has the same time"),
    (SPI + "0,1,0,0\n1e9,1,0,0\n", ":3: the time 1e+09 s is beyond the limit"),
    (SPI + "0,1,0,0\n\x1b[2J,1,0,0\n", r":3: the time '\x1b[2J' is not a number"),
    ("time," + "a," * 1030 + "\n0,1\n", "more than 1024 channels"),
    ("; Samplerate: 1 MHz\n" + SPI + "1,1,0,0\n2.031,0,0,0\n", "'2.031' is not plain digits"),
    (VCD[:60], "the file ends before $end"),
    (VCD.replace("1ns", "1 week"), "'1 week' is no timescale"),
    (VCD, "holds no samples"),
    (VCD + "#0 1a\n#1 1q\n", ":4: no $var has the code 'q'"),
    (VCD + "#0 1a\n#1.5\n", ":4: the time '#1.5' is not a whole number"),
    (VCD + "#0 b2 a\n", ":3: '2' is no time, value or $keyword"),
], ids=lambda value: value[-24:])
def test_a_bad_file_is_named_and_leaves_no_picture(epdctl, tmp_path, text, message):
    result = epdctl("decode", "-", "--chip", "ht16e07", "--json", "--output", tmp_path / "x.png",
                    input=text, status=1)
    assert message in result.stderr
    assert not result.stdout or message in json.loads(result.stdout)["error"]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("words, message", [
    ("--chip st8024", "no channel is called 'xck'; give --pin xck=CHANNEL with one of: csb, scl"),
    ("--pin sda=7", "no channel is called '7'"),
    ("--pin rst_n=a", "two channels are called 'a'"),
    ("--pin mosi=sda", "has no pin or rail 'mosi'"),
    ("--pin sda", "takes NAME=VALUE"),
    ("--set chips=3", "takes 1 to 2, not '3'"),
    ("--set colour=1", "has no option 'colour'"),
    ("--rail vdd=3.3", "whole millivolts"),
    ("--samplerate fast", "such as 24MHz"),
    ("--chip st8024 --pin xck=low,lp=low,fr=low,flm=low --set column-chips=1", "320 outputs"),
])
def test_wrong_usage_names_its_cause(epdctl, words, message):
    result = epdctl("decode", "-", "--chip", "ht16e07", *words.split(),
                    input="time,csb,scl,sda,a,A\n0,1,0,0,0,0\n", status=2)
    assert message in result.stderr


@pytest.mark.parametrize("chip", CHIPS[1:])
def test_the_manual_names_every_option_and_rule(epdctl, chip):
    names = json.loads(epdctl("decode", "--chip", chip, "--list", "--json").stdout)
    manual = (ROOT / "Documentation" / "models.rst").read_text()
    wanted = {re.sub(r"vgma\d+", "vgmaN", name) for name in [*names["options"], *names["rules"]]}
    assert len(wanted) > 30 and not wanted - set(re.findall("``(.*?)``", manual))
