#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""A clock under a heading. Each tick draws only its own region.

    python3 clock.py [TICKS [SECONDS]]
    EPAPER_PREVIEW=epd2in13_V4:clock.png python3 clock.py 1
"""

import asyncio
import itertools
import sys
import time

import epaper_drm


async def main(ticks: int | None = None, seconds: int = 60) -> None:
    with epaper_drm.open() as panel:
        width, height = panel.size
        top = height // 3
        panel.text("The time is", margin=(0, 0, height - top, 0), block=False)
        for tick in itertools.islice(itertools.count(), ticks):
            if tick and seconds:
                await asyncio.sleep(seconds - time.time() % seconds)
            panel.text(time.strftime("%H:%M"), region=(0, top, width, height - top), block=False)
            await panel.wait_async()


if __name__ == "__main__":
    try:
        asyncio.run(main(*map(int, sys.argv[1:])))
    except epaper_drm.Error as error:
        print(error, file=sys.stderr)
        sys.exit(error.status)
