# SPDX-License-Identifier: LGPL-2.1-or-later
"""Panels, attached or previewed."""

import ctypes
import math
import os
import threading
import time
import warnings
import weakref
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, Literal, TypeVar, cast

from . import _native, _pictures
from ._native import call
from .errors import Error, UnsupportedError, UsageError
from .options import (Align, Colour, Dither, FilePath, Fit, Focus, Inks, Margin, Pad, Picture, Refresh, Region, Rotate,
                      Turn, among, in_either_spelling, native, spelt)

# Python handles Ctrl-C only between calls, so a wait is made of calls of this length.
SLICE_MS = 100
# The sets of inks in <epaper/epaper.h>.
GREYS = {2: 0x9, 4: 0xf, 16: 0x1ffe0f}
SETTINGS = ("refresh_mode", "next_refresh_mode", "extra_modes", "full_refresh_after", "full_refresh_pause_ms",
            "idle_refresh_s", "min_interval_ms", "autosuspend_delay_ms", "border", "dither", "hold_black")

AnyPanel = TypeVar("AnyPanel", bound="Panel")
State = Literal["refreshing", "idle", "asleep", "error"]


def taken_inks(frame: int) -> bytes:
    """Frees the frame."""
    try:
        width, height = ctypes.c_int(), ctypes.c_int()
        call("frame_size", frame, width, height)
        return ctypes.string_at(call("frame_inks", frame), width.value * height.value)
    finally:
        call("frame_free", frame)


