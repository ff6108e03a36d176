# SPDX-License-Identifier: LGPL-2.1-or-later
"""Finds the attached Inky."""

from importlib import import_module
from typing import Any

from epaper_drm._glass import attached, wrong_panel
from epaper_drm.errors import NoPanelError, WrongPanelError
from epaper_drm.inky import eeprom
from epaper_drm.inky._board import Board
from epaper_drm.inky._variants import VARIANTS
from epaper_drm.inky.inky_ac073tc1a import Inky as InkyAC073TC1A  # noqa: F401
from epaper_drm.inky.inky_e640 import Inky as InkyE640  # noqa: F401
from epaper_drm.inky.inky_e673 import Inky as InkyE673  # noqa: F401
from epaper_drm.inky.inky_el133uf1 import Inky as InkyEL133UF1  # noqa: F401
from epaper_drm.inky.inky_jd79661 import Inky as InkyJD79661  # noqa: F401
from epaper_drm.inky.inky_jd79668 import Inky as InkyJD79668  # noqa: F401
from epaper_drm.inky.inky_ssd1683 import Inky as InkyWHAT_SSD1683  # noqa: F401
from epaper_drm.inky.inky_ssd2683 import Inky as InkySSD2683  # noqa: F401
from epaper_drm.inky.inky_uc8159 import Inky as InkyUC8159  # noqa: F401
from epaper_drm.inky.phat import InkyPHAT, InkyPHAT_SSD1608
from epaper_drm.inky.what import InkyWHAT

# By module and width, the boards that have a class of their own.
_CLASSES = {("inky", 212): InkyPHAT, ("inky", 400): InkyWHAT, ("inky_ssd1608", 250): InkyPHAT_SSD1608}


def auto(i2c_bus: object = None, ask_user: bool = False, verbose: bool = False) -> Board:
    """The Inky that the driver runs, or one with that panel's size and inks. There is nothing to ask the user."""
    try:
        panels = attached()
    except NoPanelError as error:
        raise WrongPanelError(str(error)) from None
    for panel in sorted(panels, key=lambda panel: not panel.name.startswith("inky")):
        if facts := eeprom.of_panel(panel):
            title, colour, size, module = VARIANTS[facts.display_variant]
            if verbose:
                print("Detected", title)
            if (module, size[0]) in _CLASSES:
                return _CLASSES[module, size[0]](colour)
            kind: Any = import_module(f"epaper_drm.inky.{module}").Inky
            return kind(size, colour if colour in kind._family.colours else None)
    raise wrong_panel("Inky's library", panels)
