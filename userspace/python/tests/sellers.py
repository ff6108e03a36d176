# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the tests of the sellers' interfaces share."""

import contextlib
import importlib
import os
import pkgutil
import random
import sys
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from PIL import Image, ImageChops, ImageColor

import epaper_drm.waveshare

RGB = {name: ImageColor.getrgb(name) for name in ("black", "white", "red", "yellow", "blue")}
RGB.update(green=(0, 255, 0), orange=(255, 128, 0))
DRIVEN = {product.name: product for product in epaper_drm.products() if product.panels}


def waveshare_classes():
    """The class EPD of each module that has one."""
    found = {}
    for module in pkgutil.iter_modules(epaper_drm.waveshare.__path__):
        with contextlib.suppress(ImportError, AttributeError):
            found[module.name] = getattr(epaper_drm.waveshare, module.name).EPD
    return found


def noise(size, inks=("black", "white"), seed=0):
    """A picture in which any shift, mirror or exchange of inks shows."""
    numbers = random.Random(seed).randbytes(size[0] * size[1]).translate(bytes(n % len(inks) for n in range(256)))
    picture = Image.frombytes("P", size, numbers)
    picture.putpalette([level for ink in inks for level in RGB.get(ink, ink)])
    return picture.convert("RGB")


def where(picture, ink):
    """White where the picture has that ink."""
    red, green, blue = ImageChops.difference(picture, Image.new("RGB", picture.size, RGB[ink])).split()
    return ImageChops.lighter(ImageChops.lighter(red, green), blue).point([255] + [0] * 255)


def plane(picture, ink):
    """Black where the picture has that ink, as Waveshare's two-buffer modules want it."""
    return ImageChops.invert(where(picture, ink)).convert("1")


def numbered(picture, numbers):
    """An image with no palette, as Inky's programs draw them."""
    image = Image.new("P", picture.size)
    for ink, number in numbers.items():
        image.paste(number, mask=where(picture, ink))
    return image


class SellerCase(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(mock.patch.dict(os.environ))

    def attach(self, name, rotation=0):
        self.output = self.folder / f"{name}-{rotation}.png"
        os.environ["EPAPER_PREVIEW"] = f"{name}:{self.output}"
        if rotation:
            self.enterContext(mock.patch("epaper_drm._glass.open",
                                         lambda: epaper_drm.preview(name, self.output, rotation=rotation)))

    def under_run(self, dither="seller"):
        """The modules behave as under `epaperctl run`, whose hook test_run.py tries."""
        sys.modules["_epaper_run"] = SimpleNamespace(dither=dither)
        self.addCleanup(sys.modules.pop, "_epaper_run", None)

    def epd(self, module, panel=None, rotation=0):
        self.attach(panel or module, rotation)
        return importlib.import_module(f"epaper_drm.waveshare.{module}").EPD()

    def glass(self):
        with Image.open(self.output) as picture:
            return picture.convert("RGB")

    def assert_glass(self, expected):
        glass = self.glass()
        self.assertEqual(glass.size, expected.size)
        self.assertIsNone(ImageChops.difference(glass, expected.convert("RGB")).getbbox())
