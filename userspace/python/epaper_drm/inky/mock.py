# SPDX-License-Identifier: LGPL-2.1-or-later
"""The names of Inky's simulator, which programs import beside the boards that they use."""

from epaper_drm.errors import UnsupportedError


class InkyMock:
    """Fails, since previews take its place."""

    def __init__(self, *arguments: object, **keywords: object) -> None:
        raise UnsupportedError("Inky's simulator is absent\n"
                               "Use a real board's class, with EPAPER_PREVIEW=inky-22:out.png in the environment.")


InkyMockPHAT = InkyMockPHATSSD1608 = InkyMockWHAT = InkyMockImpression = InkyMock
