# SPDX-License-Identifier: LGPL-2.1-or-later
"""Show pictures and text on an SPI e-paper panel, exactly as epaperctl does.

    import epaper_drm
    with epaper_drm.open() as panel:
        panel.show("photo.jpg")
"""

from .catalogue import Product, ink_names, panels, products
from .errors import (BadInputError, BusyError, Error, NoPanelError, NoPermissionError, PanelFaultError,
                     UnsupportedError, UsageError, WrongPanelError)
from .panel import Panel, Preview, devices, open, preview

__version__ = "1.3.0"
__all__ = ["BadInputError", "BusyError", "Error", "NoPanelError", "NoPermissionError", "Panel", "PanelFaultError",
           "Preview", "Product", "UnsupportedError", "UsageError", "WrongPanelError", "devices", "ink_names", "open",
           "panels", "preview", "products"]
