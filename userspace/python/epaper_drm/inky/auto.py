# SPDX-License-Identifier: LGPL-2.1-or-later
"""Finds the attached Inky."""

from typing import Any

from .._glass import attached, product_of, wrong_panel
from ..errors import NoPanelError, WrongPanelError
from . import _classes, eeprom
from ._board import Board
from ._table import FAMILIES


def auto(i2c_bus: object = None, ask_user: bool = False, verbose: bool = False) -> Board:
    """The Inky that the driver runs. The device tree names the board, so there is nothing to ask the user."""
    try:
        panels = attached()
    except NoPanelError as error:
        raise WrongPanelError(str(error)) from None
    for panel in panels:
        if facts := eeprom.of_panel(panel):
            if verbose:
                print("Detected", facts.get_variant())
            module = next(name for name, family in FAMILIES.items() if product_of(panel) in family.products)
            colour = facts.get_color() if facts.get_color() in FAMILIES[module].colours else None
            kind: Any = _classes.BY_NAME["InkyPHAT_SSD1608"] if module == "inky_ssd1608" else _classes.BY_MODULE[module]
            return kind(colour=colour)
    raise wrong_panel("Inky's library", panels)


def __getattr__(name: str) -> Any:
    return _classes.named(name)