class Settings(Mapping[str, int | str]):
    """The driver's settings, by their names in sysfs. Unless saved, they last until it is next loaded."""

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

    def save(self, name: str, value: object) -> None:
        """Keeps a setting, or the default of a keyword such as "margin", across reboots. It needs root."""
        self._panel._call("panel_save_setting", name, spelt(value))

    def forget(self, name: str) -> None:
        """Undoes save(). A setting keeps its value until the driver is next loaded."""
        self._panel._call("panel_save_setting", name, None)

    def saved(self) -> dict[str, str]:
        """What is saved and holds. Each line that does not gives a warning."""
        lines: list[tuple[Any, ...]] = []
        self._panel._call("panel_saved_settings", _native.FOUND_SAVED(lambda *line: lines.append(line[:3])), None)
        for fault in (line[2] for line in lines if line[2]):
            warnings.warn(f"passing over {os.fsdecode(fault)}", stacklevel=2)
        return {os.fsdecode(name): os.fsdecode(value) for name, value, fault in lines if not fault}

    def restore(self) -> None:
        """Sets what is saved, as udev does."""
        self._panel._call("panel_restore_settings")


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
        return self._locks.get(pid := os.getpid()) or self._locks.setdefault(pid, threading.RLock())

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

    def __repr__(self) -> str:
        try:
            # The size may take the display to find out, which get() never does.
            facts = f"{self.name} {self.get('width')}x{self.get('height')} {self.get('colors')} {self._place()}"
        except Error as error:
            facts = f"({error})"
        return f"<epaper_drm.{type(self).__name__} {facts}>"

    def _place(self) -> str:
        return f"at {self.get('spi')}"

    def get(self, name: str) -> str:
        """Reads any of the facts that `epaperctl status` prints."""
        return str(self._call("panel_get", name))

    def set(self, name: str, value: int | str) -> None:
        """Writes one of the driver's attributes. A refresh that this starts is not waited for."""
        self._call("panel_set", name, spelt(value))

    def set_console(self, on: bool, *, typing: bool = False, save: bool = False) -> None:
        """Puts the text console on the panel or takes it off, as `epaperctl console` does. It needs root."""
        self._call("panel_console", bool(on), bool(typing) | bool(save) << 1)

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
    def greys(self) -> int:
        """The most levels from black to white that the glass can show: 2, 4 or 16."""
        return int(self._call("panel_greys"))

    @property
    def rotation(self) -> int:
        """How far it is mounted counter-clockwise, in degrees. `size` allows for that."""
        return int(self.get("rotation"))

    @property
    def modes(self) -> tuple[str, ...]:
        """Those of "full", "fast", "partial" and "grey" that the driver uses unasked."""
        return tuple(dict.fromkeys(f"{self.get('modes')} {self.settings.get('extra_modes', '')}".split()))

    @property
    def optional_modes(self) -> tuple[str, ...]:
        """Those that it uses only on request."""
        return tuple(self.get("optional_modes").split())

    @property
    def state(self) -> State:
        """It is "refreshing" while a picture has yet to reach the glass."""
        return cast(State, self.get("state"))

    @property
    def settings(self) -> Settings:
        """To read or change, as in panel.settings["refresh_mode"] = "partial"."""
        return Settings(self)

    @in_either_spelling
    def show(self, picture: Picture, *, fit: Fit | None = None, focus: Focus | None = None,
             rotate: Rotate | None = None, margin: Margin | None = None, pad: Pad | None = None,
             dither: Dither | None = None, gamma: float | None = None, saturation: float | None = None,
             contrast: float | None = None, invert: bool = False, inks: Inks | None = None, grey: bool = False,
             no_grey: bool = False, salvage: bool = False, at: tuple[int, int] | None = None,
             region: Region | None = None, ink_colours: FilePath | None = None, as_seen: bool = False,
             shuffle: bool = False, no_saved: bool = False, if_changed: bool = False, refresh: Refresh | None = None,
             wait: float | None = None, block: bool = True) -> None:
        """Shows a path, a Pillow image, a NumPy array, an open file or a file's bytes.

        An array has rows, columns and perhaps channels: grey or RGB, each with or without alpha. White is 255, or
        65535 for uint16, or 1 for floats and booleans. `at` puts the picture there at its own size, and `region` fits
        it into (x, y, width, height). Both keep the rest of frame(). Of a folder, it shows the next picture, and warns
        of each file that it passes over.
        """
        options = among(locals(), "picture")
        if isinstance(picture, (str, os.PathLike)) and picture != "-" and os.path.isdir(picture):
            self._show_next(os.fsdecode(picture), options, block)
        elif shuffle:
            raise UsageError("the option 'shuffle' is for a folder")
        else:
            self._present(lambda chosen: self._frame_of(picture, chosen), options, block)

    @in_either_spelling
    def text(self, text: str, *, font: str | None = None, size: int | None = None, align: Align | None = None,
             no_wrap: bool = False, colour: Colour | None = None, invert: bool = False, rotate: Turn | None = None,
             margin: Margin | None = None, grey: bool = False, no_grey: bool = False, region: Region | None = None,
             ink_colours: FilePath | None = None, as_seen: bool = False, refresh: Refresh | None = None,
             no_saved: bool = False, if_changed: bool = False, wait: float | None = None, block: bool = True) -> None:
        """Shows text, wrapped and as large as fits."""
        options = among(locals(), "text")
        utf8 = text.encode(errors="surrogateescape")
        self._present(lambda chosen: self._call("picture_text", utf8, len(utf8), chosen), options, block)

    @in_either_spelling
    def clear(self, colour: Literal["white", Colour] = "white", *, region: Region | None = None,
              ink_colours: FilePath | None = None, as_seen: bool = False, refresh: Refresh | None = None,
              if_changed: bool = False, wait: float | None = None, block: bool = True) -> None:
        """Leaves one ink. For the whole panel, that is by a full refresh."""
        options = ({} if region else {"refresh": "full"}) | among(locals(), "colour")
        self._present(lambda _: self._call("frame_new", call("ink_number", colour)), options, block)

    @in_either_spelling
    def show_inks(self, numbers: bytes | bytearray | memoryview, *, region: Region | None = None,
                  ink_colours: FilePath | None = None, as_seen: bool = False, refresh: Refresh | None = None,
                  if_changed: bool = False, wait: float | None = None, block: bool = True) -> None:
        """Shows ready pixels: a byte for each, which is an index into ink_names(), in rows with no gaps."""
        options = among(locals(), "numbers")
        inks = numbers if isinstance(numbers, bytes) else memoryview(numbers).tobytes()
        width, height = region[-2:] if region else self.size
        if len(inks) != width * height:
            raise UsageError(f"{width}x{height} pixels take {width * height} ink numbers, not {len(inks)}")
        self._present(lambda _: call("frame_from_inks", inks, width, height, width), options, block)

    def frame(self) -> bytes:
        """The newest frame, whichever program drew it, as show_inks() takes it."""
        return taken_inks(self._call("panel_frame"))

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

    async def wait_async(self, timeout: float | None = None) -> bool:
        """As wait(), while asyncio runs its other tasks. Cancelling it ends the wait but not the refresh."""
        import asyncio

        loop, changed = asyncio.get_running_loop(), asyncio.Event()
        deadline = loop.time() + (math.inf if timeout is None else timeout)
        # A loop has one reader for each descriptor, and several tasks may wait.
        watch = os.dup(self.fileno())
        try:
            loop.add_reader(watch, changed.set)
            while not self.wait(0):
                if loop.time() >= deadline:
                    return False
                changed.clear()
                # Another thread's wait may swallow the news, and only a wait notices a refresh that never ends.
                with suppress(asyncio.TimeoutError):
                    await asyncio.wait_for(changed.wait(), min(deadline - loop.time(), 1))
            return True
        except BaseException:
            self._release()
            raise
        finally:
            loop.remove_reader(watch)
            os.close(watch)

    def fileno(self) -> int:
        """For select() or asyncio. It is readable from a change of state until the next wait(0)."""
        return int(self._call("panel_fd"))

    def _release(self) -> None:
        if self._closer.alive:
            self._call("panel_release")

    @contextmanager
    def _held(self) -> Iterator[None]:
        """Lets no other program draw between a look at frame() and the picture that is made from it."""
        try:
            self._repeat("panel_acquire", float(call("options_get", None, "wait")))
            yield
        finally:
            self._release()

    def _repeat(self, name: str, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        while not self._call(name, math.ceil(max(0, min(SLICE_MS, 1000 * (deadline - time.monotonic()))))):
            if time.monotonic() >= deadline:
                return False
            time.sleep(0.001)  # lets another thread have the lock
        return True

    def _frame_of(self, picture: Picture, options: int) -> int:
        return int(self._call(*_pictures.call_for(picture), options))

    def _render(self, picture: Picture, **options: object) -> bytes:
        """The ink numbers that show() would draw, if nothing were saved."""
        with native(options | {"no_saved": True}) as chosen:
            return taken_inks(self._frame_of(picture, chosen))

    def _show_next(self, path: str, options: Mapping[str, object], block: bool) -> None:
        if not block:
            raise UsageError("a folder needs block=True, since its place moves on only once the glass is done")
        reasons: list[bytes] = []
        passed_over = _native.PASSED_OVER(lambda _file, reason, _data: reasons.append(reason))
        folder = self._call("folder_open", path)

        def next_frame(chosen: int) -> int:
            with self._lock:
                self.get("panel")  # which fails if another thread has closed it
                return int(call("folder_next", folder, chosen, passed_over, None))

        try:
            self._present(next_frame, options, block)
            call("folder_keep_place", folder)
        finally:
            call("folder_close", folder)
            for reason in reasons:
                warnings.warn(f"passing over {os.fsdecode(reason)}", stacklevel=4)

    def _present(self, make_frame: Callable[[int], int], options: Mapping[str, object], block: bool) -> None:
        with native(options) as chosen:
            frame = make_frame(chosen)
            try:
                self._draw(frame, chosen)
            finally:
                call("frame_free", frame)
        if block:
            self.wait()

    def _draw(self, frame: int, options: int) -> None:
        try:
            if not self._call("panel_acquire", 0):
                self._repeat("panel_acquire", float(call("options_get", options, "wait")))
                call("options_set", options, "wait", "0")
            self._call("panel_draw", frame, options)
        except BaseException:
            self._release()
            raise


class Preview(Panel):
    """Stands for a panel, from preview(). It refuses what the panel would, and writes each picture to `path`."""

    @property
    def path(self) -> str | None:
        """The PNG file, if there is one."""
        return self.get("file") or None

    @path.setter
    def path(self, path: FilePath | None) -> None:
        self.set("file", os.fsdecode(path or ""))

    def _place(self) -> str:
        return f"to {self.path!r}"


def preview(name: str | tuple[int, int], path: FilePath | None = "epaper.png", *, rotation: Turn = 0,
            inks: Inks | None = None, greys: Literal[2, 4, 16] = 2) -> Preview:
    """A stand-in for a panel that `epaperctl panels` lists. Its pictures are those of `epaperctl render`.

    With a width and a height for a name, it is glass of that size: in `inks`, or in so many `greys`.
    """
    if isinstance(name, str):
        if inks is not None or greys != 2:
            raise UsageError(f"{name} has its own inks; give a size in place of the name")
        stand_in = Preview(call("panel_open_preview", name, rotation))
    elif rotation:
        raise UsageError("a rotation needs a panel's name; give the size to draw at")
    elif greys not in GREYS or (inks is not None and (not inks or greys != 2)):
        raise UsageError("give either inks, or 2, 4 or 16 greys")
    else:
        bits = sum({1 << call("ink_number", ink) for ink in spelt(inks).split(",")}) if inks else GREYS[greys]
        stand_in = Preview(call("panel_open_custom", *name, bits))
    stand_in.set("file", os.fsdecode(path or ""))
    return stand_in


def open(device: str | None = None) -> Panel:
    """Opens the only panel, or one by its DRM node, SPI device or name.

    With EPAPER_PREVIEW=NAME or NAME:FILE in the environment it gives a preview, so a program runs unchanged on a
    machine with no panel.
    """
    handle = call("panel_open", None if device is None else str(device))
    return Preview(handle) if call("panel_is_preview", handle) else Panel(handle)


def devices() -> list[str]:
    """The DRM nodes of the attached panels, for open()."""
    return _native.names("find_panels")
