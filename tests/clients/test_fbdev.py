# SPDX-License-Identifier: GPL-2.0-only
"""fbdev programs on a panel that the console is not bound to. They need no step first."""

from pathlib import Path

from PIL import Image

import fbdev
import pictures
from case import PANEL, GlassCase
from panel import Panel


class Fbdev(GlassCase):
    def setUp(self):
        super().setUp()
        # The console takes the first display that it is offered.
        if not any(Path("/sys/class/graphics").glob("fb[0-9]")):
            self.addCleanup(Panel(PANEL).sim, "detach")
        self.attach()
        self.assertFalse(self.panel.has_console())

    def test_write(self):
        picture = pictures.card("write()")
        fbdev.write(self.panel, picture)
        self.wait_for_glass(picture)

        self.panel.sim("clear")
        stripe = Image.new("RGB", (pictures.WIDTH, 3), "black")
        fbdev.write(self.panel, stripe, top=251)
        picture.paste(stripe, (0, 251))
        self.wait_for_glass(picture)
        self.assertEqual(set(self.panel.refreshes()), {"partial"})
        self.assert_no_refresh(lambda: fbdev.write(self.panel, picture))

    def test_a_new_dither_redraws_after_the_program_has_left(self):
        picture = pictures.card("Greys", greys=True)
        fbdev.write(self.panel, picture)
        mixed = self.panel.glass()
        self.assertAlmostEqual(pictures.white_share(mixed, pictures.STEPS[4][1]), 0.38, delta=0.05)
        self.panel.ctl("set", "dither", "none")
        self.assert_glass(pictures.threshold(picture))
        self.panel.ctl("set", "dither", "auto")
        self.assert_glass(mixed)

    def test_a_line_at_a_time(self):
        picture = pictures.card("Lines")
        fbdev.write_lines(self.panel, picture)
        self.assert_glass(picture)

        stripe = Image.new("RGB", (pictures.WIDTH, 1), "white")
        with open(f"/dev/{self.panel.fb}", "r+b", buffering=0) as fb:
            fb.write(pictures.to_xrgb(stripe, self.panel.fb_pitch))
            picture.paste(stripe)
            self.wait_for_glass(picture)

    def test_drawing_while_blanked(self):
        before, picture = pictures.card("Before"), pictures.card("Blanked")
        fbdev.write(self.panel, before)
        fbdev.blank(self.panel, fbdev.POWERDOWN)
        fbdev.write(self.panel, picture)
        self.assert_glass(before)
        fbdev.blank(self.panel, fbdev.UNBLANK)
        self.assert_glass(picture)

        with self.subTest("blanking alone does not bring the fbdev back"):
            before.save("/run/shown.png")
            self.panel.ctl("show", "/run/shown.png")
            fbdev.blank(self.panel, fbdev.POWERDOWN)
            fbdev.blank(self.panel, fbdev.UNBLANK)
            self.assert_glass(before)

    def test_mmap(self):
        picture = pictures.card("mmap()")
        pitch = self.panel.fb_pitch
        with fbdev.mapped(self.panel) as pixels:
            pixels[:] = pictures.to_xrgb(picture, pitch)
            self.wait_for_glass(picture)
            self.keep_glass("fbdev")

            # The first and the last page, which have both been flushed once already.
            self.panel.sim("clear")
            for x, y in (0, 0), (pictures.WIDTH - 1, pictures.HEIGHT - 1):
                pixels[y * pitch + x * 4:y * pitch + x * 4 + 4] = b"\xff" * 4
                picture.putpixel((x, y), (255, 255, 255))
            self.wait_for_glass(picture)
            self.assertEqual(set(self.panel.refreshes()), {"partial"})

    def test_mmap_and_exit_at_once(self):
        picture = pictures.card("munmap()")
        fbdev.store(self.panel, picture)
        self.wait_for_glass(picture)

    def test_drawing_after_a_drm_client(self):
        picture = pictures.card("fbdev")
        fbdev.write(self.panel, picture)
        self.wait_for_glass(picture)

        shown = pictures.card("DRM")
        shown.save("/run/shown.png")
        self.panel.ctl("show", "/run/shown.png")
        self.assert_no_refresh()
        self.assert_glass(shown)

        # Little is drawn, yet the glass must not keep a part of the other picture.
        fbdev.write(self.panel, picture.crop((0, 0, pictures.WIDTH, 2)))
        self.wait_for_glass(picture)
