# SPDX-License-Identifier: LGPL-2.1-or-later
"""Waveshare's waveshare_epd, on the kernel's driver. It needs Pillow.

    from epaper_drm.waveshare import epd2in13_V4
    epd = epd2in13_V4.EPD()
    epd.init()
    epd.display(epd.getbuffer(image))
"""

from importlib import import_module
from typing import Any


def __getattr__(name: str) -> Any:
    try:
        return import_module(f"{__name__}.{name}")
    except ModuleNotFoundError as error:
        if error.name != f"{__name__}.{name}":
            raise
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'") from None
