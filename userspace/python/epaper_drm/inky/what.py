# SPDX-License-Identifier: LGPL-2.1-or-later
"""The Inky wHAT in black, red or yellow."""

from epaper_drm.inky import inky


class InkyWHAT(inky.Inky):
    """A wHAT of any batch."""

    def __init__(self, colour: str = "black") -> None:
        super().__init__(colour=colour)
