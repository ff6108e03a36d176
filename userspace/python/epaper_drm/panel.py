# SPDX-License-Identifier: LGPL-2.1-or-later
"""Panels, attached or previewed."""

import ctypes
import math
import os
import threading
import time
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from . import _native, _pictures
from ._native import call
from .errors import UnsupportedError, UsageError

# Python handles Ctrl-C only between calls, so a wait is made of calls of this length.
SLICE_MS = 100
SETTINGS = ("refresh_mode", "next_refresh_mode", "full_refresh_after", "idle_refresh_s", "min_interval_ms",
            "autosuspend_delay_ms", "border", "dither")

AnyPanel = TypeVar("AnyPanel", bound="Panel")


def spelt(value: object) -> str:
    if isinstance(value, bool):
        return str(int(value))
    return ",".join(map(str, value)) if isinstance(value, (list, tuple, set)) else str(value)


@contextmanager
def native_options(options: Mapping[str, object]) -> Iterator[int]:
    handle = call("options_new")
    try:
        for name, value in options.items():
            if value is not None:
                call("options_set", handle, name.replace("_", "-"), spelt(value))
        yield handle
    finally:
        call("options_free", handle)


class Settings(Mapping[str, int | str]):
    """The driver's settings, by their names in sysfs. They last until the driver is next loaded."""

    def __init__(self, panel: "Panel") -> None:
        self._panel = panel

    def __getitem__(self, name: str) -> int | str:
        if name not in SETTINGS:
            raise KeyError(name)
        try:
            value = self._panel.get(name)
        except UnsupportedError:
            raise KeyError(name) from None
        return int(value) if value.lstrip("-").isdigit() else value

    def __setitem__(self, name: str, value: int | str) -> None:
        if name not in SETTINGS:
            raise UsageError(f"'{name}' is not one of the settings: {', '.join(SETTINGS)}")
        self._panel.set(name, value)

    def __iter__(self) -> Iterator[str]:
        return (name for name in SETTINGS if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return repr(dict(self))


class Panel:
    """An attached panel, from open(). The picture stays when it is closed.

    The methods that draw take epaperctl's options as keywords, such as fit="cover" or no_grey=True. They return when
    the glass shows the picture, or with block=False once the driver has it; wait() then finishes the job.
    """

    def __init__(self, handle: int) -> None:
        self._handle = handle
        self._locks: dict[int, threading.RLock] = {}
        self._closer = weakref.finalize(self, call, "panel_close", handle)
        # The program's own exit handlers may still want to draw.
        self._closer.atexit = False

    @property
    def _lock(self) -> "threading.RLock":
        # One for each process, since a child of fork() may inherit a lock that another thread held.
        return self._locks.setdefault(os.getpid(), threading.RLock())

    def _call(self, name: str, *arguments: object) -> Any:
        with self._lock:
            if not self._closer.alive:
                raise UsageError("the panel is closed")
            return call(name, self._handle, *arguments)

    def close(self) -> None:
        """Lets other programs draw. Closing twice is harmless."""
        with self._lock:
            self._closer()

    def __enter__(self: AnyPanel) -> AnyPanel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def get(self, name: str) -> str:
        """Reads any of the facts that `epaperctl status` prints."""
        return str(self._call("panel_get", name))

    def set(self, name: str, value: int | str) -> None:
        """Writes one of the driver's attributes. A refresh that this starts is not waited for."""
        self._call("panel_set", name, spelt(value))

    @property
    def name(self) -> str:
        """Such as "gdey075t7"."""
        return self.get("panel")

    @property
    def size(self) -> tuple[int, int]:
        """The width and height to draw at."""
        width, height = ctypes.c_int(), ctypes.c_int()
        self._call("panel_size", ctypes.byref(width), ctypes.byref(height))
        return width.value, height.value

    @property
    def inks(self) -> tuple[str, ...]:
        """Such as ("black", "white", "red")."""
        return tuple(self.get("colors").split("-"))

    @property
    def modes(self) -> tuple[str, ...]:
        """Those of "full", "fast", "partial" and "grey" that the driver uses unasked."""
        return tuple(self.get("modes").split())

    @property
    def state(self) -> str:
        """One of "refreshing", "idle", "asleep" and "error"."""
        return self.get("state")

    @property
    def settings(self) -> Settings:
        """To read or change, as in panel.settings["refresh_mode"] = "partial"."""
        return Settings(self)

    def show(self, picture: object, *, block: bool = True, **options: object) -> None:
        """Shows a path, a Pillow image, a NumPy array, an open file or a file's bytes.

        An array has rows, columns and perhaps channels: grey or RGB, each with or without alpha. White is 255, or
        65535 for uint16, or 1 for floats and booleans.
        """
        def load(chosen: int) -> Any:
            with _pictures.as_path(picture) as path:
                return self._call("picture_load", path, chosen)
        self._present(load, options, block)

    def text(self, text: str, *, block: bool = True, **options: object) -> None:
        """Shows text, wrapped and as large as fits."""
        utf8 = text.encode(errors="surrogateescape")
        self._present(lambda chosen: self._call("picture_text", utf8, len(utf8), chosen), options, block)

    def clear(self, colour: str = "white", *, block: bool = True, **options: object) -> None:
        """Leaves one ink, by a full refresh."""
        if colour not in self.inks:
            raise UnsupportedError(f"{self.name} has no {colour} (it is {self.get('colors')})")
        ink = next(number for number in range(256) if call("ink_name", number) == colour)
        self._present(lambda _: self._call("frame_new", ink), {"refresh": "full", **options}, block)

    def wait(self, timeout: float | None = None) -> bool:
        """Waits until the glass shows the newest picture, and lets other programs draw. False if time runs out."""
        try:
            done = self._repeat("panel_wait", math.inf if timeout is None else timeout)
        except BaseException:
            self._release()
            raise
        if done:
            self._release()
        return done

    def fileno(self) -> int:
        """For select() or asyncio. It is readable from a change of state until the next wait(0)."""
        return int(self._call("panel_fd"))

    def _release(self) -> None:
        if self._closer.alive:
            self._call("panel_release")

    def _repeat(self, name: str, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        while not self._call(name, math.ceil(max(0, min(SLICE_MS, 1000 * (deadline - time.monotonic()))))):
            if time.monotonic() >= deadline:
                return False
            time.sleep(0.001)  # lets another thread have the lock
        return True

    def _present(self, make_frame: Callable[[int], int], options: Mapping[str, object], block: bool) -> None:
        with native_options(options) as chosen:
            frame = make_frame(chosen)
            try:
                self._draw(frame, chosen)
            finally:
                call("frame_free", frame)
        if block:
            self.wait()

    def _draw(self, frame: int, options: int) -> None:
        try:
            self._repeat("panel_acquire", float(call("options_get", options, "wait")))
            call("options_set", options, "wait", "0")
            self._call("panel_draw", frame, options)
        except BaseException:
            self._release()
            raise


class Preview(Panel):
    """Stands for a panel, from preview(). It writes each picture to the PNG file `path`, and only keeps settings."""

    def __init__(self, handle: int, path: str | os.PathLike[str]) -> None:
        super().__init__(handle)
        self.path = path
        self._attributes = {"state": "idle"}

    def get(self, name: str) -> str:
        return self._attributes[name] if name in self._attributes else super().get(name)

    def set(self, name: str, value: int | str) -> None:
        self._attributes[name] = spelt(value)

    def wait(self, timeout: float | None = None) -> bool:
        return True

    def _draw(self, frame: int, options: int) -> None:
        self._call("picture_save", frame, os.fsdecode(self.path), options)


def preview(name: str, path: str | os.PathLike[str] = "epaper.png", *, rotation: int = 0) -> Preview:
    """A stand-in for a panel that `epaperctl panels` lists. Its pictures are those of `epaperctl render`."""
    return Preview(call("panel_open_preview", name, rotation), path)


def open(device: str | None = None) -> Panel:
    """Opens the only panel, or one by its DRM node, SPI device or name.

    With EPAPER_PREVIEW=NAME or NAME:FILE in the environment it gives a preview, so a program runs unchanged on a
    machine with no panel.
    """
    if wanted := os.environ.get("EPAPER_PREVIEW"):
        return preview(*wanted.split(":", 1))
    return Panel(call("panel_open", None if device is None else str(device)))


def devices() -> list[str]:
    """The DRM nodes of the attached panels, for open()."""
    found: list[str] = []
    call("find_panels", _native.FOUND(lambda device, _: found.append(device.decode())), None)
    return found
