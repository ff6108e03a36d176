# SPDX-License-Identifier: GPL-2.0-only
"""Pictures to draw, and what the glass should make of them."""

from typing import TypeAlias

from PIL import Image, ImageChops, ImageDraw, ImageFont

Picture: TypeAlias = Image.Image
Box = tuple[int, int, int, int]

SIZE = WIDTH, HEIGHT = 400, 300
BOLD = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
STEPS = [(level * 255 // 8, (20 + 40 * level, 240, 60 + 40 * level, 280)) for level in range(9)]


def card(title: str, greys: bool = False) -> Picture:
    """A picture in which any shift or mirror shows. STEPS lists its greys and their boxes."""
    picture = Image.new("RGB", SIZE, "white")
    draw = ImageDraw.Draw(picture)
    draw.fontmode = "1"
    draw.rectangle((0, 0, WIDTH - 1, HEIGHT - 1), outline="black")
    draw.text((20, 20), title, "black", ImageFont.truetype(BOLD, 48))
    draw.ellipse((20, 100, 139, 219), "black")
    for x in range(160, 380, 11):
        draw.line((x, 219, 379, 100), "black")
    if greys:
        for level, box in STEPS:
            picture.paste((level,) * 3, box)
    return picture


def threshold(picture: Picture) -> Picture:
    """White where the BT.601 luma reaches a half, otherwise black."""
    luma = picture.convert("L", (77 / 256, 150 / 256, 29 / 256, -0.5))
    return luma.point([0] * 128 + [255] * 128).convert("RGB")


def sixteen_greys(picture: Picture) -> Picture:
    """The nearest multiple of 111111 to each grey."""
    return picture.convert("L").point([round(level / 17) * 17 for level in range(256)]).convert("RGB")


def changes(before: Picture, after: Picture) -> Picture:
    """A mask of the pixels that differ."""
    red, green, blue = ImageChops.difference(before, after).split()
    return ImageChops.lighter(ImageChops.lighter(red, green), blue).point([0] + [255] * 255)


def white_share(picture: Picture, box: Box) -> float:
    counts = picture.crop(box).convert("L").histogram()
    return counts[255] / sum(counts)


def from_xrgb(data: bytes, size: tuple[int, int], pitch: int) -> Picture:
    return Image.frombytes("RGB", size, data, "raw", "BGRX", pitch)


def to_xrgb(picture: Picture, pitch: int) -> bytes:
    return picture.tobytes("raw", "BGRX", pitch)
