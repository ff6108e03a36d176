# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pimoroni's classes and the modules that hold them, made from the table."""

from typing import Any

from .._products import DRIVEN, refusal
from ._board import Board, landscape
from ._table import CLASSES, FAMILIES, FIRST_BOARDS, MODULE_PINS, THREE, Family


def constants_of(family: Family) -> dict[str, object]:
    palettes = {"DESATURATED_PALETTE": family.pure, "SATURATED_PALETTE": family.measured}
    return {**family.constants, **{name: [[*rgb] for rgb in colours] for name, colours in palettes.items() if colours}}


def class_for(module: str, family: Family) -> type[Board]:
    width, height = landscape(DRIVEN[family.products[0]].size)
    return type("Inky", (Board,), dict(constants_of(family), __module__=f"{__package__}.{module}",
                                       __doc__=Board.__doc__, _family=family, WIDTH=width, HEIGHT=height))


BY_MODULE = {module: class_for(module, family) for module, family in FAMILIES.items()}


def init_phat(self: Board, colour: str) -> None:
    Board.__init__(self, colour=colour)


BY_NAME = {name: BY_MODULE[module] for name, module in CLASSES.items()}
BY_NAME["InkyPHAT_SSD1608"] = type("InkyPHAT_SSD1608", (BY_MODULE["inky_ssd1608"],), {
    "__module__": f"{__package__}.inky_ssd1608", "__doc__": "The Inky pHAT of 250x122 pixels.", "__init__": init_phat})


def named(name: str) -> Any:
    """A class by any of Pimoroni's names for it. It serves as a module's __getattr__."""
    if name in FIRST_BOARDS:
        raise refusal(name, FIRST_BOARDS[name])
    if name not in BY_NAME:
        raise AttributeError(f"{__package__} has no '{name}'")
    return BY_NAME[name]


def named_in_first_module(name: str) -> Any:
    if name == "Inky":
        raise refusal("the first Inky pHAT or wHAT", FIRST_BOARDS["InkyPHAT"])
    return named(name)


MODULES: dict[str, dict[str, object]] = {
    **{module: dict(constants_of(family) | dict(family.module_constants), Inky=BY_MODULE[module], **MODULE_PINS)
       for module, family in FAMILIES.items()},
    "inky": {**THREE.constants, **MODULE_PINS, "__getattr__": named_in_first_module},
    "phat": {"__getattr__": named},
    "what": {"__getattr__": named},
}
