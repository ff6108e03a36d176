# SPDX-License-Identifier: GPL-2.0-only
"""The picture on a panel that the console holds."""

import fcntl
import os
import termios
import time
from pathlib import Path

import pictures
from case import PANEL, QUIET_S, GlassCase
from panel import run

BLANK_SCREEN, UNBLANK_SCREEN = b"\x0e", b"\x04"


class Survival(GlassCase):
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

    def test_nothing_that_the_console_does_touches_the_picture(self):
        self.attach()
        self.assertTrue(self.panel.has_console())
        picture = pictures.card("Kept")
        picture.save("/run/kept.png")
        self.panel.ctl("show", "/run/kept.png")

        # All that it does by itself in the course of time: text, the cursor's blink and the screen saver
        with open("/dev/tty1", "wb", buffering=0) as terminal:
            terminal.write(b"\033cThe console goes on drawing.\n")
            self.assertIn(b"goes on drawing", Path("/dev/vcs1").read_bytes())
            for request in BLANK_SCREEN, UNBLANK_SCREEN:
                fcntl.ioctl(terminal, termios.TIOCLINUX, request)
        self.wait_for(lambda: self.panel.report()["asleep"], "deep sleep")
        self.assert_glass(picture)
        self.assertEqual(self.panel.refreshes(), ["full"])
