# SPDX-License-Identifier: GPL-2.0-only
"""The Python package on a panel."""

import asyncio
import os
import select
import signal
import threading

import epaper_drm
import pictures
from case import GlassCase
from epaper_drm.waveshare import epd4in2_V2
from panel import PATIENCE_S


class Python(GlassCase):
    def setUp(self):
        super().setUp()
        self.attach()
        self.paper = self.enterContext(epaper_drm.open(self.panel.spi))

    def test_shows_and_lets_others_draw(self):
        self.assertEqual((self.paper.size, self.paper.inks), (pictures.SIZE, ("black", "white")))
        self.assertIn(f"/dev/dri/{self.panel.card}", epaper_drm.devices())
        self.paper.show(pictures.card("Python"))
        self.assertNotEqual(self.paper.state, "refreshing")
        self.assert_glass(pictures.card("Python"))
        self.panel.ctl("clear", "--wait", "0")

        self.paper.settings["full_refresh_after"] = 7
        self.assertEqual(self.paper.settings["full_refresh_after"], 7)
        self.assertRaisesRegex(epaper_drm.UsageError, "not a valid", self.paper.set, "refresh_mode", "slow")
        self.assertRaisesRegex(epaper_drm.UsageError, "only be read", self.paper.set, "state", "idle")
        self.assertRaises(epaper_drm.UnsupportedError, self.paper.get, "../uevent")

    def test_a_program_for_waveshares_library(self):
        epd = epd4in2_V2.EPD()
        epd.init()
        epd.display(epd.getbuffer(pictures.card("12:00")))
        epd.display_Partial(epd.getbuffer(pictures.card("12:01")))
        epd.sleep()
        self.assert_glass(pictures.card("12:01"))
        self.assertEqual(self.panel.refreshes()[-2:], ["full", "partial"])

    def test_regions_keep_the_rest_and_tasks_share_a_wait(self):
        async def wait_twice():
            waits = asyncio.gather(self.paper.wait_async(PATIENCE_S), self.paper.wait_async())
            self.assertFalse(await self.paper.wait_async(0.2))
            self.paper.settings["min_interval_ms"] = 0
            self.assertEqual(await waits, [True, True])

        expected = pictures.card("Regions")
        self.paper.show(expected)
        self.paper.settings["min_interval_ms"] = 3600000
        # The first takes a new buffer, and the others draw into it.
        for ink, x in ("black", 13), ("black", 201), ("white", 17):
            self.paper.clear(ink, region=(x, 30, 21, 9), block=False)
            expected.paste(ink, (x, 30, x + 21, 39))
        self.assertRaises(epaper_drm.UsageError, self.paper.clear, region=(399, 0, 2, 2))
        asyncio.run(wait_twice())
        self.assert_glass(expected)
        self.assertEqual(self.panel.refreshes(), ["full", "partial"])

    def interrupted(self, action):
        """Another thread sends the Ctrl-C, so it has to get the GIL while the action waits."""
        timer = threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            action()

    def test_waiting(self):
        self.paper.clear()
        # This pause holds the next frame back until the test ends it.
        self.paper.settings["min_interval_ms"] = 3600000
        self.paper.show(pictures.card("Late"), block=False)
        self.assertFalse(self.paper.wait(0.2))

        with epaper_drm.open(self.panel.spi) as other:
            self.assertRaises(epaper_drm.BusyError, other.clear, wait=0.2)
            self.interrupted(lambda: other.clear(wait=86400))
        self.interrupted(self.paper.wait)

        self.assertFalse(self.paper.wait(0))
        self.assertEqual(select.select([self.paper], [], [], 0.2)[0], [])
        self.paper.settings["min_interval_ms"] = 0
        done = False
        while not done:
            self.assertEqual(select.select([self.paper], [], [], PATIENCE_S)[0], [self.paper])
            done = self.paper.wait(0)
        self.assert_glass(pictures.card("Late"))
