# SPDX-License-Identifier: GPL-2.0-only
"""libdrm's modetest, through both kinds of mode setting."""

import re

from PIL import Image

from case import GlassCase
from panel import run
from pictures import HEIGHT, SIZE, WIDTH

INKS = {"w": "white", "k": "black", "r": "red"}


def colour_bars(red):
    """The SMPTE pattern in ink: grey, yellow and cyan are light, and the other bars are dark."""
    picture = Image.new("RGB", SIZE, "black")

    def bars(inks, width, top, bottom):
        for x in range(width):
            picture.paste(INKS[inks[x * len(inks) // width]], (x, top, x + 1, bottom))

    bars("wwwkkrk" if red else "wwwkkkk", WIDTH, 0, HEIGHT * 6 // 9)
    bars("kkkkwkw", WIDTH, HEIGHT * 6 // 9, HEIGHT * 7 // 9)
    bars("kwkk", WIDTH * 5 // 7, HEIGHT * 7 // 9, HEIGHT)
    return picture


class Modetest(GlassCase):
    def modetest(self):
        """Returns the command for this panel, and the ids of its connector, CRTC and plane."""
        self.panel.set("dither", "none")
        command = ("modetest", "-M", "epaper", "-D", self.panel.spi)
        listing = run(*command, "-c", "-p")
        return command, *re.findall(r"^(?:Connectors|CRTCs|Planes):\n.*\n(\d+)", listing, re.M)

    def check_bars(self, program, red):
        self.wait_for_glass(colour_bars(red))
        self.assert_no_refresh(program.press_enter)
        self.assertEqual(program.process.returncode, 0)
        self.assertEqual(self.panel.refreshes(), ["full"])

    def test_legacy(self):
        self.attach("gdey042z98")
        command, connector, _, _ = self.modetest()
        self.check_bars(self.start(*command, "-s", f"{connector}:400x300"), red=True)
        self.keep_glass("modetest")

    def test_atomic(self):
        self.attach()
        command, connector, crtc, plane = self.modetest()
        self.check_bars(self.start(*command, "-a", "-s", f"{connector}@{crtc}:400x300",
                                   "-P", f"{plane}@{crtc}:400x300"), red=False)
