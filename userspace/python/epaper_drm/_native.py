# SPDX-License-Identifier: LGPL-2.1-or-later
"""The two C libraries, through ctypes, which releases the GIL for each call."""

import ctypes
import os
from collections.abc import Iterator
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

from .errors import Error, UsageError, error_for

CORE = "libepaper.so.1"
PICTURE = "libepaper-picture.so.1"
FOUND = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)
PASSED_OVER = ctypes.CFUNCTYPE(None, c_char_p, c_char_p, c_void_p)
FOUND_SAVED = ctypes.CFUNCTYPE(None, c_char_p, c_char_p, c_char_p, c_void_p)


class Pixels(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("width", c_int), ("height", c_int), ("format", c_int), ("stride", c_size_t),
                ("orientation", c_int), ("profile", c_char_p), ("profile_length", c_size_t)]


class Product(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("title", c_char_p), ("width", c_int), ("height", c_int), ("panels", c_char_p),
                ("aliases", c_char_p), ("note", c_char_p)]


FOUND_PRODUCT = ctypes.CFUNCTYPE(None, POINTER(Product), c_void_p)

# Each function's name without "epaper_", its result and its arguments.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "options_new": (c_void_p,),
    "options_free": (None, c_void_p),
    "options_set": (c_int, c_void_p, c_char_p, c_char_p),
    "options_get": (c_char_p, c_void_p, c_char_p),
    "option_name": (c_char_p, c_char_p),
    "ink_name": (c_char_p, c_int),
    "ink_number": (c_int, c_char_p),
    "list_panels": (c_int, FOUND, c_void_p),
    "list_products": (c_int, FOUND_PRODUCT, c_void_p),
    "find_panels": (c_int, FOUND, c_void_p),
    "panel_open": (c_void_p, c_char_p),
    "panel_open_preview": (c_void_p, c_char_p, c_int),
    "panel_open_custom": (c_void_p, c_int, c_int, c_int),
    "panel_is_preview": (c_int, c_void_p),
    "panel_greys": (c_int, c_void_p),
    "panel_frame": (c_void_p, c_void_p),
    "panel_close": (None, c_void_p),
    "panel_size": (c_int, c_void_p, POINTER(c_int), POINTER(c_int)),
    "panel_get": (c_char_p, c_void_p, c_char_p),
    "panel_set": (c_int, c_void_p, c_char_p, c_char_p),
    "panel_save_setting": (c_int, c_void_p, c_char_p, c_char_p),
    "panel_saved_settings": (c_int, c_void_p, FOUND_SAVED, c_void_p),
    "panel_restore_settings": (c_int, c_void_p),
    "panel_console": (c_int, c_void_p, c_int, c_int),
    "panel_acquire": (c_int, c_void_p, c_int),
    "panel_draw": (c_int, c_void_p, c_void_p, c_void_p),
    "panel_wait": (c_int, c_void_p, c_int),
    "panel_fd": (c_int, c_void_p),
    "panel_release": (None, c_void_p),
    "frame_new": (c_void_p, c_void_p, c_int),
    "frame_from_inks": (c_void_p, c_char_p, c_int, c_int, c_size_t),
    "frame_size": (c_int, c_void_p, POINTER(c_int), POINTER(c_int)),
    "frame_inks": (c_void_p, c_void_p),
    "frame_free": (None, c_void_p),
    "folder_open": (c_void_p, c_void_p, c_char_p),
    "folder_next": (c_void_p, c_void_p, c_void_p, PASSED_OVER, c_void_p),
    "folder_keep_place": (c_int, c_void_p),
    "folder_close": (None, c_void_p),
    "picture_load": (c_void_p, c_void_p, c_char_p, c_void_p),
    "picture_from_memory": (c_void_p, c_void_p, c_char_p, c_size_t, c_void_p),
    "picture_from_pixels": (c_void_p, c_void_p, POINTER(Pixels), c_void_p),
    "picture_text": (c_void_p, c_void_p, c_char_p, c_size_t, c_void_p),
}


def folders() -> Iterator[Path]:
    """Where the libraries may be, best first. The empty path leaves the search to the loader."""
    parent = Path(__file__).parents[1]
    if parent.parts[-2:] == ("share", "epaper"):
        yield from sorted(parent.parents[1].glob("lib*"))
    parent = Path(__file__).resolve().parents[1]
    if parent.parts[-2:] == ("userspace", "python"):
        yield Path(os.environ.get("EPAPER_BUILD") or parent.parents[1] / "build", "lib")
    yield Path()
    import shutil
    if tool := shutil.which("epaperctl"):
        yield from sorted(Path(tool).resolve().parents[1].glob("lib*"))


@cache
def core() -> ctypes.CDLL:
    reason = ""
    for folder in folders():
        try:
            library = ctypes.CDLL(str(folder / CORE))
        except OSError as error:
            reason = str(error) if (folder / CORE).exists() or not reason else reason
            continue
        library.epaper_error_message.restype = c_char_p
        return library
    raise Error(f"cannot load {CORE} ({reason})\nInstall the package libepaper-picture1, or run 'make install' "
                "and have epaperctl on PATH.")


@cache
def picture() -> ctypes.CDLL:
    """Loaded on first use, and from the same folder."""
    try:
        return ctypes.CDLL(str(Path(core()._name).with_name(PICTURE)))
    except OSError as error:
        raise Error(f"cannot load the library for pictures and text: {error}") from None


@cache
def function(name: str) -> Any:
    library = picture() if name.startswith(("picture_", "folder_")) else core()
    if (found := getattr(library, f"epaper_{name}", None)) is None:
        raise Error(f"{library._name} is older than this package, and lacks epaper_{name}()\nUpgrade the libraries.")
    found.restype, *argtypes = PROTOTYPES[name]
    found.argtypes = argtypes
    return found


def encoded(argument: str) -> bytes:
    if "\0" in argument:
        raise UsageError(f"{argument!r} holds a null character")
    return os.fsencode(argument)


def call(name: str, *arguments: object) -> Any:
    """Calls epaper_NAME with str for C strings, and raises its failure."""
    result = function(name)(*[encoded(argument) if isinstance(argument, str) else argument for argument in arguments])
    if result in (None, -1) and PROTOTYPES[name][0]:
        raise error_for(core().epaper_error_code(), core().epaper_error_message().decode(errors="replace"))
    return os.fsdecode(result) if isinstance(result, bytes) else result


def names(lister: str) -> list[str]:
    """What one of the functions that list names finds."""
    found: list[str] = []
    call(lister, FOUND(lambda name, _: found.append(os.fsdecode(name))), None)
    return found
