# SPDX-License-Identifier: LGPL-2.1-or-later
"""Waveshare's access to the pins and the bus. The kernel's driver owns both, so nothing here touches them."""

import time
from typing import NoReturn

from epaper_drm.errors import UnsupportedError

RST_PIN = EPD_RST_PIN = 17
DC_PIN = EPD_DC_PIN = 25
CS_PIN = EPD_CS_M_PIN = 8
EPD_CS_S_PIN = 7
BUSY_PIN = EPD_BUSY_PIN = 24
PWR_PIN = EPD_PWR_PIN = 18
MOSI_PIN = 10
SCLK_PIN = 11

_levels: dict[int, int] = {}


def module_init(cleanup: bool = False) -> int:
    """Succeeds. The driver powers the panel when there is a picture to draw."""
    return 0


def module_exit(cleanup: bool = False) -> None:
    """Does nothing. The driver powers the panel down when it is idle."""


def delay_ms(delaytime: float) -> None:
    """Sleeps."""
    time.sleep(delaytime / 1000)


def digital_write(pin: int, value: int) -> None:
    """Only keeps the level for digital_read()."""
    _levels[pin] = value


def digital_read(pin: int) -> int:
    """The level last written. BUSY alternates: controllers differ in which level is idle, and any wait must end."""
    if pin == BUSY_PIN:
        _levels[pin] = int(not _levels.get(pin))
    return _levels.get(pin, 0)


def spi_writebyte(*data: object) -> NoReturn:
    """Fails, since dropping the bytes could silently lose a picture."""
    raise UnsupportedError("a program cannot talk to the controller, because the kernel's driver owns the bus\n"
                           "Draw with display(), and change the border or the refresh with 'epaperctl set'. "
                           "If this is a renamed copy of a Waveshare module, give it its name back.")


spi_writebyte2 = DEV_SPI_write = DEV_SPI_nwrite = DEV_SPI_read = spi_writebyte
