# SPDX-License-Identifier: GPL-2.0-only
"""A simulated panel, with the driver's view of it and the simulator's."""

import array
import fcntl
import json
import mmap
import struct
import subprocess
from pathlib import Path
from typing import Any, BinaryIO

from PIL import Image

import pictures
from pictures import Picture

# Bounds every wait for something to happen, on however busy a host.
PATIENCE_S = 180

FBIOGET_CON2FBMAP, FBIOPUT_CON2FBMAP = 0x460F, 0x4610
DRM_GETRESOURCES, DRM_GETCRTC, DRM_GETFB, DRM_MAP_DUMB = 0xA0, 0xA1, 0xAD, 0xB3


def run(*command: str | Path) -> str:
    """Returns the output of a command that must succeed."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          timeout=PATIENCE_S)
    if done.returncode:
        raise AssertionError(f"{command} exited with {done.returncode}: {done.stderr}")
    return done.stdout


def drm_ioctl(card: BinaryIO, number: int, layout: str, *fields: int) -> tuple[int, ...]:
    """Passes a structure of that layout, which begins with the fields and ends in zeros."""
    size = struct.calcsize(layout)
    fields += struct.unpack(layout, bytes(size))[len(fields):]
    request = 3 << 30 | size << 16 | ord("d") << 8 | number
    return struct.unpack(layout, fcntl.ioctl(card, request, struct.pack(layout, *fields)))


class Panel:
    def __init__(self, description: str) -> None:
        self.spi = run("epaper-sim", "attach", description).strip()
        self.sysfs = Path("/sys/bus/spi/devices", self.spi)

    def sim(self, *arguments: str | Path) -> str:
        return run("epaper-sim", *arguments, "--panel", self.spi)

    def ctl(self, *arguments: str | Path) -> str:
        return run("epaperctl", *arguments, "--device", self.spi)

    @property
    def card(self) -> str:
        return next(self.sysfs.glob("drm/card*")).name

    @property
    def fb(self) -> str:
        return next(self.sysfs.glob("graphics/fb*")).name

    @property
    def fb_pitch(self) -> int:
        return int((self.sysfs / "graphics" / self.fb / "stride").read_text())

    def set(self, attribute: str, value: str) -> None:
        (self.sysfs / "epaper" / attribute).write_text(value)

    def counters(self) -> dict[str, int]:
        path = Path("/sys/kernel/debug/dri", self.card.removeprefix("card"), "counters")
        pairs = (line.split(":") for line in path.read_text().splitlines())
        return {key: int(value) for key, value in pairs}

    def report(self) -> dict[str, Any]:
        return json.loads(self.sim("report"))

    def refreshes(self) -> list[str]:
        """The kinds of the refreshes that the glass has been through."""
        return [refresh["kind"] for refresh in self.report()["refreshes"]]

    def glass(self) -> Picture:
        """The glass, once driver and panel are at rest."""
        self.sim("glass", "/run/glass.png")
        with Image.open("/run/glass.png") as picture:
            picture.load()
            picture.info.clear()  # or it would count in comparisons
            return picture.convert("RGB")

    def scanout(self) -> Picture:
        """The framebuffer that a running client has put on the CRTC."""
        crtc = array.array("I", [0])
        with open(f"/dev/dri/{self.card}", "r+b", buffering=0) as card:
            drm_ioctl(card, DRM_GETRESOURCES, "4Q8I", 0, crtc.buffer_info()[0], 0, 0, 0, 1)
            fb = drm_ioctl(card, DRM_GETCRTC, "Q24I", 0, 0, crtc[0])[3]
            _, width, height, pitch, _, _, handle = drm_ioctl(card, DRM_GETFB, "7I", fb)
            offset = drm_ioctl(card, DRM_MAP_DUMB, "2IQ", handle)[2]
            with mmap.mmap(card.fileno(), pitch * height, offset=offset) as pixels:
                return pictures.from_xrgb(pixels[:], (width, height), pitch)

    def fb_contents(self) -> Picture:
        width, height = map(int, (self.sysfs / "graphics" / self.fb / "virtual_size").read_text().split(","))
        return pictures.from_xrgb(Path("/dev", self.fb).read_bytes(), (width, height), self.fb_pitch)

    def _console_map(self, request: int, terminal: int) -> int:
        number = int(self.fb.removeprefix("fb"))
        with open(f"/dev/{self.fb}", "rb") as fb:
            answer = fcntl.ioctl(fb, request, struct.pack("Ii", terminal, number))
        return int(struct.unpack("Ii", answer)[1])

    def console_fb(self, terminal: int = 1) -> int | None:
        """The number of the fbdev that a terminal is on."""
        bound = any((backend / "bind").read_text() == "1\n"
                    for backend in Path("/sys/class/vtconsole").iterdir()
                    if "frame buffer" in (backend / "name").read_text())
        return self._console_map(FBIOGET_CON2FBMAP, terminal) if bound else None

    def has_console(self) -> bool:
        return self.fb == f"fb{self.console_fb()}"

    def take_console(self, terminal: int) -> None:
        self._console_map(FBIOPUT_CON2FBMAP, terminal)
