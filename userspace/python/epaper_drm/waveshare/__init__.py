# SPDX-License-Identifier: LGPL-2.1-or-later
"""Waveshare's waveshare_epd, on the kernel's driver. It needs Pillow.

    from epaper_drm.waveshare import epd2in13_V4
    epd = epd2in13_V4.EPD()
    epd.init()
    epd.display(epd.getbuffer(image))
"""

import logging
from typing import Any

from .._modules import TableModules
from .._products import DRIVEN, NOT_DRIVEN, refusal
from . import epdconfig
from ._epd import class_for
from ._table import GREYS, MODELS, product_for


def _contents(name: str) -> dict[str, object]:
    if name in NOT_DRIVEN:
        raise refusal(name, name)
    width, height = DRIVEN[product_for(name)].size
    return {"__doc__": f"Waveshare's {name}, on the kernel's driver.", "EPD_WIDTH": width, "EPD_HEIGHT": height,
            "EPD": class_for(f"{__name__}.{name}", product_for(name), MODELS[name]), "epdconfig": epdconfig,
            "logger": logging.getLogger(f"{__name__}.{name}"), **GREYS}


_modules = TableModules(__name__, [*MODELS, *(name for name in NOT_DRIVEN if name.startswith("epd"))], _contents)


def __getattr__(name: str) -> Any:
    return _modules.attribute(name)
