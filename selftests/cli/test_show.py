# SPDX-License-Identifier: GPL-2.0
"""The image readers and the scaler, against Pillow and against values worked out here."""
import io

import numpy as np
import pytest
from PIL import Image, ImageOps

from picture_files import chunk, encode, png_file

WIDTH, HEIGHT = 37, 23
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def noise(channels, top=255, size=(WIDTH, HEIGHT)):
    return np.random.default_rng(1).integers(0, top + 1, (size[1], size[0], channels))


def scene(size=(WIDTH, HEIGHT)):
    """Smooth, and different under every turn and mirror."""
    return Image.fromarray(noise(3, size=(7, 5)).astype("u1")).resize(size, Image.BICUBIC)


def png(samples, depth, colour_type, interlaced=False, extra=b""):
    """Pillow writes neither interlaced files nor 16-bit colour."""
    def pack(row):
        bits = (row.reshape(-1, 1) >> np.arange(depth - 1, -1, -1)) & 1
        return b"\0" + np.packbits(bits.astype("u1")).tobytes()

    passes = [samples[y::dy, x::dx] for x, y, dx, dy in ADAM7] if interlaced else [samples]
    rows = b"".join(pack(row) for part in passes if part.size for row in part)
    return png_file(samples.shape[1::-1], depth, colour_type, rows, interlaced, extra)


def over(colour, alpha, background=255):
    return colour * alpha + background * (1 - alpha)


def error(got, expected):
    return np.abs(got - np.asarray(expected, float))


@pytest.fixture
def show(epdctl, tmp_path):
    def run(data, *options, size=(WIDTH, HEIGHT), **arguments):
        source, output = tmp_path / "picture", tmp_path / "out.png"
        if data is not None:
            source.write_bytes(data)
            options += (source,)
        result = epdctl("show", "--size", "%dx%d" % size, "--output", output, *options,
                        **arguments)
        if result.returncode:
            assert not output.exists()
            assert len(result.stderr.splitlines()) == 1 and str(source) in result.stderr
            return result.stderr
        assert result.stderr == ""
        with Image.open(output) as image:
            assert image.size == size
            return np.asarray(image.convert("RGB"), float)
    return run


@pytest.mark.parametrize("interlaced", [False, True])
@pytest.mark.parametrize("colour_type, channels, depth", [
    (0, 1, 1), (0, 1, 2), (0, 1, 4), (0, 1, 8), (0, 1, 16), (2, 3, 8), (2, 3, 16),
    (4, 2, 8), (4, 2, 16), (6, 4, 8), (6, 4, 16)])
def test_png_of_every_depth_and_type(show, colour_type, channels, depth, interlaced):
    top = 2 ** depth - 1
    samples = noise(channels, top)
    expected = samples * 255 / top
    has_alpha = colour_type & 4
    if has_alpha:
        expected = over(expected[..., :-1], samples[..., -1:] / top)
    got = show(png(samples, depth, colour_type, interlaced))
    assert error(got, expected).max() <= (1.5 if has_alpha else 0.5)


@pytest.mark.parametrize("size", [(1, 1), (1, 9), (9, 1), (2, 2), (4, 5)])
def test_interlaced_png_with_empty_passes(show, size):
    samples = noise(3, size=size)
    assert (show(png(samples, 8, 2, True), size=size) == samples).all()


@pytest.mark.parametrize("depth", [1, 2, 4, 8])
@pytest.mark.parametrize("background, shade", [("white", 255), ("black", 0)])
def test_png_palette_with_transparency(show, depth, background, shade):
    palette = noise(4, size=(2 ** depth, 1))[0].astype("u1")
    data = png(noise(1, 2 ** depth - 1), depth, 3, extra=(
        chunk(b"PLTE", palette[:, :3].tobytes()) + chunk(b"tRNS", palette[:, 3].tobytes())))
    rgba = palette[noise(1, 2 ** depth - 1)[..., 0]]
    expected = over(rgba[..., :3], rgba[..., 3:] / 255, shade)
    assert error(show(data, "--background", background), expected).max() <= 0.5


@pytest.mark.parametrize("colour_type, channels, depth", [(0, 1, 8), (0, 1, 16), (2, 3, 8)])
def test_png_colour_key_is_transparent(show, colour_type, channels, depth):
    samples = noise(channels, 1)
    data = png(samples, depth, colour_type, extra=chunk(b"tRNS", b"\0\1" * channels))
    assert ((show(data) == 255).all(axis=2) == samples.all(axis=2)).all()


