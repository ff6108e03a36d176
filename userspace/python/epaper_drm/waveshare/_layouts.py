# SPDX-License-Identifier: LGPL-2.1-or-later
"""The buffers that getbuffer() makes and display() takes: rows from the top, each padded to whole bytes."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from PIL import Image

from .._glass import INKS, Size, inked, palette_of
from ..errors import BadInputError

Buffer = Iterable[int]


def black_and_white(image: Image.Image, inks: Sequence[str]) -> Image.Image:
    """Like the others here, returns an image whose bytes index `inks`."""
    return image.convert("1").convert("L").point([inks.index("black")] + [inks.index("white")] * 255)


def dithered(image: Image.Image, inks: Sequence[str]) -> Image.Image:
    return image.convert("RGB").quantize(palette=palette_of(INKS[ink] for ink in inks))


def exact_or_black(image: Image.Image, inks: Sequence[str]) -> Image.Image:
    rgb = image.convert("RGB")
    codes = Image.new("L", image.size, inks.index("black"))
    for code, ink in enumerate(inks):
        equal = rgb.point([255 * (level == wanted) for wanted in INKS[ink] for level in range(256)])
        codes.paste(code, mask=equal.convert("L").point([0] * 255 + [255]))
    return codes


def four_greys(image: Image.Image, inks: Sequence[str]) -> Image.Image:
    # GRAY2 and GRAY3 count as the step below the one that they begin.
    return image.convert("L").point([(level >> 6) - (level in (0x80, 0xC0)) for level in range(256)])


def bytes_of(buffer: Buffer) -> bytes:
    if isinstance(buffer, (bytes, bytearray)):
        return bytes(buffer)
    try:
        values = list(buffer)
        try:
            return bytes(values)
        except ValueError:
            # Programs invert with ~, and spidev sends the low byte.
            return bytes(value & 0xFF for value in values)
    except TypeError:
        raise BadInputError(f"this {type(buffer).__name__} is not a buffer of bytes; getbuffer() makes one "
                            "from an image") from None


class Layout(NamedTuple):
    """How a module packs a picture."""

    bits: int
    inks: tuple[str, ...]
    reduce: Callable[[Image.Image, Sequence[str]], Image.Image] = black_and_white
    container: Callable[[bytes], list[int] | bytearray] = list
    # For an image whose sides are exchanged. Whether it is turned before it is dithered decides where the dots fall.
    turn: int = Image.ROTATE_90
    turns_first: bool = True
    # The rows run from the bottom, and an image that needs no turn is shown upside down.
    from_bottom: bool = False
    # The code that fills a row's last byte. In a window, it reaches the glass.
    padding: int = 0

    def length(self, size: Size) -> int:
        """Of a buffer, in bytes."""
        return (size[0] * self.bits + 7) // 8 * size[1]

    def pack(self, image: Image.Image, size: Size) -> list[int] | bytearray:
        """The buffer for an image of that size, or of that size turned."""
        if not hasattr(image, "getbands"):
            raise BadInputError(f"expected a Pillow image, not {type(image).__name__}")
        if image.size not in (size, size[::-1]):
            raise BadInputError("the image is {}x{}, but must be {}x{} or {}x{}".format(
                *image.size, *size, *size[::-1]))
        turns = image.size != size
        if turns and self.turns_first:
            image = image.transpose(self.turn)
        codes = self.reduce(image, self.inks)
        if codes.size != size:
            codes = codes.transpose(self.turn)
        if self.from_bottom:
            codes = codes.transpose(Image.FLIP_TOP_BOTTOM if turns else Image.FLIP_LEFT_RIGHT)
        rows = Image.new("P", (self.length((size[0], 1)) * 8 // self.bits, size[1]), self.padding)
        rows.paste(Image.frombytes("P", size, codes.tobytes()))
        return self.container(rows.tobytes("raw", f"P;{self.bits}"))

    def unpack(self, buffer: Buffer, size: Size) -> Image.Image:
        """The picture at the start of a buffer."""
        data = bytes_of(buffer)
        if len(data) < self.length(size):
            raise BadInputError(f"the buffer has {len(data)} bytes, but {size[0]}x{size[1]} pixels need "
                                f"{self.length(size)}")
        codes = Image.frombytes("P", size, data, "raw", f"P;{self.bits}", 0, -1 if self.from_bottom else 1)
        return inked(size, codes.tobytes(), self.inks)

    def filled(self, byte: int, size: Size) -> Image.Image:
        """The picture in a buffer that repeats one byte."""
        return self.unpack(bytes_of([byte]) * self.length(size), size)


MONO = Layout(1, ("black", "white"), turns_first=False, padding=1)
MONO_FROM_BOTTOM = MONO._replace(from_bottom=True)
MONO_BYTES = Layout(1, ("black", "white"), container=bytearray)
INVERTED = Layout(1, ("white", "black"), container=bytearray, padding=1)
MONO_IN_TWO_BITS = Layout(2, ("black", "black", "black", "white"), turns_first=False)
MONO_IN_FOUR_BITS = Layout(4, ("black", "black", "black", "white"))
GREY = Layout(2, ("black", "dark", "light", "white"), four_greys)
GREY_MIRRORED = GREY._replace(turn=Image.TRANSPOSE)
FOUR = Layout(2, ("black", "white", "yellow", "red"), dithered)
SIX = Layout(4, ("black", "white", "yellow", "red", "black", "blue", "green"), dithered)
SEVEN = Layout(4, ("black", "white", "green", "blue", "red", "yellow", "orange"), dithered)
SEVEN_EXACT = SEVEN._replace(reduce=exact_or_black)
