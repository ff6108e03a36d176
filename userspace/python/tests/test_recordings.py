# SPDX-License-Identifier: LGPL-2.1-or-later
"""The sellers' interfaces against what their own libraries sent for the same pictures."""

import os
import unittest
from pathlib import Path

import numpy
from PIL import Image

from epaper_drm.inky.auto import auto
from sellers import DRIVEN, RGB, SellerCase, numbered, plane

DATA = Path(os.environ.get("EPAPER_TEST_DATA", ""))
PICTURE_COMMANDS = ("10", "13", "24", "26", "a4", "a6")


def refreshes(folder):
    """For each refresh, its picture and the blocks of pixels that were sent for it."""
    blocks = []
    for line in (folder / "wire.txt").read_text().splitlines():
        word, *rest = line.split()
        if word == "cmd" and rest[0] in PICTURE_COMMANDS:
            pieces = (piece.partition("*") for piece in rest[1:])
            block = b"".join(bytes.fromhex(digits) * int(times or 1) for digits, _, times in pieces)
            blocks += [block] if len(block) > 9 else []
        elif word == "expect":
            with Image.open(folder / rest[0]) as picture:
                yield picture.convert("RGB"), blocks
            blocks = []


def rows(data, height):
    return numpy.frombuffer(bytes(data), "u1").reshape(height, -1)


def pixels(data, height, bits):
    return numpy.unpackbits(rows(data, height), axis=1).reshape(height, -1, bits) @ (1 << numpy.arange(bits))[::-1]


def inverted(data):
    return bytes(byte ^ 0xFF for byte in data)


def nibbles(codes):
    return (codes[:, ::2] << 4 | codes[:, 1::2]).astype("u1").tobytes()


def merged(height, black, red):
    return [nibbles(numpy.where(pixels(red, height, 1), 3 * pixels(black, height, 1), 4))]


def halves(height, *planes):
    """The byte in the middle goes to both chips."""
    return [rows(data, height)[:, part].tobytes() for part in (slice(50), slice(49, None)) for data in planes]


# What display() does to its buffers, in the modules that do not send them as they are.
ON_THE_WIRE = {
    **dict.fromkeys(("epd2in15b", "epd2in66b", "epd2in7b_V2", "epd2in9b_V4", "epd4in2b_V2", "epd13in3b"),
                    lambda _, black, red: [black, inverted(red)]),
    "epd3in52b": lambda _, black, red: [inverted(black), inverted(red)],
    "epd5in79": lambda height, buffer: halves(height, buffer, bytes(len(buffer))),
    "epd5in79b": lambda height, black, red: halves(height, black, inverted(red)),
    "epd5in83bc": merged,
    "epd7in5bc": merged,
    "epd5in83": lambda height, buffer: [nibbles(pixels(buffer, height, 2))],
    "epd2in13g": lambda height, buffer: [numpy.pad(rows(buffer, height), ((0, 0), (0, 1))).tobytes()],
    "epd13in3E": lambda height, buffer: [half.tobytes() for half in numpy.hsplit(rows(buffer, height), 2)],
}

# Each recording's board, and the bits of a pixel where the numbers in `buf` are sent as they are.
INKY = {"ac073tc1a": (20, 4), "e640": (25, 4), "e673": (22, 4), "el133uf1": (21, 4), "jd79661": (23, 2),
        "jd79668": (24, 2), "ssd1608_black": (10, 0), "ssd1608_red": (11, 0), "ssd1683_black": (17, 0),
        "ssd1683_red": (18, 0), "uc8159_600x448": (14, 4), "uc8159_640x400": (15, 4), "ssd2683": (28, 2),
        "phat_black": (4, 0), "phat_red": (0, 0), "phat_red_ht": (1, 0), "phat_yellow": (5, 0), "what_black": (3, 0),
        "what_red": (7, 0), "what_red_ht": (6, 0), "what_yellow": (2, 0)}


