# SPDX-License-Identifier: GPL-2.0-only
"""An unedited program under `epaperctl run`."""

import sys

import pictures
from case import RESULTS, GlassCase
from panel import run

# Twice as many partial refreshes as the driver would allow, the last of which changes every pixel.
CLOCK = """
import sys
from PIL import Image, ImageOps
from waveshare_epd import epd4in2_V2
epd = epd4in2_V2.EPD()
epd.init()
image = Image.open(sys.argv[1])
epd.display(epd.getbuffer(image))
for tick in range(9):
    image.putpixel((5 + tick, 5), (0, 0, 0))
    epd.display_Partial(epd.getbuffer(image))
epd.display_Partial(epd.getbuffer(ImageOps.invert(Image.open(sys.argv[1]))))

# The same glass, as Pimoroni's. The border changes with the picture, and not by a refresh of its own.
from inky.auto import auto
inky = auto()
inky.set_border(inky.BLACK)
inky.set_image(Image.open(sys.argv[1]))
inky.show()
"""


class Run(GlassCase):
    def test_it_flashes_only_when_the_program_asks(self):
        self.attach()
        pictures.card("Run").save(RESULTS / "run.png")
        run("epaperctl", "run", "--", sys.executable, "-B", "-c", CLOCK, RESULTS / "run.png")
        self.assert_glass(pictures.card("Run"))
        self.assertEqual(self.panel.refreshes(), ["full", *["partial"] * 10, "full"])
        settings = [(self.panel.sysfs / "epaper" / name).read_text().strip()
                    for name in ("next_refresh_mode", "refresh_mode", "full_refresh_after", "border")]
        self.assertEqual(settings, ["none", "auto", "5", "black"])
