# SPDX-License-Identifier: GPL-2.0-only
"""`epaperctl render` for glass of any size and inks, through the C libraries."""

import ctypes
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

INKS = ("black", "dark-grey", "light-grey", "white", "red", "yellow", "green", "blue", "orange")


class Preview:
    def __init__(self, libraries: Path, size: tuple[int, int], inks: Sequence[str]) -> None:
        self.size = size
        self.library = ctypes.CDLL(str(libraries / "libepaper-picture.so.1"))
        self.panel = self.new("panel_open_custom", *size, sum(1 << INKS.index(ink) for ink in inks))

    def new(self, name: str, *arguments: Any) -> ctypes.c_void_p:
        function = self.library[f"epaper_{name}"]
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    def failure(self) -> RuntimeError:
        return RuntimeError(ctypes.string_at(self.new("error_message")).decode())

    def render(self, source: Path, result: Path, **options: str) -> None:
        chosen = self.new("options_new")
        for name, value in options.items():
            self.library.epaper_options_set(chosen, name.replace("_", "-").encode(), value.encode())
        frame = self.new("picture_load", self.panel, os.fsencode(source), chosen)
        failed = self.library.epaper_picture_save(self.panel, frame, os.fsencode(result), chosen)
        self.library.epaper_frame_free(frame)
        self.library.epaper_options_free(chosen)
        if failed:
            raise self.failure()

    def dither(self, rgb: bytes) -> bytes:
        """An index into INKS for each pixel."""
        width, height = self.size
        frame = self.new("frame_from_pixels", self.panel, rgb, width, height, ctypes.c_size_t(3 * width), None)
        if not frame:
            raise self.failure()
        inks = ctypes.string_at(self.new("frame_inks", frame), width * height)
        self.library.epaper_frame_free(frame)
        return inks
