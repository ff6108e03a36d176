# SPDX-License-Identifier: LGPL-2.1-or-later
"""What Pimoroni's classes have in common."""

from typing import Any, ClassVar, NamedTuple

import numpy
from PIL import Image

from .._glass import INKS, Glass, Size, dithers, inked, our_dither
from ..errors import BadInputError, UsageError
from . import _reduce, eeprom


class Family(NamedTuple):
    """One of Pimoroni's modules. userspace/catalogue/sellers/README.md explains the fields."""

    name: str
    sizes: dict[str, Size]
    inks: tuple[str, ...]
    colours: tuple[str, ...]
    numbers: tuple[int, ...] = ()
    hidden_rows: tuple[int, int] = (0, 0)
    resizes: bool = False
    has_border: bool = False
    has_palettes: bool = False


class Board:
    """The attached Inky. Pins and buses may be named, but the device tree has chosen them."""

    _family: ClassVar[Family]
    WHITE: ClassVar[int]
    DESATURATED_PALETTE: list[list[int]]
    SATURATED_PALETTE: list[list[int]]
    h_flip: bool
    v_flip: bool

    def __init__(self, resolution: Size | None, colour: str | None, **options: object) -> None:
        family = self._family
        vars(self).update(options)
        self.colour = self.lut = family.colours[0] if colour is None else colour
        if self.colour not in family.colours:
            raise UsageError(f"the colour '{colour}' is not one of: {', '.join(family.colours)}")
        sizes, asker = family.sizes, family.name
        if resolution is not None:
            sizes = {product: size for product, size in sizes.items() if size == tuple(resolution)}
            if not sizes:
                raise UsageError(f"the resolution {resolution} is not one of: "
                                 + ", ".join(map(str, family.sizes.values())))
            asker += " at {}x{}".format(*resolution)
        # One class serves the black, the red and the yellow board, whichever of them the program names.
        self._glass = Glass(asker, sizes, (2, 3) if "colour" in family.inks else [len(set(family.inks))])
        self.eeprom = eeprom.of_panel(self._glass.panel)
        self.resolution = self.width, self.height = max(self._glass.size), min(self._glass.size)
        self.WIDTH, self.HEIGHT = self.resolution
        self.buf = numpy.zeros((self.height + sum(family.hidden_rows), self.width), numpy.uint8)
        self.rotation = -90 if self.width < 400 and not family.has_palettes else 0
        self.rows, self.cols = self.buf.shape[::-1] if self.rotation else self.buf.shape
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
        if not family.has_palettes:
            numbers = Image.new("P", (self.width, self.height + sum(family.hidden_rows)))
            image = image.resize(self.resolution) if family.resizes else image
            if self._dithers(image):
                page = Image.new("RGB", self.resolution, "white")
                page.paste(image)
                image = our_dither(page, self._inks()[:2 + (self.colour != "black")])
            palette = [INKS[ink] for ink in ("white", "black", self.colour)]
            numbers.paste(_reduce.by_number(image, palette), (self.offset_x, self.offset_y))
        elif image.size != self.resolution:
            raise BadInputError("the image is {}x{}, but must be {}x{}".format(*image.size, *self.resolution))
        elif self._dithers(image):
            # Of two numbers for one ink, the first is no code of the controller's.
            numbers = our_dither(image, [ink if number in family.numbers or not family.numbers else ""
                                         for number, ink in enumerate(family.inks)])
        elif family.numbers:
            numbers = _reduce.by_colour(image, self.DESATURATED_PALETTE, self._blend(saturation))
            numbers = numbers.point([*family.numbers] + [self.WHITE] * (256 - len(family.numbers)))
        else:
            numbers = _reduce.by_number(image, self._blend(saturation))
        self.buf = numpy.array(numbers, numpy.uint8)

    def show(self, busy_wait: bool = True) -> None:
        """Shows `buf` by a full refresh, and waits for the glass unless told not to."""
        inks = self._inks()
        picture = inked(self.resolution, self._visible().tobytes(), inks)
        if self._family.has_border:
            self._glass.choose_border(inks[self.border_colour])
        self._glass.draw(picture, "full")
        panel = self._glass.panel
        if busy_wait:
            panel.wait()
        else:
            panel._release()

    def _inks(self) -> list[str]:
        return [self._glass.colour if ink == "colour" else ink for ink in self._family.inks]

    def _dithers(self, image: Image.Image) -> bool:
        """An image whose inks the program has chosen stays as it is."""
        if not dithers() or image.mode == "1":
            return False
        if self._family.numbers:
            return image.mode != "P" or len(image.palette.colors) > len(self._family.inks)
        return not _reduce.holds_numbers(image, len(self._family.inks))

    def _visible(self) -> Any:
        """The part of `buf` that is on the glass."""
        above, below = self._family.hidden_rows
        shape = (above + self.height + below, self.width)
        numbers = numpy.asarray(self.buf, numpy.uint8)
        if numbers.size != shape[0] * shape[1]:
            raise BadInputError(f"buf has the shape {numbers.shape}, but must have {shape}")
        # Pimoroni names a flip by its axis, so h_flip exchanges top and bottom.
        numbers = numbers.reshape(shape)[::-1 if self.h_flip else 1, ::-1 if self.v_flip else 1]
        numbers = numbers[above:above + self.height]
        return numbers & 7 if self._family.has_palettes else numbers

    def _blend(self, saturation: float) -> list[list[int]]:
        share = float(saturation)
        count = len(self._family.numbers or self.DESATURATED_PALETTE)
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
