# SPDX-License-Identifier: LGPL-2.1-or-later
"""epaper_drm.inky on preview panels."""

from unittest import mock

from PIL import Image

import epaper_drm
from epaper_drm.inky import Inky7Colour, InkyMockWHAT, InkyPHAT, InkyPHAT_SSD1608, InkyWHAT, InkyWHAT_SSD1683
from epaper_drm.inky import eeprom, inky_e673, inky_el133uf1
from epaper_drm.inky.auto import auto
from sellers import DRIVEN, SellerCase, noise, numbered

PANELS = [panel for name, product in DRIVEN.items() if name.startswith("inky") for panel in product.panels]


class Inky(SellerCase):
    def inky(self, panel, rotation=0):
        self.attach(panel, rotation)
        return auto()

    def test_auto_finds_every_board(self):
        for panel in PANELS:
            with self.subTest(panel):
                inky = self.inky(panel)
                facts = epaper_drm.preview(panel)
                # The board without an EEPROM passes for its successor.
                self.assertEqual(f"inky-{eeprom.read_eeprom().display_variant}", panel.replace("inky-0", "inky-1"))
                self.assertEqual((inky.WIDTH, inky.HEIGHT), (max(facts.size), min(facts.size)))
                picture = noise(inky.resolution, facts.inks)
                inky.set_image(numbered(picture, {ink: getattr(inky, ink.upper()) for ink in facts.inks}))
                inky.show()
                self.assert_glass(picture if picture.size == facts.size else picture.rotate(-90, expand=True))

    def test_any_glass_of_a_boards_size_and_inks_will_do(self):
        for panel, board in [("epd13in3E", auto), ("epd7in3e", inky_e673.Inky), ("epd5in65f", Inky7Colour),
                             ("epd2in13g", auto), ("epd2in13b_V4", auto), ("epd2in13bc-yellow", auto),
                             ("epd2in13bc", lambda: InkyPHAT("red")), ("inky-18", lambda: InkyWHAT("red"))]:
            with self.subTest(panel):
                self.attach(panel)
                inky, facts = board(), epaper_drm.preview(panel)
                self.assertEqual((inky.eeprom.width, inky.eeprom.height), inky.resolution)
                self.assertTrue(len(facts.inks) != 3 or inky.colour == facts.inks[2])
                inky.set_border(inky.BLACK)
                picture = noise(inky.resolution, facts.inks)
                inky.set_image(numbered(picture, {ink: getattr(inky, ink.upper()) for ink in facts.inks}))
                inky.show()
                self.assert_glass(picture if picture.size == facts.size else picture.rotate(-90, expand=True))

    def test_the_phat_scales_an_image_of_the_first_phats_size(self):
        inky = self.inky("inky-10")
        inky.set_image(Image.new("P", (212, 104), inky.BLACK))
        inky.show()
        self.assert_glass(Image.new("RGB", (122, 250), "black"))

    def test_the_overlays_rotation_changes_nothing(self):
        picture = noise((250, 122), ("black", "white", "yellow"))
        for rotation in (90, 180, 270):
            with self.subTest(rotation):
                inky = self.inky("inky-12", rotation)
                self.assertIsInstance(inky, InkyPHAT_SSD1608)
                inky.set_image(picture)
                inky.show(busy_wait=False)
                self.assert_glass(picture.rotate(-90, expand=True))

    def test_a_photograph_is_dithered_with_the_blended_palette(self):
        for panel, saturation, colour, ink in [("inky-22", 1, (156, 72, 75), "red"),
                                               ("inky-22", 1.25, (76, 73, 53), "blue"),
                                               ("inky-22", 0.5, (30, 29, 174), "blue"),
                                               ("inky-24", 0.5, (163, 163, 163), "white"),
                                               ("inky-14", 0.5, (0, 0, 0), "black"),
                                               ("inky-20", 1, (27, 46, 198), "blue")]:
            with self.subTest(panel=panel, ink=ink):
                inky = self.inky(panel)
                inky.set_image(Image.new("RGB", inky.resolution, colour), saturation=saturation)
                inky.show()
                self.assert_glass(Image.new("RGB", inky.resolution, ink))
                inky.set_image(Image.new("RGB", inky.resolution, (128, 128, 128)), saturation=0)
                inky.show()
                self.assertGreater(len(self.glass().getcolors()), 1)

    def test_a_palette_counts_on_the_newer_boards_only(self):
        for panel, ink in (("inky-22", "red"), ("inky-14", "black"), ("inky-18", "white")):
            with self.subTest(panel):
                inky = self.inky(panel)
                image = Image.new("P", inky.resolution)
                image.putpalette([255, 0, 0])
                inky.set_image(image)
                inky.show()
                self.assert_glass(Image.new("RGB", inky.resolution, ink))

    def test_pixels_and_flips(self):
        self.attach("inky-22")
        for flips, place in (({}, (3, 5)), ({"h_flip": True}, (3, 474)), ({"v_flip": True}, (796, 5))):
            with self.subTest(flips):
                inky = inky_e673.Inky(cs_pin=7, **flips)
                inky.set_pixel(3, 5, inky_e673.GREEN)
                inky.show()
                expected = Image.new("RGB", (800, 480), "black")
                expected.putpixel(place, (0, 255, 0))
                self.assert_glass(expected)

    def test_the_colour_comes_from_the_glass(self):
        for panel, colour, ink in (("inky-19", "red", "yellow"), ("inky-17", "red", "white")):
            with self.subTest(panel):
                self.attach(panel)
                inky = InkyWHAT_SSD1683((400, 300), colour)
                inky.buf[:] = inky.RED
                inky.show()
                self.assert_glass(Image.new("RGB", (400, 300), ink))

    def test_the_border_is_set_when_it_changes_and_where_the_seller_sets_it(self):
        for panel, expected in (("inky-11", ["red"]), ("inky-15", ["red"]), ("inky-22", [])):
            with self.subTest(panel):
                inky = self.inky(panel)
                glass = inky._glass.panel
                with mock.patch.object(glass, "set", wraps=glass.set) as written:
                    inky.show()
                    inky.set_border(inky.RED)
                    inky.set_border(99)
                    inky.show()
                    inky.show()
                self.assertEqual(written.call_args_list, [mock.call(*setting) for ink in expected for setting in (
                    ("next_refresh_mode", "full"), ("border", ink))])

    def test_failures_name_their_cause_and_draw_nothing(self):
        inky = self.inky("inky-15")
        self.assertEqual(Inky7Colour().resolution, (640, 400))
        for action, kind, words in [
            (lambda: inky.set_image(noise((600, 448))), ValueError, "600x448, but must be 640x400"),
            (lambda: inky.set_image("a.png"), ValueError, "Pillow image, not str"),
            (lambda: inky.set_image(noise((640, 400)), saturation=50), ValueError, "from 0 to 1"),
            (lambda: setattr(inky, "buf", [1, 2]) or inky.show(), ValueError, "shape"),
            (lambda: Inky7Colour((1, 2)), ValueError, "resolution"),
            (lambda: Inky7Colour(colour="red"), ValueError, "multi"),
            (InkyMockWHAT, epaper_drm.UnsupportedError, "EPAPER_PREVIEW"),
            (lambda: Inky7Colour(hflip=True), TypeError, "hflip"),
            (lambda: Inky7Colour((600, 448)), epaper_drm.WrongPanelError, "at 600x448 is not for .* inky-15"),
            (inky_el133uf1.Inky, epaper_drm.WrongPanelError, "inky_el133uf1 is not for .*\n.*auto"),
            (lambda: self.inky("gdey075t7"), RuntimeError, "Waveshare's epd7in5_V2"),
        ]:
            with self.subTest(words):
                self.assertRaisesRegex(kind, words, action)
                self.assertFalse(self.output.exists())
        self.assertIsNone(eeprom.read_eeprom())

    def test_no_panel_is_a_runtime_error(self):
        with mock.patch("epaper_drm._glass.open", side_effect=epaper_drm.NoPanelError("no e-paper panel found")):
            self.assertRaisesRegex(RuntimeError, "no e-paper panel", auto, ask_user=True)
            self.assertIsNone(eeprom.read_eeprom())
