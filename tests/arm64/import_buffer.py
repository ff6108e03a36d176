# SPDX-License-Identifier: GPL-2.0-only
"""Usage: import_buffer.py SPI-DEVICE PIXELS

Shows XRGB8888 pixels from a dma-buf, which a device-tree SPI device has no DMA mask for.
It prints a line, waits for one, switches the display off, prints another, and waits to be ended.
"""

import array
import fcntl
import mmap
import os
import struct
import sys
from pathlib import Path

FD_TO_HANDLE, GETRESOURCES, SETCRTC, GETCONNECTOR, ADDFB = 0x2E, 0xA0, 0xA2, 0xA7, 0xAE
UDMABUF_CREATE = 0x40187542
card = open(f"/dev/dri/{next(Path(sys.argv[1]).glob('drm/card*')).name}", "r+b", buffering=0)


def drm(number, layout, *fields):
    size = struct.calcsize(layout)
    fields += struct.unpack(layout, bytes(size))[len(fields):]
    request = 3 << 30 | size << 16 | ord("d") << 8 | number
    return struct.unpack(layout, fcntl.ioctl(card, request, struct.pack(layout, *fields)))


pixels = Path(sys.argv[2]).read_bytes()
pixels += bytes(-len(pixels) % mmap.PAGESIZE)
memory = os.memfd_create("pixels", os.MFD_ALLOW_SEALING)
os.write(memory, pixels)
fcntl.fcntl(memory, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
buffer = fcntl.ioctl(os.open("/dev/udmabuf", os.O_RDWR), UDMABUF_CREATE,
                     bytearray(struct.pack("IIQQ", memory, 0, 0, len(pixels))))

crtc, connector, mode = (array.array("I", [0] * length) for length in (1, 1, 17))
drm(GETRESOURCES, "4Q8I", 0, crtc.buffer_info()[0], connector.buffer_info()[0], 0, 0, 1, 1)
for room in (0, 1):  # The first call probes.
    drm(GETCONNECTOR, "4Q12I", 0, mode.buffer_info()[0], 0, 0, room, 0, 0, 0, connector[0])
width, height = struct.unpack_from("4xH8xH", mode)
framebuffer = drm(ADDFB, "7I", 0, width, height, 4 * width, 32, 24, drm(FD_TO_HANDLE, "IIi", 0, 0, buffer)[0])[0]
drm(SETCRTC, "Q24I", connector.buffer_info()[0], 1, crtc[0], framebuffer, 0, 0, 0, 1, *mode)
input("enabled\n")
drm(SETCRTC, "Q24I", 0, 0, crtc[0])
print("disabled", flush=True)
sys.stdin.read()