@unittest.skipUnless("EPAPER_TEST_DATA" in os.environ, "needs the recordings in EPAPER_TEST_DATA")
class Recordings(SellerCase):
    def test_waveshares_buffers_and_pictures(self):
        folders = {folder.name.removeprefix("waveshare_"): folder for folder in DATA.glob("recordings*/waveshare_*")}
        self.assertGreater(len(folders.keys() & DRIVEN.keys()), 45)
        for module in sorted(folders.keys() & DRIVEN.keys()):
            with self.subTest(module):
                picture, blocks = next(refreshes(folders[module]))
                epd = self.epd(module)
                inks = epd._screen._glass.panel.inks
                images = [plane(picture, "black"), plane(picture, inks[2])] if len(inks) == 3 else [picture]
                buffers = [bytes(epd.getbuffer(image)) for image in images]
                sent = ON_THE_WIRE.get(module, lambda _, *same: list(same))(epd.height, *buffers)
                self.assertTrue(sent == blocks[-len(sent):], "the bytes differ")
                epd.display(*buffers)
                self.assert_glass(picture)

    def test_modules_for_older_batches_on_the_glass_of_newer_ones(self):
        for module, panel in [("epd1in54", "epd1in54_V2"), ("epd2in9", "epd2in9_V2"), ("epd2in13", "epd2in13_V4"),
                              ("epd2in7", "epd2in7_V2"), ("epd4in2", "epd4in2_V2")]:
            with self.subTest(module):
                picture, blocks = next(refreshes(DATA / f"next-hardware/recordings/waveshare_{module}"))
                epd = self.epd(module, panel)
                buffer = bytes(epd.getbuffer(picture))
                self.assertTrue(b"".join(blocks).endswith(buffer), "the bytes differ")
                epd.display(buffer)
                self.assert_glass(picture)

    def test_the_3in7s_greys_and_edits(self):
        _, (greys, _), _, _, (picture, blocks), *_ = refreshes(DATA / "next-hardware/recordings/waveshare_epd3in7")
        epd = self.epd("epd3in7")
        epd.display_4Gray(epd.getbuffer_4Gray(greys))
        self.assert_glass(greys)
        self.assertTrue(bytes(epd.getbuffer(picture)) == blocks[-1], "the bytes differ")
        epd.display_1Gray(epd.getbuffer(picture))
        self.assert_glass(picture)

    def test_a_window_cut_from_a_whole_buffer(self):
        _, _, (white, _), *windows, _ = refreshes(DATA / "recordings-by-product/waveshare_epd2in9b_V4")
        epd = self.epd("epd2in9b_V4")
        epd.display_Base_color(0xFF)
        self.assert_glass(white)
        self.assertEqual(len(windows), 2)
        for picture, blocks in windows:
            buffer = numpy.zeros((296, 16), "u1")
            buffer[72:96, 2:7] = rows(blocks[-1], 24)
            epd.display_Partial(buffer.tobytes(), 16, 72, 56, 96)
            self.assert_glass(picture)

    def test_a_window_in_the_other_polarity(self):
        (first, _), *windows, _ = refreshes(DATA / "recordings/waveshare_epd7in5_V2")
        epd = self.epd("epd7in5_V2")
        epd.display(epd.getbuffer(first))
        self.assertEqual(len(windows), 2)
        for picture, blocks in windows:
            epd.display_Partial(inverted(blocks[-1]), 0, 0, 800, 480)
            self.assert_glass(picture)

    def test_inkys_numbers_and_pictures(self):
        for name, (variant, bits) in INKY.items():
            with self.subTest(name):
                folder = "next-hardware/recordings" if variant in (*range(9), 28) else "recordings-by-product"
                picture, blocks = next(refreshes(DATA / folder / f"inky_{name}"))
                self.attach(f"inky-{variant}")
                inky = auto()
                turns = picture.size != inky.resolution
                numbers = {ink: getattr(inky, ink.upper()) for ink in RGB if hasattr(inky, ink.upper())}
                inky.set_image(numbered(picture.rotate(90 * turns, expand=True), numbers))
                inky.show()
                self.assert_glass(picture)
                ours = numpy.rot90(inky.buf, -turns)
                if bits:
                    sent = numpy.hstack([pixels(block, picture.height, bits) for block in blocks])[:, :picture.width]
                else:
                    white, red = (pixels(block, picture.height, 1) for block in blocks)
                    sent = numpy.where(red, 2, 1 - white)
                self.assertTrue(numpy.array_equal(ours, sent), "the numbers differ")
