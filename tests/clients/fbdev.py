# SPDX-License-Identifier: GPL-2.0-only
"""Drawing on /dev/fbN as the simplest programs do: no ioctl, no fsync()."""

import mmap

import pictures
from panel import Panel
from pictures import Picture


def write(panel: Panel, picture: Picture, top: int = 0) -> None:
    """Writes whole lines, from line `top` on."""
    with open(f"/dev/{panel.fb}", "r+b") as fb:
        fb.seek(top * panel.fb_pitch)
        fb.write(pictures.to_xrgb(picture, panel.fb_pitch))


def mapped(panel: Panel) -> mmap.mmap:
    with open(f"/dev/{panel.fb}", "r+b") as fb:
        return mmap.mmap(fb.fileno(), panel.fb_pitch * pictures.HEIGHT)


def store(panel: Panel, picture: Picture) -> None:
    """Maps, draws and unmaps at once, as a program that then exits."""
    with mapped(panel) as pixels:
        pixels[:] = pictures.to_xrgb(picture, panel.fb_pitch)
