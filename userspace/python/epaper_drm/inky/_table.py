# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pimoroni's boards: a family for each of its modules."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

Colours = tuple[tuple[int, int, int], ...]

PINS = {"dc_pin": 22, "reset_pin": 27, "busy_pin": 17}


@dataclass(frozen=True)
class Family:
    """One of Pimoroni's modules, with its class Inky."""

    products: tuple[str, ...]
    # By the numbers in `buf`. "colour" is the board's red or yellow.
    inks: tuple[str, ...]
    constants: Mapping[str, int]
    # The constructor's choices, with the default first.
    colours: tuple[str, ...]
    pure: Colours = ()
    measured: Colours = ()
    # Where the module's constants differ from the class's.
    module_constants: Mapping[str, int] = field(default_factory=dict)
    # Where set_image() goes by a palette image's colours and not by its numbers: each palette entry's number in `buf`.
    numbers: tuple[int, ...] = ()
    # The rows of `buf` above and below the glass.
    hidden_rows: tuple[int, int] = (0, 0)
    has_border: bool = False
    pins: Mapping[str, int] = field(default_factory=lambda: {"cs_pin": 8, **PINS})


def numbered(*inks: str) -> dict[str, int]:
    return {ink.upper(): number for number, ink in enumerate(inks)}


MODULE_PINS = {"RESET_PIN": 27, "BUSY_PIN": 17, "DC_PIN": 22, "MOSI_PIN": 10, "SCLK_PIN": 11}
BLACK, WHITE, RED, YELLOW = (0, 0, 0), (255, 255, 255), (255, 0, 0), (255, 255, 0)
GREEN, BLUE = (0, 255, 0), (0, 0, 255)
FOUR_INKS = ("black", "white", "yellow", "red")
SEVEN_INKS = ("black", "white", "green", "blue", "red", "yellow", "orange")

THREE = Family(("inky-17",), ("white", "black", "colour"), {"WHITE": 0, "BLACK": 1, "RED": 2, "YELLOW": 2},
               ("black", "red", "yellow"), has_border=True)
FOUR = Family(("inky-24",), FOUR_INKS, numbered(*FOUR_INKS), ("red/yellow",),
              (BLACK, WHITE, YELLOW, RED), ((13, 13, 13), (71, 71, 71), (81, 62, 10), (42, 13, 10)),
              numbers=(0, 1, 2, 3))
# The class numbers blue and green as its palettes do, and the module as the controller does, which has no ink 4.
SIX = Family(("inky-22",), (*FOUR_INKS, "blue", "blue", "green"), numbered(*FOUR_INKS, "blue", "green"), ("multi",),
             (BLACK, WHITE, YELLOW, RED, BLUE, GREEN, WHITE),
             (BLACK, (161, 164, 165), (208, 190, 71), (156, 72, 75), (61, 59, 94), (58, 91, 70), WHITE),
             {"BLUE": 5, "GREEN": 6}, numbers=(0, 1, 2, 3, 5, 6))
SEVEN = Family(("inky-14", "inky-15"), (*SEVEN_INKS, "white"), numbered(*SEVEN_INKS, "clean"), ("multi",),
               (BLACK, WHITE, GREEN, BLUE, RED, YELLOW, (255, 140, 0), WHITE),
               ((57, 48, 57), WHITE, (58, 91, 70), (61, 59, 94), (156, 72, 75), (208, 190, 71), (177, 106, 73), WHITE),
               has_border=True)

FAMILIES = {
    "inky_ssd1608": replace(THREE, products=("inky-10",), hidden_rows=(6, 8)),
    "inky_ssd1683": THREE,
    "inky_jd79661": replace(FOUR, products=("inky-23",)),
    "inky_jd79668": FOUR,
    "inky_ssd2683": replace(FOUR, products=("inky-28",)),
    "inky_e640": replace(SIX, products=("inky-25",)),
    "inky_e673": SIX,
    "inky_el133uf1": replace(SIX, products=("inky-21",), pins={"cs_pin_0": 26, "cs_pin_1": 16, **PINS}),
    "inky_uc8159": SEVEN,
    "inky_ac073tc1a": replace(SEVEN, products=("inky-20",), has_border=False, measured=(
        BLACK, (217, 242, 255), (3, 124, 76), (27, 46, 198), (245, 80, 34), (255, 255, 68), (239, 121, 44), WHITE)),
}

# The names that the package and its module auto have for the families' classes.
CLASSES = {"InkyWHAT_SSD1683": "inky_ssd1683", "InkyJD79661": "inky_jd79661", "InkyJD79668": "inky_jd79668",
           "InkyE640": "inky_e640", "InkyE673": "inky_e673", "InkyEL133UF1": "inky_el133uf1",
           "Inky7Colour": "inky_uc8159", "InkyUC8159": "inky_uc8159", "Inky_Impressions_7": "inky_ac073tc1a",
           "InkyAC073TC1A": "inky_ac073tc1a", "InkySSD2683": "inky_ssd2683"}
# The classes of the first boards, by their products.
FIRST_BOARDS = {"InkyPHAT": "inky-1", "InkyWHAT": "inky-2"}
