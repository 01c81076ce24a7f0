# SPDX-License-Identifier: GPL-2.0
"""Each overlay's parameters, against overlays/README and the bindings."""
import re
import struct
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from bindings import Binding

ROOT = Path(__file__).resolve().parents[2]
README = (ROOT / "overlays/README").read_text()
NAMES = sorted(path.stem for path in ROOT.glob("overlays/*.dts"))
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
GPIO_SPECIFIER_BYTES = 12


def cell(data, offset=0):
    return struct.unpack_from(">I", data, offset)[0]


def string(data, offset):
    return data[offset:data.index(0, offset)].decode()


def read_nodes(blob):
    """The properties of each node of a flattened tree, by its path."""
    at, strings = cell(blob, 8), cell(blob, 12)
    nodes, path = defaultdict(dict), []
    while (token := cell(blob, at)) != END:
        at += 4
        if token == BEGIN_NODE:
            path.append(string(blob, at))
            at += len(path[-1]) + 1
        elif token == END_NODE:
            path.pop()
        elif token == PROPERTY:
            size, name = cell(blob, at), string(blob, strings + cell(blob, at + 4))
            nodes["/".join(path)][name] = blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4
    return nodes


class Overlay:
    def __init__(self, name, path):
        subprocess.run([ROOT / "scripts/compile-overlay", ROOT / f"overlays/{name}.dts", path],
                       check=True)
        self.chip = name.split("-")[1]
        self.binding = Binding(self.chip)
        self.nodes = read_nodes(path.read_bytes())
        entry = re.search(rf"^Name:   {name}\nInfo:   .*?^Load:   dtoverlay={name},<param>=<val>\n"
                          r"Params: (.*?)(\n\n|\Z)", README, re.M | re.S)[1]
        self.helps = {words.split()[0]: " ".join(words.split()[1:])
                      for words in re.split(r"\n {8}(?! )", entry)}

    def targets(self, parameter):
        """What a parameter writes: the node's path, the property, and ":OFFSET", "?" or ""."""
        paths = {cell(node["phandle"]): path for path, node in self.nodes.items()
                 if "phandle" in node}
        pairs = self.nodes["/__overrides__"][parameter]
        while pairs:
            phandle, target = cell(pairs), string(pairs, 4)
            pairs = pairs[4 + len(target) + 1:]
            if phandle:
                yield paths[phandle], *re.fullmatch(r"([^:?]+)(.*)", target).groups()


@pytest.fixture(scope="module", params=NAMES)
def overlay(request, tmp_path_factory):
    return Overlay(request.param, tmp_path_factory.mktemp("overlay") / "panel.dtbo")


def test_the_readme_has_each_overlay_and_fits_80_columns():
    assert sorted(re.findall(r"^Name: +(.*)", README, re.M)) == NAMES
    assert max(map(len, README.splitlines())) <= 80


def test_the_readme_has_each_parameter(overlay):
    assert overlay.helps.keys() == overlay.nodes["/__overrides__"].keys()


def test_a_parameter_writes_a_property_of_the_binding_in_its_form(overlay):
    for parameter in overlay.helps:
        for path, name, form in overlay.targets(parameter):
            if parameter.endswith("-gpio"):
                assert "gpio" in name and int(form[1:]) % GPIO_SPECIFIER_BYTES == 4, parameter
            if name not in overlay.nodes[path]:
                schema = overlay.binding.properties[name]
                is_text = name == "firmware-name" or "definitions/string" in schema
                assert form == ("?" if "type: boolean" in schema else "" if is_text else ":0")


def test_a_parameter_replaces_the_value_that_the_readme_gives_as_its_default(overlay):
    checked = 0
    for parameter, text in overlay.helps.items():
        stated = [int(word, 0) for word in re.findall(r"\(default (\d\w*)\)", text)]
        for path, name, form in overlay.targets(parameter) if stated else []:
            if name in overlay.nodes[path]:
                found = [cell(overlay.nodes[path][name], int(form[1:]))]
            else:
                found = overlay.binding.numbers(name, "default")
            # Some defaults depend on the chip or its role, and are not the binding's to give.
            assert found in (stated, []), parameter
            checked += bool(found)
    assert checked > len(overlay.helps) / 2
