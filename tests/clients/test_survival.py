# SPDX-License-Identifier: GPL-2.0-only
"""The picture on a panel that the console holds. Other tests may run between the two classes."""

import os
import time
from pathlib import Path

import pictures
from case import PANEL, QUIET_S, GlassCase
from panel import Panel, run

SURVIVAL_S = int(os.environ.get("EPAPER_SURVIVAL_S", "60"))


class Arrival(GlassCase):
    def test_loading_the_driver_leaves_the_glass(self):
        picture = pictures.card("Before")
        picture.save("/run/before.png")
        self.attach(f"{PANEL},picture=/run/before.png")
        run("rmmod", "epaper")
        run("insmod", Path(os.environ["EPAPER_MODULES"], "epaper.ko"))
        self.assertTrue(self.panel.has_console())
        time.sleep(QUIET_S)
        self.assert_glass(picture)
        self.assertEqual(self.panel.refreshes(), [])

    def test_show(self):
        self.panel = Later.panel = Panel(PANEL)
        self.assertTrue(self.panel.has_console())
        Later.picture.save("/run/kept.png")
        self.panel.ctl("show", "/run/kept.png")
        Later.shown_at = time.monotonic()
        self.assert_glass(Later.picture)


class Later(GlassCase):
    picture = pictures.card("Kept")
    shown_at = None

    def test_the_picture_is_still_there(self):
        self.assertIsNotNone(self.shown_at, "Arrival must run first")
        self.addCleanup(self.panel.sim, "detach")
        self.assertTrue(self.panel.has_console())

        Path("/dev/tty1").write_text("The console goes on drawing.\n")
        self.assertIn(b"goes on drawing", Path("/dev/vcs1").read_bytes())

        time.sleep(max(self.shown_at + SURVIVAL_S - time.monotonic(), QUIET_S))
        self.assert_glass(self.picture)
        self.assertEqual(self.panel.refreshes(), ["full"])
        self.wait_for(lambda: self.panel.report()["asleep"], "deep sleep")
        self.assert_healthy()