@pytest.mark.parametrize("progressive", [False, True])
@pytest.mark.parametrize("mode, subsampling", [("L", 0), ("RGB", 0), ("RGB", 2), ("CMYK", 0)])
def test_jpeg_equals_pillow(show, mode, subsampling, progressive):
    source = scene().convert(mode)
    if mode == "CMYK":
        source = Image.merge(mode, source.split()[:3] + (scene().rotate(180).convert("L"),))
    data = encode(source, "JPEG", progressive=progressive, subsampling=subsampling)
    assert error(show(data), Image.open(io.BytesIO(data)).convert("RGB")).max() <= 1


def test_jpeg_ycck_equals_pillow(show):
    plain = encode(scene().convert("CMYK"), "JPEG")
    transform = plain.index(b"Adobe") + 11
    data = plain[:transform] + b"\2" + plain[transform + 1:]
    assert error(show(data), Image.open(io.BytesIO(data)).convert("RGB")).max() <= 1
    assert error(show(data), show(plain)).mean() > 10


@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
@pytest.mark.parametrize("orientation", range(10))
def test_exif_orientation_is_honoured(show, kind, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    data = encode(scene(), kind, exif=exif.tobytes())
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    assert error(show(data, size=upright.size), upright).max() <= 1

    turned = upright.rotate(-90, expand=True)
    assert error(show(data, "--rotate", 90, size=turned.size), turned).max() <= 1


def test_a_jpeg_may_hold_other_jpegs(show):
    """Cameras put a thumbnail in a segment, and further pictures after the end."""
    exif = Image.Exif()
    exif[0x112] = 3
    other = encode(Image.new("L", (8, 8)), "JPEG", progressive=True, exif=exif.tobytes()) * 20
    data = encode(scene(), "JPEG")
    segment = b"\xff\xff\xe2" + (len(other) + 2).to_bytes(2, "big") + other
    assert (show(data[:2] + segment + data[2:] + other) == show(data)).all()


@pytest.mark.parametrize("degrees", [180, 270])
def test_rotate_turns_clockwise(show, degrees):
    turned = scene().rotate(-degrees, expand=True)
    assert (show(encode(scene(), "PNG"), "--rotate", degrees, size=turned.size) == turned).all()


def pnm(kind, top, newline=b"\n"):
    samples = noise(3 if kind % 3 == 0 else 1, top)
    header = [b"P%d" % kind, b"# a comment", b"%d %d" % (WIDTH, HEIGHT)]
    if kind % 3 != 1:
        header.append(b"%d" % top)
    if kind <= 3:
        gap = b"" if kind == 1 else b" "
        raster = newline.join(gap.join(b"%d" % n for n in row.flat) for row in samples)
    elif kind == 4:
        raster = np.packbits(samples[..., 0].astype("u1"), axis=1).tobytes()
    else:
        raster = samples.astype(">u2" if top > 255 else "u1").tobytes()
    light = 1 - samples if kind % 3 == 1 else samples / top
    return newline.join(header + [raster]), light * 255


@pytest.mark.parametrize("newline", [b"\n", b"\r\n", b"\r"])
@pytest.mark.parametrize("kind, top", [(1, 1), (4, 1)] + [
    (kind, top) for kind in (2, 3, 5, 6) for top in (15, 255, 256, 65535)])
def test_pnm_of_every_kind(show, kind, top, newline):
    data, expected = pnm(kind, top, newline)
    assert error(show(data), expected).max() <= 0.5


@pytest.mark.parametrize("mode", ["1", "L", "RGB"])
def test_pnm_from_pillow(show, mode):
    source = scene().convert(mode)
    assert (show(encode(source, "PPM")) == source.convert("RGB")).all()


def test_pnm_pixels_may_look_like_white_space(show):
    assert (show(b"P5 3 1 255\n\n #", size=(3, 1))[0, :, 0] == [10, 32, 35]).all()


@pytest.mark.parametrize("source_size", [(400, 100), (90, 300), (20, 5), (3, 10)])
@pytest.mark.parametrize("scale", ["fit", "fill", "stretch"])
def test_scaling_equals_pillow(show, scale, source_size):
    source, size = scene(source_size), (120, 80)
    zoom = {"fit": min, "fill": max}.get(scale, max)(np.divide(size, source_size))
    scaled = source.resize(size if scale == "stretch" else
                           [round(side * zoom) for side in source_size], Image.BICUBIC)
    expected = Image.new("RGB", size, "white")
    expected.paste(scaled, [int((a - b) / 2) for a, b in zip(size, scaled.size)])
    difference = error(show(encode(source, "PNG"), "--scale", scale, size=size), expected)
    # Pillow rounds and clips between its two passes.
    assert difference.mean() < 0.3 and np.percentile(difference, 99) <= 2


def test_scale_none_centres_and_crops(show):
    got = show(encode(scene(), "PNG"), "--scale", "none", size=(WIDTH - 4, HEIGHT + 6))
    assert (got[3:-3] == np.asarray(scene())[:, 2:-2]).all()
    assert (got[:3] == 255).all() and (got[-3:] == 255).all()


def test_fine_lines_shrink_to_even_grey(show):
    lines = np.zeros((300, 700, 1), int)
    lines[:, ::2] = 255
    assert error(show(png(lines, 8, 0), "--scale", "stretch"), 127.5).max() < 4


def test_a_large_jpeg_shrinks_like_a_small_one(show):
    data = encode(scene((WIDTH * 24, HEIGHT * 24)), "JPEG", quality=95)
    expected = Image.open(io.BytesIO(data)).resize((WIDTH, HEIGHT), Image.BICUBIC)
    assert error(show(data), expected).mean() < 1


@pytest.mark.parametrize("scale", ["fit", "fill", "stretch"])
def test_a_picture_one_pixel_thin_still_shows(show, scale):
    assert (show(b"P5 32768 1 255\n" + bytes(32768), "--scale", scale) == 0).any()


def test_a_picture_may_come_from_a_pipe(show):
    assert (show(None, "-", input="P2 1 1 255 77") == 255).any()
    assert (show(None, "-", "--scale", "fill", input="P2 1 1 255 77") == 77).all()


@pytest.mark.parametrize("kind, options", [
    ("PNG", {}), ("JPEG", {}), ("JPEG", {"progressive": True}), ("PPM", {})])
def test_a_file_cut_anywhere_is_refused(show, kind, options):
    data = encode(scene(), kind, **options)
    for length in [*range(4, len(data), len(data) // 16), len(data) - 1]:
        assert f"cut short at byte {length}" in show(data[:length], status=1)


BAD_FILES = [
    (b"", "empty"),
    (b"Dear reader,\n", "not a PNG, JPEG or PNM"),
    (encode(scene(), "GIF"), "GIF is not supported"),
    (encode(scene(), "PNG").replace(b"IDATx", b"IDATy"), "damaged PNG"),
    (png_file((9, 9), 8, 0, bytes(20)), "Not enough image data"),
    (encode(scene(), "JPEG")[:-200] + b"\xff\xd9", "premature end"),
    (b"P5 99999999999 1 255\n", "width is too large"),
    ("P2 1 1 9 1".encode("utf-8-sig"), "byte-order mark"),
    ("P2 1 1 9 1".encode("utf-16"), "UTF-16"),
    ("\ufeffP2 1 1 9 1".encode("utf-16-be"), "text in UTF-16"),
    (b"P5 0 1 255\n", "no pixels"),
    (b"P5 1 -1 255\n", "height is not a whole number"),
    (b"P5 1 1 0\n\0", "maximum is 0"),
    (b"P5 1 1 65536\n\0\0", "maximum is 65536"),
    (b"P5 1 1 15\n\x10", "sample 16 is above"),
    (b"P2 2 1 255 1,5 2", "sample is not a whole number"),
    (b"P2 2 1 255 1", "cut short"),
]


@pytest.mark.parametrize("data, cause", BAD_FILES, ids=[cause for _, cause in BAD_FILES])
def test_a_bad_file_is_refused_with_its_cause(show, data, cause):
    assert cause in show(data, status=1)


@pytest.mark.parametrize("first, second", [(a, b) for a in range(8) for b in range(a)])
def test_card_pins_changes_when_two_pixels_of_a_bus_word_swap(show, first, second):
    card = show(None, "--pattern", "pins", size=(64, 48))[:32]
    assert (card[:, first::8] != card[:, second::8]).any()


def test_card_pins_has_a_rising_ramp_of_64_levels(show):
    ramp = show(None, "--pattern", "pins", size=(64, 48))[-1, :, 0]
    assert (np.diff(ramp) > 0).all() and (ramp[0], ramp[-1]) == (0, 255)


def test_card_axes_differs_under_every_turn_and_mirror(show):
    card = show(None, "--pattern", "axes", size=(44, 44))
    views = {np.rot90(side, turns).tobytes() for side in (card, card[::-1]) for turns in range(4)}
    assert len(views) == 8 and card[0, 0, 0] == 0


@pytest.mark.parametrize("edge", range(4))
@pytest.mark.parametrize("lost", [0, 1, 3])
def test_card_edges_loses_a_dash_for_each_lost_row(show, edge, lost):
    card = np.rot90(show(None, "--pattern", "edges", size=(128, 96))[..., 0], edge)
    width = card.shape[1]
    dark = (card[lost:12, width // 5:-width // 5] == 0).any(axis=0)
    assert (np.diff(dark.astype(int)) == 1).sum() == 8 - lost
