# SPDX-License-Identifier: LGPL-2.1-or-later
"""How each family's set_image() turns an image into the numbers of its inks. The result is an image of mode P."""

from collections.abc import Sequence

from PIL import Image

from .._glass import INKS, palette_of

Palette = Sequence[Sequence[int]]


def holds_numbers(image: Image.Image, count: int) -> bool:
    """A palette image already holds the numbers, whatever its palette says. So does a grey one with no other values."""
    return bool(image.mode == "P" or (image.mode == "L" and image.getextrema()[1] < count))


def by_number(image: Image.Image, palette: Palette) -> Image.Image:
    if holds_numbers(image, len(palette)):
        return image
    # Pimoroni pads the palette with black, which can be nearer than the blended black.
    padded = image.convert("RGB").quantize(palette=palette_of([*palette, INKS["black"]]))
    black = min(range(len(palette)), key=lambda number: sum(palette[number]))
    return padded.point([*range(len(palette))] + [black] * (256 - len(palette)))


def by_colour(image: Image.Image, pure: Palette, blended: Palette) -> Image.Image:
    """A palette image is matched to the pure colours, and is not dithered if it has just as many as the glass."""
    if image.mode != "P":
        return image.convert("RGB").quantize(palette=palette_of(blended))
    if not image.palette.colors:
        image = image.copy()
        image.putpalette(bytes(level for colour in pure for level in colour))
    dither = Image.NONE if len(image.palette.colors) == len(blended) else Image.FLOYDSTEINBERG
    return image.convert("RGB").quantize(palette=palette_of(pure), dither=dither)
