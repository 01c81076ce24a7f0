# SPDX-License-Identifier: GPL-2.0
"""Small device tree overlays."""
import subprocess


def dtbo(nodes):
    return subprocess.check_output(["dtc", "-q", "-O", "dtb"],
                                   input=f"/dts-v1/; / {{ {nodes} }};".encode())


def fragment(path):
    return 'f { target-path = "%s"; __overlay__ { p { compatible = "hit,hd66503"; }; }; };' % path


def overlay_of(count):
    """A panel, and so many fragments, each with a label of its own and one of the board's."""
    fragments = "".join(f"&bus{i} {{ r{i}: rail {{ vin = <&r0>; }}; }};"
                        for i in range(count))
    source = '/dts-v1/; /plugin/; &{/} { p { compatible = "hit,hd66503"; }; };' + fragments
    return subprocess.check_output(["dtc", "-q", "-O", "dtb"], input=source.encode())
