# SPDX-License-Identifier: GPL-2.0
"""The command line itself, its help, the man page and the completion."""
import re
import resource
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CARD = ["show", "--pattern", "greys", "--size", "64x48", "--output"]


def section(text, title):
    found = re.search(rf"^{title}:\n((?:  .*\n)*)", text, re.M)
    return [line.strip() for line in found[1].splitlines()] if found else []


def commands_of(text):
    return [line.split()[0] for line in section(text, "Commands")]


def options_of(text):
    return [re.search(r"--\S+", line)[0] for line in section(text, "Options")]


@pytest.fixture
def helps(epdctl):
    """The help of every command and group, by its words."""
    def walk(path):
        text = epdctl(*path, "--help").stdout
        yield path, text
        for name in commands_of(text):
            yield from walk(path + (name,))

    found = dict(walk(()))
    assert {("show",), ("wiring",), ("segments", "walk")} <= found.keys()
    return found


@pytest.mark.parametrize("words, cause", [
    ([], "a command is needed"),
    (["paint"], "unknown command 'paint'"),
    (["list", "--js"], "unknown option --js"),
    (["list", "-x"], "unknown option -x"),
    (["list", "more"], "'more' is one word too many"),
    (["list", "--", "--json"], "'--json' is one word too many"),
    (["list", "-5"], "'-5' is one word too many"),
    (["list", "--json=1"], "takes no value"),
    (["clear", "--json"], "no --json"),
    (["status", "-d"], "needs a value"),
    (["status", "--count", "2"], "goes with --watch"),
    (["status", "--watch", "--interval", "nan"], "give a number"),
    (["status", "--watch", "--count", "1x"], "give a whole number"),
    (["set", "dither"], "needs KEY VALUE"),
    (["show"], "either IMAGE or --pattern"),
    (["show", "a.png", "--pattern", "pins"], "either IMAGE or --pattern"),
    (["show", "a.png", "--scale=big"], "one of: fit fill stretch none"),
    (["show", "a.png", "--size", "8x8"], "goes with --output"),
    (["show", "a.png", "--size", "8x0", "--output", "b"], "give a size"),
    (["show", "a.png", "--dither", "none", "--output", "b"], "the driver's work"),
    (["plan"], "needs --chip"),
    (["plan", "--chip", "st8024", "--speed", "1e6"], "goes with --bus spi"),
    (["plan", "--chip", "st8024", "--master"], "goes with --chip hd66503"),
    (["plan", "--chip", "hd66503", "--duty", "120"], "go with --master"),
    (["wiring", "--hold", "1"], "go with --walk"),
    (["wiring", "a.dtbo", "--shorts"], "leave OVERLAY out"),
])
def test_wrong_usage_exits_2_and_says_why(epdctl, words, cause):
    result = epdctl(*words, status=2)
    assert cause in result.stderr and "--help" in result.stderr and not result.stdout


@pytest.mark.parametrize("words", [["status"], ["temp"], ["get"], ["set", "dither", "none"],
                                   ["clear"], ["refresh"], ["show", "--pattern", "pins"]])
def test_a_missing_panel_exits_1(epdctl, words):
    assert "no panel" in epdctl("-d", "card999", *words, status=1).stderr


def test_a_name_cannot_steer_the_terminal(epdctl):
    result = epdctl("show", "--size", "8x8", "--output", "-", "é\x1b[2J\x9b\n\udcff", status=1)
    assert r"é\x1b[2J\xc2\x9b\x0a\xff: No such file" in result.stderr


def test_a_full_standard_output_is_a_failure(epdctl):
    with open("/dev/full", "w") as full:
        assert "No space left" in epdctl("--help", stdout=full, status=1).stderr


def test_a_write_that_fails_leaves_the_old_file_and_nothing_else(epdctl, tmp_path):
    output = tmp_path / "card.png"
    output.write_text("old")
    epdctl(*CARD, output, status=1,
           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (64, 64)))
    assert list(tmp_path.iterdir()) == [output] and output.read_text() == "old"


def test_a_write_follows_a_link_and_keeps_the_mode(epdctl, tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o640)
    link.symlink_to(target)
    epdctl(*CARD, link)
    assert link.is_symlink() and target.stat().st_mode & 0o777 == 0o640
    assert target.read_bytes() == epdctl(*CARD, "-", text=False).stdout


def test_every_command_has_examples_with_options_that_exist(epdctl, helps):
    for path, text in helps.items():
        examples = section(text, "Examples")
        assert examples or commands_of(text), path
        for example in examples:
            words = shlex.split(re.split(r" [|<>#]", example[example.index("epdctl "):])[0])
            epdctl("--help", *words[1:])


def test_the_man_page_has_every_command_and_option(epdctl, helps):
    page = subprocess.run([ROOT / "scripts/man-page", epdctl.path, ROOT / "userspace/epdctl.1.in"],
                          check=True, capture_output=True, text=True).stdout
    groff = subprocess.run(["groff", "-man", "-ww", "-z"], input=page, capture_output=True,
                           text=True, check=True)
    assert groff.stderr == ""

    common, *parts = page.replace("\\-", "-").split('.SS "')
    assert len(parts) == len(helps) - 1
    for (path, text), part in zip(helps.items(), [common] + parts):
        assert part.startswith(" ".join(path))
        for option in options_of(text):
            assert re.search(rf"^\.BR? .*{option}\b", part + common, re.M), (path, option)


def test_the_man_page_has_every_environment_variable():
    used = {name for path in ROOT.glob("userspace/epdctl/**/*.c")
            for name in re.findall(r'getenv\("(EPDCTL_\w+)"', path.read_text())}
    page = (ROOT / "userspace/epdctl.1.in").read_text()
    assert set(re.findall(r"^\.B (EPDCTL_\w+)", page, re.M)) == used != set()


def test_the_help_of_set_has_every_setting_of_the_abi(epdctl):
    abi = (ROOT / "Documentation/ABI/testing/sysfs-driver-rawpanel").read_text()
    listed = re.findall(r"^  ([a-z_]+)  +\w", epdctl("set", "--help").stdout, re.M)
    assert set(listed) == set(re.findall(r"^What:.*/settings/(\w+)", abi, re.M)) != set()


@pytest.fixture
def complete(epdctl):
    script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _epdctl "$1" "${!#}"; '
              'echo "${COMPREPLY[@]}"')
    return lambda *words: subprocess.run(
        ["bash", "-c", script, ROOT / "userspace/epdctl.bash", epdctl.path, *words],
        check=True, capture_output=True, text=True).stdout.split()


def test_completion_has_every_command_and_option(complete, helps):
    for path, text in helps.items():
        assert complete(*path, "--") == options_of(text)
        if commands_of(text):
            assert complete("-d", "card1", *path, "") == commands_of(text)


def test_completion_knows_the_values_of_a_choice(complete):
    assert complete("show", "--scale", "fi") == ["fit", "fill"]
    assert complete("show", "--rotate", "90", "--pattern", "=", "p") == ["pins"]
    assert complete("plan", "--master", "--duty", "") == ["120", "240"]
    assert complete("show", "--output", "") == []
