# SPDX-License-Identifier: LGPL-2.1-or-later
"""How the default dither treats real pictures, and inputs that once went wrong. The measures are those of bench/."""

import os
import subprocess
import sys
import unittest
from pathlib import Path

import numpy
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

ROOT = Path(__file__).resolve().parents[3]
sys.path.append(str(ROOT / "bench"))
import looks  # noqa: E402

DATA = Path(os.environ.get("EPAPER_TEST_DATA", "/nonexistent"))
BLACK, WHITE, RED = range(3)


def glass(name):
    return looks.Glass(looks.SETS[name])


def squares(mask, side):
    """The middles of the squares that lie wholly in the mask."""
    return sliding_window_view(numpy.pad(mask, side // 2, "edge"), (side, side)).all(axis=(2, 3))


def near(mask, distance):
    return ~squares(~mask, 2 * distance + 1)


def lightness(light):
    return 116 * numpy.cbrt(numpy.maximum(light, 0.009)) - 16


class Colours(unittest.TestCase):
    def test_four_six_and_seven_inks_are_far_nearer_than_with_waveshares_method(self):
        rows = subprocess.check_output([sys.executable, "-B", ROOT / "bench/colours"])
        table = subprocess.check_output([ROOT / "bench/table"], input=rows).decode()
        self.assertIn("\n3 targets met, 0 missed", table)


@unittest.skipUnless((DATA / "cases-2").is_dir(), "needs EPAPER_TEST_DATA")
class Looks(unittest.TestCase):
    def load(self, file, inks="black and white"):
        with Image.open(DATA / file) as stored:
            picture = stored.convert("RGB")
        shown = glass(inks)
        self.rgb, self.luma = numpy.asarray(picture), numpy.asarray(picture.convert("L"))
        self.inks = shown.ours(picture)
        self.light, self.source = shown.luminance[self.inks], looks.linear(picture) @ looks.LUMINANCE

    def share(self, ink, where):
        self.assertGreater(where.sum(), 100)
        return (self.inks[where] == ink).mean()

    def coloured(self, *colours):
        return numpy.any([(self.rgb == colour).all(axis=2) for colour in looks.codes(colours)], axis=0)

    def test_real_pictures_keep_their_detail_and_are_steady(self):
        samples = looks.samples_in(DATA / "cases-2/real")
        self.assertEqual(len(samples), 9)
        # With seven inks, Pillow shades dark greys with coloured dots, which are finer steps than our white ones.
        for name, most in zip(looks.SETS, (11, 11, 16, 14, 28, 24, 38), strict=True):
            with self.subTest(inks=name):
                shown = glass(name)
                self.assertLessEqual(sum(sample.lost_tiles(shown) for sample in samples), most)
                if name in ("black and white", "six inks"):
                    self.assertLessEqual(sum(sample.jumps(shown) for sample in samples), 4)

    def test_a_picture_beside_text_keeps_its_tones(self):
        self.load("cases-2/picture-beside-text.png", "six inks")
        source, shown = (lightness(looks.means(plane[80:320, 40:240], 8)) for plane in (self.source, self.light))
        self.assertGreater(numpy.corrcoef(source.ravel(), shown.ravel())[0, 1], 0.8)

    def test_dim_words_stay_dim(self):
        self.load("cases-2/lit-words.png")
        self.assertGreater(self.share(WHITE, self.luma > 200), 0.85)
        self.assertTrue(0.1 < self.share(WHITE, self.coloured("303030")) < 0.5)

    def test_shadows_and_skies_get_no_blotches(self):
        for file, inks in ("cases-2/shadows.jpg", "black and white"), ("findings/use/dim-strands.jpg", "six inks"):
            self.load(file, inks)
            self.assertLessEqual((squares(self.inks == WHITE, 3) & (self.luma < 70)).sum(), 3)
        for file in "cases-2/clouds.jpg", "cases-2/real/container-ship.jpg":
            self.load(file)
            bare = looks.means(self.inks == WHITE, 8) == 1
            self.assertLess(bare[looks.means(self.luma, 8) < 238].mean(), 0.02)

    def test_shades_of_blue_stay_apart(self):
        self.load("cases-2/blue-bands.png", "six inks")
        bands = [lightness(self.light[self.luma == band].mean()) for band in numpy.unique(self.luma)]
        self.assertEqual(list(numpy.diff(bands) >= 3), [True] * 4)

    def test_red_cloth_keeps_its_folds(self):
        self.load("cases-2/red-cloth.jpg", "six inks")
        source, shown = (lightness(looks.means(plane, 16)) for plane in (self.source, self.light))
        dark, light = source <= numpy.percentile(source, 15), source >= numpy.percentile(source, 85)
        self.assertGreater(shown[light].mean() - shown[dark].mean(), 0.3 * (source[light].mean() - source[dark].mean()))

    def test_a_chart_keeps_its_line(self):
        self.load("cases-2/area-chart.png")
        self.assertGreater(self.share(BLACK, self.luma < 40), 0.9)
        self.assertEqual(self.share(WHITE, self.luma == 255), 1)

    def test_narrow_pale_shapes_stay_pale(self):
        self.load("cases-2/street-blocks.png")
        pale = self.coloured("d6cec6")
        self.assertLess(near(squares(self.inks == BLACK, 3), 1)[pale].mean(), 0.02)
        self.assertGreater(self.share(BLACK, pale), 0.08)

    def test_bold_red_letters_are_solid(self):
        self.load("cases-2/red-headline.png")
        self.assertGreater(self.share(BLACK, self.coloured("e01010")), 0.99)

    def test_labels_on_chips_are_clear_of_dots(self):
        self.load("cases-2/event-chips.png")
        chips = self.coloured("e0703a", "3788d8", "33a06f")
        letters = squares(near(chips, 3), 11) & (self.luma > 215)
        self.assertGreater(self.share(WHITE, letters), 0.9)
        self.assertLess(self.share(WHITE, near(letters, 2) & chips), 0.05)

    def test_a_dashboard_has_a_white_page_whole_lines_and_solid_reds(self):
        self.load("cases/dashboard.png")
        self.assertGreater(self.share(WHITE, self.luma >= 250), 0.9999)
        self.assertGreater(self.share(BLACK, self.coloured("e0e0e0")), 0.97)
        self.assertGreater(self.share(BLACK, self.luma < 150), 0.95)
        self.load("cases/ui-red.png", "with red")
        self.assertEqual(self.share(RED, self.coloured("e53935", "d32f2f", "cc0000")), 1)

    def test_a_dark_scene_shows(self):
        self.load("cases/dark-frame.png")
        self.assertGreater(self.light.mean(), 0.07)
        source, shown = (looks.means(plane, 8).ravel() for plane in (self.luma, self.light))
        self.assertGreater(numpy.corrcoef(source, shown)[0, 1], 0.9)

    def test_a_new_minute_leaves_the_backdrop(self):
        with Image.open(DATA / "cases/clock-backdrop.png") as stored:
            backdrop = stored.convert("RGB")
        before = glass("black and white").ours(backdrop)
        backdrop.paste("black", (20, 10, 24, 40))
        self.assertLess((glass("black and white").ours(backdrop) != before)[44:].mean(), 0.001)
