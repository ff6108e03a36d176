# SPDX-License-Identifier: GPL-2.0-only
"""The example program."""

from itertools import pairwise

from PIL import Image

from case import GlassCase
from panel import run
from pictures import HEIGHT, SIZE, WIDTH

CHARACTERS = "0123456789:"
FONT = ("###  #  ### ### # # ### ### ### ### ###    ",
        "# # ##    #   # # # #   #     # # # # #  # ",
        "# #  #  ### ### ### ### ###   # ### ###    ",
        "# #  #  #     #   #   # # #   # # #   #  # ",
        "### ### ### ###   # ### ###   # ### ###    ")
CELL = 19


def face(time):
    cells = Image.new("RGB", (19, 5), "white")
    for place, character in enumerate(time):
        for y, row in enumerate(FONT):
            for x in range(3):
                if row[4 * CHARACTERS.index(character) + x] == "#":
                    cells.putpixel((4 * place + x, y), (0, 0, 0))
    digits = cells.resize((19 * CELL, 5 * CELL), Image.NEAREST)
    picture = Image.new("RGB", SIZE, "white")
    picture.paste(digits, ((WIDTH - digits.width) // 2, (HEIGHT - digits.height) // 2))
    return picture


class Clock(GlassCase):
    def test_ticks_through_damage_clips(self):
        self.attach()
        times = run("epaper-clock", f"/dev/dri/{self.panel.card}", "3", "1").split()
        self.assert_glass(face(times[-1]))
        self.assertEqual(self.panel.refreshes(), ["full", "partial", "partial"])

        digits = sum(a != b for old, new in pairwise(times) for a, b in zip(old, new))
        # A clip is widened to whole bytes: by at most 7 pixels on each side.
        limit = WIDTH * HEIGHT + digits * (3 * CELL + 14) * 5 * CELL
        self.assertLessEqual(self.panel.counters()["packed_pixels"], limit)
