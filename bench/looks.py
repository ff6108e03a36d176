# SPDX-License-Identifier: GPL-2.0-only
"""Measures of how a dithered picture looks, for the benchmarks and the tests."""

import io
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageOps

# The checkout's package, which finds the libraries in EPAPER_BUILD.
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "userspace/python"))
import epaper_drm  # noqa: E402

Array = Any  # numpy's own types are not installed everywhere that this is linted

INKS = epaper_drm.ink_names()
NOMINAL = dict(zip(INKS, "000000 555555 aaaaaa ffffff ff0000 ffff00 00ff00 0000ff ff8000".split()))
COLOURS = ["black", "white", "red", "yellow", "green", "blue", "orange"]
SETS = {
    "black and white": COLOURS[:2],
    "four greys": ["black", "white", "dark-grey", "light-grey"],
    "with red": COLOURS[:3],
    "with yellow": ["black", "white", "yellow"],
    "four inks": COLOURS[:4],
    "six inks": COLOURS[:6],
    "seven inks": COLOURS,
}
SIZE = (800, 480)
LUMINANCE = np.array([0.2126, 0.7152, 0.0722], np.float32)
LIGHT = np.array([v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4 for v in np.arange(256) / 255],
                 np.float32)


def codes(colours: list[str]) -> Array:
    return np.array([list(bytes.fromhex(colour)) for colour in colours])


def linear(srgb: Array) -> Array:
    return LIGHT[np.asarray(srgb)]


def means(plane: Array, side: int) -> Array:
    height, width = (length // side for length in plane.shape[:2])
    rows = plane[:height * side, :width * side].reshape(height, side, -1).mean(axis=1)
    return rows.reshape(height, width, side, *plane.shape[2:]).mean(axis=2)


def floyd_steinberg(picture: Image.Image, palette: Array) -> Array:
    """The index of each pixel's ink, as both sellers have Pillow choose it."""
    holder = Image.new("P", (1, 1))
    holder.putpalette(np.resize(palette, (256, 3)).flatten().tolist())
    return np.asarray(picture.quantize(palette=holder)) % len(palette)


class Glass:
    """Dithers through the library, which also tells how the inks look. Black and white come first in `inks`."""

    def __init__(self, inks: list[str]) -> None:
        self.inks = inks
        self.nominal = codes([NOMINAL[ink] for ink in inks])
        with tempfile.NamedTemporaryFile(suffix=".png") as file:
            epaper_drm.preview((len(inks), 1), file.name, inks=inks).show(self.nominal[np.newaxis], as_seen=True)
            seen = linear(Image.open(file.name).convert("RGB"))[0]
        # Each ink's light and luminance, relative to the paper's black and white.
        self.light = (seen - seen[0]) / (seen[1] - seen[0])
        self.luminance = self.light @ LUMINANCE

    def ours(self, picture: Image.Image) -> Array:
        """The index of each pixel's ink."""
        panel = epaper_drm.preview(picture.size, None, inks=self.inks)
        panel.show(picture)
        indices = bytes.maketrans(bytes(map(INKS.index, self.inks)), bytes(range(len(self.inks))))
        return np.frombuffer(panel.frame().translate(indices), np.uint8).reshape(picture.height, -1)

    def plain(self, picture: Image.Image) -> Array:
        if len(self.inks) == 2:
            return np.asarray(picture.convert("L").convert("1")).astype(np.uint8)
        return floyd_steinberg(picture.convert("L").convert("RGB") if "dark-grey" in self.inks else picture,
                               self.nominal)


def likeness(a: Array, b: Array) -> Array:
    """For each tile of 40x40 pixels, the correlation of the two planes' means of 4x4."""
    tiles = (means(plane, 4).reshape(-1, 10, SIZE[0] // 40, 10).swapaxes(1, 2).reshape(-1, 100) for plane in (a, b))
    a, b = (tile - tile.mean(axis=1, keepdims=True) for tile in tiles)
    return (a * b).sum(axis=1) / np.sqrt((a * a).sum(axis=1) * (b * b).sum(axis=1) + 1e-9)


class Sample:
    """A file, fitted to SIZE on white."""

    def __init__(self, file: Path) -> None:
        with Image.open(file) as stored:
            picture = ImageOps.exif_transpose(stored).convert("RGBA")
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
        self.picture = ImageOps.pad(picture, SIZE, Image.LANCZOS, "white")
        self.lightness = (linear(self.picture) @ LUMINANCE) ** (1 / 2.2)

    def lost_tiles(self, glass: Glass) -> int:
        """Those whose detail plain diffusion keeps, and we keep clearly less."""
        ours, plain = (likeness(self.lightness, glass.luminance[method(self.picture)])
                       for method in (glass.ours, glass.plain))
        return int(((plain > 0.75) & (ours < plain - 0.25)).sum())

    def jumps(self, glass: Glass) -> int:
        """The blocks of 16x16 pixels that saving as a good JPEG moves by over 15% of the range."""
        self.picture.save(jpeg := io.BytesIO(), "JPEG", quality=92, subsampling=0)
        before, after = (means(glass.luminance[glass.ours(one)], 16) for one in (self.picture, Image.open(jpeg)))
        return int((abs(before - after) > 0.15).sum())


def samples_in(folder: Path) -> list[Sample]:
    return [Sample(file) for file in sorted(folder.iterdir()) if file.suffix in (".png", ".jpg")]
