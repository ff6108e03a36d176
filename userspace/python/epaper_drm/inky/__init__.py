# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pimoroni's inky, on the kernel's driver. It needs Pillow and NumPy.

    from epaper_drm.inky.auto import auto
    inky = auto()
    inky.set_image(image)
    inky.show()
"""

from . import eeprom, inky
from .auto import InkyAC073TC1A, InkyE640, InkyE673, InkyEL133UF1, InkyJD79661, InkyJD79668, InkySSD2683, InkyUC8159
from .auto import InkyWHAT_SSD1683, auto
from .inky import BLACK, RED, WHITE, YELLOW
from .mock import InkyMockPHAT, InkyMockWHAT
from .phat import InkyPHAT, InkyPHAT_SSD1608
from .what import InkyWHAT

__all__ = ["BLACK", "RED", "WHITE", "YELLOW", "Inky7Colour", "InkyAC073TC1A", "InkyE640", "InkyE673", "InkyEL133UF1",
           "InkyJD79661", "InkyJD79668", "InkyMockPHAT", "InkyMockWHAT", "InkyPHAT", "InkyPHAT_SSD1608", "InkySSD2683",
           "InkyUC8159", "InkyWHAT", "InkyWHAT_SSD1683", "Inky_Impressions_7", "auto", "eeprom", "inky"]
# The release whose interface this offers.
__version__ = "2.4.0"

Inky7Colour = InkyUC8159
Inky_Impressions_7 = InkyAC073TC1A
