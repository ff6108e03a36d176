# SPDX-License-Identifier: LGPL-2.1-or-later
"""What the methods of Waveshare's EPD classes do. The catalogue gives each module's names for them."""

from functools import cached_property
from typing import NamedTuple

from PIL import Image

from .._glass import NUMBERS, Glass, Size, dithers, inked, our_dither
from ..errors import BadInputError, UsageError
from ._layouts import GREY, INVERTED, MONO, Buffer, Layout


class Model(NamedTuple):
    """One of Waveshare's modules."""

    name: str
    size: Size
    layout: Layout
    two_buffers: bool = False
    grey: Layout = GREY
    # Of a buffer that holds only the window of a partial update. Without it, the window is cut from a whole picture.
    window: Layout | None = None
    # Its `width` counts the columns of one of two controllers.
    half_width: bool = False


class Planes(NamedTuple):
    """A picture, and where the red or yellow covers it."""

    picture: Image.Image
    colour: Image.Image | None = None


# This program's last picture. By glass and not by object, because many programs make a new EPD for each update.
shown: dict[object, Planes] = {}


def mask_of(picture: Image.Image, ink: str) -> Image.Image:
    return Image.frombytes("L", picture.size, picture.tobytes()).point(lambda number: 255 * (number == NUMBERS[ink]))


def patched(planes: Planes, patch: Image.Image, corner: tuple[int, int]) -> Planes:
    before, colour = planes
    picture = before.copy()
    picture.paste(patch, corner)
    if colour is not None:
        # A partial refresh drives only the pixels that change, so the colour stays on the others.
        colour = colour.copy()
        colour.paste(0, mask=Image.composite(mask_of(picture, "white"), mask_of(picture, "black"),
                                             mask_of(before, "black")))
    return Planes(picture, colour)


