# SPDX-License-Identifier: GPL-2.0-only
"""A board whose only display is the panel, so that the console takes it."""

import fcntl
import os
import select
import termios
from pathlib import Path

from PIL import Image, ImageChops

import epaper_drm
import fbdev
import pictures
from case import PANEL, GlassCase
from panel import run

GIO_CMAP = 0x4B70
PROMPT = b"\033[1;32mpi@paper\033[0m:\033[1;34m~ $\033[0m "
SESSION = (PROMPT + b"ls\n\033[1;34mPictures\033[0m  notes.txt  \033[1;32mweather.py\033[0m\n" +
           PROMPT + b"grep milk notes.txt\nBuy \033[1;31mmilk\033[0m and eggs\n" + PROMPT)


class Console(GlassCase):
    def setUp(self):
        super().setUp()
        self.attach()

    def attach(self, description=PANEL):
        """In place of the last one. Once moved to a second fbdev, the console would never take the first by itself."""
        self.doCleanups()
        super().attach(description)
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

    def test_questions_of_verify_come_before_their_pictures(self):
        os.write(self.terminal, b"\033c\033[?25l")
        self.panel.ctl("console", "on")
        self.panel.glass()
        verify = self.start("sh", "-c", 'exec epaperctl verify --device "$0" <>/dev/tty1 >&0 2>&0', self.panel.spi,
                            EPAPER_SETTINGS="/run/verify")
        text = Path("/dev/vcs1").read_bytes
        for count, answer in enumerate(("y\n", ""), 1):
            self.wait_for(lambda: text().count(b"Press Enter") == count, "question")
            self.wait_for_console()
            question = self.panel.glass()
            self.assertGreater(pictures.white_share(question, (0, 0, *pictures.SIZE)), 0.01)
            fcntl.ioctl(self.terminal, termios.TIOCSTI, b"\n")
            self.wait_for(lambda: text().count(b"[y/n]") == count, "picture")
            self.assertGreater(pictures.white_share(self.panel.glass(), (0, 0, *pictures.SIZE)), 0.4)
            for key in answer:
                fcntl.ioctl(self.terminal, termios.TIOCSTI, key.encode())
        self.stop(verify)
        self.panel.ctl("console", "off")

    def get(self, *names):
        return [(self.panel.sysfs / "epaper" / name).read_text().strip() for name in names]

    def look(self):
        """All that --typing changes."""
        palette = fcntl.ioctl(self.terminal, GIO_CMAP, bytes(48))
        return palette, os.get_terminal_size(self.terminal), self.get("refresh_mode", "full_refresh_pause_ms")

    def test_typing(self):
        self.panel.ctl("console", "on")
        before = self.look()
        os.write(self.terminal, b"\033c")
        self.panel.sim("clear")
        self.panel.ctl("console", "on", "--typing")
        self.assertEqual(self.panel.refreshes(), ["full"])
        self.assertEqual(os.get_terminal_size(self.terminal), (50, 18))
        self.assertEqual(self.get("full_refresh_pause_ms"), ["10000"])
        # A busy host can make any pause.
        self.panel.set("full_refresh_pause_ms", "1000000")

        with self.subTest("every colour and attribute is readable, also after a reset"):
            self.check_colours()
        with self.subTest("keys do not flash"):
            os.write(self.terminal, b"\033c" + SESSION)
            self.wait_for_console()
            self.panel.sim("clear")
            for key in "nano a":
                self.press(key)
            self.assertEqual(set(self.panel.refreshes()), {"partial"})
            self.keep_glass("console")
        with self.subTest("the first pause cleans the glass"):
            self.panel.set("full_refresh_pause_ms", "100")
            self.wait_for(lambda: self.panel.refreshes()[-1] == "full", "cleaning")
            self.panel.set("full_refresh_pause_ms", "10000")
        with self.subTest("console off keeps the text, and undoes the rest"), epaper_drm.open(self.panel.spi) as paper:
            self.assert_no_refresh(lambda: paper.set_console(False))
            self.panel.ctl("console", "on")
            self.assertEqual(self.look(), before)

    def check_colours(self):
        """Each cell must be the plain one or its negative, and all around them white."""
        styles = [f"{attribute};{30 + text};{ground}" for attribute in (0, 1, 2, 3, 4, 5, 7) for text in range(8)
                  for ground in (49, *range(41, 48))]
        styles = ["0", "7", *styles, "38;5;208", "38;2;20;20;20", "90", "97;107"]
        os.write(self.terminal, b"\033c\033]R\033[?25l" + "".join(f"\033[0;{s}mA" for s in styles).encode())
        self.wait_for_console()
        glass = self.panel.glass()
        places = [(index % 50 * 8, index // 50 * 16) for index in range(len(styles))]
        plain, reverse, *_ = cells = [glass.crop((x, y, x + 8, y + 16)) for x, y in places]
        self.assertTrue(0.5 < pictures.white_share(plain, (0, 0, 8, 16)) < 0.9)
        self.assertEqual(reverse, ImageChops.invert(plain))
        self.assertEqual([style for style, cell in zip(styles, cells) if cell not in (plain, reverse)], [])
        self.assertEqual([style for style, cell in zip(styles, cells)
                          if style.endswith("49") and style[0] != "7" and cell != plain], [])
        self.assertEqual(pictures.white_share(glass, (0, places[-1][1] + 16, *pictures.SIZE)), 1)

    def test_typing_on_fine_glass_and_without_partial_refresh(self):
        for panel, size, advice in (("gdeq0426t82", (50, 15), "^$"), ("depg0150bn", (25, 12), "epaperctl verify"),
                                    ("kd027qvfsn008", (19, 18), "no partial")):
            with self.subTest(panel):
                self.attach(panel)
                said = run("sh", "-c", 'epaperctl console on --typing --device "$0" 2>&1', self.panel.spi)
                self.assertRegex(said, advice)
                self.assertEqual(os.get_terminal_size(self.terminal), size)
                self.panel.ctl("console", "off")

    def test_typing_on_an_it8951(self):
        self.attach("it8951-6in")
        self.panel.ctl("console", "on", "--typing")
        self.panel.set("full_refresh_pause_ms", "1000000")
        os.write(self.terminal, b"\033c" + SESSION)
        self.wait_for_glass(self.panel.fb_contents)
        self.panel.sim("clear")
        for key in "nano a":
            self.press(key)
        self.assertEqual(set(self.panel.refreshes()), {"partial"})
        self.keep_glass("console-it8951")
        self.panel.ctl("console", "off")

    def press(self, key):
        """The key's echo must change its own cell, and at most the cursor's next to it."""
        before = self.panel.glass()
        rows, columns, column, row = Path("/dev/vcsa1").read_bytes()[:4]
        width, height = before.width // columns, before.height // rows
        fcntl.ioctl(self.terminal, termios.TIOCSTI, key.encode())
        self.wait_for(lambda: self.panel.glass() != before, "echo")
        self.wait_for_console()
        left, top, right, bottom = pictures.changes(before, self.panel.glass()).getbbox()
        self.assertEqual((left // width, top // height), (column, row))
        self.assertLessEqual(right, (column + 2) * width)
        self.assertLessEqual(bottom, (row + 1) * height)
