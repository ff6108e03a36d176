# SPDX-License-Identifier: GPL-2.0-only
"""Xorg with the modesetting driver. It starts slowly, so one session serves every check."""

import pictures
from desktop import TERMINAL, DesktopCase
from panel import run

DISPLAY = ("-display", ":0")


class Xorg(DesktopCase):
    def test_session(self):
        self.attach_desktop()
        config = self.configure("xorg.conf")
        xorg = self.start("Xorg", ":0", f"vt{TERMINAL}", "-config", config, "-noreset", "-nocursor",
                          "-nolisten", "tcp", "-displayfd", "1")
        self.wait_for(lambda: "0" in xorg.log.read_text().splitlines(), "X server")

        wallpaper = pictures.card("Xorg")
        wallpaper.convert("1").save("/run/wallpaper.xbm")
        run("xsetroot", *DISPLAY, "-bitmap", "/run/wallpaper.xbm", "-fg", "white", "-bg", "black")
        self.wait_for_glass(wallpaper)

        with self.subTest("an idle desktop causes no refresh"):
            self.assert_no_refresh()
        with self.subTest("a window costs only its own area"):
            self.check_window(wallpaper)
        with self.subTest("an animation leaves no backlog"):
            self.check_animation("ico", *DISPLAY, "-geometry", "200x200+100+50", "-sleep", "0.05")
            self.wait_for_glass(wallpaper)
        with self.subTest("blanking keeps the picture"):
            self.assert_no_refresh(self.blank_and_wake)
        with self.subTest("the picture outlives the desktop"):
            self.assert_no_refresh(lambda: self.stop(xorg))

    def check_window(self, wallpaper):
        self.panel.set("full_refresh_after", "100")
        self.panel.sim("clear")
        packed = self.panel.counters()["packed_pixels"]
        window = self.start("xlogo", *DISPLAY, "-geometry", "80x80+295+12", "-bw", "1")
        self.wait_for(lambda: pictures.white_share(self.panel.scanout(), (296, 13, 376, 93)) < 0.9,
                      "logo")
        self.wait_for_scanout()
        self.keep_glass("xorg")

        self.assertEqual(pictures.changes(wallpaper, self.panel.glass()).getbbox(),
                         (295, 12, 377, 94))
        self.assertEqual(set(self.panel.refreshes()), {"partial"})
        self.assertLess(self.panel.counters()["packed_pixels"] - packed,
                        pictures.WIDTH * pictures.HEIGHT)
        self.stop(window)

    def blank_and_wake(self):
        dpms = next(self.panel.sysfs.glob("drm/card*/card*/dpms"))
        for state in ("Off", "On"):
            run("xset", *DISPLAY, "dpms", "force", state.lower())
            self.wait_for(lambda wanted=state: dpms.read_text().strip() == wanted, f"DPMS {state}")
