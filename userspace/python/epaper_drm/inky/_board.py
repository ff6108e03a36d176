# SPDX-License-Identifier: LGPL-2.1-or-later
"""What Pimoroni's classes have in common."""

from typing import Any, ClassVar

import numpy
from PIL import Image

from .._glass import INKS, Glass, inked
from .._products import DRIVEN
from ..errors import BadInputError, UsageError
from . import _reduce, eeprom
from ._table import Family

OPTIONS = {"h_flip": False, "v_flip": False, "spi_bus": None, "i2c_bus": None, "gpio": None}


def landscape(size: tuple[int, int]) -> tuple[int, int]:
    return max(size), min(size)


class Board:
    """The attached Inky. Pins and buses may be named, but the device tree has chosen them."""

    _family: ClassVar[Family]
    WHITE: ClassVar[int]
    DESATURATED_PALETTE: list[list[int]]
    SATURATED_PALETTE: list[list[int]]
    h_flip: bool
    v_flip: bool

    def __init__(self, resolution: tuple[int, int] | None = None, colour: str | None = None, *others: object,
                 **named: object) -> None:
        family = self._family
        defaults: dict[str, object] = {**family.pins, **OPTIONS}
        if unknown := named.keys() - defaults.keys():
            raise TypeError(f"Inky() has no argument '{min(unknown)}'")
        vars(self).update(defaults, **dict(zip(defaults, others)), **named)
        self.colour = self.lut = family.colours[0] if colour is None else colour
        if self.colour not in family.colours:
            raise UsageError(f"the colour '{colour}' is not one of: {', '.join(family.colours)}")
        sizes = {landscape(DRIVEN[product].size): product for product in family.products}
        asker = type(self).__module__.rpartition(".")[2]
        if resolution is not None:
            size = (resolution[0], resolution[1])
            if size not in sizes:
                raise UsageError(f"the resolution {size} is not one of: {', '.join(map(str, sizes))}")
            sizes = {size: sizes[size]}
            asker += " at {}x{}".format(*size)
        inks = 2 if self.colour == "black" else len(set(family.inks))
        self._glass = Glass(asker, list(sizes.values()), inks)
        self.eeprom = eeprom.of_panel(self._glass.panel)
        self.resolution = self.width, self.height = self.WIDTH, self.HEIGHT = landscape(self._glass.size)
        self.buf = numpy.zeros((self.height + sum(family.hidden_rows), self.width), numpy.uint8)
        self.rows, self.cols = self.buf.shape[::-1] if any(family.hidden_rows) else self.buf.shape
        self.rotation = -90 if any(family.hidden_rows) else 0
        self.offset_x, self.offset_y = 0, family.hidden_rows[0]
        self.border_colour = self.WHITE

    def setup(self) -> None:
        """Does nothing, since the driver sees to the pins and the reset."""

    def set_border(self, colour: int) -> None:
        """Chooses the border's ink for the next show(), on the boards where Pimoroni's library does."""
        if colour in range(len(self._family.inks)):
            self.border_colour = colour

    def set_pixel(self, x: int, y: int, v: int) -> None:
        """Sets one element of `buf` to an ink's number."""
        count = len(self._family.inks)
        if count > 4 or v in range(count):
            self.buf[y][x] = v & 7

    def set_image(self, image: Image.Image, saturation: float = 0.5) -> None:
        """Fills `buf` from a Pillow image. `saturation` blends the palette from pure colours to measured ones."""
        if not hasattr(image, "getbands"):
            raise BadInputError(f"expected a Pillow image, not {type(image).__name__}")
        family = self._family
        if not family.pure:
            numbers = Image.new("P", (self.width, self.height + sum(family.hidden_rows)))
            palette = [INKS[ink] for ink in ("white", "black", self.colour)]
            numbers.paste(_reduce.by_number(image, palette), (self.offset_x, self.offset_y))
        elif image.size != self.resolution:
            raise BadInputError("the image is {}x{}, but must be {}x{}".format(*image.size, *self.resolution))
        elif family.numbers:
            numbers = _reduce.by_colour(image, family.pure, self._blend(saturation))
            numbers = numbers.point([*family.numbers] + [self.WHITE] * (256 - len(family.numbers)))
        else:
            numbers = _reduce.by_number(image, self._blend(saturation))
        self.buf = numpy.array(numbers, numpy.uint8)

    def show(self, busy_wait: bool = True) -> None:
        """Shows `buf` by a full refresh, and waits for the glass unless told not to."""
        inks = [self._glass.colour if ink == "colour" else ink for ink in self._family.inks]
        numbers = self._visible()
        panel = self._glass.panel
        if self._family.has_border and inks[self.border_colour] != panel.settings.get("border", "white"):
            panel.set("border", inks[self.border_colour])
        self._glass.draw(inked(self._glass.size, numbers.tobytes(), inks), "full")
        if busy_wait:
            panel.wait()
        else:
            panel._release()

    def _visible(self) -> Any:
        """The part of `buf` that is on the glass, in the glass's orientation."""
        above, below = self._family.hidden_rows
        shape = (above + self.height + below, self.width)
        numbers = numpy.asarray(self.buf, numpy.uint8)
        if numbers.size != shape[0] * shape[1]:
            raise BadInputError(f"buf has the shape {numbers.shape}, but must have {shape}")
        # Pimoroni names a flip by its axis, so h_flip exchanges top and bottom.
        numbers = numbers.reshape(shape)[::-1 if self.h_flip else 1, ::-1 if self.v_flip else 1]
        numbers = numbers[above:above + self.height]
        if self._family.pure:
            numbers = numbers & 7
        return numbers if self._glass.size == self.resolution else numpy.rot90(numbers, -1)

    def _blend(self, saturation: float) -> list[list[int]]:
        share = float(saturation)
        count = len(self._family.numbers or self._family.pure)
        colours = [[int(measured * share + pure * (1 - share)) for pure, measured in zip(*pair)]
                   for pair in zip(self.DESATURATED_PALETTE[:count], self.SATURATED_PALETTE)]
        # A little more than 1 works with Pimoroni's library too.
        if not all(0 <= level <= 255 for colour in colours for level in colour):
            raise UsageError(f"a saturation of {saturation} gives colours that do not exist; use one from 0 to 1")
        return colours

    def _palette_blend(self, saturation: float, dtype: str = "uint8") -> list[int]:
        """The blended palette, as levels or with "uint24" as 0xRRGGBB. Programs call this despite its name."""
        colours = self._blend(saturation)
        if dtype == "uint24":
            return [int.from_bytes(bytes(colour), "big") for colour in colours]
        return [level for colour in colours for level in colour]
