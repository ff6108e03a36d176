# SPDX-License-Identifier: LGPL-2.1-or-later
"""What an Inky's EEPROM says, taken from the driver's panel. The I2C bus is never touched."""

from dataclasses import dataclass

from .._glass import attached, native_size
from ..errors import NoPanelError
from ..panel import Panel

_VARIANTS = {
    10: ("Black pHAT (SSD1608)", "black"),
    11: ("Red pHAT (SSD1608)", "red"),
    12: ("Yellow pHAT (SSD1608)", "yellow"),
    14: ("7-Colour (UC8159)", "7colour"),
    15: ("7-Colour 640x400 (UC8159)", "7colour"),
    17: ("Black wHAT (SSD1683)", "black"),
    18: ("Red wHAT (SSD1683)", "red"),
    19: ("Yellow wHAT (SSD1683)", "yellow"),
    20: ("7-Colour 800x480 (AC073TC1A)", "7colour"),
    21: ("Spectra 6 13.3 1600 x 1200 (EL133UF1)", "spectra6"),
    22: ("Spectra 6 7.3 800 x 480 (E673)", "spectra6"),
    23: ("Red/Yellow pHAT (JD79661)", "red/yellow"),
    24: ("Red/Yellow wHAT (JD79668)", "red/yellow"),
    25: ("Spectra 6 4.0 600 x 400 (E640)", "spectra6"),
    28: ("Red/Yellow wHAT (SSD2683)", "red/yellow"),
}
_COLOURS = (None, "black", "red", "yellow", None, "7colour", "spectra6", "red/yellow")


@dataclass
class EPDType:
    """A board's facts. Where several variants are the same panel, this has the first. The revision is unknown."""

    width: int
    height: int
    color: int
    pcb_variant: int
    display_variant: int

    def get_color(self) -> str | None:
        """Such as "red" or "spectra6"."""
        return _COLOURS[self.color]

    def get_variant(self) -> str:
        """Pimoroni's name for the board."""
        return _VARIANTS[self.display_variant][0]


def of_panel(panel: Panel) -> EPDType | None:
    """None unless the panel is an Inky."""
    for variant, (_, colour) in _VARIANTS.items():
        if panel.name == f"inky-{variant}":
            size = native_size(panel)
            return EPDType(max(size), min(size), _COLOURS.index(colour), 0, variant)
    return None


def read_eeprom(i2c_bus: object = None) -> EPDType | None:
    """The attached Inky's facts, or None if there is none."""
    try:
        return next(filter(None, map(of_panel, attached())), None)
    except NoPanelError:
        return None
