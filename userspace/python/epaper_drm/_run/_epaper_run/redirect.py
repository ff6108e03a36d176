# SPDX-License-Identifier: LGPL-2.1-or-later
"""Gives a program our modules where it would have got a seller's. Like the hook, this runs on any Python 3."""

import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any, Optional, Tuple

from . import Finder, names

PACKAGE = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
OLDEST_PYTHON = (3, 10)

# Words that the seller's file has in every release, and that a program's own file of that name lacks.
WAVESHARE_MODULE = (b"EPD_WIDTH", b"RST_PIN", b"getbuffer")
WAVESHARE_CONFIG = (b"module_init", b"digital_write")
INKY_PACKAGE = (b"InkyPHAT", b"InkyWHAT", b"__version__")
INKY_MODULE = (b"set_border", b"_send_command", b"_busy_wait")


class Alias:
    """Loads one of our modules under a second name."""

    def __init__(self, ours: str) -> None:
        self.ours = ours

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        ours = import_module(self.ours)
        # For a program that calls this itself, and keeps `module`.
        vars(module).update((key, value) for key, value in vars(ours).items() if not key.startswith("__"))
        # Loading inky.auto anew would hide the function of that name in the package.
        for name, loaded in list(sys.modules.items()):
            if (name + ".").startswith(self.ours + "."):
                sys.modules[module.__name__ + name[len(self.ours):]] = loaded


def original(name: str, path: Any) -> Optional[ModuleSpec]:
    """What the import would find without us."""
    finders = [finder for finder in sys.meta_path if finder is not Finder and hasattr(finder, "find_spec")]
    return next(filter(None, (finder.find_spec(name, path) for finder in finders)), None)


def has_words(spec: Any, words: Tuple[bytes, ...]) -> bool:
    """The loader also reads from an egg, and a compiled file still has the words."""
    try:
        content = spec.loader.get_data(spec.origin)
    except (AttributeError, OSError):
        return False
    return all(word in content for word in words)


def is_probed_in_vain(name: str) -> bool:
    """A program that tries Inky's package first must still come to Waveshare's, which also suits every Inky."""
    if name != "inky" or sys.version_info < OLDEST_PYTHON or original("waveshare_epd", None) is None:
        return False
    return bool(import_module("epaper_drm._glass").is_unlike_any_inky())


def counterpart(name: str, path: Any) -> Optional[str]:
    """Our module for that import, below epaper_drm."""
    parent, _, last = name.rpartition(".")
    # A seller's package that is not installed, or a file that the program's copy of it lacks.
    supplied = name in ("inky", "waveshare_epd") or parent.rpartition(".")[2] == "waveshare_epd"
    module = names.MODULES.get(last.lower().replace("_", ""))
    if module or last == "epdconfig":
        ours, words = "waveshare." + (module or last), WAVESHARE_MODULE if module else WAVESHARE_CONFIG
    elif last in ("inky", "waveshare_epd"):
        ours, words = last.replace("_epd", ""), INKY_PACKAGE
    elif last.startswith("inky_") and PathFinder.find_spec(last, [os.path.join(PACKAGE, "inky")]):
        ours, words = "inky." + last, INKY_MODULE
    else:
        return None

    found = original(name, path)
    if found is None:
        return ours if supplied and not is_probed_in_vain(name) else None
    if ours == "waveshare":
        # The package itself is empty, and programs keep files of their own in it.
        return None
    if ours == "inky" and found.submodule_search_locations is None:
        ours, words = "inky.inky", INKY_MODULE
    return ours if has_words(found, words) or (found.origin or "").startswith(PACKAGE + os.sep) else None


def spec_for(name: str, path: Any) -> Optional[ModuleSpec]:
    if name == "epaper_drm":
        # Only this package becomes visible, and not the system's others beside it.
        return PathFinder.find_spec(name, [os.path.dirname(PACKAGE)])
    ours = None if name.startswith("epaper_drm.") else counterpart(name, path)
    if ours is None:
        return None
    if sys.version_info < OLDEST_PYTHON:
        raise ImportError("'epaperctl run' needs Python {}.{} or later for {}, and {} is {}.{}".format(
            *(OLDEST_PYTHON + (name, sys.executable) + sys.version_info[:2])), name=name)
    *folders, last = ours.split(".")
    real: Any = PathFinder.find_spec(last, [os.path.join(PACKAGE, *folders)])
    loader: Any = Alias("epaper_drm." + ours)
    spec = ModuleSpec(name, loader, origin=real.origin)
    spec.submodule_search_locations = real.submodule_search_locations
    return spec
