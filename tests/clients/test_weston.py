# SPDX-License-Identifier: GPL-2.0-only
"""Weston with the pixman renderer. It starts slowly, so one session serves every check."""

from PIL import ImageChops

import pictures
from desktop import TERMINAL, DesktopCase
from panel import run

CLIENT = {"WAYLAND_DISPLAY": "wayland-1"}


class Weston(DesktopCase):
    def start_weston(self, wallpaper):
        wallpaper.save("/run/wallpaper.png")
        config = self.configure("weston.ini", "background-image=/run/wallpaper.png\n")
        run("chvt", str(TERMINAL))
        return self.start("sh", "-c", f'exec weston "$@" </dev/tty{TERMINAL}', "weston",
                          "--backend=drm-backend.so", "--use-pixman",
                          f"--drm-device={self.panel.card}", f"--config={config}")

    def test_sixteen_greys(self):
        self.attach_desktop("it8951-6in")
        wallpaper = pictures.card("Weston", greys=True).resize((800, 600))
        weston = self.start_weston(wallpaper)
        self.wait_for_glass(pictures.sixteen_greys(wallpaper))
        self.keep_glass("weston-greys")

        with self.subTest("a window is drawn and erased in its own area"):
            self.panel.sim("clear")
            _, with_window = self.with_window(wallpaper)
            self.assertNotEqual(with_window, pictures.sixteen_greys(wallpaper))
            self.wait_for_glass(pictures.sixteen_greys(wallpaper))
            self.assertEqual(set(self.panel.refreshes()), {"grey"})
        with self.subTest("the picture outlives the desktop"):
            self.assert_no_refresh(lambda: self.stop(weston))

    def test_session(self):
        self.attach_desktop()
        wallpaper = pictures.card("Weston", greys=True)
        weston = self.start_weston(wallpaper)
        self.wait_for(lambda: 0.2 < pictures.white_share(self.panel.glass(), pictures.STEPS[4][1]) < 0.5,
                      "mixed grey")
        self.panel.ctl("set", "dither", "none")
        self.wait_for_glass(pictures.threshold(wallpaper))
        self.keep_glass("weston")

        with self.subTest("an idle desktop causes no refresh"):
            self.assert_no_refresh()
        with self.subTest("an animation leaves no backlog"):
            self.check_animation("weston-simple-shm", **CLIENT)
            self.wait_for_glass(pictures.threshold(wallpaper))
        with self.subTest("ordered dither"):
            self.check_dither(wallpaper)
        with self.subTest("the picture outlives the desktop"):
            self.assert_no_refresh(lambda: self.stop(weston))

    def with_window(self, wallpaper):
        """Opens a window and closes it. Returns the framebuffer and the glass in between."""
        window = self.start("weston-flower", **CLIENT)
        self.wait_for(lambda: self.panel.scanout() != wallpaper, "window")
        self.wait_for_last_commit()
        seen = self.panel.scanout(), self.panel.glass()
        self.stop(window)
        self.wait_for(lambda: self.panel.scanout() == wallpaper, "bare wallpaper")
        return seen

    def check_dither(self, wallpaper):
        self.panel.ctl("set", "dither", "ordered")
        scanout, with_window = self.with_window(wallpaper)
        bare = self.panel.glass()
        self.keep_glass("weston-dither")

        for level, box in pictures.STEPS:
            self.assertAlmostEqual(pictures.white_share(bare, box), level / 255, delta=1 / 32)
        black_and_white = (0, 0, pictures.WIDTH, 240)
        self.assertEqual(bare.crop(black_and_white), wallpaper.crop(black_and_white))

        moved = pictures.changes(bare, with_window)
        self.assertIsNotNone(moved.getbbox())
        strays = ImageChops.subtract(moved, pictures.changes(wallpaper, scanout))
        self.assertIsNone(strays.getbbox(), "ink moved where the desktop did not change")
