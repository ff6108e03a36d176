# SPDX-License-Identifier: LGPL-2.1-or-later
"""A panel as the sellers' libraries see it: never rotated, and given an ink for each pixel."""

import os
import warnings
from collections.abc import Collection, Iterable, Sequence

from PIL import Image

from ._products import DRIVEN
from .errors import NoPermissionError, WrongPanelError
from .panel import Panel, Preview, devices, open

# The nominal colours, which the library passes to the glass unchanged.
INKS = {"white": (255, 255, 255), "black": (0, 0, 0), "red": (255, 0, 0), "yellow": (255, 255, 0),
        "green": (0, 255, 0), "blue": (0, 0, 255), "orange": (255, 128, 0), "dark": (85, 85, 85),
        "light": (170, 170, 170)}
NUMBERS = {ink: number for number, ink in enumerate(INKS)}
# What to ask for where the glass lacks a mode. With "auto", an unchanged picture causes no flash.
SUBSTITUTES = {"fast": "full", "partial": "auto"}


def palette_of(colours: Iterable[Sequence[int]]) -> Image.Image:
    """An image that carries the colours, as quantize() wants them."""
    levels = [level for colour in colours for level in colour]
    carrier = Image.new("P", (1, 1))
    # Older Pillow fills a short palette with greys. Repeats of the first colour are never chosen.
    carrier.putpalette(levels + levels[:3] * (256 - len(levels) // 3))
    return carrier


def inked(size: tuple[int, int], codes: bytes, inks: Sequence[str]) -> Image.Image:
    """The picture for Glass.draw(), from a byte for each pixel that indexes `inks`. Any other code is white."""
    numbers = bytes(NUMBERS[ink] for ink in inks).ljust(256, bytes([NUMBERS["white"]]))
    picture = Image.frombytes("P", size, codes.translate(numbers))
    picture.putpalette([level for colour in INKS.values() for level in colour])
    return picture


def attached() -> list[Panel]:
    """The panels, or the preview. The first SPI device comes first, since the sellers' libraries use that."""
    found = [] if os.environ.get("EPAPER_PREVIEW") else devices()
    return sorted(map(open, found), key=lambda panel: panel.get("spi")) if len(found) > 1 else [open()]


def product_of(panel: Panel) -> str | None:
    """None for glass that neither seller offers."""
    name = panel.name
    return next((product for product, facts in DRIVEN.items() if name in facts.panels), None)


def native_size(panel: Panel) -> tuple[int, int]:
    width, height = panel.size
    return (height, width) if int(panel.get("rotation")) % 180 else (width, height)


def advice_for(panel: Panel) -> str:
    product = product_of(panel)
    if product is None:
        width, height = native_size(panel)
        return f"Use a module for {width}x{height} pixels in {panel.get('colors')}, or epaper_drm.open()."
    statement = "inky.auto import auto" if product.startswith("inky") else f"waveshare import {product}"
    return f"Use 'from epaper_drm.{statement}', or set the driver up for the other panel."


def wrong_panel(asker: str, panels: Sequence[Panel]) -> WrongPanelError:
    return WrongPanelError(f"{asker} is not for the attached panel, {' or '.join(panel.name for panel in panels)}\n"
                           + advice_for(panels[0]))


class Glass:
    """The attached panel that is one of `products`, or else bare glass of their size with so many inks."""

    def __init__(self, asker: str, products: Collection[str], ink_count: int) -> None:
        panels = attached()
        sizes = [DRIVEN[product].size for product in products]
        suitable = [panel for panel in panels if product_of(panel) in products] or [
            panel for panel in panels
            if product_of(panel) is None and native_size(panel) in sizes and len(panel.inks) == ink_count]
        if not suitable:
            raise wrong_panel(asker, panels)
        self.panel = suitable[0]
        self.size = native_size(self.panel)
        # What a third code or a second buffer puts on this glass.
        self.colour = (*self.panel.inks, "white")[2]
        self.identity = (self.panel.name,
                         self.panel.path if isinstance(self.panel, Preview) else self.panel.get("spi"))

    def draw(self, picture: Image.Image, mode: str) -> None:
        """Hands the driver a picture from inked(). The caller then waits for the panel, or releases it."""
        # A program that names a mode has opted in to it.
        modes = (*self.panel.modes, *self.panel.get("optional_modes").split())
        counts = picture.histogram()
        options: dict[str, object] = {"dither": "none"}
        if not counts[NUMBERS["dark"]] + counts[NUMBERS["light"]]:
            options.update(no_grey=True, refresh=mode if mode in modes else SUBSTITUTES[mode])
        elif "grey" in modes:
            options.update(grey=True)
        else:
            warnings.warn(f"{self.panel.name} has no waveform for greys, so they are shown as dots. "
                          "See 'epaperctl waveform --help'.", stacklevel=2)
            options.update(dither="ordered", gamma=1, refresh="full")
        upright = picture.rotate(int(self.panel.get("rotation")), expand=True)
        try:
            self.panel.show(upright, block=False, **options)
        except NoPermissionError:
            # Choosing a mode takes a write to sysfs, which a container may forbid.
            options["refresh"] = None
            self.panel.show(upright, block=False, **options)
