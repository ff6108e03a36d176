# SPDX-License-Identifier: LGPL-2.1-or-later
"""Pimoroni's inky, on the kernel's driver. It needs Pillow and NumPy.

    from epaper_drm.inky.auto import auto
    inky = auto()
    inky.set_image(image)
    inky.show()
"""

from typing import Any

from .._modules import TableModules
from . import _classes, eeprom
from .auto import auto

__all__ = ["BLACK", "RED", "WHITE", "YELLOW", "auto", "eeprom", *_classes.BY_NAME]
# The release whose interface this offers.
__version__ = "2.4.0"

WHITE, BLACK, RED, YELLOW = 0, 1, 2, 2

_modules = TableModules(__name__, _classes.MODULES, _classes.MODULES.__getitem__)


def __getattr__(name: str) -> Any:
    return _modules.attribute(name) if name in _classes.MODULES else _classes.named(name)
