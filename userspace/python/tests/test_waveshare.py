# SPDX-License-Identifier: LGPL-2.1-or-later
"""epaper_drm.waveshare on preview panels."""

import inspect
import os
from unittest import mock

import numpy
from PIL import Image

import epaper_drm
from epaper_drm.waveshare import epd2in13_V4, epdconfig
from sellers import DRIVEN, RGB, SellerCase, noise, plane, waveshare_classes

GREYS = [(level,) * 3 for level in (0x00, 0x80, 0xC0, 0xFF)]
GREYS_ON_GLASS = [(level,) * 3 for level in (0x00, 0x55, 0xAA, 0xFF)]


class Waveshare(SellerCase):
    def test_every_module_draws_on_each_of_its_panels(self):
        for module, kind in waveshare_classes().items():
            # A module whose own glass is not driven is tried on the first that it suits.
            product = DRIVEN.get(module) or next(
                other for other in DRIVEN.values() if other.size == kind._model.size
                and len(epaper_drm.preview(other.name).inks) == 2 + kind._model.two_buffers)
            for panel in product.panels:
                with self.subTest(module=module, panel=panel):
                    epd = self.epd(module, panel)
                    inks = epaper_drm.preview(panel).inks
                    picture = noise(product.size[::-1], inks)
                    # Programs that serve many modules tell the two-buffer ones apart like this.
                    two = len(inspect.getfullargspec(epd.display).args) > 2
                    images = [plane(picture, "black"), plane(picture, inks[2])] if two else [picture]
                    epd.display(*map(epd.getbuffer, images))
                    self.assert_glass(picture.rotate(90 * (epd.width != epd.height), expand=True))
                    epd.Clear(*(0xFF, 0) if module == "epd3in7" else ())
                    self.assert_glass(Image.new("RGB", product.size, "white"))

    def test_the_10in85g_counts_the_columns_of_one_controller(self):
        epd = self.epd("epd10in85g")
        self.assertEqual((epd.width, epd.height, len(epd.getbuffer(noise((1360, 480))))), (680, 480, 163200))

    def test_the_overlays_rotation_changes_nothing(self):
        picture = noise((122, 250))
        for rotation in (90, 180, 270):
            with self.subTest(rotation):
                epd = self.epd("epd2in13_V4", rotation=rotation)
                epd.display(epd.getbuffer(picture))
                self.assert_glass(picture)

    def test_buffers_have_the_sellers_types_and_dots(self):
        ramp = Image.linear_gradient("L").resize((250, 122))
        buffer = self.epd("epd2in13_V4").getbuffer(ramp)
        self.assertEqual((type(buffer), buffer), (bytearray, ramp.rotate(90, expand=True).convert("1").tobytes()))
        ramp = ramp.resize((296, 128))
        self.assertEqual(self.epd("epd2in9_V2").getbuffer(ramp),
                         list(ramp.convert("1").rotate(90, expand=True).tobytes()))
        self.assertEqual(set(self.epd("epd7in5b_V2").getbuffer(Image.new("1", (800, 480), 255))), {0})
        self.assertEqual(set(self.epd("epd4in01f").getbuffer(Image.new("RGB", (640, 400), (255, 255, 254)))), {0})

    def test_buffers_that_programs_make_themselves(self):
        epd = self.epd("epd2in13_V4")
        picture = noise((122, 250))
        buffer = epd.getbuffer(picture)
        for made in (bytes(buffer) + b"\0", numpy.array(buffer, "i8"), [~(byte ^ 0xFF) for byte in buffer]):
            epd.Clear(0x00)
            self.assert_glass(Image.new("RGB", picture.size, "black"))
            epd.display(image=made)
            self.assert_glass(picture)

    def test_colour_constants_and_fills(self):
        epd = self.epd("epd7in3f")
        for ink, rgb in RGB.items():
            self.assertEqual(Image.new("RGB", (1, 1), getattr(epd, ink.upper())).getpixel((0, 0)), rgb)
        epd.Clear(color=0x33)
        self.assert_glass(Image.new("RGB", (800, 480), "blue"))

    def test_red_covers_black_and_a_missing_buffer_keeps_its_plane(self):
        epd = self.epd("epd2in9b_V4")
        first, second, red = (noise((128, 296), seed=seed).convert("1") for seed in range(3))
        for black, buffers in ((first, (epd.getbuffer(first), epd.getbuffer(red))),
                               (second, (epd.getbuffer(second), None))):
            epd.display(*buffers)
            self.assert_glass(Image.composite(black.convert("RGB"), Image.new("RGB", red.size, "red"), red))

    def test_a_window_grows_to_whole_bytes_and_outlives_the_object(self):
        before, after = noise((176, 264)), noise((176, 264), seed=1)
        epd = self.epd("epd2in7_V2")
        epd.display_Base(epd.getbuffer(before))
        epd = self.epd("epd2in7_V2")
        epd.display_Base_color(0xFF)
        epd.display_Partial(epd.getbuffer(after), 10, 20, 61, 999)
        before.paste(after.crop((8, 20, 64, 264)), (8, 20))
        self.assert_glass(before)

    def test_a_window_keeps_what_other_programs_drew(self):
        for rotation in 0, 90, 180:
            with self.subTest(rotation):
                epd, mine = self.epd("epd2in7_V2", rotation=rotation), noise((176, 264))
                # First as a new process, and then as one that has drawn before
                for seed in 1, 2:
                    expected = noise((176, 264), seed=seed)
                    epaper_drm.preview("epd2in7_V2", self.output).show(expected)
                    epd.display_Base_color(0xFF)
                    epd.display_Partial(epd.getbuffer(mine), 8, 20, 64, 50)
                    expected.paste(mine.crop((8, 20, 64, 50)), (8, 20))
                    self.assert_glass(expected)

    def test_a_window_or_one_plane_keeps_another_programs_red(self):
        epd = self.epd("epd2in9b_V4")
        expected, white = noise((128, 296), ("white", "red", "black")), Image.new("1", (128, 296), 1)
        epaper_drm.preview("epd2in9b_V4", self.output).show(expected)
        epd.display_Partial(epd.getbuffer(plane(expected, "black")), 0, 0, 128, 100)
        self.assert_glass(expected)
        expected = noise((128, 296), ("white", "red", "black"), seed=1)
        epaper_drm.preview("epd2in9b_V4", self.output).show(expected)
        epd.display(None, epd.getbuffer(white))
        self.assert_glass(plane(expected, "black"))

    def test_a_buffer_that_holds_only_the_window(self):
        expected, patch = noise((800, 480)), noise((40, 24), seed=1)
        epd = self.epd("epd7in5_V2")
        epd.display(epd.getbuffer(expected))
        epd.display_Partial([byte ^ 0xFF for byte in patch.convert("1").tobytes()], 16, 72, 56, 96)
        expected.paste(patch, (16, 72))
        self.assert_glass(expected)

    def test_windows_that_exchange_black_and_white(self):
        patch, opposite = noise((144, 60)), noise((144, 60), ("white", "black"))
        expected = Image.new("RGB", (800, 480), "white")
        expected.paste(opposite, (8, 120))
        epd = self.epd("epd3in97")
        epd.Clear()
        epd.display_Partial(epd.getbuffer_Part(patch, 144, 60), 10, 120, 150, 180)
        self.assert_glass(expected)

        epd = self.epd("epd7in5b_V2")
        epd.display_Partial(epd.getbuffer(noise((800, 480))), 0, 0, 800, 480)
        self.assert_glass(noise((800, 480), ("white", "black")))

    def test_the_padding_of_an_exchanged_window_is_exchanged_too(self):
        epd = self.epd("epd3in97")
        epd.Clear()
        epd.display_Partial(epd.getbuffer_Part(Image.new("1", (140, 60), 0), 140, 60), 10, 120, 150, 180)
        self.assert_glass(Image.new("RGB", (800, 480), "white"))

    def test_the_2in13_v2_fills_its_rows_from_the_bottom(self):
        epd = self.epd("epd2in13_V2", "epd2in13_V4")
        picture = noise((250, 122)).convert("1")
        self.assertEqual(Image.frombytes("1", (122, 250), bytes(epd.getbuffer(picture))).tobytes(),
                         picture.transpose(Image.TRANSPOSE).tobytes())
        epd.display(epd.getbuffer(noise((122, 250))))
        self.assert_glass(noise((122, 250)).rotate(180))

    def test_a_window_leaves_the_red_that_it_does_not_draw_over(self):
        epd = self.epd("epd2in9b_V4")
        expected = noise((128, 296), ("white", "red"))
        black = plane(expected, "black")
        epd.display_Base(epd.getbuffer(black), epd.getbuffer(plane(expected, "red")))
        for picture in (black, expected):
            picture.paste("black", (20, 30, 50, 60))
        epd.display_Partial(epd.getbuffer(black), 0, 0, 128, 100)
        self.assert_glass(expected)

    def test_greys(self):
        for module, display in (("epd3in97", "display_4GRAY"), ("epd7in5_V2", "display_4Gray")):
            with self.subTest(module):
                epd = self.epd(module)
                self.assertEqual([(level,) * 3 for level in (epd.GRAY4, epd.GRAY3, epd.GRAY2, epd.GRAY1)], GREYS)
                getattr(epd, display)(epd.getbuffer_4Gray(noise((480, 800), GREYS)))
                self.assert_glass(noise((480, 800), GREYS_ON_GLASS).rotate(90, expand=True))

    def test_greys_without_a_waveform_are_dots(self):
        epd = self.epd("epd4in2_V2")
        image = Image.new("L", (300, 400), epd.GRAY2)
        image.paste(epd.GRAY3, (0, 0, 150, 400))
        with self.assertWarnsRegex(UserWarning, "no waveform for greys"):
            epd.display_4Gray(epd.getbuffer_4Gray(image))
        # This module mirrors a turned picture of greys, so the left half is the top.
        top, bottom = numpy.vsplit(numpy.asarray(self.glass()), 2)
        self.assertAlmostEqual(top.mean(), 0x55, delta=4)
        self.assertAlmostEqual(bottom.mean(), 0xAA, delta=4)

    def test_the_refresh_is_the_one_asked_for_where_the_glass_has_it(self):
        for module, panel, calls, expected in [
            ("epd2in13_V4", None, "init() display(b) displayPartial(b) init_fast() display_fast(b) init() Clear()",
             "full partial fast full"),
            ("epd7in5_V2", None, "init_fast() display(b) init_part() display_Partial(b,0,0,8,8) init() display(b)",
             "fast partial full"),
            ("epd7in5_V2", "gdew075t7", "init_fast() display(b) display_Partial(b,0,0,8,8)", "full auto"),
            ("epd7in5b_V2", None, "init_Fast() display(b,b)", "fast"),
            ("epd1in54_V2", None, "init(0) displayPartBaseImage(b) init(isPartial=1) displayPart(b)", "full partial"),
            ("epd2in9", "gdey029t94", "init(epd.lut_full_update) Clear() init(epd.lut_partial_update) Clear() "
             "display(b) TurnOnDisplayPart()", "full partial partial"),
            ("epd13in3k", None, "init_Part() Clear()", "full"),
        ]:
            with self.subTest(calls), mock.patch.object(epaper_drm.Preview, "show_inks") as show:
                epd = self.epd(module, panel)
                for call in calls.split():
                    eval(f"epd.{call}", {"epd": epd, "b": epd.getbuffer(Image.new("1", (epd.width, epd.height)))})
                self.assertEqual([call.kwargs["refresh"] for call in show.call_args_list], expected.split())

    def test_under_run_the_program_decides_when_to_flash(self):
        self.under_run()
        epd = self.epd("epd2in13_V4")
        buffer = epd.getbuffer(noise((122, 250)))
        with mock.patch.object(epaper_drm.Preview, "show_inks") as show:
            epd.displayPartBaseImage(buffer)
            epd.displayPartial(buffer)
        self.assertEqual([call.kwargs["refresh"] for call in show.call_args_list], ["full", "partial-always"])

    def test_power_and_pins_are_harmless(self):
        epd = self.epd("epd2in13_V4")
        epd.display(epd.getbuffer(noise((122, 250), seed=1)))
        self.output.unlink()
        # The seller's examples give up when either is not 0.
        self.assertFalse(epd.init() or epdconfig.module_init())
        epd.reset()
        epd.ReadBusy()
        epd.sleep()
        epdconfig.digital_write(epd.reset_pin, 0)
        epd2in13_V4.epdconfig.module_exit(cleanup=True)
        self.assertFalse(self.output.exists(), "the glass was drawn on")
        epd.display(epd.getbuffer(noise((122, 250))))
        self.assert_glass(noise((122, 250)))

    def test_a_programs_own_wait_for_busy_ends_at_either_level(self):
        epd = self.epd("epd2in13_V4")
        for idle in (0, 1, 1, 0):
            self.assertIn(idle, (epdconfig.digital_read(epd.busy_pin) for _ in range(10)))

    def test_raw_traffic_is_refused_rather_than_dropped(self):
        self.assertRaisesRegex(epaper_drm.UnsupportedError, "display", epdconfig.spi_writebyte, [0x20])

    def test_the_wrong_module_names_the_right_one(self):
        for module, panel, words in [("epd2in13_V4", "gdey075t7", "Waveshare's epd7in5_V2"),
                                     ("epd2in13_V4", "gdey0213z98", "Waveshare's epd2in13b_V4"),
                                     ("epd7in3f", "inky-22", "Inky's auto"),
                                     ("epd2in9_V2", "gdem029c90", "Waveshare's epd2in9b"),
                                     ("epd2in9_V2", "gdeh116t91", "epaper_drm.open")]:
            with self.subTest(panel):
                self.assertRaisesRegex(epaper_drm.WrongPanelError, f"{module} is not for .* {panel} .*\n.*{words}",
                                       self.epd, module, panel)

    def test_any_glass_of_the_same_size_and_inks_will_do(self):
        for module, panel in (("epd2in9_V2", "gdey029t94"), ("epd2in13_V4", "depg0213bn"), ("epd7in3e", "inky-22")):
            with self.subTest(panel):
                epd = self.epd(module, panel, rotation=90)
                picture = noise((epd.width, epd.height), epaper_drm.preview(panel).inks)
                epd.display(epd.getbuffer(picture))
                self.assert_glass(picture)

    def test_among_several_panels_it_takes_the_first_of_its_own(self):
        names = {"spi1.0": "gdey0213b74", "spi0.2": "gdey0213b74", "spi0.1": "depg0213bn", "spi0.0": "gdey075t7"}
        panels = {spi: epaper_drm.preview(name, self.folder / spi) for spi, name in names.items()}
        for spi, panel in panels.items():
            panel.get = lambda name, spi=spi, get=panel.get: spi if name == "spi" else get(name)
        os.environ.pop("EPAPER_PREVIEW", None)
        with mock.patch.multiple("epaper_drm._glass", devices=lambda: list(panels), open=panels.get):
            epd2in13_V4.EPD().Clear()
        self.assertEqual(os.listdir(self.folder), ["spi0.2"])

    def test_bad_input_names_its_cause_and_draws_nothing(self):
        epd = self.epd("epd7in5_V2")
        good = epd.getbuffer(noise((800, 480)))
        bad = epaper_drm.BadInputError
        for action, kind, words in [
            (lambda: epd.getbuffer(noise((800, 479))), bad, "800x479, but must be 800x480 or 480x800"),
            (lambda: epd.getbuffer("a.png"), bad, "Pillow image, not str"),
            (lambda: epd.display(good[:-1]), bad, "47999 bytes, but .* need 48000"),
            (lambda: epd.display(noise((800, 480))), bad, "getbuffer"),
            (lambda: epd.display(48000), bad, "getbuffer"),
            (lambda: epd.display(good, good), TypeError, "display.. takes 2 positional"),
            (lambda: epd.display_4Gray(good), bad, "need 96000"),
            (lambda: epd.display_Partial(good, 16, 0, 16, 9), bad, "empty"),
            (lambda: epd.display_Partial(good, -8, 0, 16, 9), bad, "outside"),
            (lambda: epd.display_Partial(good[:17], 0, 0, 16, 9), bad, "need 18"),
            (lambda: epd.display_Partial(good, 0, 0, 16, 9), epaper_drm.UsageError, "nothing has been drawn"),
            (lambda: epd.send_command(0x12), epaper_drm.UnsupportedError, "owns the bus"),
        ]:
            with self.subTest(words):
                self.assertRaisesRegex(kind, words, action)
                self.assertFalse(self.output.exists())
