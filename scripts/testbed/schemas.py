# SPDX-License-Identifier: GPL-2.0
"""dt-schema, on our schemas, their examples, and each overlay merged onto a Pi's tree."""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import devicetree, kernels
from .common import TOP, make, run

# The kernel's schemas for the other nodes in our overlays.
NEIGHBOURS = ("regulator/fixed-regulator.yaml", "spi/spi-gpio.yaml",
              "leds/backlight/gpio-backlight.yaml")


def messages(*command: str | Path) -> str:
    """These tools exit with 0 whatever they find."""
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return result.stdout or (f"{command[0]}: exit {result.returncode}" if result.returncode else "")


def place(schema: Path, folder: Path) -> Path:
    """Copy a schema to where its $id says, with those of the kernel's that it refers to."""
    text = schema.read_text()
    name: str = re.findall(r"^\$id: \"?http://devicetree.org/schemas/([^#]*)", text, re.M)[0]
    copy = folder / name
    if not copy.exists():
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(schema, copy)
        for reference in re.findall(r"\$ref: \"?([^#\s\"]+)", text):
            path = os.path.join("/schemas", os.path.dirname(name), reference)
            other = bindings() / os.path.relpath(path, "/schemas")
            if other.is_file():
                place(other, folder)
    return copy


def bindings() -> Path:
    return kernels.source() / "Documentation/devicetree/bindings"


def compile_example(schema: Path, work: Path) -> Path:
    source = work / f"{schema.stem}.example.dts"
    source.write_text(run("dt-extract-example", schema))
    return devicetree.compiled(source, source.with_suffix(".dtb"))


def check() -> str:
    ours = sorted(TOP.glob("dt-bindings/*.yaml"))
    make("overlays")
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        folder = work / "schemas"
        copies = [place(schema, folder) for schema in ours]
        for name in NEIGHBOURS:
            place(bindings() / name, folder)
        found = messages("yamllint", "--strict", "-c", bindings() / ".yamllint", *ours)
        found += messages("dt-doc-validate", "-u", folder, *copies)
        run("dt-mk-schema", "-j", "-o", work / "schema.json", folder)
        validate = ("dt-validate", "-s", work / "schema.json")
        trees = [compile_example(schema, work) for schema in ours]

        # What dt-schema has to say of the Pi's tree without an overlay is not ours to mend.
        bare = work / "pi.dtb"
        devicetree.write_pi_tree(kernels.get("stock"), "bcm2711-rpi-4-b", [], bare)
        known = set(findings(messages(*validate, bare)))
        for name in devicetree.shipped():
            trees.append(work / f"{name}.dtb")
            devicetree.merge(bare, [devicetree.find_overlay(name)], trees[-1])
        merged = findings(messages(*validate, *trees))
        return found + "".join(f"{merged[text]}: {text}\n" for text in merged if text not in known)


def findings(output: str) -> dict[str, str]:
    """Each complaint's first line, with a tree of which it was made."""
    lines = [line for line in output.splitlines() if line and not line[0].isspace()]
    return {re.sub(r"^\S+\.dtb: ", "", line): Path(line.partition(":")[0]).name for line in lines}
