# SPDX-License-Identifier: GPL-2.0
"""Small device tree overlays."""
import subprocess


def dtbo(nodes):
    return subprocess.check_output(["dtc", "-q", "-O", "dtb"],
                                   input=f"/dts-v1/; / {{ {nodes} }};".encode())


def fragment(path):
    return 'f { target-path = "%s"; __overlay__ { p { compatible = "hit,hd66503"; }; }; };' % path
