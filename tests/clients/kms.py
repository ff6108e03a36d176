# SPDX-License-Identifier: GPL-2.0-only
"""A small DRM client, on the legacy interface."""

import array
import fcntl
import mmap
import os
import struct
from typing import NamedTuple

import pictures
from panel import DRM_GETCRTC, DRM_GETRESOURCES, DRM_MAP_DUMB, Panel, drm_ioctl
from pictures import HEIGHT, WIDTH, Picture

HANDLE_TO_FD, FD_TO_HANDLE, WAIT_VBLANK = 0x2D, 0x2E, 0x3A
SETCRTC, ADDFB, PAGE_FLIP, CREATE_DUMB = 0xA2, 0xAE, 0xB0, 0xB2
HEAP_ALLOC, UDMABUF_CREATE = 0xC0184800, 0x40187542
VBLANK_RELATIVE = FLIP_EVENT = 1

PITCH = 4 * WIDTH
SIZE = -(-PITCH * HEIGHT // mmap.PAGESIZE) * mmap.PAGESIZE


class Vblank(NamedTuple):
    sequence: int
    microseconds: int


def fill(fd: int, picture: Picture, offset: int = 0) -> None:
    with mmap.mmap(fd, PITCH * HEIGHT, offset=offset) as pixels:
        pixels[:] = pictures.to_xrgb(picture, PITCH)


def from_heap(picture: Picture) -> int:
    """Returns a dma-buf."""
    request = bytearray(struct.pack("QIIQ", SIZE, 0, os.O_RDWR, 0))
    with open("/dev/dma_heap/system", "rb") as heap:
        fcntl.ioctl(heap, HEAP_ALLOC, request)
    fd: int = struct.unpack("QIIQ", request)[1]
    fill(fd, picture)
    return fd


def from_udmabuf(picture: Picture) -> int:
    """Returns a dma-buf."""
    with open(os.memfd_create("picture", os.MFD_ALLOW_SEALING), "r+b") as memory, \
            open("/dev/udmabuf", "r+b", buffering=0) as device:
        memory.truncate(SIZE)
        fcntl.fcntl(memory, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
        fill(memory.fileno(), picture)
        request = bytearray(struct.pack("IIQQ", memory.fileno(), 0, 0, SIZE))
        return fcntl.ioctl(device, UDMABUF_CREATE, request)


class Client:
    def __init__(self, panel: Panel) -> None:
        self.card = open(f"/dev/dri/{panel.card}", "r+b", buffering=0)
        crtc, self.connector = array.array("I", [0]), array.array("I", [0])
        drm_ioctl(self.card, DRM_GETRESOURCES, "4Q8I", 0, crtc.buffer_info()[0],
                  self.connector.buffer_info()[0], 0, 0, 1, 1)
        self.crtc = crtc[0]
        # The fbdev has set the only mode.
        self.mode = drm_ioctl(self.card, DRM_GETCRTC, "Q24I", 0, 0, self.crtc)[8:]

    def close(self) -> None:
        self.card.close()

    def buffer(self, picture: Picture | None = None) -> int:
        """Returns the handle of a dumb buffer."""
        handle = drm_ioctl(self.card, CREATE_DUMB, "6IQ", HEIGHT, WIDTH, 32)[4]
        if picture:
            fill(self.card.fileno(), picture, drm_ioctl(self.card, DRM_MAP_DUMB, "2IQ", handle)[2])
        return handle

    def export(self, picture: Picture) -> int:
        """Returns a dma-buf."""
        return drm_ioctl(self.card, HANDLE_TO_FD, "IIi", self.buffer(picture))[2]

    def add(self, handle: int) -> int:
        """Returns a framebuffer, as do the next two."""
        return drm_ioctl(self.card, ADDFB, "7I", 0, WIDTH, HEIGHT, PITCH, 32, 24, handle)[0]

    def draw(self, picture: Picture | None = None) -> int:
        return self.add(self.buffer(picture))

    def take(self, dma_buf: int) -> int:
        handle = drm_ioctl(self.card, FD_TO_HANDLE, "IIi", 0, 0, dma_buf)[0]
        os.close(dma_buf)
        return self.add(handle)

    def set_mode(self, framebuffer: int) -> None:
        drm_ioctl(self.card, SETCRTC, "Q24I", self.connector.buffer_info()[0], 1, self.crtc,
                  framebuffer, 0, 0, 0, 1, *self.mode)

    def flip(self, framebuffer: int) -> Vblank:
        """Waits for the event."""
        drm_ioctl(self.card, PAGE_FLIP, "4IQ", self.crtc, framebuffer, FLIP_EVENT)
        *_, seconds, microseconds, sequence, _ = struct.unpack("IIQ4I", self.card.read(32))
        return Vblank(sequence, seconds * 10**6 + microseconds)

    def wait_for_vblank(self, count: int) -> Vblank:
        _, sequence, seconds, microseconds = drm_ioctl(self.card, WAIT_VBLANK, "IIqq",
                                                       VBLANK_RELATIVE, count)
        return Vblank(sequence, seconds * 10**6 + microseconds)