class Screen:
    """The state behind an EPD object."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.size = model.size
        self.mode = "full"

    @cached_property
    def _glass(self) -> Glass:
        model = self.model
        return Glass(model.name, {model.name: model.size}, [len(set(model.layout.inks)) + model.two_buffers])

    def _choose(self, mode: str) -> int:
        # Programs expect init() to fail if there is no panel.
        self._glass.panel
        self.mode = mode
        return 0

    def _known(self) -> Planes | None:
        """What the glass shows. This program's own planes also tell what lies under the colour."""
        own, seen = shown.get(self._glass.identity), self._glass.picture(self.size)
        if seen is None or (own and self._merged(own).tobytes() == seen.tobytes()):
            return own
        if not self.model.two_buffers:
            return Planes(seen)
        colour = mask_of(seen, self._glass.colour)
        seen.paste(NUMBERS["white"], mask=colour)
        return Planes(seen, colour)

    def _blank(self) -> Planes:
        return Planes(inked(self.size, bytes(self.size[0] * self.size[1]), ["white"]))

    def _merged(self, planes: Planes) -> Image.Image:
        picture = planes.picture.copy()
        if planes.colour is not None:
            picture.paste(NUMBERS[self._glass.colour], mask=planes.colour)
        return picture

    def _present(self, planes: Planes, mode: str) -> None:
        self._glass.draw(self._merged(planes), mode)
        shown[self._glass.identity] = planes
        self._glass.panel.wait()

    def _show(self, first: Buffer | None, second: Buffer | None, mode: str) -> None:
        """A missing buffer leaves its plane as it was."""
        picture = None if first is None else self.model.layout.unpack(first, self.size)
        colour = None if second is None else mask_of(self.model.layout.unpack(second, self.size), "black")
        if picture is not None and (colour is not None or not self.model.two_buffers):
            self._present(Planes(picture, colour), mode)
        elif picture is not None or colour is not None:
            with self._glass.panel._held():
                before = self._known() or self._blank()
                self._present(Planes(picture or before.picture, colour or before.colour), mode)

    def init(self, partial: object = False) -> int:
        """Chooses full refreshes for the pictures that follow, or partial ones if the argument is true."""
        return self._choose("partial" if partial else "full")

    def init_fast(self, *speed: object) -> int:
        """Chooses fast refreshes for the pictures that follow."""
        return self._choose("fast")

    def init_partial(self) -> int:
        """Chooses partial refreshes for the pictures that follow."""
        return self._choose("partial")

    def pack(self, image: Image.Image) -> Buffer:
        """Packs a Pillow image of the panel's size. One with its sides exchanged is turned anticlockwise."""
        layout = self.model.layout
        if dithers() and getattr(image, "mode", "1") != "1":
            # It tells text from photographs best the way up that they were drawn.
            layout = layout._replace(reduce=our_dither, turns_first=False)
        return layout.pack(image, self.size)

    def pack_grey(self, image: Image.Image) -> Buffer:
        """Packs a Pillow image into four greys."""
        return self.model.grey.pack(image, self.size)

    def pack_window(self, image: Image.Image, width: int, height: int) -> Buffer:
        """Packs a Pillow image for a window, with black and white exchanged."""
        return INVERTED.pack(image, (width, height))

    def show(self, first: Buffer | None, second: Buffer | None = None) -> None:
        """Shows a buffer, by the refresh that was last chosen. What is black in a second buffer is red or yellow."""
        self._show(first, second, self.mode)

    def show_full(self, first: Buffer | None, second: Buffer | None = None) -> None:
        """Shows a picture by a full refresh."""
        self._show(first, second, "full")

    def show_fast(self, first: Buffer | None, second: Buffer | None = None) -> None:
        """Shows a picture by a fast refresh."""
        self._show(first, second, "fast")

    def show_partial(self, buffer: Buffer | None) -> None:
        """Shows a whole picture by a partial refresh."""
        self._show(buffer, None, "partial")

    def show_grey(self, buffer: Buffer) -> None:
        """Shows a buffer of four greys."""
        self._present(Planes(self.model.grey.unpack(buffer, self.size)), "full")

    def show_window(self, buffer: Buffer, left: int, top: int, right: int, bottom: int) -> None:
        """Changes a window by a partial refresh. It excludes its right and bottom edges, and grows to whole bytes."""
        width, height = self.size
        box = (left // 8 * 8, top, min(-(-right // 8) * 8, width), min(bottom, height))
        if not (0 <= left < min(right, width) and 0 <= top < box[3]):
            raise BadInputError(f"the window from ({left}, {top}) to ({right}, {bottom}) is empty, or begins outside "
                                f"the panel's {width}x{height} pixels")
        if self.model.window:
            patch = self.model.window.unpack(buffer, (-(-right // 8) * 8 - box[0], box[3] - top))
        else:
            patch = self.model.layout.unpack(buffer, self.size).crop(box)
        with self._glass.panel._held():
            known = self._known()
            if not known and box != (0, 0, width, height):
                raise UsageError("the picture around the window is unknown: nothing has been drawn since the driver "
                                 "was loaded, or this user may not read it\nCall display() or Clear() first.")
            self._present(patched(known or self._blank(), patch, box[:2]), "partial")

    def clear(self, *ignored: object) -> None:
        """Leaves the panel white, by the refresh that was last chosen."""
        self._present(self._blank(), self.mode)

    def clear_fully(self) -> None:
        """Leaves the panel white, by a full refresh."""
        self._present(self._blank(), "full")

    def fill(self, byte: int) -> None:
        """Shows a buffer that repeats one byte."""
        self._present(Planes(self.model.layout.filled(byte, self.size)), self.mode)

    def fill_with_colour(self, byte: int) -> None:
        """Shows a byte all over, in white for each 1 and in red for each 0."""
        picture = MONO.filled(byte, self.size)
        self._present(Planes(picture, mask_of(picture, "black")), "full")

    def assume_fill(self, byte: int) -> None:
        """Names the background for partial updates, if the glass's own is unknown. There is no refresh."""
        shown.setdefault(self._glass.identity, Planes(MONO.filled(byte, self.size)))

    def repeat(self) -> None:
        """Refreshes with this program's last picture, if there is one."""
        if planes := shown.get(self._glass.identity):
            self._present(planes, self.mode)
