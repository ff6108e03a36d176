# SPDX-License-Identifier: GPL-2.0-only
"""Drawing on /dev/fbN as the simplest programs do, with no fsync()."""

import fcntl
import mmap
import os

import pictures
from panel import Panel
from pictures import Picture

FBIOBLANK, UNBLANK, POWERDOWN = 0x4611, 0, 4


def write(panel: Panel, picture: Picture, top: int = 0) -> None:
    """Writes whole lines, from line `top` on."""
    with open(f"/dev/{panel.fb}", "r+b") as fb:
        fb.seek(top * panel.fb_pitch)
        fb.write(pictures.to_xrgb(picture, panel.fb_pitch))


def write_lines(panel: Panel, picture: Picture) -> None:
    """Writes a line at a time."""
    pitch = panel.fb_pitch
    data = pictures.to_xrgb(picture, pitch)
    with open(f"/dev/{panel.fb}", "r+b", buffering=0) as fb:
        for offset in range(0, len(data), pitch):
            os.pwrite(fb.fileno(), data[offset:offset + pitch], offset)


def blank(panel: Panel, level: int) -> None:
    with open(f"/dev/{panel.fb}", "r+b") as fb:
        fcntl.ioctl(fb, FBIOBLANK, level)


def mapped(panel: Panel) -> mmap.mmap:
    with open(f"/dev/{panel.fb}", "r+b") as fb:
        return mmap.mmap(fb.fileno(), panel.fb_pitch * pictures.HEIGHT)


def store(panel: Panel, picture: Picture) -> None:
    """Maps, draws and unmaps at once, as a program that then exits."""
    with mapped(panel) as pixels:
        pixels[:] = pictures.to_xrgb(picture, panel.fb_pitch)
