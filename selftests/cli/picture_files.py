# SPDX-License-Identifier: GPL-2.0
"""Writers of picture files, for what Pillow will not write."""
import io
import struct
import zlib


def encode(image, kind, **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png_file(size, depth, colour_type, rows, interlaced=False, extra=b"", compress=zlib.compress):
    header = struct.pack(">IIBBBBB", *size, depth, colour_type, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra +
            chunk(b"IDAT", compress(rows)) + chunk(b"IEND", b""))
