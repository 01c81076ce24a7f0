# SPDX-License-Identifier: GPL-2.0
"""What dt-bindings/ says of a chip, as far as yamllint's fixed layout shows it."""
import re
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "dt-bindings"
CHIPS = ["ek79631", "ht16e07", "s6c0641", "st8024", "hd66503"]


def with_references(path):
    text = path.read_text()
    return [text] + [each for name in re.findall(r"^  - \$ref: (\S+)#", text, re.M)
                     for each in with_references(FOLDER / name)]


class Binding:
    """A chip's schema, with those that it refers to."""

    def __init__(self, chip):
        self.properties = {}
        self.required = set()
        for text in with_references(*FOLDER.glob(f"*,{chip}.yaml")):
            sections = dict(re.findall(r"^(\w+):\n((?:(?:  .*)?\n)*)", text, re.M))
            self.required.update(re.findall(r"- (\S+)", sections["required"]))
            for name, body in re.findall(r"^  (\S+):.*\n((?:    .*\n)*)", sections["properties"],
                                         re.M):
                self.properties[name] = self.properties.get(name, "") + body

    def numbers(self, name, *keywords):
        """The numbers of the first of the keywords, such as "maximum", that a property has."""
        for keyword in keywords:
            if found := re.search(rf"^    {keyword}: (.*)", self.properties[name], re.M):
                return [int(word, 0) for word in found[1].strip("[]").split(",")]
        return []
