# SPDX-License-Identifier: LGPL-2.1-or-later
"""A panel as the sellers' libraries see it: never rotated, and given an ink for each pixel."""

import contextlib
import os
import sys
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from PIL import Image

from .catalogue import Product, products
from .errors import BadInputError, Error, NoPermissionError, UnsupportedError, UsageError, WrongPanelError
from .panel import Panel, Preview, devices, open, preview

Size = tuple[int, int]

# The nominal colours, in the order of the library's ink numbers.
INKS = {"black": (0, 0, 0), "dark": (85, 85, 85), "light": (170, 170, 170), "white": (255, 255, 255),
        "red": (255, 0, 0), "yellow": (255, 255, 0), "green": (0, 255, 0), "blue": (0, 0, 255), "orange": (255, 128, 0)}
NUMBERS = {ink: number for number, ink in enumerate(INKS)}
# What to ask for where the glass lacks a mode. With "auto", an unchanged picture causes no flash.
SUBSTITUTES = {"fast": "full", "partial": "auto"}


def hook() -> Any:
    """The import hook of `epaperctl run`, if this program has it."""
    return sys.modules.get("_epaper_run")


def dithers() -> bool:
    """Whether our dither takes the place of the seller's."""
    return bool(hook() and hook().dither == "auto")


def palette_of(colours: Iterable[Sequence[int]]) -> Image.Image:
    """An image that carries the colours, as quantize() wants them."""
    levels = [level for colour in colours for level in colour]
    carrier = Image.new("P", (1, 1))
    # Older Pillow fills a short palette with greys. Repeats of the first colour are never chosen.
    carrier.putpalette(levels + levels[:3] * (256 - len(levels) // 3))
    return carrier


def inked(size: Size, codes: bytes, inks: Sequence[str]) -> Image.Image:
    """The picture for Glass.draw(), from a byte for each pixel that indexes `inks`. Any other code is white."""
    numbers = bytes(NUMBERS[ink] for ink in inks).ljust(256, bytes([NUMBERS["white"]]))
    picture = Image.frombytes("P", size, codes.translate(numbers))
    picture.putpalette([level for colour in INKS.values() for level in colour])
    return picture


def our_dither(image: Image.Image, inks: Sequence[str]) -> Image.Image:
    """What `epaperctl show` would make of an image, with bytes that index `inks`. An empty name is never chosen."""
    with preview(image.size, None, inks=",".join(filter(None, inks))) as stand_in:
        numbers = stand_in._render(image.convert("RGB"))
    codes = bytes(inks.index(ink) if ink in inks else 0 for ink in INKS).ljust(256, b"\0")
    return Image.frombytes("P", image.size, numbers.translate(codes))


def attached() -> list[Panel]:
    """The panels, or the preview. The first SPI device comes first, since the sellers' libraries use that."""
    found = [] if os.environ.get("EPAPER_PREVIEW") else devices()
    return sorted(map(open, found), key=lambda panel: panel.get("spi")) if len(found) > 1 else [open()]


def native_size(panel: Panel) -> Size:
    width, height = panel.size
    return (height, width) if panel.rotation % 180 else (width, height)


def fits(panel: Panel, size: Sequence[int], ink_counts: Collection[int]) -> bool:
    """The count tells the inks, but for red and yellow as the third, which the sellers' modules treat alike."""
    return sorted(panel.size) == sorted(size) and len(panel.inks) in ink_counts


def is_like(panel: Panel, product: Product) -> bool:
    return fits(panel, product.size, [len(preview(product.panels[0]).inks)])


def is_unlike_any_inky() -> bool:
    """Whether there are panels, and no Inky has the size and inks of one."""
    inkys = [product for product in products() if product.panels and product.name.startswith("inky")]
    try:
        return not any(is_like(panel, product) for panel in attached() for product in inkys)
    except Error:
        return False


def advice_for(panel: Panel) -> str:
    """Names the panel's own product or, if no seller offers it, one with its size and inks."""
    def has_module(name: str) -> bool:
        return name.startswith("inky") or any(Path(__file__).parent.glob(f"waveshare/{name}.py*"))

    offered = [product for product in products() if product.panels and has_module(product.name)]
    names = [product.name for product in offered if panel.name in product.panels] or [
        product.name for product in offered if is_like(panel, product)]
    if not names:
        return "No seller's module is for such a panel, so use epaper_drm.open()."
    choice = "Inky's auto()" if names[0].startswith("inky") else f"Waveshare's {names[0]}"
    return f"Have the program use {choice}, or set the driver up for the other panel."


def wrong_panel(asker: str, panels: Sequence[Panel]) -> WrongPanelError:
    described = ("{} ({}x{} pixels in {})".format(panel.name, *native_size(panel), panel.get("colors"))
                 for panel in panels)
    return WrongPanelError(f"{asker} is not for the attached panel, {' or '.join(described)}\n{advice_for(panels[0])}")


class Glass:
    """The attached panel with the size of one of the products and so many inks, whoever sold it."""

    def __init__(self, asker: str, sizes: Mapping[str, Size], ink_counts: Collection[int]) -> None:
        panels = attached()
        suitable = [panel for panel in panels if any(fits(panel, size, ink_counts) for size in sizes.values())]
        if not suitable:
            raise wrong_panel(asker, panels)
        if len(suitable) > 1:
            own = {name for product in products() if product.name in sizes for name in product.panels}
            suitable.sort(key=lambda panel: panel.name not in own)
        self.panel = suitable[0]
        self.size = native_size(self.panel)
        # What a third code or a second buffer puts on this glass.
        self.colour = (*self.panel.inks, "white")[2]
        self.identity = (self.panel.name,
                         self.panel.path if isinstance(self.panel, Preview) else self.panel.get("spi"))

    def choose_border(self, ink: str) -> None:
        """For the picture that comes next, where this panel and this user can."""
        with contextlib.suppress(NoPermissionError, UnsupportedError):
            if ink != self.panel.get("border"):
                # Told of a commit, the driver spends no refresh on the border alone.
                self.panel.set("next_refresh_mode", "full")
                self.panel.set("border", ink)

    def _turn(self, size: Size) -> int:
        return self.panel.rotation - 90 * (size != self.size)

    def picture(self, size: Size) -> Image.Image | None:
        """What draw() would need to show the newest frame, whoever drew that, if it is known."""
        try:
            numbers = self.panel.frame()
        except (BadInputError, NoPermissionError, UnsupportedError, UsageError):
            # There is none since boot, the user may not read it, or a preview's file holds something else.
            return None
        return inked(self.panel.size, numbers, list(INKS)).rotate(-self._turn(size), expand=True)

    def draw(self, picture: Image.Image, mode: str) -> None:
        """Hands the driver a picture from inked(). The caller then waits for the panel, or releases it."""
        panel = self.panel
        # A program that names a mode has opted in to it.
        modes = (*panel.modes, *panel.optional_modes)
        upright = picture.rotate(self._turn(picture.size), expand=True)
        numbers = upright.tobytes()
        has_greys = NUMBERS["dark"] in numbers or NUMBERS["light"] in numbers
        if has_greys and "grey" not in modes:
            warnings.warn(f"{panel.name} has no waveform for greys, so they are shown as dots. "
                          "See 'epaperctl waveform --help'.", stacklevel=2)
            numbers, has_greys = panel._render(upright, dither="ordered", gamma=1), False
        refresh: Any = None if has_greys else mode if mode in modes else SUBSTITUTES[mode]
        if refresh == "partial" and hook():
            # The program has its own schedule of full refreshes.
            refresh = "partial-always"
        try:
            panel.show_inks(numbers, refresh=refresh, block=False)
        except (NoPermissionError, UsageError):
            # A container may forbid the write to sysfs, and an upgraded driver knows the new modes only after a reboot.
            panel.show_inks(numbers, block=False)
