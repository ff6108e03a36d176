# SPDX-License-Identifier: LGPL-2.1-or-later
"""The import hook of `epaperctl run`.

Every Python 3 that the command starts loads this file, so it imports nothing new and uses no new syntax. The files that
`epaperctl run --enable` has left in virtualenvs call install(), so its name and its parameter must stay.
"""

import os
import sys

dither = "seller"


class Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> object:
        if not name.rpartition(".")[2].startswith(("epd", "inky", "waveshare_epd", "epaper_drm")):
            return None
        from . import redirect
        return redirect.spec_for(name, path)


def install(default_dither: str = "") -> None:
    global dither
    dither = os.environ.get("EPAPER_DITHER") or default_dither or dither
    if Finder not in sys.meta_path:
        sys.meta_path.insert(0, Finder)  # type: ignore[arg-type]
