# SPDX-License-Identifier: LGPL-2.1-or-later
"""What an Inky's EEPROM says, taken from the driver's panel. The I2C bus is never touched."""

from dataclasses import dataclass

from .._glass import attached, fits
from ..errors import NoPanelError
from ..panel import Panel
from ._variants import VARIANTS

DISPLAY_VARIANT = [VARIANTS[number][0] if number in VARIANTS else None for number in range(max(VARIANTS) + 1)]
_INK_COUNTS = {"black": 2, "red": 3, "yellow": 3, "red/yellow": 4, "spectra6": 6, "7colour": 7}
_COLOURS = (None, "black", "red", "yellow", None, "7colour", "spectra6", "red/yellow")


@dataclass
class EPDType:
    """A board's facts. Where several variants are the same panel, this has the first. The revision is unknown."""

    width: int
    height: int
    color: int
    pcb_variant: int
    display_variant: int

    def __str__(self) -> str:
        return (f"Display: {self.width}x{self.height}\nColor: {self.get_color()}\n"
                f"Display Variant: {self.display_variant}")

    def get_color(self) -> str | None:
        """Such as "red" or "spectra6"."""
        return _COLOURS[self.color]

    def get_variant(self) -> str:
        """Pimoroni's name for the board."""
        return VARIANTS[self.display_variant][0]


def of_panel(panel: Panel) -> EPDType | None:
    """The board that the panel is, or else one with its size and inks."""
    alike = [EPDType(*size, _COLOURS.index(colour), 0, number) for number, (_, colour, size, _) in VARIANTS.items()
             if fits(panel, size, [_INK_COUNTS[colour]])]
    alike.sort(key=lambda facts: (panel.name != f"inky-{facts.display_variant}", facts.get_color() not in panel.inks))
    return alike[0] if alike else None


def read_eeprom(i2c_bus: object = None) -> EPDType | None:
    """The attached Inky's facts, or None if there is none."""
    try:
        return next(filter(None, map(of_panel, attached())), None)
    except NoPanelError:
        return None
