# SPDX-License-Identifier: GPL-2.0-only
"""A board whose only display is the panel, so that the console takes it."""

import fcntl
import os
import select
import termios
from pathlib import Path

from PIL import Image

import fbdev
import pictures
from case import GlassCase
from panel import run


class Console(GlassCase):
    def setUp(self):
        super().setUp()
        self.attach()
        self.assertTrue(self.panel.has_console())
        self.terminal = os.open("/dev/tty1", os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, self.terminal)

    def wait_for_console(self):
        self.wait_for_glass(lambda: pictures.threshold(self.panel.fb_contents()))

    def test_programs_draw_and_the_console_does_not(self):
        def chatter():
            os.write(self.terminal, b"\033c" + b"The console goes on drawing.\n" * 30)

        def blanked(panel, picture):
            fbdev.blank(panel, fbdev.POWERDOWN)
            fbdev.write(panel, picture)
            fbdev.blank(panel, fbdev.UNBLANK)

        self.assert_no_refresh(chatter)
        for draw in fbdev.write, fbdev.store, fbdev.write_lines, blanked:
            with self.subTest(draw.__name__):
                picture = pictures.card(draw.__name__)
                draw(self.panel, picture)
                self.assert_glass(picture)
                chatter()
                self.assertEqual(self.panel.fb_contents(), picture)
        self.assert_no_refresh(chatter)
        self.assertTrue(self.panel.has_console())

    def test_on_and_off(self):
        # Without a cursor, whose blink would never let the glass rest
        os.write(self.terminal, b"\033c\033[?25l\n\nWritten while hidden")
        self.panel.set("console", "1")
        self.assertGreater(pictures.white_share(self.panel.glass(), (0, 0, *pictures.SIZE)), 0.002)
        self.panel.ctl("console", "off")

        with self.subTest("no text is left for a program's picture"):
            picture = Image.new("RGB", pictures.SIZE, "black")
            picture.paste("white", (0, 0, pictures.WIDTH, 2))
            fbdev.write(self.panel, picture.crop((0, 0, pictures.WIDTH, 2)))
            self.assert_glass(picture)
        with self.subTest("the console can come back"):
            self.panel.ctl("console", "on")
            self.assertTrue(self.panel.has_console())
            self.wait_for_console()
            self.assertNotEqual(self.panel.glass(), picture)
        with self.subTest("a new dither does not wipe text that was erased"):
            self.panel.ctl("console", "off")
            self.assert_no_refresh(lambda: self.panel.ctl("set", "dither", "none"))

    def test_fbi(self):
        picture = pictures.card("fbi")
        picture.save("/run/fbi.png")
        # With -T, fbi moves into the background.
        run("fbi", "-d", f"/dev/{self.panel.fb}", "-T", "1", "--noverbose", "-a", "/run/fbi.png")
        fbi = os.pidfd_open(int(run("pidof", "fbi")))
        self.addCleanup(os.close, fbi)
        try:
            self.wait_for_glass(picture)
            self.keep_glass("fbi")
            self.assert_no_refresh()
        finally:
            fcntl.ioctl(self.terminal, termios.TIOCSTI, b"q")
            self.wait_for(lambda: select.select([fbi], [], [], 0)[0], "end of fbi")

    def test_typing(self):
        os.write(self.terminal, b"\033c")
        run("sh", "-c", "setterm --term linux --inversescreen on >/dev/tty1")
        self.panel.ctl("console", "on")
        os.write(self.terminal, f"$ epaperctl status\n{self.panel.ctl('status')}$ ".encode())
        self.wait_for_console()
        self.assertGreater(pictures.white_share(self.panel.glass(), (0, 0, *pictures.SIZE)), 0.5)
        self.assert_no_refresh()

        self.panel.set("full_refresh_after", "100")
        self.panel.sim("clear")
        for key in "ls":
            self.press(key)
        self.assertEqual(set(self.panel.refreshes()), {"partial"})
        self.keep_glass("console")

        with self.subTest("an idle console causes no refresh"):
            self.assert_no_refresh()
        with self.subTest("console off keeps the text"):
            self.assert_no_refresh(lambda: self.panel.ctl("console", "off"))

    def press(self, key):
        """The key's echo must change its own cell, and at most the cursor's next to it."""
        before = self.panel.glass()
        rows, columns, column, row = Path("/dev/vcsa1").read_bytes()[:4]
        width, height = pictures.WIDTH // columns, pictures.HEIGHT // rows
        fcntl.ioctl(self.terminal, termios.TIOCSTI, key.encode())
        self.wait_for(lambda: self.panel.glass() != before, "echo")
        self.wait_for_console()
        left, top, right, bottom = pictures.changes(before, self.panel.glass()).getbbox()
        self.assertEqual((left // width, top // height), (column, row))
        self.assertLessEqual(right, (column + 2) * width)
        self.assertLessEqual(bottom, (row + 1) * height)
