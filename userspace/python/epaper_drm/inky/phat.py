# SPDX-License-Identifier: LGPL-2.1-or-later
"""The Inky pHATs in black, red or yellow."""

from epaper_drm.inky import inky, inky_ssd1608


class InkyPHAT_SSD1608(inky_ssd1608.Inky):
    """The pHAT of 250x122 pixels."""

    def __init__(self, colour: str) -> None:
        super().__init__(colour=colour)


class InkyPHAT(inky.Inky):
    """The first pHAT, of 212x104 pixels."""

    WIDTH = 212
    HEIGHT = 104

    def __init__(self, colour: str = "black") -> None:
        super().__init__((self.WIDTH, self.HEIGHT), colour)
